package show

import (
	"slices"
	"strconv"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

var fixedNotations = map[shapeKind]string{
	anyNoun: "*", nothing: "#!", path: "/", typeValue: "#t", tape: `""`, cords: "*''", tapes: `*""`, elided: "…",
}

// notation returns the tank of a shape in the Dojo's notation for types (+dial), which is how cores and types print
// as values.
func (p Printer) notation(sh *shape, loops map[int]*shape, shown map[int]bool) noun.Noun {
	p.Enter()
	defer p.Leave()
	parts := func() []noun.Noun {
		// Last to first, because a loop is spelled out where it is first met in that order.
		tanks := make([]noun.Noun, len(sh.parts))
		for i, part := range slices.Backward(sh.parts) {
			tanks[i] = p.notation(part, loops, shown)
		}
		return tanks
	}
	switch sh.kind {
	case anyAtom:
		return noun.Cord("@" + sh.name)
	case constant:
		return noun.Cord("%" + literal.Render(sh.name, sh.value, p.Dialect.Kelvin))
	case tuple:
		return rose("[", "]", parts()...)
	case union:
		return rose("?(", ")", parts()...)
	case faced:
		return palm(sh.name, "=", parts()[0])
	case labelled:
		return noun.Cord("#" + sh.name)
	case list, tree, unit:
		return rose(sh.name+"(", ")", parts()...)
	case reference:
		number := strconv.Itoa(sh.loop)
		if shown[sh.loop] {
			return noun.Cord("#" + number)
		}
		shown[sh.loop] = true
		return palm("^#"+number, ".", p.notation(loops[sh.loop], loops, shown))
	case core:
		var layers []noun.Noun
		for ; sh.kind == core; sh = sh.parts[0] {
			layers = append(layers, noun.Cord(p.coreLabel(sh.core)))
		}
		return rose("<", ">", append(layers, p.notation(sh, loops, shown))...)
	}
	return noun.Cord(fixedNotations[sh.kind])
}

// coreLabel gives the count of arms, a mark for the variance, and three letters that stand for the code.
func (p Printer) coreLabel(t *types.Type) string {
	mug := p.CoreMug(t.Def())
	letters := []byte{".|&?"[t.Variance], 'a' + byte(mug%26), 'a' + byte(mug/26%26), 'a' + byte(mug/676%26)}
	return strconv.Itoa(t.Def().Len()) + string(letters)
}

// typeTank prints a type that is itself a value.
func (p Printer) typeTank(value noun.Noun) noun.Noun {
	t := p.dataType(value)
	if t == nil {
		return p.DescribeType(value)
	}
	s := newShaper(p)
	return p.notation(s.shape(t), s.loops, map[int]bool{})
}

// dataType reads the noun of a type that holds no code, and gives nil for any other noun.
func (p Printer) dataType(value noun.Noun) *types.Type {
	p.Enter()
	defer p.Leave()
	tag, rest, isCell := value.Split()
	if !isCell {
		return map[string]*types.Type{"noun": types.NounType, "void": types.VoidType}[value.Text()]
	}
	first, second, isPair := rest.Split()
	if !isPair || tag.IsCell() {
		return nil
	}
	switch tag.Text() {
	case "atom":
		if first.IsAtom() && second.IsZero() {
			return p.Atom(first.Text())
		} else if first.IsAtom() && second.IsCell() && second.Tail().IsAtom() {
			return p.ConstantAtom(first.Text(), second.Tail())
		}
	case "cell":
		if head, tail := p.dataType(first), p.dataType(second); head != nil && tail != nil {
			return p.Cell(head, tail)
		}
	case "face":
		if inner := p.dataType(second); inner != nil && first.IsAtom() {
			return p.Face(first.Text(), inner, nil)
		}
	}
	return nil
}
