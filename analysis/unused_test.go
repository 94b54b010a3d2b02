package analysis

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func hintsOf(t *testing.T, w *Workspace, path string) []Diagnostic {
	t.Helper()
	found, err := w.Snapshot().Diagnostics(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(found, func(d Diagnostic) bool { return !d.Unused })
}

func TestUnusedImportFollowsItsImporters(t *testing.T) {
	const relay = "/+  *two\n|%  ++  three  3  --\n"
	root := layOut(t, "-- lib/two.hoon --\n|%  ++  two  2  --\n-- lib/relay.hoon --\n"+relay+"-- lib/own.hoon --\n1\n-- gen/user.hoon --\n1\n")
	w := workspaceWith("builtin")
	w.SetFolders(Folder{Path: root})
	for _, step := range []struct {
		file, text string
		isFaded    bool
	}{
		{"gen/user.hoon", "/+  *relay\nthree  ::  two\n", true},
		{"gen/user.hoon", "/+  *relay\ntwo\n", false},
		{"gen/user.hoon", "/+  *relay\n=/(two 1 two)\n", true},
		{"gen/user.hoon", "/+  *relay\n=/(two 1 (two\n", false},
		{"lib/own.hoon", "|%  ++  two  'two'  --\n", false},
		{"gen/user.hoon", "/+  *relay, *own\ntwo\n", true},
		{"lib/own.hoon", "|%  ++  other  'two'  --\n", false},
		{"gen/user.hoon", "/+  relay\ntwo:gate:relay\n", false},
		{"lib/relay.hoon", "/+  *two\n^?  |%  ++  gate  |.(3)  --\n", false},
		{"lib/relay.hoon", "/+  *two\n3\n", true},
	} {
		w.SetBuffer(filepath.Join(root, step.file), step.text)
		if hints := hintsOf(t, w, filepath.Join(root, "lib", "relay.hoon")); len(hints) == 1 != step.isFaded {
			t.Errorf("with %s as %q: got %v", step.file, step.text, hints)
		}
	}
}

// randomScopes writes an expression that is full of faces with the same few names.
func randomScopes(random *rand.Rand, depth int) string {
	forms := []string{"N", "N", "^N", "1", "2"}
	if depth > 0 {
		forms = []string{
			"=/(N E E)", "=/(N E E)", "=/(N E E)", "=;(N E E)", "[E E]", "?:(=(1 1) E E)", "|.(E)", "|-(E)", "|=(N=@ E)", "N=[E E]",
			"=>(E E)", "=<(N E)", "=*(N E E)", "=,(N E)", "=+(E E)", "!@(N E E)", "[- E]", "[+< E]", "=.(N 3 E)", "^-(* E)",
		}
	}
	var text strings.Builder
	for _, char := range forms[random.IntN(len(forms))] {
		switch char {
		case 'N':
			text.WriteByte("abc"[random.IntN(3)])
		case 'E':
			text.WriteString(randomScopes(random, depth-1-random.IntN(2)))
		default:
			text.WriteRune(char)
		}
	}
	return text.String()
}

func TestRenamingWhatIsUnusedChangesNothing(t *testing.T) {
	w, faded := workspaceWith("builtin"), 0
	for seed := range uint64(*seedsFlag * 25) {
		text := fmt.Sprintf("=/(a 7 =/(b 8 =/(c 9 ^-(* %s))))\n", randomScopes(rand.New(rand.NewPCG(seed, 1)), 4))
		if len(diagnose(t, w, "file", text)) > 0 {
			continue
		}
		for _, hint := range hintsOf(t, w, "file") {
			faded++
			if uses, err := w.Snapshot().Highlights(t.Context(), "file", hint.Start); len(uses) > 1 || err != nil {
				t.Errorf("seed %d: the face at %d is faded, but has the uses %v (%v)\n%s", seed, hint.Start, uses, err, text)
			}
			if found := diagnose(t, w, "renamed", text[:hint.Start]+"z"+text[hint.End:]); len(found) > 0 {
				t.Errorf("seed %d: renaming the face at %d gives %v\n%s", seed, hint.Start, found, text)
			}
		}
	}
	if faded < 100 {
		t.Errorf("only %d faces were faded", faded)
	}
}
