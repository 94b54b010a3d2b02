package jets

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

// The kernel's compiler (+ut) asks the same questions of the same types so often
// that it takes exponential time unless the answers are remembered. These jets
// run its own Nock and only remember. As in the real runtime, the sets that
// detect loops are left out of the question.

// Axes within the +ut core, and within the core of arms inside +nest.
const (
	subjectTypeAxis = 6
	strictAxis      = 59 // vet
	nestGateAxis    = 7
)

func init() {
	for _, arm := range []string{"crop", "fish", "fuse", "mint", "mull", "rest", "redo"} {
		register(Jet{Name: "ut/" + arm, CallsBack: true, Core: func(m Machine, core, compiler Noun) (Noun, bool) {
			return remembered(m, core, sampleOf(core), compiler, func(Noun) bool { return true })
		}})
	}
	register(Jet{Name: "nest-in/nest-dext", CallsBack: true, Core: nestStep})
}

// nestStep remembers an answer only if it rests on no assumption made further out.
func nestStep(m Machine, trap, arms Noun) (Noun, bool) {
	assumedFalse, assumedTrue, _, ok := triple(sampleOf(arms)) // seg and reg
	nest, hasGate := arms.Slot(nestGateAxis)
	if !ok || !hasGate {
		return decline()
	}
	compiler := nest.Tail().Tail()
	if sampleOf(compiler) == sampleOf(nest).Tail() { // a type nests in itself
		return noun.Bool(true), true
	}
	return remembered(m, trap, sampleOf(nest), compiler, func(fits Noun) bool {
		return choose(fits.IsZero(), assumedTrue, assumedFalse).IsZero()
	})
}

func remembered(m Machine, core, sample, compiler Noun, lasts func(answer Noun) bool) (Noun, bool) {
	subject, _ := compiler.Slot(subjectTypeAxis)
	strict, ok := compiler.Slot(strictAxis)
	if !ok {
		return decline()
	}
	question := noun.Triple(strict, subject, sample)
	answer, ok := m.Recall(core.Head(), question)
	if !ok {
		answer = m.Interpret(core)
		if lasts(answer) {
			m.Remember(core.Head(), question, answer)
		}
	}
	return answer, true
}
