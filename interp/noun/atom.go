package noun

import (
	"math/big"
	"math/bits"
	"slices"
	"unsafe"
)

// Limbs are viewed in place as big.Words and as bytes, which needs a 64-bit,
// little-endian machine. The first condition is checked here, the second in init.
const _ = uint(bits.UintSize - 64)

func init() {
	if probe := uint16(1); *(*byte)(unsafe.Pointer(&probe)) != 1 {
		panic("noun: big-endian machines are not supported")
	}
}

// Uint returns the atom v.
func Uint(v uint64) Noun { return Noun{word: v} }

// Bool returns a loobean: 0 for true and 1 for false.
func Bool(b bool) Noun {
	if b {
		return Noun{}
	}
	return Noun{word: 1}
}

// Big returns the absolute value of v as an atom. It keeps no reference to v.
func Big(v *big.Int) Noun {
	if v.IsUint64() {
		return Uint(v.Uint64())
	}
	return OwnLimbs(slices.Clone(v.Bits()))
}

// OwnBig is [Big] without the copy: the caller must not change v afterwards.
func OwnBig(v *big.Int) Noun { return OwnLimbs(v.Bits()) }

// OwnLimbs returns the atom with the given 64-bit digits, least significant
// first. The caller must not change them afterwards.
func OwnLimbs(limbs []big.Word) Noun {
	size := len(limbs)
	for size > 0 && limbs[size-1] == 0 {
		size--
	}
	switch {
	case size == 0:
		return Noun{}
	case size == 1:
		return Uint(uint64(limbs[0]))
	case cap(limbs) > 2*size+8:
		limbs = slices.Clone(limbs[:size]) // a small atom must not pin a large buffer
	}
	return Noun{unsafe.Pointer(&limbs[0]), uint64(size)}
}

// Cord returns the atom whose bytes, least significant first, are those of s.
func Cord(s string) Noun {
	if len(s) <= 8 {
		var v uint64
		for i := len(s) - 1; i >= 0; i-- {
			v = v<<8 | uint64(s[i])
		}
		return Uint(v)
	}
	limbs := make([]big.Word, (len(s)+7)/8)
	copy(limbBytes(limbs), s)
	return OwnLimbs(limbs)
}

// FromBytes returns the atom with the given bytes, least significant first.
func FromBytes(b []byte) Noun { return Cord(unsafe.String(unsafe.SliceData(b), len(b))) }

// Buffer returns size zero bytes that [OwnBuffer] can make an atom of without a copy.
func Buffer(size int) []byte { return limbBytes(make([]big.Word, (size+7)/8))[:size] }

// OwnBuffer is [FromBytes] for the whole of a [Buffer], which the caller must not change afterwards.
func OwnBuffer(b []byte) Noun {
	return OwnLimbs(unsafe.Slice((*big.Word)(unsafe.Pointer(unsafe.SliceData(b))), (len(b)+7)/8))
}

func limbBytes(limbs []big.Word) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(limbs))), 8*len(limbs))
}

func (n Noun) isLarge() bool { return n.ptr != nil && n.word != 0 }

func (n Noun) largeLimbs() []big.Word { return unsafe.Slice((*big.Word)(n.ptr), n.word) }

func (n Noun) largeBytes() []byte { return limbBytes(n.largeLimbs())[:n.ByteLen()] }

// Uint64 returns n, and whether it is an atom below 2^64.
func (n Noun) Uint64() (uint64, bool) {
	if n.ptr != nil {
		return 0, false
	}
	return n.word, true
}

// Limbs returns the 64-bit digits of an atom, least significant first, which
// the caller must not change. A small atom is stored in scratch. A cell has none.
func (n Noun) Limbs(scratch *[1]big.Word) []big.Word {
	switch {
	case n.word == 0:
		return nil
	case n.ptr == nil:
		scratch[0] = big.Word(n.word)
		return scratch[:]
	}
	return n.largeLimbs()
}

// BigInt returns a copy of an atom that the caller may change. A cell gives 0.
func (n Noun) BigInt() *big.Int {
	var scratch [1]big.Word
	return new(big.Int).SetBits(slices.Clone(n.Limbs(&scratch)))
}

// Bytes returns a copy of an atom's bytes, least significant first. A cell has none.
func (n Noun) Bytes() []byte { return n.AppendBytes(make([]byte, 0, n.ByteLen())) }

// AppendBytes appends [Noun.Bytes] to b.
func (n Noun) AppendBytes(b []byte) []byte {
	if n.isLarge() {
		return append(b, n.largeBytes()...)
	}
	for v := n.word; v != 0; v >>= 8 {
		b = append(b, byte(v))
	}
	return b
}

// Text returns an atom's bytes as a string. A cell gives "".
func (n Noun) Text() string {
	if n.isLarge() {
		return unsafe.String((*byte)(n.ptr), n.ByteLen())
	}
	var short [8]byte
	return string(n.AppendBytes(short[:0]))
}

// BitLen returns the number of bits in an atom. A cell has none.
func (n Noun) BitLen() int {
	if !n.isLarge() {
		return bits.Len64(n.word)
	}
	last := n.word - 1
	return 64*int(last) + bits.Len(uint(n.largeLimbs()[last]))
}

// ByteLen returns the number of bytes in an atom. A cell has none.
func (n Noun) ByteLen() int { return (n.BitLen() + 7) / 8 }

// Bit reports whether bit i of an atom is set.
func (n Noun) Bit(i int) bool {
	if !n.isLarge() {
		return n.word>>uint(i)&1 != 0
	}
	return uint64(i/64) < n.word && n.largeLimbs()[i/64]>>(i%64)&1 != 0
}

// Compare returns -1, 0 or 1 as the atom a is less than, equal to or greater than the atom b.
func Compare(a, b Noun) int {
	var sa, sb [1]big.Word
	var x, y big.Int
	return x.SetBits(a.Limbs(&sa)).Cmp(y.SetBits(b.Limbs(&sb)))
}
