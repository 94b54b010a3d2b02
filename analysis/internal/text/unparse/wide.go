package unparse

import (
	"bytes"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// wide writes an expression or a spec on the present line.
func (w *writer) wide(n *ast.Node) {
	if !w.enter() {
		return
	}
	defer w.leave()
	n = w.spell(n)
	switch standing := w.standingOf(n); {
	case n == w.mustBeTall && hasTallForm(n), n.Core != nil:
		w.fail(ErrNoWideForm)
	case standing == anywhere:
		span, _ := w.spanOf(n)
		w.copy(span)
	case standing == inTallForm && w.keepsTallForms:
		w.fail(ErrNoWideForm)
	case w.onlyIrregular(n):
	case n != w.root && n.Form != ast.Tall && n.Form != ast.Wide && w.shorthand(n):
	default:
		w.wideRune(n)
	}
}

func (w *writer) wideRune(n *ast.Node) {
	shape := w.shapeOf(n)
	if shape.glyphs == "" {
		w.fail(ErrBroken)
		return
	}
	w.write(shape.glyphs, "(")
	separator := ""
	each := func(parts []part) {
		for _, p := range parts {
			w.write(separator)
			w.widePart(p)
			separator = " "
		}
	}
	each(shape.fixed)
	for i, item := range shape.items {
		if i > 0 && len(item) > 1 {
			separator = w.comma()
		}
		each(item)
	}
	each(shape.after)
	w.write(")")
}

// comma returns the separator between pairs. It cannot follow !!, since !!, reads as the wing , negated twice.
func (w *writer) comma() string {
	if bytes.HasSuffix(w.out, []byte("!!")) {
		w.fail(ErrNoWideForm)
	}
	return ", "
}

func (w *writer) enclosed(open string, kids []*ast.Node, shut string) {
	w.write(open)
	for i, kid := range kids {
		if i > 0 {
			w.write(" ")
		}
		w.wide(kid)
		if w.err != nil {
			return
		}
	}
	w.write(shut)
}

// onlyIrregular writes a node for which no rune will do, and otherwise reports false.
func (w *writer) onlyIrregular(n *ast.Node) bool {
	switch n.Op {
	case ast.Text:
		w.write(n.Name)
	case ast.Wing, ast.Name:
		w.write(wing(n.Wing...))
	case ast.Axis:
		w.write(wing(ast.Limb{Kind: ast.ByAxis, Axis: n.Value}))
	case ast.Base, ast.SpecBase, ast.Bust:
		w.write(base(n))
	case ast.Sand:
		w.atom(n.Name, n.Value)
	case ast.Rock:
		w.rock(n)
	case ast.Leaf:
		w.constant("$", n.Name, n.Value)
	case ast.SpecLeaf:
		w.constant("%", n.Name, n.Value)
	case ast.SpecLoop:
		w.write("/", nameOrBuc(n.Name))
	case ast.SpecLike:
		w.wings(n.Kids)
	case ast.Knit:
		w.tape(n.Kids)
	case ast.Tell:
		w.enclosed("<", n.Kids, ">")
	case ast.Yell:
		w.enclosed(">", n.Kids, "<")
	case ast.ZapZap:
		w.write("!!")
	case ast.Xray, ast.MicTis:
		w.wide(expand.Step(w.speller.dialect, n))
	default:
		return w.lacksRuneForm(n)
	}
	return true
}

func (w *writer) rock(n *ast.Node) {
	switch {
	case n.Name == "n" && n.Form == ast.Implied:
		w.write("~")
	case n.Name == "" && n.Form == ast.Implied:
		w.bare(n.Value)
	default:
		w.constant("%", n.Name, n.Value)
	}
}

// lacksRuneForm writes a node whose rune cannot take this number of children, and otherwise reports false.
func (w *writer) lacksRuneForm(n *ast.Node) bool {
	switch count := len(n.Kids); {
	case isAuraCast(n):
		w.write("`@", n.Kids[0].Name, "`")
		w.wide(n.Kids[1].Kids[1])
	case n.Op == ast.CenTis && count == 1:
		w.wide(n.Kids[0])
	case (n.Op == ast.CenCol || n.Op == ast.SpecMake) && count == 1:
		w.enclosed("(", n.Kids, ")")
	case n.Op == ast.MicCol && count == 1:
		w.enclosed(":(", n.Kids, ")")
	case n.Op == ast.CenSig && count > 3:
		w.enclosed("~(", n.Kids, ")")
	case n.Op == ast.ColSig && count == 0:
		w.write("~")
	default:
		return false
	}
	return true
}

// isAuraCast reports whether n is how the parser reads `@aura`value.
func isAuraCast(n *ast.Node) bool {
	isExample := func(n *ast.Node) bool { return n.Op == ast.Sand && n.Form == ast.Implied && n.Value.IsZero() }
	return n.Op == ast.KetLus && n.Form == ast.Irregular && isExample(n.Kids[0]) && n.Kids[1].Op == ast.KetLus &&
		isExample(n.Kids[1].Kids[0]) && n.Kids[1].Kids[0].Name == ""
}

// shorthand writes the irregular form of a rune whose regular form is seldom seen, and otherwise reports false.
func (w *writer) shorthand(n *ast.Node) bool {
	switch n.Op {
	case ast.Cell:
		w.tuple(n)
	case ast.ColTar, ast.BucCol:
		w.enclosed("[", n.Kids, "]")
	case ast.CenCol, ast.SpecMake:
		w.enclosed("(", n.Kids, ")")
	case ast.DotTis:
		w.enclosed("=(", n.Kids, ")")
	case ast.KetTar:
		w.enclosed("*", n.Kids, "")
	case ast.KetCol, ast.BucMic:
		w.enclosed(",", n.Kids, "")
	case ast.BucCab:
		w.enclosed("_", n.Kids, "")
	case ast.KetTis, ast.BucTis:
		if face := n.Kids[0]; face.Op != ast.SkinTerm || face.Name == "" || n.Form == ast.Implied && w.startsWithEquals(n.Kids[1]) {
			return false
		}
		w.enclosed(n.Kids[0].Name+"=", n.Kids[1:], "")
	default:
		return false
	}
	return true
}

// startsWithEquals reports whether n is an = rune, after which name= would be hard to read.
func (w *writer) startsWithEquals(n *ast.Node) bool {
	n = w.spell(n)
	return n.Form != ast.Irregular && strings.HasPrefix(n.Op.Glyphs(), "=")
}

// tuple writes cells nested to the right within one pair of brackets.
func (w *writer) tuple(n *ast.Node) {
	w.write("[")
	for ok := true; ok && w.err == nil; ok = n.Op == ast.Cell && n.Form == ast.Implied {
		w.wide(n.Kids[0])
		w.write(" ")
		n = w.spell(n.Kids[1])
	}
	w.wide(n)
	w.write("]")
}

func (w *writer) wings(wings []*ast.Node) {
	for i, n := range wings {
		if i > 0 {
			w.write(":")
		}
		w.wide(n)
	}
}

// pattern writes a skin as the expression that the parser reads as that skin.
func (w *writer) pattern(skin *ast.Node) {
	if !w.enter() {
		return
	}
	defer w.leave()
	switch skin.Op {
	case ast.SkinTerm:
		w.write(nameOrBuc(skin.Name))
	case ast.SkinBase:
		w.write(base(skin))
	case ast.SkinLeaf:
		if skin.Name == "n" {
			w.write("~")
		} else {
			w.constant("%", skin.Name, skin.Value)
		}
	case ast.SkinCell:
		for w.write("["); skin.Op == ast.SkinCell; skin = skin.Kids[1] {
			w.pattern(skin.Kids[0])
			w.write(" ")
		}
		w.pattern(skin)
		w.write("]")
	case ast.SkinName:
		w.write(nameOrBuc(skin.Name), "=")
		w.pattern(skin.Kids[0])
	case ast.SkinOver:
		w.enclosed("=>(", skin.Kids[:1], " ")
		w.pattern(skin.Kids[1])
		w.write(")")
	case ast.SkinSpec:
		w.enclosed("*", skin.Kids[:1], "")
	case ast.SkinWash:
		w.write(",")
		for range skin.Num - 1 {
			w.write(".,")
		}
	default:
		w.fail(ErrBroken)
	}
}

// binding writes a skin as =/ and its kin take it.
func (w *writer) binding(skin *ast.Node) {
	switch skin.Op {
	case ast.SkinTerm:
		w.write(skin.Name)
	case ast.SkinName:
		if skin.Form != ast.Implied {
			w.write(skin.Name)
		}
		w.write("=")
		w.binding(skin.Kids[0])
	case ast.SkinSpec:
		w.wide(skin.Kids[0])
	default:
		w.fail(ErrBroken)
	}
}
