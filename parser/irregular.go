package parser

import (
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// irregular reads an expression that starts with no rune, without any suffix (+scat).
func (p *parser) irregular() *ast.Node {
	m := p.mark()
	start, c := p.pos, p.peek()
	switch {
	case isLower(c):
		return p.nameForm()
	case isDigit(c):
		return p.number()
	}
	switch c {
	case '(':
		return p.enclosed(ast.CenCol, m, '(', ')')
	case '[':
		return p.brackets()
	case '<':
		return p.enclosed(ast.Tell, m, '<', '>')
	case '>':
		return p.enclosed(ast.Yell, m, '>', '<')
	case '%':
		return p.constant()
	case '~':
		return p.tildeForm()
	case '&', '|':
		return p.flagForm()
	case '+', '-':
		return p.signForm()
	case '`':
		return p.tickForm()
	case '"':
		return p.tape()
	case '/':
		return p.path()
	case '#':
		return p.typedPath()
	case '@':
		return p.atomBase(ast.Base)
	case '$':
		if n := p.leaf(ast.Leaf); n != nil {
			return n
		}
		p.reset(m)
		return p.nameForm()
	case '.':
		if coin, ok := p.scan((*literal.Scanner).Dotted); ok {
			return p.coinNode(ast.Sand, coin, p.span(start))
		}
		return p.axisForm()
	case '^':
		if n := p.wing(); n != nil {
			return n
		}
		return p.bare(m, ast.Base, ast.BaseCell)
	case ',', '!', '_', '*', ':', '=', '?':
		p.pos++
		return p.prefixed(m, c)
	}
	if value, ok := p.cord(); ok {
		return valued(p.node(ast.Sand, start), "t", value)
	}
	p.reset(m)
	if p.forgiving && p.has(start, curlyOpenDouble) {
		return p.tape()
	}
	return nil
}

// prefixed reads the rest of a form that starts with the glyph c, at m.
func (p *parser) prefixed(m mark, c byte) *ast.Node {
	start := m.pos
	switch c {
	case '_':
		return p.mold(p.node(ast.BucCab, start, p.wide()))
	case ',':
		if n := p.node(ast.KetCol, start, p.wideSpec()); n != nil {
			return n
		}
		p.reset(m)
		return p.wing()
	case '!':
		if n := p.node(ast.WutZap, start, p.wide()); n != nil {
			return n
		}
		p.reset(m)
		if p.eatString("!!") {
			return p.node(ast.ZapZap, start)
		}
	case '*':
		if n := p.node(ast.KetTar, start, p.wideSpec()); n != nil {
			return n
		}
		return p.bare(m, ast.Base, ast.BaseNoun)
	case '?':
		if n := p.union(m); n != nil {
			return p.mold(n)
		}
		return p.bare(m, ast.Base, ast.BaseFlag)
	case ':':
		if p.eat('/') {
			return p.node(ast.MicFas, start, p.wide())
		}
		return p.enclosed(ast.MicCol, m, '(', ')')
	case '=':
		if p.attempt(func() bool { return p.eat('(') && p.pushWide() && p.ace() && p.pushWide() && p.eat(')') }) {
			return p.gather(ast.DotTis, m)
		}
		if spec, name := p.autonamedSpec(start); spec != nil {
			face := named(p.implied(ast.SkinTerm, p.span(start)), name)
			return p.node(ast.KetTis, start, face, p.implied(ast.KetTar, spec.Span, spec))
		}
	}
	return nil
}

// bare makes a base type of the one glyph at m.
func (p *parser) bare(m mark, op ast.Op, base int32) *ast.Node {
	p.reset(m)
	p.pos++
	return numbered(p.node(op, m.pos), base)
}

func (p *parser) atomBase(op ast.Op) *ast.Node {
	start := p.pos
	p.pos++
	aura := p.aura()
	return named(numbered(p.node(op, start), ast.BaseAtom), aura)
}

// enclosed reads wide expressions between two brackets, as the last children of a form that starts at m.
func (p *parser) enclosed(op ast.Op, m mark, open, shut byte) *ast.Node {
	if p.eat(open) && p.several((*parser).ace, (*parser).pushWide) && p.eat(shut) {
		return p.gather(op, m)
	}
	return nil
}

// brackets reads [a b] and ~[a b], either with a ~ after it (+rupl). A space inside the first bracket starts
// tall children.
func (p *parser) brackets() *ast.Node {
	m, op := p.mark(), ast.ColTar
	if p.eat('~') {
		op = ast.ColSig
	}
	p.pos++
	var ok bool
	if p.ace() {
		if p.dialect.leadingGap {
			p.gap()
		}
		ok = p.several((*parser).gap, (*parser).pushTall) && p.gap()
	} else {
		ok = p.several((*parser).ace, (*parser).pushWide)
	}
	if !ok || !p.eat(']') {
		return nil
	}
	n := p.gather(op, m)
	if p.eat('~') {
		return p.node(ast.ColSig, m.pos, n)
	}
	return n
}

// tagged reads the +b or /b that makes a cell of the constant before it (+wede).
func (p *parser) tagged() *ast.Node {
	if c := p.peek(); c != '+' && c != '/' {
		return nil
	}
	m := p.mark()
	p.pos++
	n := p.wide()
	if n == nil {
		p.reset(m)
	}
	return n
}

// nameForm reads a wing, or a name that tags a value (+rump).
func (p *parser) nameForm() *ast.Node {
	start := p.pos
	n := p.wing()
	if n == nil {
		return nil
	}
	value := p.tagged()
	if value == nil {
		return n
	}
	name, ok := soleName(n.Wing)
	if !ok {
		p.refuse(start, "only a plain name can tag a value with `+` or `/`")
		return nil
	}
	n.Op, n.Wing = ast.Rock, nil
	return p.node(ast.Cell, start, valued(n, "tas", noun.Cord(name)), value)
}

// axisForm reads a wing that starts with no name, which the real parser makes a %= with no edits.
func (p *parser) axisForm() *ast.Node {
	start := p.pos
	return p.node(ast.CenTis, start, p.wing())
}

func (p *parser) number() *ast.Node {
	start := p.pos
	coin, ok := p.scan((*literal.Scanner).Unsigned)
	if !ok {
		return nil
	}
	return p.sandOrTag(start, coin.Aura, coin.Value)
}

// sandOrTag makes the atom that was just read a literal, or the constant head of a cell if it tags a value.
func (p *parser) sandOrTag(start int, aura string, atom noun.Noun) *ast.Node {
	n := valued(p.node(ast.Sand, start), aura, atom)
	if value := p.tagged(); value != nil {
		n.Op = ast.Rock
		return p.node(ast.Cell, start, n, value)
	}
	return n
}

// flagForm reads what starts with & or |.
func (p *parser) flagForm() *ast.Node {
	m, yes := p.mark(), p.peek() == '&'
	if isDigit(p.at(p.pos + 1)) {
		return p.axisForm()
	}
	p.pos++
	op := ast.WutBar
	if yes {
		op = ast.WutPam
	}
	if n := p.enclosed(op, m, '(', ')'); n != nil {
		return n
	}
	p.reset(mark{m.pos + 1, m.height})
	return p.sandOrTag(m.pos, "f", noun.Bool(yes))
}

// signForm reads what starts with + or -.
func (p *parser) signForm() *ast.Node {
	m, sign := p.mark(), p.peek()
	if coin, ok := p.scan((*literal.Scanner).Signed); ok {
		return valued(p.node(ast.Sand, m.pos), coin.Aura, coin.Value)
	}
	if p.eatString("+(") && p.pushWide() && p.eat(')') {
		return p.gather(ast.DotLus, m)
	}
	p.reset(m)
	if p.at(p.pos+1) == '"' {
		if n := p.sailTape(sign); n != nil {
			return n
		}
		p.reset(m)
	}
	return p.axisForm()
}

// tildeForm reads what starts with ~.
func (p *parser) tildeForm() *ast.Node {
	m := p.mark()
	switch next := p.at(p.pos + 1); {
	case next == '[':
		if n := p.brackets(); n != nil {
			return n
		}
	case next == '(':
		p.pos += 2
		if p.pushWing() && p.ace() && p.pushWide() && p.ace() && p.items("h", false) && p.eat(')') {
			return p.gather(ast.CenSig, m)
		}
	case literal.IsKnotByte(next):
		if coin, ok := p.scan((*literal.Scanner).Tilde); ok {
			return p.coinNode(ast.Sand, coin, p.span(m.pos))
		}
	}
	null := p.bare(m, ast.Bust, ast.BaseNull)
	if value := p.tagged(); value != nil {
		return p.node(ast.Cell, m.pos, null, value)
	}
	return null
}

// tickForm reads a cast between backticks, or else a unit.
func (p *parser) tickForm() *ast.Node {
	m := p.mark()
	p.pos++
	inside := p.mark()
	if p.eat('@') {
		aura := p.aura()
		example := p.span(inside.pos)
		if p.eat('`') && p.pushWide() {
			// Passing through @ is what lets any aura become any other.
			plain := p.implied(ast.KetLus, p.span(m.pos), p.implied(ast.Sand, example), p.pop())
			return p.node(ast.KetLus, m.pos, named(p.implied(ast.Sand, example), aura), plain)
		}
	} else if p.eatString("*`") && p.pushWide() {
		spec := p.newNode(ast.SpecBase, ast.Irregular, p.between(inside.pos, inside.pos+1), nil)
		return p.node(ast.KetHep, m.pos, numbered(spec, ast.BaseNoun), p.pop())
	}
	p.reset(inside)
	if p.pushWideSpec() && p.eat('`') && p.pushWide() {
		return p.gather(ast.KetHep, m)
	}
	p.reset(inside)
	if p.eat('+') && p.pushWide() && p.eat('`') && p.pushWide() {
		return p.gather(ast.KetLus, m)
	}
	p.reset(inside)
	null := named(p.implied(ast.Rock, p.span(m.pos)), "n")
	return p.node(ast.Cell, m.pos, null, p.wide())
}

// constant reads what starts with %: a constant, or a path relative to the file's own.
func (p *parser) constant() *ast.Node {
	m := p.mark()
	if next := p.at(p.pos + 1); next == '/' || next == '%' {
		if n := p.relativePath(true); n != nil {
			return n
		}
		p.reset(m)
	}
	if coin, ok := p.constantValue(); ok {
		return p.coinNode(ast.Rock, coin, p.span(m.pos))
	}
	p.reset(m)
	return p.relativePath(false)
}

// constantValue reads a % or a $ and the constant after it.
func (p *parser) constantValue() (literal.Coin, bool) {
	percent := p.peek() == '%'
	p.pos++
	switch c := p.peek(); {
	case p.eat('$'):
		return literal.Coin{Aura: "tas"}, true
	case percent && (p.eat('&') || p.eat('|')):
		return literal.Coin{Aura: "f", Value: noun.Bool(c == '&')}, true
	case c == '\'':
		value, ok := p.cord()
		return literal.Coin{Aura: "t", Value: value}, ok
	}
	return p.scan((*literal.Scanner).Coin)
}

// leaf reads the mold of one atom.
func (p *parser) leaf(op ast.Op) *ast.Node {
	start := p.pos
	coin, ok := p.constantValue()
	if !ok || coin.Kind != literal.Dime {
		return nil
	}
	return valued(p.node(op, start), coin.Aura, coin.Value)
}

// coinNode makes a Rock or a Sand of a literal (+jock).
func (p *parser) coinNode(op ast.Op, coin literal.Coin, span ast.Span) *ast.Node {
	var n *ast.Node
	switch {
	case coin.Kind == literal.Many:
		items := make([]*ast.Node, len(coin.Items))
		for i, item := range coin.Items {
			items[i] = imply(p.coinNode(op, item, span))
			if items[i] == nil {
				return nil
			}
		}
		n = p.implied(ast.ColTar, span, items...)
	case op == ast.Sand && coin.Value.IsCell():
		budget := maxDepth
		n = p.nounNode(coin.Value, span, &budget)
		if n == nil {
			p.exceed(tooManyCells)
			return nil
		}
	default:
		n = valued(p.implied(op, span), coin.Aura, coin.Value)
	}
	n.Form = ast.Irregular
	return n
}

// nounNode spells a noun out. A short blob can stand for an enormous one, so each cell draws on the budget.
func (p *parser) nounNode(value noun.Noun, span ast.Span, budget *int) *ast.Node {
	head, tail, isCell := value.Split()
	if !isCell {
		return valued(p.implied(ast.Sand, span), "", value)
	}
	*budget--
	if *budget < 0 {
		return nil
	}
	left, right := p.nounNode(head, span, budget), p.nounNode(tail, span, budget)
	if left == nil || right == nil {
		return nil
	}
	return p.implied(ast.Cell, span, left, right)
}
