package main

import (
	"errors"
	"io"
	"os"
	"path/filepath"
)

// mostRead is past the limit on a file's size, so that the refusal comes from where the limit is kept.
const mostRead = 64 << 20

func readToFormat(path string, in io.Reader) (string, error) {
	if path != standardInput {
		if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
			return "", errors.New("it is not a regular file")
		}
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		defer file.Close()
		in = file
	}
	content, err := io.ReadAll(io.LimitReader(in, mostRead))
	return string(content), err
}

// replaceFile gives a file new content in one step, so that a crash leaves either the old or the new. A link stays a
// link, and the file keeps its permissions.
func replaceFile(path, before, after string) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.Mode().Perm()&0o200 == 0 {
		return errors.New("it is read-only")
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".hoon-fmt-*")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.WriteString(after)
	if err := errors.Join(err, draft.Chmod(info.Mode().Perm()), draft.Sync(), draft.Close()); err != nil {
		return err
	}
	if now, err := readToFormat(path, nil); err != nil || now != before {
		return errors.New("it changed while it was being formatted")
	}
	return os.Rename(draft.Name(), path)
}
