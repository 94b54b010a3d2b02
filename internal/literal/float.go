package literal

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// floatFormat is an IEEE 754 binary format, with the widths of its fields in bits.
type floatFormat struct {
	aura, prefix       string
	exponent, fraction int
}

var floatFormats = [...]floatFormat{{"rh", "~~", 5, 10}, {"rq", "~~~", 15, 112}, {"rd", "~", 11, 52}, {"rs", "", 8, 23}}

// beyondRange is a power of ten that is infinite in every format, and whose inverse is zero.
const beyondRange = 5000

// leastExponent is the power of two that is the smallest subnormal number.
func (f floatFormat) leastExponent() int { return 2 - 1<<(f.exponent-1) - f.fraction }

func (f floatFormat) infinity() *big.Int {
	return new(big.Int).Lsh(big.NewInt(1<<f.exponent-1), uint(f.fraction))
}

func (s *Scanner) float() (Coin, bool) {
	start := s.Pos
	for _, format := range floatFormats {
		if s.eatString(format.prefix) {
			if v, ok := s.floatBits(format); ok {
				return dime(format.aura, noun.OwnBig(v))
			}
		}
		s.back(start)
	}
	return Coin{}, false
}

func (s *Scanner) floatBits(f floatFormat) (*big.Int, bool) {
	if s.eatString("nan") {
		v := f.infinity()
		return v.SetBit(v, f.fraction-1, 1), true
	}
	negative := s.eat('-')
	var v *big.Int
	if s.eatString("inf") {
		v = f.infinity()
	} else if digits, exponent, ok := s.scientific(); ok {
		v = f.nearest(digits, exponent)
	} else {
		return nil, false
	}
	if negative {
		v.SetBit(v, f.exponent+f.fraction, 1)
	}
	return v, true
}

// scientific reads a number whose value is digits times ten to the exponent.
func (s *Scanner) scientific() (digits string, exponent int, ok bool) {
	if s.eat('0') {
		digits = "0"
	} else {
		digits = s.run(isDigit)
	}
	if digits == "" {
		return "", 0, false
	}
	if start := s.Pos; s.eat('.') && isDigit(s.peek()) {
		fraction := s.run(isDigit)
		digits, exponent = digits+fraction, -len(fraction)
	} else {
		s.back(start)
	}
	if start := s.Pos; s.eat('e') {
		sign := 1
		if s.eat('-') {
			sign = -1
		}
		if written, ok := s.Undotted(); !ok {
			s.back(start)
		} else if size, _ := written.Value.Uint64(); written.Value.BitLen() <= 30 {
			exponent += sign * int(size)
		} else {
			exponent = sign << 30
		}
	}
	return strings.TrimLeft(digits, "0"), exponent, s.fits(len(digits))
}

// nearest returns the bits of the float closest to digits times ten to the exponent, with ties going to even.
func (f floatFormat) nearest(digits string, exponent int) *big.Int {
	switch magnitude := len(digits) + exponent; {
	case digits == "" || magnitude < -beyondRange:
		return new(big.Int)
	case magnitude > beyondRange:
		return f.infinity()
	}
	top, bottom := base10.value(digits).BigInt(), power(10, max(0, -exponent))
	top.Mul(top, power(10, max(0, exponent)))

	// The lengths give the scale to within one, so the first quotient may be a bit too long.
	scale := max(top.BitLen()-bottom.BitLen()-f.fraction-1, f.leastExponent())
	top.Lsh(top, uint(max(0, -scale)))
	bottom.Lsh(bottom, uint(max(0, scale)))
	v, rest := new(big.Int).QuoRem(top, bottom, new(big.Int))
	if v.BitLen() > f.fraction+1 {
		scale++
		v.QuoRem(top, bottom.Lsh(bottom, 1), rest)
	}
	if half := rest.Lsh(rest, 1).Cmp(bottom); half > 0 || half == 0 && v.Bit(0) == 1 {
		v.Add(v, big.NewInt(1))
	}

	// Adding the fields lets the hidden bit, and any carry from rounding, raise the exponent.
	v.Add(v, new(big.Int).Lsh(big.NewInt(int64(scale-f.leastExponent())), uint(f.fraction)))
	if v.Cmp(f.infinity()) > 0 {
		return f.infinity()
	}
	return v
}

func (f floatFormat) render(atom noun.Noun) string {
	lead, sign := "."+f.prefix, ""
	if atom.Bit(f.exponent + f.fraction) {
		sign = "-"
	}
	mantissa := cut(atom.BigInt(), 0, f.fraction)
	biased := int(cut(atom.BigInt(), f.fraction, f.exponent).Int64())
	switch special := biased == 1<<f.exponent-1; {
	case special && mantissa.Sign() != 0:
		return lead + "nan"
	case special:
		return lead + sign + "inf"
	case biased == 0 && mantissa.Sign() == 0:
		return lead + sign + "0"
	}
	lopsided := biased > 1 && mantissa.Sign() == 0
	if biased > 0 {
		mantissa.SetBit(mantissa, f.fraction, 1)
	}
	return lead + sign + placePoint(shortest(mantissa, f.leastExponent()+max(0, biased-1), lopsided))
}

// shortest returns the fewest digits that, times ten to the exponent, lie strictly nearer to mantissa times two
// to the scale than to the floats on either side (+drg). Where lopsided, the float below is only half as far.
func shortest(mantissa *big.Int, scale int, lopsided bool) (digits string, exponent int) {
	// Everything is a multiple of 1/unit: the value, and the distances to the midpoints above and below it.
	above := new(big.Int).Lsh(big.NewInt(2), uint(max(0, scale)))
	below := new(big.Int).Set(above)
	if lopsided {
		below.Rsh(below, 1)
	}
	value := new(big.Int).Lsh(mantissa, uint(2+max(0, scale)))
	unit := new(big.Int).Lsh(big.NewInt(4), uint(max(0, -scale)))

	ten, sum := big.NewInt(10), new(big.Int)
	shift := func() {
		value.Mul(value, ten)
		above.Mul(above, ten)
		below.Mul(below, ten)
		exponent--
	}
	for sum.Mul(value, ten).Cmp(unit) < 0 {
		shift()
	}
	for sum.Add(value, above).Cmp(unit) >= 0 {
		unit.Mul(unit, ten)
		exponent++
	}
	result, digit := new(big.Int), new(big.Int)
	for {
		shift()
		digit.QuoRem(sum.Set(value), unit, value)
		result.Add(result.Mul(result, ten), digit)
		down, up := value.Cmp(below) < 0, sum.Add(value, above).Cmp(unit) > 0
		if up && (!down || sum.Lsh(value, 1).Cmp(unit) > 0) {
			result.Add(result, big.NewInt(1))
		}
		if down || up {
			return result.String(), exponent
		}
	}
}

// placePoint writes digits times ten to the exponent, in scientific notation if it would need three zeros.
func placePoint(digits string, exponent int) string {
	whole, suffix := len(digits)+exponent, ""
	if exponent >= 3 || whole < -1 {
		whole, suffix = 1, "e"+strconv.Itoa(whole-1)
	}
	switch {
	case whole <= 0:
		return "0." + strings.Repeat("0", -whole) + digits
	case whole < len(digits):
		return digits[:whole] + "." + digits[whole:] + suffix
	}
	return digits + strings.Repeat("0", whole-len(digits)) + suffix
}
