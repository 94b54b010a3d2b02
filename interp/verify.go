package interp

import (
	"errors"

	"github.com/hoon-lsp/hoon-lsp/interp/internal/jets"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// verifySteps is how long a jet's Nock may run before the comparison is given
// up. Some of it would never end: +dec counts up from zero.
const verifySteps = 200_000

// verify runs a jet and compares it with its Nock. The calls inside that Nock
// still use their jets, which are verified wherever they are called directly.
func (m *machine) verify(jet *jets.Jet, gate parts, parent noun.Noun) (noun.Noun, bool) {
	scries, departures, answered := m.scries, m.departures, true
	got := m.catch(&world{outer: m.world, forwards: true}, func() (product noun.Noun) {
		product, answered = m.runJet(jet, &gate, parent)
		return product
	})
	if !answered {
		return noun.Noun{}, false
	}
	if m.scries == scries && m.departures == departures {
		product, err := m.runtime.Run(m.ctx, gate.gate(), gate.battery, Options{MaxSteps: verifySteps, MaxMemory: m.options.MaxMemory})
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
