package jets

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// everything is a width that no atom reaches.
const everything = 1 << 60

func init() {
	gate("bex", func(m Machine, a, _ Noun) (Noun, bool) {
		if a.IsCell() {
			return decline()
		}
		return shiftLeft(m, number(1), size(a)), true
	})
	gate("xeb", func(_ Machine, a, _ Noun) (Noun, bool) { return number(a.BitLen()), a.IsAtom() })
	pair("met", func(_ Machine, bloq, a, _ Noun) (Noun, bool) {
		width, ok := blockBits(bloq)
		return noun.Uint(blocks(a, width)), ok && a.IsAtom()
	})
	pair("end", func(m Machine, bite, a, _ Noun) (Noun, bool) {
		width, ok := biteBits(bite)
		return slice(m, a, 0, width), ok && a.IsAtom()
	})
	pair("rsh", func(m Machine, bite, a, _ Noun) (Noun, bool) {
		width, ok := biteBits(bite)
		return slice(m, a, width, everything), ok && a.IsAtom()
	})
	pair("lsh", func(m Machine, bite, a, _ Noun) (Noun, bool) {
		width, ok := biteBits(bite)
		if !ok || a.IsCell() {
			return decline()
		}
		return shiftLeft(m, a, width), true
	})
	pair("clz", func(m Machine, bite, a, _ Noun) (Noun, bool) {
		width, ok := biteBits(bite)
		return noun.Uint(width - uint64(slice(m, a, 0, width).BitLen())), ok && a.IsAtom() && width < everything
	})
	gate("ctz", func(_ Machine, a, _ Noun) (Noun, bool) { return number(int(view(a).TrailingZeroBits())), a.IsAtom() })
	gate("ham", func(m Machine, a, _ Noun) (Noun, bool) {
		m.Spend(uint64(a.ByteLen() / 64))
		count := 0
		for _, w := range view(a).Bits() {
			count += bits.OnesCount(uint(w))
		}
		return number(count), a.IsAtom()
	})
	pair("cut", cutBlocks)
	pair("cat", catBlocks)
	pair("can", assemble)
	pair("rap", assembleWhole)
	pair("fil", repeatBlock)
	pair("sew", overwriteBlocks)
	pair("rev", reverseFixed)
	pair("swp", func(m Machine, bloq, a, _ Noun) (Noun, bool) {
		width, ok := blockBits(bloq)
		if !ok || a.IsCell() {
			return decline()
		}
		return reverseBlocks(m, a, width), true
	})
	pair("rep", func(m Machine, bite, list, _ Noun) (Noun, bool) {
		width, ok := biteBits(bite)
		parts, isList := items(m, list)
		if !ok || !isList {
			return decline()
		}
		return join(m, parts, width)
	})
	pair("rip", func(m Machine, bite, a, _ Noun) (Noun, bool) {
		width, ok := biteBits(bite)
		if !ok || width == 0 || a.IsCell() {
			return decline()
		}
		return noun.List(split(m, a, width)...), true
	})

	pair("con", bitwise(func(x, y uint64) uint64 { return x | y }, (*big.Int).Or))
	pair("dis", bitwise(func(x, y uint64) uint64 { return x & y }, (*big.Int).And))
	pair("mix", bitwise(func(x, y uint64) uint64 { return x ^ y }, (*big.Int).Xor))
}

func bitwise(small func(x, y uint64) uint64, large func(z, x, y *big.Int) *big.Int) pairFunc {
	return func(m Machine, a, b, _ Noun) (Noun, bool) {
		if x, y, ok := words(a, b); ok {
			return noun.Uint(small(x, y)), true
		}
		return calculate(m, large, a, b)
	}
}

func shiftLeft(m Machine, a Noun, by uint64) Noun {
	if v, small := a.Uint64(); small && by <= uint64(bits.LeadingZeros64(v)) {
		return noun.Uint(v << by)
	}
	return concatenate(m, []piece{{null, by}, {a, everything}})
}

