package interp

import (
	"github.com/hoon-lsp/hoon-lsp/interp/internal/jets"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A knownCallee is the first thing that a call instruction called. Nearly every call site sees one battery only, and
// finding its arm, its code and its jet anew would cost more than most calls do. It is immutable.
type knownCallee struct {
	// key is the battery or, if isDeferred, the formula that would make the gate.
	key        noun.Noun
	isDeferred bool
	program    *program
	// code is that of the program for the site's shape, unless there is a jet.
	code *code

	// epoch is set for a gate, and is the machine's as of the search for a jet.
	epoch *binding
	// jet answers if the gate's context has parentBattery.
	jet           *jets.Jet
	parentBattery noun.Noun
}

// noEpoch is the epoch of a run that must not use jets in the usual way. No callee has it.
var noEpoch = new(binding)

func (m *machine) catchUpWithTrust() {
	m.unlabelled = m.runtime.unlabelled.Load()
	m.epoch = m.unlabelled
	if m.options.NoJets || m.options.VerifyJets {
		m.epoch = noEpoch
	}
}

// armOf returns the arm that an instruction calls in a battery, and its code.
func (m *machine) armOf(in *instruction, battery noun.Noun) (*program, *code) {
	first := in.first.Load()
	if first != nil && first.key == battery {
		return first.program, first.code
	}
	formula, ok := battery.Slot(in.axis)
	if !ok {
		m.crashAt(in)
	}
	arm := programOf(formula)
	code := m.codeOf(arm, wholeShape)
	if first == nil {
		in.first.Store(&knownCallee{key: battery, program: arm, code: code})
	}
	return arm, code
}

// learnGate has an instruction remember the gate that it is about to call, if it knows of none yet.
func (m *machine) learnGate(in *instruction, key noun.Noun, battery *program, gate *parts) {
	if first := in.first.Load(); m.epoch == noEpoch || first != nil && first.epoch == m.epoch {
		return
	}
	found := &knownCallee{key: key, isDeferred: key != gate.battery, program: battery, epoch: m.epoch}
	if m.mayHaveJet(battery) {
		// Looking for a parent may build the sample, which changes its shape.
		jet, parent := m.findJet(battery, new(*gate))
		if jet != nil && !jet.CallsBack && jet.Core == nil && parent == gate.context && m.hasOnlyNearParents(battery) {
			found.jet, found.parentBattery = jet, parent.Head()
		}
	}
	if !m.mayHaveJet(battery) {
		found.code = m.codeOf(battery, in.shape)
	}
	in.first.Store(found)
}

// hasOnlyNearParents reports whether a battery's jet follows from the battery of the gate's context alone.
func (m *machine) hasOnlyNearParents(battery *program) bool {
	for _, l := range battery.binding.Load().labels {
		if l.parentAxis != contextAxis {
			return false
		}
	}
	return true
}

// answer returns the product of a callee's jet, if it has one that takes this sample.
func (c *knownCallee) answer(m *machine, in *instruction, r []noun.Noun, context noun.Noun) (noun.Noun, bool) {
	if c.jet == nil || context.Head() != c.parentBattery {
		return noun.Noun{}, false
	}
	m.site = in
	switch {
	case in.shape == pairedShape && c.jet.Pair != nil:
		return c.jet.Pair(m, r[in.b], r[in.c], context)
	case in.shape == gateShape && c.jet.Gate != nil:
		return c.jet.Gate(m, r[in.b], context)
	}
	return noun.Noun{}, false
}
