package check

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/internal/later"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// ^~ runs a formula on as much of the subject as its type gives away: constants, and the code of cores (+musk).
// Folding changes only how fast code is, so wherever it crashes, blocks or drags on, the formula stays as it is.

// foldSteps bounds the steps of one fold on partly known nouns.
const foldSteps = 50_000

// partial is a noun of which some parts may be known. A nil partial is a crash.
type partial struct {
	state      partialState
	value      noun.Noun
	head, tail *partial
	of         *types.Type
}

type partialState uint8

const (
	hidden partialState = iota
	known               // value
	pair                // head and tail, not both known
	typed               // whatever the type of says
	code                // the fragment at axis value of the battery of the unfinished core of
)

var hiddenNoun = &partial{}

func knownNoun(value noun.Noun) *partial { return &partial{state: known, value: value} }

func pairOf(head, tail *partial) *partial {
	switch {
	case head == nil || tail == nil:
		return nil
	case head.state == known && tail.state == known:
		return knownNoun(noun.Cons(head.value, tail.value))
	}
	return &partial{state: pair, head: head, tail: tail}
}

type folder struct {
	*Checker
	steps int
}

func (c *Checker) fold(subject *types.Type, formula noun.Noun) noun.Noun {
	if _, isConstant := nock.Operands(formula, 1); isConstant {
		return formula
	}
	c.Aside(func() {
		f := folder{Checker: c}
		if value, ok := f.complete(f.run(&partial{state: typed, of: subject}, formula)); ok {
			formula = nock.Quote(value)
		}
	})
	return formula
}

// reveal takes one layer off a typed partial.
func (f *folder) reveal(p *partial) *partial {
	if p.state != typed {
		return p
	}
	switch t := f.Bare(p.of); t.Kind {
	case types.Atom:
		if value, ok := t.Constant(); ok {
			return knownNoun(value)
		}
	case types.Cell:
		return pairOf(&partial{state: typed, of: t.Head}, &partial{state: typed, of: t.Tail})
	case types.Core:
		battery := hiddenNoun
		switch t.Battery {
		case types.Building:
			battery = &partial{state: code, of: f.Core(t.Tail, t.Def(), types.Building), value: axisHead}
		case types.Built:
			if value, ok := f.Battery(t); ok {
				battery = knownNoun(value)
			}
		}
		return &partial{state: pair, head: battery, tail: &partial{state: typed, of: t.Head}}
	}
	return hiddenNoun
}

// complete returns the noun if all of it is known.
func (f *folder) complete(p *partial, within ...*types.Type) (noun.Noun, bool) {
	f.Enter()
	defer f.Leave()
	switch {
	case p == nil:
	case p.state == known:
		return p.value, true
	case p.state == pair:
		if head, ok := f.complete(p.head, within...); ok {
			tail, ok := f.complete(p.tail, within...)
			if ok {
				return noun.Cons(head, tail), true
			}
		}
	case p.state == typed && !slices.Contains(within, p.of):
		result := f.world.knowns.Get(p.of.Key())
		if result == nil {
			result = hiddenNoun
			if value, ok := f.complete(f.reveal(p), append(within, p.of)...); ok {
				result = knownNoun(value)
			}
			result = f.world.knowns.Put(p.of.Key(), result)
		}
		return result.value, result.state == known
	case p.state == code:
		def := p.of.Def()
		if index, ok := def.ArmAt(p.value); ok {
			return f.armFormula(p.of, index)
		}
	}
	return noun.Noun{}, false
}

func (f *folder) half(p *partial, isTail bool) *partial {
	p = f.reveal(p)
	switch {
	case p.state == known && p.value.IsAtom():
		return nil
	case p.state == known && isTail:
		return knownNoun(p.value.Tail())
	case p.state == known:
		return knownNoun(p.value.Head())
	case p.state == pair && isTail:
		return p.tail
	case p.state == pair:
		return p.head
	case p.state == code && isTail:
		return &partial{state: code, of: p.of, value: noun.Peg(p.value, axisTail)}
	case p.state == code:
		return &partial{state: code, of: p.of, value: noun.Peg(p.value, axisHead)}
	}
	return p
}

