package unparse

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// speller replaces nodes that have no syntax by equivalents that have. It remembers them, so that a node keeps
// its identity however often it is looked at.
type speller struct {
	dialect dialect.Dialect
	spelled map[*ast.Node]*ast.Node
}

func newSpeller(d dialect.Dialect) speller { return speller{d, map[*ast.Node]*ast.Node{}} }

// made returns an implied node that stands where model does.
func made(model *ast.Node, op ast.Op, name string, kids ...*ast.Node) *ast.Node {
	return &ast.Node{Op: op, Owner: model.Owner, Span: model.Span, Name: name, Kids: kids}
}

// withKids returns an implied copy of n that has other children.
func withKids(n *ast.Node, kids []*ast.Node) *ast.Node {
	other := made(n, n.Op, n.Name, kids...)
	other.Num = n.Num
	other.Value = n.Value
	other.Wing = n.Wing
	other.Core = n.Core
	return other
}

// unwritten returns a copy of n in another form. Having no owner it has no text, so it is written afresh.
func unwritten(n *ast.Node, form ast.Form) *ast.Node {
	other := withKids(n, n.Kids)
	other.Form, other.Owner = form, nil
	return other
}

// spell returns n, or an equivalent whose own op can be written. Its children may still need spelling.
func (s speller) spell(n *ast.Node) *ast.Node {
	if known := s.spelled[n]; known != nil {
		return known
	}
	result := n
	for next := s.substitute(n); next != nil; next = s.substitute(result) {
		result = next
	}
	if result != n {
		s.spelled[n] = result
	}
	return result
}

// substitute returns the next equivalent of a node that cannot be written, and nil for one that can.
func (s speller) substitute(n *ast.Node) *ast.Node {
	if n.Form != ast.Implied {
		return nil
	}
	switch n.Op {
	case ast.Note, ast.SpecName, ast.ZapCol:
		return n.Kids[0]
	case ast.Example, ast.Xray, ast.MicTis:
		return expand.Step(s.dialect, n)
	case ast.Lost:
		return made(n, ast.ZapZap, "")
	case ast.Matches:
		return made(n, ast.WutHax, "", n.Kids...)
	case ast.Fits:
		return made(n, ast.WutTis, "", specOfExample(n.Kids[0]), n.Kids[1])
	case ast.SpecOver:
		if !mentionsNames(n.Kids[1]) {
			return n.Kids[1]
		}
		return made(n, ast.BucCab, "", made(n, ast.TisGar, "", n.Kids[0], made(n, ast.KetTar, "", n.Kids[1])))
	case ast.TisGal:
		return named(n, n.Kids[1], n.Kids[0])
	case ast.TisGar:
		return named(n, n.Kids[0], n.Kids[1])
	case ast.KetTis:
		if op := n.Kids[0].Op; op == ast.SkinName || op == ast.SkinSpec || op == ast.SkinOver {
			return expand.Step(s.dialect, n)
		}
	case ast.KetLus:
		return baseDefault(n)
	case ast.Bust:
		if n.Num != ast.BaseNull {
			return expand.Step(s.dialect, n)
		}
	case ast.ColSig, ast.ColTar:
		if len(n.Kids) == 0 || len(n.Kids) == 1 && n.Op == ast.ColTar {
			return expand.Step(s.dialect, n)
		}
	case ast.TisSig:
		if len(n.Kids) < 2 {
			return expand.Step(s.dialect, n)
		}
	case ast.CenSig, ast.CenTar:
		if len(n.Kids) == 2 {
			return expand.Step(s.dialect, n)
		}
	}
	return nil
}

// named returns the ^= or =* that has been expanded to body running against subject, if there is one.
func named(n, subject, body *ast.Node) *ast.Node {
	switch {
	case body.Op == ast.Face:
		return made(n, ast.KetTis, "", made(body, ast.SkinTerm, body.Name), subject)
	case subject.Op == ast.Alias:
		return made(n, ast.TisTar, "", made(subject, ast.Term, subject.Name), subject.Kids[0], body)
	}
	return nil
}

// baseDefault spells the defaults of ? and *, which are built from a constant with no aura. A Text among
// expressions stands for itself.
func baseDefault(n *ast.Node) *ast.Node {
	example, value := n.Kids[0], n.Kids[1]
	switch {
	case value.Op != ast.Rock || value.Name != "" || value.Form != ast.Implied || example.Form != ast.Implied:
	case example.Op == ast.DotTis:
		return made(n, ast.Sand, "f")
	case example.Op == ast.DotTar:
		return made(n, ast.Text, "`*`0")
	}
	return nil
}

// specOfExample returns a spec that has the example's type.
func specOfExample(example *ast.Node) *ast.Node {
	if example.Op == ast.Example && !mentionsNames(example.Kids[0]) {
		return example.Kids[0]
	}
	return made(example, ast.BucCab, "", example)
}

// mentionsNames reports whether a spec's meaning depends on the subject.
func mentionsNames(spec *ast.Node) bool {
	isPlain := spec.Op == ast.SkinTerm || spec.Op == ast.Term || spec.Op.IsSpec() && spec.Op != ast.SpecLoop
	return !isPlain || slices.ContainsFunc(spec.Kids, mentionsNames)
}
