package noun

import (
	"sync/atomic"
	"unsafe"
)

// A note holds what has been learned about a cell since it was made.
//
// Other runtimes make repeated comparison cheap by overwriting one of two equal
// nouns with the other, which would race with readers. Instead, cells found
// equal join one union-find class through their notes.
type note struct {
	parent     atomic.Pointer[note] // nil at the root of a class; otherwise at a lower address
	attachment atomic.Value
}

func (c *cell) ensureNote() *note {
	if c.note.Load() == nil {
		c.note.CompareAndSwap(nil, new(note))
	}
	return c.note.Load()
}

func (n *note) root() *note {
	root := n
	for parent := root.parent.Load(); parent != nil; parent = root.parent.Load() {
		root = parent
	}
	if root != n && n.parent.Load() != root {
		n.parent.Store(root)
	}
	return root
}

func knownEqual(a, b *cell) bool {
	x, y := a.note.Load(), b.note.Load()
	return x != nil && y != nil && x.root() == y.root()
}

func recordEqual(a, b *cell) {
	x, y := a.ensureNote().root(), b.ensureNote().root()
	if uintptr(unsafe.Pointer(x)) < uintptr(unsafe.Pointer(y)) {
		x, y = y, x
	}
	if x != y {
		x.parent.CompareAndSwap(nil, y) // losing a race only loses a shortcut
	}
}

// Attachment returns what [Noun.Attach] stored on this very cell, or nil.
func (n Noun) Attachment() any {
	if n.IsCell() {
		if note := n.cell().note.Load(); note != nil {
			return note.attachment.Load()
		}
	}
	return nil
}

// Attach stores v on a cell for as long as the cell lives, unless something is
// there already, and returns what is there. It is reserved for the interpreter,
// which keeps a formula's compiled code on it.
func (n Noun) Attach(v any) any {
	if n.IsCell() {
		n.cell().ensureNote().attachment.CompareAndSwap(nil, v)
	}
	return n.Attachment()
}

// Equal reports whether a and b are the same noun. It remembers large equal
// parts, so its cost follows the nouns' size in memory and not as trees, and
// comparing them again is quick.
func Equal(a, b Noun) bool {
	return a == b || a.ptr != nil && b.ptr != nil && equalBoxed(a, b)
}

// worthRecording is how many cells a comparison must visit to be remembered.
const worthRecording = 32

func equalBoxed(a, b Noun) bool {
	type pair struct {
		a, b    *cell
		visited int // the count on entry
		inTail  bool
	}
	var short [12]pair
	open, visited := short[:0], 0
	for {
		switch {
		case a == b:
		case a.ptr == nil || b.ptr == nil || a.word != b.word:
			return false
		case a.word != 0:
			if a.Text() != b.Text() {
				return false
			}
		default:
			x, y := a.cell(), b.cell()
			if p, q := atomic.LoadUint32(&x.mug), atomic.LoadUint32(&y.mug); p != q && p != 0 && q != 0 {
				return false
			}
			if !knownEqual(x, y) {
				open = append(open, pair{a: x, b: y, visited: visited})
				visited++
				a, b = x.head, y.head
				continue
			}
		}
		for len(open) > 0 && open[len(open)-1].inTail {
			if done := &open[len(open)-1]; visited-done.visited >= worthRecording {
				recordEqual(done.a, done.b)
				visited = done.visited + 1
			}
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			return true
		}
		top := &open[len(open)-1]
		top.inTail = true
		a, b = top.a.tail, top.b.tail
	}
}
