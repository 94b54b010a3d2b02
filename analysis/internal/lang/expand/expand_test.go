package expand_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// What each rune means is held in analysis/testdata/language. These tests hold where its expansion stands.

func parse(text string) *ast.Node {
	return parser.ParseExpression("test", text, parser.Options{}).Root.Body
}

// walk visits every node of n's whole expansion.
func walk(n *ast.Node, visit func(*ast.Node)) {
	visit(n)
	if next := expand.Step(dialect.Newest, n); next != nil {
		walk(next, visit)
		return
	}
	for _, kid := range n.Kids {
		walk(kid, visit)
	}
	if n.Core != nil {
		for _, member := range n.Core.Arms {
			walk(member.Arm.Body, visit)
		}
	}
}

// placesOf lists the different texts at which the expansion has an implied node of one op.
func placesOf(text string, op ast.Op) string {
	var places []string
	walk(parse(text), func(n *ast.Node) {
		if n.Op == op && n.Form == ast.Implied {
			places = append(places, text[n.Span.Start:n.Span.End])
		}
	})
	slices.Sort(places)
	return strings.Join(slices.Compact(places), " | ")
}

// An error in implied code is shown where that code stands, so it must stand at the part that it comes from.
func TestImpliedCodeStandsAtItsSource(t *testing.T) {
	for _, c := range []struct {
		text string
		op   ast.Op
		want string
	}{
		{"&(a b)", ast.WutCol, "a | b"},
		{"|(a b)", ast.WutCol, "a | b"},
		{"?-(a %x 1, %y 2)", ast.WutCol, "%x | %y"},
		{"(gate one two)", ast.Wing, "gate | one | two"},
		{"?~(name=(f) 1 2)", ast.Face, "name"},
		{"=/(name=@ 1 2)", ast.Face, "name"},
		{"?~(name=wing 1 2)", ast.Alias, "name"},
		{"?~(name=wing 1 2)", ast.Wing, "name"},
		{"^=([one two=@] a)", ast.Face, "one | two"},
		{"|=(name=@ 1)", ast.Face, "name"},
		{"=^(one two three 4)", ast.KetCab, "three"},
		{"=*(name=@ target 1)", ast.KetHep, "target"},
		{";<(@ bind 1 rest)", ast.CenHep, "bind"},
		{";<(@ bind 1 rest)", ast.BarTis, "rest"},
		{"*[@ud @t]", ast.Sand, "@t | @ud"},
		{"*?(%a [@ud @t])", ast.Sand, "@t | @ud"},
		{"*$@(~ [%a %b])", ast.Rock, "$@(~ [%a %b]) | %a | %b | ~"},
		{"*$%([%a @ud] [%b @t])", ast.Cell, "$%([%a @ud] [%b @t]) | @t | @ud | [%a @ud] | [%b @t]"},
		{"*$@([%a %b] @)", ast.Rock, "$@([%a %b] @) | %a | %b"},
		{",$~(1 [@ud @t])", ast.KetLus, "$~(1 [@ud @t]) | @t | @ud | [@ud @t]"},
		{",[@ud @t]", ast.BarCol, "[@ud @t]"},
		{",[@ud @t]", ast.ZapPat, "@t | @ud"},
		{";~(glue one two three)", ast.CenTis, ";~(glue one two three) | one | two"},
	} {
		if got := placesOf(c.text, c.op); got != c.want {
			t.Errorf("%s\n got %s\nwant %s", c.text, got, c.want)
		}
	}
}

func TestBorrowedFacesAreMarked(t *testing.T) {
	for text, want := range map[string]bool{"=/(=mold 1 2)": true, "=/(name 1 2)": false, "=/(name=mold 1 2)": false, `"a"`: false} {
		isBorrowed := false
		walk(parse(text), func(n *ast.Node) { isBorrowed = isBorrowed || n.Op == ast.Face && n.Num == ast.FaceBorrowed })
		if isBorrowed != want {
			t.Errorf("%s: borrowed is %v", text, isBorrowed)
		}
	}
}

func TestMoldBodiesAreRecognised(t *testing.T) {
	for text, want := range map[string]bool{
		",@":                       true,
		",[a=@ b=?]":               true,
		"|:(1 2)":                  false,
		"|:(1 =+(2 =+(=(3 4) 5)))": false,
	} {
		isMold := false
		walk(parse(text), func(n *ast.Node) { isMold = isMold || n.Op == ast.BarDot && expand.IsMoldBody(n.Kids[0]) })
		if isMold != want {
			t.Errorf("%s: a mold is %v", text, isMold)
		}
	}
}

func TestAsWing(t *testing.T) {
	for text, want := range map[string]bool{"a.b": true, "+6": true, "!:(a)": true, "a(b 1)": false, "a:b": false, "1": false} {
		if _, got := expand.AsWing(parse(text)); got != want {
			t.Errorf("%s: a wing is %v", text, got)
		}
	}
}

func TestArmsOfADoorStandForTheWrittenOnes(t *testing.T) {
	door := parse("|_  @  +*  this  .  ++  a  1  ++  b  2  --")
	core := expand.Step(dialect.Newest, door).Last().Core
	for i, member := range core.Arms {
		if got := expand.WrittenArm(member.Arm); got != door.Core.Arms[i].Arm {
			t.Errorf("arm %d stands for %v", i, got)
		}
	}
	if got := expand.WrittenArm(expand.Step(dialect.Newest, parse("|.(1)")).Core.Arms[0].Arm); got != nil {
		t.Errorf("the arm of a trap stands for %v", got)
	}
}
