package jets

import (
	"encoding/binary"
	"math/bits"

	"golang.org/x/crypto/blake2b"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// This is Argon2 as in RFC 9106. Go's library lacks the variants %d and %u,
// the older version, and the secret and extra inputs.

func init() { register(Jet{Name: "argon/argon2", Core: argon2Hash}) }

type argonVariant struct {
	code uint64
	// independentSlices is how many slices, from the start of the first pass,
	// choose blocks without looking at the data.
	independentSlices uint64
}

var argonVariants = map[Noun]argonVariant{
	noun.Cord("d"): {0, 0}, noun.Cord("i"): {1, 1 << 63}, noun.Cord("id"): {2, 2}, noun.Cord("u"): {10, 3},
}

const (
	argonSlices     = 4
	argonBlockBytes = 1024
)

type argonBlock [argonBlockBytes / 8]uint64

type argon struct {
	argonVariant
	version, lanes, passes uint64
	segment                uint64       // blocks in one slice of one lane
	memory                 []argonBlock // lane after lane
}

func argon2Hash(m Machine, core, parent Noun) (Noun, bool) {
	// The settings are the sample of the gate that made this one, somewhere down the context.
	maker := core.Tail().Tail()
	for maker.IsCell() && maker.Tail().Tail() != parent {
		maker = maker.Tail()
	}
	length, variantName, settings, _ := triple(sampleOf(maker))
	variant, ok := argonVariants[variantName]
	var numbers [4]uint64 // version, lanes, memory, passes
	for i := range numbers {
		numbers[i], settings = size(settings.Head()), settings.Tail()
		ok = ok && numbers[i] > 0 && numbers[i] < 1<<32
	}
	a := argon{argonVariant: variant, version: numbers[0], lanes: numbers[1], passes: numbers[3]}
	password, salt, _ := sampleOf(core).Split()
	if !ok || size(length) < 4 || size(length) >= 1<<32 || size(salt.Head()) < 8 || numbers[2] < 8*a.lanes {
		return decline()
	}
	seed := appendWords(nil, a.lanes, size(length), numbers[2], a.passes, a.version, a.code)
	for _, byts := range []Noun{password, salt, settings.Head(), settings.Tail()} {
		data, ok := readByts(m, byts)
		if !ok {
			return decline()
		}
		seed = append(appendWords(seed, uint64(len(data))), data...)
	}
	a.segment = numbers[2] / (argonSlices * a.lanes)
	m.Reserve(numbers[2]*argonBlockBytes + size(length))
	return fromBigEndian(a.hash(m, blake2b.Sum512(seed), size(length))), true
}

func appendWords(b []byte, words ...uint64) []byte {
	for _, w := range words {
		b = binary.LittleEndian.AppendUint32(b, uint32(w))
	}
	return b
}

func (a *argon) hash(m Machine, seed [blake2b.Size]byte, length uint64) []byte {
	width := argonSlices * a.segment
	a.memory = make([]argonBlock, a.lanes*width)
	for lane := range a.lanes {
		for column := range uint64(2) {
			data := stretch(m, appendWords(seed[:], column, lane), argonBlockBytes)
			block := &a.memory[lane*width+column]
			for i := range block {
				block[i] = binary.LittleEndian.Uint64(data[8*i:])
			}
		}
	}
	for slice := range a.passes * argonSlices {
		for lane := range a.lanes {
			a.fillSegment(m, slice/argonSlices, slice%argonSlices, lane)
		}
	}
	var last []byte
	for i := range len(argonBlock{}) {
		var word uint64
		for lane := range a.lanes {
			word ^= a.memory[(lane+1)*width-1][i]
		}
		last = binary.LittleEndian.AppendUint64(last, word)
	}
	return stretch(m, last, length)
}

// stretch is Blake2b with an output of any length.
func stretch(m Machine, data []byte, length uint64) (out []byte) {
	data = append(appendWords(nil, length), data...)
	for ; length > blake2b.Size; length -= blake2b.Size / 2 {
		m.Spend(8)
		sum := blake2b.Sum512(data)
		data, out = sum[:], append(out, sum[:blake2b.Size/2]...)
	}
	h, _ := blake2b.New(int(length), nil) // the length is in range
	return append(out, digest(m, h, data)...)
}

func (a *argon) fillSegment(m Machine, pass, slice, lane uint64) {
	width := argonSlices * a.segment
	independent := pass*argonSlices+slice < a.independentSlices
	counter := argonBlock{pass, lane, slice, uint64(len(a.memory)), a.passes, a.code}
	var zero, addresses argonBlock
	for index := range a.segment {
		m.Spend(32)
		if independent && index%uint64(len(addresses)) == 0 {
			counter[6]++
			addresses = mixBlocks(&zero, &counter)
			addresses = mixBlocks(&zero, &addresses)
		}
		column := slice*a.segment + index
		if pass == 0 && column < 2 {
			continue
		}
		previous := &a.memory[lane*width+(column+width-1)%width]
		random := previous[0]
		if independent {
			random = addresses[index%uint64(len(addresses))]
		}
		next := mixBlocks(previous, a.reference(random, pass, slice, lane, index))
		current := &a.memory[lane*width+column]
		if a.version == 0x10 {
			*current = zero
		}
		for i := range current {
			current[i] ^= next[i]
		}
	}
}

// reference picks one of the blocks that are finished, favouring recent ones.
func (a *argon) reference(random, pass, slice, lane, index uint64) *argonBlock {
	width := argonSlices * a.segment
	from := random >> 32 % a.lanes
	start := (slice + 1) * a.segment
	choices := width - a.segment
	if pass == 0 {
		start, choices = 0, slice*a.segment
		if slice == 0 {
			from = lane
		}
	}
	if from == lane {
		choices += index
	}
	if from == lane || index == 0 {
		choices--
	}
	low := random & (1<<32 - 1)
	back := choices * (low * low >> 32) >> 32
	return &a.memory[from*width+(start+choices-1-back)%width]
}

// mixBlocks is the compression function: a round over each row, then each column, of 8 by 8 pairs of words.
func mixBlocks(x, y *argonBlock) (z argonBlock) {
	for i := range z {
		z[i] = x[i] ^ y[i]
	}
	for _, stride := range [2]struct{ line, pair int }{{16, 2}, {2, 16}} {
		for line := range 8 {
			var v [16]uint64
			for i := range v {
				v[i] = z[line*stride.line+i/2*stride.pair+i%2]
			}
			argonRound(&v)
			for i := range v {
				z[line*stride.line+i/2*stride.pair+i%2] = v[i]
			}
		}
	}
	for i := range z {
		z[i] ^= x[i] ^ y[i]
	}
	return z
}

func argonRound(v *[16]uint64) {
	step := func(a, b, d uint64, turn int) (uint64, uint64) {
		a += b + 2*uint64(uint32(a))*uint64(uint32(b))
		return a, bits.RotateLeft64(d^a, -turn)
	}
	for _, q := range &quarterRounds {
		a := v[q[0]%16]
		b := v[q[1]%16]
		c := v[q[2]%16]
		d := v[q[3]%16]
		a, d = step(a, b, d, 32)
		c, b = step(c, d, b, 24)
		a, d = step(a, b, d, 16)
		c, b = step(c, d, b, 63)
		v[q[0]%16] = a
		v[q[1]%16] = b
		v[q[2]%16] = c
		v[q[3]%16] = d
	}
}
