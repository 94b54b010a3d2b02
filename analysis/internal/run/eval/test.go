package eval

import (
	"context"
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// TestResult is the outcome of one test- arm: pass, fail or crash.
type TestResult struct {
	Name, Outcome string
	// Lines are what ~& printed, and then the tang, or the trace and the cause of the crash.
	Lines []Frame
	// Arm is where the test's name is written. Crash is the innermost frame in the user's code, or nil.
	Arm, Crash  *Place
	Comparisons []Comparison
}

// Test runs the chosen test- arms of the plan's file as Urbit's -test thread does: each must produce a tang, and
// passes if that is empty. It fails as a whole if the file does not build.
func Test(ctx context.Context, plan *ford.Plan, isChosen func(arm string) bool, options Options) ([]TestResult, *Failure, error) {
	s, failure, err := newSession(ctx, plan, options)
	if s == nil {
		return nil, failure, err
	}
	file := s.assembler.Product(plan.Root)
	if s.broken != nil || ctx.Err() != nil {
		return nil, s.broken, ctx.Err()
	}
	core := types.UnknownType
	c := s.world.NewChecker(ctx)
	c.Guard(plan.Root.Tree.Root.Body, func() { core = c.Bare(file.Type) })
	results := []TestResult{}
	for i := 0; core.Kind == types.Core && i < core.Def().Len() && ctx.Err() == nil; i++ {
		if arm := core.Def().Arm(i); strings.HasPrefix(arm.Name, "test-") && isChosen(arm.Name) {
			if options.Progress != nil {
				options.Progress(arm.Name)
			}
			results = append(results, s.test(file, arm))
		}
	}
	return results, nil, ctx.Err()
}

func (s *session) test(file ford.Built, arm *ast.Arm) TestResult {
	s.output, s.printed = nil, 0
	result := TestResult{Name: arm.Name, Outcome: "crash", Arm: s.placeOf(arm, arm.NameSpan)}
	pull := &ast.Node{Op: ast.Wing, Wing: ast.Limbs{{Name: arm.Name}}, Owner: arm.Body.Owner, Span: arm.NameSpan}
	compiled := s.compile(file.Type, pull, false)
	failure := s.firstFailure(s.ctx, compiled.faults)
	c := s.world.NewChecker(s.ctx)
	c.Guard(pull, func() {
		if failure == nil && !c.Nests(s.Example(s.library.Glue("*tang"), s.kernel.Type), compiled.product) {
			failure = &Failure{Message: fmt.Sprintf("a test must produce a tang, but this produces %s", show.Type(c.Solver, compiled.product, 90))}
		}
	})

	var tang noun.Noun
	if failure == nil {
		tang, failure = s.run(file.Value, compiled.formula)
	}
	for _, line := range s.output {
		result.Lines = append(result.Lines, Frame{Text: line})
	}
	switch {
	case failure != nil:
		result.Lines = append(result.Lines, failure.Frames...)
		result.Lines = append(result.Lines, Frame{Text: failure.Message})
		result.Crash = failure.Place
	case tang.IsZero():
		result.Outcome = "pass"
	default:
		var lines []string
		tanks, _ := tang.Items()
		for _, tank := range tanks {
			lines = append(lines, show.Tank(tank))
		}
		result.Outcome = "fail"
		result.Lines = append(result.Lines, s.framesOf(lines)...)
		result.Comparisons = comparisonsIn(tanks)
	}
	return result
}
