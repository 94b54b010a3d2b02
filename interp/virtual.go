package interp

import "github.com/hoon-lsp/hoon-lsp/interp/noun"

// A sandbox is one level of virtualization. The nil sandbox is the run itself.
type sandbox struct {
	outer    *sandbox
	handler  noun.Noun // the gate that answers scries; with 0, they crash
	forwards bool      // scries go to the outer sandbox instead
}

// An outcomeKind is numbered as the head of Hoon's tone.
type outcomeKind uint64

const (
	succeeded outcomeKind = iota
	blocked
	crashed
)

// An outcome's value is the product, the path that blocked, or the trace.
type outcome struct {
	kind  outcomeKind
	value noun.Noun
}

func (o outcome) tone() noun.Noun { return noun.Cons(noun.Uint(uint64(o.kind)), o.value) }

// A replay is the failure of the last Attempt. The jet for +mule leaves failures
// to Nock to render, which must not run the trap, and print its output, again.
type replay struct {
	trap    noun.Noun
	outcome outcome
}

// kickFormula runs a trap.
var kickFormula = noun.Tuple(noun.Uint(nockKick), noun.Uint(2), noun.Uint(nockSlot), noun.Uint(1))

// fail ends the computation in the current sandbox.
func (m *machine) fail(kind outcomeKind, value noun.Noun) {
	m.failure = outcome{kind, value}
	panic(&m.failure)
}

func (m *machine) crashAt(in *instruction) {
	m.site = in
	m.fail(crashed, noun.Noun{})
}

// Crash implements [jets.Machine].
func (m *machine) Crash(message string) {
	var frames noun.Noun
	if message != "" {
		frames = noun.List(noun.Cons(tagMean, noun.Cord(message)))
	}
	m.fail(crashed, frames)
}

// IsVirtual implements [jets.Machine].
func (m *machine) IsVirtual() bool { return m.sandbox != nil }

// A checkpoint is enough to resume after a failure.
type checkpoint struct {
	place                       place
	callers, tailCalls, nesting int
	sandbox                     *sandbox
}

func (m *machine) checkpoint() checkpoint {
	return checkpoint{m.place, len(m.callers), len(m.tailCalls), m.nesting, m.sandbox}
}

func (m *machine) restore(c checkpoint) {
	m.place = c.place
	m.nesting = c.nesting
	m.sandbox = c.sandbox
	m.callers, m.tailCalls = m.callers[:c.callers], m.tailCalls[:c.tailCalls]
}

// catch runs work in the sandbox w, and stops the failures of that sandbox alone.
func (m *machine) catch(w *sandbox, work func() noun.Noun) (result outcome) {
	start := m.checkpoint()
	defer func() {
		// Recovering only to panic again would be quadratic in the nesting.
		if m.failure.kind == succeeded || m.sandbox != w {
			return
		}
		_ = recover()
		result, m.failure = m.failure, outcome{}
		if result.kind == crashed {
			result.value = m.trace(result.value, start.callers)
		}
		if m.catchUp() && w != nil && result.kind == crashed {
			m.watch.watcher.Caught(result.value)
		}
		m.restore(start)
	}()
	m.sandbox = w
	result.value = work()
	m.sandbox = start.sandbox
	return result
}

// Virtualize implements [jets.Machine].
func (m *machine) Virtualize(subject, formula, handler noun.Noun) noun.Noun {
	last := m.replay
	m.replay = replay{}
	if last.outcome.kind != succeeded && last.trap == subject && noun.Equal(formula, kickFormula) {
		return last.outcome.tone()
	}
	return m.catch(&sandbox{outer: m.sandbox, handler: handler}, func() noun.Noun { return m.run(subject, formula) }).tone()
}

// Attempt implements [jets.Machine].
func (m *machine) Attempt(trap noun.Noun, forward, keep bool) (noun.Noun, bool) {
	scries := m.scries
	result := m.catch(&sandbox{outer: m.sandbox, forwards: forward}, func() noun.Noun { return m.run(trap, kickFormula) })
	if keep && m.scries == scries {
		m.replay = replay{trap, result}
	}
	return result.value, result.kind == succeeded
}

// scry is Nock 12. A handler runs in the sandbox outside its own, so its crash is a crash there.
func (m *machine) scry(reference, path noun.Noun) noun.Noun {
	m.scries++
	asker := m.sandbox
	for m.sandbox != nil && m.sandbox.forwards {
		m.sandbox = m.sandbox.outer
	}
	w := m.sandbox
	if w == nil {
		answer := m.scryOutside(reference, path)
		m.sandbox = asker
		return answer
	}
	if w.handler.IsZero() {
		m.Crash("")
	}
	m.sandbox = w.outer
	answer := m.SlamPair(w.handler, reference, path)
	if !answer.IsZero() && (answer.IsAtom() || !answer.Tail().IsZero() && answer.Tail().IsAtom()) {
		m.Crash("")
	}
	m.sandbox = w
	switch {
	case answer.IsZero():
		m.fail(blocked, path)
	case answer.Tail().IsZero():
		m.fail(crashed, noun.List(noun.Tuple(tagHunk, reference, path)))
	}
	m.sandbox = asker
	return answer.Tail().Tail()
}

// scryOutside puts a scry to whoever started the run.
func (m *machine) scryOutside(reference, path noun.Noun) noun.Noun {
	if m.options.Scry == nil {
		m.abort(&NeedsShip{Path: path})
	}
	answer, err := m.options.Scry(reference, path)
	if err != nil {
		m.Crash(err.Error())
	}
	return answer
}
