package analysis

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/builtin"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

// openablePath returns a path that an editor can open. For a file of the built-in library that is a read-only copy
// in the user's cache, in a folder named after the content, so that two versions of hoon-lsp never share one.
func openablePath(path string) (string, error) {
	name, isBuiltin := strings.CutPrefix(path, ford.BuiltinPrefix)
	if !isBuiltin {
		return path, nil
	}
	var text string
	for _, file := range builtin.Files() {
		if file.Name == name {
			text = file.Text
		}
	}
	cache, err := os.UserCacheDir()
	if err != nil {
		cache = os.TempDir()
	}
	digest := sha256.Sum256([]byte(text))
	path = filepath.Join(cache, "hoon-lsp", "builtin", fmt.Sprintf("%x", digest[:6]), name)
	if saved, err := os.ReadFile(path); err == nil && string(saved) == text {
		return path, nil
	}
	if err := writeReadOnly(path, text); err != nil {
		return "", fmt.Errorf("this is defined in the built-in library, which could not be copied for viewing: %w", err)
	}
	return path, nil
}

func writeReadOnly(path, text string) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	temporary, err := os.CreateTemp(filepath.Dir(path), "copy-*")
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	_, err = temporary.WriteString(text)
	err = errors.Join(err, temporary.Close(), os.Chmod(temporary.Name(), 0o444))
	if err != nil {
		return err
	}
	// Windows will not replace a read-only file.
	_ = os.Chmod(path, 0o644)
	return os.Rename(temporary.Name(), path)
}
