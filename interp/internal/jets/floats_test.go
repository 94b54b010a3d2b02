package jets

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func TestFloatsAgreeWithTheHardware(t *testing.T) {
	r := rand.New(rand.NewPCG(6, 4))
	double := func(x float64) Noun { return noun.Uint(math.Float64bits(x)) }
	single := func(x float32) Noun { return noun.Uint(uint64(math.Float32bits(x))) }
	random := func() float64 { return math.Ldexp(r.NormFloat64(), r.IntN(60)-30) }
	for range 2000 {
		a, b, c := random(), random(), random()
		expect(t, arm("rd/add", "n"), tuple(double(a), double(b)), double(a+b))
		expect(t, arm("rd/sub", "n"), tuple(double(a), double(b)), double(a-b))
		expect(t, arm("rd/div", "n"), tuple(double(a), double(b)), double(a/b))
		expect(t, arm("rd/fma", "n"), tuple(double(a), double(b), double(c)), double(math.FMA(a, b, c)))
		expect(t, arm("rd/sqt", "n"), double(math.Abs(a)), double(math.Sqrt(math.Abs(a))))
		expect(t, arm("rd/lte", "n"), tuple(double(a), double(b)), noun.Bool(a <= b))
		expect(t, arm("rs/mul", "n"), tuple(single(float32(a)), single(float32(b))), single(float32(a)*float32(b)))
	}
	third := tuple(single(-1), single(3))
	expect(t, arm("rs/div", "z"), third, 0xbeaaaaaa)
	expect(t, arm("rs/div", "u"), third, 0xbeaaaaaa)
	expect(t, arm("rs/div", "d"), third, 0xbeaaaaab)
	expect(t, arm("rs/sqt", "u"), single(2), 0x3fb504f4)
	expect(t, arm("rs/sub", "d"), tuple(single(1), single(1)), 0x80000000)
	expect(t, arm("rs/mul", "n"), tuple(single(1e38), single(10)), 0x7f800000)
}
