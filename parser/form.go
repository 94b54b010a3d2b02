package parser

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

// formKind is one of the grammar's four entry points.
type formKind uint8

const (
	wideHoon formKind = iota
	tallHoon
	wideSpec
	tallSpec
)

type memoKey struct {
	pos, end int
	kind     formKind
	traced   bool
}

type memoEntry struct {
	node     *ast.Node
	pos, far int
}

func (p *parser) wide() *ast.Node     { return p.form(wideHoon) }
func (p *parser) tall() *ast.Node     { return p.form(tallHoon) }
func (p *parser) wideSpec() *ast.Node { return p.form(wideSpec) }

func (p *parser) pushWide() bool     { return p.push(p.wide()) }
func (p *parser) pushTall() bool     { return p.push(p.tall()) }
func (p *parser) pushWideSpec() bool { return p.push(p.wideSpec()) }

func (p *parser) hoon(tall bool) *ast.Node {
	if tall {
		return p.tall()
	}
	return p.wide()
}

func (p *parser) spec(tall bool) *ast.Node {
	if tall {
		return p.form(tallSpec)
	}
	return p.wideSpec()
}

// form reads an expression or a spec. The grammar backtracks, which would take exponential time if nothing were
// remembered, but it does so rarely. So a result is remembered only where the text is read for a second time.
func (p *parser) form(kind formKind) *ast.Node {
	if p.pos >= p.unread {
		p.unread = p.pos + 1
		return p.readForm(kind)
	}
	key := memoKey{p.pos, len(p.src), kind, p.traced}
	entry, ok := p.memo[key]
	if !ok {
		n := p.readForm(kind)
		entry = memoEntry{n, p.pos, p.far}
		if p.memo == nil {
			p.memo = map[memoKey]memoEntry{}
		}
		p.memo[key] = entry
	}
	p.pos, p.far = entry.pos, max(p.far, entry.far)
	return entry.node
}

func (p *parser) readForm(kind formKind) *ast.Node {
	if !p.descend(1) {
		return nil
	}
	var n *ast.Node
	if kind == wideHoon || kind == tallHoon {
		n = p.anyHoon(kind == tallHoon)
	} else {
		n = p.runeForm(specRunes, kind == tallSpec)
		if n == nil {
			n = p.irregularSpec()
		}
	}
	p.depth--
	if n != nil {
		n.Traced = p.traced
	}
	return n
}

func (p *parser) anyHoon(tall bool) *ast.Node {
	if n := p.runeForm(hoonRunes, tall); n != nil {
		return p.asHoon(n)
	}
	m := p.mark()
	if p.eat(';') {
		return p.sailExpression(m, tall)
	}
	if n := p.irregular(); n != nil {
		return p.suffix(m.pos, n)
	}
	if !tall || p.at(m.pos) != '[' {
		return nil
	}
	p.reset(m)
	if p.eat('[') && p.gap() && p.several((*parser).gap, (*parser).pushTall) && p.gap() && p.eat(']') {
		return p.gather(ast.ColTar, m)
	}
	return nil
}

// asHoon returns a rune as an expression.
func (p *parser) asHoon(n *ast.Node) *ast.Node {
	if n.Op.IsSpec() {
		return p.mold(n)
	}
	return n
}

// suffix reads the =b, :b, ^b or (b c) that may follow an irregular form (+long).
func (p *parser) suffix(start int, head *ast.Node) *ast.Node {
	c := p.peek()
	if c != '=' && c != ':' && c != '^' && c != '(' {
		return head
	}
	m := p.mark()
	p.pos++
	var n *ast.Node
	switch c {
	case '^':
		n = p.node(ast.Cell, start, head, p.wide())
	case ':':
		if head.Op != ast.Base || head.Num != ast.BaseFlag {
			n = p.node(ast.TisGal, start, head, p.wide())
		}
	case '=':
		if value := p.wide(); value != nil {
			n = p.node(ast.KetTis, start, p.skinOf(head), value)
			if n == nil {
				p.refuse(start, "what stands before `=` must be a name or a pattern of names")
			}
		}
	case '(':
		if target := p.wingOf(head); p.push(target) && p.items("wh", false) && p.eat(')') {
			n = p.gather(ast.CenTis, mark{start, m.height})
		}
	}
	if n == nil {
		p.reset(m)
		return head
	}
	return n
}
