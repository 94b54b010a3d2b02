// Package jets holds Go versions of the arms of Hoon's standard library.
//
// A jet gives what its arm's Nock would, except where the real runtime's jet
// does not: programs rely on what a ship does. It may always decline, by
// returning false, and the Nock then runs. So a jet handles well-formed samples
// and leaves odd ones, and most crashes, to the arm itself.
package jets

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Noun is short for the type that every line here mentions.
type Noun = noun.Noun

// Machine is what a jet may ask of the interpreter. Any method may end the
// jet by panicking, on a crash, a limit or cancellation.
type Machine interface {
	// Slam calls a gate.
	Slam(gate, sample Noun) Noun
	// SlamPair calls a gate on the sample [a b].
	SlamPair(gate, a, b Noun) Noun
	// Interpret runs the $ arm of a core as Nock, even if it has a jet.
	Interpret(core Noun) Noun
	// Virtualize is +mink: it returns a tone.
	Virtualize(subject, formula, handler Noun) Noun
	// Attempt runs a trap and reports whether it succeeded. Scries crash, or with
	// forward go to the caller's handler. With keep, a failure is the answer to
	// the next Virtualize of that trap.
	Attempt(trap Noun, forward, keep bool) (Noun, bool)
	// Crash fails, with the message in the trace unless it is empty.
	Crash(message string)
	// IsVirtual reports whether Nock code would catch a crash, and could read its trace.
	IsVirtual() bool
	// Depart says that this answer follows the real runtime, and may not be the Nock's.
	Depart()

	// Spend charges for work, and lets the run be cancelled.
	Spend(steps uint64)
	// Reserve must come before an allocation whose size the sample decides.
	Reserve(bytes uint64)
	// Detach charges for work that cannot be interrupted, and runs it so that a
	// cancelled run need not wait. The work must not use the Machine.
	Detach(steps uint64, work func())

	// Recall returns what Remember stored during this run, if it is still there.
	Recall(function, argument Noun) (Noun, bool)
	Remember(function, argument, product Noun)
}

// A Jet replaces the $ arm of a gate or trap. It has one of the three functions,
// and each is given the parent core that the %fast hint names, such as a door.
type Jet struct {
	Name      string
	Gate      gateFunc
	Pair      pairFunc // the sample is a cell, which the caller need not build
	Core      gateFunc // given the whole core in place of the sample
	CallsBack bool     // it runs Nock, and so nests on the Go stack
	// GivenContext gives it the gate's context in place of a parent that lies deeper.
	GivenContext bool
}

type (
	gateFunc = func(m Machine, sample, parent Noun) (Noun, bool)
	pairFunc = func(m Machine, a, b, parent Noun) (Noun, bool)
)

var (
	byName    = map[string]*Jet{}
	lastNames = map[string]bool{}
)

// Find returns the jet for an arm of one of the library's layers ("add"), or of
// a named core ("by/get"). It is nil if there is none.
func Find(name string) *Jet { return byName[name] }

// Named reports whether any jet's arm has this name, under whatever parent.
func Named(arm string) bool { return lastNames[arm] }

func register(jet Jet) {
	byName[jet.Name] = &jet
	lastNames[jet.Name[strings.LastIndex(jet.Name, "/")+1:]] = true
}

func gate(name string, f gateFunc)        { register(Jet{Name: name, Gate: f}) }
func pair(name string, f pairFunc)        { register(Jet{Name: name, Pair: f}) }
func callingGate(name string, f gateFunc) { register(Jet{Name: name, Gate: f, CallsBack: true}) }
func callingPair(name string, f pairFunc) { register(Jet{Name: name, Pair: f, CallsBack: true}) }

// Null is also zero and yes.
var null Noun

func decline() (Noun, bool) { return null, false }

func some(n Noun) Noun { return noun.Cons(null, n) }

func number(v int) Noun { return noun.Uint(uint64(v)) }

// sampleOf returns the sample of a gate or door.
func sampleOf(core Noun) Noun { return core.Tail().Head() }

// triple takes apart [a b c].
func triple(n Noun) (a, b, c Noun, ok bool) {
	b, c, ok = n.Tail().Split()
	return n.Head(), b, c, ok
}

// truth reads the answer of a gate that must give a loobean.
func truth(m Machine, answer Noun) bool {
	if !answer.IsZero() && answer != noun.Uint(1) {
		m.Crash("")
	}
	return answer.IsZero()
}

// items returns the items of a null-terminated list.
func items(m Machine, list Noun) ([]Noun, bool) {
	length, ok := listLength(m, list)
	all := make([]Noun, length)
	for i := range all {
		all[i], list, _ = list.Split()
	}
	return all, ok
}

func listLength(m Machine, list Noun) (int, bool) {
	length := 0
	for ; list.IsCell(); list = list.Tail() {
		length++
	}
	m.Spend(uint64(length))
	return length, list.IsZero()
}
