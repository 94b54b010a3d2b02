package jets

import (
	"cmp"
	"math"
	"math/big"
	"math/bits"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A floatFormat is an IEEE 754 binary format. These jets follow the standard, as
// the real runtime's do, even where the library's Nock does not: see overflow.
type floatFormat struct{ exponentBits, fractionBits uint64 }

// A floatOperation has a way for each kind of operand.
type floatOperation struct {
	arity int
	// exact rounds toward zero into z, and panics with big.ErrNaN if there is no answer.
	exact func(z *big.Float, x [3]*big.Float) *big.Float
	// quick, if set, gives the nearest float64 and a number with the sign of what that lacks.
	quick func(a, b float64) (nearest, excess float64)
}

var floatOperations = map[string]floatOperation{
	"add": {2, func(z *big.Float, x [3]*big.Float) *big.Float { return exactSum(z, x[0], x[1]) }, quickSum},
	"sub": {2, func(z *big.Float, x [3]*big.Float) *big.Float { return exactSum(z, x[0], x[1].Neg(x[1])) },
		func(a, b float64) (float64, float64) { return quickSum(a, -b) }},
	"mul": {2, func(z *big.Float, x [3]*big.Float) *big.Float { return z.Mul(x[0], x[1]) },
		func(a, b float64) (float64, float64) { return a * b, math.FMA(a, b, -float64(a*b)) }},
	"div": {2, func(z *big.Float, x [3]*big.Float) *big.Float { return z.Quo(x[0], x[1]) },
		func(a, b float64) (float64, float64) { return a / b, math.FMA(-a/b, b, a) * math.Copysign(1, b) }},
	"sqt": {1, exactRoot,
		func(a, _ float64) (float64, float64) { return math.Sqrt(a), math.FMA(-math.Sqrt(a), math.Sqrt(a), a) }},
	"fma": {3, func(z *big.Float, x [3]*big.Float) *big.Float {
		return exactSum(z, new(big.Float).SetPrec(2*z.Prec()).Mul(x[0], x[1]), x[2])
	}, nil},
}

func init() {
	for door, format := range map[string]floatFormat{"rh/": {5, 10}, "rs/": {8, 23}, "rd/": {11, 52}, "rq/": {15, 112}} {
		for name, op := range floatOperations {
			if op.arity == 1 {
				gate(door+name, func(m Machine, a, door Noun) (Noun, bool) { return format.apply(m, op, door, a, a, a) })
				continue
			}
			pair(door+name, func(m Machine, a, b, door Noun) (Noun, bool) {
				c, ok := b, true
				if op.arity == 3 {
					b, c, ok = b.Split()
				}
				if !ok {
					return decline()
				}
				return format.apply(m, op, door, a, b, c)
			})
		}
		for name, holds := range map[string][3]bool{
			"lth": {true, false, false}, "lte": {true, true, false}, "equ": {false, true, false},
			"gte": {false, true, true}, "gth": {false, false, true},
		} {
			pair(door+name, func(m Machine, a, b, _ Noun) (Noun, bool) {
				order, ordered := format.compare(m, a, b)
				return noun.Bool(ordered && holds[order+1]), atoms(a, b)
			})
		}
	}
}

// A rounding is the sample of a float door.
type rounding uint64

const (
	toNearest rounding = 'n'
	upward    rounding = 'u'
	downward  rounding = 'd'
	toZero    rounding = 'z'
)

// grows reports whether cutting a number short must add one to its last bit.
// half is the first bit cut, and more is whether any other was set.
func (r rounding) grows(negative, odd, half, more bool) bool {
	if r == toNearest {
		return half && (odd || more)
	}
	return (half || more) && (r == upward && !negative || r == downward && negative)
}

func (f floatFormat) bias() int { return 1<<(f.exponentBits-1) - 1 }

func (f floatFormat) signBit() uint64 { return f.exponentBits + f.fractionBits }

// topExponent is that of infinities and NaNs.
func (f floatFormat) topExponent() uint64 { return 1<<f.exponentBits - 1 }

func (f floatFormat) apply(m Machine, op floatOperation, door, a, b, c Noun) (Noun, bool) {
	letter, _ := sampleOf(door).Uint64()
	mode := rounding(letter)
	if !atoms(a, b) || c.IsCell() || mode != toNearest && mode != upward && mode != downward && mode != toZero {
		return decline()
	}
	if x, y, ok := f.widenBoth(a, b); ok && op.quick != nil {
		nearest, excess := op.quick(x, y)
		if result, ok := f.narrow(mode, nearest, excess); ok {
			return result, true
		}
	}
	m.Spend(16)
	operands := [3]*big.Float{f.decode(m, a), f.decode(m, b), f.decode(m, c)}
	// Two bits to spare and the accuracy are enough to round again correctly.
	z := new(big.Float).SetPrec(uint(f.fractionBits + 3)).SetMode(big.ToZero)
	if mode == downward {
		z.Neg(z)
	}
	if operands[0] == nil || operands[1] == nil || operands[2] == nil || !isNumber(op, z, operands) {
		m.Depart()
		return f.pack(m, false, f.topExponent(), shiftLeft(m, number(1), f.fractionBits-1)), true
	}
	return f.encode(m, mode, z), true
}

// isNumber runs an operation, and reports whether its result is other than NaN.
func isNumber(op floatOperation, z *big.Float, operands [3]*big.Float) (ok bool) {
	defer func() {
		if cause := recover(); cause != nil {
			if _, isNaN := cause.(big.ErrNaN); !isNaN {
				panic(cause)
			}
		}
	}()
	op.exact(z, operands)
	return true
}

// exactSum keeps the sign that z came with if opposite numbers cancel.
func exactSum(z, a, b *big.Float) *big.Float {
	if a.Signbit() != b.Signbit() && !a.IsInf() && a.Cmp(new(big.Float).Neg(b)) == 0 {
		return z
	}
	return z.Add(a, b)
}

// exactRoot is right to the last bit, which big.Float's Sqrt does not promise. It
// takes an integer root with bits to spare, and sets one more if that was inexact.
func exactRoot(z *big.Float, x [3]*big.Float) *big.Float {
	switch {
	case x[0].Sign() < 0:
		panic(big.ErrNaN{})
	case x[0].Sign() == 0 || x[0].IsInf():
		return z.Set(x[0])
	}
	shift := int(z.Prec()) + 4 - x[0].MantExp(nil)/2
	square, _ := x[0].SetMantExp(x[0], 2*shift).Int(nil)
	root := new(big.Int).Sqrt(square)
	inexact := new(big.Int).Mul(root, root).Cmp(square) != 0
	root.Lsh(root, 1)
	if inexact {
		root.SetBit(root, 0, 1)
	}
	whole := new(big.Float).SetInt(root)
	return z.Set(whole.SetMantExp(whole, -shift-1))
}

func (f floatFormat) compare(m Machine, a, b Noun) (order int, ordered bool) {
	if x, y, ok := f.widenBoth(a, b); ok {
		return cmp.Compare(x, y), true
	}
	x, y := f.decode(m, a), f.decode(m, b)
	if x == nil || y == nil {
		m.Depart()
		return 0, false
	}
	return x.Cmp(y), true
}

// decode returns nil for a NaN. It ignores bits above the sign.
func (f floatFormat) decode(m Machine, n Noun) *big.Float {
	exponent, _ := slice(m, n, f.fractionBits, f.exponentBits).Uint64()
	x := new(big.Float)
	switch {
	case exponent < f.topExponent():
		x.SetInt(view(concatenate(m, []piece{{n, f.fractionBits}, {noun.Uint(min(exponent, 1)), 1}})))
		x.SetMantExp(x, int(max(exponent, 1))-f.bias()-int(f.fractionBits))
	case slice(m, n, 0, f.fractionBits).IsZero():
		x.SetInf(false)
	default:
		return nil
	}
	if n.Bit(int(f.signBit())) {
		x.Neg(x)
	}
	return x
}

// encode rounds x, which was itself rounded toward zero.
func (f floatFormat) encode(m Machine, mode rounding, x *big.Float) Noun {
	negative, inexact := x.Signbit(), x.Acc() != big.Exact
	switch {
	case x.IsInf():
		return f.pack(m, negative, f.topExponent(), null)
	case x.Sign() == 0:
		return f.pack(m, negative, 0, null)
	}
	exponent := max(x.MantExp(nil)-1+f.bias(), 1)
	// This is the significand and one bit more.
	kept, accuracy := x.SetMantExp(x.Abs(x), int(f.fractionBits)+1+f.bias()-exponent).Int(nil)
	grows := mode.grows(negative, kept.Bit(1) == 1, kept.Bit(0) == 1, inexact || accuracy != big.Exact)
	kept.Rsh(kept, 1)
	if grows {
		kept.Add(kept, big.NewInt(1))
	}
	significand := noun.OwnBig(kept)
	carry, _ := slice(m, significand, f.fractionBits, 2).Uint64()
	if final := uint64(exponent) - 1 + carry; final < f.topExponent() {
		return f.pack(m, negative, final, significand)
	}
	return f.overflow(m, mode, negative)
}

// overflow is infinity only if rounding leads away from zero. The Nock always gives infinity.
func (f floatFormat) overflow(m Machine, mode rounding, negative bool) Noun {
	if mode.grows(negative, true, true, true) {
		return f.pack(m, negative, f.topExponent(), null)
	}
	m.Depart()
	allOnes, _ := decrement(m, shiftLeft(m, number(1), f.fractionBits), null)
	return f.pack(m, negative, f.topExponent()-1, allOnes)
}

func (f floatFormat) pack(m Machine, negative bool, exponent uint64, fraction Noun) Noun {
	return concatenate(m, []piece{{fraction, f.fractionBits}, {noun.Uint(exponent), f.exponentBits}, {noun.Bool(!negative), 1}})
}

// The hardware only rounds to nearest, and Hoon's default is toward zero. But the
// error of a float64 operation can be found exactly, and says which way to correct.
const (
	doubleFractionBits = 52
	doubleBias         = 1023
	// safeExponent keeps products, quotients and their errors from overflow and underflow.
	safeExponent = 400
)

func quickSum(a, b float64) (nearest, excess float64) {
	sum := a + b
	part := sum - a
	return sum, (a - (sum - part)) + (b - part)
}

func (f floatFormat) widenBoth(a, b Noun) (x, y float64, ok bool) {
	x, okA := f.widen(a)
	y, okB := f.widen(b)
	return x, y, okA && okB
}

// widen accepts zeros, and normal numbers of moderate size.
func (f floatFormat) widen(n Noun) (float64, bool) {
	v, small := n.Uint64()
	if !small || f.fractionBits > doubleFractionBits {
		return 0, false
	}
	sign := v >> f.signBit() << 63
	exponent := v >> f.fractionBits & f.topExponent()
	fraction := v & (1<<f.fractionBits - 1)
	if exponent == 0 {
		return math.Float64frombits(sign), fraction == 0
	}
	scale := int(exponent) - f.bias()
	wide := sign | uint64(scale+doubleBias)<<doubleFractionBits | fraction<<(doubleFractionBits-f.fractionBits)
	return math.Float64frombits(wide), exponent < f.topExponent() && -safeExponent < scale && scale < safeExponent
}

// narrow rounds the result of a quick operation, if it is well within the normal range.
func (f floatFormat) narrow(mode rounding, nearest, excess float64) (Noun, bool) {
	const spare = 3 // bits below the last of a float64, the lowest of which stands for the excess
	wide, negative := math.Float64bits(math.Abs(nearest)), nearest < 0
	exponent := int(wide>>doubleFractionBits) - doubleBias + f.bias()
	if exponent <= 1 || exponent >= int(f.topExponent())-1 {
		return decline()
	}
	significand := (wide&(1<<doubleFractionBits-1) | 1<<doubleFractionBits) << spare
	if excess != 0 && excess < 0 == negative {
		significand++
	} else if excess != 0 {
		significand--
	}
	length := bits.Len64(significand)
	exponent -= doubleFractionBits + 1 + spare - length
	cut := uint64(length) - f.fractionBits - 1
	kept := significand >> cut
	if mode.grows(negative, kept&1 == 1, significand>>(cut-1)&1 == 1, significand&(1<<(cut-1)-1) != 0) {
		kept++
	}
	sign := math.Float64bits(nearest) >> 63 << f.signBit()
	return noun.Uint(sign | (uint64(exponent-1)<<f.fractionBits + kept)), true
}
