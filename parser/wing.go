package parser

import (
	"math/big"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func (p *parser) pushWing() bool { return p.push(p.wing()) }

// wing reads limbs joined by dots (+rope).
func (p *parser) wing() *ast.Node {
	start := p.pos
	limbs := make([]ast.Limb, 0, 4)
	for end := start; ; {
		limb, ok := p.limb()
		if !ok && len(limbs) == 0 {
			return nil
		}
		if !ok {
			p.back(end)
			break
		}
		limbs, end = append(limbs, limb), p.pos
		if !p.eat('.') {
			break
		}
	}
	n := p.node(ast.Wing, start)
	n.Wing = carve(&p.slabs.limbs, limbs)
	return n
}

// wings reads wings joined by colons.
func (p *parser) wings(op ast.Op) *ast.Node {
	m := p.mark()
	if !p.several(func(p *parser) bool { return p.eat(':') }, (*parser).pushWing) {
		return nil
	}
	return p.gather(op, m)
}

func (p *parser) limb() (limb ast.Limb, ok bool) {
	start := p.pos
	switch c := p.peek(); c {
	case ',':
		p.pos++
		limb.Kind, ok = ast.Unface, true
	case '.', '+', '-', '&', '|':
		limb.Kind = ast.ByAxis
		limb.Axis, ok = p.axis(c)
	default:
		limb.Skip = int32(p.repeats('^'))
		limb.Name, ok = p.nameOrBuc()
	}
	limb.Span = p.span(start)
	return limb, ok
}

// axis reads a limb that starts with the glyph c and names no name.
func (p *parser) axis(c byte) (noun.Noun, bool) {
	if p.eat('.') {
		return noun.Uint(1), true
	}
	if c == '-' || c == '+' && !isDigit(p.at(p.pos+1)) {
		return p.lark()
	}
	p.pos++
	coin, ok := p.scan((*literal.Scanner).Undotted)
	if !ok || c == '+' {
		return coin.Value, ok
	}
	index, small := coin.Value.Uint64()
	if !small || index > maxAxisSteps {
		return noun.Noun{}, p.exceed(tooFarAxis)
	}
	// The nth tail is n+1 ones in binary, and the nth item is the head of the tail before it.
	axis, below := new(big.Int).Lsh(big.NewInt(2), uint(index)), int64(1)
	if c == '&' {
		below = 2
	}
	return noun.OwnBig(axis.Sub(axis, big.NewInt(below))), true
}

// lark reads an axis in which - and + take turns with < and > (+ven).
func (p *parser) lark() (noun.Noun, bool) {
	axis := noun.Uint(1)
	for step := 0; step <= maxAxisSteps; step++ {
		switch {
		case p.eat("-<"[step%2]):
			axis = noun.Peg(axis, noun.Uint(2))
		case p.eat("+>"[step%2]):
			axis = noun.Peg(axis, noun.Uint(3))
		default:
			return axis, true
		}
	}
	return noun.Noun{}, p.exceed(tooFarAxis)
}

// soleName returns the name that is the whole of a wing.
func soleName(wing ast.Limbs) (string, bool) {
	return wing[0].Name, len(wing) == 1 && wing[0].Kind == ast.ByName && wing[0].Skip == 0
}

// wingOf returns an expression as a bare wing, if that is all it is (+reek).
func (p *parser) wingOf(n *ast.Node) *ast.Node {
	switch {
	case n.Op == ast.Wing && n.Traced:
		bare := p.newNode(ast.Wing, n.Form, n.Span, nil)
		bare.Wing = n.Wing
		return bare
	case n.Op == ast.Wing:
		return n
	case n.Op == ast.CenTis && len(n.Kids) == 1, n.Op == ast.ZapCol, n.Op == ast.ZapDot:
		return p.wingOf(n.Kids[0])
	}
	return nil
}
