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

// Printer prints values as the Dojo does, on one line (+us).
type Printer struct {
	*types.Solver
	// Limit, if not 0, takes the place of MaxPrinted.
	Limit int
	// TypeOfTypes is the library's type for types, or nil. DescribeType prints a value of it that holds code.
	TypeOfTypes  *types.Type
	DescribeType func(noun.Noun) string
	// CoreMug gives the hash from which a core's three letters come.
	CoreMug func(*types.Def) uint32
	// Code gives the noun by which cores, or holds, that are otherwise alike are ordered.
	Code func(*types.Type) noun.Noun
}

// Value prints a value of a type. One that does not fit its type, as after an unchecked cast, prints as a noun.
func (p Printer) Value(t *types.Type, value noun.Noun) string {
	p.Limit = cmp.Or(p.Limit, MaxPrinted)
	s := newShaper(p)
	w := &valueWriter{Printer: p, loops: s.loops}
	if !w.write(s.shape(t), value, nil) {
		w.out = w.out[:0]
		w.noun(value)
	}
	if w.isFull() {
		return strings.ToValidUTF8(string(w.out[:min(len(w.out), p.Limit)]), "") + Truncated
	}
	return string(w.out)
}

type valueWriter struct {
	Printer
	loops  map[int]*shape
	out    []byte
	depth  int
	gaveUp bool
}

func (w *valueWriter) isFull() bool { return w.gaveUp || len(w.out) > w.Limit }

func (w *valueWriter) text(s string) bool {
	if !w.isFull() {
		w.out = append(w.out, s...)
	}
	return true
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
	case anyNoun:
		return w.noun(value)
	case anyAtom:
		return value.IsAtom() && w.atom(sh.name, value)
	case constant:
		return noun.Equal(value, sh.value) && w.text(constantText(sh.name, value, w.Dialect.Kelvin))
	case faced:
		return w.text(sh.name+"=") && w.write(sh.parts[0], value, entered)
	case labelled:
		return w.write(sh.parts[0], value, entered)
	case reference:
		return !slices.Contains(entered, sh.loop) && w.write(w.loops[sh.loop], value, append(entered, sh.loop))
	case union:
		mark := len(w.out)
		return slices.ContainsFunc(sh.parts, func(option *shape) bool {
			w.out = w.out[:mark]
			return w.write(option, value, entered)
		})
	case tuple:
		w.text("[")
		for _, field := range sh.parts[:len(sh.parts)-1] {
			if value.IsAtom() || !w.write(field, value.Head(), nil) {
				return false
			}
			w.text(" ")
			value = value.Tail()
		}
		return w.write(sh.parts[len(sh.parts)-1], value, nil) && w.text("]")
	case unit:
		if value.IsAtom() {
			return value.IsZero() && w.text("~")
		}
		return value.Head().IsZero() && w.text("[~ ") && w.write(sh.parts[0], value.Tail(), nil) && w.text("]")
	case list:
		if value.IsZero() {
			return w.text("~")
		}
		return w.items(value, "~[", " ", "]", func(item noun.Noun) bool { return w.write(sh.parts[0], item, nil) })
	case tree:
		return w.tree(sh.parts[0], value)
	case path:
		return w.items(value, "/", "/", "", w.raw)
	case cords:
		return w.items(value, "<|", " ", "|>", w.raw)
	case tapes:
		return w.items(value, "<<", " ", ">>", w.tape)
	case tape:
		return w.tape(value)
	case typeValue:
		return w.text("#t/" + w.typeText(value))
	case core:
		return w.text(w.notation(sh, w.loops, map[int]bool{}))
	}
	return false
}

var nounShape = &shape{kind: anyNoun}

func (w *valueWriter) noun(value noun.Noun) bool {
	if value.IsAtom() {
		return w.atom("", value)
	}
	w.text("[")
	for ; value.IsCell() && !w.isFull(); value = value.Tail() {
		w.write(nounShape, value.Head(), nil)
		w.text(" ")
	}
	return w.write(nounShape, value, nil) && w.text("]")
}

func (w *valueWriter) atom(aura string, value noun.Noun) bool {
	if size := value.ByteLen(); size > maxAtomBytes && (baseAura(aura) != "t" || size > 64*MaxPrinted) {
		w.text(fmt.Sprintf("an atom of %d bytes", size))
		w.gaveUp = true
		return true
	}
	return w.text(atomText(aura, value, w.Dialect.Kelvin))
}

func (w *valueWriter) raw(value noun.Noun) bool { return value.IsAtom() && w.text(value.Text()) }

func (w *valueWriter) items(value noun.Noun, open, between, end string, write func(noun.Noun) bool) bool {
	w.text(open)
	for ; value.IsCell() && !w.isFull(); value = value.Tail() {
		if !write(value.Head()) {
			return false
		}
		if value.Tail().IsCell() {
			w.text(between)
		}
	}
	return (value.IsZero() || w.isFull()) && w.text(end)
}

func (w *valueWriter) tape(value noun.Noun) bool {
	return w.items(value, `"`, "", `"`, func(char noun.Noun) bool {
		if char.IsZero() {
			return w.text(`\00`)
		}
		return char.IsAtom() && w.text(escape(char.Text(), `"{`))
	})
}

// tree writes the nodes of a set or map from left to right.
func (w *valueWriter) tree(item *shape, value noun.Noun) bool {
	var pending []noun.Noun
	w.text("{")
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
	return w.text("}")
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
