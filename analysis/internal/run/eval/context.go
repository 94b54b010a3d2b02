package eval

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// at returns the subject that a node of the root file has. The checker walks down to the node, and each change of
// subject that it makes on the way is then compiled, to be run only if something needs its result.
func (s *session) at(syntax *ford.Syntax, target *ast.Node) place {
	file := s.assembler.Subject(s.plan.Root)
	if s.broken == nil {
		s.assembler.Keep()
	}
	where := place{subject: file.Type, value: knownValue(file.Value)}
	start, _ := syntax.Tree.Start(target.Owner)
	start += target.Span.Start

	var scope *check.Scope
	var nearest *ast.Node
	c := s.world.NewChecker(s.ctx)
	c.Strict, c.Observer = false, &check.Observer{
		Skips: func(arm *ast.Arm) bool {
			from, _ := syntax.Tree.Start(arm)
			return start < from || start >= from+arm.Length
		},
		// A node that the checker never visits, such as a part of a spec, has the subject of the nearest that it does.
		Expression: func(n *ast.Node, at *check.Scope, subject, _ *types.Type) {
			encloses := n.Owner == target.Owner && n.Span.Start <= target.Span.Start && target.Span.End <= n.Span.End
			isNearer := nearest == nil || n.Span.End-n.Span.Start < nearest.Span.End-nearest.Span.Start
			if nearest != target && (n == target || encloses && isNearer && (n.Form != ast.Implied || n == n.Owner.Body)) {
				nearest = n
				scope = at
				where.subject = subject
			}
		},
	}
	root := syntax.Tree.Root.Body
	c.Guard(root, func() { c.Compile(file.Type, check.Anything, root) })

	var steps []*check.Scope
	for ; scope != nil; scope = scope.Outer {
		steps = append(steps, scope)
	}
	for _, step := range slices.Backward(steps) {
		where.value = originate(s.take(step, where.value), &origin{code: step.Written})
	}
	return where
}

// afterFile returns the subject of the root file's last expression, with that expression's product pushed on it.
func (s *session) afterFile() place {
	syntax := s.syntaxOf(s.plan.Root)
	links := ford.Links(syntax.Tree.Root.Body)
	if len(links) == 0 || syntax.Source.Unusable {
		return place{s.kernel.Type, knownValue(s.kernel.Value)}
	}
	last := links[len(links)-1]
	where := s.at(syntax, last)
	compiled := s.compile(where.subject, last, false)
	if compiled.product == types.VoidType {
		return where
	}
	return place{s.world.Cell(compiled.product, where.subject), pairOf(s.postpone(where.value, compiled), where.value)}
}

// postpone returns the product of some code without running it yet.
func (s *session) postpone(subject *lazy, code compiled) *lazy {
	if !code.isRunnable {
		return &lazy{fail: func() *Failure { return s.firstFailure(s.ctx, code.faults) }}
	}
	return postpone(subject, code.formula)
}

// take returns the subject after one step.
func (s *session) take(step *check.Scope, subject *lazy) *lazy {
	n := step.Node
	if n.Op != ast.Cell || n.Kids[1].Op != ast.Axis || n.Kids[1].Value != noun.Uint(1) {
		code := s.compile(step.Subject, n, false)
		// Errors in a core or in a change leave the rest of the subject as good as it was.
		code.isRunnable = code.isRunnable || code.formula.IsCell()
		return s.postpone(subject, code)
	}
	code := s.compile(step.Subject, n.Kids[0], false)
	pushed := s.postpone(subject, code)
	outer, sample := place{step.Subject, subject}, place{code.product, pushed}
	switch rune := step.Written; rune.Op {
	case ast.BarTis, ast.BarCab, ast.BarTar, ast.BarSig, ast.BarBuc, ast.MicGal:
		if n.Kids[0].Op == ast.KetTar && n.Kids[0].Form == ast.Implied {
			pushed = s.fillSample(outer, sample, noun.Uint(6))
		}
	case ast.BarCol:
		pushed = s.fillSample(outer, sample, noun.Uint(6))
	case ast.TisBar:
		if isState(rune) {
			pushed = s.fillState(outer, sample)
		}
		pushed = varying(pushed, func() bool { return true })
	default:
		if s.ConstantOnly {
			pushed = varying(pushed, func() bool { return isReassigned(rune, code.product) })
		}
	}
	return pairOf(pushed, subject)
}

func varying(value *lazy, varies func() bool) *lazy {
	marked := sameAs(value)
	marked.varies = varies
	return marked
}

// isReassigned reports whether code within a binding, such as the next turn of a loop, gives one of its faces a
// new value. It goes by names alone, so it may say yes where the answer is no.
func isReassigned(binding *ast.Node, bound *types.Type) bool {
	if bound.Kind == types.Cell {
		return isReassigned(binding, bound.Head) || isReassigned(binding, bound.Tail)
	}
	name, found := types.FaceName(bound), false
	var visit func(n *ast.Node) bool
	visit = func(n *ast.Node) bool {
		if n.Op == ast.CenTis || n.Op == ast.CenCab || n.Op == ast.TisDot || n.Op == ast.TisWut || n.Op == ast.TisKet || n.Op == ast.TisCol {
			found = found || slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool {
				return kid.Op == ast.Wing && !kid.Traced && kid.Wing[len(kid.Wing)-1].Name == name
			})
		}
		for i := 0; n.Core != nil && i < len(n.Core.Arms) && !found; i++ {
			ast.Inspect(n.Core.Arms[i].Arm.Body, visit)
		}
		return !found
	}
	if name != "" {
		ast.Inspect(binding, visit)
	}
	return found
}
