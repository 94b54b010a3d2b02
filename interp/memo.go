package interp

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

// memoGeneration bounds a Memo to twice this many entries.
const memoGeneration = 1 << 17

// A Memo remembers products for %memo hints and for the kernel's compiler. The
// zero value is empty. It may serve one run at a time: see [Options.Memo].
type Memo struct {
	// When recent is full it becomes old, and what was old and not used since is dropped.
	recent, old map[uint64]*memoEntry // by both mugs; a collision only forgets
}

type memoEntry struct{ function, argument, product noun.Noun }

func memoKey(function, argument noun.Noun) uint64 {
	return uint64(function.Mug())<<32 | uint64(argument.Mug())
}

func (e *memoEntry) matches(function, argument noun.Noun) bool {
	return e != nil && noun.Equal(e.function, function) && noun.Equal(e.argument, argument)
}

func (memo *Memo) add(key uint64, e *memoEntry) {
	if memo.recent == nil || len(memo.recent) >= memoGeneration {
		memo.recent, memo.old = map[uint64]*memoEntry{}, memo.recent
	}
	memo.recent[key] = e
}

// Recall implements [jets.Machine].
func (m *machine) Recall(function, argument noun.Noun) (noun.Noun, bool) {
	key := memoKey(function, argument)
	if e := m.memo.recent[key]; e.matches(function, argument) {
		return e.product, true
	}
	if e := m.memo.old[key]; e.matches(function, argument) {
		m.memo.add(key, e)
		return e.product, true
	}
	return noun.Noun{}, false
}

// Remember implements [jets.Machine].
func (m *machine) Remember(function, argument, product noun.Noun) {
	m.memo.add(memoKey(function, argument), &memoEntry{function, argument, product})
}
