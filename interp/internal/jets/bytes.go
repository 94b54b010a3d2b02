package jets

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// atomTuple takes apart a tuple of count atoms.
func atomTuple(n Noun, count int) ([]Noun, bool) {
	fields := make([]Noun, count)
	for i := range count - 1 {
		if n.IsAtom() {
			return nil, false
		}
		fields[i], n = n.Head(), n.Tail()
	}
	fields[count-1] = n
	return fields, !slices.ContainsFunc(fields, Noun.IsCell)
}

// littleEndian returns the low count bytes of an atom, least significant first.
func littleEndian(m Machine, n Noun, count uint64) []byte {
	m.Reserve(count)
	b := noun.Buffer(int(count))
	copy(b, n.Text())
	return b
}

// bigEndian returns the low count bytes of an atom, most significant first.
func bigEndian(m Machine, n Noun, count uint64) []byte {
	b := littleEndian(m, n, count)
	slices.Reverse(b)
	return b
}

// fromBigEndian reverses b in place to read it.
func fromBigEndian(b []byte) Noun {
	slices.Reverse(b)
	return noun.FromBytes(b)
}

// readOcts returns the bytes of [count atom], least significant first.
func readOcts(m Machine, octs Noun) ([]byte, bool) {
	count, data, ok := octs.Split()
	if !ok || !atoms(count, data) {
		return nil, false
	}
	return littleEndian(m, data, size(count)), true
}

// readByts returns the bytes of [count atom], most significant first.
func readByts(m Machine, byts Noun) ([]byte, bool) {
	b, ok := readOcts(m, byts)
	slices.Reverse(b)
	return b, ok
}

// readCord returns the bytes of an atom, least significant first.
func readCord(m Machine, cord Noun) ([]byte, bool) {
	return littleEndian(m, cord, uint64(cord.ByteLen())), cord.IsAtom()
}
