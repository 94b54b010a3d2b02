package show

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

const (
	// MaxPrinted is the size in bytes at which a printed value is cut off.
	MaxPrinted = 1 << 20
	// Truncated ends a value that was cut off.
	Truncated = "… (truncated)"

	maxValueDepth = 20_000
	// maxAtomBytes keeps the conversion of one atom to digits, which cannot be interrupted, under a second.
	maxAtomBytes = 1 << 18
)

// Printer prints values as the Dojo does (+us).
type Printer struct {
	*types.Solver
	// Limit, if not 0, takes the place of MaxPrinted.
	Limit int
	// TypeOfTypes is the library's type for types, or nil. DescribeType prints a value of it that holds code.
	TypeOfTypes  *types.Type
	DescribeType func(noun.Noun) (tank noun.Noun)
	// CoreMug gives the hash from which a core's three letters come.
	CoreMug func(*types.Def) uint32
	// Code gives the noun by which cores, or holds, that are otherwise alike are ordered.
	Code func(*types.Type) noun.Noun
}

// Value prints a value of a type on one line.
func (p Printer) Value(t *types.Type, value noun.Noun) string { return p.Text(t, value).String() }

// Text prints a value of a type. One that does not fit its type, as after an unchecked cast, prints as a noun.
func (p Printer) Text(t *types.Type, value noun.Noun) Text {
	s := newShaper(p)
	w := &valueWriter{Printer: p, sheet: sheet{limit: cmp.Or(p.Limit, MaxPrinted)}, loops: s.loops}
	if !w.write(s.shape(t), value, nil) {
		w.rewind(mark{})
		w.noun(value)
	}
	return w.finish()
}

type valueWriter struct {
	Printer
	sheet
	loops map[int]*shape
	depth int
}

// write reports false if the value does not have the shape. entered lists the loops entered for this same value.
func (w *valueWriter) write(sh *shape, value noun.Noun, entered []int) bool {
	w.gaveUp = w.gaveUp || w.depth > maxValueDepth
	if w.isFull() {
		return true
	}
	w.Enter()
	w.depth++
	fits := w.writeShape(sh, value, entered)
	w.depth--
	w.Leave()
	return fits
}

func (w *valueWriter) writeShape(sh *shape, value noun.Noun, entered []int) bool {
	switch sh.kind {
	case anyNoun, elided:
		return w.noun(value)
	case anyAtom:
		return value.IsAtom() && w.atom(sh.name, value)
	case constant:
		return noun.Equal(value, sh.value) && w.leaf(constantText(sh.name, value, w.Dialect.Kelvin))
	case faced:
		return w.faced(sh, value, entered)
	case labelled:
		return w.write(sh.parts[0], value, entered)
	case reference:
		return !slices.Contains(entered, sh.loop) && w.write(w.loops[sh.loop], value, append(entered, sh.loop))
	case union:
		start := w.mark()
		return slices.ContainsFunc(sh.parts, func(option *shape) bool {
			w.rewind(start)
			return w.write(option, value, entered)
		})
	case tuple:
		return w.between("[", "]", func() bool { return w.fields(sh.parts, value) })
	case unit:
		if value.IsAtom() {
			return value.IsZero() && w.leaf("~")
		}
		return w.between("[", "]", func() bool { return w.fields([]*shape{nullShape, sh.parts[0]}, value) })
	case list:
		if value.IsZero() {
			return w.leaf("~")
		}
		return w.items(value, "~[", " ", "]", func(item noun.Noun) bool { return w.write(sh.parts[0], item, nil) })
	case tree:
		return w.between("{", "}", func() bool { return w.nodes(sh.parts[0], value) })
	case path:
		return w.items(value, "/", "/", "", w.raw)
	case cords:
		return w.items(value, "<|", " ", "|>", w.raw)
	case tapes:
		return w.items(value, "<<", " ", ">>", w.tape)
	case tape:
		return w.tape(value)
	case typeValue:
		w.tank(palm("#t/", "", w.typeTank(value)), 0)
		return true
	case core:
		w.tank(w.notation(sh, w.loops, map[int]bool{}), 0)
		return true
	}
	return false
}

var (
	nounShape = &shape{kind: anyNoun}
	nullShape = &shape{kind: constant, name: "n"}
)

func (w *valueWriter) leaf(text string) bool {
	w.word(text)
	return true
}

