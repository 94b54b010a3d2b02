package literal

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Render writes atom as a literal of the aura, in the given version of Hoon (+rend:co). Only the aura's first
// letters count, and one that has no syntax is written in hexadecimal. See also CanRender.
func Render(aura string, atom noun.Noun, kelvin int) string {
	letters := aura + "  "
	switch family, kind := letters[0], letters[1]; {
	case family == 'u':
		return renderUnsigned(kind, atom)
	case family == 's':
		return renderSigned(kind, atom)
	case strings.HasPrefix(aura, "tas"):
		return atom.Text()
	case family == 't' && kind == 'a':
		return "~." + atom.Text()
	case family == 't':
		return "~~" + escape(atom.Bytes())
	case family == 'c':
		return "~-" + escape(appendEncoded(nil, atom))
	case family == 'p':
		return renderShip(atom)
	case family == 'q':
		return ".~" + pronounce(atom.Bytes(), "-")
	case family == 'n':
		return "~"
	case family == 'f' && atom == noun.Bool(true):
		return ".y"
	case family == 'f' && atom == noun.Bool(false):
		return ".n"
	case family == 'd' && kind == 'a':
		return renderDate(atom, kelvin)
	case family == 'd' && kind == 'r':
		return renderDuration(atom)
	case family == 'i' && kind == 'f':
		return renderAddress(atom, base10, 4, 8)
	case family == 'i' && kind == 's':
		return renderAddress(atom, base16, 8, 16)
	}
	for _, format := range floatFormats {
		if strings.HasPrefix(aura, format.aura) {
			return format.render(atom)
		}
	}
	return "0x" + base16.digits(atom)
}

// CanRender is false where the real printer crashes: on a @t or @c that is not UTF-8, or that holds a control
// character other than newline. Render escapes the bytes at fault instead.
func CanRender(aura string, atom noun.Noun) bool {
	valid := true
	switch {
	case strings.HasPrefix(aura, "c"):
		_, valid = decode(appendEncoded(nil, atom))
	case strings.HasPrefix(aura, "t") && !strings.HasPrefix(aura, "ta"):
		_, valid = decode(atom.Bytes())
	}
	return valid
}

// Render writes the coin as a literal.
func (c Coin) Render(kelvin int) string {
	switch c.Kind {
	case Blob:
		return "~0" + base32.digits(noun.Jam(c.Value))
	case Many:
		var text strings.Builder
		for _, item := range c.Items {
			text.WriteString("_" + tupleEscaper.Replace(item.Render(kelvin)))
		}
		return "." + text.String() + "__"
	}
	return Render(c.Aura, c.Value, kelvin)
}
