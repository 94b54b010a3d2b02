package hover

import (
	"context"
	"slices"
	"sync"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const (
	// Budget is how long a hover waits for a value, and how long a run of Nock may take for one.
	Budget = 50 * time.Millisecond
	// backgroundLimit bounds the compiling that goes on once the hover has been answered.
	backgroundLimit = 20 * time.Second
	// maxComputed is more bytes of a value or a formula than a hover ever shows.
	maxComputed = 4 << 10
)

// Evaluator computes values for hovers, one at a time. Work that outlasts its hover goes on, so that a later one
// finds it done. The zero value is ready, and is safe for concurrent use.
type Evaluator struct {
	mu     sync.Mutex
	latest *job
}

// Question is some code whose value is wanted.
type Question struct {
	// Plan is the hover's own, and Replan makes another like it, for use on another goroutine.
	Plan   *ford.Plan
	Replan func(context.Context) (*ford.Plan, error)
	Span   ast.Span
	// Wait is how long to wait for the answer.
	Wait time.Duration
}

type job struct {
	// inputs holds all that the result depends on.
	inputs  []any
	started time.Time
	done    chan struct{}
	// These are set before done is closed. A result that a time limit cut short is not final.
	result  Computed
	isFinal bool
}

func (q Question) inputs() []any {
	inputs := []any{q.Span, q.Plan.Library}
	for _, file := range q.Plan.Files {
		inputs = append(inputs, file.Tree)
		for _, item := range file.Imports {
			if item.Part != nil && item.Part.File == nil {
				inputs = append(inputs, item.Part) // a plan that reads data shares none, so data is always read afresh
			}
		}
	}
	return inputs
}

// Compute returns what it can of the answer in the time given.
func (e *Evaluator) Compute(ctx context.Context, q Question) Computed {
	ctx, cancel := context.WithTimeout(ctx, q.Wait)
	defer cancel()
	inputs := q.inputs()
	for {
		j := e.join(q, inputs)
		// A job that has already overrun is compiling something large, and is not worth waiting for.
		if !j.isDone() && time.Since(j.started) > q.Wait {
			return Computed{}
		}
		if !j.isDone() {
			select {
			case <-j.done:
			case <-ctx.Done():
				return Computed{}
			}
		}
		if slices.Equal(j.inputs, inputs) {
			return j.result
		}
	}
}

// join returns the job that is running or that has answered the question, and otherwise starts one.
func (e *Evaluator) join(q Question, inputs []any) *job {
	e.mu.Lock()
	defer e.mu.Unlock()
	if j := e.latest; j != nil && (!j.isDone() || j.isFinal && slices.Equal(j.inputs, inputs)) {
		return j
	}
	e.latest = &job{inputs: inputs, started: time.Now(), done: make(chan struct{})}
	go e.latest.run(q.Replan, q.Span)
	return e.latest
}

// Forget lets go of the last answer, and with it of the trees that it came from.
func (e *Evaluator) Forget() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.latest != nil && e.latest.isDone() {
		e.latest = nil
	}
}

// Prepare does what any value in a plan's root would need: it compiles the kernel, and forms the files' cores.
func Prepare(ctx context.Context, plan *ford.Plan) {
	if eval.PrepareKernel(ctx, plan.Library) {
		// Whatever is wrong with the files is for their diagnostics to say.
		_, _ = eval.Expression(ctx, plan, "~", eval.Options{Timeout: Budget, CompileOnly: true, IsLazy: true})
	}
}

func (j *job) isDone() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

func (j *job) run(replan func(context.Context) (*ford.Plan, error), span ast.Span) {
	defer close(j.done)
	// No request is here to catch a bug, which must cost a value and not the server.
	defer func() {
		if problem := recover(); problem != nil {
			bugs.Report(problem)
		}
	}()
	ctx, cancel := context.WithTimeout(context.Background(), backgroundLimit)
	defer cancel()
	plan, err := replan(ctx)
	if err != nil {
		return
	}
	options := eval.Options{Timeout: Budget, ConstantOnly: true, IsSpanExact: true, IsLazy: true, MaxPrinted: maxComputed}
	result, err := eval.Selection(ctx, plan, span, options)
	if err != nil {
		return
	}
	j.result.Value, j.isFinal = result.Value, result.Failure == nil || result.Failure.Code != codes.Limit
	if result.Formula.IsCell() {
		j.result.Nock = eval.Nock(result.Formula, maxComputed)
	}
}
