package noun

import (
	"encoding/binary"
	"math/bits"
	"sync/atomic"
)

const (
	atomSeed, atomFallback = 0xcafebabe, 0x7fff
	cellSeed, cellFallback = 0xdeadbeef, 0xfffe
)

// Mug returns Hoon's 31-bit hash of n, which is never 0. Cells remember theirs.
func (n Noun) Mug() uint32 {
	if mug := n.shallowMug(); mug != 0 {
		return mug
	}
	var short [32]*cell
	pending := append(short[:0], n.cell())
	for {
		c := pending[len(pending)-1]
		if isUnhashed(c.head) {
			pending = append(pending, c.head.cell())
			continue
		}
		if isUnhashed(c.tail) {
			pending = append(pending, c.tail.cell())
			continue
		}
		mug := mugWord(uint64(c.tail.shallowMug())<<32|uint64(c.head.shallowMug()), cellSeed, cellFallback)
		atomic.StoreUint32(&c.mug, mug)
		pending = pending[:len(pending)-1]
		if len(pending) == 0 {
			return mug
		}
	}
}

func isUnhashed(n Noun) bool { return n.IsCell() && atomic.LoadUint32(&n.cell().mug) == 0 }

// shallowMug returns 0 for a cell that has not been hashed yet.
func (n Noun) shallowMug() uint32 {
	switch {
	case n.ptr == nil:
		return mugWord(n.word, atomSeed, atomFallback)
	case n.word == 0:
		return atomic.LoadUint32(&n.cell().mug)
	}
	for try := range uint32(8) {
		if mug := fold31(Murmur3(n.largeBytes(), atomSeed+try)); mug != 0 {
			return mug
		}
	}
	return atomFallback
}

func mugWord(v uint64, seed, fallback uint32) uint32 {
	size := uint32(bits.Len64(v)+7) / 8
	for try := range uint32(8) {
		h := seed + try
		switch {
		case size < 4:
			h ^= scramble(uint32(v))
		case size < 8:
			h = mixBlock(h, uint32(v)) ^ scramble(uint32(v>>32))
		default:
			h = mixBlock(mixBlock(h, uint32(v)), uint32(v>>32))
		}
		if mug := fold31(avalanche(h ^ size)); mug != 0 {
			return mug
		}
	}
	return fallback
}

// Murmur3 returns the 32-bit MurmurHash3 of data (Hoon's +muk), on which mugs are built.
func Murmur3(data []byte, seed uint32) uint32 {
	h, size := seed, uint32(len(data))
	for ; len(data) >= 4; data = data[4:] {
		h = mixBlock(h, binary.LittleEndian.Uint32(data))
	}
	var rest uint32
	for i, b := range data {
		rest |= uint32(b) << (8 * i)
	}
	return avalanche(h ^ scramble(rest) ^ size)
}

func fold31(h uint32) uint32 { return h>>31 ^ h&0x7fffffff }

func scramble(k uint32) uint32 { return bits.RotateLeft32(k*0xcc9e2d51, 15) * 0x1b873593 }

func mixBlock(h, k uint32) uint32 { return bits.RotateLeft32(h^scramble(k), 13)*5 + 0xe6546b64 }

func avalanche(h uint32) uint32 {
	h = (h ^ h>>16) * 0x85ebca6b
	h = (h ^ h>>13) * 0xc2b2ae35
	return h ^ h>>16
}
