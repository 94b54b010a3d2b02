// Package nock builds Nock formulas, with the same small simplifications as the real compiler, so that != gives
// the same answer here as on a ship.
package nock

import (
	"math/big"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/internal/later"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// The formulas that are tested for by value.
var (
	Crash   = Slot(noun.Uint(0))
	Subject = Slot(noun.Uint(1))
	Yes     = Quote(noun.Uint(0))
	No      = Quote(noun.Uint(1))
)

// Op returns the formula with an opcode and operands.
func Op(code uint64, operands ...noun.Noun) noun.Noun {
	return noun.Cons(noun.Uint(code), noun.Tuple(operands...))
}

// Slot is Nock 0.
func Slot(axis noun.Noun) noun.Noun { return noun.Cons(noun.Uint(0), axis) }

// Quote is Nock 1.
func Quote(value noun.Noun) noun.Noun { return noun.Cons(noun.Uint(1), value) }

// Hint is Nock 11 with a clue.
func Hint(tag string, clue, body noun.Noun) noun.Noun {
	return Op(11, noun.Cons(noun.Cord(tag), clue), body)
}

// Operands returns what follows the opcode, if the formula has that one.
func Operands(formula noun.Noun, code uint64) (noun.Noun, bool) {
	head, tail, ok := formula.Split()
	return tail, ok && head == noun.Uint(code)
}

// Cons evaluates two formulas and pairs their products.
func Cons(head, tail noun.Noun) noun.Noun {
	a, isHeadConstant := Operands(head, 1)
	if b, ok := Operands(tail, 1); ok && isHeadConstant {
		return Quote(noun.Cons(a, b))
	}
	return noun.Cons(head, tail)
}

// Compose evaluates second against the product of first (+comb).
func Compose(first, second noun.Noun) noun.Noun {
	if outer, ok := Operands(first, 0); ok && !outer.IsZero() {
		if inner, ok := Operands(second, 0); ok && !inner.IsZero() {
			return Slot(noun.Peg(outer, inner))
		}
		if pair, ok := Operands(second, 2); ok {
			subject, isSubjectSlot := Operands(pair.Head(), 0)
			if formula, ok := Operands(pair.Tail(), 0); ok && isSubjectSlot && !subject.IsZero() && !formula.IsZero() {
				return Op(2, Slot(noun.Peg(outer, subject)), Slot(noun.Peg(outer, formula)))
			}
		}
		return Op(7, first, second)
	}
	switch {
	case first.Head().IsCell() && noun.Equal(first.Tail(), Subject):
		return Op(8, first.Head(), second)
	case noun.Equal(second, Subject):
		return first
	}
	return Op(7, first, second)
}

// If is Nock 6 (+cond).
func If(test, yes, no noun.Noun) noun.Noun {
	switch {
	case noun.Equal(test, Yes):
		return yes
	case noun.Equal(test, No):
		return no
	case noun.Equal(test, Crash):
		return test
	}
	return Op(6, test, yes, no)
}

// Not negates a test (+flip).
func Not(test noun.Noun) noun.Noun { return If(test, No, Yes) }

// And holds if both tests do (+flan).
func And(a, b noun.Noun) noun.Noun { return either(a, b, No, Yes, b, No) }

// Or holds if either test does (+flor).
func Or(a, b noun.Noun) noun.Noun { return either(a, b, Yes, No, Yes, b) }

// either joins two tests, where one constant decides the result and the other has no effect.
func either(a, b, deciding, neutral, then, otherwise noun.Noun) noun.Noun {
	switch {
	case noun.Equal(a, b), noun.Equal(a, deciding), noun.Equal(b, neutral), noun.Equal(a, Crash):
		return a
	case noun.Equal(a, neutral), noun.Equal(b, deciding), noun.Equal(b, Crash):
		return b
	}
	return Op(6, a, then, otherwise)
}

// Change replaces the fragment at Axis with the product of Value.
type Change struct{ Axis, Value noun.Noun }

// Edit applies changes to the fragment at axis (+hike). A later change overrides any earlier one that it covers or
// lies within, and changes to both halves of a cell become one.
func Edit(axis noun.Noun, changes []Change) noun.Noun {
	var kept []Change
	for _, change := range slices.Backward(changes) {
		kept = addChange(kept, change)
	}
	slices.SortFunc(kept, func(a, b Change) int { return noun.Compare(a.Axis, b.Axis) })
	result := Slot(axis)
	for _, change := range kept {
		result = Op(10, noun.Cons(change.Axis, change.Value), result)
	}
	return result
}

func addChange(kept []Change, change Change) []Change {
	if slices.ContainsFunc(kept, func(c Change) bool { return c.Axis.BitLen() > 1 && contains(c.Axis, change.Axis) }) {
		return kept
	}
	kept = slices.DeleteFunc(kept, func(c Change) bool { return contains(change.Axis, c.Axis) })
	if change.Axis.BitLen() <= 1 {
		return append(kept, change)
	}
	parent := ancestor(change.Axis, 1)
	i := slices.IndexFunc(kept, func(c Change) bool { return c.Axis.BitLen() == change.Axis.BitLen() && contains(parent, c.Axis) })
	if i < 0 {
		return append(kept, change)
	}
	head, tail := change.Value, kept[i].Value
	if change.Axis.Bit(0) {
		head, tail = tail, head
	}
	return addChange(slices.Delete(kept, i, i+1), Change{parent, Cons(head, tail)})
}

// contains reports whether inner is outer or a part of it.
func contains(outer, inner noun.Noun) bool {
	extra := inner.BitLen() - outer.BitLen()
	return extra >= 0 && noun.Equal(outer, ancestor(inner, extra))
}

func ancestor(axis noun.Noun, levels int) noun.Noun {
	if small, ok := axis.Uint64(); ok {
		return noun.Uint(small >> levels)
	}
	return noun.OwnBig(new(big.Int).Rsh(axis.BigInt(), uint(levels)))
}

// Unhinted returns the formula under any hints on its top.
func Unhinted(formula noun.Noun) noun.Noun {
	for hinted, ok := Operands(formula, 11); ok && hinted.IsCell(); hinted, ok = Operands(formula, 11) {
		formula = hinted.Tail()
	}
	return formula
}

// WithoutSpots removes the %spot hints from a formula, and from the formulas that it quotes, as far as its first
// cells in the order of printing. The rest may be a huge constant, such as a type.
func WithoutSpots(formula noun.Noun, cells int) noun.Noun {
	spot := noun.Cord("spot")
	var strip func(n noun.Noun) noun.Noun
	strip = func(n noun.Noun) noun.Noun {
		if cells > 0 {
			n = later.Real(n)
		}
		for hinted, ok := Operands(n, 11); ok && hinted.IsCell() && hinted.Head().IsCell() && hinted.Head().Head() == spot; hinted, ok = Operands(n, 11) {
			n = hinted.Tail()
		}
		if n.IsAtom() || cells <= 0 {
			return n
		}
		cells--
		return noun.Cons(strip(n.Head()), strip(n.Tail()))
	}
	return strip(formula)
}
