package literal

import (
	"crypto/sha256"
	"math/big"
	"math/bits"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// radix is a way to write numbers: an alphabet, and how many digits stand between dots.
type radix struct {
	alphabet string
	group    int
	// values holds one more than each digit's value, and 0 for other bytes.
	values [256]uint8
}

var (
	base2  = newRadix("01", 4)
	base10 = newRadix("0123456789", 3)
	base16 = newRadix("0123456789abcdef", 4)
	base32 = newRadix("0123456789abcdefghijklmnopqrstuv", 5)
	base58 = newRadix("123456789ABCDEFGHJKLMNPQRSTUVWXYZabcdefghijkmnopqrstuvwxyz", 0)
	base64 = newRadix("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ-~", 5)
)

func newRadix(alphabet string, group int) *radix {
	r := &radix{alphabet: alphabet, group: group}
	for i := range len(alphabet) {
		r.values[alphabet[i]] = uint8(i + 1)
	}
	return r
}

func (r *radix) has(c byte) bool { return r.values[c] != 0 }

// value returns the number that digits spell.
func (r *radix) value(digits string) noun.Noun {
	base := uint64(len(r.alphabet))
	if len(digits) <= 10 {
		var v uint64
		for i := range len(digits) {
			v = v*base + uint64(r.values[digits[i]]-1)
		}
		return noun.Uint(v)
	}
	if bits.OnesCount64(base) != 1 {
		return noun.OwnBig(r.byHalves(digits, map[int]*big.Int{}))
	}
	width := bits.TrailingZeros64(base)
	packed := make([]byte, len(digits)*width/8+2)
	for i := range len(digits) {
		at := (len(digits) - 1 - i) * width
		shifted := uint16(r.values[digits[i]]-1) << (at % 8)
		packed[at/8] |= byte(shifted)
		packed[at/8+1] |= byte(shifted >> 8)
	}
	return noun.FromBytes(packed)
}

// byHalves converts each half and joins them, since going digit by digit takes quadratic time.
func (r *radix) byHalves(digits string, powers map[int]*big.Int) *big.Int {
	if len(digits) <= 10 {
		return r.value(digits).BigInt()
	}
	low := len(digits) / 2
	if powers[low] == nil {
		powers[low] = power(int64(len(r.alphabet)), low)
	}
	v := r.byHalves(digits[:len(digits)-low], powers)
	v.Mul(v, powers[low])
	return v.Add(v, r.byHalves(digits[len(digits)-low:], powers))
}

func power(base int64, exponent int) *big.Int {
	return new(big.Int).Exp(big.NewInt(base), big.NewInt(int64(exponent)), nil)
}

// digits spells atom with no dots.
func (r *radix) digits(atom noun.Noun) string {
	if r != base64 {
		const bigAlphabet = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
		text := atom.BigInt().Text(len(r.alphabet))
		if r != base58 {
			return text
		}
		return strings.Map(func(c rune) rune { return rune(r.alphabet[strings.IndexRune(bigAlphabet, c)]) }, text)
	}
	text := make([]byte, max(1, (atom.BitLen()+5)/6))
	for i := range text {
		digit := 0
		for bit := range 6 {
			if atom.Bit(6*i + bit) {
				digit |= 1 << bit
			}
		}
		text[len(text)-1-i] = r.alphabet[digit]
	}
	return string(text)
}

// dotted spells atom in groups.
func (r *radix) dotted(atom noun.Noun) string { return Group(r.digits(atom), r.group) }

// Group puts a dot before every size digits, counting from the right.
func Group(digits string, size int) string {
	var text strings.Builder
	for i := range len(digits) {
		if i > 0 && (len(digits)-i)%size == 0 {
			text.WriteByte('.')
		}
		text.WriteByte(digits[i])
	}
	return text.String()
}

// Unsigned reads a natural number in any base (+bisk).
func (s *Scanner) Unsigned() (Coin, bool) {
	start := s.Pos
	if s.eat('0') {
		if coin, ok := s.prefixed(); ok {
			return coin, true
		}
		s.back(start)
	}
	coin, ok := s.grouped("ud", base10)
	if !ok {
		s.back(start)
	}
	return coin, ok
}

// prefixed reads what follows the 0 of a number that names its base.
func (s *Scanner) prefixed() (Coin, bool) {
	switch {
	case s.eat('x'):
		return s.grouped("ux", base16)
	case s.eat('b'):
		return s.grouped("ub", base2)
	case s.eat('v'):
		return s.grouped("uv", base32)
	case s.eat('w'):
		return s.grouped("uw", base64)
	case s.eat('i'):
		return s.Undotted()
	case s.eat('c'):
		return s.bitcoin()
	}
	return Coin{}, false
}

// Signed reads an integer with a sign of - or -- (+tash).
func (s *Scanner) Signed() (Coin, bool) {
	start := s.Pos
	if !s.eat('-') {
		return Coin{}, false
	}
	positive := s.eat('-')
	coin, ok := s.Unsigned()
	if !ok {
		s.back(start)
		return Coin{}, false
	}
	v := coin.Value.BigInt()
	v.Lsh(v, 1)
	if !positive && v.Sign() != 0 {
		v.Sub(v, big.NewInt(1))
	}
	return dime("s"+coin.Aura[1:], noun.OwnBig(v))
}

// Undotted reads a decimal number with no dots and no leading zero (+dim).
func (s *Scanner) Undotted() (Coin, bool) {
	if s.eat('0') {
		return dime("ui", noun.Noun{})
	}
	start := s.Pos
	return s.decimal(start, s.run(isDigit))
}

// Digits reads any run of decimal digits, as in a version number (+dem).
func (s *Scanner) Digits() (Coin, bool) {
	start := s.Pos
	return s.decimal(start, s.continued(isDigit))
}

func (s *Scanner) decimal(start int, digits string) (Coin, bool) {
	if digits == "" || !s.fits(len(digits)) {
		s.back(start)
		return Coin{}, false
	}
	return dime("ui", base10.value(digits))
}

func (s *Scanner) grouped(aura string, r *radix) (Coin, bool) {
	first := s.firstGroup(r)
	if first == "" {
		return Coin{}, false
	}
	if first == "0" || s.peek() != '.' {
		return dime(aura, r.value(first))
	}
	digits := []byte(first)
	for {
		start := s.Pos
		if !s.separator(".") || !s.fullGroup(r) {
			s.back(start)
			break
		}
		digits = append(digits, s.Text[s.Pos-r.group:s.Pos]...)
	}
	if !s.fits(len(digits)) {
		return Coin{}, false
	}
	return dime(aura, r.value(string(digits)))
}

// firstGroup reads a lone zero, or up to a group of digits. In hexadecimal, all but the first may be capitals.
func (s *Scanner) firstGroup(r *radix) string {
	start := s.Pos
	if s.eat('0') {
		return "0"
	}
	for s.Pos-start < r.group && (r.has(s.peek()) || r == base16 && s.Pos > start && isHex(s.peek())) {
		s.Pos++
	}
	if r == base16 {
		return strings.ToLower(s.Text[start:s.Pos])
	}
	return s.Text[start:s.Pos]
}

func (s *Scanner) fullGroup(r *radix) bool {
	for range r.group {
		if !r.has(s.peek()) {
			return false
		}
		s.Pos++
	}
	return true
}

func isHex(c byte) bool { return base16.has(c) || 'A' <= c && c <= 'F' }

func (s *Scanner) ipv4() (Coin, bool) { return s.address("if", base10, 4, 8) }
func (s *Scanner) ipv6() (Coin, bool) { return s.address("is", base16, 8, 16) }

// address reads count fields of width bits. A field that is too large carries, as it does on a ship.
func (s *Scanner) address(aura string, r *radix, count int, width uint) (Coin, bool) {
	var fields [8]string
	for i := range count {
		if i > 0 && !s.separator(".") {
			return Coin{}, false
		}
		fields[i] = s.firstGroup(r)
		if fields[i] == "" {
			return Coin{}, false
		}
	}
	v := new(big.Int)
	for _, field := range fields[:count] {
		v.Add(v.Lsh(v, width), r.value(field).BigInt())
	}
	return dime(aura, noun.OwnBig(v))
}

func renderAddress(atom noun.Noun, r *radix, count, width int) string {
	var text strings.Builder
	for i := count - 1; i >= 0; i-- {
		text.WriteString("." + r.digits(noun.OwnBig(cut(atom.BigInt(), i*width, width))))
	}
	return text.String()
}

// cut returns width bits of v, from bit start up.
func cut(v *big.Int, start, width int) *big.Int {
	mask := new(big.Int).Lsh(big.NewInt(1), uint(width))
	return mask.And(mask.Sub(mask, big.NewInt(1)), new(big.Int).Rsh(v, uint(start)))
}

// bitcoinBytes is the length to which an address is padded before its checksum is taken.
const bitcoinBytes = 21

func (s *Scanner) bitcoin() (Coin, bool) {
	digits := s.run(base58.has)
	if digits == "" || !s.fits(len(digits)) {
		return Coin{}, false
	}
	whole := base58.value(digits)
	payload := noun.OwnBig(new(big.Int).Rsh(whole.BigInt(), 32))
	return Coin{Aura: "uc", Value: payload}, noun.Equal(withChecksum(payload), whole)
}

func withChecksum(payload noun.Noun) noun.Noun {
	padded := payload.BigInt().FillBytes(make([]byte, max(bitcoinBytes, payload.ByteLen())))
	once := sha256.Sum256(padded)
	twice := sha256.Sum256(once[:])
	return noun.OwnBig(new(big.Int).SetBytes(slices.Concat(padded, twice[:4])))
}

func renderUnsigned(base byte, atom noun.Noun) string {
	switch base {
	case 'b':
		return "0b" + base2.dotted(atom)
	case 'c':
		return "0c" + strings.Repeat("1", max(0, bitcoinBytes-atom.ByteLen())) + base58.digits(withChecksum(atom))
	case 'i':
		return "0i" + base10.digits(atom)
	case 'x':
		return "0x" + base16.dotted(atom)
	case 'v':
		return "0v" + base32.dotted(atom)
	case 'w':
		return "0w" + base64.dotted(atom)
	}
	return base10.dotted(atom)
}

func renderSigned(base byte, atom noun.Noun) string {
	v := atom.BigInt()
	size := renderUnsigned(base, noun.OwnBig(v.Rsh(v.Add(v, big.NewInt(1)), 1)))
	if atom.Bit(0) {
		return "-" + size
	}
	return "--" + size
}
