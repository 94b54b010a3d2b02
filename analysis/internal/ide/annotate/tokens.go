// Package annotate marks up a file with what the checker knows: semantic tokens and inlay hints.
package annotate

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Class is the sort of thing that a token is.
type Class uint8

const (
	Rune Class = iota
	Arm
	Face
	Mold
	Aura
	// Constant is a %term, a flag or ~.
	Constant
	Number
	String
	Comment
	// Namespace is an import or a chapter.
	Namespace
)

// Token is a run of text on one line.
type Token struct {
	Span                      ast.Span
	Class                     Class
	IsDefinition, IsInLibrary bool
}

// tokenizer gathers tokens. Where two overlap, the one that starts first or else was added first stands.
type tokenizer struct {
	*browse.File
	tokens []Token
	// molds holds the starts of the limbs that stand where a spec names a mold.
	molds map[int32]bool
}

// Tokens returns, in order, the tokens that touch a span.
func Tokens(f *browse.File, within ast.Span) []Token {
	tokens, _ := tokensOf(f, f.Overlapping(within))
	return slices.DeleteFunc(tokens, func(token Token) bool {
		return token.Span.End < within.Start || token.Span.Start > within.End
	})
}

// tokensOf returns, in order, the tokens of some arms and of the code outside all arms. It reports false if the checker
// was cut short.
func tokensOf(f *browse.File, wants func(*ast.Arm, ast.Span) bool) (tokens []Token, isWhole bool) {
	t := &tokenizer{File: f, molds: map[int32]bool{}}
	t.addImports()
	f.Tree.Arms(func(arm *ast.Arm, start int32) {
		if arm == f.Tree.Root || wants(arm, ast.Span{Start: start, End: start + arm.Length}) {
			t.addArm(arm, start)
		}
	})
	for _, comment := range browse.Comments(f.Tree) {
		t.add(comment, Comment)
	}
	endless := endlessArms(f)
	survey := f.Survey(func(arm *ast.Arm, span ast.Span) bool { return wants(arm, span) && !endless[arm] })
	t.addNames(survey)

	slices.SortStableFunc(t.tokens, func(a, b Token) int { return byStart(a.Span, b.Span) })
	var done int32
	return slices.DeleteFunc(t.tokens, func(token Token) bool {
		if token.Span.Start < done {
			return true
		}
		done = token.Span.End
		return false
	}), survey.IsWhole
}

// endlessArms returns those whose check, if there has been one, passed a limit. One of them would end the survey, and
// leave the names in all later arms with no colour.
func endlessArms(f *browse.File) map[*ast.Arm]bool {
	endless := map[*ast.Arm]bool{}
	for _, fault := range f.Plan.Faults(f.Plan.Root) {
		if fault.Code == codes.Limit {
			endless[fault.Node.Owner] = true
		}
	}
	return endless
}

func byStart(a, b ast.Span) int { return cmp.Compare(a.Start, b.Start) }

// add makes a token of each line of a span.
func (t *tokenizer) add(span ast.Span, class Class) {
	for line := range strings.Lines(t.Text(span)) {
		if size := int32(len(strings.TrimSuffix(line, "\n"))); size > 0 {
			t.tokens = append(t.tokens, Token{Span: ast.Span{Start: span.Start, End: span.Start + size}, Class: class})
		}
		span.Start += int32(len(line))
	}
}

func (t *tokenizer) define(span ast.Span, class Class) {
	if span.Start < span.End {
		t.tokens = append(t.tokens, Token{Span: span, Class: class, IsDefinition: true})
	}
}

// addGlyphs adds a rune if it is at an offset.
func (t *tokenizer) addGlyphs(start int32, glyphs ...string) {
	for _, wanted := range glyphs {
		if start >= 0 && strings.HasPrefix(t.Source.Text[start:], wanted) {
			t.add(ast.Span{Start: start, End: start + 2}, Rune)
		}
	}
}

func (t *tokenizer) addImports() {
	for _, item := range t.Tree.Imports {
		t.add(item.Rune, Rune)
		if item.Face != "" {
			t.define(item.FaceSpan, Namespace)
		}
		if item.Kind != ast.ImportKelvin {
			t.add(item.TargetSpan, Namespace)
		}
	}
}

func classOfArm(arm *ast.Arm) Class {
	if arm != nil && browse.ShapeOf(arm) == browse.Mold {
		return Mold
	}
	return Arm
}

