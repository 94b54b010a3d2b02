package jets

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// fakeMachine calls gates of the form [name sample parent] by running the jet of that name.
type fakeMachine struct{ Machine }

type crash string

func (fakeMachine) Spend(uint64)                 {}
func (fakeMachine) Depart()                      {}
func (fakeMachine) IsVirtual() bool              { return false }
func (fakeMachine) Detach(_ uint64, work func()) { work() }
func (fakeMachine) Crash(message string)         { panic(crash("crash " + message)) }

func (fakeMachine) Reserve(bytes uint64) {
	if bytes > 1<<24 {
		panic(crash("too large"))
	}
}

func (m fakeMachine) SlamPair(gate, a, b Noun) Noun { return m.Slam(gate, noun.Cons(a, b)) }

func (m fakeMachine) Slam(gate, sample Noun) Noun {
	jet, parent := Find(gate.Head().Text()), gate.Tail().Tail()
	var result Noun
	var ok bool
	switch {
	case jet == nil:
	case jet.Gate != nil:
		result, ok = jet.Gate(m, sample, parent)
	case jet.Core != nil:
		result, ok = jet.Core(m, noun.Triple(gate.Head(), sample, parent), parent.Tail().Tail())
	case sample.IsCell():
		result, ok = jet.Pair(m, sample.Head(), sample.Tail(), parent)
	}
	if !ok {
		panic(crash("declined"))
	}
	return result
}

// tuple writes a noun from ints, big integers, strings and nouns.
func tuple(parts ...any) Noun {
	all := make([]Noun, len(parts))
	for i, part := range parts {
		switch part := part.(type) {
		case int:
			all[i] = number(part)
		case *big.Int:
			all[i] = noun.Big(part)
		case string:
			all[i] = noun.Cord(part)
		default:
			all[i] = part.(Noun)
		}
	}
	return noun.Tuple(all...)
}

func fromHex(digits string) Noun {
	n, _ := new(big.Int).SetString(digits, 16)
	return noun.Big(n)
}

// arm returns a gate whose parent, a door or a builder, has the given sample.
func arm(name string, parentSample ...any) Noun {
	return tuple(name, tuple(0, 0), "parent", tuple(parentSample...), 0)
}

// run returns a product, or why there is none.
func run(gate, sample Noun) (result Noun, failure crash) {
	defer func() {
		if caught := recover(); caught != nil {
			failure = caught.(crash)
		}
	}()
	return fakeMachine{}.Slam(gate, sample), ""
}

func expect(t *testing.T, gate, sample Noun, want any) {
	t.Helper()
	got, failure := run(gate, sample)
	if wantFailure, ok := want.(crash); ok {
		if failure != wantFailure {
			t.Errorf("(%s %v) = %v %s, want %s", gate.Head().Text(), sample, got, failure, want)
		}
	} else if failure != "" || !noun.Equal(got, tuple(want)) {
		t.Errorf("(%s %v) = %v %s, want %v", gate.Head().Text(), sample, got, failure, tuple(want))
	}
}

func randomAtom(r *rand.Rand) *big.Int {
	n := new(big.Int).SetBits([]big.Word{big.Word(r.Uint64()), big.Word(r.Uint64()), big.Word(r.Uint64())})
	return n.Rsh(n, r.UintN(193))
}

