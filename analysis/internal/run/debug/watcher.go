package debug

import (
	"context"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/sites"
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Step says how far a run goes before it stops of its own accord.
type Step uint8

const (
	// Continue goes to the next breakpoint.
	Continue Step = iota
	// StepInto goes to the next line that runs, StepOver to the next in this frame, and StepOut to the caller. The
	// first two also stop in the caller.
	StepInto
	StepOver
	StepOut
)

// watcher follows a run, and decides where it stops. It belongs to the run's goroutine.
type watcher struct {
	*Debugger
	ctx context.Context
	stack
	inspector *inspector
	// awaitsEntry holds until the stop at the target's first site.
	awaitsEntry bool
	step        step
}

// step is a Step that is under way.
type step struct {
	kind Step
	// depth and file are where it began.
	depth int
	file  *file
	// sequel, if set, is the only site at which it ends.
	sequel *sites.Site
	// caught is the trace of the latest crash that was caught on the way, if there was one.
	caught *noun.Noun
}

// newWatcher gives nil and no failure if ctx is cancelled.
func newWatcher(ctx context.Context, d *Debugger) (*watcher, *eval.Failure) {
	i, failure := newInspector(ctx, d)
	if i == nil {
		return nil, failure
	}
	return &watcher{Debugger: d, ctx: ctx, inspector: i, awaitsEntry: d.target.StopOnEntry}, nil
}

func (w *watcher) Enter() { w.enter() }

// Leave ends a step in a frame that made a tail call, since nothing more will happen there to end it.
func (w *watcher) Leave() {
	for len(w.frames) > w.floor()+1 {
		w.frames = w.frames[:len(w.frames)-1]
		if w.hasReturned() {
			w.stop(Stop{Reason: "step"})
		}
	}
	w.leave()
}

func (w *watcher) At(event probe.Event, site any, subject noun.Noun) {
	at := site.(*station)
	if event != probe.Starting {
		w.resume(at, subject).isLooping = event == probe.Looping
		if w.hasReturned() {
			w.stop(Stop{Reason: "step"})
		}
		return
	}
	startsLine := w.start(at, subject)
	var hit *breakpoint
	if startsLine {
		hit = w.hit(at, subject)
	}
	switch {
	case w.awaitsEntry && w.isEntry(at):
		w.awaitsEntry = false
		w.stop(Stop{Reason: "entry"})
	case hit != nil:
		w.stop(Stop{Reason: "breakpoint", Breakpoint: hit.ID})
	case !startsLine:
	case w.endsStep(at):
		w.stop(Stop{Reason: "step"})
	case w.wantsPause.Load() && !at.file.IsSkipped:
		w.stop(Stop{Reason: "pause"})
	}
}

// Poll pauses a run that is busy in code without marks.
func (w *watcher) Poll() {
	if w.wantsPause.Load() {
		w.stop(Stop{Reason: "pause"})
	}
}

func (w *watcher) Caught(trace noun.Noun) {
	if w.stopsAtCaught.Load() {
		w.stopAtCrash(w.inspector.Explain(trace), true)
	} else {
		w.step.caught = &trace
	}
}

func (w *watcher) Ended(failure *eval.Failure) {
	if failure != nil && w.stopsAtCrash.Load() {
		w.stopAtCrash(failure, false)
	}
	w.stack = stack{}
}

func (w *watcher) stopAtCrash(failure *eval.Failure, isCaught bool) {
	w.stop(Stop{Reason: "exception", Crash: &Crash{failure.Code, failure.Message, isCaught}})
}

// isEntry tells the target's own code from what runs while its file is built.
func (w *watcher) isEntry(at *station) bool {
	if w.target.Arm != "" {
		return at.Node.Owner.Name == w.target.Arm
	}
	selection := w.target.Selection
	isSelected := selection != nil && at.file.syntax == w.plan.Root.Syntax && selection.Contains(at.Span.Start)
	return at.file.isExpression || isSelected
}

func (w *watcher) endsStep(at *station) bool {
	switch {
	case w.step.sequel != nil:
		return at.Site == w.step.sequel
	case w.step.kind == Continue || !w.mayStepIn(at.file):
		return false
	case w.step.kind == StepOver:
		return w.top().depth <= w.step.depth
	case w.step.kind == StepOut:
		return w.top().depth < w.step.depth
	}
	return true
}

// hasReturned reports whether a step has come back to a caller that is worth stopping in.
func (w *watcher) hasReturned() bool {
	if w.step.kind == Continue || w.step.sequel != nil {
		return false
	}
	top := w.top()
	return top.depth < w.step.depth && w.mayStepIn(top.at.file) && !top.at.file.isExpression
}

// mayStepIn lets steps go on in a skipped file once a breakpoint has stopped there.
func (w *watcher) mayStepIn(f *file) bool { return !f.IsSkipped || f == w.step.file }

// stop waits until the run is resumed or cancelled.
func (w *watcher) stop(why Stop) {
	if len(w.frames) == 0 || w.ctx.Err() != nil {
		return
	}
	// Otherwise a step that a crash throws out of its frame would look like a return.
	if why.Reason == "step" && w.step.caught != nil && w.top().depth < w.step.depth {
		w.listener.Noted("a crash was caught during this step: " + w.inspector.Explain(*w.step.caught).Message)
	}
	w.mu.Lock()
	w.halt = w.inspector.newHalt(w.shown())
	w.wantsPause.Store(false)
	w.mu.Unlock()
	w.listener.Stopped(why)
	select {
	case kind := <-w.resumed:
		w.begin(kind)
	case <-w.ctx.Done():
	}
}

func (w *watcher) begin(kind Step) {
	top := w.top()
	w.step = step{kind: kind, depth: top.depth, file: top.at.file}
	// The line after a ;< is run by whoever drives the monad, long after this call has returned.
	for site := top.at.Site; kind == StepOver && site != nil && w.step.sequel == nil; site = site.Parent {
		w.step.sequel = site.Sequel
		if site.StandsForLine {
			break
		}
	}
}
