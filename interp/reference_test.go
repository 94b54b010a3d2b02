package interp

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// reference evaluates Nock straight from its rules, keeping a trace as +mink does.
type reference struct {
	fuel   int
	trace  noun.Noun
	output []noun.Noun
}

var (
	errReferenceCrash  = errors.New("crash")
	errReferenceGaveUp = errors.New("out of fuel, or a scry or memo hint")
)

func (r *reference) must(n noun.Noun, ok bool) noun.Noun {
	if !ok {
		panic(errReferenceCrash)
	}
	return n
}

func (r *reference) split(n noun.Noun) (noun.Noun, noun.Noun) {
	return r.must(n.Head(), n.IsCell()), n.Tail()
}

func (r *reference) eval(s, f noun.Noun) noun.Noun {
	r.fuel--
	if r.fuel < 0 {
		panic(errReferenceGaveUp)
	}
	op, rest := r.split(f)
	if op.IsCell() {
		return noun.Cons(r.eval(s, op), r.eval(s, rest))
	}
	switch op {
	case noun.Uint(0):
		return r.must(s.At(rest))
	case noun.Uint(1):
		return rest
	case noun.Uint(3):
		return noun.Bool(r.eval(s, rest).IsCell())
	case noun.Uint(4):
		n := r.eval(s, rest)
		return r.must(noun.Big(new(big.Int).Add(n.BigInt(), big.NewInt(1))), n.IsAtom())
	}
	x, y := r.split(rest)
	switch op {
	case noun.Uint(2):
		return r.eval(r.eval(s, x), r.eval(s, y))
	case noun.Uint(5):
		return noun.Bool(noun.Equal(r.eval(s, x), r.eval(s, y)))
	case noun.Uint(6):
		yes, no := r.split(y)
		test := r.eval(s, x)
		if test.IsZero() {
			return r.eval(s, yes)
		}
		return r.eval(s, r.must(no, test == noun.Uint(1)))
	case noun.Uint(7):
		return r.eval(r.eval(s, x), y)
	case noun.Uint(8):
		return r.eval(noun.Cons(r.eval(s, x), s), y)
	case noun.Uint(9):
		core := r.eval(s, r.must(y, x.IsAtom()))
		return r.eval(core, r.must(core.At(x)))
	case noun.Uint(10):
		axis, value := r.split(x)
		target := r.eval(s, r.must(y, axis.IsAtom() && !axis.IsZero()))
		return r.must(target.Edit(axis, r.eval(s, value)))
	case noun.Uint(11):
		return r.hint(s, x, y)
	case noun.Uint(12):
		panic(errReferenceGaveUp)
	}
	panic(errReferenceCrash)
}

func (r *reference) hint(s, hint, body noun.Noun) noun.Noun {
	outer := r.trace
	if hint.IsCell() {
		clue := r.eval(s, r.must(hint.Tail(), hint.Head().IsAtom()))
		switch hint.Head().Text() {
		case "spot", "mean", "hunk", "lose":
			r.trace = noun.Cons(noun.Cons(hint.Head(), clue), r.trace)
		case "slog":
			if clue.IsCell() {
				r.output = append(r.output, clue.Tail())
			}
		case "memo":
			panic(errReferenceGaveUp)
		}
	}
	product := r.eval(s, body)
	r.trace = outer
	return product
}

func (r *reference) run(s, f noun.Noun) (product noun.Noun, err error) {
	defer func() { err, _ = recover().(error) }()
	return r.eval(s, f), nil
}

