package browse

import (
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

var engine = ford.NewEngine()

// open browses a text with a ‸ at the cursor.
func open(t *testing.T, marked string) (*File, int32) {
	t.Helper()
	before, after, _ := strings.Cut(marked, "‸")
	const name = "untitled:1"
	view := project.NewView(project.NewDisk(), project.Config{
		Settings: project.Settings{Kernel: "builtin"},
		Buffers:  map[string]*project.Buffer{name: project.NewBuffer(name, before+after)},
	})
	plan, err := engine.Plan(t.Context(), view, name)
	if err != nil {
		t.Fatal(err)
	}
	return Open(t.Context(), plan), int32(len(before))
}

func TestNamed(t *testing.T) {
	for _, test := range []struct{ text, name, typ, doc string }{
		{"=/  a  1  ::  one\n‸a\n", "a", "@ud", "one"},
		{"=/  ‸a  'x'\na\n", "a", "@t", ""},
		{"=/  a  1\n=/  a  'x'\n‸^a\n", "a", "@ud", ""},
		{"=*  ‸b  'x'\nb\n", "b", "@t", ""},
		{"|%\n::  +one: above\n::\n++  one  1\n++  two  on‸e\n--\n", "one", "@ud", "above"},
		{"|%\n++  ‸one  1  ::  beside\n--\n", "one", "@ud", "beside"},
		{"|%\n++  o‸ne\n  ~/  %one\n  ::  inside\n  ::  it\n  1\n--\n", "one", "@ud", "inside\nit"},
		{"|%\n+$  task\n  $:  id=@ud\n      ‸due=@da  ::  when\n  ==\n--\n", "due", "@da", "when"},
		{"|%\n+$  id  @ud\n++  f  |=(=id ‸id)\n--\n", "id", "id", ""},
		{"|_  n=@ux\n+*  m  ‸n\n++  f  m\n--\n", "n", "@ux", ""},
		{"|=  n=@ux\n(add ‸n\n", "n", "@ux", ""},
		{"|%\n++  f\n  |=  n=@ux\n  ?:  =(n‸ 1)\n", "n", "@ux", ""},
	} {
		f, offset := open(t, test.text)
		d, typ := f.Named(f.At(offset))
		if d == nil {
			t.Errorf("%q: no definition", test.text)
			continue
		}
		var shown string
		f.Solve(func(c *check.Checker) { shown = show.Type(c.Solver, typ, 80) })
		if d.Text() != test.name || shown != test.typ || d.Doc() != test.doc {
			t.Errorf("%q: got %q of type %s with the comment %q", test.text, d.Text(), shown, d.Doc())
		}
	}
}
