package repl

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
)

// history is the path of a file of the lines that were typed, oldest first, or "" to keep none. Each line is appended
// as it is entered, so sessions that run together or are killed lose nothing.
type history string

func userHistory() history {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return history(filepath.Join(folder, "hoon-lsp", "dojo-history"))
}

// load returns the newest lines, and cuts the file down to those once it has twice as many.
func (h history) load(most int) []string {
	content, _ := os.ReadFile(string(h))
	lines := strings.FieldsFunc(string(content), func(r rune) bool { return r == '\n' })
	newest := lines[max(0, len(lines)-most):]
	if len(lines) >= 2*most {
		h.replace(newest)
	}
	return newest
}

// replace leaves the file as it was if it cannot be written whole.
func (h history) replace(lines []string) {
	file, err := os.CreateTemp(filepath.Dir(string(h)), "dojo-history-")
	if err != nil {
		return
	}
	defer os.Remove(file.Name())
	_, err = file.WriteString(strings.Join(lines, "\n") + "\n")
	if errors.Join(err, file.Close()) == nil {
		os.Rename(file.Name(), string(h))
	}
}

func (h history) add(line string) error {
	if h == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(string(h)), 0o755); err != nil {
		return err
	}
	file, err := os.OpenFile(string(h), os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o600)
	if err != nil {
		return err
	}
	_, err = file.WriteString(line + "\n")
	return errors.Join(err, file.Close())
}
