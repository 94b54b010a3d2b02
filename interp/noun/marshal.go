package noun

import (
	"bytes"
	"encoding/binary"
	"errors"
	"hash/crc32"
)

// The format is the magic, the number of cells, the large atoms (a count, then
// each with its length), the cells with children before parents (head, tail,
// mug), the root, and a CRC-32 of all that. Counts and references are varints.
const marshalMagic = "noun\x01"

// The low two bits of a reference say what the rest is.
const (
	refCell  = iota // how many cells back
	refSmall        // the atom itself
	refLarge        // an index into the large atoms
)

var errDamaged = errors.New("noun: the data is damaged or of another version")

// Marshal returns n in a form that [Unmarshal] loads much faster than [Cue]
// would. Equal parts are stored once, and are identical when loaded.
func Marshal(n Noun) []byte {
	e := encoder{cells: map[*cell]uint64{}, shapes: map[[2]uint64]uint64{}, atoms: map[string]uint64{}}
	n.Mug()
	var pending []*cell
	if n.IsCell() {
		pending = append(pending, n.cell())
	}
	for len(pending) > 0 {
		c := pending[len(pending)-1]
		if head, ok := e.reference(c.head); !ok {
			pending = append(pending, c.head.cell())
		} else if tail, ok := e.reference(c.tail); !ok {
			pending = append(pending, c.tail.cell())
		} else {
			e.addCell(c, head, tail)
			pending = pending[:len(pending)-1]
		}
	}
	root, _ := e.reference(n)
	e.writeReference(root)
	data := binary.AppendUvarint([]byte(marshalMagic), uint64(len(e.shapes)))
	data = binary.AppendUvarint(data, uint64(len(e.atoms)))
	data = append(append(data, e.atomData...), e.cellData...)
	return binary.LittleEndian.AppendUint32(data, crc32.ChecksumIEEE(data))
}

// encoder's references count cells from the start until they are written.
type encoder struct {
	cells              map[*cell]uint64
	shapes             map[[2]uint64]uint64
	atoms              map[string]uint64
	atomData, cellData []byte
}

// reference reports false for a cell that has not been added.
func (e *encoder) reference(n Noun) (uint64, bool) {
	if n.IsCell() {
		ref, ok := e.cells[n.cell()]
		return ref, ok
	}
	if n.BitLen() <= 62 {
		return n.word<<2 | refSmall, true
	}
	text := n.Text()
	ref, ok := e.atoms[text]
	if !ok {
		ref = uint64(len(e.atoms))<<2 | refLarge
		e.atoms[text] = ref
		e.atomData = append(binary.AppendUvarint(e.atomData, uint64(len(text))), text...)
	}
	return ref, true
}

func (e *encoder) addCell(c *cell, head, tail uint64) {
	ref, ok := e.shapes[[2]uint64{head, tail}]
	if !ok {
		e.writeReference(head)
		e.writeReference(tail)
		e.cellData = binary.LittleEndian.AppendUint32(e.cellData, c.noun().Mug())
		ref = uint64(len(e.shapes)) << 2 // refCell
		e.shapes[[2]uint64{head, tail}] = ref
	}
	e.cells[c] = ref
}

func (e *encoder) writeReference(ref uint64) {
	if ref&3 == refCell {
		ref = uint64(len(e.shapes))<<2 - ref
	}
	e.cellData = binary.AppendUvarint(e.cellData, ref)
}

// Unmarshal loads what [Marshal] wrote, and refuses data that is damaged.
// The cells are allocated as one block, so any one of them keeps all alive.
func Unmarshal(data []byte) (Noun, error) {
	end := len(data) - 4
	if end < len(marshalMagic) || !bytes.HasPrefix(data, []byte(marshalMagic)) ||
		crc32.ChecksumIEEE(data[:end]) != binary.LittleEndian.Uint32(data[end:]) {
		return Noun{}, errDamaged
	}
	d := decoder{data: data[len(marshalMagic):end]}
	d.cells = make([]cell, d.count())
	d.atoms = make([]Noun, d.count())
	for i := range d.atoms {
		size := d.count()
		d.atoms[i], d.data = FromBytes(d.data[:size]), d.data[size:]
	}
	for i := range d.cells {
		c := &d.cells[i]
		c.head = d.reference(i)
		c.tail = d.reference(i)
		if len(d.data) < 4 {
			return Noun{}, errDamaged
		}
		c.mug, d.data = binary.LittleEndian.Uint32(d.data), d.data[4:]
	}
	root := d.reference(len(d.cells))
	if d.damaged || len(d.data) != 0 {
		return Noun{}, errDamaged
	}
	return root, nil
}

type decoder struct {
	data    []byte
	cells   []cell
	atoms   []Noun
	damaged bool
}

func (d *decoder) varint() uint64 {
	v, size := binary.Uvarint(d.data)
	if size <= 0 {
		d.damaged = true
		return 0
	}
	d.data = d.data[size:]
	return v
}

// count reads a number of things that each take at least a byte of what is left.
func (d *decoder) count() int {
	v := d.varint()
	if v > uint64(len(d.data)) {
		d.damaged = true
		return 0
	}
	return int(v)
}

func (d *decoder) reference(loaded int) Noun {
	ref := d.varint()
	switch kind, v := ref&3, ref>>2; {
	case kind == refSmall:
		return Uint(v)
	case kind == refCell && v >= 1 && v <= uint64(loaded):
		return d.cells[loaded-int(v)].noun()
	case kind == refLarge && v < uint64(len(d.atoms)):
		return d.atoms[v]
	}
	d.damaged = true
	return Noun{}
}
