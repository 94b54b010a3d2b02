package unparse

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Expansion returns the first step of an expression's expansion that reads differently from n. It returns nil if
// n is primitive, in the sense that Hoon has no plainer way to write it. For a spec it gives the spec's mold.
func (p Printer) Expansion(n *ast.Node) *ast.Node {
	s := newSpeller(p.dialect())
	if n.Op.IsSpec() {
		n = made(n, ast.KetCol, "", n)
	}
	return s.step(s.spell(n))
}

// step expands a node that has been spelled.
func (s speller) step(n *ast.Node) *ast.Node {
	switch n.Op {
	case ast.ColHep, ast.Bust, ast.Knit, ast.ZapGal:
		return nil
	case ast.KetTis:
		if n.Kids[0].Op == ast.SkinTerm {
			return nil
		}
	case ast.TisTar:
		if len(n.Kids) == 3 {
			return nil
		}
	case ast.WutTis, ast.WutHax:
		return expand.PinTested(n)
	}
	return expand.Step(s.dialect, n)
}

// Steps writes an expression, and then each round of its expansion until only primitives are left. A round expands
// every outermost rune that is not primitive. All the steps together stay within MaxSize; with ErrTooLong, as with
// any error, those made so far are returned.
func (p Printer) Steps(n *ast.Node, most int) ([]string, error) {
	if n.Op.IsSpec() {
		n = made(n, ast.KetCol, "", n)
	}
	if p.MaxSize == 0 {
		p.MaxSize = defaultSize
	}
	var steps []string
	for s := newSpeller(p.dialect()); len(steps) < most && p.MaxSize > 0; {
		text, err := p.Text(n)
		if err != nil {
			return steps, err
		}
		if len(steps) == 0 || text != steps[len(steps)-1] {
			steps, p.MaxSize = append(steps, text), p.MaxSize-len(text)
		}
		next := s.round(n)
		if next == n {
			return steps, nil
		}
		n = next
	}
	return steps, ErrTooLong
}

// round returns n itself if nothing in it expands. It visits no more than was just written, which bounds it.
func (s speller) round(original *ast.Node) *ast.Node {
	n := s.spell(original)
	if !n.Op.IsExpression() || n.Op == ast.Knit || isAuraCast(n) && n.Kids[1].Kids[1].Op == ast.Sand {
		return original
	}
	if next := s.step(n); next != nil {
		return next
	}
	kids := slices.Clone(n.Kids)
	for i, kid := range kids {
		isQuoted := n.Op == ast.ZapCom && i == 1
		if !isQuoted && (n.Op != ast.WutCol || i > 0 || !narrows(kid)) {
			kids[i] = s.round(kid)
		}
	}
	core := s.roundOfArms(n.Core)
	if core == n.Core && slices.Equal(kids, n.Kids) {
		return original
	}
	next := withKids(n, kids)
	next.Core = core
	return next
}

func (s speller) roundOfArms(core *ast.Core) *ast.Core {
	if core == nil {
		return nil
	}
	arms := slices.Clone(core.Arms)
	for i, member := range arms {
		if body := s.round(member.Arm.Body); body != member.Arm.Body {
			arms[i].Arm = &ast.Arm{Name: member.Arm.Name, Body: body}
		}
	}
	if slices.Equal(arms, core.Arms) {
		return core
	}
	return &ast.Core{Arms: arms, Chapters: core.Chapters}
}

// narrows reports whether n joins type tests. The compiler narrows types by looking at such a condition as it is
// written, so its expansion would not do in its place.
func narrows(n *ast.Node) bool {
	return (n.Op == ast.WutPam || n.Op == ast.WutBar || n.Op == ast.WutZap) && slices.ContainsFunc(n.Kids, func(kid *ast.Node) bool {
		return kid.Op == ast.WutTis || kid.Op == ast.WutHax || narrows(kid)
	})
}
