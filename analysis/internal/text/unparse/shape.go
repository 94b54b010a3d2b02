package unparse

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/runes"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// role says how a part of a rune is written.
type role uint8

const (
	asCode    role = iota // an expression, a spec or a wing
	asWord                // text alone
	asPrefix              // text, and then any node in wide form, as in name=spec
	asHint                // %name.clue
	asBinding             // the skin of a =/
	asPattern             // the skin of a ^=
	asTest                // what a ? rune tests
	asWings               // a:b
	asHooks               // the list in a ~%
)

// part is what stands between two separators of a rune.
type part struct {
	role role
	text string
	node *ast.Node
}

// shape is a rune's parts: some fixed ones, any items that run to a ==, and any that follow those.
type shape struct {
	glyphs string
	fixed  []part
	items  [][]part
	after  []part
}

// lists gives, for each rune that ends in a list, how many children come first and how many make an item.
var lists = map[ast.Op]struct{ fixed, perItem int }{
	ast.BucCol: {0, 1}, ast.BucCen: {0, 1}, ast.BucWut: {0, 1}, ast.ColSig: {0, 1}, ast.ColTar: {0, 1},
	ast.WutBar: {0, 1}, ast.WutPam: {0, 1}, ast.TisSig: {0, 1}, ast.CenCol: {1, 1}, ast.SpecMake: {1, 1},
	ast.MicCol: {1, 1}, ast.MicSig: {1, 1}, ast.DotKet: {1, 1}, ast.CenCab: {1, 2}, ast.CenTis: {1, 2},
	ast.CenTar: {2, 2}, ast.WutHep: {1, 2}, ast.WutLus: {2, 2}, ast.TisCol: {0, 2}, ast.BarCab: {1, 2},
}

// runeOp returns the op of the rune that n is written with.
func runeOp(n *ast.Node) ast.Op {
	switch n.Op {
	case ast.Cell:
		return ast.ColHep
	case ast.SpecMake:
		return ast.CenCol
	}
	return n.Op
}

func hasTallForm(n *ast.Node) bool {
	switch n.Op {
	case ast.CenTis, ast.CenCol, ast.SpecMake, ast.MicCol:
		return len(n.Kids) > 1
	case ast.CenSig:
		return len(n.Kids) == 3
	case ast.MicTis:
		return false
	}
	return runes.ByOp(runeOp(n)) != nil && (len(n.Kids) > 0 || n.Core != nil) && !isAuraCast(n)
}

// shapeOf returns a shape with no glyphs if n is no rune, or lacks children.
func (w *writer) shapeOf(n *ast.Node) shape {
	if slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool { return kid.Op == ast.Hole }) || !hasTallForm(n) {
		return shape{}
	}
	s := shape{glyphs: runeOp(n).Glyphs(), fixed: partsOf(n)}
	if n.Op == ast.TisCol {
		s.fixed, s.after = s.fixed[:len(s.fixed)-1], s.fixed[len(s.fixed)-1:]
	}
	if list, ok := lists[n.Op]; ok && len(s.fixed) >= list.fixed {
		s.fixed, s.items = s.fixed[:list.fixed], slices.Collect(slices.Chunk(s.fixed[list.fixed:], list.perItem))
	}
	return s
}

func partsOf(n *ast.Node) []part {
	kids := n.Kids
	if n.Op == ast.DotKet && kids[1].Op == ast.ColTar && kids[1].Form == ast.Implied {
		kids = slices.Concat(kids[:1], kids[1].Kids)
	}
	parts := make([]part, len(kids))
	for i, kid := range kids {
		parts[i].node = kid
		if kid.Op == ast.Term {
			parts[i] = part{role: asWord, text: kid.Name}
		}
	}
	switch n.Op {
	case ast.TisFas, ast.TisMic, ast.TisKet, ast.BucTis:
		parts[0].role = asBinding
	case ast.KetTis:
		parts[0].role = asPattern
	case ast.WutHax:
		parts[0].role, parts[1].role = asPattern, asTest
	case ast.WutTis:
		parts[1].role = asTest
	case ast.WutHep, ast.WutLus, ast.WutKet, ast.WutPat, ast.WutSig:
		parts[0].role = asTest
	case ast.ZapPat:
		parts[0].role = asWings
	case ast.ZapWut:
		parts[0] = part{role: asWord, text: versions(kids[0].Value)}
	case ast.SigFas, ast.SigCen:
		parts[0] = (part{role: asWord, text: jetLabel(kids[0].Value)})
		if n.Op == ast.SigCen {
			parts[2].role = asHooks
		}
	case ast.SigBuc, ast.SigGal, ast.SigGar:
		parts[0].text = "%" + parts[0].text
		if len(kids) == 3 {
			return []part{{asHint, parts[0].text + ".", kids[1]}, parts[2]}
		}
	case ast.TisTar:
		if len(kids) == 4 {
			return []part{{asPrefix, kids[0].Name + "=", kids[1]}, parts[2], parts[3]}
		}
	case ast.BarBuc:
		var names []string
		for _, name := range kids[0].Kids {
			names = append(names, name.Name)
		}
		parts[0] = part{role: asWord, text: "[" + strings.Join(names, " ") + "]"}
	case ast.SigPam, ast.SigWut, ast.SigLus:
		mark := ">"
		if n.Op == ast.SigLus {
			mark = "="
		}
		if n.Num > 0 {
			return slices.Insert(parts, 0, part{role: asWord, text: strings.Repeat(mark, int(n.Num))})
		}
	}
	return parts
}

func (w *writer) widePart(p part) {
	w.write(p.text)
	switch p.role {
	case asCode, asPrefix, asHint:
		w.wide(p.node)
	case asBinding:
		w.binding(p.node)
	case asPattern:
		w.pattern(p.node)
	case asWings:
		w.wings(p.node.Kids)
	case asHooks:
		w.wideHooks(p.node.Kids)
	case asTest:
		w.wideTest(p.node)
	}
}

// wideTest avoids shorthand, since the parser would take the start of a=b or a(b c) for the whole.
func (w *writer) wideTest(n *ast.Node) {
	if n.Op == ast.Tiki {
		w.write(n.Name, "=")
		n = n.Kids[0]
	}
	root := w.root
	n = w.spell(n)
	if n.Op == ast.KetTis {
		w.root = n
	}
	w.wide(n)
	w.root = root
}

func (w *writer) wideHooks(hooks []*ast.Node) {
	if len(hooks) == 0 {
		w.write("~")
		return
	}
	separator := "("
	for pair := range slices.Chunk(hooks, 2) {
		if separator == "" {
			separator = w.comma()
		}
		w.enclosed(separator+"%"+pair[0].Name+" ", pair[1:], "")
		separator = ""
	}
	w.write(")")
}
