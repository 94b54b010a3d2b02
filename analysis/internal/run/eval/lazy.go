package eval

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/internal/later"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A selection's subject is everything bound above it, and any of that may crash, loop or need a ship. So the
// subject is kept as a tree of postponed computations, and only those that the selection can read are run.

// lazy is a noun that may not have been computed yet. It is a pair, a known value, the product of a formula against
// a subject, or a failure. While dependencies are being traced it may also be nothing but its inputs.
type lazy struct {
	head, tail *lazy
	value      noun.Noun
	isKnown    bool
	subject    *lazy
	formula    noun.Noun
	fail       func() *Failure

	// inputs are what must be computed first.
	inputs []*lazy
	// isClean marks a value that involves nothing postponed.
	isClean bool
	origin  *origin
	// sample is the sample that this is the value of, and varies, if set, says whether the code changes the value.
	sample *sample
	varies func() bool
}

func knownValue(value noun.Noun) *lazy { return &lazy{value: value, isKnown: true, isClean: true} }

func pairOf(head, tail *lazy) *lazy {
	if head.isKnown && head.isClean && tail.isKnown && tail.isClean {
		return knownValue(noun.Cons(head.value, tail.value))
	}
	return &lazy{head: head, tail: tail, isClean: head.isClean && tail.isClean}
}

// sameAs returns a new value that is computed from another by the identity.
func sameAs(value *lazy) *lazy {
	return &lazy{subject: value, formula: nock.Subject, inputs: []*lazy{value}}
}

func (l *lazy) half(isTail bool) *lazy {
	axis := noun.Uint(2)
	if isTail {
		axis = noun.Uint(3)
	}
	switch {
	case l.head != nil && isTail:
		return l.tail
	case l.head != nil:
		return l.head
	case l.isKnown && l.isClean && l.value.IsCell():
		part, _ := l.value.At(axis)
		return knownValue(part)
	case l.isClean && !l.isKnown:
		return l
	}
	return &lazy{subject: l, formula: nock.Slot(axis), inputs: []*lazy{l}}
}

// tracedHalf stands for a half that may never be read, and so may not be there, as the head of a list is not on the
// branch where the list is empty. It rests on the whole, and computes nothing.
func (l *lazy) tracedHalf(isTail bool) *lazy {
	if l.head != nil || l.isClean && l.value.IsCell() {
		return l.half(isTail)
	}
	return l
}

// splitter is half or tracedHalf.
type splitter func(l *lazy, isTail bool) *lazy

func (half splitter) slot(l *lazy, axis noun.Noun) *lazy {
	for bit := axis.BitLen() - 2; bit >= 0; bit-- {
		l = half(l, axis.Bit(bit))
	}
	return l
}

func (half splitter) edit(l *lazy, axis noun.Noun, bit int, value *lazy) *lazy {
	switch {
	case bit < 0:
		return value
	case axis.Bit(bit):
		return pairOf(half(l, false), half.edit(half(l, true), axis, bit-1, value))
	}
	return pairOf(half.edit(half(l, false), axis, bit-1, value), half(l, true))
}

// noun returns the value as far as it has been computed, with 0 for the rest.
func (l *lazy) noun() noun.Noun { return l.nounWith(map[*lazy]noun.Noun{}) }

func (l *lazy) nounWith(done map[*lazy]noun.Noun) noun.Noun {
	if l.head == nil {
		return l.value
	}
	if _, ok := done[l]; !ok {
		done[l] = noun.Cons(l.head.nounWith(done), l.tail.nounWith(done))
	}
	return done[l]
}

// rearrange applies a formula whose top only moves nouns about, and reports false for any other.
func rearrange(subject *lazy, formula noun.Noun, half splitter, apply func(*lazy, noun.Noun) *lazy) (*lazy, bool) {
	operator, operands, _ := nock.Unhinted(formula).Split()
	first, second, isPair := operands.Split()
	if operator.IsCell() {
		return pairOf(apply(subject, operator), apply(subject, operands)), true
	}
	switch opcode, _ := operator.Uint64(); {
	case opcode == 0 && operands.IsAtom() && !operands.IsZero():
		return half.slot(subject, operands), true
	case opcode == 1:
		return knownValue(operands), true
	case opcode == 7 && isPair:
		return apply(apply(subject, first), second), true
	case opcode == 8 && isPair:
		return apply(pairOf(apply(subject, first), subject), second), true
	case opcode == 10 && first.IsCell() && first.Head().IsAtom():
		return half.edit(apply(subject, second), first.Head(), first.Head().BitLen()-2, apply(subject, first.Tail())), true
	}
	return nil, false
}

