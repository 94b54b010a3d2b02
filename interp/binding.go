package interp

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/internal/jets"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A binding caches which jet, if any, a battery has under each parent. It is immutable.
type binding struct {
	epoch   *binding // the Runtime's unlabelled when this was made
	labels  []*label
	matches []match
}

// A match says that with parentBattery at parentAxis, the core's jet is jet, which may be nil.
type match struct {
	parentAxis    uint64
	parentBattery noun.Noun
	jet           *jets.Jet
}

const (
	contextAxis = 7
	maxMatches  = 8
	// maxJetNesting bounds the Go stack: deeper than this, jets that call back leave the work to Nock.
	maxJetNesting = 10_000
)

// layers are the cores whose arms' jets have no parent in their names. They
// cannot be told apart by name, because a core loaded from a cache has lost the
// hints around its outermost batteries.
var layers = []string{"", "one", "two", "tri", "qua", "pen", "hex", "part", "lull", "zuse"}

func (rt *Runtime) outdateBindings() {
	b := new(binding)
	b.epoch = b
	rt.unlabelled.Store(b)
}

// mayHaveJet is the quick test that spares most calls any further look.
func (m *machine) mayHaveJet(battery *program) bool {
	return battery.binding.Load() != m.unlabelled && !m.options.NoJets
}

// findJet returns the jet of a gate, and the gate's parent.
func (m *machine) findJet(battery *program, gate *parts) (*jets.Jet, noun.Noun) {
	b := battery.binding.Load()
	if b == nil || b.epoch != m.unlabelled {
		b = m.unlabelled
		labels := slices.DeleteFunc(m.runtime.labelsOf(battery.formula), func(l *label) bool { return !jets.Named(l.name) })
		if len(labels) > 0 {
			b = &binding{epoch: m.unlabelled, labels: labels}
		}
		battery.binding.Store(b)
	}
	for i := range b.matches {
		known, parent := &b.matches[i], gate.context
		if known.parentAxis != contextAxis {
			parent = gate.at(known.parentAxis)
		}
		if parent.Head() == known.parentBattery {
			return known.jet, parent
		}
	}
	var found match
	var parent noun.Noun
	for _, l := range b.labels {
		parent = gate.at(l.parentAxis)
		found = (match{l.parentAxis, parent.Head(), m.runtime.jetUnder(l, parent.Head())})
		if found.jet != nil {
			break
		}
	}
	if len(b.labels) > 0 {
		kept := b.matches[:min(len(b.matches), maxMatches-1)]
		battery.binding.Store(&binding{b.epoch, b.labels, append([]match{found}, kept...)})
	}
	return found.jet, parent
}

// jetUnder returns the jet for a labelled battery whose parent has the given battery.
// Equal batteries are not enough: +add:rd and +add:rs can be the same Nock.
func (rt *Runtime) jetUnder(l *label, parentBattery noun.Noun) *jets.Jet {
	if parentBattery.IsAtom() {
		return nil
	}
	inLayer := true
	for _, parent := range rt.labelsOf(parentBattery) {
		if slices.Contains(layers, parent.name) {
			continue
		}
		if jet := jets.Find(parent.name + "/" + l.name); jet != nil {
			return jet
		}
		inLayer = false
	}
	// A hint that names a distant parent, such as ..part, is not in that parent's battery.
	if jet := jets.Find(l.name); jet != nil && inLayer && (l.parentAxis > 7 || l.defines(parentBattery)) {
		return jet
	}
	return nil
}

// tryJet returns the product of a gate, if a jet gives it.
func (m *machine) tryJet(battery *program, gate *parts) (noun.Noun, bool) {
	jet, parent := m.findJet(battery, gate)
	if jet == nil || jet.CallsBack && m.nesting > maxJetNesting {
		return noun.Noun{}, false
	}
	if jet.GivenContext {
		parent = gate.context
	}
	switch {
	case m.options.VerifyJets:
		return m.verify(jet, *gate, parent)
	case gate.shape == pairedShape && jet.Pair != nil:
		return jet.Pair(m, gate.first, gate.second, parent)
	}
	return m.runJet(jet, gate, parent)
}

func (m *machine) runJet(jet *jets.Jet, gate *parts, parent noun.Noun) (noun.Noun, bool) {
	switch sample := gate.sample(); {
	case jet.Gate != nil:
		return jet.Gate(m, sample, parent)
	case jet.Core != nil:
		return jet.Core(m, gate.gate(), parent)
	case sample.IsCell():
		return jet.Pair(m, sample.Head(), sample.Tail(), parent)
	}
	return noun.Noun{}, false
}

// Slam implements [jets.Machine].
func (m *machine) Slam(gate, sample noun.Noun) noun.Noun {
	return m.slam(gate, &parts{first: sample, shape: gateShape})
}

// SlamPair implements [jets.Machine].
func (m *machine) SlamPair(gate, a, b noun.Noun) noun.Noun {
	return m.slam(gate, &parts{first: a, second: b, shape: pairedShape})
}

func (m *machine) slam(gate noun.Noun, subject *parts) noun.Noun {
	if gate.Tail().IsAtom() {
		m.Crash("")
	}
	subject.battery, subject.context = gate.Head(), gate.Tail().Tail()
	battery := programOf(subject.battery)
	if m.mayHaveJet(battery) {
		m.Spend(1)
		m.nesting++ // jets can call jets without ever reaching execute
		product, ok := m.tryJet(battery, subject)
		m.nesting--
		if ok {
			return product
		}
	}
	return m.execute(battery, subject)
}

// Interpret implements [jets.Machine].
func (m *machine) Interpret(core noun.Noun) noun.Noun { return m.run(core, core.Head()) }
