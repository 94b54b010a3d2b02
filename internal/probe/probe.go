// Package probe lets the debugger and coverage see Nock run without changing it.
//
// A mark hangs on one cell of a formula, and is no part of the noun. Marked code therefore compares, hashes and runs
// as the plain code does, and keeps its jets. The interpreter looks for marks only when it compiles a formula.
package probe

import (
	"context"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Mark says what to do when a formula starts to run.
type Mark struct {
	// Count, if set, is increased, and no Watcher is told.
	Count *atomic.Int64
	// Site is what the Watcher is told of.
	Site any
	// Inner is the formula that was marked, which may have a mark of its own.
	Inner noun.Noun
	// Program is the interpreter's, in place of the attachment that the mark takes up.
	Program atomic.Value
}

// Attach returns a formula that is equal to the given one, and has the mark.
func Attach(formula noun.Noun, mark *Mark) noun.Noun {
	if formula.IsAtom() {
		return formula
	}
	mark.Inner = formula
	marked := noun.Cons(formula.Head(), formula.Tail())
	marked.Attach(mark)
	return marked
}

// Of returns the mark on a formula, or nil.
func Of(formula noun.Noun) *Mark {
	mark, _ := formula.Attachment().(*Mark)
	return mark
}

// Event is what happens at a site.
type Event uint8

const (
	// Starting is the start of the site's formula.
	Starting Event = iota
	// Resuming comes before and after each call that the formula itself makes, and before it crashes.
	Resuming
	// Looping takes the place of Resuming before a call that would be a tail call, but for a hint that must outlast it.
	Looping
)

// Watcher follows a run, on the run's own goroutine. The run waits for each method.
type Watcher interface {
	// Enter and Leave bracket a call, with all its tail calls, in which some marked code runs. Leave may come late,
	// but before any other method.
	Enter()
	Leave()
	// At gives the subject that the site started with.
	At(event Event, site any, subject noun.Noun)
	// Caught tells of a crash that Nock code is about to catch. If nothing catches a crash, its calls are never left.
	Caught(trace noun.Noun)
	// Poll comes now and then, even while no marked code runs.
	Poll()
}

type watcherKey struct{}

// Watched returns a context whose runs the watcher follows.
func Watched(ctx context.Context, watcher Watcher) context.Context {
	return context.WithValue(ctx, watcherKey{}, watcher)
}

// WatcherOf returns the watcher of a context, or nil.
func WatcherOf(ctx context.Context) Watcher {
	watcher, _ := ctx.Value(watcherKey{}).(Watcher)
	return watcher
}
