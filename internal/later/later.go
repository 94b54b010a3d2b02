// Package later lets a formula stand in for one that is compiled only if it comes to be run.
//
// A stand-in is Nock 2 on a fetch. The fetch is no valid formula, but has the means to get the real one attached, which
// the interpreter looks for. A copy of it, as +cue would make, therefore crashes.
package later

import (
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Fetch returns the real formula, and false if it cannot be had just now.
type Fetch func() (noun.Noun, bool)

// serial keeps stand-ins unequal, as the formulas that they stand for are.
var serial atomic.Uint64

var (
	evaluate = noun.Uint(2)
	subject  = noun.Cons(noun.Uint(0), noun.Uint(1))
)

// Formula returns a stand-in. fetch is called at each use, so it should remember its answer.
func Formula(fetch Fetch) noun.Noun {
	invalid := noun.Cons(noun.Cord("later"), noun.Uint(serial.Add(1)))
	invalid.Attach(&fetch)
	return noun.Triple(evaluate, subject, invalid)
}

// FetchOf returns what is attached to the fetch of a stand-in, and nil for any other noun.
func FetchOf(formula noun.Noun) Fetch {
	if fetch, ok := formula.Attachment().(*Fetch); ok {
		return *fetch
	}
	return nil
}

// Real returns the formula that a stand-in is for, if that can be had. It returns any other noun as it is.
func Real(formula noun.Noun) noun.Noun {
	operator, operands, _ := formula.Split()
	if operator != evaluate {
		return formula
	}
	_, second, _ := operands.Split()
	if fetch := FetchOf(second); fetch != nil {
		if real, ok := fetch(); ok {
			return real
		}
	}
	return formula
}
