package unparse

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const (
	gap = "  "
	// mostArms is how many arms of a core an abbreviation shows.
	mostArms = 3
)

// bindingRunes put all but their last child on the first line. Other runes step back two columns for each child.
var bindingRunes = []ast.Op{ast.TisFas, ast.TisDot, ast.TisWut, ast.TisKet, ast.TisTar, ast.MicGal, ast.SigCen}

// node writes an expression or a spec where tall form is allowed.
func (w *writer) node(n *ast.Node) {
	if !w.enter() {
		return
	}
	defer w.leave()
	n = w.spell(n)
	switch {
	case w.standingOf(n) != nowhere:
		span, _ := w.spanOf(n)
		w.copy(span)
	case w.fitsWide(func() { w.wide(n) }):
	case hasTallForm(n):
		w.tallRune(n)
	case w.within(w.limit, func() { w.wide(n) }):
	case n.Op.IsExpression() && !expand.IsPrimitive(n.Op) && n.Op != ast.Knit:
		// A form with no tall shape, around a child with no wide one.
		w.node(expand.Step(w.speller.dialect, n))
	default:
		w.wide(n)
	}
}

// fitsWide is fits for a wide form that is a matter of choice, and so leaves the user's tall forms alone.
func (w *writer) fitsWide(write func()) bool {
	outer := w.keepsTallForms
	w.keepsTallForms = true
	defer func() { w.keepsTallForms = outer }()
	return w.fits(write)
}

func (w *writer) tallRune(n *ast.Node) {
	s, indent := w.shapeOf(n), w.column()
	if s.glyphs == "" {
		w.fail(ErrBroken)
		return
	}
	w.write(s.glyphs)
	switch {
	case n.Core != nil:
		w.core(n, s, indent)
	case len(s.items) > 0:
		w.list(s, indent)
	case slices.Contains(bindingRunes, n.Op):
		w.line(s.fixed[:len(s.fixed)-1], indent+2)
		w.newline(indent)
		w.tallPart(s.fixed[len(s.fixed)-1])
	default:
		w.backstep(n, s.fixed, indent)
	}
}

func (w *writer) backstep(n *ast.Node, parts []part, indent int) {
	if n.Num > 0 {
		w.write(gap, parts[0].text)
		parts = parts[1:]
	}
	if len(parts) == 4 {
		w.write(gap)
	}
	// The body of a rune with one child, such as |-, goes below it unless it is short.
	if len(parts) == 1 && !w.fitsWide(func() { w.write(gap); w.widePart(parts[0]) }) {
		w.newline(indent)
		w.tallPart(parts[0])
	}
	for i := 0; i < len(parts) && len(parts) > 1; i++ {
		if i == 0 {
			w.write(gap)
		} else {
			w.newline(indent + 2*(len(parts)-1-i))
		}
		w.tallPart(parts[i])
	}
}

// line continues the present line with parts, until one does not fit. That and the rest get a line each.
func (w *writer) line(parts []part, indent int) {
	for i, p := range parts {
		// Hooks are written one way in wide form and another in tall.
		if (p.role != asHooks || len(p.node.Kids) == 0) && w.fitsWide(func() { w.write(gap); w.widePart(p) }) {
			continue
		}
		if w.column() <= indent+2 {
			w.write(gap)
			w.tallPart(p)
			i++
		}
		for _, p := range parts[i:] {
			w.newline(indent)
			w.tallPart(p)
		}
		return
	}
}

func (w *writer) list(s shape, indent int) {
	w.line(s.fixed, indent+2)
	itemIndent := indent + 2
	if len(s.fixed) == 0 {
		itemIndent = indent + 4
	}
	for i, item := range s.items {
		if i == 0 && len(s.fixed) == 0 {
			w.write(gap)
		} else {
			w.newline(itemIndent)
		}
		w.item(item, itemIndent)
		if w.err != nil {
			return
		}
	}
	w.newline(indent + 2*len(s.after))
	w.write("==")
	for _, p := range s.after {
		w.newline(indent)
		w.tallPart(p)
	}
}

// item writes a child, or a pair of them: on one line if they fit, and otherwise with the second below.
func (w *writer) item(parts []part, indent int) {
	start := w.lineStart
	w.tallPart(parts[0])
	if len(parts) == 1 {
		return
	}
	isWide := start == w.lineStart && (parts[0].node == nil || w.standingOf(parts[0].node) != inTallForm)
	if !isWide || !w.fitsWide(func() { w.write(gap); w.widePart(parts[1]) }) {
		w.newline(indent + 2)
		w.tallPart(parts[1])
	}
}

func (w *writer) tallPart(p part) {
	indent := w.column()
	switch {
	case p.role == asCode, p.role == asTest && p.node.Op != ast.Tiki && p.node.Op != ast.KetTis:
		w.node(p.node)
	case p.role == asHooks && len(p.node.Kids) > 0:
		w.write("==")
		for pair := range slices.Chunk(p.node.Kids, 2) {
			w.newline(indent + 2)
			w.item([]part{{role: asWord, text: "%" + pair[0].Name}, {node: pair[len(pair)-1]}}, indent+2)
		}
		w.newline(indent)
		w.write("==")
	case p.role != asHint && (p.role != asTest || p.node.Op != ast.KetTis):
		w.widePart(p)
	case w.fitsWide(func() { w.widePart(p) }):
	case p.role == asTest:
		w.tallRune(p.node)
	default:
		w.write(p.text)
		w.newline(indent)
		w.node(p.node)
	}
}

func (w *writer) core(n *ast.Node, s shape, indent int) {
	for _, p := range s.fixed {
		w.write(gap)
		w.tallPart(p)
	}
	for i, alias := range s.items {
		w.newline(indent)
		if i == 0 {
			w.write("+*", gap)
		} else {
			w.write(gap, gap)
		}
		w.item(alias, indent+4)
	}
	chapter := int32(-2)
	for i, member := range n.Core.Arms {
		w.newline(indent)
		if w.Abbreviates && i == mostArms {
			w.write(ellipsis)
			break
		}
		if len(n.Core.Chapters) > 0 && member.Chapter != chapter {
			chapter = member.Chapter
			w.write("+|  %", chapterName(n.Core, chapter))
			w.newline(indent)
		}
		w.arm(member.Arm, indent)
	}
	w.newline(indent)
	w.write("--")
}

// chapterName makes up a name for the chapter of a |^'s own arm, since a core with chapters has no arm outside them.
func chapterName(core *ast.Core, index int32) string {
	if index >= 0 {
		return core.Chapters[index].Name
	}
	name := "body"
	for slices.ContainsFunc(core.Chapters, func(c ast.Chapter) bool { return c.Name == name }) {
		name += "-a"
	}
	return name
}

func (w *writer) arm(arm *ast.Arm, indent int) {
	if span, ok := w.armSpan(arm); ok {
		w.copy(span)
		return
	}
	marker, body := "++", arm.Body
	if body.Op == ast.KetCol && body.Kids[0].Op == ast.SpecName && arm.IsMold {
		marker, body = "+$", body.Kids[0]
	}
	w.item([]part{{role: asWord, text: marker + gap + nameOrBuc(arm.Name)}, {node: body}}, indent)
}
