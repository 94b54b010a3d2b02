package jets

import (
	"crypto/aes"
	"crypto/cipher"
	"crypto/subtle"
	"encoding/binary"
	"math/bits"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// The other modes of AES are thin Nock over these single blocks.
func init() {
	for door, keyBytes := range map[string]uint64{"ecba/": 16, "ecbb/": 24, "ecbc/": 32} {
		gate(door+"en", aesBlock(keyBytes, cipher.Block.Encrypt))
		gate(door+"de", aesBlock(keyBytes, cipher.Block.Decrypt))
	}
	gate("chacha/crypt", chachaCrypt)
}

func aesBlock(keyBytes uint64, apply func(c cipher.Block, dst, src []byte)) gateFunc {
	return func(m Machine, block, door Noun) (Noun, bool) {
		c, err := aes.NewCipher(bigEndian(m, sampleOf(door), keyBytes))
		if err != nil || !atoms(block, sampleOf(door)) {
			return decline()
		}
		data := bigEndian(m, block, aes.BlockSize)
		apply(c, data, data)
		return fromBigEndian(data), true
	}
}

// chachaCrypt takes the number of rounds as an argument, where Go's libraries fix it at 20.
func chachaCrypt(m Machine, sample, _ Noun) (Noun, bool) {
	const mostRounds = 1 << 10
	fields, ok := atomTuple(sample, 6) // rounds, key, nonce, counter, length, message
	if !ok || size(fields[0])%2 != 0 || size(fields[0]) > mostRounds {
		return decline()
	}
	var state [16]uint32
	loadWords(state[:4], noun.Cord("expand 32-byte k"))
	loadWords(state[4:12], fields[1])
	loadWords(state[14:], fields[2])
	message := littleEndian(m, fields[5], size(fields[4]))
	for rest, counter := message, lowWord(m, fields[3]); len(rest) > 0; counter++ {
		m.Spend(size(fields[0]) + 1)
		state[12], state[13] = uint32(counter), uint32(counter>>32)
		stream := chachaBlock(state, size(fields[0]))
		rest = rest[subtle.XORBytes(rest, rest, stream[:]):]
	}
	return noun.Cons(fields[4], noun.FromBytes(message)), true
}

// quarterRounds picks the four columns and then the four diagonals of a 4 by 4 state.
var quarterRounds = [8][4]uint8{
	{0, 4, 8, 12}, {1, 5, 9, 13}, {2, 6, 10, 14}, {3, 7, 11, 15},
	{0, 5, 10, 15}, {1, 6, 11, 12}, {2, 7, 8, 13}, {3, 4, 9, 14},
}

func chachaBlock(state [16]uint32, rounds uint64) (stream [64]byte) {
	x := state
	for range rounds / 2 {
		for _, q := range quarterRounds {
			a := &x[q[0]]
			b := &x[q[1]]
			c := &x[q[2]]
			d := &x[q[3]]
			for _, turn := range [2][2]int{{16, 12}, {8, 7}} {
				*a += *b
				*d = bits.RotateLeft32(*d^*a, turn[0])
				*c += *d
				*b = bits.RotateLeft32(*b^*c, turn[1])
			}
		}
	}
	for i := range x {
		binary.LittleEndian.PutUint32(stream[4*i:], x[i]+state[i])
	}
	return stream
}
