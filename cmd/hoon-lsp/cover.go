package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

// checkCoverFile refuses, before any test is run, what was surely meant as a path to test.
func checkCoverFile(path string) error {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return errors.New("--cover needs the name of a file to write, such as lcov.info")
	case filepath.Ext(path) == ".hoon", err == nil && info.IsDir():
		return fmt.Errorf("--cover needs the name of a file to write, such as lcov.info, but %s is a Hoon file or a folder", path)
	}
	return nil
}

func writeCoverFile(path string, files []analysis.FileCoverage) error {
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		err = os.WriteFile(path, report.LCOV(files), 0o666)
	}
	if err != nil {
		return fmt.Errorf("--cover: %w", err)
	}
	return nil
}
