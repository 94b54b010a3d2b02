package eval

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// TestResult is the outcome of one test- arm: pass, fail or crash.
type TestResult struct {
	Name, Outcome, Message string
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
	result := TestResult{Name: arm.Name, Outcome: "crash"}
	pull := &ast.Node{Op: ast.Wing, Wing: ast.Limbs{{Name: arm.Name}}, Owner: arm.Body.Owner, Span: arm.NameSpan}
	compiled := s.compile(file.Type, pull, false)
	failure := s.firstFailure(s.ctx, compiled.faults)
	c := s.world.NewChecker(s.ctx)
	c.Guard(pull, func() {
		if failure == nil && !c.Nests(s.Example(s.library.Glue("*tang"), s.kernel.Type), compiled.product) {
			failure = &Failure{Message: fmt.Sprintf("a test must produce a tang, but this produces %s", show.Type(c.Solver, compiled.product, 90))}
		}
	})

	var lines []string
	if failure == nil {
		tang, crash := s.run(file.Value, compiled.formula)
		failure = crash
		if crash == nil {
			tanks, _ := tang.Items()
			// A tang is kept last line first.
			for _, tank := range slices.Backward(tanks) {
				lines = append(lines, show.Tank(tank))
			}
			result.Outcome = "fail"
			if tang.IsZero() {
				return TestResult{Name: arm.Name, Outcome: "pass", Message: strings.Join(s.output, "\n")}
			}
		}
	}
	if failure != nil {
		lines = append(slices.Clone(failure.Trace), failure.Message)
	}
	result.Message = strings.Join(append(s.output, lines...), "\n")
	return result
}
