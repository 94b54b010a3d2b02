package parser

// Arity is how many children a rune has in tall form, and what ends them.
type Arity struct {
	// Leading children come first, and Trailing ones after the list.
	Leading, Trailing int
	// PerItem is how many children make one item of a list that runs to a ==. It is 0 if there is no list.
	PerItem int
	// HasArms marks a rune that ends in arms and a --.
	HasArms bool
	// Mark, if not 0, may be repeated before the first child, as the > in ~& may.
	Mark byte
}

// ArityOf returns the arity of the rune that is written so, and false if there is none.
func ArityOf(written string) (Arity, bool) {
	if len(written) != 2 {
		return Arity{}, false
	}
	first, second := glyphIndex[written[0]], glyphIndex[written[1]]
	r := hoonRunes[first][second]
	if r == nil {
		r = specRunes[first][second]
	}
	if r == nil {
		return Arity{}, false
	}
	arity := Arity{Mark: r.marks}
	for _, s := range []slot(r.slots) {
		switch {
		case s == coreSlot || s == doorSlot:
			arity.HasArms = true
		case listItems(s) != "":
			arity.PerItem = len(listItems(s))
		case arity.PerItem > 0:
			arity.Trailing++
		default:
			arity.Leading++
		}
	}
	return arity, true
}