// between writes a block in brackets.
func (w *valueWriter) between(opener, closer string, writeParts func() bool) bool {
	start := w.mark()
	w.text(opener)
	if !writeParts() {
		return false
	}
	w.text(closer)
	w.group(start, style{opener: opener, closer: closer})
	return true
}

func (w *valueWriter) faced(sh *shape, value noun.Noun, entered []int) bool {
	start := w.mark()
	w.word(sh.name)
	w.text("=")
	fits := w.write(sh.parts[0], value, entered)
	w.group(start, style{isStepped: true})
	return fits
}

func (w *valueWriter) fields(fields []*shape, value noun.Noun) bool {
	last := len(fields) - 1
	for _, field := range fields[:last] {
		if value.IsAtom() || !w.write(field, value.Head(), nil) {
			return false
		}
		w.text(" ")
		value = value.Tail()
	}
	return w.write(fields[last], value, nil)
}

func (w *valueWriter) noun(value noun.Noun) bool {
	if value.IsAtom() {
		return w.atom("", value)
	}
	return w.between("[", "]", func() bool {
		for ; value.IsCell() && !w.isFull(); value = value.Tail() {
			w.write(nounShape, value.Head(), nil)
			w.text(" ")
		}
		return w.write(nounShape, value, nil)
	})
}

func (w *valueWriter) atom(aura string, value noun.Noun) bool {
	if size := value.ByteLen(); size > maxAtomBytes && (baseAura(aura) != "t" || size > 64*MaxPrinted) {
		w.word(fmt.Sprintf("an atom of %d bytes", size))
		w.gaveUp = true
		return true
	}
	return w.leaf(atomText(aura, value, w.Dialect.Kelvin))
}

func (w *valueWriter) raw(value noun.Noun) bool { return value.IsAtom() && w.leaf(value.Text()) }

func (w *valueWriter) items(value noun.Noun, opener, separator, closer string, write func(noun.Noun) bool) bool {
	return w.between(opener, closer, func() bool {
		for ; value.IsCell() && !w.isFull(); value = value.Tail() {
			if !write(value.Head()) {
				return false
			}
			if value.Tail().IsCell() {
				w.text(separator)
			}
		}
		return value.IsZero() || w.isFull()
	})
}

func (w *valueWriter) tape(value noun.Noun) bool {
	start := w.mark()
	fits := w.items(value, `"`, "", `"`, func(char noun.Noun) bool {
		if char.IsZero() {
			w.text(`\00`)
		} else if char.IsAtom() {
			w.text(escape(char.Text(), `"{`))
		}
		return char.IsAtom()
	})
	w.fuse(start)
	return fits
}

// nodes writes the nodes of a set or map from left to right.
func (w *valueWriter) nodes(item *shape, value noun.Noun) bool {
	var pending []noun.Noun
	for isFirst := true; !w.isFull(); isFirst = false {
		for ; value.IsCell(); value = value.Tail().Head() {
			pending = append(pending, value)
			if value.Tail().IsAtom() {
				return false
			}
		}
		if !value.IsZero() {
			return false
		}
		if len(pending) == 0 {
			break
		}
		if !isFirst {
			w.text(" ")
		}
		value, pending = pending[len(pending)-1], pending[:len(pending)-1]
		if !w.write(item, value.Head(), nil) {
			return false
		}
		value = value.Tail().Tail()
	}
	return true
}

// baseAura drops an aura's size.
func baseAura(aura string) string { return strings.TrimRight(aura, "ABCDEFGHIJKLMNOPQRSTUVWXYZ") }

func atomText(aura string, value noun.Noun, kelvin int) string {
	switch baseAura(aura) {
	case "":
		return literal.Render("ud", value, kelvin)
	case "t":
		return "'" + escape(value.Text(), "'") + "'"
	case "tas":
		return "%" + ArmName(value.Text())
	}
	return literal.Render(aura, value, kelvin)
}

func constantText(aura string, value noun.Noun, kelvin int) string {
	aura = baseAura(aura)
	if aura == "n" || aura == "tas" {
		return atomText(aura, value, kelvin)
	}
	return "%" + atomText(aura, value, kelvin)
}

func escape(text, special string) string {
	var out strings.Builder
	for _, b := range []byte(text) {
		switch {
		case b == '\\' || strings.IndexByte(special, b) >= 0:
			out.WriteByte('\\')
			out.WriteByte(b)
		case b < ' ':
			fmt.Fprintf(&out, `\%02x`, b)
		default:
			out.WriteByte(b)
		}
	}
	return out.String()
}
