// Package debug runs a test or an expression step by step.
//
// The code is the plain code with marks on it (see package probe), and runs on the usual interpreter. Each mark holds
// the type of its site's subject, which is all that it takes to name and print what the subject holds.
package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Target is what to run in a file, and how. Just one of Arm, Expression and Selection is set.
type Target struct {
	Arm, Expression string
	Selection       *ast.Span
	// Bindings gives samples around a selection their values, as Hoon, by name.
	Bindings    map[string]string
	StopOnEntry bool
	// EnterKernel lets steps and breakpoints stop in the kernel, and steps in the libraries that come with it.
	EnterKernel bool
	// NoDebug runs to the end whatever else is asked.
	NoDebug bool
}

// Listener hears of a run. Its functions are called on the run's goroutine, which waits for them.
type Listener struct {
	// Stopped says that the run waits for Resume.
	Stopped func(Stop)
	// Printed gives a line of ~& or of a breakpoint's message, and Noted one of the debugger's own.
	Printed, Noted func(line string)
}

// Stop says why a run has stopped.
type Stop struct {
	// Reason is entry, breakpoint, step, pause or exception.
	Reason string
	// Breakpoint is the ID of the one that was hit, or 0.
	Breakpoint int
	// Crash is set for an exception.
	Crash *Crash
}

// Crash is a failure at which a run has stopped.
type Crash struct {
	Code, Message string
	// IsCaught says that the code will go on, as it does under +mule.
	IsCaught bool
}

// Debugger is one run. Run has a goroutine of its own, and all other methods share another.
type Debugger struct {
	plan    *ford.Plan
	target  Target
	options eval.Options
	// listener belongs to the run's goroutine.
	listener Listener
	// files holds, by path, those that get marks. It never changes.
	files map[string]*file

	wantsPause, stopsAtCrash, stopsAtCaught atomic.Bool
	resumed                                 chan Step

	mu sync.Mutex
	// halt is nil unless the run is stopped.
	halt *halt
}

// New prepares to run a target in the plan's file. The options' time limit applies only to conditions and the console.
func New(plan *ford.Plan, target Target, options eval.Options) (*Debugger, error) {
	if err := validate(plan, target); err != nil {
		return nil, err
	}
	d := &Debugger{plan: plan, target: target, options: options, resumed: make(chan Step, 1)}
	d.files = filesOf(plan, target.EnterKernel)
	d.options.VerifyJets = false
	d.options.Bindings = target.Bindings
	d.options.Probes = &eval.Probes{Mark: d.mark, IncludesKernel: target.EnterKernel}
	d.stopsAtCrash.Store(true)
	return d, nil
}

func validate(plan *ford.Plan, target Target) error {
	for _, notice := range plan.Context.Notices {
		if notice.IsError {
			return errors.New(notice.Message)
		}
	}
	switch {
	case target.Arm == "":
		return nil
	case !strings.HasPrefix(target.Arm, "test-"):
		return fmt.Errorf("`%s` is no test- arm; to debug any other arm, give an expression that calls it", target.Arm)
	}
	// A file's product may come from one of its imports, and a syntax error may hide an arm.
	mayExist := slices.ContainsFunc(plan.Files, func(file *ford.File) bool {
		isThere := len(file.Errors) > 0
		file.Tree.Arms(func(arm *ast.Arm, _ int32) { isThere = isThere || arm.Name == target.Arm })
		return isThere
	})
	if !mayExist {
		return errNoArm(plan, target.Arm)
	}
	return nil
}

func errNoArm(plan *ford.Plan, arm string) error {
	return fmt.Errorf("%s has no test `%s`", plan.Name(plan.Root.Path), arm)
}

// StopAtCrashes chooses whether to stop at a crash that ends the run, as is the default, and at one that is caught.
func (d *Debugger) StopAtCrashes(uncaught, caught bool) {
	d.stopsAtCrash.Store(uncaught)
	d.stopsAtCaught.Store(caught)
}

// Run builds and runs the target, with no time limit. The report is the value, the test's result or the failure. If ctx
// is cancelled, it returns soon and reports nothing.
func (d *Debugger) Run(ctx context.Context, listener Listener) (report []string, succeeded bool) {
	d.listener = listener
	defer func() {
		if cause := recover(); cause != nil {
			bugs.Report(cause)
			report, succeeded = failed(&eval.Failure{Code: codes.Internal, Message: fmt.Sprintf("the debugger failed: %v", cause)})
		}
		if ctx.Err() != nil {
			report, succeeded = nil, false
		}
	}()
	w, failure := newWatcher(ctx, d)
	if w == nil {
		return failed(failure)
	}
	const forever = 1 << 62
	options := d.options
	options.Timeout = forever
	options.Print = func(tank noun.Noun) { d.listener.Printed(show.Tank(tank)) }
	if !d.target.NoDebug {
		options.Watcher = w
	}
	if d.target.Arm != "" {
		return d.test(ctx, options)
	}
	return d.evaluate(ctx, options)
}

func (d *Debugger) test(ctx context.Context, options eval.Options) (report []string, succeeded bool) {
	results, failure, _ := eval.Test(ctx, d.plan, func(arm string) bool { return arm == d.target.Arm }, options)
	switch {
	case failure != nil:
		return failed(failure)
	case len(results) == 0:
		return []string{errNoArm(d.plan, d.target.Arm).Error()}, false
	}
	result := results[0]
	report = []string{result.Outcome + "  " + result.Name}
	for _, line := range result.Lines {
		report = append(report, "  "+line.String())
	}
	return report, result.Outcome == "pass"
}

func (d *Debugger) evaluate(ctx context.Context, options eval.Options) (report []string, succeeded bool) {
	var result *eval.Result
	if d.target.Selection != nil {
		result, _ = eval.Selection(ctx, d.plan, *d.target.Selection, options)
	} else {
		result, _ = eval.Expression(ctx, d.plan, d.target.Expression, options)
	}
	if len(result.Assumed) > 0 {
		d.listener.Noted("assumed the default value of " + strings.Join(result.Assumed, ", "))
	}
	if result.Failure != nil {
		return failed(result.Failure)
	}
	return []string{result.Value}, true
}

// failed takes nil for a run that was cancelled.
func failed(failure *eval.Failure) (report []string, succeeded bool) {
	if failure == nil {
		return nil, false
	}
	report = []string{failure.Code + ": " + failure.Message}
	for _, frame := range failure.Frames {
		report = append(report, "  "+frame.String())
	}
	return report, false
}

// Pause stops the run as soon as it can. It does nothing if the run is stopped.
func (d *Debugger) Pause() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.wantsPause.Store(d.halt == nil)
}

// Resume lets a stopped run go on, as far as the step says. Its frames and variables are then forgotten.
func (d *Debugger) Resume(step Step) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.halt == nil {
		return errRunning
	}
	d.halt = nil
	d.resumed <- step
	return nil
}

var errRunning = errors.New("the program is not stopped")

func (d *Debugger) stopped() (*halt, error) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.halt == nil {
		return nil, errRunning
	}
	return d.halt, nil
}
