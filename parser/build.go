package parser

import (
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// slabs is memory that has been allocated but not yet used. No slab serves two arms: a reused arm would keep
// alive its old neighbours, and through them every earlier version of the file.
type slabs struct {
	nodes []ast.Node
	kids  []*ast.Node
	limbs []ast.Limb
}

const slabSize = 8

// carve moves items into a slab.
func carve[T any](slab *[]T, items []T) []T {
	n := len(items)
	if n == 0 {
		return nil
	}
	if n > len(*slab) {
		*slab = make([]T, max(n, slabSize))
	}
	copy(*slab, items)
	carved := (*slab)[:n:n]
	*slab = (*slab)[n:]
	return carved
}

func (p *parser) newNode(op ast.Op, form ast.Form, span ast.Span, kids []*ast.Node) *ast.Node {
	if len(p.slabs.nodes) == 0 {
		p.slabs.nodes = make([]ast.Node, slabSize)
	}
	n := &p.slabs.nodes[0]
	p.slabs.nodes = p.slabs.nodes[1:]
	n.Op = op
	n.Form = form
	n.Span = span
	n.Owner = p.owner
	n.Kids = carve(&p.slabs.kids, kids)
	return n
}

// node makes an irregular form that runs from start to the current position. It is nil if any child is.
func (p *parser) node(op ast.Op, start int, kids ...*ast.Node) *ast.Node {
	for _, kid := range kids {
		if kid == nil {
			return nil
		}
	}
	return p.newNode(op, ast.Irregular, p.span(start), kids)
}

func (p *parser) implied(op ast.Op, span ast.Span, kids ...*ast.Node) *ast.Node {
	return p.newNode(op, ast.Implied, span, kids)
}

// gather makes an irregular form that starts at m, from the children that were pushed since.
func (p *parser) gather(op ast.Op, m mark) *ast.Node {
	n := p.newNode(op, ast.Irregular, p.span(m.pos), p.stack[m.height:])
	p.stack = p.stack[:m.height]
	return n
}

// push adds n to the stack, and reports whether there was one.
func (p *parser) push(n *ast.Node) bool {
	if n != nil {
		p.stack = append(p.stack, n)
	}
	return n != nil
}

func (p *parser) pop() *ast.Node {
	n := p.stack[len(p.stack)-1]
	p.stack = p.stack[:len(p.stack)-1]
	return n
}

func named(n *ast.Node, name string) *ast.Node {
	if n != nil {
		n.Name = name
	}
	return n
}

// valued gives a constant its aura and value.
func valued(n *ast.Node, aura string, value noun.Noun) *ast.Node {
	n.Name, n.Value = aura, value
	return n
}

func numbered(n *ast.Node, num int32) *ast.Node {
	if n != nil {
		n.Num = num
	}
	return n
}

// imply marks n as having no text of its own.
func imply(n *ast.Node) *ast.Node {
	if n != nil {
		n.Form = ast.Implied
	}
	return n
}

// mold makes an expression of a spec that was written in an expression's place.
func (p *parser) mold(spec *ast.Node) *ast.Node {
	if spec == nil {
		return nil
	}
	return p.implied(ast.KetCol, spec.Span, spec)
}
