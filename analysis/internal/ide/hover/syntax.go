package hover

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/runes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/unparse"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The room that a hover gives to an expansion. The code of a mold says less, and gets less.
const (
	expansionWidth = 72
	expansionLines = 24
	moldLines      = 8
	expansionBytes = 4_000
)

// syntax describes the rune or irregular form whose own glyphs are under the cursor, if there is one.
func (h *hoverer) syntax() (ast.Span, bool) {
	n := h.formUnderCursor()
	if span, ok := h.chapter(n); ok {
		return span, h.rune(runes.ByGlyphs("+|"), nil)
	}
	if n == nil || n.Op == ast.Hole || n.Op == ast.Wing {
		return h.looseRune(n == nil || n.Op == ast.Hole)
	}
	span := h.SpanOf(n)
	text := h.Text(span)
	if glyphs := (ast.Span{Start: span.Start, End: span.Start + 2}); n.Form != ast.Irregular {
		isBracket := n.Form == ast.Wide && (h.offset == glyphs.End || h.offset == span.End-1)
		if !h.isOn(glyphs) && !isBracket && !h.isOnLabel() {
			return h.looseRune(false)
		}
		r := runes.ByGlyphs(text[:min(2, len(text))])
		if r == nil {
			r = runeOf(n)
		}
		return glyphs, h.rune(r, n)
	}
	if r := sailRune(n, text); r != nil {
		return span, h.rune(r, n)
	}
	if form := runes.FormOf(n, text); form != nil {
		h.form(form, n)
		return span, true
	}
	return span, !isBlank(h.Source.Text, h.offset) && h.rune(runeOf(n), n)
}

func runeOf(n *ast.Node) *runes.Rune {
	if n.Op == ast.Cell {
		return runes.ByOp(ast.ColHep)
	}
	return runes.ByOp(n.Op)
}

// chapter returns the label under the cursor, if it is that of a chapter of the core n.
func (h *hoverer) chapter(n *ast.Node) (ast.Span, bool) {
	if n == nil || n.Core == nil {
		return ast.Span{}, false
	}
	for _, chapter := range n.Core.Chapters {
		span := chapter.Span.Shift(h.SpanOf(n).Start - n.Span.Start)
		span.Start -= int32(len("%"))
		if h.isOn(span) {
			return span, true
		}
	}
	return ast.Span{}, false
}

// formUnderCursor returns the innermost written node under the cursor that means something on its own.
func (h *hoverer) formUnderCursor() (found *ast.Node) {
	for _, n := range h.spot.Path {
		span := h.SpanOf(n)
		isForm := n.Op.IsExpression() || n.Op.IsSpec() || n.Op == ast.Hole || n.Op == ast.Splice || n.Op == ast.Element
		switch {
		case n == n.Owner.Body && (n.Form == ast.Implied || !h.isOn(span)):
			found = nil
		case !h.isOn(span), !isForm, n.Form == ast.Implied && n.Op != ast.Hole:
		case found != nil && h.isPartOf(found, n):
		default:
			found = n
		}
	}
	return found
}

// isPartOf reports whether n is better explained as a piece of outer: a path's segment, or a tape's braces.
func (h *hoverer) isPartOf(outer, n *ast.Node) bool {
	inner, whole := h.Text(h.SpanOf(n)), h.Text(h.SpanOf(outer))
	switch {
	case n.Op == ast.Element:
		return outer.Op == ast.Xray && outer.Kids[0] == n
	case n.Op == ast.ColTar:
		return inner[0] == '{'
	case outer.Form != ast.Irregular:
		return false
	case outer.Op == ast.Cell:
		return n == outer.Kids[0] && n.Op == ast.Rock && inner[0] != '%'
	}
	isPiece := n.Op == ast.Sand || n.Op == ast.Rock || n.Op == ast.ColHep
	return isPiece && outer.Op == ast.ColSig && strings.IndexByte("/%#", whole[0]) >= 0
}

// isOnLabel reports whether the cursor is on a hint's name or the like, which its rune explains.
func (h *hoverer) isOnLabel() bool {
	n := h.spot.Node
	return n != nil && (n.Op == ast.Term || n.Op == ast.Data) && h.isOn(h.SpanOf(n))
}

func sailRune(n *ast.Node, text string) *runes.Rune {
	switch {
	case n.Op == ast.Splice:
		return runes.ByGlyphs(";" + "-+*%"[n.Num:n.Num+1])
	case n.Op == ast.Xray && strings.HasPrefix(text, ";>"):
		return runes.ByGlyphs(";>")
	}
	return nil
}

// looseRune describes a rune that has no node: a marker, an import's rune or, with isAny, one in broken code.
func (h *hoverer) looseRune(isAny bool) (ast.Span, bool) {
	text := h.Source.Text
	for start := h.offset; start >= max(0, h.offset-1); start-- {
		span := ast.Span{Start: start, End: start + 2}
		if int(span.End) > len(text) || !isBlank(text, start-1) && text[start-1] != '(' {
			continue
		}
		r := runes.ByGlyphs(h.Text(span))
		if r != nil && (isAny || r.Kind == runes.Marker) && (isBlank(text, span.End) || text[span.End] == '(') {
			return span, h.rune(r, nil)
		}
	}
	return ast.Span{}, false
}

