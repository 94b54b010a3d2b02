package expand

import (
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// An Example node stands for a part of a mold that is not written out until it is needed. Its Num says which.
const (
	// deferredExample is the example of a case of a union. Nested unions would otherwise double the code at every level.
	deferredExample = iota
	// deferredAtom gives an aura to the noun at an axis. That takes some twenty nodes, which the checker seldom needs.
	deferredAtom
)

func (b builder) deferExample(spec, over *ast.Node, home noun.Noun) *ast.Node {
	n := b.node(ast.Example, spec, over)
	n.Value = home
	return n
}

func (b builder) deferAtom(spec *ast.Node, axis noun.Noun) *ast.Node {
	n := b.node(ast.Example, spec)
	n.Num = deferredAtom
	n.Value = axis
	return n
}

// resume writes out what an Example node stands for.
func resume(b builder, n *ast.Node) *ast.Node {
	if n.Num == deferredAtom {
		return b.molder().normaliseBase(n.Kids[0], n.Value)
	}
	return molder{builder: b, home: n.Value, over: n.Kids[1].Wing}.example(n.Kids[0])
}

// AsAtomField recognises the part of a mold that gives an aura to the noun at an axis.
func AsAtomField(n *ast.Node) (aura string, axis noun.Noun, ok bool) {
	if n.Op != ast.Example || n.Num != deferredAtom {
		return "", noun.Noun{}, false
	}
	return n.Kids[0].Name, n.Value, true
}

// TagOfCase returns the SpecLeaf by which a $% picks a case, if pattern is that test and the case starts with one.
func TagOfCase(pattern *ast.Node) *ast.Node {
	if pattern.Op != ast.TisGal || pattern.Kids[1].Op != ast.Example || pattern.Kids[1].Num != deferredExample {
		return nil
	}
	spec := pattern.Kids[1].Kids[0]
	if spec.Op != ast.BucCol || len(spec.Kids) < 2 || spec.Kids[0].Op != ast.SpecLeaf || !hasValues(spec) {
		return nil
	}
	return spec.Kids[0]
}

// hasValues reports whether a spec's example is sure not to be a crash, which would take the whole case away.
func hasValues(spec *ast.Node) bool {
	switch spec.Op {
	case ast.SpecLeaf, ast.SpecLike, ast.SpecMake:
		return true
	case ast.SpecBase:
		return spec.Num != ast.BaseVoid
	case ast.BucTis:
		return spec.Kids[0].Op == ast.SkinTerm && hasValues(spec.Kids[1])
	case ast.BucCol:
		for _, part := range spec.Kids {
			if !hasValues(part) {
				return false
			}
		}
		return len(spec.Kids) > 0
	}
	return false
}
