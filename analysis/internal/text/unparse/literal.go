package unparse

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// coin returns an atom's literal, if there is one that has exactly this aura.
func (w *writer) coin(aura string, atom noun.Noun) (string, bool) {
	text := literal.Render(aura, atom, w.speller.dialect.Kelvin)
	read, ok := literal.Parse(text, w.speller.dialect.Kelvin)
	return text, ok && read.Kind == literal.Dime && read.Aura == aura && noun.Compare(read.Value, atom) == 0
}

// atom writes a literal of general type, through a cast if its aura has no notation.
func (w *writer) atom(aura string, value noun.Noun) {
	text, exists := w.coin(aura, value)
	switch {
	case aura == "t":
		w.write(cord(value))
	case aura == "f" && exists:
		w.write(map[string]string{".y": "&", ".n": "|"}[text])
	case aura == "tas" && exists:
		w.write("`@tas`%", text)
	case exists && aura != "n":
		w.write(text)
	case strings.HasPrefix(aura, "t") && !value.IsZero():
		w.write("`@", aura, "`", cord(value))
	default:
		w.write("`@", aura, "`", literal.Render("ud", value, 0))
	}
}

// constant writes a literal of constant type after its prefix, which is % or $.
func (w *writer) constant(prefix, aura string, value noun.Noun) {
	if value.IsCell() {
		w.write(prefix, literal.Coin{Kind: literal.Blob, Value: value}.Render(0))
		return
	}
	text, exists := w.coin(aura, value)
	switch {
	case aura == "tas" && value.IsZero():
		w.write(prefix, "$")
	case exists && aura != "t":
		w.write(prefix, text)
	case strings.HasPrefix(aura, "t"):
		w.write(prefix, cord(value))
	default:
		w.write(prefix, literal.Render("ud", value, 0))
	}
}

// bare writes a noun whose type does not matter, such as the name in a hint.
func (w *writer) bare(value noun.Noun) {
	if head, tail, isCell := value.Split(); isCell {
		w.write("[")
		w.bare(head)
		w.write(" ")
		w.bare(tail)
		w.write("]")
	} else if text, isTerm := w.coin("tas", value); isTerm {
		w.write("%", text)
	} else {
		w.write(literal.Render("ud", value, 0))
	}
}

func cord(value noun.Noun) string { return "'" + escape(value.Text(), `\'`) + "'" }

// escape puts a backslash before the special bytes, and writes what is not printable in hexadecimal.
func escape(text, special string) string {
	var out strings.Builder
	for text != "" {
		char, size := utf8.DecodeRuneInString(text)
		switch {
		case strings.ContainsRune(special, char):
			out.WriteString(`\` + text[:size])
		case char != utf8.RuneError && unicode.IsPrint(char):
			out.WriteString(text[:size])
		default:
			for i := range size {
				fmt.Fprintf(&out, `\%02x`, text[i])
			}
		}
		text = text[size:]
	}
	return out.String()
}

func (w *writer) tape(parts []*ast.Node) {
	w.write(`"`)
	for _, part := range parts {
		switch part.Op {
		case ast.Text:
			w.write(escape(part.Name, `\{"`))
		case ast.ColTar:
			w.enclosed("{", part.Kids, "}")
		default:
			w.enclosed("{", []*ast.Node{part}, "}")
		}
	}
	w.write(`"`)
}

func base(n *ast.Node) string {
	if n.Num == ast.BaseAtom {
		return "@" + n.Name
	}
	return [...]string{"*", "^", "?", "~", "!!"}[n.Num]
}

func nameOrBuc(name string) string {
	if name == "" {
		return "$"
	}
	return name
}

func wing(limbs ...ast.Limb) string {
	parts := make([]string, len(limbs))
	for i, limb := range limbs {
		switch {
		case limb.Kind == ast.Unface:
			parts[i] = ","
		case limb.Kind == ast.ByName:
			parts[i] = strings.Repeat("^", int(limb.Skip)) + nameOrBuc(limb.Name)
		case i == 0 && limb.Axis == noun.Uint(1):
			parts[i] = "."
		default:
			parts[i] = "+" + limb.Axis.BigInt().String()
		}
	}
	return strings.Join(parts, ".")
}

// jetLabel writes %name, %name.1 or %vendor:name.1.
func jetLabel(label noun.Noun) string {
	name, rest, hasVersion := label.Split()
	if !hasVersion {
		return "%" + label.Text()
	}
	if second, version, hasVendor := rest.Split(); hasVendor {
		return "%" + name.Text() + ":" + second.Text() + "." + version.BigInt().String()
	}
	return "%" + name.Text() + "." + rest.BigInt().String()
}

func versions(value noun.Noun) string {
	if oldest, newest, isRange := value.Split(); isRange {
		return "[" + oldest.BigInt().String() + " " + newest.BigInt().String() + "]"
	}
	return value.BigInt().String()
}
