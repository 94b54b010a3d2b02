package jets

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

func init() {
	gate("mug", func(m Machine, n, _ Noun) (Noun, bool) {
		m.Spend(uint64(n.ByteLen() / 32))
		return noun.Uint(uint64(n.Mug())), true
	})
	pair("muk", func(m Machine, seed, rest, _ Noun) (Noun, bool) {
		data, ok := octets(m, rest)
		if !ok || seed.IsCell() || len(data) < rest.Tail().ByteLen() {
			return decline()
		}
		low, _ := slice(m, seed, 0, 32).Uint64()
		return noun.Uint(uint64(noun.Murmur3(data, uint32(low)))), true
	})
	for name, before := range map[string]func(a, b Noun) bool{"aor": noun.Aor, "dor": noun.Dor, "gor": noun.Gor, "mor": noun.Mor} {
		pair(name, func(_ Machine, a, b, _ Noun) (Noun, bool) { return noun.Bool(before(a, b)), true })
	}
	gate("jam", func(m Machine, n, _ Noun) (Noun, bool) {
		jammed := noun.Jam(n)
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
		return m.Virtualize(work.Head(), work.Tail(), handler), true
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

// octets returns the bytes of [count atom], least significant first, cut or padded to count.
func octets(m Machine, octs Noun) ([]byte, bool) {
	count, data, ok := octs.Split()
	if !ok || !atoms(count, data) {
		return nil, false
	}
	return padded(m, data, size(count)), true
}

// padded returns the low count bytes of an atom, least significant first.
func padded(m Machine, n Noun, count uint64) []byte {
	m.Reserve(count)
	b := make([]byte, count)
	copy(b, n.Text())
	return b
}
