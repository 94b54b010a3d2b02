package jets

import (
	"math/big"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// size reads an atom that counts something. Like product, it sticks at a huge value.
func size(n Noun) uint64 {
	v, small := n.Uint64()
	if !small {
		v = 1 << 63
	}
	return product(v, 1)
}

// blockBits returns the number of bits in a block of the given size (a bloq).
func blockBits(bloq Noun) (uint64, bool) {
	v, small := bloq.Uint64()
	return 1 << min(v, 60), small
}

// biteBits returns the number of bits in a bite: one block, or [bloq count].
func biteBits(bite Noun) (uint64, bool) {
	bloq, count, isCell := bite.Split()
	if !isCell {
		return blockBits(bite)
	}
	block, ok := blockBits(bloq)
	return product(block, size(count)), ok && count.IsAtom()
}

// blocks returns how many blocks of width bits an atom fills.
func blocks(n Noun, width uint64) uint64 { return (uint64(n.BitLen()) + width - 1) / width }

// wordAt returns the 64 bits of limbs that start at bit offset.
func wordAt(limbs []big.Word, offset uint64) big.Word {
	var w big.Word
	i, shift := offset/64, offset%64
	if i < uint64(len(limbs)) {
		w = limbs[i] >> shift
	}
	if i+1 < uint64(len(limbs)) {
		w |= limbs[i+1] << (64 - shift)
	}
	return w
}

// slice returns width bits of an atom, starting at bit offset.
func slice(m Machine, n Noun, offset, width uint64) Noun {
	if v, small := n.Uint64(); small {
		return noun.Uint(v >> offset & (1<<width - 1))
	}
	length := uint64(n.BitLen())
	width = min(width, length-min(length, offset))
	var scratch [1]big.Word
	source := n.Limbs(&scratch)
	switch {
	case width == length:
		return n
	case width <= 64:
		return noun.Uint(uint64(wordAt(source, offset)) & (1<<width - 1))
	}
	m.Reserve(width / 8)
	limbs := make([]big.Word, (width+63)/64)
	for i := range limbs {
		limbs[i] = wordAt(source, offset+64*uint64(i))
	}
	limbs[len(limbs)-1] &= ^big.Word(0) >> (-width % 64)
	return noun.OwnLimbs(limbs)
}

// A piece is the low width bits of an atom.
type piece struct {
	atom  Noun
	width uint64
}

// used returns how many of a piece's bits can be set.
func (p piece) used() uint64 { return min(p.width, uint64(p.atom.BitLen())) }

// concatenate joins pieces, the first lowest.
func concatenate(m Machine, pieces []piece) Noun {
	var offset, length uint64
	for _, p := range pieces {
		if used := p.used(); used > 0 {
			length = offset + used
		}
		offset = product(offset+p.width, 1)
	}
	if length <= 64 {
		var word [1]big.Word
		deposit(word[:], pieces)
		return noun.Uint(uint64(word[0]))
	}
	m.Reserve(length / 8)
	limbs := make([]big.Word, (length+63)/64)
	deposit(limbs, pieces)
	return noun.OwnLimbs(limbs)
}

func deposit(limbs []big.Word, pieces []piece) {
	var offset uint64
	var scratch [1]big.Word
	for _, p := range pieces {
		at := offset / 64
		shift := offset % 64
		left := p.used()
		for _, w := range p.atom.Limbs(&scratch)[:(left+63)/64] {
			if left < 64 {
				w &= 1<<left - 1
			}
			limbs[at] |= w << shift
			if carry := w >> (64 - shift); carry != 0 {
				limbs[at+1] |= carry
			}
			at, left = at+1, left-64
		}
		offset += p.width
	}
}

// split cuts an atom into blocks of width bits, the lowest first.
func split(m Machine, n Noun, width uint64) []Noun {
	count := blocks(n, width)
	m.Reserve(product(count, uint64(noun.CellSize)))
	parts := make([]Noun, count)
	for i := range parts {
		parts[i] = slice(m, n, uint64(i)*width, width)
	}
	return parts
}

// join is the inverse of split. It fails if a part is a cell.
func join(m Machine, parts []Noun, width uint64) (Noun, bool) {
	pieces := make([]piece, len(parts))
	for i, part := range parts {
		if part.IsCell() {
			return decline()
		}
		pieces[i] = piece{part, width}
	}
	return concatenate(m, pieces), true
}
