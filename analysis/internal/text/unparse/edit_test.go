package unparse

import (
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

type editCase struct {
	// text has a ‸ before the node to edit.
	text, want string
	err        error
}

func checkEdits(t *testing.T, edit func(Printer, *ast.Node) (Edit, error), cases []editCase) {
	t.Helper()
	for _, c := range cases {
		before, after, _ := strings.Cut(c.text, "‸")
		tree := parser.ParseFile("test", before+after+"\n", parser.Options{})
		var target *ast.Node
		tree.Arms(func(arm *ast.Arm, start int32) {
			ast.Inspect(arm.Body, func(n *ast.Node) bool {
				if target == nil && n.Form != ast.Implied && int(start+n.Span.Start) == len(before) {
					target = n
				}
				return true
			})
		})
		e, err := edit(Printer{File: tree}, target)
		got := ""
		if err == nil {
			got = strings.TrimSuffix(tree.Text[:e.Span.Start]+e.Text+tree.Text[e.Span.End:], "\n")
		}
		if got != c.want || err != c.err {
			t.Errorf("%s\ngave %v:\n%s\nbut should give %v:\n%s", c.text, err, got, c.err, c.want)
		}
	}
}

func TestReplaceByExpansion(t *testing.T) {
	checkEdits(t, Printer.ReplaceByExpansion, []editCase{
		{text: "(f ‸:_(a b))", want: "(f :-(b a))"},
		{text: "=/  x\n  ‸?.  a\n    b\n  c\nx", want: "=/  x\n  ?:  a\n    c\n  b\nx"},
		{text: "‸?.  a  ::  why\n  b\n:-  c  ::  kept\nd", want: "::  why\n?:  a\n  :-  c  ::  kept\n  d\nb"},
		{text: "‸=/  a=@  1\na", want: "=+  a=^-(@ 1)\na"},
		{text: "(f ‸|.(a))", want: "%:  f\n  |%\n  ++  $  a\n  --\n=="},
		{text: "‸|^  a\n::  about a\n++  a  1\n--", want: "=<  $\n|%\n++  $  a\n::  about a\n++  a  1\n--"},
		{text: "‸=<  '''\n    text\n    '''\nb", want: "=>  b\n'''\ntext\n'''"},
		{text: "‸.+(1)", err: ErrPrimitive},
		{text: "?:(‸?&(?=(^ a) b) c d)", err: ErrNarrows},
		{text: "‸|_  a=@\n+*  b  a\n::  about c\n++  c  b\n--", err: ErrComment},
	})
}

func TestSwitchForm(t *testing.T) {
	checkEdits(t, Printer.SwitchForm, []editCase{
		{text: "‸?:(a b c)", want: "?:  a\n  b\nc"},
		{text: "‸?:  a\n  :-  b\n  c\nd", want: "?:(a :-(b c) d)"},
		{text: "|%\n++  f\n  ‸?:  a  ::  one\n    b  ::  two\n  c\n--", want: "|%\n++  f\n  ::  one\n  ::  two\n  ?:(a b c)\n--"},
		{text: "‸(add 1 2)", want: "%+  add\n  1\n2"},
		{text: "‸~[1 2]", want: ":~  1\n    2\n=="},
		{text: "‸a(b 1, c 2)", want: "%=  a\n  b  1\n  c  2\n=="},
		{text: "‸?-  a\n  %b  1\n  %c  2\n==", want: "?-(a %b 1, %c 2)"},
		{text: "^-  ‸[a=@ b=@]\nc", want: "^-  $:  a=@\n        b=@\n    ==\nc"},
		{text: ":-(1 ‸?:(a b c))", want: ":-  1\n?:  a\n  b\nc"},
		{text: "‸|%\n++  a  1\n--", err: ErrNoWideForm},
		{text: "‸=>  a\n|%\n--", err: ErrNoWideForm},
		{text: "‸a", err: ErrNoTallForm},
		{text: `"{‸(a b)}"`, err: ErrNoWideForm},
		{text: "‸?:  a\n  b", err: ErrBroken},
	})
}
