package noun

// Dor is Hoon's depth order: atoms by size and before cells, cells by their
// first difference. Like all the orders here, it is true of equal nouns.
func Dor(a, b Noun) bool {
	a, b = firstDifference(a, b)
	if a.IsAtom() && b.IsAtom() {
		return Compare(a, b) <= 0
	}
	return a.IsAtom()
}

// Aor is Hoon's alphabetical order: [Dor], but with atoms compared as text.
func Aor(a, b Noun) bool {
	a, b = firstDifference(a, b)
	if a.IsAtom() && b.IsAtom() {
		return a.Text() <= b.Text()
	}
	return a.IsAtom()
}

// Gor orders by mug, then by [Dor]. It is the key order of sets and maps.
func Gor(a, b Noun) bool {
	if x, y := a.Mug(), b.Mug(); x != y {
		return x < y
	}
	return Dor(a, b)
}

// Mor orders by the mug of the mug, then by [Dor]. It is the heap order of sets and maps.
func Mor(a, b Noun) bool {
	if x, y := Uint(uint64(a.Mug())).Mug(), Uint(uint64(b.Mug())).Mug(); x != y {
		return x < y
	}
	return Dor(a, b)
}

// firstDifference returns the leftmost parts of a and b that differ and are
// not both cells, or two equal atoms if there are none.
func firstDifference(a, b Noun) (Noun, Noun) {
	for a.IsCell() && b.IsCell() {
		if a == b {
			return Noun{}, Noun{}
		}
		if Equal(a.Head(), b.Head()) {
			a, b = a.Tail(), b.Tail()
		} else {
			a, b = a.Head(), b.Head()
			// Mugs let later comparisons on this path fail at once, not at its far end.
			if a.Head().IsCell() && b.Head().IsCell() {
				a.Mug()
				b.Mug()
			}
		}
	}
	return a, b
}
