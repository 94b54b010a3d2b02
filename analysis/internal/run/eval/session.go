// Package eval compiles Hoon to Nock and runs it: expressions, selections in their context, and unit tests.
package eval

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Options adjust an evaluation.
type Options struct {
	// Timeout bounds each run of Nock. Compiling has budgets of its own.
	Timeout time.Duration
	// Progress, if not nil, is told of slow steps.
	Progress func(message string)
	// CompileOnly gives the type and the formula, and runs nothing that they do not need.
	CompileOnly bool
	// ConstantOnly refuses, with the code "varies", a selection whose value depends on a sample or changes as the
	// code runs.
	ConstantOnly bool
	// IsLazy compiles only the arms that are run. Faults in the others go unseen, and a battery holds stand-ins.
	IsLazy bool
	// IsSpanExact keeps a selection from growing, and an empty one from being a cursor.
	IsSpanExact bool
	// Bindings gives samples their values, as Hoon, by name.
	Bindings map[string]string
	// MaxPrinted, if not 0, cuts a value off sooner than usual.
	MaxPrinted int
	// Width, if not 0, is the room in columns for Result.Wrapped and for what ~& prints.
	Width int
	// VerifyJets checks each jet against the Nock that it replaces.
	VerifyJets bool
	// Scry, if not nil, answers .^ in the place of a ship.
	Scry func(reference, path noun.Noun) (noun.Noun, error)
	// Print, if not nil, is given each tank of ~& as it comes, and none is kept as output.
	Print func(tank noun.Noun)
	// Probes, if not nil, has marks put on the code, and Watcher, if not nil, follows it by them.
	Probes  *Probes
	Watcher Watcher
}

// maxOutputLines bounds what ~& may print in one evaluation.
const maxOutputLines = 2_000

// session is one request. It is the ford.Maker that gives values.
type session struct {
	*host
	Options
	ctx       context.Context
	plan      *ford.Plan
	assembler *ford.Assembler
	output    []string
	printed   int
	memo      interp.Memo
	// broken is the first reason found why a file of the plan does not build.
	broken *Failure
}

func newSession(ctx context.Context, plan *ford.Plan, options Options) (*session, *Failure, error) {
	for _, notice := range plan.Context.Notices {
		if notice.IsError {
			return nil, &Failure{Code: notice.Code, Message: notice.Message}, nil
		}
	}
	h, failure, err := hostFor(ctx, plan.Library, options)
	if h != nil && options.Probes != nil {
		h, failure = options.Probes.hostLike(h)
	}
	if h == nil {
		return nil, failure, err
	}
	s := &session{host: h, Options: options, ctx: ctx, plan: plan}
	s.assembler = plan.NewAssembler(h.world.Universe, h.kernel, s)
	return s, nil, nil
}

// compiled is an expression ready to run, unless it has faults.
type compiled struct {
	product *types.Type
	formula noun.Noun
	faults  []*types.Fault
	// isRunnable is true if every fault lies in an arm, which then crashes only if it is used.
	isRunnable bool
}

// compile checks and compiles n. Unless reportsArms, it may pass over arms that it has compiled before.
func (s *session) compile(subject *types.Type, n *ast.Node, reportsArms bool) compiled {
	c := s.world.NewChecker(s.ctx)
	c.Emit, c.ReusesArms = true, !reportsArms
	c.PostponesArms = s.IsLazy && !reportsArms
	result := compiled{product: types.UnknownType}
	finished := c.Guard(n, func() { result.product, result.formula = c.Compile(subject, check.Anything, n) })
	result.faults, result.isRunnable = c.Faults, finished && !c.Uncontained()
	return result
}

// run runs a formula within the time limit. It fails with the code "limit" if it is cancelled, too.
func (s *session) run(subject, formula noun.Noun) (noun.Noun, *Failure) {
	if s.IsLazy {
		return s.runLazily(subject, formula)
	}
	if s.Watcher == nil {
		return s.runIn(s.ctx, subject, formula)
	}
	value, failure := s.runIn(probe.Watched(s.ctx, s.Watcher), subject, formula)
	s.Watcher.Ended(failure)
	return value, failure
}

// runLazily does not hold the time spent in compiling against a run: if that used it up, it begins again.
func (s *session) runLazily(subject, formula noun.Noun) (noun.Noun, *Failure) {
	for {
		caughtUp := s.world.CaughtUp()
		value, failure := s.runIn(s.ctx, subject, formula)
		if failure == nil || failure.Code != codes.Limit || s.world.CaughtUp() == caughtUp {
			return value, failure
		}
	}
}

