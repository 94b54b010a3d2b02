package jets

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

func init() {
	gate("mug", func(m Machine, n, _ Noun) (Noun, bool) {
		m.Spend(uint64(n.ByteLen() / 32))
		return noun.Uint(uint64(n.Mug())), true
	})
	pair("muk", func(m Machine, seed, rest, _ Noun) (Noun, bool) {
		data, ok := readOcts(m, rest)
		if !ok || seed.IsCell() {
			return decline()
		}
		if len(data) < rest.Tail().ByteLen() { // the Nock ignores the extra bytes
			m.Depart()
			m.Crash("")
		}
		low, _ := slice(m, seed, 0, 32).Uint64()
		return noun.Uint(uint64(noun.Murmur3(data, uint32(low)))), true
	})
	for name, before := range map[string]func(a, b Noun) bool{"aor": noun.Aor, "dor": noun.Dor, "gor": noun.Gor, "mor": noun.Mor} {
		pair(name, func(_ Machine, a, b, _ Noun) (Noun, bool) { return noun.Bool(before(a, b)), true })
	}
	gate("jam", func(m Machine, n, _ Noun) (Noun, bool) {
		var jammed Noun
		m.Detach(countCells(n, longJam/jamStepsPerCell)*jamStepsPerCell, func() { jammed = noun.Jam(n) })
		m.Spend(uint64(jammed.ByteLen()))
		return jammed, true
	})
	gate("cue", func(m Machine, jammed, _ Noun) (Noun, bool) {
		var n Noun
		var err error
		m.Detach(uint64(jammed.ByteLen()), func() { n, err = noun.Cue(jammed) })
		if err != nil && jammed.IsAtom() {
			m.Crash("")
		}
		return n, err == nil
	})

	callingPair("mink", func(m Machine, work, handler, _ Noun) (Noun, bool) {
		if work.IsAtom() {
			return decline()
		}
		tone := m.Virtualize(work.Head(), work.Tail(), handler)
		if tone.Head() == number(2) { // the Nock's trace has %hand frames too, and frames from inside jetted arms
			m.Depart()
		}
		return tone, true
	})
	// The arms run their trap twice, once to see that it works and once for its type.
	for prefix, forwards := range map[string]func(parent Noun) bool{
		"":    func(Noun) bool { return true },
		"vi/": func(door Noun) bool { return sampleOf(door).IsZero() },
	} {
		callingGate(prefix+"mole", func(m Machine, trap, parent Noun) (Noun, bool) {
			if result, ok := m.Attempt(trap, forwards(parent), false); ok {
				return some(result), true
			}
			return null, true
		})
		callingGate(prefix+"mule", func(m Machine, trap, parent Noun) (Noun, bool) {
			result, ok := m.Attempt(trap, forwards(parent), true)
			return noun.Cons(noun.Bool(true), result), ok
		})
	}
}

const (
	jamStepsPerCell = 16
	longJam         = 1 << 19 // enough steps for Detach to let the run be cancelled
)

// countCells counts the cells of n as a tree, and stops at most.
func countCells(n Noun, most uint64) (count uint64) {
	for ; n.IsCell() && count < most; n = n.Tail() {
		count += 1 + countCells(n.Head(), most-count-1)
	}
	return count
}
