package jets

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

// A rule is a gate from an input (a nail: [[line column] tape]) to an edge.
//
// Combinators take the edge of one rule and the next rule. Builders return a
// rule named %fun, whose parent holds what the builder was given.

func init() {
	callingPair("plug", keepBoth)
	callingPair("pfix", sequence(func(_ Machine, _, b, _ Noun) Noun { return b }))
	callingPair("sfix", keepFirst)
	callingPair("comp/fun", sequence(func(m Machine, a, b, builder Noun) Noun { return m.SlamPair(sampleOf(builder), a, b) }))
	callingPair("bend/fun", optionalSequel)
	callingPair("glue/fun", separated)
	callingPair("pose", alternative)

	callingGate("cold/fun", mapResult(func(_ Machine, constant, _ Noun) Noun { return constant }))
	callingGate("cook/fun", mapResult(Machine.Slam))
	callingGate("stag/fun", mapResult(func(_ Machine, tag, result Noun) Noun { return noun.Cons(tag, result) }))
	callingGate("stir/fun", repetition)
	register(Jet{Name: "stew/fun", Gate: switchOnCharacter, CallsBack: true, GivenContext: true})

	gate("easy/fun", func(_ Machine, input, builder Noun) (Noun, bool) {
		return success(input.Head(), sampleOf(builder), input), input.IsCell()
	})
	gate("just/fun", oneCharacter(func(wanted, c Noun) (bool, bool) { return noun.Equal(wanted, c), true }))
	gate("shim/fun", oneCharacter(func(bounds, c Noun) (bool, bool) {
		low, high, ok := bounds.Split()
		return !less(c, low) && !less(high, c), ok && atoms(low, high) && c.IsAtom()
	}))
	gate("mask/fun", oneCharacter(func(choices, c Noun) (bool, bool) {
		for ; choices.IsCell(); choices = choices.Tail() {
			if noun.Equal(choices.Head(), c) {
				return true, true
			}
		}
		return false, choices.IsZero()
	}))
}

// An edge is how far a rule read and, if it matched, its result and the input left.
type edge struct {
	reached, result, rest Noun
	matched               bool
}

func readEdge(n Noun) (edge, bool) {
	reached, unit := n.Head(), n.Tail()
	result, rest, matched := unit.Tail().Split()
	_, _, ok := position(reached)
	return edge{reached, result, rest, matched}, ok && (matched || unit.IsZero())
}

func position(hair Noun) (line, column uint64, ok bool) {
	line, column, ok = words(hair.Head(), hair.Tail())
	return line, column, ok && hair.IsCell() && max(line, column) < 1<<63
}

func success(reached, result, rest Noun) Noun {
	return noun.Triple(reached, null, noun.Cons(result, rest))
}

// farther is +last, for positions known to be well formed.
func farther(a, b Noun) Noun {
	lineA, columnA, _ := position(a)
	lineB, columnB, _ := position(b)
	return choose(lineA > lineB || lineA == lineB && columnA > columnB, a, b)
}

func sequence(combine func(m Machine, a, b, parent Noun) Noun) pairFunc {
	return func(m Machine, before, rule, parent Noun) (Noun, bool) {
		first, ok := readEdge(before)
		if !ok || !first.matched {
			return before, ok
		}
		second, ok := readEdge(m.Slam(rule, first.rest))
		reached := farther(first.reached, second.reached)
		if !ok || !second.matched {
			return noun.Cons(reached, null), ok
		}
		return success(reached, combine(m, first.result, second.result, parent), second.rest), true
	}
}

var (
	keepBoth  = sequence(func(_ Machine, a, b, _ Noun) Noun { return noun.Cons(a, b) })
	keepFirst = sequence(func(_ Machine, a, _, _ Noun) Noun { return a })
)

// separated is the combinator of +glue.
func separated(m Machine, before, rule, builder Noun) (Noun, bool) {
	between, ok := keepFirst(m, before, sampleOf(builder), null)
	if !ok {
		return decline()
	}
	return keepBoth(m, between, rule, null)
}