func TestNumbersAgreeWithBigInt(t *testing.T) {
	r := rand.New(rand.NewPCG(7, 7))
	z := func() *big.Int { return new(big.Int) }
	up := func(n *big.Int, by int) *big.Int { return z().Lsh(n, uint(by)) }
	down := func(n *big.Int, by int) *big.Int { return z().Rsh(n, uint(by)) }
	low := func(n *big.Int, width int) *big.Int { return z().Mod(n, up(big.NewInt(1), width)) }
	for range 2000 {
		a := randomAtom(r)
		b := randomAtom(r)
		bloq := r.IntN(8)
		i := r.IntN(70)
		j := r.IntN(70)
		block, sum := 1<<bloq, z().Add(a, b)
		count := (a.BitLen() + block - 1) / block
		filled, reversed := z(), z()
		for k := range i {
			filled.Add(filled, up(low(a, block), k*block))
			reversed.Add(up(reversed, block), low(down(a, k*block), block))
		}
		for _, c := range []struct {
			name   string
			sample Noun
			want   any
		}{
			{"add", tuple(a, b), sum},
			{"sub", tuple(sum, b), a},
			{"mul", tuple(a, b), z().Mul(a, b)},
			{"dvr", tuple(a, i+1), tuple(z().Div(a, big.NewInt(int64(i+1))), z().Mod(a, big.NewInt(int64(i+1))))},
			{"lth", tuple(a, b), noun.Bool(a.Cmp(b) < 0)},
			{"gte", tuple(a, b), noun.Bool(a.Cmp(b) >= 0)},
			{"mix", tuple(a, b), z().Xor(a, b)},
			{"met", tuple(bloq, a), count},
			{"lsh", tuple(tuple(bloq, i), a), up(a, i*block)},
			{"rsh", tuple(tuple(bloq, i), a), down(a, i*block)},
			{"end", tuple(bloq, a), low(a, block)},
			{"cut", tuple(bloq, tuple(i, j), a), low(down(a, i*block), j*block)},
			{"cat", tuple(bloq, a, b), z().Add(a, up(b, count*block))},
			{"rap", tuple(bloq, a, 0, b, 0), z().Add(a, up(b, count*block))},
			{"can", tuple(bloq, tuple(i, a), tuple(j, b), 0), z().Add(low(a, i*block), up(low(b, j*block), i*block))},
			{"fil", tuple(bloq, i, a), filled},
			{"rev", tuple(bloq, i, a), reversed},
		} {
			expect(t, arm(c.name), c.sample, c.want)
		}
		parts, _ := run(arm("rip"), tuple(tuple(bloq, i+1), a))
		expect(t, arm("rep"), tuple(tuple(bloq, i+1), parts), a)
	}
}

func TestExamples(t *testing.T) {
	const declined = crash("declined")
	huge, start := fromHex("10000000000000000000"), tuple(1, 1)
	digit := arm("shim/fun", "0", "9")
	for _, c := range []struct {
		gate, sample Noun
		want         any
	}{
		{arm("sub"), tuple(1, 2), crash("crash subtract-underflow")},
		{arm("mod"), tuple(1, 0), crash("crash divide-by-zero")},
		{arm("add"), tuple(1, 2, 3), declined},
		{arm("pow"), tuple(0, 0), 1},
		{arm("pow"), tuple(2, huge), crash("too large")},
		{arm("lsh"), tuple(tuple(0, huge), 0), 0},
		{arm("lsh"), tuple(tuple(63, huge), 1), crash("too large")},
		{arm("sqt"), tuple(27), tuple(5, 2)},
		{arm("mas"), tuple(13), 5},
		{arm("sew"), tuple(3, tuple(1, 1, "x"), "abc"), "axc"},
		{arm("snag"), tuple(2, 1, 2, 0), declined},
		{arm("scag"), tuple(huge, 1, 2, 0), tuple(1, 2, 0)},
		{arm("zing"), tuple(tuple(1, 0), 0, tuple(2, 3, 0), 0), tuple(1, 2, 3, 0)},
		{arm("find"), tuple(noun.Tape("ab"), noun.Tape("aab")), tuple(0, 1)},
		{arm("sort"), tuple(tuple(3, 1, 4, 1, 5, 0), arm("gth")), tuple(5, 4, 3, 1, 1, 0)},
		{arm("roll"), tuple(tuple(1, 2, 3, 0), arm("add")), 6},
		{arm("scot"), tuple("ud", 1234567), "1.234.567"},
		{arm("scot"), tuple("ux", 0), "0x0"},
		{arm("slaw"), tuple("ux", "0x1.0000"), tuple(0, 65536)},
		{arm("slaw"), tuple("ud", "1234"), declined},
		{arm("leer"), tuple("a\n\nb\n"), tuple("a", 0, "b", 0)},
		{arm("json/de"), tuple(` [1.5e3, "\u00e9", {"k": null}] `), tuple(0, "a", tuple("n", "1.5e3"), tuple("s", "é"), tuple("o", tuple("k", 0), 0, 0), 0)},
		{arm("json/de"), tuple(`"\ud800"`), declined},
		{arm("json/en"), tuple("a", tuple("b", 1), tuple("o", tuple("k", "s", "\t\"\n"), 0, 0), 0), `[false,{"k":"\u0009\"\n"}]`},
		{arm("just/fun", 10), tuple(start, 10, 0), tuple(tuple(2, 1), 0, 10, tuple(2, 1), 0)},
		{arm("stir/fun", 0, arm("add"), digit), tuple(start, noun.Tape("12x")), tuple(tuple(1, 3), 0, 99, tuple(1, 3), noun.Tape("x"))},
		{arm("plug"), tuple(tuple(tuple(1, 5), 0, 7, start, noun.Tape("x")), digit), tuple(tuple(1, 5), 0)},
	} {
		expect(t, c.gate, c.sample, c.want)
	}
}

