package jets

import (
	"math"
	"math/big"
	"math/bits"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func init() {
	pair("add", add)
	pair("sub", subtract)
	pair("mul", multiply)
	pair("div", func(m Machine, a, b, _ Noun) (Noun, bool) {
		quotient, _, ok := divide(m, a, b, wantQuotient)
		return quotient, ok
	})
	pair("mod", func(m Machine, a, b, _ Noun) (Noun, bool) {
		_, remainder, ok := divide(m, a, b, wantRemainder)
		return remainder, ok
	})
	pair("dvr", func(m Machine, a, b, _ Noun) (Noun, bool) {
		quotient, remainder, ok := divide(m, a, b, wantQuotient|wantRemainder)
		return noun.Cons(quotient, remainder), ok
	})
	gate("dec", decrement)
	pair("pow", power)
	gate("sqt", squareRoot)

	pair("lth", func(_ Machine, a, b, _ Noun) (Noun, bool) { return noun.Bool(less(a, b)), atoms(a, b) })
	pair("gth", func(_ Machine, a, b, _ Noun) (Noun, bool) { return noun.Bool(less(b, a)), atoms(a, b) })
	pair("lte", func(_ Machine, a, b, _ Noun) (Noun, bool) { return noun.Bool(!less(b, a)), atoms(a, b) })
	pair("gte", func(_ Machine, a, b, _ Noun) (Noun, bool) { return noun.Bool(!less(a, b)), atoms(a, b) })
	pair("min", func(_ Machine, a, b, _ Noun) (Noun, bool) { return choose(less(a, b), a, b), atoms(a, b) })
	pair("max", func(_ Machine, a, b, _ Noun) (Noun, bool) { return choose(less(a, b), b, a), atoms(a, b) })

	gate("cap", func(_ Machine, axis, _ Noun) (Noun, bool) {
		size := axis.BitLen()
		return choose(size > 1 && axis.Bit(size-2), number(3), number(2)), size > 1
	})
	gate("mas", func(m Machine, axis, _ Noun) (Noun, bool) {
		size := uint64(axis.BitLen())
		if size < 2 {
			return decline()
		}
		return concatenate(m, []piece{{axis, size - 2}, {number(1), 1}}), true
	})
	pair("peg", func(m Machine, a, b, _ Noun) (Noun, bool) {
		m.Reserve(uint64(a.ByteLen() + b.ByteLen()))
		axis := noun.Peg(a, b)
		return axis, !axis.IsZero()
	})
}

func atoms(a, b Noun) bool { return a.IsAtom() && b.IsAtom() }

func choose(first bool, a, b Noun) Noun {
	if first {
		return a
	}
	return b
}

func words(a, b Noun) (x, y uint64, ok bool) {
	x, smallA := a.Uint64()
	y, smallB := b.Uint64()
	return x, y, smallA && smallB
}

// view returns an atom as a big.Int that must not be changed.
func view(n Noun) *big.Int { return new(big.Int).SetBits(n.Limbs(new([1]big.Word))) }

// A workspace holds the operands and results of one operation on numbers of the
// size that cryptography uses, so that only the product is allocated.
type workspace struct {
	x, y, z, rest big.Int
	small         [2][1]big.Word
}

// workspaceBytes is the most that two operands may take in a workspace.
const workspaceBytes = 512

var workspaces = sync.Pool{New: func() any { return new(workspace) }}

// borrow returns a workspace with x and y set, or nil if they are too large.
func borrow(a, b Noun) *workspace {
	if a.BitLen()+b.BitLen() > 8*workspaceBytes {
		return nil
	}
	w := workspaces.Get().(*workspace)
	w.x.SetBits(a.Limbs(&w.small[0]))
	w.y.SetBits(b.Limbs(&w.small[1]))
	return w
}

// calculate applies an operation whose result is no longer than its operands together.
func calculate(m Machine, operate func(z, x, y *big.Int) *big.Int, a, b Noun) (Noun, bool) {
	if w := borrow(a, b); w != nil {
		result := noun.Big(operate(&w.z, &w.x, &w.y))
		workspaces.Put(w)
		return result, atoms(a, b)
	}
	m.Reserve(uint64(max(a.ByteLen(), b.ByteLen())))
	return noun.OwnBig(operate(new(big.Int), view(a), view(b))), atoms(a, b)
}

// product multiplies sizes, and sticks at a value that no limit allows and that sums cannot overflow.
func product(a, b uint64) uint64 {
	const huge = 1 << 60
	if high, low := bits.Mul64(a, b); high == 0 && low < huge {
		return low
	}
	return huge
}

func less(a, b Noun) bool {
	if x, y, ok := words(a, b); ok {
		return x < y
	}
	return noun.Compare(a, b) < 0
}

func add(m Machine, a, b, _ Noun) (Noun, bool) {
	if x, y, ok := words(a, b); ok && x+y >= x {
		return noun.Uint(x + y), true
	}
	return calculate(m, (*big.Int).Add, a, b)
}

func subtract(m Machine, a, b, _ Noun) (Noun, bool) {
	if x, y, ok := words(a, b); ok && x >= y {
		return noun.Uint(x - y), true
	}
	if !atoms(a, b) {
		return decline()
	}
	if less(a, b) {
		m.Crash("subtract-underflow")
	}
	return calculate(m, (*big.Int).Sub, a, b)
}

func decrement(m Machine, a, _ Noun) (Noun, bool) {
	if a.IsZero() {
		m.Crash("decrement-underflow")
	}
	return subtract(m, a, number(1), null)
}

// multiplySteps estimates the cost of multiplying numbers of these many bytes.
func multiplySteps(a, b uint64) uint64 {
	const karatsubaExponent, limbProductsPerStep = 0.585, 8
	return uint64(min(float64(max(a, b)/8)*math.Pow(float64(min(a, b)/8+1), karatsubaExponent)/limbProductsPerStep, 1<<60))
}

// heavy runs big arithmetic on operands of these many bytes, in a way that can be cancelled if it is long.
func heavy(m Machine, a, b uint64, work func()) {
	m.Reserve(a + b)
	m.Detach(multiplySteps(a, b), work)
}

func multiply(m Machine, a, b, _ Noun) (Noun, bool) {
	if x, y, ok := words(a, b); ok {
		high, low := bits.Mul64(x, y)
		if high == 0 {
			return noun.Uint(low), true
		}
		return noun.OwnLimbs([]big.Word{big.Word(low), big.Word(high)}), true
	}
	if a.ByteLen()+b.ByteLen() <= workspaceBytes {
		return calculate(m, (*big.Int).Mul, a, b)
	}
	result := new(big.Int)
	heavy(m, uint64(a.ByteLen()), uint64(b.ByteLen()), func() { result.Mul(view(a), view(b)) })
	return noun.OwnBig(result), atoms(a, b)
}

// These say which results of a division are worth allocating.
const (
	wantQuotient = 1 << iota
	wantRemainder
)

func divide(m Machine, a, b Noun, wanted int) (quotient, remainder Noun, ok bool) {
	if x, y, ok := words(a, b); ok && y != 0 {
		return noun.Uint(x / y), noun.Uint(x % y), true
	}
	switch {
	case !atoms(a, b):
		return null, null, false
	case b.IsZero():
		m.Crash("divide-by-zero")
	case less(a, b):
		return null, a, true
	}
	if w := borrow(a, b); w != nil {
		w.z.QuoRem(&w.x, &w.y, &w.rest)
		if wanted&wantQuotient != 0 {
			quotient = noun.Big(&w.z)
		}
		if wanted&wantRemainder != 0 {
			remainder = noun.Big(&w.rest)
		}
		workspaces.Put(w)
		return quotient, remainder, true
	}
	var results [2]big.Int
	heavy(m, uint64(a.ByteLen()-b.ByteLen()), uint64(b.ByteLen()), func() { results[0].QuoRem(view(a), view(b), &results[1]) })
	return noun.OwnBig(&results[0]), noun.OwnBig(&results[1]), true
}

func power(m Machine, base, exponent, _ Noun) (Noun, bool) {
	switch {
	case !atoms(base, exponent):
		return decline()
	case exponent.IsZero():
		return number(1), true
	case base.BitLen() <= 1:
		return base, true
	}
	half := product(uint64(base.BitLen()), size(exponent)) / 16
	result := new(big.Int)
	heavy(m, half, half, func() { result.Exp(view(base), view(exponent), nil) })
	return noun.OwnBig(result), true
}

func squareRoot(m Machine, a, _ Noun) (Noun, bool) {
	root, rest := new(big.Int), new(big.Int)
	bytes := uint64(a.ByteLen())
	m.Detach(product(multiplySteps(bytes, bytes), 16), func() {
		root.Sqrt(view(a))
		rest.Sub(view(a), rest.Mul(root, root))
	})
	return noun.Cons(noun.OwnBig(root), noun.OwnBig(rest)), a.IsAtom()
}
