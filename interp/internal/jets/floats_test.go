package jets

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func double(x float64) Noun {
	if math.IsNaN(x) {
		return noun.Uint(0x7ff8 << 48)
	}
	return noun.Uint(math.Float64bits(x))
}

func single(x float32) Noun {
	if math.IsNaN(float64(x)) {
		return noun.Uint(0x7fc0 << 16)
	}
	return noun.Uint(uint64(math.Float32bits(x)))
}

func randomFloat(r *rand.Rand) float64 {
	special := []float64{0, 1, 2, 3, math.Inf(1), math.NaN(), math.MaxFloat64, math.MaxFloat32, 5e-324, 1e-45, 0x1p-1022, 0x1p-126}
	switch r.IntN(5) {
	case 0:
		return math.Copysign(special[r.IntN(len(special))], r.NormFloat64())
	case 1:
		return math.Ldexp(r.NormFloat64(), r.IntN(2100)-1075)
	case 2:
		return math.Ldexp(r.NormFloat64(), r.IntN(280)-150)
	}
	return math.Ldexp(r.NormFloat64(), r.IntN(60)-30)
}

func TestFloatsAgreeWithTheHardware(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 4))
	for range 5000 {
		a := randomFloat(r)
		b := randomFloat(r)
		c := randomFloat(r)
		expect(t, arm("rd/add", "n"), tuple(double(a), double(b)), double(a+b))
		expect(t, arm("rd/sub", "n"), tuple(double(a), double(b)), double(a-b))
		expect(t, arm("rd/mul", "n"), tuple(double(a), double(b)), double(a*b))
		expect(t, arm("rd/div", "n"), tuple(double(a), double(b)), double(a/b))
		expect(t, arm("rd/fma", "n"), tuple(double(a), double(b), double(c)), double(math.FMA(a, b, c)))
		expect(t, arm("rd/sqt", "n"), double(a), double(math.Sqrt(a)))
		expect(t, arm("rd/lte", "n"), tuple(double(a), double(b)), noun.Bool(a <= b))
		expect(t, arm("rd/equ", "n"), tuple(double(a), double(b)), noun.Bool(a == b))
		x, y := float32(a), float32(b)
		expect(t, arm("rs/add", "n"), tuple(single(x), single(y)), single(x+y))
		expect(t, arm("rs/mul", "n"), tuple(single(x), single(y)), single(x*y))
		expect(t, arm("rs/div", "n"), tuple(single(x), single(y)), single(x/y))
		expect(t, arm("rs/gth", "n"), tuple(single(x), single(y)), noun.Bool(x > y))
	}
}

func TestQuickFloatsAgreeWithExactOnes(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 5))
	for range 1000 {
		x, y := randomFloat(r), randomFloat(r)
		for format, operands := range map[floatFormat][2]Noun{
			{11, 52}: {double(x), double(y)},
			{8, 23}:  {single(float32(x)), single(float32(y))},
			{5, 10}:  {number(int(math.Float64bits(x) & 0xffff)), number(int(math.Float64bits(y) >> 48))},
		} {
			for name, op := range floatOperations {
				for _, mode := range []string{"n", "u", "d", "z"} {
					a := operands[0]
					b := operands[1]
					door := tuple(0, mode, 0)
					got, _ := format.apply(fakeMachine{}, op, door, a, b, b)
					want, _ := format.apply(fakeMachine{}, floatOperation{op.arity, op.exact, nil}, door, a, b, b)
					if !noun.Equal(got, want) {
						t.Fatalf("%v %s %s of %v and %v is %v, want %v", format, name, mode, a, b, got, want)
					}
				}
			}
		}
	}
}

func TestDirectedRounding(t *testing.T) {
	third := tuple(single(-1), single(3))
	tooLarge := tuple(single(-1e38), single(10))
	tooSmall := tuple(1, single(3))
	largestQuad := fromHex("7ffeffffffffffffffffffffffffffff")
	for _, c := range []struct {
		name, mode string
		sample     Noun
		want       any
	}{
		{"rs/div", "z", third, 0xbeaaaaaa},
		{"rs/div", "u", third, 0xbeaaaaaa},
		{"rs/div", "d", third, 0xbeaaaaab},
		{"rs/sqt", "u", single(2), 0x3fb504f4},
		{"rs/sub", "d", tuple(single(1), single(1)), 0x80000000},
		{"rs/sub", "z", tuple(single(1), single(1)), 0},
		{"rs/sub", "z", tuple(single(1), single(1e-30)), 0x3f7fffff},
		{"rs/mul", "z", tooLarge, 0xff7fffff},
		{"rs/mul", "u", tooLarge, 0xff7fffff},
		{"rs/mul", "d", tooLarge, 0xff800000},
		{"rs/div", "z", tooSmall, 0},
		{"rs/div", "u", tooSmall, 1},
		{"rh/add", "z", tuple(0x7bff, 0x7bff), 0x7bff},
		{"rh/add", "z", tuple(0x7c00, 0x3c00), 0x7c00},
		{"rh/sub", "z", tuple(0x7c00, 0x7c00), 0x7e00},
		{"rd/mul", "z", tuple(double(1e308), double(10)), double(math.MaxFloat64)},
		{"rq/add", "d", tuple(largestQuad, largestQuad), largestQuad},
		{"rq/add", "n", tuple(largestQuad, largestQuad), fromHex("7fff0000000000000000000000000000")},
	} {
		expect(t, arm(c.name, c.mode), c.sample, c.want)
	}
}
