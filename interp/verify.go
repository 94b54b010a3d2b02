package interp

import (
	"errors"

	"github.com/hoon-lsp/hoon-lsp/interp/internal/jets"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

const (
	// verifySteps is how long a jet's Nock may run before the comparison is given
	// up. Some of it would never end: +dec counts up from zero.
	verifySteps = 200_000
	// verifyAllowance is how many steps one run spends on comparing each jet, so
	// that a loop of arithmetic still ends in reasonable time.
	verifyAllowance = 2 * verifySteps
	// leastVerifySteps is charged for setting up a comparison.
	leastVerifySteps = 100
)

// verify runs a jet and compares it with its Nock. The calls inside that Nock
// still use their jets, which are verified wherever they are called directly.
func (m *machine) verify(jet *jets.Jet, gate parts, parent noun.Noun) (noun.Noun, bool) {
	if m.verified[jet] >= verifyAllowance {
		return m.runJet(jet, &gate, parent)
	}
	scries := m.scries
	departures := m.departures
	answered := true
	got := m.catch(&sandbox{outer: m.sandbox, forwards: true}, func() (product noun.Noun) {
		product, answered = m.runJet(jet, &gate, parent)
		return product
	})
	if !answered {
		return noun.Noun{}, false
	}
	if m.scries == scries && m.departures == departures {
		plain := newMachine(m.ctx, m.runtime, Options{MaxSteps: verifySteps, MaxMemory: m.options.MaxMemory})
		product, err := plain.start(gate.gate(), gate.battery)
		m.verified[jet] += leastVerifySteps + min(verifySteps, verifySteps-plain.stepsLeft-plain.fuel)
		want := outcome{succeeded, product}
		if _, ok := errors.AsType[*Crash](err); ok {
			want.kind, err = crashed, nil
		}
		if err == nil && (got.kind != want.kind || got.kind == succeeded && !noun.Equal(got.value, want.value)) {
			m.abort(&JetMismatch{jet.Name, gate.sample(), got.describe(), want.describe()})
		}
	}
	if got.kind != succeeded {
		m.fail(got.kind, got.value)
	}
	return got.value, true
}

// Depart implements [jets.Machine].
func (m *machine) Depart() { m.departures++ }

func (o outcome) describe() string {
	if o.kind != succeeded {
		return "a crash"
	}
	return o.value.String()
}
