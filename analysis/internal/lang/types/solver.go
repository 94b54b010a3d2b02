package types

import (
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The real compiler loops for ever on some short programs. These budgets are far beyond what real code needs.
const (
	// MaxSteps bounds the work for one arm.
	MaxSteps = 20_000_000
	// MaxDepth bounds recursion, since Go cannot recover from a stack overflow.
	MaxDepth = 200_000
	// MaxNesting bounds how many arms, aliases and wet calls may wait on one another.
	MaxNesting = 20_000
)

// Exhausted is the panic with which a Solver gives up. Whoever starts a unit of work recovers it.
type Exhausted struct {
	// What names the budget, and is empty if the work was cancelled.
	What string
}

// Via says how the code at fault was reached from the place that is blamed.
type Via uint8

const (
	Directly Via = iota
	// ViaProduct is a fault in an arm whose product was needed here.
	ViaProduct
	// ViaWetCall is a fault in a wet arm, given the sample that it has here.
	ViaWetCall
	// ViaAlias is a fault in an alias or a bridge that was used here.
	ViaAlias
)

// Fault is one reason why the real compiler would refuse the code. It is immutable once raised.
type Fault struct {
	// Code is the real compiler's name for the failure.
	Code string
	// Node is the place to blame, and Written the expression around it that is not implied.
	Node, Written *ast.Node
	// Detail is a sentence, or a value from which one can be made. With a Cause, it is the hold, wet core or alias.
	Detail any
	// Cause is the fault in other code that this one passes on, unless Via is Directly.
	Via   Via
	Cause *Fault
	// Subject is, for a wet call with arguments, the one in which they were computed.
	Subject *Type
}

// IsError reports whether the fault would stop a build, rather than being a name skipped for want of a kernel.
func (f *Fault) IsError() bool { return f.Code != codes.NoKernel }

// Root returns the innermost cause.
func (f *Fault) Root() *Fault {
	for f.Cause != nil {
		f = f.Cause
	}
	return f
}

// Solver answers questions about types, within a budget. It belongs to one goroutine.
//
// Where the real compiler would crash, a Solver records a Fault and goes on with the Unknown type. Results that
// met a fault are either not memoised or memoised with it, so a fault is never lost to a cache.
type Solver struct {
	*Universe
	// Infer returns the type of an expression without checking it.
	Infer func(subject *Type, n *ast.Node) *Type
	// Site is where new faults are placed, and Written the innermost expression around it that is not implied.
	Site, Written *ast.Node
	Faults        []*Fault

	ctx            context.Context
	steps          int
	depth, nesting int
	left           departure
	// expanding lists the holds that are being worked out.
	expanding []underWay
	// consulted counts the times that a result leant on work which is still under way, and so may not be kept.
	consulted int
	assumed   assumptions
	// proofBegan is the count of steps as the present proof began.
	proofBegan int
	// guesses counts the times that an unknown type left an answer open, and isWary has Nests say no at such a time.
	guesses int
	isWary  bool
	// compared counts the times that an answer rested on all the arms of an editable core.
	compared int
}

// NewSolver returns a solver with a full budget.
func NewSolver(ctx context.Context, u *Universe) *Solver { return &Solver{Universe: u, ctx: ctx} }

// Refill restores the budget of steps for a new unit of work.
func (s *Solver) Refill() { s.steps = 0 }

// Fail records a fault at the present site, and returns the type to go on with.
func (s *Solver) Fail(code string, detail any) *Type { return s.FailAt(s.Site, code, detail) }

// FailAt records a fault at n.
func (s *Solver) FailAt(n *ast.Node, code string, detail any) *Type {
	s.Faults = append(s.Faults, &Fault{Code: code, Node: n, Written: s.Written, Detail: detail})
	return UnknownType
}

// PassOn records, at the present site, a fault that was met in other code, by way of the given type. The cause may
// be nil.
func (s *Solver) PassOn(via Via, through *Type, cause *Fault) {
	if cause == nil {
		return
	}
	if n := len(s.Faults); n > 0 && s.Faults[n-1].Cause == cause && s.Faults[n-1].Node == s.Site {
		s.Faults = append(s.Faults, s.Faults[n-1])
		return
	}
	s.Faults = append(s.Faults, &Fault{Code: cause.Code, Node: s.Site, Written: s.Written, Detail: through, Via: via, Cause: cause})
}

// Aside runs work on code other than that at the present site, and returns the first fault that it meets.
func (s *Solver) Aside(work func()) *Fault {
	s.nesting++
	if s.nesting > MaxNesting {
		panic(Exhausted{"nesting"})
	}
	site := s.Site
	written := s.Written
	mark := len(s.Faults)
	if s.nesting == 1 {
		s.left = departure{site, written, mark}
	}
	guesses, isWary := s.guesses, s.isWary
	s.isWary = false
	work()
	s.guesses, s.isWary = guesses, isWary
	s.nesting--
	s.Site, s.Written = site, written
	if len(s.Faults) == mark {
		return nil
	}
	// A name skipped for want of a kernel must not hide a real fault behind it.
	first := s.Faults[mark+max(0, slices.IndexFunc(s.Faults[mark:], (*Fault).IsError))]
	s.Faults = s.Faults[:mark]
	return first
}

// IsAside reports whether the solver is inside a call to Aside.
func (s *Solver) IsAside() bool { return s.nesting > 0 }

// departure is where the outermost Aside began.
type departure struct {
	site, written *ast.Node
	faults        int
}

// LeaveAside abandons every Aside after a panic, and returns the site at which the outermost began.
func (s *Solver) LeaveAside() (site, written *ast.Node) {
	s.nesting, s.Faults = 0, s.Faults[:s.left.faults]
	return s.left.site, s.left.written
}

// Enter counts a step and a level of recursion. Leave must follow.
func (s *Solver) Enter() {
	s.depth++
	s.steps++
	if s.steps&0x3ff == 0 {
		s.checkBudget()
	}
}

// Leave ends the level that Enter began.
func (s *Solver) Leave() { s.depth-- }

func (s *Solver) checkBudget() {
	switch {
	case s.ctx.Err() != nil:
		panic(Exhausted{})
	case s.steps > MaxSteps:
		panic(Exhausted{"steps"})
	case s.depth > MaxDepth:
		panic(Exhausted{"depth"})
	}
}

// operation tells apart the results that share the universe's table.
type operation uint8

const (
	opNest operation = iota + 1
	opSureNest
	opIntersect
	opSubtract
	opReface
	opTestable
	opPeek
	opDisjoint
	opExpand
	opUnchain
	opRefaceAnywhere
)

func (op operation) key(a, b *Type) memo.Key { return memo.KeyOf(uint8(op), a.ID, b.ID) }

// Mark is a solver's state as some work begins, by which to tell whether the result holds everywhere.
type Mark struct{ faults, consulted, guesses, compared int }

// Mark returns the present state.
func (s *Solver) Mark() Mark { return Mark{len(s.Faults), s.consulted, s.guesses, s.compared} }

// Compare notes that the answer being worked out rests on all the arms of an editable core.
func (s *Solver) Compare() { s.compared++ }

// ComparedSince reports whether that has happened since a mark.
func (s *Solver) ComparedSince(since Mark) bool { return s.compared != since.compared }

// MayKeep reports whether the work since a mark met no fault, made no guess, compared no cores, and leant on nothing that is still under way.
func (s *Solver) MayKeep(since Mark) bool { return s.Mark() == since }

// Lean notes that the present result takes for granted something that is still being checked.
func (s *Solver) Lean() { s.consulted++ }

// Settle notes that all that was taken for granted since a mark has been checked.
func (s *Solver) Settle(since Mark) { s.consulted = since.consulted }

// remember returns the memoised result under key, or computes it and keeps it if nothing went wrong.
func (s *Solver) remember(key memo.Key, compute func() *Type) *Type {
	if result := s.results.Get(key); result != nil {
		return result
	}
	if result := s.guessedResults.Get(key); result != nil {
		s.Guess()
		return result
	}
	mark, table := s.Mark(), &s.results
	result := compute()
	if s.GuessedSince(mark) {
		table = &s.guessedResults
		mark.guesses = s.guesses
	}
	if s.MayKeep(mark) {
		table.Put(key, result)
	}
	return result
}

// trail is the pairs of types that a recursion has passed through. It lives on the stack.
type trail struct {
	a, b *Type
	up   *trail
}

func (t *trail) has(a, b *Type) bool {
	for ; t != nil; t = t.up {
		if t.a == a && t.b == b {
			return true
		}
	}
	return false
}
