package project

import (
	"iter"
	"os"
	"path/filepath"
	"strings"
)

const (
	separator = string(filepath.Separator)
	extension = ".hoon"
)

// below returns the part of path that lies under folder.
func below(folder, path string) (rest string, ok bool) {
	rest, ok = strings.CutPrefix(path, folder)
	if ok && !strings.HasSuffix(folder, separator) {
		rest, ok = strings.CutPrefix(rest, separator)
	}
	if !ok || folder == "" || rest == "" {
		return "", false
	}
	return rest, true
}

// upFrom yields folder and then each folder above it.
func upFrom(folder string) iter.Seq[string] {
	return func(yield func(string) bool) {
		for yield(folder) {
			parent := filepath.Dir(folder)
			if parent == folder {
				return
			}
			folder = parent
		}
	}
}

// distance counts the steps up from one folder to where its way parts from another's, and then down to that one.
func distance(from, to string) (up, down int) {
	a, b := strings.Split(from, separator), strings.Split(to, separator)
	shared := 0
	for shared < len(a) && shared < len(b) && a[shared] == b[shared] {
		shared++
	}
	return len(a) - shared, len(b) - shared
}

// absolute resolves a path as people write one in settings: from the home folder, or from base.
func absolute(base, path string) string {
	if path == "~" || strings.HasPrefix(path, "~/") || strings.HasPrefix(path, "~"+separator) {
		if home, err := os.UserHomeDir(); err == nil {
			return filepath.Join(home, path[1:])
		}
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(base, path)
	}
	if resolved, err := filepath.Abs(path); err == nil {
		return resolved
	}
	return path
}

// isCommonGround reports whether the things in a folder have nothing to do with each other.
func isCommonGround(folder string) bool {
	return filepath.Dir(folder) == folder || folder == filepath.Clean(os.TempDir())
}

func isHome(folder string) bool {
	home, err := os.UserHomeDir()
	return err == nil && folder == filepath.Clean(home)
}

// isPlainName reports whether name stays within the folder that it is joined to.
func isPlainName(name string) bool {
	return name != "" && name != "." && name != ".." && !strings.ContainsAny(name, "/\\:\x00")
}