// optionalSequel is the combinator of +bend. That arm is wet, and its Nock was
// compiled for a gate that never refuses, so it crashes on one that does.
func optionalSequel(m Machine, before, rule, builder Noun) (Noun, bool) {
	first, ok := readEdge(before)
	if !ok || !first.matched {
		return before, ok
	}
	second, ok := readEdge(m.Slam(rule, first.rest))
	reached := farther(first.reached, second.reached)
	if ok && second.matched {
		if unit := m.SlamPair(sampleOf(builder), first.result, second.result); !unit.IsZero() {
			return success(reached, unit.Tail(), second.rest), unit.IsCell()
		}
		m.Depart()
	}
	return noun.Cons(reached, before.Tail()), ok
}

// alternative is +pose. The rule comes with the input already in its sample.
func alternative(m Machine, before, rule, _ Noun) (Noun, bool) {
	first, ok := readEdge(before)
	if !ok || first.matched {
		return before, ok
	}
	if rule.Tail().IsAtom() {
		return decline()
	}
	after := m.Slam(rule, sampleOf(rule))
	second, ok := readEdge(after)
	if reached := farther(first.reached, second.reached); reached != second.reached {
		after = noun.Cons(reached, after.Tail())
	}
	return after, ok
}

// mapResult serves the builders that are given [something rule].
func mapResult(change func(m Machine, something, result Noun) Noun) gateFunc {
	return func(m Machine, input, builder Noun) (Noun, bool) {
		something, rule, _ := sampleOf(builder).Split()
		answer := m.Slam(rule, input)
		e, ok := readEdge(answer)
		if !ok || !e.matched {
			return answer, ok
		}
		return success(e.reached, change(m, something, e.result), e.rest), true
	}
}

// repetition is the rule of +stir, which folds the results from the right.
func repetition(m Machine, input, builder Noun) (Noun, bool) {
	total, combine, rule, _ := triple(sampleOf(builder))
	results := make([]Noun, 0, 8)
	var reached Noun
	for {
		e, ok := readEdge(m.Slam(rule, input))
		if !ok {
			return decline()
		}
		reached = farther(reached, e.reached)
		if !e.matched {
			break
		}
		results, input = append(results, e.result), e.rest
	}
	for i := len(results) - 1; i >= 0; i-- {
		total = m.SlamPair(combine, results[i], total)
	}
	return success(reached, total, input), true
}

// switchOnCharacter is the rule of +stew, whose context starts with a search
// tree of [characters rule]. The characters are one, or the two ends of a range.
func switchOnCharacter(m Machine, input, context Noun) (Noun, bool) {
	c, rest := input.Tail().Head(), context.Head()
	for input.Tail().IsCell() && rest.IsCell() {
		choice, left, right, ok := triple(rest)
		low, high, isRange := choice.Head().Split()
		if !isRange {
			low, high = choice.Head(), choice.Head()
		}
		switch {
		case !ok || c.IsCell() || !atoms(low, high):
			return decline()
		case less(c, low):
			rest = left
		case less(high, c):
			rest = right
		default:
			return m.Slam(choice.Tail(), input), true
		}
	}
	return noun.Cons(input.Head(), null), input.IsCell()
}

func oneCharacter(accepts func(given, c Noun) (accepted, ok bool)) gateFunc {
	return func(_ Machine, input, builder Noun) (Noun, bool) {
		at, text := input.Head(), input.Tail()
		line, column, ok := position(at)
		c, rest, more := text.Split()
		if !ok || !more {
			return noun.Cons(at, null), ok && text.IsZero()
		}
		if accepted, ok := accepts(sampleOf(builder), c); !accepted || !ok {
			return noun.Cons(at, null), ok
		}
		if c == noun.Uint('\n') {
			line, column = line+1, 0
		}
		at = noun.Cons(noun.Uint(line), noun.Uint(column+1))
		return success(at, c, noun.Cons(at, rest)), true
	}
}
