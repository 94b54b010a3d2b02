// Package noun is Nock's one data type: an atom (a natural number of any size)
// or a cell (a pair of nouns).
//
// Nouns are immutable and may be shared between goroutines. No function here
// recurses on the Go stack without bound, however deep its argument is.
package noun

import (
	"math/bits"
	"sync/atomic"
	"unsafe"
)

// A Noun is an atom or a cell. The zero value is the atom 0.
//
// The == operator tests identity, which implies equality; use [Equal] for the
// rest. Atoms below 2^64 are identical whenever they are equal.
type Noun struct {
	// A nil ptr means that word is the atom. Otherwise a zero word means that
	// ptr is a *cell, and any other word counts the limbs at ptr: at least
	// two, least significant first, and the last is not zero.
	ptr  unsafe.Pointer
	word uint64
}

// CellSize is the number of bytes that one cell takes.
const CellSize = int64(unsafe.Sizeof(cell{}))

type cell struct {
	head, tail Noun
	note       atomic.Pointer[note]
	mug        uint32 // 0 until computed; accessed atomically once the cell is shared
}

func (n Noun) cell() *cell { return (*cell)(n.ptr) }

func (c *cell) noun() Noun { return Noun{ptr: unsafe.Pointer(c)} }

// Cons returns the cell [a b].
func Cons(a, b Noun) Noun {
	return Noun{ptr: unsafe.Pointer(&cell{head: a, tail: b})}
}

// Triple returns [a b c] for the price of one allocation. The two cells are
// freed together, so keeping the tail alone also keeps a.
func Triple(a, b, c Noun) Noun {
	cells := &[2]cell{{head: a}, {head: b, tail: c}}
	cells[0].tail = cells[1].noun()
	return cells[0].noun()
}

// Tuple returns [a b c ...], nested to the right. One item is itself, and none is 0.
func Tuple(items ...Noun) Noun {
	if len(items) == 0 {
		return Noun{}
	}
	return Prepend(items[:len(items)-1], items[len(items)-1])
}

// List returns the null-terminated list of items.
func List(items ...Noun) Noun { return Prepend(items, Noun{}) }

// Prepend returns the list of items, ending in rest instead of null.
func Prepend(items []Noun, rest Noun) Noun {
	for i := len(items) - 1; i >= 0; i-- {
		rest = Cons(items[i], rest)
	}
	return rest
}

// Tape returns the list of the bytes of s.
func Tape(s string) Noun {
	var list Noun
	for i := len(s) - 1; i >= 0; i-- {
		list = Cons(Uint(uint64(s[i])), list)
	}
	return list
}

// IsCell reports whether n is a cell.
func (n Noun) IsCell() bool { return n.word == 0 && n.ptr != nil }

// IsAtom reports whether n is an atom.
func (n Noun) IsAtom() bool { return !n.IsCell() }

// IsZero reports whether n is the atom 0, which is also null and yes.
func (n Noun) IsZero() bool { return n == Noun{} }

// Head returns the head of a cell, and 0 for an atom.
func (n Noun) Head() Noun {
	if !n.IsCell() {
		return Noun{}
	}
	return n.cell().head
}

// Tail returns the tail of a cell, and 0 for an atom.
func (n Noun) Tail() Noun {
	if !n.IsCell() {
		return Noun{}
	}
	return n.cell().tail
}

// Split returns the head and tail of n, and whether it is a cell.
func (n Noun) Split() (head, tail Noun, ok bool) {
	if !n.IsCell() {
		return Noun{}, Noun{}, false
	}
	return n.cell().head, n.cell().tail, true
}

// Items returns the items of a list, and whether it ends in null.
func (n Noun) Items() ([]Noun, bool) {
	var items []Noun
	for ; n.IsCell(); n = n.cell().tail {
		items = append(items, n.cell().head)
	}
	return items, n.IsZero()
}

// At returns the part of n at a tree address, and whether there is one.
func (n Noun) At(axis Noun) (Noun, bool) {
	if axis.ptr == nil {
		return n.Slot(axis.word)
	}
	if axis.IsCell() {
		return Noun{}, false
	}
	for i := axis.BitLen() - 2; i >= 0; i-- {
		if !n.IsCell() {
			return Noun{}, false
		}
		if axis.Bit(i) {
			n = n.cell().tail
		} else {
			n = n.cell().head
		}
	}
	return n, true
}

// Slot is [Noun.At] for an axis that fits in 64 bits.
func (n Noun) Slot(axis uint64) (Noun, bool) {
	for i := bits.Len64(axis) - 2; i >= 0; i-- {
		if !n.IsCell() {
			return Noun{}, false
		}
		n = (*[2]Noun)(n.ptr)[axis>>(uint(i)&63)&1]
	}
	return n, axis != 0
}

// Edit returns n with the part at axis replaced by value, and whether there is such a part.
func (n Noun) Edit(axis, value Noun) (Noun, bool) {
	if axis.IsCell() || axis.IsZero() {
		return Noun{}, false
	}
	var short [16]Noun
	siblings := short[:0]
	depth := axis.BitLen() - 1
	for i := depth - 1; i >= 0; i-- {
		head, tail, ok := n.Split()
		if !ok {
			return Noun{}, false
		}
		if axis.Bit(i) {
			n, siblings = tail, append(siblings, head)
		} else {
			n, siblings = head, append(siblings, tail)
		}
	}
	for i := range depth {
		if sibling := siblings[depth-1-i]; axis.Bit(i) {
			value = Cons(sibling, value)
		} else {
			value = Cons(value, sibling)
		}
	}
	return value, true
}

// Peg returns the axis of the part at b within the part at a. It is 0 if either is.
func Peg(a, b Noun) Noun {
	if a.BitLen() == 0 || b.BitLen() == 0 {
		return Noun{}
	}
	depth := b.BitLen() - 1
	if a.BitLen()+depth <= 64 {
		return Uint(a.word<<depth | b.word&^(1<<depth))
	}
	path := b.BigInt()
	path.SetBit(path, depth, 0)
	axis := a.BigInt()
	return OwnBig(axis.Or(axis.Lsh(axis, uint(depth)), path))
}
