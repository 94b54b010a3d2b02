package noun

import (
	"errors"
	"math/big"
	"math/bits"
	"sort"
)

// Jam returns Hoon's standard serialisation of n.
func Jam(n Noun) Noun {
	var w bitWriter
	var seen positions
	pending := []Noun{n}
	for len(pending) > 0 {
		n, pending = pending[len(pending)-1], pending[:len(pending)-1]
		at, repeated := seen.findOrAdd(n, w.size)
		switch {
		case repeated && (n.IsCell() || n.BitLen() > bits.Len64(at)):
			w.write(0b11, 2)
			w.writeAtom(Uint(at))
		case n.IsCell():
			w.write(0b01, 2)
			pending = append(pending, n.Tail(), n.Head())
		default:
			w.write(0, 1)
			w.writeAtom(n)
		}
	}
	return OwnLimbs(w.limbs)
}

// positions maps nouns, by value, to where they were first written.
type positions struct {
	slots []position // open addressing; the length is a power of two
	count int
}

type position struct {
	key Noun
	mug uint32 // 0 in an empty slot
	at  uint64
}

func (p *positions) findOrAdd(n Noun, at uint64) (uint64, bool) {
	if 2*p.count >= len(p.slots) {
		old := p.slots
		p.slots = make([]position, max(16, 4*len(old)))
		for _, entry := range old {
			if entry.mug != 0 {
				*p.slot(entry.key, entry.mug) = entry
			}
		}
	}
	mug := n.Mug()
	slot := p.slot(n, mug)
	if slot.mug != 0 {
		return slot.at, true
	}
	*slot = position{n, mug, at}
	p.count++
	return 0, false
}

func (p *positions) slot(n Noun, mug uint32) *position {
	for i := int(mug); ; i++ {
		slot := &p.slots[i&(len(p.slots)-1)]
		if slot.mug == 0 || slot.mug == mug && Equal(slot.key, n) {
			return slot
		}
	}
}

type bitWriter struct {
	limbs []big.Word
	size  uint64
}

// write appends the low count bits of v, whose other bits must be clear.
func (w *bitWriter) write(v uint64, count int) {
	if count == 0 {
		return
	}
	used := int(w.size % 64)
	if used == 0 {
		w.limbs = append(w.limbs, 0)
	}
	w.limbs[len(w.limbs)-1] |= big.Word(v << used)
	if used+count > 64 {
		w.limbs = append(w.limbs, big.Word(v>>(64-used)))
	}
	w.size += uint64(count)
}

// writeAtom appends an atom with its length in front (Hoon's +mat).
func (w *bitWriter) writeAtom(n Noun) {
	size := n.BitLen()
	sizeBits := bits.Len(uint(size))
	w.write(1<<sizeBits, sizeBits+1)
	if size == 0 {
		return
	}
	w.write(uint64(size)&^(1<<(sizeBits-1)), sizeBits-1)
	var scratch [1]big.Word
	for i, limb := range n.Limbs(&scratch) {
		w.write(uint64(limb), min(64, size-64*i))
	}
}

var (
	errCueCell      = errors.New("cue: the input is a cell")
	errCueTruncated = errors.New("cue: the input ends inside a noun")
	errCueReference = errors.New("cue: a back reference points to no finished noun")
)

// Cue is the inverse of [Jam].
func Cue(jammed Noun) (Noun, error) {
	if jammed.IsCell() {
		return Noun{}, errCueCell
	}
	type entry struct {
		at    uint64
		value Noun // in an unfinished cell, its head
		state uint8
	}
	const finished, wantsHead, wantsTail = 0, 1, 2
	var scratch [1]big.Word
	r := bitReader{limbs: jammed.Limbs(&scratch), size: uint64(jammed.BitLen())}
	var entries []entry // in order of position
	var open []int      // the unfinished cells among them
	for {
		at := r.at
		isAtom := r.read(1) == 0
		if !isAtom && r.read(1) == 0 {
			open = append(open, len(entries))
			entries = append(entries, entry{at: at, state: wantsHead})
			continue
		}
		value, ok := r.readAtom()
		if !ok {
			return Noun{}, errCueTruncated
		}
		if isAtom {
			entries = append(entries, entry{at: at, value: value})
		} else {
			target, small := value.Uint64()
			i := sort.Search(len(entries), func(i int) bool { return entries[i].at >= target })
			if !small || i == len(entries) || entries[i].at != target || entries[i].state != finished {
				return Noun{}, errCueReference
			}
			value = entries[i].value
		}
		for ; len(open) > 0 && entries[open[len(open)-1]].state == wantsTail; open = open[:len(open)-1] {
			parent := &entries[open[len(open)-1]]
			value = Cons(parent.value, value)
			parent.value, parent.state = value, finished
		}
		if len(open) == 0 {
			return value, nil
		}
		parent := &entries[open[len(open)-1]]
		parent.value, parent.state = value, wantsTail
	}
}

// bitReader reads an atom from its low end. Past the top, all bits are 0.
type bitReader struct {
	limbs    []big.Word
	size, at uint64
}

func (r *bitReader) read(count uint64) uint64 {
	var v uint64
	i, shift := r.at/64, r.at%64
	if i < uint64(len(r.limbs)) {
		v = uint64(r.limbs[i]) >> shift
	}
	if i+1 < uint64(len(r.limbs)) {
		v |= uint64(r.limbs[i+1]) << (64 - shift)
	}
	r.at += count
	return v & (1<<count - 1)
}

// readAtom reads an atom with its length in front (Hoon's +rub).
func (r *bitReader) readAtom() (Noun, bool) {
	var sizeBits uint64
	for r.read(1) == 0 {
		sizeBits++
		if r.at > r.size || sizeBits > 62 {
			return Noun{}, false
		}
	}
	if sizeBits == 0 {
		return Noun{}, true
	}
	size := 1<<(sizeBits-1) | r.read(sizeBits-1)
	end := r.at + size
	if size <= 64 {
		return Uint(r.read(size)), true
	}
	present := min(size, r.size-min(r.size, r.at))
	limbs := make([]big.Word, (present+63)/64)
	for i := range limbs {
		limbs[i] = big.Word(r.read(min(64, end-r.at)))
	}
	r.at = end
	return OwnLimbs(limbs), true
}
