// Package check is the type checker and the compiler to Nock (+ut in Hoon).
//
// One traversal, Compile, does both jobs, and emits formulas only when asked. Infer gives a type without checking,
// and a third traversal checks a wet arm again for the sample of each call.
package check

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// World is a universe of types, with what checkers have worked out about them. It is safe for concurrent use.
type World struct {
	*types.Universe
	// Host is needed only to emit Nock.
	Host Host
	// IsOpaque, if set, picks out the arms of a stand-in library whose types are not those of the real one.
	IsOpaque func(*ast.Arm) bool
	// KernelMayHave, if set, says which names could be in types.MissingKernel.
	KernelMayHave func(name string) bool
	// Mark, if set, may exchange the formula of a written expression for an equal one.
	Mark func(n *ast.Node, subject *types.Type, formula noun.Noun) noun.Noun
	// IsLazy has the batteries that folds need made of postponed arms. See Checker.PostponesArms.
	IsLazy bool

	caughtUp atomic.Int64
	// tape is the type of every tape literal, once one has been met.
	tape     atomic.Pointer[types.Type]
	readers  readers
	searches memo.Table[hit]
	computed memo.Table[compiled]
	wetCalls memo.Table[wetVerdict]
	places   memo.Table[bool]
	formulas memo.Table[noun.Noun]
	knowns   memo.Table[partial]
	// wetSites holds, while browsing, a call for each wet core whose arm was pulled without a check.
	wetSites memo.Table[ast.Node]
}

// Host does for the compiler what needs more than types.
type Host interface {
	// TypeNoun and SyntaxNoun give the forms in which running code sees a type and an expression.
	TypeNoun(s *types.Solver, t *types.Type) noun.Noun
	SyntaxNoun(n *ast.Node) noun.Noun
	// Spot gives a node's file and lines, for stack traces.
	Spot(n *ast.Node) noun.Noun
	// IsDocumented reports whether a doc comment puts a hint on the product of an arm with this body.
	IsDocumented(body *ast.Node) bool
	// Run evaluates Nock at compile time, and reports false if that crashes or takes too long.
	Run(ctx context.Context, subject, formula noun.Noun) (noun.Noun, bool)
	// Broken gives a formula that crashes in a way that can be traced to the fault.
	Broken(fault *types.Fault) noun.Noun
}

// NewWorld returns an empty world.
func NewWorld(d dialect.Dialect, purpose types.Purpose) *World {
	return &World{Universe: types.NewUniverse(d, purpose)}
}

// Size counts what the world holds, as a measure of its memory.
func (w *World) Size() int {
	return w.Universe.Size() + w.searches.Len() + w.computed.Len() + w.wetCalls.Len() + w.formulas.Len()
}

// Checker checks expressions, and collects their faults. It belongs to one goroutine.
type Checker struct {
	*types.Solver
	world *World
	ctx   context.Context

	// Strict turns on the checks that inference does not need (vet). It is off inside wet arms.
	Strict bool
	// Emit asks for formulas. Without it they are meaningless.
	Emit bool
	// ReusesArms skips the arms whose formulas are known, and so does not report their faults again.
	ReusesArms bool
	// PostponesArms emits for each written arm a stand-in, which has the arm compiled and checked when it is first run.
	PostponesArms bool
	// OnArm, if set, is handed each written arm in place of checking it.
	OnArm func(ArmJob)
	// Observer, if set, is told what each written expression and name turns out to be.
	Observer *Observer
	// Tracker, if set, is told what the code reaches.
	Tracker Tracker

	surroundings
	// dead says why the subject is void, while it is.
	dead *Dead
	// unnarrowed counts the enclosing tests that are broken, and so failed to narrow what they were meant to.
	unnarrowed int
	// cycles counts the times that a search came back to a hold that it was already in.
	cycles int
	wet    wetState
	// pulled is the latest rune that pulls an arm out of some other expression.
	pulled       pull
	latestReader latestReader
	// expandsTapes is set inside a tape that has a fault.
	expandsTapes bool
	// contained counts the faults that belong to an arm that has been compiled to a crash.
	contained int
	// compiling lists the arms whose formulas are being made.
	compiling []memo.Key
}

// NewChecker returns a strict checker that emits nothing.
func (w *World) NewChecker(ctx context.Context) *Checker {
	c := &Checker{Solver: types.NewSolver(ctx, w.Universe), world: w, ctx: ctx, Strict: true}
	c.Solver.Infer = c.inferArm
	return c
}

// Guard runs work with the checker standing at n, and reports whether it ran to its end. If not, the checker must
// not be used again, and unless the context was cancelled its last fault says why.
func (c *Checker) Guard(n *ast.Node, work func()) (finished bool) {
	c.Site, c.Written = n, n
	defer func() {
		problem := recover()
		if problem == nil {
			return
		}
		if c.IsAside() {
			c.Site, c.Written = c.LeaveAside()
		}
		switch problem := problem.(type) {
		case types.Exhausted:
			if problem.What != "" {
				c.Fail(codes.Limit, problem)
			}
		default:
			bugs.Report(problem)
			c.Fail(codes.Internal, fmt.Sprintf("the checker failed here: %v", problem))
		}
	}()
	work()
	return true
}

// aside is Aside for work whose result is kept, and which must therefore not see the broken tests around this site.
func (c *Checker) aside(work func()) *types.Fault {
	unnarrowed := c.unnarrowed
	c.unnarrowed = 0
	fault := c.Aside(work)
	c.unnarrowed = unnarrowed
	return fault
}

// Goal is the type that an expression must nest in.
type Goal struct {
	Type *types.Type
	// From is the cast or other rune that asks for it, if there is one.
	From *ast.Node
}

// Anything is the goal that every expression meets.
var Anything = Goal{Type: types.NounType}

// require checks a product against its goal (+nice). A product that fails becomes unknown, so that it fails once.
func (c *Checker) require(subject *types.Type, goal Goal, product *types.Type) *types.Type {
	c.observeFit(goal.Type, product)
	if c.Strict && c.misfits(goal.Type, product) {
		return c.Fail(codes.NestFail, Misfit{Subject: subject, Goal: goal, Have: product})
	}
	return product
}

// misfits reports whether have fails to nest in need, other than because working either out met an error.
func (c *Checker) misfits(need, have *types.Type) bool {
	mark := len(c.Faults)
	if c.Nests(need, have) {
		return false
	}
	if len(c.wet.order) > 0 {
		// A wet call has one verdict, and a need that cannot be worked out is the deeper cause.
		c.OpenAlong(need, have)
	}
	return !slices.ContainsFunc(c.Faults[mark:], (*types.Fault).IsError)
}

// at moves the checker to n, and returns what it takes to move back.
func (c *Checker) at(n *ast.Node) (site, written *ast.Node) {
	c.Enter()
	site, written = c.Site, c.Written
	c.Site = n
	if n.Form != ast.Implied {
		c.Written = n
	}
	return site, written
}

func (c *Checker) back(site, written *ast.Node) {
	c.Site, c.Written = site, written
	c.Leave()
}