func (s *session) runIn(ctx context.Context, subject, formula noun.Noun) (noun.Noun, *Failure) {
	ctx, cancel := context.WithTimeout(ctx, s.Timeout)
	defer cancel()
	value, err := s.runtime.Run(ctx, subject, formula, interp.Options{Slog: s.print, Scry: s.Scry, Memo: &s.memo, VerifyJets: s.VerifyJets, MaxSteps: 1 << 62})
	var crash *interp.Crash
	var limit *interp.Limit
	var scry *interp.NeedsShip
	switch {
	case err == nil:
		return value, nil
	case errors.As(err, &crash):
		return value, s.crashFailure(crash.Trace)
	case errors.As(err, &scry):
		return value, &Failure{Code: codes.Crash, Message: fmt.Sprintf("this needs a ship: .^ asks for %s, and there is nothing to answer it", s.pathText(scry.Path))}
	case errors.As(err, &limit):
		return value, &Failure{Code: codes.Limit, Message: fmt.Sprintf("the evaluation went past its limit on %s", limit.What)}
	case ctx.Err() != nil:
		return value, &Failure{Code: codes.Limit, Message: fmt.Sprintf("the evaluation took more than its time limit of %s (--timeout, or the evaluationTimeout setting)", s.Timeout)}
	}
	return value, &Failure{Code: codes.Internal, Message: err.Error()}
}

func (s *session) print(_ uint64, tank noun.Noun) {
	switch {
	case s.Print != nil:
		s.Print(tank)
	case len(s.output) < maxOutputLines && s.printed < show.MaxPrinted:
		line := show.TankText(tank).Wrap(s.Width)
		s.output, s.printed = append(s.output, line), s.printed+len(line)
	case s.output[len(s.output)-1] != show.Truncated:
		s.output = append(s.output, show.Truncated)
	}
}

type builtKey struct {
	code    *ast.Node
	subject *types.Type
}

type builtCode struct {
	ford.Built
	// subject is the value that the code ran against, which the subject's type does not stand for.
	subject noun.Noun
	failure *Failure
}

// product compiles and runs the code of a file or of glue, or finds that it has been done.
func (s *session) product(code *ast.Node, subject ford.Built) *builtCode {
	key := builtKey{code, subject.Type}
	s.mu.Lock()
	result := s.built[key]
	s.mu.Unlock()
	if result != nil && noun.Equal(result.subject, subject.Value) {
		return result
	}
	compiled := s.compile(subject.Type, code, !s.IsLazy)
	result = &builtCode{Built: ford.Built{Type: types.UnknownType}, subject: subject.Value, failure: s.firstFailure(s.ctx, compiled.faults)}
	if compiled.isRunnable {
		value, failure := s.run(subject.Value, compiled.formula)
		if failure == nil {
			result.Built = ford.Built{Type: compiled.product, Value: value}
		} else {
			result.failure = failure
			if failure.Code == codes.Limit {
				return result
			}
		}
	}
	if s.ctx.Err() == nil {
		s.mu.Lock()
		s.built[key] = result
		s.mu.Unlock()
	}
	return result
}

func (s *session) File(file *ford.File, subject ford.Built) ford.Built {
	result := s.product(s.syntaxOf(file).Tree.Root.Body, subject)
	if s.broken == nil {
		s.broken = s.fileFailure(file, result.failure)
	}
	return result.Built
}

func (s *session) Glue(part *ford.Part, subject ford.Built) ford.Built {
	result := s.product(part.Glue, subject)
	if s.broken == nil && result.failure != nil {
		s.broken = result.failure.causing(codes.Import, "a mark could not make an import: "+result.failure.Message)
	}
	return result.Built
}

func (s *session) Example(n *ast.Node, subject *types.Type) *types.Type {
	product := types.UnknownType
	c := s.world.NewChecker(s.ctx)
	c.Guard(n, func() { product = c.Infer(subject, n) })
	return product
}

// printer returns the Dojo's printer for this library.
func (s *session) printer(c *check.Checker) show.Printer {
	printer := show.Printer{
		Solver:  c.Solver,
		Limit:   s.MaxPrinted,
		CoreMug: func(def *types.Def) uint32 { return s.types.Arms(def).Mug() },
		Code: func(t *types.Type) noun.Noun {
			if t.Kind == types.Hold {
				return s.types.Syntax.Node(t.Arm().Body)
			}
			var battery noun.Noun
			if t.Battery == types.Built {
				battery, _ = c.Battery(t)
			}
			return noun.Cons(battery, s.types.Arms(t.Def()))
		},
		DescribeType: func(t noun.Noun) noun.Noun {
			return s.callLibrary("|=(a=* (slum skol a))", t)
		},
	}
	if typeOfTypes := s.Example(s.library.Glue("*type"), s.kernel.Type); typeOfTypes.Kind != types.Unknown {
		printer.TypeOfTypes = typeOfTypes
	}
	return printer
}

// callLibrary calls a gate written against the library, and gives a cord that says so if it fails.
func (s *session) callLibrary(gate string, sample noun.Noun) noun.Noun {
	built := s.product(s.library.Glue(gate), s.kernel)
	if core, ok := built.Value.Edit(noun.Uint(6), sample); ok && built.failure == nil {
		if value, failure := s.runIn(s.ctx, core, core.Head()); failure == nil {
			return value
		}
	}
	return noun.Cord("(unprintable)")
}

// firstError returns the fault that the real compiler would have stopped at, or nil.
func firstError(faults []*types.Fault) *types.Fault {
	if len(faults) == 0 {
		return nil
	}
	return faults[max(0, slices.IndexFunc(faults, (*types.Fault).IsError))]
}