// agree checks the product or trace, and the output, and reports whether there was a product.
func agree(t *testing.T, subject, formula noun.Noun) bool {
	t.Helper()
	r := reference{fuel: 1000}
	want, wantErr := r.run(subject, formula)
	steps := int64(DefaultMaxSteps)
	if wantErr == errReferenceGaveUp {
		steps = 500
	}
	var output []noun.Noun
	got, err := NewRuntime().Run(context.Background(), subject, formula, Options{
		MaxSteps: steps,
		Slog:     func(_ uint64, tank noun.Noun) { output = append(output, tank) },
	})
	crash, crashed := errors.AsType[*Crash](err)
	switch {
	case wantErr == errReferenceGaveUp:
		return false
	case wantErr == nil && (err != nil || !noun.Equal(got, want)):
		t.Fatalf(".*(%v %v) = %v, %v; want %v", subject, formula, got, err, want)
	case wantErr != nil && (!crashed || !noun.Equal(crash.Trace, r.trace)):
		t.Fatalf(".*(%v %v) = %v, %#v; want a crash with %v", subject, formula, got, err, r.trace)
	case !noun.Equal(noun.List(output...), noun.List(r.output...)):
		t.Fatalf(".*(%v %v) printed %v, want %v", subject, formula, output, r.output)
	}
	return wantErr == nil
}

type generator struct{ *rand.Rand }

func (g generator) tree(depth int) noun.Noun {
	if depth == 0 {
		return noun.Uint(g.Uint64N(3))
	}
	return noun.Cons(g.tree(depth-1), g.tree(depth-1))
}

// formula favours the shapes that the compiler treats specially.
func (g generator) formula(depth int) noun.Noun {
	if depth == 0 {
		if g.IntN(3) == 0 {
			return tuple(1, g.tree(g.IntN(4)))
		}
		return tuple(0, 1+g.IntN(1<<g.IntN(4)))
	}
	f := func() noun.Noun { return g.formula(g.IntN(depth)) }
	gate := func() noun.Noun { return tuple(8, tuple(1, g.tree(1)), tuple(1, f()), 0, 1) }
	switch g.IntN(18) {
	case 0, 1:
		return noun.Cons(f(), f())
	case 2:
		return tuple(2, f(), 1, f())
	case 3:
		return tuple(3+g.IntN(2), f())
	case 4:
		return tuple(5, f(), f())
	case 5:
		return tuple(6, tuple(3, f()), f(), f())
	case 6:
		return tuple(6, tuple(6, tuple(5, f(), f()), tuple(1, g.IntN(3)), f()), f(), f())
	case 7:
		return tuple(7+g.IntN(2), f(), f())
	case 8:
		return tuple(8, tuple(1, f()), 9, 2, 0, 1)
	case 9:
		return tuple(10, tuple(g.IntN(12), f()), f())
	case 10, 11:
		return tuple(11, tuple([]string{"spot", "mean", "slog", "other"}[g.IntN(4)], f()), f())
	case 12:
		return tuple(11, tuple("spot", 1, g.IntN(100)), f())
	case 13:
		return tuple(8, gate(), 9, 2, 10, tuple(6, f()), 0, 2)
	case 14, 15:
		return tuple(8, tuple(9, 2, tuple(1, gate()), f()), 9, 2, 10, tuple(6, f()), 0, 2)
	case 16:
		door := tuple(8, tuple(1, 0), tuple(1, gate(), f()), 0, 1)
		return tuple(8, tuple(8, tuple(9, 2, tuple(1, door), f()), 9, 4+g.IntN(2), 10, tuple(6, f()), 0, 2), 9, 2, 10, tuple(6, f(), f()), 0, 2)
	}
	return tuple(g.IntN(14), g.tree(g.IntN(3)))
}

func TestAgreesWithThePlainRules(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(4, 12))}
	const cases = 15_000
	products := 0
	for range cases {
		if agree(t, g.tree(5), g.formula(1+g.IntN(12))) {
			products++
		}
	}
	if products < cases/5 {
		t.Errorf("only %d of %d formulas have a product", products, cases)
	}
}

func FuzzRun(f *testing.F) {
	g := generator{rand.New(rand.NewPCG(5, 5))}
	for range 30 {
		f.Add(noun.Jam(noun.Cons(g.tree(3), g.formula(6))).Bytes())
	}
	f.Fuzz(func(t *testing.T, jammed []byte) {
		if n, err := noun.Cue(noun.FromBytes(jammed)); err == nil {
			agree(t, n.Head(), n.Tail())
		}
	})
}