// rune describes r, as it is used in n unless that is nil. It reports false if r is nil.
func (h *hoverer) rune(r *runes.Rune, n *ast.Node) bool {
	if r == nil {
		return false
	}
	heading := markdown.Code(r.Glyphs) + " **" + r.Name + "**"
	if n != nil && n.Form == ast.Irregular && !strings.HasPrefix(h.Text(h.SpanOf(n)), r.Glyphs) {
		heading += ", in irregular form"
	}
	h.add(heading)
	h.add(r.Summary)
	if n != nil {
		h.instance(n, true)
	}
	switch {
	case r.Tall == r.Glyphs:
	case r.Kind == runes.Expression || r.Kind == runes.Structure:
		h.add("Tall form:\n" + markdown.Hoon(r.Tall))
	default:
		h.add("Written as:\n" + markdown.Hoon(r.Tall))
	}
	wide := fact("Wide form", r.Wide)
	if wide == "" && r.Kind == runes.Expression && r.Tall != r.Glyphs {
		wide = "It has no wide form."
	}
	h.addLines(wide, shapes("Irregular", r.Irregular))
	return true
}

func shapes(label string, texts []string) string {
	if len(texts) == 0 {
		return ""
	}
	codes := make([]string, len(texts))
	for i, text := range texts {
		codes[i] = markdown.Code(text)
	}
	return label + ": " + strings.Join(codes, ", ")
}

func (h *hoverer) form(form *runes.Form, n *ast.Node) {
	if h.atom(form, n) {
		return
	}
	heading := "**" + form.Name + "**"
	if r := runeOf(n); r != nil {
		heading += ", an irregular form of " + markdown.Code(r.Glyphs) + " (" + r.Name + ")"
	}
	h.add(heading)
	h.add(form.Summary)
	isPlain := n.Op == ast.Base || n.Op == ast.SpecBase || n.Op == ast.Bust
	if !isPlain {
		h.instance(n, n.Op != ast.Knit && !n.Op.IsSpec())
		h.add(shapes("Written as", form.Shapes))
	}
}

// instance adds what is particular to one use of a rune or form: its type, its value and its expansion.
func (h *hoverer) instance(n *ast.Node, wantsExpansion bool) {
	span := h.SpanOf(n)
	switch n.Op {
	case ast.Splice:
		return
	case ast.Element:
		n = &ast.Node{Op: ast.Xray, Form: ast.Irregular, Owner: n.Owner, Span: n.Span, Kids: []*ast.Node{n}}
	}
	printer := unparse.Printer{File: h.Tree, Options: h.Options, Width: expansionWidth, MaxSize: expansionBytes, Abbreviates: true}
	expansion := printer.Expansion(n)
	nock, isPrimitive := nockOf[n.Op]
	isPrimitive = isPrimitive && expansion == nil && wantsExpansion

	s := h.show(h.typeOf(n))
	var computed Computed
	if _, isChecked := h.spot.Survey.Types[n]; isChecked && (s.hasValue || isPrimitive && n.Core == nil) {
		computed = h.computed(span)
	}
	if !s.hasValue || computed.Value == h.Text(span) {
		computed.Value = ""
	}
	h.addLines(fact("Type", s.name), fact("Structure", s.structure), fact("Value", computed.Value), regularForm(printer, n))

	switch {
	case isPrimitive:
		h.add("This rune is primitive: it expands no further. " + nock)
		if len(computed.Nock) <= nockWidth {
			h.add(fact("Nock here", computed.Nock))
		}
	case wantsExpansion && expansion != nil:
		h.expansion(printer, n, expansion)
	}
}

// regularForm spells out an irregular form that is short.
func regularForm(printer unparse.Printer, n *ast.Node) string {
	printer.MaxSize = 2 * expansionWidth
	if n.Form == ast.Irregular {
		if text, err := printer.Regular(n); err == nil {
			return fact("Regular form", text)
		}
	}
	return ""
}

func (h *hoverer) expansion(printer unparse.Printer, n, expansion *ast.Node) {
	write := printer.Text
	label := "Expands to:\n"
	lines := expansionLines
	if n.Op.IsSpec() {
		label, lines = "As a mold, it expands to:\n", moldLines
	} else if n.Form == ast.Tall {
		write = printer.Tall
	}
	text, err := write(expansion)
	if err == unparse.ErrTooLong {
		text += "…"
	} else if err != nil {
		return
	}
	h.add(label + markdown.Hoon(clip(text, lines)))
}

// typeOf returns the type of an expression, or the type that a spec describes. It may return nil.
func (h *hoverer) typeOf(n *ast.Node) (t *types.Type) {
	if typed, ok := h.spot.Survey.Types[n]; ok && n.Op.IsExpression() {
		return typed.Product
	}
	// The checker passes over what is only an example, and sees a spec only as the code made from it.
	if n.Op.IsSpec() {
		n = expand.SpecExample(n)
	}
	if n.Op.IsExpression() {
		h.Solve(func(c *check.Checker) { t = c.Infer(h.spot.Subject, n) })
	}
	return t
}
