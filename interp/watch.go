package interp

import (
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A formula with a [probe.Mark] is compiled with instructions that count it or report it to a watcher. Other code
// has none of them, and pays nothing.

// A watched is the innermost marked formula that is being compiled, and the register that holds its subject.
type watched struct {
	formula noun.Noun
	subject int32
}

// markedProgram is programOf for a formula whose attachment is a mark.
func markedProgram(formula noun.Noun, mark *probe.Mark) *program {
	if mark.Program.Load() == nil {
		mark.Program.CompareAndSwap(nil, &program{formula: formula})
	}
	return mark.Program.Load().(*program)
}

// applyMarks emits what a formula's marks ask for, outermost first.
func (c *compiler) applyMarks(formula noun.Noun, subject *value) {
	for mark := probe.Of(formula); mark != nil; mark = probe.Of(formula) {
		if mark.Count != nil {
			c.emit(instruction{op: opCount, k: formula})
		} else {
			c.watched = &watched{formula, c.build(subject)}
			c.report(probe.Starting)
		}
		formula = mark.Inner
	}
}

func (c *compiler) report(event probe.Event) {
	if c.watched != nil {
		c.emit(instruction{op: opReport, k: c.watched.formula, a: c.watched.subject, b: int32(event)})
	}
}

// A watch is the state of a run that has met marked code.
//
// Returning from a call does nothing for the watcher's sake. Instead a call leaves a stamp in the log of tail calls,
// which a return or a crash cuts back anyway: a call is over once its stamp is gone.
type watch struct {
	watcher probe.Watcher // nil if the run has none
	calls   []stamp
	serial  int64
}

type stamp struct {
	index  int
	record tailCall
}

// stampHint has no depth, so that a stamp adds no frame to a trace. Its count is below zero for the same reason.
var stampHint = new(hint)

func (m *machine) report(in *instruction, subject noun.Noun) {
	if m.watch == nil {
		m.watch = &watch{watcher: probe.WatcherOf(m.ctx)}
	}
	if !m.catchUp() {
		return
	}
	w := m.watch
	if len(w.calls) == 0 || w.calls[len(w.calls)-1].index < int(m.tailFloor) {
		w.serial--
		record := tailCall{stampHint, w.serial}
		w.calls = append(w.calls, stamp{len(m.tailCalls), record})
		m.tailCalls = append(m.tailCalls, record)
		w.watcher.Enter()
	}
	w.watcher.At(probe.Event(in.b), probe.Of(in.k).Site, subject)
}

// catchUp tells the watcher of the calls that have ended, and reports whether there is a watcher.
func (m *machine) catchUp() bool {
	w := m.watch
	if w == nil || w.watcher == nil {
		return false
	}
	for len(w.calls) > 0 {
		last := w.calls[len(w.calls)-1]
		if last.index < len(m.tailCalls) && m.tailCalls[last.index] == last.record {
			break
		}
		w.calls = w.calls[:len(w.calls)-1]
		w.watcher.Leave()
	}
	return true
}
