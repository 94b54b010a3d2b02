package analysis

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"
)

// screen is a console that shows what a wide terminal would.
type screen struct{ recorder }

func (s *screen) Note(text string) { s.write("", text) }

func (s *screen) Notice(text string) { s.write("", text) }

func (s *screen) Path(path string) string {
	inner, _ := filepath.Rel(s.root, path)
	return filepath.ToSlash(inner)
}

// TestDojoManual follows the walk in the manual: it types its dojo blocks, and applies its diff blocks to the agent.
// The manual is written for zuse 408, since older kernels print a map otherwise.
func TestDojoManual(t *testing.T) {
	if *kernelFlag == "builtin" {
		t.Skip("needs -kernel PATH")
	}
	useScratchCache(t)
	manual, err := os.ReadFile("../docs/dojo.md")
	if err != nil {
		t.Fatal(err)
	}
	console := &screen{recorder{root: layOut(t, ""), width: 120}}
	desk := filepath.Join(console.root, "examples")
	if err := os.CopyFS(desk, os.DirFS("../examples")); err != nil {
		t.Fatal(err)
	}
	w := workspaceWith(*kernelFlag)
	agent := filepath.Join(desk, "app", "bank.hoon")
	if found, err := w.Snapshot().Diagnostics(t.Context(), agent); err != nil || len(found) > 0 {
		t.Errorf("the agent has %v, %v", found, err)
	}
	dojo, err := w.OpenDojo(t.Context(), desk, console, DojoOptions{Now: "2026.11.11"})
	if err != nil {
		t.Fatal(err)
	}

	blocks := regexp.MustCompile("(?s)```(dojo|diff)\n(.*?)```").FindAllStringSubmatch(string(manual), -1)
	if len(blocks) == 0 {
		t.Fatal("the manual has no transcript")
	}
	for _, block := range blocks {
		kind, want := block[1], block[2]
		if kind == "diff" {
			applyHunks(t, agent, want)
			continue
		}
		console.Reset()
		for line := range strings.SplitSeq(want, "\n") {
			if entered, ok := strings.CutPrefix(line, dojo.Prompt()); ok {
				console.write("", line)
				dojo.Enter(t.Context(), entered)
			}
		}
		if got := console.String(); got != want {
			t.Error(udiff.Unified("manual", "got", want, got))
		}
	}
}

// applyHunks applies a diff whose hunks are parted by a bare @@.
func applyHunks(t *testing.T, path, diff string) {
	t.Helper()
	for hunk := range strings.SplitSeq(diff, "@@\n") {
		var old, replacement string
		for line := range strings.Lines(hunk) {
			if line[0] != '+' {
				old += line[1:]
			}
			if line[0] != '-' {
				replacement += line[1:]
			}
		}
		replaceInFile(t, path, old, replacement)
	}
}
