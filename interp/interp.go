// Package interp runs Nock.
//
// A formula is compiled once to code for a register machine with its own stack.
// Arms of a trusted library are replaced by jets, which are Go functions that
// give the same results. Every run has limits and can be cancelled, and no run
// can reach a file, the network or a clock.
package interp

import (
	"cmp"
	"context"
	"fmt"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/internal/running"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// The limits that apply where [Options] leaves them zero.
const (
	DefaultMaxSteps  = 1 << 31
	DefaultMaxMemory = 768 << 20
)

// Options adjusts one run.
type Options struct {
	// MaxSteps bounds the work. A step is one call (Nock 2 or 9), or about as
	// much time inside a jet.
	MaxSteps int64
	// MaxMemory bounds, in bytes, how far the run may grow the live heap. The
	// stack may take a third of it.
	MaxMemory int64
	// Slog receives the tanks of %slog hints, which is how ~& prints, and the times of %bout hints.
	Slog func(priority uint64, tank noun.Noun)
	// Scry, if set, answers each Nock 12 that no +mink does. An error is a crash
	// with that message. It may start other runs, also with the same Memo.
	Scry func(reference, path noun.Noun) (noun.Noun, error)
	// Memo, if set, carries remembered products from one run to the next. Runs
	// that compare the same types, as a file's tests do, then do that work once.
	Memo *Memo
	// NoJets runs everything as Nock.
	NoJets bool
	// VerifyJets also runs the Nock that each jet replaces, where that ends
	// soon enough, and stops with a [*JetMismatch] if the two disagree.
	VerifyJets bool
}

// A Runtime knows which batteries may be replaced by jets. It is safe for
// concurrent use. Compiled code is kept on the formula that it came from, and
// is freed with it.
type Runtime struct {
	mu     sync.RWMutex
	labels map[uint32][]*label // by the battery's mug; guarded by mu
	// unlabelled is the binding of every battery that has no jet. It is
	// replaced when labels grows, which outdates all bindings made before.
	unlabelled atomic.Pointer[binding]
}

// NewRuntime returns a Runtime that trusts nothing yet.
func NewRuntime() *Runtime {
	rt := &Runtime{labels: map[uint32][]*label{}}
	rt.outdateBindings()
	return rt
}

// Run returns the product of formula against subject. The error is a [*Crash],
// a [*NeedsShip], a [*Limit], a [*JetMismatch] or the error of ctx.
func (rt *Runtime) Run(ctx context.Context, subject, formula noun.Noun, options Options) (noun.Noun, error) {
	if err := ctx.Err(); err != nil {
		return noun.Noun{}, err
	}
	options.MaxSteps = cmp.Or(options.MaxSteps, DefaultMaxSteps)
	options.MaxMemory = cmp.Or(options.MaxMemory, DefaultMaxMemory)
	running.Evaluations.Add(1)
	defer running.Evaluations.Add(-1)
	return newMachine(ctx, rt, options).start(subject, formula)
}

func (m *machine) start(subject, formula noun.Noun) (product noun.Noun, err error) {
	if m.ctx.Done() != nil {
		defer context.AfterFunc(m.ctx, func() { m.cancelled.Store(true) })()
	}
	defer func() {
		if m.aborted != nil {
			_ = recover()
			err = m.aborted
			m.catchUp()
		}
	}()
	result := m.catch(nil, func() noun.Noun { return m.run(subject, formula) })
	if result.kind != succeeded {
		return noun.Noun{}, &Crash{Trace: result.value}
	}
	m.catchUp()
	return result.value, nil
}

// A Crash is a computation that has no product.
type Crash struct {
	// Trace lists the [tag datum] of each enclosing %spot, %mean, %hunk and %lose
	// hint, innermost first, as +mink does. The middle of a very long trace
	// is replaced by one %lose frame.
	Trace noun.Noun
}

func (*Crash) Error() string { return "the computation crashed" }

// NeedsShip is a scry (Nock 12) that no enclosing +mink answers, in a run with no [Options.Scry].
type NeedsShip struct {
	Path noun.Noun
}

func (*NeedsShip) Error() string { return "a scry needs a running ship" }

// A Limit ends a run that used up an allowance. Nock code cannot catch it.
type Limit struct {
	What string // "steps", "memory" or "depth"
}

func (l *Limit) Error() string { return "evaluation passed its limit on " + l.What }

// A JetMismatch is a jet that disagrees with its Nock, found by [Options.VerifyJets].
type JetMismatch struct {
	Name      string
	Sample    noun.Noun
	Jet, Nock string // each one's product, or "a crash"
}

func (e *JetMismatch) Error() string {
	return fmt.Sprintf("jet %s on %v gives %s, but its Nock gives %s", e.Name, e.Sample, e.Jet, e.Nock)
}
