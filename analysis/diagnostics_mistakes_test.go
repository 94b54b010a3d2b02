package analysis

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

// mistake is a file of an archive in testdata/mistakes. Its code has «» around what is to be underlined, and
// is followed by these lines:
//
//	says: TEXT     the message or the help has this text
//	never: TEXT    neither has
//	fix: TEXT      the next quick fix leaves this text in the file. There are no other fixes.
//
// The archive's comment is code that each of its files starts with.
type mistake struct {
	text               string
	marked             Range
	says, never, fixes []string
}

func readMistake(preamble, data string) mistake {
	var m mistake
	code := preamble
	for line := range strings.Lines(data) {
		key, value, _ := strings.Cut(strings.TrimSuffix(line, "\n"), ": ")
		switch key {
		case "says":
			m.says = append(m.says, value)
		case "never":
			m.never = append(m.never, value)
		case "fix":
			m.fixes = append(m.fixes, strings.ReplaceAll(value, "⏎", "\n"))
		default:
			code += line
		}
	}
	before, rest, _ := strings.Cut(code, "«")
	marked, after, _ := strings.Cut(rest, "»")
	m.text = before + marked + after
	m.marked = Range{len(before), len(before) + len(marked)}
	return m
}

func applied(text string, fix Fix) string {
	edits := slices.SortedFunc(slices.Values(fix.Edits), func(a, b Edit) int { return b.Start - a.Start })
	for _, edit := range edits {
		text = text[:edit.Start] + edit.Text + text[edit.End:]
	}
	return text
}

func TestMistakes(t *testing.T) {
	archives, _ := filepath.Glob("testdata/mistakes/*.txtar")
	if len(archives) == 0 {
		t.Fatal("there are no cases")
	}
	w := workspaceWith("builtin")
	for _, name := range archives {
		archive, err := txtar.ParseFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range archive.Files {
			t.Run(filepath.Base(name)+"/"+file.Name, func(t *testing.T) {
				checkMistake(t, w, readMistake(string(archive.Comment), string(file.Data)))
			})
		}
	}
}

func checkMistake(t *testing.T, w *Workspace, m mistake) {
	found := diagnose(t, w, "file", m.text)
	if len(found) != 1 {
		t.Fatalf("want one error, got %v", found)
	}
	d := found[0]
	words := d.Message + "\n" + d.Help
	if d.Range != m.marked {
		t.Errorf("%q is underlined: %s", m.text[d.Start:d.End], words)
	}
	for _, phrase := range m.says {
		if !strings.Contains(words, phrase) {
			t.Errorf("nothing says %q in:\n%s", phrase, words)
		}
	}
	for _, phrase := range m.never {
		if strings.Contains(words, phrase) {
			t.Errorf("%q is in:\n%s", phrase, words)
		}
	}
	remedies, err := w.Snapshot().Remedies(t.Context(), "file", d.Range)
	if err != nil {
		t.Fatal(err)
	}
	var fixes []Fix
	for _, remedy := range remedies {
		fixes = append(fixes, remedy.Fixes...)
	}
	if len(fixes) != len(m.fixes) {
		t.Fatalf("want %d fixes, got %v for:\n%s", len(m.fixes), fixes, words)
	}
	for i, fix := range fixes {
		text := applied(m.text, fix)
		if left := diagnose(t, w, "file", text); len(left) > 0 || !strings.Contains(text, m.fixes[i]) {
			t.Errorf("%s leaves %v in:\n%s", fix.Title, left, text)
		}
	}
}

// The arm that is edited is sound afterwards, so only a check of the whole file can refuse this fix.
func TestFixThatBreaksAnotherArmIsNotOffered(t *testing.T) {
	const text = "|=  count=@\n|%\n++  size  cuont\n++  next  (flop size)\n--\n"
	w := workspaceWith("builtin")
	found := diagnose(t, w, "file", text)
	if len(found) != 1 || found[0].Help == "" {
		t.Fatalf("got %v", found)
	}
	remedies, err := w.Snapshot().Remedies(t.Context(), "file", found[0].Range)
	if err != nil || len(remedies) > 0 {
		t.Errorf("got %v, %v", remedies, err)
	}
	if reviewed, _ := w.Snapshot().Review(t.Context(), "file"); reviewed[0].Help != "" || len(reviewed[0].Fixes) > 0 {
		t.Errorf("the review advises %v", reviewed)
	}
}

func TestFixMendsOneErrorOfSeveral(t *testing.T) {
	const text = "=/  a  nope\n`[@t @p]`[\"x\" [1 2]]\n"
	w := workspaceWith("builtin")
	before := diagnose(t, w, "file", text)
	if len(before) != 3 || len(before[1].Fixes) == 0 {
		t.Fatalf("got %v", before)
	}
	mended := applied(text, before[1].Fixes[0])
	if got := summary(mended, diagnose(t, w, "file", mended)); !slices.Equal(got, []string{"find nope", "nest-fail [1 2]"}) {
		t.Errorf("got %q", got)
	}
}

func TestReviewAdvisesAnImport(t *testing.T) {
	root := layOut(t, "-- lib/tools.hoon --\n|%\n++  double  |=(n=* [n n])\n--\n-- gen/a.hoon --\n(double (double 2))\n")
	found, err := workspaceWith(filepath.Join(layOut(t, tinyKernel), "base")).Snapshot().Review(t.Context(), filepath.Join(root, "gen/a.hoon"))
	if err != nil || len(found) != 1 {
		t.Fatalf("got %v, %v", found, err)
	}
	if found[0].Help != "add the import `/+  *tools`" || len(found[0].Fixes) != 2 {
		t.Fatalf("got %v", found[0])
	}
	if got := applied("(double (double 2))\n", found[0].Fixes[1]); got != "/+  tools\n(double:tools (double:tools 2))\n" {
		t.Errorf("got %q", got)
	}
}

func TestCrowdsAreFolded(t *testing.T) {
	for text, want := range map[string]int{
		"|%\n++  a  nope\n++  b  nope\n++  c  nope\n++  d  [nope nope]\n--\n":                      4,
		"|%\n++  a  (dec \"a\")\n++  b  (dec \"a\")\n++  c  (dec \"a\")\n++  d  (dec \"a\")\n--\n": 4,
		"|%\n++  f  |=(n=@p n)\n++  a  (f 1)\n++  b  (f 2)\n++  c  (f 3)\n++  d  (f 4)\n--\n":      1,
	} {
		if found := diagnose(t, workspaceWith("builtin"), "file", text); len(found) != want {
			t.Errorf("%s: want %d errors, got %v", text, want, found)
		}
	}
}
