package analysis

import (
	"fmt"
	"strings"
	"testing"
)

// colours lists a file's tokens, each as its text, its class and its modifiers.
func colours(t *testing.T, w *Workspace, path string) string {
	s := w.Snapshot()
	text, _ := s.Text(path)
	tokens, err := s.Tokens(t.Context(), path, wholeFile)
	if err != nil {
		t.Fatal(err)
	}
	var all strings.Builder
	for _, token := range tokens {
		fmt.Fprintf(&all, "%s@%d:%d", text[token.Start:token.End], token.Start, token.Class)
		if token.IsDefinition {
			all.WriteString("d")
		}
		if token.IsInLibrary {
			all.WriteString("l")
		}
		all.WriteString(" ")
	}
	return all.String()
}

func TestAnEditRecoloursOtherArms(t *testing.T) {
	for name, c := range map[string]struct {
		user, before, after string
		want                TokenClass
	}{
		"an arm hides a face":  {"outer", "++  b  1", "++  outer  1", TokenArm},
		"a mold under a cast":  {"b", "++  b  ^-(* 1)", "++  b  ^-(* ,@)", TokenMold},
		"an alias with no use": {"=*(idle outer 1)", "++  b  1", "++  outer  1", TokenArm},
		"a hint of a type":     {"~!(outer 1)", "++  b  1", "++  outer  1", TokenArm},
		"a broken form":        {"[outer 1", "++  b  1", "++  outer  1", TokenArm},
		"a core in a cast":     {"^+  |%  ++  c  outer  --  !!", "++  b  1", "++  outer  1", TokenArm},
		"an alias with a use":  {"=*(used outer used)", "++  b  1", "++  outer  1", TokenArm},
		"an alias of a door":   {"|_  @\n+*  idle  outer\n++  c  1\n--", "++  b  1", "++  outer  1", TokenArm},
	} {
		w := workspaceWith("builtin")
		head := "=/  outer  1\n|%\n++  a  " + c.user
		w.SetBuffer("file", head+"\n"+c.before+"\n--\n")
		colours(t, w, "file")
		w.SetBuffer("file", head+"\n"+c.after+"\n--\n")
		used := strings.Fields(c.after)[1]
		want := fmt.Sprintf(" %s@%d:%d ", used, strings.LastIndex(head, used), c.want)
		if got := colours(t, w, "file"); !strings.Contains(got, want) {
			t.Errorf("%s: %q is not in %s", name, want, got)
		}
	}
}

// BenchmarkTokens colours a whole file after an edit to one arm.
func BenchmarkTokens(b *testing.B) {
	w := workspaceWith("builtin")
	text := manyArms(1000)
	edits := 0
	for b.Loop() {
		edits++
		w.SetBuffer("file", strings.Replace(text, "|%\n", fmt.Sprintf("|%%\n++  edited  ^-(@ %d)\n", edits%1000), 1))
		if _, err := w.Snapshot().Tokens(b.Context(), "file", wholeFile); err != nil {
			b.Fatal(err)
		}
	}
}

func TestANameInOneCaseOfAUnionIsAlwaysColoured(t *testing.T) {
	for _, text := range []string{"=|  a=?([%x id=@] [%y @])  id.a\n", "=|  a=?([%x @] [%y id=@])  id.a\n"} {
		for range 8 {
			w := workspaceWith("builtin")
			w.SetBuffer("file", text)
			if got, want := colours(t, w, "file"), fmt.Sprintf(" id@%d:%d ", strings.Index(text, "id.a"), TokenFace); !strings.Contains(got, want) {
				t.Fatalf("%q is not in %s", want, got)
			}
		}
	}
}

func TestAnArmThatNeverEndsLeavesTheOthersColoured(t *testing.T) {
	w := workspaceWith("builtin")
	w.SetBuffer("file", "|%\n++  a  add\n++  b  =*(n +(n) n)\n++  c  add\n++  d  add\n--\n")
	if got := colours(t, w, "file"); strings.Count(got, fmt.Sprintf(":%dl ", TokenArm)) != 3 {
		t.Error(got)
	}
}
