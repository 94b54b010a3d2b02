// Package literal reads and writes Hoon's atom literals, in every aura (+so and +co).
package literal

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// MaxDigits is the most digits or syllables that one number may have.
const MaxDigits = 500_000

// Kind tells the three sorts of Coin apart.
type Kind uint8

const (
	// Dime is an atom with an aura.
	Dime Kind = iota
	// Blob is any noun, written jammed after ~0.
	Blob
	// Many is a tuple of coins, as in ._1_2__.
	Many
)

// Coin is the value of a literal.
type Coin struct {
	Kind  Kind
	Aura  string
	Value noun.Noun
	Items []Coin
}

// Scanner reads literals from Text at Pos. A method that finds none reports false and leaves Pos as it was.
// Each takes the first reading that fits, as the real parser does, so 1000 is 100 with a 0 left over.
type Scanner struct {
	Text string
	Pos  int
	// Far is the furthest position from which the scanner has turned back.
	Far int
	// Kelvin is the version of Hoon.
	Kelvin int
	// TooLong is set when a literal was refused for having more than MaxDigits digits.
	TooLong bool
}

// Parse reads text as one whole literal (+slay).
func Parse(text string, kelvin int) (Coin, bool) {
	s := Scanner{Text: text, Kelvin: kelvin}
	coin, ok := s.Coin()
	return coin, ok && s.Pos == len(text)
}

// Coin reads any literal that may follow a % (+nuck).
func (s *Scanner) Coin() (Coin, bool) {
	switch c := s.peek(); {
	case isLower(c):
		return dime("tas", noun.Cord(s.run(IsNameByte)))
	case isDigit(c):
		return s.Unsigned()
	case c == '-':
		return s.Signed()
	case c == '.':
		return s.Dotted()
	case c == '~':
		if coin, ok := s.Tilde(); ok {
			return coin, true
		}
		s.Pos++
		return dime("n", noun.Noun{})
	}
	return Coin{}, false
}

// Dotted reads a literal that starts with a dot: an address, a float, a flag, a @q or a tuple (+perd).
func (s *Scanner) Dotted() (Coin, bool) {
	return s.after('.', (*Scanner).ipv6, (*Scanner).ipv4, (*Scanner).float, (*Scanner).flag, (*Scanner).phonetic,
		(*Scanner).tuple)
}

// Tilde reads a literal that starts with a tilde, other than null: a blob, a time, a ship or text (+twid).
func (s *Scanner) Tilde() (Coin, bool) {
	return s.after('~', (*Scanner).blob, (*Scanner).date, (*Scanner).duration, (*Scanner).ship, (*Scanner).text)
}

// after reads the byte lead and then the first of the readings that fits.
func (s *Scanner) after(lead byte, readings ...func(*Scanner) (Coin, bool)) (Coin, bool) {
	start := s.Pos
	if !s.eat(lead) {
		return Coin{}, false
	}
	for _, read := range readings {
		if coin, ok := read(s); ok {
			return coin, true
		}
		s.back(start + 1)
	}
	s.back(start)
	return Coin{}, false
}

func (s *Scanner) flag() (Coin, bool) {
	if c := s.peek(); c == 'y' || c == 'n' {
		s.Pos++
		return dime("f", noun.Bool(c == 'y'))
	}
	return Coin{}, false
}

func (s *Scanner) blob() (Coin, bool) {
	if !s.eat('0') {
		return Coin{}, false
	}
	digits := s.run(base32.has)
	if digits == "" || !s.fits(len(digits)) {
		return Coin{}, false
	}
	value, err := noun.Cue(base32.value(digits))
	return Coin{Kind: Blob, Value: value}, err == nil
}

func (s *Scanner) tuple() (Coin, bool) {
	if !s.eat('_') {
		return Coin{}, false
	}
	tuple := Coin{Kind: Many}
	for {
		start := s.Pos
		if len(tuple.Items) > 0 && !s.eat('_') {
			break
		}
		item, ok := s.tupleItem()
		if !ok {
			s.back(start)
			break
		}
		tuple.Items = append(tuple.Items, item)
	}
	return tuple, s.eatString("__")
}

// tupleItem reads a literal in which ~ and _ are escaped. Each level doubles the escapes, so nesting is shallow.
func (s *Scanner) tupleItem() (Coin, bool) {
	escaped := s.run(func(c byte) bool { return c != '_' && IsKnotByte(c) })
	text := tupleUnescaper.Replace(escaped)
	if tupleEscaper.Replace(text) != escaped {
		return Coin{}, false
	}
	inner := Scanner{Text: text, Kelvin: s.Kelvin}
	coin, ok := inner.Coin()
	s.TooLong = s.TooLong || inner.TooLong
	return coin, ok && inner.Pos == len(text)
}

var (
	tupleEscaper   = strings.NewReplacer("~", "~~", "_", "~-")
	tupleUnescaper = strings.NewReplacer("~~", "~", "~-", "_")
)

func dime(aura string, value noun.Noun) (Coin, bool) { return Coin{Aura: aura, Value: value}, true }

func (s *Scanner) peek() byte {
	if s.Pos < len(s.Text) {
		return s.Text[s.Pos]
	}
	return 0
}

func (s *Scanner) eat(c byte) bool {
	if s.peek() != c {
		return false
	}
	s.Pos++
	return true
}

func (s *Scanner) eatString(text string) bool {
	if !strings.HasPrefix(s.Text[s.Pos:], text) {
		return false
	}
	s.Pos += len(text)
	return true
}

func (s *Scanner) back(to int) {
	s.Far = max(s.Far, s.Pos)
	s.Pos = to
}

// run reads as many bytes as pass the test.
func (s *Scanner) run(test func(byte) bool) string {
	start := s.Pos
	for s.Pos < len(s.Text) && test(s.Text[s.Pos]) {
		s.Pos++
	}
	return s.Text[start:s.Pos]
}

// fits reports whether a number of so many digits is within the limit.
func (s *Scanner) fits(digits int) bool {
	s.TooLong = s.TooLong || digits > MaxDigits
	return digits <= MaxDigits
}

// separator reads text and the gap that may follow it where a long literal is broken over lines.
func (s *Scanner) separator(text string) bool {
	if !s.eatString(text) {
		return false
	}
	start := s.Pos
	for {
		if s.eatString("::") {
			s.run(func(c byte) bool { return c != '\n' })
		} else if !s.eat(' ') && !s.eat('\n') {
			break
		}
	}
	if s.Text[start:s.Pos] == " " {
		s.back(start)
	}
	return true
}

// continued reads one or more digits, between which a backslash and a slash may enclose a gap (+gon).
func (s *Scanner) continued(test func(byte) bool) string {
	var digits strings.Builder
	for test(s.peek()) {
		digits.WriteString(s.run(test))
		if start := s.Pos; !s.separator(`\`) || !s.eat('/') || !test(s.peek()) {
			s.back(start)
		}
	}
	return digits.String()
}

func isLower(c byte) bool { return 'a' <= c && c <= 'z' }
func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// IsNameByte reports whether c may follow the first letter of a name.
func IsNameByte(c byte) bool { return isLower(c) || isDigit(c) || c == '-' }

// IsKnotByte reports whether c may appear in a @ta.
func IsKnotByte(c byte) bool { return IsNameByte(c) || c == '.' || c == '~' || c == '_' }
