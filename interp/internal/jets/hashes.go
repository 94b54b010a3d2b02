package jets

import (
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"crypto/subtle"
	"encoding/binary"
	"hash"
	"hash/adler32"
	"hash/crc32"

	"golang.org/x/crypto/blake2b"
	//lint:ignore SA1019 Hoon's library has this hash, however old it is.
	"golang.org/x/crypto/ripemd160"
	"golang.org/x/crypto/sha3"
	"lukechampine.com/blake3/guts"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func init() {
	gate("shax", hashing(readCord, sha256.New, noun.FromBytes))
	gate("shay", hashing(readOcts, sha256.New, noun.FromBytes))
	gate("shal", hashing(readOcts, sha512.New, noun.FromBytes))
	gate("sha/sha1", hashing(readByts, sha1.New, fromBigEndian))
	gate("kecc/k256", hashing(readOcts, sha3.NewLegacyKeccak256, fromBigEndian))
	gate("kecc/k512", hashing(readOcts, sha3.NewLegacyKeccak512, fromBigEndian))
	gate("ripemd/ripemd160", hashing(readByts, ripemd160.New, fromBigEndian))
	gate("adler/adler32", hashing(readOcts, func() hash.Hash { return adler32.New() }, fromBigEndian))
	gate("crc/crc32", hashing(readWholeOcts, func() hash.Hash { return crc32.NewIEEE() }, fromBigEndian))
	pair("shas", saltedHash)
	callingPair("hmac/hmac", keyedHash)
	gate("blake/blake2b", keyedBlake2b)
	gate("blake3-impl/compress", compressBlake3)
}

func hashing(read func(Machine, Noun) ([]byte, bool), newHash func() hash.Hash, write func([]byte) Noun) gateFunc {
	return func(m Machine, sample, _ Noun) (Noun, bool) {
		data, ok := read(m, sample)
		return write(digest(m, newHash(), data)), ok
	}
}

func digest(m Machine, h hash.Hash, data []byte) []byte {
	m.Detach(uint64(len(data)/16+8), func() { h.Write(data) })
	return h.Sum(nil)
}

// readWholeOcts is readOcts for arms that crash if the count is too small.
func readWholeOcts(m Machine, octs Noun) ([]byte, bool) {
	data, ok := readOcts(m, octs)
	return data, ok && len(data) >= octs.Tail().ByteLen()
}

// saltedHash is +shas.
func saltedHash(m Machine, salt, message, _ Noun) (Noun, bool) {
	salted := littleEndian(m, salt, uint64(max(sha256.Size, salt.ByteLen())))
	subtle.XORBytes(salted, salted, digest(m, sha256.New(), message.Bytes()))
	return noun.FromBytes(digest(m, sha256.New(), salted)), atoms(salt, message)
}

// keyedHash is +hmac, which is given its hash as a gate with the sizes of a block and of the output.
func keyedHash(m Machine, algorithm, inputs, _ Noun) (Noun, bool) {
	const innerPad, outerPad = 0x36, 0x5c
	hashGate, block, output, ok := triple(algorithm)
	key, hasKey := readByts(m, inputs.Head())
	message, hasMessage := readByts(m, inputs.Tail())
	if !ok || !hasKey || !hasMessage || !atoms(block, output) || size(output) > size(block) {
		return decline()
	}
	hashOf := func(data []byte) Noun {
		sum := m.SlamPair(hashGate, number(len(data)), fromBigEndian(data))
		ok = ok && sum.IsAtom() && uint64(sum.ByteLen()) <= size(output)
		return sum
	}
	if uint64(len(key)) > size(block) {
		key = bigEndian(m, hashOf(key), size(output))
	}
	underKey := func(pad byte, text []byte) Noun {
		m.Reserve(size(block) + uint64(len(text)))
		data := make([]byte, size(block), size(block)+uint64(len(text)))
		copy(data, key)
		for i := range data {
			data[i] ^= pad
		}
		return hashOf(append(data, text...))
	}
	sum := underKey(outerPad, bigEndian(m, underKey(innerPad, message), size(output)))
	return sum, ok
}

func keyedBlake2b(m Machine, sample, _ Noun) (Noun, bool) {
	messageByts, keyByts, length, _ := triple(sample)
	if size(keyByts.Head()) > blake2b.Size {
		return decline()
	}
	message, hasMessage := readByts(m, messageByts)
	key, hasKey := readByts(m, keyByts)
	h, err := blake2b.New(int(size(length)), key)
	if !hasMessage || !hasKey || err != nil {
		return decline()
	}
	return fromBigEndian(digest(m, h, message)), true
}

func compressBlake3(m Machine, sample, _ Noun) (Noun, bool) {
	fields, ok := atomTuple(sample, 5)
	if !ok || fields[0].BitLen() > 256 {
		return decline()
	}
	var node guts.Node
	loadWords(node.CV[:], fields[0])
	loadWords(node.Block[:], fields[2])
	node.Counter = lowWord(m, fields[1])
	node.BlockLen, node.Flags = uint32(lowWord(m, fields[3])), uint32(lowWord(m, fields[4]))
	output := guts.WordsToBytes(guts.CompressNode(node))
	return noun.FromBytes(output[:]), true
}

func lowWord(m Machine, n Noun) uint64 {
	v, _ := slice(m, n, 0, 64).Uint64()
	return v
}

// loadWords fills at most 16 words from the low end of an atom.
func loadWords(words []uint32, n Noun) {
	var b [64]byte
	copy(b[:], n.Text())
	for i := range words {
		words[i] = binary.LittleEndian.Uint32(b[4*i:])
	}
}
