package analysis

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/unparse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The bounds on the steps of one expansion.
const (
	maxSteps     = 200
	maxStepBytes = 1 << 20
)

// Expand rewrites a selection step by step: first as it is written, and last in primitive runes. An expression
// that parses but does not compile has its steps and an Error.
func (s *Snapshot) Expand(ctx context.Context, selection Selection) (*Expansion, error) {
	plan, err := s.engine.Plan(ctx, s.view, selection.Path)
	if err != nil {
		return nil, err
	}
	options := s.evalOptions()
	options.CompileOnly = true
	compiled, err := s.evaluate(ctx, selection, options)
	if err != nil {
		return nil, err
	}
	expansion := &Expansion{Error: newFailure(compiled.Failure)}
	if compiled.Formula.IsCell() {
		expansion.Nock = eval.Nock(compiled.Formula, show.MaxPrinted)
	}
	printer, n := selectedCode(plan, selection)
	if n == nil {
		return expansion, nil
	}
	printer.MaxSize = maxStepBytes
	expansion.Steps, err = printer.Steps(n, maxSteps)
	if errors.Is(err, unparse.ErrTooLong) && expansion.Error == nil {
		expansion.Error = &Failure{Code: codes.Limit, Message: fmt.Sprintf(
			"the expansion goes on past its limit of %d steps or %d MiB; expand a smaller part", maxSteps, maxStepBytes>>20)}
	}
	return expansion, ctx.Err()
}

// selectedCode returns the tree of a selection with a printer for it, or nil if the selection does not parse.
func selectedCode(plan *ford.Plan, selection Selection) (unparse.Printer, *ast.Node) {
	source := strings.ReplaceAll(selection.Expression, "\r\n", "\n")
	if root := plan.Root; source == "" && root != nil {
		choice := eval.Choose(root.Syntax, spanOf(selection.Range))
		span := choice.Span
		hasError := false
		for _, e := range root.Errors {
			hasError = hasError || span.Start <= e.Span.Start && e.Span.Start < span.End
		}
		if choice.Code != nil && !hasError {
			return unparse.Printer{File: root.Tree, Options: root.Options}, choice.Code
		}
		source = root.Source.Text[span.Start:span.End]
	}
	options := parser.Options{Kelvin: plan.Library.Dialect.Kelvin}
	tree := parser.ParseExpression("", source, options)
	if len(tree.Errors()) > 0 {
		return unparse.Printer{}, nil
	}
	return unparse.Printer{File: tree, Options: options}, tree.Root.Body
}
