package jets

import (
	"crypto/pbkdf2"
	"crypto/sha256"

	"golang.org/x/crypto/scrypt"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func init() {
	keyDerivation("scr/pbk", "scr/pbl", 2, derivePBKDF2)
	keyDerivation("scr/hsh", "scr/hsl", 4, deriveScrypt)
}

// keyDerivation registers two arms: one on [password salt costs], and one that
// has a length after each of the first two. The last cost is the key's length.
func keyDerivation(plain, withLengths string, costs int, derive func(m Machine, password, salt []byte, costs []uint64) []byte) {
	finish := func(m Machine, password, salt []byte, fields []Noun) (Noun, bool) {
		sizes := make([]uint64, costs)
		for i, field := range fields {
			sizes[i] = size(field)
			if sizes[i] == 0 || sizes[i] > 1<<28 {
				return decline()
			}
		}
		m.Reserve(sizes[costs-1])
		key := derive(m, password, salt, sizes)
		return noun.FromBytes(key), key != nil
	}
	gate(plain, func(m Machine, sample, _ Noun) (Noun, bool) {
		fields, ok := atomTuple(sample, 2+costs)
		if !ok {
			return decline()
		}
		return finish(m, fields[0].Bytes(), fields[1].Bytes(), fields[2:])
	})
	gate(withLengths, func(m Machine, sample, _ Noun) (Noun, bool) {
		fields, ok := atomTuple(sample, 4+costs)
		if !ok {
			return decline()
		}
		return finish(m, littleEndian(m, fields[0], size(fields[1])), littleEndian(m, fields[2], size(fields[3])), fields[4:])
	})
}

func derivePBKDF2(m Machine, password, salt []byte, costs []uint64) (key []byte) {
	rounds, length := costs[0], costs[1]
	m.Detach(product(8*rounds, length/sha256.Size+1), func() {
		key, _ = pbkdf2.Key(sha256.New, string(password), salt, int(rounds), int(length))
	})
	return key
}

func deriveScrypt(m Machine, password, salt []byte, costs []uint64) (key []byte) {
	n := costs[0]
	r := costs[1]
	p := costs[2]
	length := costs[3]
	bytes := product(128*r, n+p-1)
	if bytes > 1<<30 || n>>min(16*r, 63) != 0 {
		return nil
	}
	m.Reserve(bytes / 2) // scratch space, which unlike live nouns does not make the heap double
	m.Detach(product(16*n, r*p), func() {
		key, _ = scrypt.Key(password, salt, int(n), int(r), int(p), int(length))
	})
	return key
}
