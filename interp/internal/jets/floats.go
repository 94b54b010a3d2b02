package jets

import (
	"math/big"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A floatFormat is an IEEE 754 binary format. The hardware would not do: Hoon's
// default is to round toward zero. Infinities, NaNs and results that overflow or
// are subnormal are left to Nock.
type floatFormat struct{ exponentBits, fractionBits uint64 }

var roundingModes = map[Noun]big.RoundingMode{
	noun.Cord("n"): big.ToNearestEven,
	noun.Cord("u"): big.ToPositiveInf,
	noun.Cord("d"): big.ToNegativeInf,
	noun.Cord("z"): big.ToZero,
}

func init() {
	for door, format := range map[string]floatFormat{"rh/": {5, 10}, "rs/": {8, 23}, "rd/": {11, 52}, "rq/": {15, 112}} {
		format.arithmetic(door+"add", 2, func(z *big.Float, x []*big.Float) *big.Float { return z.Add(x[0], x[1]) })
		format.arithmetic(door+"sub", 2, func(z *big.Float, x []*big.Float) *big.Float {
			return z.Add(x[0], x[1].Neg(x[1]))
		})
		format.arithmetic(door+"mul", 2, func(z *big.Float, x []*big.Float) *big.Float { return z.Mul(x[0], x[1]) })
		format.arithmetic(door+"div", 2, func(z *big.Float, x []*big.Float) *big.Float {
			if x[1].Sign() == 0 {
				return nil
			}
			return z.Quo(x[0], x[1])
		})
		format.arithmetic(door+"fma", 3, func(z *big.Float, x []*big.Float) *big.Float {
			return z.Add(new(big.Float).SetPrec(2*z.Prec()).Mul(x[0], x[1]), x[2])
		})
		format.arithmetic(door+"sqt", 1, floatRoot)
		for name, holds := range map[string][3]bool{
			"lth": {true, false, false}, "lte": {true, true, false}, "equ": {false, true, false},
			"gte": {false, true, true}, "gth": {false, false, true},
		} {
			pair(door+name, func(m Machine, a, b, _ Noun) (Noun, bool) {
				x, y := format.decode(m, a), format.decode(m, b)
				if x == nil || y == nil {
					return decline()
				}
				return noun.Bool(holds[x.Cmp(y)+1]), true
			})
		}
	}
}

// arithmetic registers an operation, which sets z and returns it, or returns nil to decline.
func (f floatFormat) arithmetic(name string, arity int, operate func(z *big.Float, x []*big.Float) *big.Float) {
	gate(name, func(m Machine, sample, door Noun) (Noun, bool) {
		m.Spend(16)
		mode, ok := roundingModes[sampleOf(door)]
		fields, isTuple := atomTuple(sample, arity)
		if !ok || !isTuple {
			return decline()
		}
		operands := make([]*big.Float, arity)
		for i, field := range fields {
			if operands[i] = f.decode(m, field); operands[i] == nil {
				return decline()
			}
		}
		result := operate(new(big.Float).SetPrec(uint(f.fractionBits+1)).SetMode(mode), operands)
		if result == nil {
			return decline()
		}
		return f.encode(m, result)
	})
}

func (f floatFormat) bias() int { return 1<<(f.exponentBits-1) - 1 }

// decode returns nil unless n is a finite number.
func (f floatFormat) decode(m Machine, n Noun) *big.Float {
	signBit := int(f.exponentBits + f.fractionBits)
	exponent, _ := slice(m, n, f.fractionBits, f.exponentBits).Uint64()
	if n.IsCell() || n.BitLen() > signBit+1 || exponent == 1<<f.exponentBits-1 {
		return nil
	}
	significand := concatenate(m, []piece{{n, f.fractionBits}, {noun.Uint(min(exponent, 1)), 1}})
	x := new(big.Float).SetInt(view(significand))
	x.SetMantExp(x, int(max(exponent, 1))-f.bias()-int(f.fractionBits))
	if n.Bit(signBit) {
		x.Neg(x)
	}
	return x
}

func (f floatFormat) encode(m Machine, x *big.Float) (Noun, bool) {
	var sign, exponent, fraction Noun
	if x.Signbit() {
		sign = number(1)
	}
	if x.Sign() != 0 {
		scale := x.MantExp(nil)
		biased := scale - 1 + f.bias()
		// The lowest exponent is out too: the result may have been rounded up into it.
		if biased <= 1 || biased >= 1<<f.exponentBits-1 {
			return decline()
		}
		significand, _ := x.SetMantExp(x, int(f.fractionBits)+1-scale).Int(nil)
		exponent, fraction = number(biased), noun.OwnBig(significand)
	}
	return concatenate(m, []piece{{fraction, f.fractionBits}, {exponent, f.exponentBits}, {sign, 1}}), true
}

// floatRoot rounds correctly, which big.Float's Sqrt does not promise. It takes
// an integer root with bits to spare, and sets one more if that was inexact.
func floatRoot(z *big.Float, x []*big.Float) *big.Float {
	if x[0].Sign() <= 0 {
		return nil
	}
	shift := int(z.Prec()) + 4 - x[0].MantExp(nil)/2
	square, _ := x[0].SetMantExp(x[0], 2*shift).Int(nil)
	root := new(big.Int).Sqrt(square)
	inexact := new(big.Int).Mul(root, root).Cmp(square) != 0
	if root.Lsh(root, 1); inexact {
		root.SetBit(root, 0, 1)
	}
	return z.SetMantExp(z.SetInt(root), -shift-1)
}
