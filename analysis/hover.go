package analysis

import (
	"context"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/hover"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// hoverValues serves the whole process, so that hovers never keep more than one core busy in the background.
var hoverValues hover.Evaluator

// Hover describes the code at an offset, or gives nil.
func (s *Snapshot) Hover(ctx context.Context, path string, offset int) (*Hover, error) {
	return s.hover(ctx, path, offset, hover.Budget)
}

// hover waits for a value no longer than wait.
func (s *Snapshot) hover(ctx context.Context, path string, offset int, wait time.Duration) (*Hover, error) {
	makePlan := func(ctx context.Context) (*ford.Plan, error) { return s.engine.Plan(ctx, s.view, path) }
	plan, err := makePlan(ctx)
	if err != nil || plan.Root == nil || offset > len(plan.Root.Source.Text) {
		return nil, err
	}
	var compute hover.Compute
	if s.settings.EvaluateOnHover {
		compute = func(span ast.Span) hover.Computed {
			return hoverValues.Compute(ctx, hover.Question{Plan: plan, Replan: makePlan, Span: span, Wait: wait})
		}
	}
	answer := hover.At(browse.Open(ctx, plan), int32(offset), compute)
	if answer == nil || ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return &Hover{Range{int(answer.Span.Start), int(answer.Span.End)}, answer.Markdown}, nil
}
