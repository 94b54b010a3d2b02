package interp

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

// memoGeneration bounds a memo table to twice this many entries.
const memoGeneration = 1 << 17

// A memoTable remembers products for %memo hints and jets during one run. When
// recent is full it becomes old, and what was old and not used since is dropped.
type memoTable struct {
	recent, old map[uint64]memoEntry // by both mugs; a collision only forgets
}

type memoEntry struct{ function, argument, product noun.Noun }

func memoKey(function, argument noun.Noun) uint64 {
	return uint64(function.Mug())<<32 | uint64(argument.Mug())
}

func (e *memoEntry) matches(function, argument noun.Noun) bool {
	return noun.Equal(e.function, function) && noun.Equal(e.argument, argument)
}

// Recall implements [jets.Machine].
func (m *machine) Recall(function, argument noun.Noun) (noun.Noun, bool) {
	key := memoKey(function, argument)
	if e, ok := m.memo.recent[key]; ok && e.matches(function, argument) {
		return e.product, true
	}
	if e, ok := m.memo.old[key]; ok && e.matches(function, argument) {
		m.Remember(e.function, e.argument, e.product)
		return e.product, true
	}
	return noun.Noun{}, false
}

// Remember implements [jets.Machine].
func (m *machine) Remember(function, argument, product noun.Noun) {
	if m.memo.recent == nil || len(m.memo.recent) >= memoGeneration {
		m.memo.recent, m.memo.old = map[uint64]memoEntry{}, m.memo.recent
	}
	m.memo.recent[memoKey(function, argument)] = memoEntry{function, argument, product}
}