// postpone returns the product of a formula, without computing anything.
func postpone(subject *lazy, formula noun.Noun) *lazy {
	operator, _, _ := nock.Unhinted(formula).Split()
	isCall := operator == noun.Uint(8) && nock.Unhinted(nock.Unhinted(formula).Tail().Tail()).Head() == noun.Uint(9)
	if !isCall {
		if result, ok := rearrange(subject, formula, (*lazy).half, postpone); ok {
			return result
		}
	}
	return &lazy{subject: subject, formula: formula, inputs: []*lazy{depend(subject, formula)}}
}

// depend returns a value whose inputs include every part of the subject that a formula could read.
func depend(subject *lazy, formula noun.Noun) *lazy {
	if subject.isClean {
		return subject
	}
	t := tracer{}
	result := t.trace(subject, formula)
	return derived(append(t.read, result)...)
}

func derived(inputs ...*lazy) *lazy {
	inputs = slices.DeleteFunc(inputs, func(l *lazy) bool { return l.isClean })
	return &lazy{inputs: inputs, isClean: len(inputs) == 0}
}

// tracer follows both branches of every test, and each arm once, without knowing any values but code.
type tracer struct {
	steps int
	calls []tracedCall
	// read lists what decides a branch or is printed, and so is needed even if no product holds it.
	read []*lazy
}

type tracedCall struct {
	arm  noun.Noun
	core *lazy
}

func (t *tracer) trace(subject *lazy, formula noun.Noun) *lazy {
	const mostSteps = 200_000
	t.steps++
	if t.steps > mostSteps {
		return derived(subject)
	}
	operator, operands, _ := formula.Split()
	first, second, _ := operands.Split()
	if operator == noun.Uint(11) {
		isPrinted := first.Head() == noun.Cord("slog") || first.Head() == noun.Cord("bout")
		if first.IsCell() && isPrinted {
			t.read = append(t.read, t.trace(subject, first.Tail()))
		}
		return t.trace(subject, second)
	}
	if result, ok := rearrange(subject, formula, (*lazy).tracedHalf, t.trace); ok {
		return result
	}
	switch opcode, _ := operator.Uint64(); opcode {
	case 0:
		return derived()
	case 3, 4:
		return derived(t.trace(subject, operands))
	case 6:
		yes, no, _ := second.Split()
		t.read = append(t.read, t.trace(subject, first))
		return derived(t.trace(subject, yes), t.trace(subject, no))
	case 9:
		return t.call(t.trace(subject, second), first)
	}
	return derived(t.trace(subject, first), t.trace(subject, second))
}

func (t *tracer) call(core *lazy, axis noun.Noun) *lazy {
	arm := splitter((*lazy).tracedHalf).slot(core, axis)
	if core.isClean || !arm.isKnown || !arm.isClean {
		return derived(core)
	}
	if i := slices.IndexFunc(t.calls, func(c tracedCall) bool { return c.arm == arm.value }); i >= 0 {
		return derived(changedParts(t.calls[i].core, core, nil)...)
	}
	t.calls = append(t.calls, tracedCall{arm.value, core})
	defer func() { t.calls = t.calls[:len(t.calls)-1] }()
	return t.trace(core, later.Real(arm.value))
}

// changedParts lists the parts of a core that a recursive call has replaced.
func changedParts(before, after *lazy, parts []*lazy) []*lazy {
	switch {
	case before == after || after.isClean:
		return parts
	case before.head == nil || after.head == nil:
		return append(parts, after)
	}
	return changedParts(before.tail, after.tail, changedParts(before.head, after.head, parts))
}

// needs is all that a value rests on.
type needs struct {
	// values are to be computed in this order.
	values  []*lazy
	samples []*sample
	// doubts are asked only if it matters, since each may search a whole file.
	doubts []func() bool
}

// isConstant reports whether the value is the same however the code is run.
func (n needs) isConstant() bool {
	return len(n.samples) == 0 && !slices.ContainsFunc(n.doubts, func(varies func() bool) bool { return varies() })
}

func needsOf(value *lazy) needs {
	var n needs
	isSeen := map[*lazy]bool{}
	var visit func(l *lazy)
	visit = func(l *lazy) {
		if l == nil || l.isClean || isSeen[l] {
			return
		}
		isSeen[l] = true
		visit(l.head)
		visit(l.tail)
		for _, input := range l.inputs {
			visit(input)
		}
		if l.subject != nil || l.fail != nil {
			n.values = append(n.values, l)
		}
		if l.varies != nil {
			n.doubts = append(n.doubts, l.varies)
		}
		if l.sample != nil && !slices.ContainsFunc(n.samples, func(known *sample) bool { return known.name == l.sample.name }) {
			n.samples = append(n.samples, l.sample)
		}
	}
	visit(value)
	return n
}

// force computes values in order, and stops at the first that fails.
func (s *session) force(values []*lazy) (failed *lazy, failure *Failure) {
	for _, l := range values {
		if l.fail != nil {
			return l, l.fail()
		}
		l.value, failure = s.run(l.subject.noun(), l.formula)
		if failure != nil {
			return l, failure
		}
	}
	return nil, nil
}
