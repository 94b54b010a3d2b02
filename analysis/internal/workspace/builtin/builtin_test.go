package builtin_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/builtin"
)

func newSnapshot(folders ...analysis.Folder) *analysis.Snapshot {
	settings := analysis.DefaultSettings()
	settings.Kernel = "builtin"
	workspace := analysis.NewWorkspace()
	workspace.SetSettings(settings)
	workspace.SetFolders(folders...)
	return workspace.Snapshot()
}

func TestMain(m *testing.M) {
	cache, err := os.MkdirTemp("", "builtin-test")
	if err != nil {
		panic(err)
	}
	defer os.RemoveAll(cache)
	os.Setenv("XDG_CACHE_HOME", cache)
	m.Run()
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	path, err := filepath.Abs(filepath.FromSlash(path))
	if err != nil {
		t.Fatal(err)
	}
	return path
}

func expectClean(t *testing.T, snapshot *analysis.Snapshot, path string) {
	t.Helper()
	diagnostics, err := snapshot.Diagnostics(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	for _, d := range diagnostics {
		t.Errorf("%s, byte %d: %s: %s", filepath.Base(path), d.Start, d.Code, d.Message)
	}
}

func TestLibraryChecksClean(t *testing.T) {
	snapshot := newSnapshot()
	for _, file := range builtin.Files() {
		expectClean(t, snapshot, absolute(t, "library/"+file.Name))
	}
}

func TestEveryArmHasAComment(t *testing.T) {
	arm := regexp.MustCompile(`^( *)\+[+$]  `)
	for _, file := range builtin.Files() {
		above := ""
		for i, line := range strings.Split(file.Text, "\n") {
			if match := arm.FindStringSubmatch(line); match != nil && !strings.HasPrefix(above, match[1]+"::  ") {
				t.Errorf("%s:%d: no comment above %q", file.Name, i+1, line)
			}
			above = line
		}
	}
}

func TestExampleDesk(t *testing.T) {
	desk := absolute(t, "../../../../examples")
	snapshot := newSnapshot(analysis.Folder{Path: desk})
	for _, path := range snapshot.HoonFilesUnder(desk) {
		// Only a kernel has Gall. The test of the Dojo's manual checks the agent.
		if filepath.Base(filepath.Dir(path)) != "app" {
			expectClean(t, snapshot, path)
		}
	}
	results, failure, err := snapshot.Test(t.Context(), filepath.Join(desk, "tests", "lib", "ledger.hoon"), nil)
	if err != nil || failure != nil || len(results) == 0 {
		t.Fatalf("got %d results, failure %v, error %v", len(results), failure, err)
	}
	for _, result := range results {
		if result.Outcome != "pass" {
			t.Errorf("%s: %s: %s", result.Name, result.Outcome, result.Message)
		}
	}
}
