package parser

import (
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Each text has one mistake. The error must start at the «, and its fix, where fixed is given, must yield that.
func TestMistakes(t *testing.T) {
	for _, c := range []struct{ text, message, fixed string }{
		{":-  1« 2", "one space where two", ":-  1  2"},
		{"(add 1«  2)", "two spaces where one", "(add 1 2)"},
		{"(add 1 2« )", "no space just inside", "(add 1 2)"},
		{"(add 1«\n  2)", "one line", ""},
		{"(add 1 «%-  dec  2)", "tall `%-` cannot stand inside a wide", ""},
		{":-«\t1\t2", "no tabs", ":-  1  2"},
		{":-«\u00a0\u00a01  2", "no-break space", ":-  1  2"},
		{"|%\n++  a  (f«\u00a01)\n++  b  (f\u00a02)\n--", "no-break space", ""},
		{"(f «“a”)", "curly quotes", `(f "a")`},
		{"(f «‘a’)", "curly quotes", "(f 'a')"},
		{"(add «1000 1)", "a dot before every 3", "(add 1.000 1)"},
		{"«0x12345", "a dot before every 4", "0x1.2345"},
		{"«1.5", "float starts with a dot", ".1.5"},
		{"%«myTerm", "not a name", "%my-term"},
		{"'a«\\nb'", "unknown escape", ""},
		{"\"a «{ b\"", "starts an expression", `"a \{ b"`},
		{":-  «'a\n1", "not closed on its line", ""},
		{"'''\na\n'''\n  '''\n «b\n  '''", "indented as far", ""},
		{"=/  a  «(f b\na", "`(` is never closed", "=/  a  (f b)\na"},
		{"(f [a b«))", "does not match", "(f [a b])"},
		{"«?:(a b)", "short of a child", ""},
		{"«?;  a\n  b\nc", "not a rune", ""},
		{"1  «:: note", "must end with a newline", "1  :: note\n"},
		{"1« ", "single space", "1"},
		{"/+  a\n«/-  b\n1", "must come before", ""},
		{"/=  a  «b\n1", "malformed", ""},
		{"«;div\n  ;p: a\n", "tag is never closed", ""},
		{"|%\n++  a  1\n  «2\n--", "already complete", ""},
		{"|%\n++  a  1\n«+  b  2\n--", "an arm starts with", "|%\n++  a  1\n++  b  2\n--"},
		{"|%\n«+$  a  (add 1 2)\n--", "body is an expression", "|%\n++  a  (add 1 2)\n--"},
		{"|%\n++  «a\n++  b  2\n--", "has no body", ""},
		{"|%\n++  a  1\n«+|  %b\n++  b  2\n--", "must start with one", ""},

		// Indentation finds the cause where the grammar meets only its effect.
		{"=/  a\n  «%+  add  1\n=/  b  2\nb", "`%+` needs 3 children, but has only 2", ""},
		{"=/  a  1\n«=/  b\n=/  c  2\nc", "`=/` needs 3 children", ""},
		{"?-  a\n  «%b\n  %c  1\n==", "needs an expression", ""},
		{":*  1\n    «:~  2\n        3\n    4\n==", "`:~` is never closed", ":*  1\n    :~  2\n        3\n    ==\n    4\n=="},
		{"|%\n++  a\n  «|%\n  ++  b  1\n++  c  2\n--", "`|%` is never closed", "|%\n++  a\n  |%\n  ++  b  1\n  --\n++  c  2\n--"},
		{"«|%\n++  a  1\n|%\n++  b  2\n--", "`|%` is never closed", "|%\n++  a  1\n--\n|%\n++  b  2\n--"},
		{"|%\n++  a\n  |%\n  ++  b  «:-  1", "`:-` needs 2 children", ""},
		{"|%\n++  a\n  |-  b\n  «++  b  1\n  --\n++  c  2\n--", "outside any core", ""},
	} {
		at, text := strings.Index(c.text, "«"), strings.Replace(c.text, "«", "", 1)
		f := ParseFile("test", text, Options{Kelvin: 138})
		errors := f.Errors()
		if len(errors) != 1 || int(errors[0].Span.Start) != at || !strings.Contains(errors[0].Message, c.message) {
			t.Errorf("%q: want %q at %d, got %+v", c.text, c.message, at, errors)
			continue
		}
		if fix := errors[0].Fix; c.fixed != "" && (fix == nil || text[:fix.Span.Start]+fix.Text+text[fix.Span.End:] != c.fixed) {
			t.Errorf("%q: the fix %+v does not yield %q", c.text, fix, c.fixed)
		}
		if problem := flaw(f); problem != "" {
			t.Errorf("%q: %s", c.text, problem)
		}
	}
}

func TestRepairedTrees(t *testing.T) {
	for _, c := range [][2]string{
		{"=/  a  1000\n:-  a 1", "(=/ SkinTerm=a ?? (:- a ud:1))"},
		{"=/  a\n  %+  f  b\na", "(=/ SkinTerm=a ?? a)"},
		{"=/  a\n=/  b  1\nb", "(=/ SkinTerm=a ?? (=/ SkinTerm=b ud:1 b))"},
		{"=/  a  (f b\na", "(=/ SkinTerm=a ?? a)"},
		{"|=  @\n^-  @", "(|= @ (^- @ ??))"},
		{"|=  @\n^-  @\n=/  a  1\n?>  a  b  c", "(|= @ (^- @ (=/ SkinTerm=a ud:1 ??)))"},
		{"|=  a=@  b=@\nb", "??"},
		{"?:  a\nb", "??"},
		{"?>  ?=(%A a)\nb", "??"},
		{"?-  a\n    %b\n  ?-  c\n    %d  1\n    %e  2\n==", "??"},
		{"|%\n+$  a  1\n+$  b  [@  @]\n--", "(|% +a ?? +b ??)"},
		{"|%\n++  a  :-  1\nx\n++\n++  b  2\n--", "(|% +a (:- ud:1 x) +b ud:2)"},
	} {
		if got := sketch(ParseExpression("test", c[0], Options{}).Root.Body); got != c[1] {
			t.Errorf("%q\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestIndependentMistakes(t *testing.T) {
	const text = "|%\n++  a\n  =/  b  1000\n  =/  c  (f  b)\n  =/  d\n    %+  f  c\n  =/  e\n  =/  g 1\n  (f g\n++  h  'i\n--\n"
	var lines []int
	for _, e := range ParseFile("test", text, Options{}).Errors() {
		lines = append(lines, 1+strings.Count(text[:e.Span.Start], "\n"))
	}
	if want := []int{3, 4, 6, 7, 8, 9, 10}; !slices.Equal(lines, want) {
		t.Errorf("errors on lines %v, want %v", lines, want)
	}
}

// Each unclosed core takes in all the later arms, so this is also a test that reading them again is not exponential.
func TestManyUnclosedCores(t *testing.T) {
	f := ParseFile("test", "|%\n"+repeated(40, "++  a#\n  |%\n  ++  b  1\n")+"--\n", Options{})
	if errors := f.Errors(); len(errors) != 40 || len(f.Root.Nested) != 40 {
		t.Errorf("%d errors and %d arms, want 40 of each", len(errors), len(f.Root.Nested))
	}
}

func TestRemarkWhereTheCompilerStops(t *testing.T) {
	const text = "|%\n++  a\n  :~  1\n++  b  2\n--\n"
	errors := ParseFile("test", text, Options{}).Errors()
	if len(errors) != 1 || !slices.ContainsFunc(errors[0].Related, func(r ast.Remark) bool {
		return strings.Contains(r.Message, "compiler stops") && strings.Count(text[:r.Span.Start], "\n") == 3
	}) {
		t.Errorf("got %+v", errors)
	}
}

func TestHolesKeepWhatParsed(t *testing.T) {
	for text, want := range map[string]string{
		"(f our.bowl.": "our.bowl", "=/  a  1\n:dejs:format": "format", "?:  =/  a  1\n  a": "a",
	} {
		found := false
		ast.Inspect(ParseExpression("test", text, Options{}).Root.Body, func(n *ast.Node) bool {
			found = found || n.Op == ast.Wing && sketchWing(n.Wing) == want
			return true
		})
		if !found {
			t.Errorf("%q: the wing %s is lost", text, want)
		}
	}
}

// While a line is typed after a cast, there is at most one error, the gate and its cast stand, and no arm is lost.
func TestTypingAfterACast(t *testing.T) {
	const before = "|%\n++  a\n  |=  b=@\n  ^-  @\n  "
	for _, rest := range []string{
		"(f b)", "=/  c  1\n  (f c)", "?:  b\n    1\n  2", "|^  c\n  ++  c  1\n  --", "?-  b\n    %c  1\n  ==", "b",
	} {
		for _, typed := range []string{"=/  probe  +(1)\n  ", "?>  ?=([%a *] \"b\")\n  "} {
			whole := armPaths(ParseFile("test", before+rest+"\n++  z  1\n--\n", Options{}))
			for i := range len(typed) + 1 {
				text := before + typed[:i] + rest + "\n++  z  1\n--\n"
				f := ParseFile("test", text, Options{})
				if len(f.Errors()) > 1 || armPaths(f) != whole || !strings.Contains(sketch(f.Root.Body), "+a (|= ($= SkinTerm=b @) (^- @ ") {
					t.Errorf("%q: %s, arms %s, errors %+v", text, sketch(f.Root.Body), armPaths(f), f.Errors())
				}
			}
		}
	}
}

func armPaths(f *ast.File) (paths string) {
	f.Arms(func(arm *ast.Arm, _ int32) { paths += arm.Path + " " })
	return paths
}
