package analysis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func wantSummary(t *testing.T, w *Workspace, path, text string, want ...string) {
	t.Helper()
	if found := diagnose(t, w, path, text); !slices.Equal(summary(text, found), want) {
		t.Errorf("%q: got %v, want %q", text, found, want)
	}
}

// windowsCheckout writes files as Git does on Windows: lines end in CRLF, and a link is its target with no line end.
func windowsCheckout(t *testing.T, content map[string]string) string {
	root := t.TempDir()
	for name, text := range content {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(strings.ReplaceAll(text, "\n", "\r\n")), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return root
}

func TestWindowsCheckoutAsKernel(t *testing.T) {
	root := windowsCheckout(t, map[string]string{
		"pkg/arvo/sys/hoon.hoon":           "=>  %135  =>\n~\n|%\n++  ride  0\n--\n",
		"pkg/arvo/sys/arvo.hoon":           "|%\n++  arvo  %234\n++  part  0\n--\n",
		"pkg/arvo/sys/lull.hoon":           "|%\n++  lull  %320\n--\n",
		"pkg/arvo/sys/zuse.hoon":           "../../base-dev/zuse.hoon",
		"pkg/base-dev/zuse.hoon":           "|%\n++  zuse  %408\n--\n",
		"pkg/arvo/lib/own.hoon":            "|%\n++  one  1\n--\n",
		"pkg/arvo/lib/short.hoon":          "own.hoon",
		"pkg/arvo/lib/linked.hoon":         "../../base-dev/lib/linked.hoon",
		"pkg/base-dev/lib/linked.hoon":     "|%\n++  two  2\n--\n",
		"pkg/arvo/lib/folder":              "../../base-dev/lib/folder",
		"pkg/base-dev/lib/folder/in.hoon":  "|%\n++  three  3\n--\n",
		"pkg/base-dev/lib/folder/far.hoon": "../linked.hoon",
	})
	w, path := workspaceWith(root), filepath.Join(t.TempDir(), "lib", "a.hoon")
	const text = "/+  own, short, linked, folder-in, folder-far\n[one:own one:short two:linked three:folder-in two:folder-far]\n"
	wantSummary(t, w, path, text)
	if got, _ := outcome(t, w, Selection{Path: path, Expression: "[zuse three:folder-in]"}); got != "[%408 3]" {
		t.Errorf("got %s", got)
	}
	if found := diagnose(t, w, path, "1\r\n"); len(found) != 1 || !strings.Contains(found[0].Message, "CRLF") {
		t.Errorf("the user's own line ends: got %v", found)
	}
}

func TestTextLinksInADesk(t *testing.T) {
	root := windowsCheckout(t, map[string]string{
		"desk/sys.kelvin": "../kelvins/sys.kelvin", "kelvins/sys.kelvin": "[%zuse 410]",
		"desk/lib/facts.hoon": "../../.shared/real.hoon", ".shared/real.hoon": "|%  ++  answer  42  --",
		"desk/lib/gone.hoon": "../../nowhere/gone.hoon", "other/lib/gone.hoon": "7",
		"desk/lib/one.hoon": "../lib/two.hoon", "desk/lib/two.hoon": "../lib/one.hoon",
		"desk/lib/wing.hoon": "absent.hoon",
	})
	w, path := workspaceWith("builtin"), filepath.Join(root, "desk", "gen", "a.hoon")
	w.SetFolders(Folder{Path: root})
	link := filepath.Join(root, "desk", "lib", "facts.hoon")
	wantSummary(t, w, link, "../../.shared/real.hoon")
	wantSummary(t, w, path, "/+  facts, gone\n[^-(@t answer:facts) +(gone)]\n", "nest-fail answer:facts")

	snapshot := w.Snapshot()
	if got := snapshot.KernelVersionFor(path); got != "410" {
		t.Errorf("sys.kelvin was not followed: got %s", got)
	}
	var names []string
	for _, file := range snapshot.HoonFilesUnder(filepath.Join(root, "desk", "lib")) {
		names = append(names, filepath.Base(file))
	}
	if !slices.Equal(names, []string{"facts.hoon", "wing.hoon"}) {
		t.Errorf("got %v", names)
	}
	if files := snapshot.view.HoonFiles(); slices.Contains(files, link) {
		t.Errorf("an edit could land on the link itself: %v", files)
	}
}

func TestForeignRunesGetOneDiagnostic(t *testing.T) {
	root := layOut(t, "-- lib/facts.hoon --\n|%\n++  answer  42\n--\n")
	w, path := workspaceWith("builtin"), filepath.Join(root, "lib", "a.hoon")
	errorsIn := func(text string) []string {
		return summary(text, slices.DeleteFunc(diagnose(t, w, path, text), func(d Diagnostic) bool { return d.Severity != SeverityError }))
	}
	for text, want := range map[string][]string{
		"/@  txt\n/@  diary  :: why\n/+  facts\n/-  icons\n[txt kook:neo icons]\n": {"syntax /@"},
		"/+  facts\n/<  page  /a/b\n      /c\n/*  odd  ./odd\n(page odd)\n":        {"syntax /<"},
		"/@  txt\n/+  facts\n^-(@t answer:facts)\n":                                {"syntax /@", "nest-fail answer:facts"},
	} {
		if got := errorsIn(text); !slices.Equal(got, want) {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}
