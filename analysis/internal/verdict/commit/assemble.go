package commit

import (
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// recordName is the file in an assembled desk that says what was written there. A ship passes over hidden files.
const recordName = ".hoon-lsp-assembled"

// record maps the name of each file that was written to its SHA-256.
type record map[string]string

// Assemble writes to out the files of the desk at root, and those that it borrows. It replaces or removes a file
// only if that is as an earlier call left it, and if any other is in the way it changes nothing.
func Assemble(view *project.View, root, out string, borrowed map[string]string) error {
	contents, err := gather(view, root, borrowed)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	folder, err := os.OpenRoot(out)
	if err != nil {
		return err
	}
	defer folder.Close()
	earlier, err := readRecord(folder)
	if err != nil {
		return err
	}
	written, err := planWrites(folder, contents, earlier)
	if err != nil {
		return err
	}
	for name := range earlier {
		if _, isWanted := contents[name]; !isWanted && digestAt(folder, name) == earlier[name] {
			err = errors.Join(err, folder.Remove(name))
		}
	}
	for name, digest := range written {
		if digestAt(folder, name) != digest {
			err = errors.Join(err, folder.MkdirAll(filepath.Dir(name), 0o777), folder.WriteFile(name, []byte(contents[name]), 0o666))
		}
	}
	text, _ := json.MarshalIndent(written, "", "  ") // a map of strings always encodes
	return errors.Join(err, folder.WriteFile(recordName, append(text, '\n'), 0o666))
}

// gather returns the content of each file of the copy, by its name there.
func gather(view *project.View, root string, borrowed map[string]string) (map[string]string, error) {
	contents := map[string]string{}
	for _, path := range view.FilesUnder(root) {
		name, _ := filepath.Rel(root, path) // it is under root
		if project.IsProjectFile(path) {
			continue
		}
		source, err := view.ReadData(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		contents[filepath.ToSlash(name)] = source.Raw
	}
	for name, path := range borrowed {
		source, err := view.ReadData(path)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		contents[name] = source.Raw
		if kindOf(name) == "hoon" && !source.Unusable {
			contents[name] = source.Text // Git may have given a checkout of the kernel CRLF line ends
		}
	}
	return contents, nil
}

func readRecord(folder *os.Root) (record, error) {
	text, err := folder.ReadFile(recordName)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	var earlier record
	if err == nil {
		err = json.Unmarshal(text, &earlier)
	}
	if err != nil {
		return nil, fmt.Errorf("%s cannot be read, so nothing was written: %w", filepath.Join(folder.Name(), recordName), err)
	}
	return earlier, nil
}

// planWrites returns the record of the files that will be ours. One that is there already, and right, stays its owner's.
func planWrites(folder *os.Root, contents map[string]string, earlier record) (record, error) {
	written := record{}
	for _, name := range slices.Sorted(maps.Keys(contents)) {
		wanted, present := digestOf([]byte(contents[name])), digestAt(folder, name)
		switch _, err := folder.Lstat(name); {
		case errors.Is(err, fs.ErrNotExist), present != "" && present == earlier[name]:
			written[name] = wanted
		case present != wanted:
			path := filepath.Join(folder.Name(), filepath.FromSlash(name))
			return nil, fmt.Errorf("%s is not a file that --assemble wrote, or has been changed since; nothing was written", path)
		}
	}
	return written, nil
}

// digestAt returns "" for all but a plain file that can be read.
func digestAt(folder *os.Root, name string) string {
	if info, err := folder.Lstat(name); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	content, err := folder.ReadFile(name)
	if err != nil {
		return ""
	}
	return digestOf(content)
}

func digestOf(content []byte) string { return fmt.Sprintf("%x", sha256.Sum256(content)) }
