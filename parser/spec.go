package parser

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

// irregularSpec reads a spec that starts with no rune (+scad).
func (p *parser) irregularSpec() *ast.Node {
	m := p.mark()
	start, c := p.pos, p.peek()
	if isLower(c) {
		if name, _ := p.name(); p.peek() == '=' {
			face := named(p.node(ast.SkinTerm, start), name)
			p.pos++
			if n := p.node(ast.BucTis, start, face, p.wideSpec()); n != nil {
				return n
			}
		}
		p.reset(m)
		return p.wings(ast.SpecLike)
	}
	switch c {
	case '$':
		return p.wings(ast.SpecLike)
	case '^':
		if n := p.wings(ast.SpecLike); n != nil {
			return n
		}
		return p.bare(m, ast.SpecBase, ast.BaseCell)
	case '*':
		return p.bare(m, ast.SpecBase, ast.BaseNoun)
	case '~':
		return p.bare(m, ast.SpecBase, ast.BaseNull)
	case '@':
		return p.atomBase(ast.SpecBase)
	case '%':
		return p.leaf(ast.SpecLeaf)
	case '#':
		return p.typedPathSpec()
	}
	switch {
	case p.eat('['):
		if p.items("s", false) && p.eat(']') {
			return p.gather(ast.BucCol, m)
		}
	case p.eat('('):
		if p.pushWide() && (p.eat(')') || p.ace() && p.items("s", false) && p.eat(')')) {
			return p.gather(ast.SpecMake, m)
		}
	case p.eat('='):
		return p.autonamedFace(m)
	case p.eat('?'):
		if n := p.union(m); n != nil {
			return n
		}
		return p.bare(m, ast.SpecBase, ast.BaseFlag)
	case p.eat('_'):
		return p.node(ast.BucCab, start, p.wide())
	case p.eat(','):
		return p.node(ast.BucMic, start, p.wide())
	case p.eat('/'):
		if name, ok := p.nameOrBuc(); ok {
			return named(p.node(ast.SpecLoop, start), name)
		}
	case p.eatString("!!"):
		return numbered(p.node(ast.SpecBase, start), ast.BaseVoid)
	}
	return nil
}

// union reads the (a b) of a ?(a b) that starts at m.
func (p *parser) union(m mark) *ast.Node {
	if p.eat('(') && p.items("s", false) && p.eat(')') {
		return p.gather(ast.BucWut, m)
	}
	return nil
}

// autonamedFace reads the rest of =spec, or of =prefix=spec, which starts at m.
func (p *parser) autonamedFace(m mark) *ast.Node {
	inside := p.mark()
	prefix, ok := p.name()
	ok = ok && p.eat('=')
	if ok {
		after := p.mark()
		ok = p.pushWideSpec()
		p.reset(after)
	}
	if ok {
		prefix += "-"
	} else {
		prefix = ""
		p.reset(inside)
	}
	spec, name := p.autonamedSpec(m.pos)
	if spec == nil {
		return nil
	}
	return p.node(ast.BucTis, m.pos, named(p.implied(ast.SkinTerm, p.span(m.pos)), prefix+name), spec)
}

// autonamedSpec reads a spec that has a name to lend to the = at start.
func (p *parser) autonamedSpec(start int) (*ast.Node, string) {
	spec := p.wideSpec()
	if spec == nil {
		return nil, ""
	}
	name, ok := autoname(spec)
	if !ok {
		p.refuse(start, "`=` takes a name from the type after it, but this type has none")
		return nil, ""
	}
	return spec, name
}

// autoname returns the name that =spec gives to its face.
func autoname(spec *ast.Node) (string, bool) {
	switch spec.Op {
	case ast.SpecBase:
		if spec.Num == ast.BaseAtom && spec.Name == "" {
			return "atom", true
		}
		return spec.Name, spec.Num == ast.BaseAtom
	case ast.SpecLeaf, ast.SpecLoop:
		return spec.Name, true
	case ast.SpecLike, ast.SpecMake, ast.BucCab, ast.BucMic:
		return nameOf(spec.Kids[0])
	case ast.BucBar, ast.BucCol, ast.BucCen, ast.BucHep, ast.BucPam, ast.BucWut:
		return autoname(spec.Kids[0])
	case ast.BucGal, ast.BucGar, ast.BucKet, ast.BucLus, ast.BucSig, ast.BucTis, ast.BucPat:
		return autoname(spec.Kids[1])
	}
	return "", false
}

// nameOf returns the name that an expression looks up last (+name:ap).
func nameOf(n *ast.Node) (string, bool) {
	switch n.Op {
	case ast.Wing:
		return n.Wing[0].Name, n.Wing[0].Kind == ast.ByName
	case ast.TisGal, ast.ZapCol, ast.ZapDot:
		return nameOf(n.Kids[0])
	case ast.TisGar:
		return nameOf(n.Kids[1])
	}
	return "", false
}
