package literal

import (
	"encoding/binary"
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// text reads a knot (~.), an escaped cord (~~) or escaped code points (~-).
func (s *Scanner) text() (Coin, bool) {
	switch {
	case s.eat('.'):
		return dime("ta", noun.Cord(s.run(IsKnotByte)))
	case s.eat('~'):
		return dime("t", noun.FromBytes(s.escaped()))
	case s.eat('-'):
		points, ok := decode(s.escaped())
		var packed []byte
		for _, point := range points {
			packed = binary.LittleEndian.AppendUint32(packed, point)
		}
		return Coin{Aura: "c", Value: noun.FromBytes(packed)}, ok
	}
	return Coin{}, false
}

// escaped reads text in which a dot is a space and a tilde starts an escape (+urx).
func (s *Scanner) escaped() []byte {
	var text []byte
	for {
		start := s.Pos
		switch c := s.peek(); {
		case IsNameByte(c) || c == '_':
			s.Pos++
			text = append(text, c)
		case s.eat('.'):
			text = append(text, ' ')
		case s.eatString("~~") || s.eatString("~."):
			text = append(text, s.Text[s.Pos-1])
		case s.eat('~'):
			digits := s.continued(isHex)
			if digits == "" || !s.eat('.') {
				s.back(start)
				return text
			}
			text = appendEncoded(text, base16.value(strings.ToLower(digits)))
		default:
			return text
		}
	}
}

// appendEncoded appends the UTF-8 of each 32-bit code point in atom (+tuft). Unlike Go, Hoon encodes surrogates
// and points beyond Unicode, and drops zeros.
func appendEncoded(text []byte, atom noun.Noun) []byte {
	for packed := append(atom.Bytes(), 0, 0, 0); len(packed) >= 4; packed = packed[4:] {
		if point := binary.LittleEndian.Uint32(packed); point != 0 {
			text = appendPoint(text, point)
		}
	}
	return text
}

func appendPoint(text []byte, point uint32) []byte {
	var trailing int
	switch {
	case point < 0x80:
		return append(text, byte(point))
	case point < 0x800:
		trailing = 1
	case point < 0x10000:
		trailing = 2
	default:
		trailing = 3
	}
	text = append(text, byte(0xff)<<(7-trailing)|byte(point>>(6*trailing))&(0x3f>>trailing))
	for i := trailing - 1; i >= 0; i-- {
		text = append(text, 0x80|byte(point>>(6*i))&0x3f)
	}
	return text
}

// decode returns the code points of text (+taft), and whether it is UTF-8 with no control character but newline.
// A byte that is at fault stands for itself.
func decode(text []byte) (points []uint32, valid bool) {
	valid = true
	for len(text) > 0 {
		point, size := uint32(text[0]), 1
		switch {
		case point >= 0xf0:
			point, size = point&0x07, 4
		case point >= 0xe0:
			point, size = point&0x0f, 3
		case point >= 0x80:
			point, size = point&0x1f, 2
		}
		size = min(size, len(text))
		for _, b := range text[1:size] {
			point = point<<6 | uint32(b&0x3f)
		}
		if string(appendPoint(nil, point)) != string(text[:size]) || point < ' ' && point != '\n' {
			point = uint32(text[0])
			size = 1
			valid = false
		}
		points, text = append(points, point), text[size:]
	}
	return points, valid
}

// escape is the inverse of Scanner.escaped (+wood).
func escape(text []byte) string {
	var out strings.Builder
	points, _ := decode(text)
	for _, point := range points {
		switch {
		case point < 0x80 && IsNameByte(byte(point)):
			out.WriteByte(byte(point))
		case point == ' ':
			out.WriteByte('.')
		case point == '.' || point == '~':
			out.WriteString("~" + string(rune(point)))
		default:
			fmt.Fprintf(&out, "~%x.", point)
		}
	}
	return out.String()
}
