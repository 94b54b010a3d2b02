// Package reify turns trees and types into the nouns that running Hoon knows them as, for !, and !>.
package reify

import (
	"slices"
	"strings"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Syntax converts trees to the kernel's +$ hoon. It is safe for concurrent use.
type Syntax struct {
	Dialect dialect.Dialect
	// Spot gives a node's place. If it is nil, traced nodes are not marked.
	Spot func(*ast.Node) noun.Noun

	// IsDocumented, if not nil, reports whether a doc comment puts a hint on the product of an arm with this body.
	IsDocumented func(body *ast.Node) bool

	// bodies holds the nouns of arm bodies, so that a type shares them with the code around.
	bodies sync.Map
	// leaves holds, by mug, the nouns of nodes with no children. Most are wings that are written many times.
	leaves sync.Map
}

var (
	null = noun.Uint(0)

	// docNote stands for any doc comment. Its words make no difference to how a value prints.
	docNote = noun.Tuple(noun.Cord("help"), null, null, null)

	// glyphTags spells each glyph as it is in a rune's four-letter tag.
	glyphTags = strings.NewReplacer("|", "br", "$", "bc", "_", "cb", "%", "cn", ":", "cl", ".", "dt", "-", "hp", "^", "kt",
		"~", "sg", "*", "tr", "=", "ts", "@", "pt", "?", "wt", "+", "ls", "&", "pm", "/", "fs", "<", "gl", ">", "gr",
		";", "mc", ",", "cm", "#", "hx", "!", "zp")

	tags = func() (tags [ast.OpCount]noun.Noun) {
		for op := range ast.OpCount {
			tags[op] = noun.Cord(glyphTags.Replace(op.Glyphs()))
		}
		for op, tag := range map[ast.Op]string{
			ast.Base: "base", ast.Bust: "bust", ast.Leaf: "leaf", ast.Rock: "rock", ast.Sand: "sand", ast.Wing: "wing",
			ast.Name: "limb", ast.Knit: "knit", ast.Tell: "tell", ast.Yell: "yell", ast.Xray: "xray", ast.Fits: "fits",
			ast.Lost: "lost", ast.Note: "note", ast.Face: "tune", ast.Alias: "tune", ast.Matches: "wthx", ast.Refusal: "eror",
			ast.SpecBase: "base", ast.SpecLeaf: "leaf", ast.SpecLike: "like", ast.SpecLoop: "loop", ast.SpecMake: "make",
			ast.SpecName: "name", ast.SpecOver: "over", ast.SkinBase: "base", ast.SkinCell: "cell", ast.SkinLeaf: "leaf",
			ast.SkinName: "name", ast.SkinOver: "over", ast.SkinSpec: "spec", ast.SkinWash: "wash", ast.Hole: "zpzp",
		} {
			tags[op] = noun.Cord(tag)
		}
		return tags
	}()
)

// layouts gives the fields of each op that is not just its children in order. One letter is one field:
//
//	n  the next child          w  the next child, as a wing     b  the next child, as an arm's body
//	N  the remaining children  W  likewise, as wings            c  the remaining children, in pairs
//	e  pairs of wing and value, up to any last child            t  the node's Name
//	v  the node's Value        #  the node's Num                k  the node's base type
//	0  null                    A  the core's arms               l  the node's wing
var layouts = [ast.OpCount]string{
	ast.Base: "k", ast.Bust: "k", ast.SpecBase: "k", ast.SkinBase: "k", ast.Wing: "l", ast.Hole: "0", ast.ZapZap: "0",
	ast.Leaf: "tv", ast.Rock: "tv", ast.Sand: "tv", ast.SpecLeaf: "tv", ast.SkinLeaf: "tv", ast.Axis: "v",
	ast.Face: "t", ast.SpecLoop: "t", ast.SpecName: "tn", ast.SkinName: "tn", ast.SkinWash: "#",
	ast.SpecLike: "wW", ast.SpecMake: "nN", ast.SpecOver: "wn", ast.SkinOver: "wn",
	ast.Tell: "N", ast.Yell: "N", ast.BucCol: "N", ast.BucCen: "N", ast.BucWut: "N", ast.ColSig: "N", ast.ColTar: "N",
	ast.TisSig: "N", ast.WutBar: "N", ast.WutPam: "N", ast.MicTis: "N",
	ast.BarCen: "0A", ast.BarPat: "0A", ast.BarKet: "bA", ast.BarCab: "ncA", ast.BarDot: "b", ast.BarHep: "b",
	ast.BarCol: "nb", ast.BarSig: "nb", ast.BarTar: "nb", ast.BarTis: "nb",
	ast.CenCab: "we", ast.CenTis: "we", ast.CenTar: "wne", ast.CenCol: "nN", ast.CenSig: "wnN", ast.MicCol: "nN", ast.MicSig: "nN",
	ast.SigLus: "#n", ast.SigPam: "#nn", ast.SigWut: "#nnn",
	ast.TisCol: "en", ast.TisDot: "wnn", ast.TisWut: "wnnn", ast.TisKet: "nwnn",
	ast.WutHep: "wc", ast.WutLus: "wnc", ast.WutKet: "wnn", ast.WutPat: "wnn", ast.WutSig: "wnn",
	ast.WutTis: "nw", ast.WutHax: "nw", ast.Fits: "nw", ast.Matches: "nw",
}

// Node returns the noun of an expression, a spec, a skin or a part of one.
func (s *Syntax) Node(n *ast.Node) noun.Noun {
	result := s.bare(n)
	if len(n.Kids) == 0 && n.Core == nil {
		result = s.shared(result)
	}
	if n.Traced && s.Spot != nil {
		return noun.Tuple(noun.Cord("dbug"), s.Spot(n), result)
	}
	return result
}

func (s *Syntax) shared(leaf noun.Noun) noun.Noun {
	known, ok := s.leaves.Load(leaf.Mug())
	if !ok {
		s.leaves.Store(leaf.Mug(), leaf)
	} else if noun.Equal(known.(noun.Noun), leaf) {
		return known.(noun.Noun)
	}
	return leaf
}

func (s *Syntax) body(n *ast.Node) noun.Noun {
	known, ok := s.bodies.Load(n)
	if !ok {
		result := s.Node(n)
		if s.IsDocumented != nil && s.IsDocumented(n) {
			result = noun.Tuple(tags[ast.Note], docNote, result)
		}
		known, _ = s.bodies.LoadOrStore(n, result)
	}
	return known.(noun.Noun)
}

func (s *Syntax) bare(n *ast.Node) noun.Noun {
	if pinned := expand.PinTested(n); pinned != nil {
		return s.bare(pinned)
	}
	if result, ok := s.irregular(n); ok {
		return result
	}
	layout, kids := layouts[n.Op], n.Kids
	if layout == "" {
		layout = "nnnn"[:len(kids)]
	}
	var buffer [5]noun.Noun
	fields := append(buffer[:0], tags[n.Op])
	for _, letter := range layout {
		var field noun.Noun
		switch letter {
		case 'n':
			field, kids = s.Node(kids[0]), kids[1:]
		case 'b':
			field, kids = s.body(kids[0]), kids[1:]
		case 'w':
			field, kids = wing(kids[0]), kids[1:]
		case 'N':
			field = list(kids, s.Node)
		case 'W':
			field = list(kids, wing)
		case 'c':
			field = s.pairs(kids, s.Node)
		case 'e':
			field, kids = s.pairs(kids, wing), kids[len(kids)&^1:]
		case 't':
			field = noun.Cord(n.Name)
		case 'v':
			field = n.Value
		case '#':
			field = noun.Uint(uint64(n.Num))
		case 'k':
			field = base(n)
		case 'l':
			field = wing(n)
		case 'A':
			field = s.Arms(types.DefOf(&ast.Node{Op: ast.BarCen, Core: &ast.Core{Arms: n.Core.Arms, Chapters: n.Core.Chapters}}))
		}
		fields = append(fields, field)
	}
	return noun.Tuple(fields...)
}

// irregular converts the nodes that no layout describes.
func (s *Syntax) irregular(n *ast.Node) (noun.Noun, bool) {
	tag, kid := tags[n.Op], func(i int) noun.Noun { return s.Node(n.Kids[i]) }
	var result noun.Noun
	switch n.Op {
	case ast.Term, ast.SkinTerm:
		result = noun.Cord(n.Name)
	case ast.Data:
		result = n.Value
	case ast.List:
		result = list(n.Kids, s.Node)
	case ast.Cell:
		result = noun.Cons(kid(0), kid(1))
	case ast.Name:
		result = noun.Cons(tag, noun.Cord(n.Wing[0].Name))
	case ast.ZapCol, ast.ZapDot:
		result = kid(0)
	case ast.Example:
		result = s.Node(expand.Step(s.Dialect, n))
	case ast.Trust:
		result = noun.Tuple(tags[ast.KetLus], kid(0), kid(1))
	case ast.Refusal:
		result = noun.Cons(tag, noun.Tape(n.Value.Text()))
	case ast.Note:
		result = noun.Tuple(tag, note(n), kid(0))
	case ast.Alias:
		result = noun.Cons(tag, s.alias(n))
	case ast.Chars:
		result = kid(0)
		for _, char := range slices.Backward([]byte(n.Name)) {
			result = noun.Cons(noun.Tuple(tags[ast.Sand], noun.Cord("tD"), noun.Uint(uint64(char))), result)
		}
	case ast.Knit:
		result = noun.Cons(tag, s.text(n.Kids))
	case ast.Element:
		result = noun.Cons(noun.Cons(n.Value, kid(0)), kid(1))
	case ast.Attribute:
		result = noun.Cons(n.Value, s.text(n.Kids))
	case ast.Splice:
		result = noun.Cons(noun.Cord([...]string{"tape", "manx", "marl", "call"}[n.Num]), kid(0))
	case ast.SigGar, ast.SigGal:
		hint := kid(0)
		if len(n.Kids) == 3 {
			hint = noun.Cons(hint, kid(1))
		}
		result = noun.Tuple(tag, hint, s.Node(n.Last()))
	case ast.SigCen:
		result = noun.Tuple(tag, kid(0), kid(1), s.pairs(n.Kids[2].Kids, s.Node), kid(3))
	case ast.TisTar:
		var spec noun.Noun
		if len(n.Kids) == 4 {
			spec = noun.Cons(null, kid(1))
		}
		result = noun.Tuple(tag, noun.Cons(kid(0), spec), kid(len(n.Kids)-2), s.Node(n.Last()))
	case ast.BarBuc:
		spec := kid(1)
		if mold := expand.Step(s.Dialect, n); s.IsDocumented != nil && mold.Op == ast.BarTar && s.IsDocumented(mold.Last()) {
			spec = noun.Tuple(noun.Cord("gist"), docNote, spec)
		}
		result = noun.Tuple(tag, kid(0), spec)
	case ast.ZapPat:
		result = noun.Tuple(tag, list(n.Kids[0].Kids, wing), kid(1), kid(2))
	default:
		return result, false
	}
	return result, true
}

func list(nodes []*ast.Node, convert func(*ast.Node) noun.Noun) noun.Noun {
	var result noun.Noun
	for _, n := range slices.Backward(nodes) {
		result = noun.Cons(convert(n), result)
	}
	return result
}

func (s *Syntax) pairs(nodes []*ast.Node, key func(*ast.Node) noun.Noun) noun.Noun {
	var result noun.Noun
	for i := len(nodes)&^1 - 2; i >= 0; i -= 2 {
		result = noun.Cons(noun.Cons(key(nodes[i]), s.Node(nodes[i+1])), result)
	}
	return result
}

// text converts the parts of a tape: each byte as itself, and each expression as a unit.
func (s *Syntax) text(parts []*ast.Node) noun.Noun {
	var result noun.Noun
	for _, part := range slices.Backward(parts) {
		if part.Op != ast.Text {
			result = noun.Cons(noun.Cons(null, s.Node(part)), result)
			continue
		}
		for _, char := range slices.Backward([]byte(part.Name)) {
			result = noun.Cons(noun.Uint(uint64(char)), result)
		}
	}
	return result
}

func wing(n *ast.Node) noun.Noun {
	var result noun.Noun
	for _, limb := range slices.Backward(n.Wing) {
		item := noun.Cord(limb.Name)
		switch {
		case limb.Kind == ast.ByAxis:
			item = noun.Cons(noun.Bool(true), limb.Axis)
		case limb.Kind == ast.Unface:
			item = noun.Tuple(noun.Bool(false), null, null)
		case limb.Skip > 0:
			item = noun.Tuple(noun.Bool(false), noun.Uint(uint64(limb.Skip)), null, item)
		}
		result = noun.Cons(item, result)
	}
	return result
}

func base(n *ast.Node) noun.Noun {
	if n.Num == ast.BaseAtom {
		return noun.Cons(noun.Cord("atom"), noun.Cord(n.Name))
	}
	return noun.Cord([...]string{"noun", "cell", "flag", "null", "void"}[n.Num])
}

func note(n *ast.Node) noun.Noun {
	switch n.Num {
	case types.LabelHint:
		return noun.Cons(noun.Cord("know"), noun.Cord(n.Name))
	case types.DocHint, types.TailHint:
		return docNote
	}
	return noun.Tuple(noun.Cord("made"), noun.Cord(n.Name), null)
}

func (s *Syntax) alias(n *ast.Node) noun.Noun {
	return noun.Cons(noun.Map(noun.Tuple(noun.Cord(n.Name), null, s.body(n.Kids[0]))), null)
}

// Arms returns a core's map of chapters, each a map of arms.
func (s *Syntax) Arms(def *types.Def) noun.Noun {
	return mapValues(def.Chapters(), func(indexes noun.Noun) noun.Noun {
		arms := mapValues(indexes, func(index noun.Noun) noun.Noun {
			i, _ := index.Uint64()
			return s.body(def.Arm(int(i)).Body)
		})
		if s.Dialect.DocumentsChapters() {
			return noun.Cons(null, arms)
		}
		return arms
	})
}

func mapValues(tree noun.Noun, convert func(noun.Noun) noun.Noun) noun.Noun {
	if tree.IsAtom() {
		return tree
	}
	entry, branches := tree.Head(), tree.Tail()
	return noun.Tuple(noun.Cons(entry.Head(), convert(entry.Tail())), mapValues(branches.Head(), convert), mapValues(branches.Tail(), convert))
}