func (f *folder) slot(p *partial, axis noun.Noun) *partial {
	if axis.IsZero() || axis.IsCell() {
		return nil
	}
	for bit := axis.BitLen() - 2; bit >= 0 && p != nil; bit-- {
		p = f.half(p, axis.Bit(bit))
	}
	return p
}

// edit replaces the part of target that the bits of axis from bit down lead to.
func (f *folder) edit(target *partial, axis noun.Noun, bit int, value *partial) *partial {
	if bit < 0 || target == nil {
		return value
	}
	target = f.reveal(target)
	head, tail := f.half(target, false), f.half(target, true)
	if axis.Bit(bit) {
		return pairOf(head, f.edit(tail, axis, bit-1, value))
	}
	return pairOf(f.edit(head, axis, bit-1, value), tail)
}

// given runs a formula and goes on with its product, if all of that is known.
func (f *folder) given(p *partial, then func(noun.Noun) *partial) *partial {
	if p == nil {
		return nil
	}
	if value, ok := f.complete(p); ok {
		return then(value)
	}
	return hiddenNoun
}

func (f *folder) run(subject *partial, formula noun.Noun) *partial {
	operator, operands, ok := formula.Split()
	f.steps++
	if subject == nil || !ok || f.steps > foldSteps {
		return nil
	}
	if operator.IsCell() {
		return pairOf(f.run(subject, operator), f.run(subject, operands))
	}
	opcode, _ := operator.Uint64()
	first, second, isPair := operands.Split()
	if opcode != 0 && opcode != 1 && !isPair {
		return nil
	}
	switch opcode {
	case 0:
		return f.slot(subject, operands)
	case 1:
		return knownNoun(operands)
	case 2:
		return f.given(f.run(subject, second), func(next noun.Noun) *partial { return f.run(f.run(subject, first), next) })
	case 3:
		return f.given(f.run(subject, operands), func(value noun.Noun) *partial { return knownNoun(noun.Bool(value.IsCell())) })
	case 4:
		return f.given(f.run(subject, operands), func(value noun.Noun) *partial { return f.runKnown(value, nock.Op(4, nock.Subject)) })
	case 5:
		return f.given(pairOf(f.run(subject, first), f.run(subject, second)), func(values noun.Noun) *partial {
			return knownNoun(noun.Bool(noun.Equal(values.Head(), values.Tail())))
		})
	case 6:
		return f.given(f.run(subject, first), func(answer noun.Noun) *partial {
			yes, no, _ := second.Split()
			switch answer {
			case noun.Bool(true):
				return f.run(subject, yes)
			case noun.Bool(false):
				return f.run(subject, no)
			}
			return nil
		})
	case 7:
		return f.run(f.run(subject, first), second)
	case 8:
		return f.run(pairOf(f.run(subject, first), subject), second)
	case 9:
		return f.call(f.run(subject, second), first)
	case 10:
		if axis, value, ok := first.Split(); ok && axis.IsAtom() && !axis.IsZero() {
			if target, value := f.run(subject, second), f.run(subject, value); target != nil && value != nil {
				return f.edit(target, axis, axis.BitLen()-2, value)
			}
		}
	case 11:
		if first.IsAtom() || first.Head() == spotTag || f.run(subject, first.Tail()) != nil {
			return f.run(subject, second)
		}
	}
	return nil
}

var spotTag = noun.Cord("spot")

func (f *folder) call(core *partial, arm noun.Noun) *partial {
	if core == nil {
		return nil
	}
	if value, ok := f.complete(core); ok {
		return f.runKnown(value, nock.Op(9, arm, nock.Subject))
	}
	return f.given(f.slot(core, arm), func(formula noun.Noun) *partial { return f.run(core, later.Real(formula)) })
}

func (f *folder) runKnown(subject, formula noun.Noun) *partial {
	if value, ok := f.world.Host.Run(f.ctx, subject, formula); ok {
		return knownNoun(value)
	}
	return nil
}
