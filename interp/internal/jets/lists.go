package jets

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func init() {
	gate("lent", func(m Machine, list, _ Noun) (Noun, bool) {
		length, ok := listLength(m, list)
		return number(length), ok
	})
	gate("flop", func(m Machine, list, _ Noun) (Noun, bool) {
		var reversed Noun
		for ; list.IsCell(); list = list.Tail() {
			m.Spend(1)
			reversed = noun.Cons(list.Head(), reversed)
		}
		return reversed, list.IsZero()
	})
	pair("weld", weld)
	pair("welp", weld)
	gate("zing", flatten)
	pair("reap", func(m Machine, count, item, _ Noun) (Noun, bool) {
		if count.IsCell() {
			return decline()
		}
		m.Reserve(product(size(count), uint64(noun.CellSize)))
		var list Noun
		for range size(count) {
			m.Spend(1)
			list = noun.Cons(item, list)
		}
		return list, true
	})
	pair("slag", func(m Machine, count, list, _ Noun) (Noun, bool) {
		rest := drop(m, list, size(count))
		return rest, count.IsAtom() && (rest.IsCell() || rest.IsZero())
	})
	pair("snag", func(m Machine, index, list, _ Noun) (Noun, bool) {
		rest := drop(m, list, size(index))
		if rest.IsAtom() {
			return failQuietly(m)
		}
		return rest.Head(), index.IsAtom()
	})
	gate("need", func(m Machine, unit, _ Noun) (Noun, bool) {
		if unit.IsAtom() {
			return failQuietly(m)
		}
		return unit.Tail(), true
	})
	pair("scag", func(m Machine, count, list, _ Noun) (Noun, bool) {
		front := make([]Noun, 0, 16)
		for left := size(count); left > 0 && list.IsCell(); left, list = left-1, list.Tail() {
			front = append(front, list.Head())
		}
		m.Spend(uint64(len(front)))
		return noun.List(front...), count.IsAtom() && (list.IsCell() || list.IsZero())
	})
	gate("rear", func(m Machine, list, _ Noun) (Noun, bool) {
		length, ok := listLength(m, list)
		return drop(m, list, uint64(length-1)).Head(), ok && length > 0
	})
	gate("snip", func(m Machine, list, _ Noun) (Noun, bool) {
		all, ok := items(m, list)
		return noun.List(all[:max(len(all)-1, 0)]...), ok
	})
	pair("find", findSublist)

	overItems("turn", func(m Machine, all []Noun, f Noun) Noun {
		for i, item := range all {
			all[i] = m.Slam(f, item)
		}
		return noun.List(all...)
	})
	overItems("murn", func(m Machine, all []Noun, f Noun) Noun {
		kept := all[:0]
		for _, item := range all {
			if unit := m.Slam(f, item); unit.IsCell() {
				kept = append(kept, unit.Tail())
			} else if !unit.IsZero() {
				m.Crash("")
			}
		}
		return noun.List(kept...)
	})
	overItems("skim", func(m Machine, all []Noun, f Noun) Noun {
		return noun.List(slices.DeleteFunc(all, func(item Noun) bool { return !truth(m, m.Slam(f, item)) })...)
	})
	overItems("skip", func(m Machine, all []Noun, f Noun) Noun {
		return noun.List(slices.DeleteFunc(all, func(item Noun) bool { return truth(m, m.Slam(f, item)) })...)
	})
	overItems("roll", fold)
	overItems("reel", func(m Machine, all []Noun, f Noun) Noun {
		slices.Reverse(all)
		return fold(m, all, f)
	})
	overItems("sort", sortItems)
	callingPair("levy", searchFor(false))
	callingPair("lien", searchFor(true))
}

// failQuietly is for arms whose message the real runtime's jet leaves out of the
// trace. Where only a person will read the trace, the Nock is left to give it.
func failQuietly(m Machine) (Noun, bool) {
	if m.IsVirtual() {
		m.Crash("")
	}
	return decline()
}

// overItems registers a jet whose sample is a list and a gate.
func overItems(name string, f func(m Machine, all []Noun, gate Noun) Noun) {
	callingPair(name, func(m Machine, list, gate, _ Noun) (Noun, bool) {
		all, ok := items(m, list)
		if !ok || !gate.Tail().IsCell() {
			return decline()
		}
		return f(m, all, gate), true
	})
}

func drop(m Machine, list Noun, count uint64) Noun {
	var dropped uint64
	for ; dropped < count && list.IsCell(); dropped++ {
		list = list.Tail()
	}
	m.Spend(dropped / 8)
	return list
}

func weld(m Machine, front, back, _ Noun) (Noun, bool) {
	all := make([]Noun, 0, 16)
	for ; front.IsCell(); front = front.Tail() {
		all = append(all, front.Head())
	}
	m.Reserve(uint64(len(all)) * uint64(noun.CellSize))
	return noun.Prepend(all, back), front.IsZero()
}

// flatten is +zing.
func flatten(m Machine, lists, _ Noun) (Noun, bool) {
	all, ok := items(m, lists)
	var flat Noun
	for i := len(all) - 1; i >= 0 && ok; i-- {
		flat, ok = weld(m, all[i], flat, null)
	}
	return flat, ok
}

// findSublist is +find.
func findSublist(m Machine, needle, haystack, _ Noun) (Noun, bool) {
	wanted, ok := items(m, needle)
	if !ok || len(wanted) == 0 {
		return decline()
	}
	for index := 0; ; index, haystack = index+1, haystack.Tail() {
		rest, matched := haystack, 0
		for matched < len(wanted) && rest.IsCell() && noun.Equal(rest.Head(), wanted[matched]) {
			rest, matched = rest.Tail(), matched+1
		}
		m.Spend(uint64(matched + 1))
		if matched == len(wanted) {
			return some(number(index)), true
		}
		if rest.IsAtom() {
			return null, rest.IsZero()
		}
	}
}

// fold starts from the second half of the gate's own sample.
func fold(m Machine, all []Noun, f Noun) Noun {
	_, total, ok := sampleOf(f).Split()
	if !ok {
		m.Crash("")
	}
	for _, item := range all {
		total = m.SlamPair(f, item, total)
	}
	return total
}

// searchFor returns +lien for true and +levy for false.
func searchFor(wanted bool) pairFunc {
	return func(m Machine, list, test, _ Noun) (Noun, bool) {
		for ; list.IsCell(); list = list.Tail() {
			if truth(m, m.Slam(test, list.Head())) == wanted {
				return noun.Bool(wanted), true
			}
		}
		return noun.Bool(!wanted), list.IsZero()
	}
}

// sortItems is +sort. It has to be a stable partition around the first item, as
// the arm is: another algorithm would differ wherever before is not a strict order.
func sortItems(m Machine, all []Noun, before Noun) Noun {
	var later []Noun
	for pending := [][]Noun{all}; len(pending) > 0; {
		part := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if len(part) < 2 {
			continue
		}
		pivot, earlier := part[0], part[:0]
		later = later[:0]
		for _, item := range part[1:] {
			if truth(m, m.SlamPair(before, item, pivot)) {
				earlier = append(earlier, item)
			} else {
				later = append(later, item)
			}
		}
		part[len(earlier)] = pivot
		rest := part[len(earlier)+1:]
		copy(rest, later)
		pending = append(pending, rest, earlier)
	}
	return noun.List(all...)
}