// cutBlocks is +cut.
func cutBlocks(m Machine, bloq, rest, _ Noun) (Noun, bool) {
	width, ok := blockBits(bloq)
	start, count, isCell := rest.Head().Split()
	if !ok || !isCell || !atoms(start, count) || rest.Tail().IsCell() {
		return decline()
	}
	return slice(m, rest.Tail(), product(width, size(start)), product(width, size(count))), true
}

// catBlocks is +cat.
func catBlocks(m Machine, bloq, rest, _ Noun) (Noun, bool) {
	width, ok := blockBits(bloq)
	low, high, isCell := rest.Split()
	if !ok || !isCell || !atoms(low, high) {
		return decline()
	}
	return concatenate(m, []piece{{low, blocks(low, width) * width}, {high, everything}}), true
}

// assemble is +can.
func assemble(m Machine, bloq, list, _ Noun) (Noun, bool) {
	width, ok := blockBits(bloq)
	pieces := make([]piece, 0, 8)
	for ; ok && list.IsCell(); list = list.Tail() {
		count, a, isCell := list.Head().Split()
		ok = isCell && atoms(count, a)
		pieces = append(pieces, piece{a, product(width, size(count))})
	}
	if !ok || !list.IsZero() {
		return decline()
	}
	m.Spend(uint64(len(pieces)))
	return concatenate(m, pieces), true
}

// assembleWhole is +rap.
func assembleWhole(m Machine, bloq, list, _ Noun) (Noun, bool) {
	width, ok := blockBits(bloq)
	pieces := make([]piece, 0, 16)
	for ; ok && list.IsCell(); list = list.Tail() {
		ok = list.Head().IsAtom()
		pieces = append(pieces, piece{list.Head(), blocks(list.Head(), width) * width})
	}
	if !ok || !list.IsZero() {
		return decline()
	}
	m.Spend(uint64(len(pieces)))
	return concatenate(m, pieces), true
}

// repeatBlock is +fil.
func repeatBlock(m Machine, bloq, rest, _ Noun) (Noun, bool) {
	width, ok := blockBits(bloq)
	count, a, isCell := rest.Split()
	if !ok || !isCell || !atoms(count, a) {
		return decline()
	}
	run, total := slice(m, a, 0, width), product(width, size(count))
	if run.IsZero() || total == 0 {
		return null, true
	}
	m.Reserve((total - width) / 8)
	for ; width < total; width *= 2 {
		run = concatenate(m, []piece{{run, width}, {run, min(width, total-width)}})
	}
	return run, true
}

// overwriteBlocks is +sew.
func overwriteBlocks(m Machine, bloq, rest, _ Noun) (Noun, bool) {
	width, ok := blockBits(bloq)
	start, count, patch, isTriple := triple(rest.Head())
	whole := rest.Tail()
	if !ok || !isTriple || !atoms(start, count) || !atoms(patch, whole) {
		return decline()
	}
	below, within := product(width, size(start)), product(width, size(count))
	return concatenate(m, []piece{{whole, below}, {patch, within}, {slice(m, whole, below+within, everything), everything}}), true
}

func reverseBlocks(m Machine, a Noun, width uint64) Noun {
	if width == 8 {
		return noun.OwnBuffer(bigEndian(m, a, uint64(a.ByteLen())))
	}
	parts := split(m, a, width)
	slices.Reverse(parts)
	reversed, _ := join(m, parts, width)
	return reversed
}

// reverseFixed is +rev.
func reverseFixed(m Machine, bloq, rest, _ Noun) (Noun, bool) {
	width, ok := blockBits(bloq)
	count, a, isCell := rest.Split()
	if !ok || !isCell || !atoms(count, a) {
		return decline()
	}
	if width == 8 && size(count) <= uint64(a.ByteLen())+64 {
		return noun.OwnBuffer(bigEndian(m, a, size(count))), true
	}
	a = slice(m, a, 0, product(width, size(count)))
	return shiftLeft(m, reverseBlocks(m, a, width), product(width, size(count)-blocks(a, width))), true
}