func (t *tokenizer) addArm(arm *ast.Arm, start int32) {
	if arm != t.Tree.Root {
		t.addGlyphs(start, "++", "+$")
		t.define(arm.NameSpan.Shift(start), classOfArm(arm))
	}
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		span := n.Span.Shift(start)
		if (n.Form == ast.Tall || n.Form == ast.Wide) && span.End-span.Start >= 2 && (n.Op.Glyphs() != "" || n.Op == ast.SpecMake) {
			t.add(ast.Span{Start: span.Start, End: span.Start + 2}, Rune)
			if n.Form == ast.Tall && (len(n.Kids) == 0 || n.Last().Span.End < n.Span.End) {
				t.addGlyphs(span.End-2, "==", "--")
			}
		}
		if n.Core != nil {
			t.addHeadings(n, start)
		}
		if mold := moldOf(n); mold != nil {
			t.molds[start+mold.Wing[0].Span.Start+mold.Wing[0].Skip] = true
		}
		if n.Form != ast.Implied {
			t.addLiteral(n, span)
		}
		return true
	})
}

// moldOf returns the wing by which a spec names a mold or a mold builder, or nil.
func moldOf(n *ast.Node) *ast.Node {
	if (n.Op == ast.SpecLike || n.Op == ast.SpecMake) && len(n.Kids) > 0 && n.Kids[0].Op == ast.Wing {
		return n.Kids[0]
	}
	return nil
}

func (t *tokenizer) addHeadings(core *ast.Node, start int32) {
	markerBefore := func(offset int32, marker string) {
		t.addGlyphs(int32(len(strings.TrimRight(t.Source.Text[:offset], " %\n")))-2, marker)
	}
	for _, chapter := range core.Core.Chapters {
		markerBefore(start+chapter.Span.Start, "+|")
		t.define(chapter.Span.Shift(start), Namespace)
	}
	if core.Op == ast.BarCab && len(core.Kids) > 1 {
		markerBefore(start+core.Kids[1].Span.Start, "+*")
	}
}

func (t *tokenizer) addLiteral(n *ast.Node, span ast.Span) {
	switch n.Op {
	case ast.Base, ast.SpecBase, ast.SkinBase:
		class := Mold
		if n.Num == ast.BaseAtom {
			class = Aura
		} else if n.Num == ast.BaseNull {
			class = Constant
		}
		t.add(span, class)
	case ast.Rock, ast.Leaf, ast.SpecLeaf, ast.SkinLeaf, ast.Bust, ast.Data:
		if !strings.Contains(t.Text(span), "\n") {
			t.add(span, Constant)
		}
	case ast.Sand:
		switch {
		case strings.HasPrefix(n.Name, "t"):
			t.add(span, String)
		case n.Name == "f" || n.Name == "n":
			t.add(span, Constant)
		default:
			t.add(span, Number)
		}
	case ast.Knit:
		t.addTape(n, span)
	}
}

// addTape adds all of a tape but what is interpolated.
func (t *tokenizer) addTape(n *ast.Node, span ast.Span) {
	if !strings.HasPrefix(t.Text(span), `"`) {
		return
	}
	for _, part := range n.Kids {
		if inner := t.SpanOf(part); part.Op != ast.Text && span.Start <= inner.Start && inner.End <= span.End {
			t.add(ast.Span{Start: span.Start, End: inner.Start}, String)
			span.Start = inner.End
		}
	}
	t.add(span, String)
}

func (t *tokenizer) addNames(survey *browse.Survey) {
	for _, use := range survey.Uses {
		if use.Limb.Kind != ast.ByName || !use.IsBound() && !t.molds[use.Span.Start] {
			continue
		}
		token := Token{Span: use.Span, Class: Face}
		d := t.Define(use.Limb.Name, use.Binding)
		switch {
		case t.molds[use.Span.Start]:
			token.Class = Mold
		case d != nil && d.Kind == browse.Arm:
			token.Class = classOfArm(d.Arm)
		case d != nil && d.Kind == browse.Import:
			token.Class = Namespace
		}
		token.IsInLibrary = d != nil && t.IsInLibrary(d)
		t.tokens = append(t.tokens, token)
	}
	for _, binder := range survey.Binders {
		if binder.Form == browse.Spelled {
			t.define(binder.Span, Face)
		}
	}
}
