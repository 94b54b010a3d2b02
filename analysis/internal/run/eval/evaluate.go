package eval

import (
	"cmp"
	"context"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Result is the outcome of an evaluation.
type Result struct {
	// Value is on one line. Wrapped is the same within the width that was asked for.
	Value, Wrapped, Type string
	// Formula is set, and Type too, whenever the expression compiles.
	Formula         noun.Noun
	Output, Assumed []string
	// Samples are all that the code can read. Assumed names those of them that took their default.
	Samples []Sample
	// Span is the code that a selection was taken to mean.
	Span    ast.Span
	Failure *Failure
}

// typeWidth bounds a type in a result or a message.
const typeWidth = 200

// expressionName is the file name of an expression that is in no file.
const expressionName = "expression"

// Expression evaluates a lone expression. It sees the plan's kernel and, if the plan has a file, that file's
// imports, its top-level cores and its product.
func Expression(ctx context.Context, plan *ford.Plan, source string, options Options) (*Result, error) {
	return evaluate(ctx, plan, options, func(s *session) *Result {
		where := place{subject: s.kernel.Type, value: knownValue(s.kernel.Value)}
		if plan.Root != nil {
			where = s.afterFile()
		}
		n, failure := s.parse(source)
		if failure != nil {
			return &Result{Failure: failure}
		}
		return s.evaluate(where, n)
	})
}

// Selection evaluates the code that a span of the plan's file stands for, in the subject that it has there.
func Selection(ctx context.Context, plan *ford.Plan, span ast.Span, options Options) (*Result, error) {
	return evaluate(ctx, plan, options, func(s *session) *Result {
		syntax := s.syntaxOf(plan.Root)
		choose := Choose
		if s.IsSpanExact {
			choose = chooseExactly
		}
		choice := choose(syntax, span)
		switch {
		case choice.Span.Start < choice.Span.End:
			result := s.evaluateChoice(syntax, choice)
			result.Span = choice.Span
			return result
		case span.Start == span.End:
			return &Result{Failure: &Failure{Code: codes.Syntax, Message: "there is no expression at the cursor"}}
		}
		return &Result{Failure: &Failure{Code: codes.Syntax, Message: "the selection holds no code"}}
	})
}

func (s *session) evaluateChoice(syntax *ford.Syntax, choice Choice) *Result {
	n, failure := choice.Code, s.syntaxFailure(syntax, choice.Span)
	if n == nil {
		n, failure = s.parse(syntax.Source.Text[choice.Span.Start:choice.Span.End])
	}
	if failure != nil {
		return &Result{Failure: failure}
	}
	return s.evaluate(s.at(syntax, choice.site), n)
}

func evaluate(ctx context.Context, plan *ford.Plan, options Options, work func(*session) *Result) (*Result, error) {
	s, failure, err := newSession(ctx, plan, options)
	if s == nil {
		return &Result{Failure: failure}, err
	}
	result := work(s)
	result.Output = s.output
	return result, ctx.Err()
}

func (s *session) parse(source string) (*ast.Node, *Failure) {
	syntax := &ford.Syntax{Source: &project.Source{Path: expressionName, Text: source}, Options: parser.Options{Kelvin: s.library.Dialect.Kelvin}}
	syntax.Tree = parser.ParseExpression(expressionName, source, syntax.Options)
	syntax.Errors = syntax.Tree.Errors()
	s.mu.Lock()
	s.register(syntax, nil)
	s.mu.Unlock()
	return syntax.Tree.Root.Body, s.syntaxFailure(syntax, wholeOf(syntax))
}

// place is a subject: its type, and as much of its value as turns out to be needed.
type place struct {
	subject *types.Type
	value   *lazy
}

func (s *session) evaluate(where place, n *ast.Node) *Result {
	if n.Op.IsSpec() {
		n = &ast.Node{Op: ast.KetCol, Owner: n.Owner, Span: n.Span, Kids: []*ast.Node{n}}
	}
	compiled := s.compile(where.subject, n, true)
	if result := (&Result{Failure: s.firstFailure(s.ctx, compiled.faults)}); result.Failure != nil || !compiled.isRunnable {
		return result
	}
	result := &Result{Formula: compiled.formula}
	s.guardPrinting(result, n, func(p show.Printer) { result.Type = show.Type(p.Solver, compiled.product, typeWidth) })
	if s.CompileOnly {
		return result
	}

	needs := needsOf(depend(where.value, compiled.formula))
	result.Assumed = defaulted(needs.samples)
	if s.ConstantOnly && !needs.isConstant() {
		result.Failure = &Failure{Code: codes.Varies, Message: "the value depends on how the code is run"}
		return result
	}
	result.Samples = s.describeSamples(needs.samples, n)
	here := &origin{code: n}
	if failed, failure := s.force(needs.values); failure != nil {
		s.blame(result, failure, cmp.Or(failed.origin, here), needsOf(failed).samples)
		return result
	}
	if s.Watcher != nil {
		s.forceSpare(where.value, needs.values)
	}
	value, failure := s.run(where.value.noun(), compiled.formula)
	if failure != nil {
		s.blame(result, failure, here, needs.samples)
		return result
	}
	s.guardPrinting(result, n, func(p show.Printer) {
		text := p.Text(compiled.product, value)
		result.Value, result.Wrapped = text.String(), text.Wrap(s.Width)
	})
	return result
}

// guardPrinting prints within the checker's budget. Opening a type to print it may itself turn up an error.
func (s *session) guardPrinting(result *Result, n *ast.Node, print func(show.Printer)) {
	c := s.world.NewChecker(s.ctx)
	c.Guard(n, func() { print(s.printer(c)) })
	if result.Failure == nil {
		result.Failure = s.firstFailure(s.ctx, c.Faults)
	}
}

// Nock prints a formula, without the hints that only say where in the file its parts are.
// It is cut off after limit bytes.
func Nock(formula noun.Noun, limit int) string {
	solver := types.NewSolver(context.Background(), types.NewUniverse(dialect.Newest, types.Checking))
	return show.Printer{Solver: solver, Limit: limit}.Value(types.NounType, nock.WithoutSpots(formula, limit))
}