func TestTreesAgreeWithBuildingAfresh(t *testing.T) {
	r := rand.New(rand.NewPCG(8, 8))
	pairs := func() (all []Noun) {
		for range r.IntN(40) {
			all = append(all, tuple(r.IntN(50), r.IntN(3)))
		}
		return all
	}
	for range 300 {
		a := pairs()
		b := pairs()
		key := r.IntN(50)
		both := slices.Concat(a, b)
		expect(t, arm("by/gas", noun.Map(a...)), noun.List(b...), noun.Map(both...))
		expect(t, arm("by/gas", 0), noun.List(both...), noun.Map(both...))
		expect(t, arm("by/uni", noun.Map(a...)), noun.Map(b...), noun.Map(both...))
		expect(t, arm("in/uni", noun.Set(a...)), noun.Set(b...), noun.Set(both...))
		expect(t, arm("in/tap", noun.Set(a...)), null, noun.List(noun.TreeItems(noun.Set(a...))...))
		rest := slices.DeleteFunc(slices.Clone(a), func(p Noun) bool { return p.Head() == number(key) })
		expect(t, arm("by/del", noun.Map(a...)), number(key), noun.Map(rest...))
		expect(t, arm("by/has", noun.Map(a...)), number(key), noun.Bool(len(rest) < len(a)))
	}
}

func randomNoun(r *rand.Rand, depth int) Noun {
	switch pick := r.IntN(12); {
	case depth > 0 && pick < 8:
		return noun.Cons(randomNoun(r, r.IntN(depth)), randomNoun(r, depth-1))
	case pick == 8:
		return noun.Big(randomAtom(r))
	case pick == 9:
		return noun.Cord([]string{"n", "ud", "a", "o", "s"}[r.IntN(5)])
	}
	return number(r.IntN(1 << r.IntN(6)))
}

func TestNoJetPanicsOnArbitraryNouns(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 9))
	var names []string
	for name := range byName {
		needsRealMachine := strings.HasPrefix(name, "ut/") || slices.Contains([]string{"mink", "mole", "mule", "nest-dext"}, name[strings.LastIndex(name, "/")+1:])
		if !needsRealMachine && !strings.HasPrefix(name, "scr/") { // random costs take too long
			names = append(names, name)
		}
	}
	slices.Sort(names)
	for _, name := range names {
		for range 300 {
			gate, sample := arm(name, randomNoun(r, r.IntN(4))), randomNoun(r, r.IntN(7))
			func() {
				defer func() {
					if caught := recover(); caught != nil {
						t.Fatal(name, sample, fmt.Sprint(caught))
					}
				}()
				run(gate, sample)
			}()
		}
	}
}
