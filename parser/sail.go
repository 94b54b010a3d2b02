package parser

import (
	"bytes"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// sailExpression reads what follows the ; at m: one tag, or a list of nodes (+sail).
func (p *parser) sailExpression(m mark, tall bool) *ast.Node {
	read := p.wideSail
	if tall {
		read = p.tallSail
	}
	isTag, ok := read(m.pos)
	switch {
	case !ok:
		return nil
	case isTag:
		return p.gather(ast.Xray, m)
	}
	n := p.gather(ast.MicTis, m)
	if p.has(m.pos, ";=") {
		n.Form = ast.Tall
	}
	return n
}

// tallSail pushes the nodes that follow the ; at start, and reports whether they are one written tag.
func (p *parser) tallSail(start int) (isTag, ok bool) {
	if !p.descend(1) {
		return false, false
	}
	defer func() { p.depth-- }()
	m := p.mark()
	switch c := p.peek(); {
	case p.repeats(' ') > 0:
		p.sailLine(true)
		return false, true
	case isLetter(c):
		isTag = true
		ok = p.attempt(func() bool { return p.script(start) }) || p.tag(start, true, p.tallChildren)
	case c == '"':
		ok = p.sailQuote(true)
	case p.eat('='):
		ok = p.tallChildren()
	case p.eat('>'):
		isTag, ok = true, p.gap() && p.udon()
		if ok {
			p.push(p.wrap("div", mark{start, m.height}))
		}
	default:
		ok = p.splice(start, func() bool { return p.gap() && p.pushTall() })
	}
	if ok {
		return isTag, true
	}
	p.reset(m)
	return false, p.push(p.textElement(p.span(start), "\n"))
}

// wideSail is tallSail for the wide form.
func (p *parser) wideSail(start int) (isTag, ok bool) {
	if !p.descend(1) {
		return false, false
	}
	defer func() { p.depth-- }()
	switch p.peek() {
	case '"':
		return false, p.sailQuote(false)
	case '(':
		return false, p.parenthesizedSail()
	}
	return true, p.tag(start, false, func() bool {
		return p.eat(';') || p.optional(func() bool { return p.eat(':') && p.wideChildren() })
	})
}

// splice reads one of - + * % and then an expression.
func (p *parser) splice(start int, expression func() bool) bool {
	mode := strings.IndexByte("-+*%", p.peek())
	if mode < 0 {
		return false
	}
	p.pos++
	return expression() && p.push(numbered(p.node(ast.Splice, start, p.pop()), ast.SpliceTape+int32(mode)))
}

func (p *parser) parenthesizedSail() bool {
	return p.eat('(') && (p.eat(')') || p.several((*parser).ace, (*parser).innerSail) && p.eat(')'))
}

// innerSail reads one of the nodes that spaces separate in wide form.
func (p *parser) innerSail() bool {
	if oneOf(p.peek(), "-+*%") {
		return p.splice(p.pos, p.pushWide)
	}
	_, ok := p.wideSail(p.pos)
	return ok
}

// wideChildren reads what follows a tag's colon (+wrapped-elems).
func (p *parser) wideChildren() bool {
	start := p.pos
	if p.peek() != '\'' {
		_, ok := p.wideSail(start)
		return ok
	}
	text, ok := p.cord()
	return ok && p.push(p.textElement(p.span(start), text.Text()))
}

// tallChildren reads what follows a tall tag's attributes (+tall-tail).
func (p *parser) tallChildren() bool {
	switch {
	case p.eat(';'):
		return true
	case p.eatString(": "):
		p.sailLine(false)
		return true
	case p.eat(':'):
		return p.wideChildren()
	}
	return p.gap() && p.several((*parser).gap, func(p *parser) bool {
		if !p.eat(';') {
			return p.udon()
		}
		_, ok := p.tallSail(p.pos - 1)
		return ok
	}) && p.gap() && p.eatString("==")
}

// tag pushes an element, given how to read its children.
func (p *parser) tag(start int, tall bool, children func() bool) bool {
	name, ok := p.sailName()
	if !ok {
		return false
	}
	m := p.mark()
	p.shorthandAttributes()
	p.wideAttributes()
	for tall && p.attempt(func() bool { return p.gap() && p.eat('=') && p.attribute((*parser).gap) }) {
	}
	return p.finishTag(start, name, m, children)
}

// finishTag reads the children of a tag whose attributes were pushed since m.
func (p *parser) finishTag(start int, name noun.Noun, m mark, children func() bool) bool {
	attributes := imply(p.gather(ast.List, m))
	m = p.mark()
	if !children() {
		return false
	}
	return p.push(valued(p.node(ast.Element, start, attributes, imply(p.gather(ast.List, m))), "", name))
}

// script reads a script or style tag, whose lines are taken as they stand.
func (p *parser) script(start int) bool {
	nameStart := p.pos
	if !p.eatString("script") && !p.eatString("style") {
		return false
	}
	name, m := noun.Cord(p.src[nameStart:p.pos]), p.mark()
	p.wideAttributes()
	line := func(p *parser) bool {
		start, text := p.pos, "\n"
		if !p.eat(';') {
			return false
		}
		if p.eat(' ') {
			p.pos = p.lineEnd(p.pos)
			text = strings.Clone(p.src[start+2 : p.pos])
		}
		return p.push(p.textElement(p.span(start), text))
	}
	return p.finishTag(start, name, m, func() bool {
		return p.gap() && p.several((*parser).gap, line) && p.gap() && p.eatString("==")
	})
}

// sailName reads the name of a tag or an attribute, in which _ ends a namespace (+a-mane).
func (p *parser) sailName() (noun.Noun, bool) {
	part := func() noun.Noun {
		start := p.pos
		for isUpper(p.peek()) || literal.IsNameByte(p.peek()) {
			p.pos++
		}
		return noun.Cord(p.src[start:p.pos])
	}
	if !isLetter(p.peek()) {
		return noun.Noun{}, false
	}
	name := part()
	if isLetter(p.at(p.pos+1)) && p.eat('_') {
		name = noun.Cons(name, part())
	}
	return name, true
}

// shorthandAttributes reads #id, .class, and /"href" or @"src".
func (p *parser) shorthandAttributes() {
	for _, shorthand := range [...]struct {
		glyph     byte
		attribute string
		most      int
	}{{'#', "id", 1}, {'.', "class", len(p.src)}} {
		start := p.pos
		var names []string
		for len(names) < shorthand.most && isLower(p.at(p.pos+1)) && p.eat(shorthand.glyph) {
			name, _ := p.name()
			names = append(names, name)
		}
		if names != nil {
			p.push(p.fixedAttribute(p.span(start), shorthand.attribute, strings.Join(names, " ")))
		}
	}
	m, name := p.mark(), "href"
	if p.peek() == '@' {
		name = "src"
	}
	if p.attempt(func() bool { return (p.eat('/') || p.eat('@')) && p.tapePieces() }) {
		p.push(valued(p.gather(ast.Attribute, m), "", noun.Cord(name)))
	}
}

func (p *parser) wideAttributes() {
	one := func(p *parser) bool { return p.attribute((*parser).ace) }
	p.attempt(func() bool {
		return p.eat('(') && (p.eat(')') || p.several((*parser).commaAce, one) && p.eat(')'))
	})
}

func (p *parser) attribute(separator func(*parser) bool) bool {
	start := p.pos
	name, ok := p.sailName()
	if !ok || !separator(p) || !p.pushWide() {
		return false
	}
	// The real parser takes a tape apart only when no trace wraps it.
	pieces := []*ast.Node{p.pop()}
	if value := pieces[0]; value.Op == ast.Knit && !value.Traced {
		pieces = value.Kids
	}
	return p.push(valued(p.node(ast.Attribute, start, pieces...), "", name))
}

// sailLine reads text to the end of the line.
func (p *parser) sailLine(withNewline bool) {
	var run textRun
	for p.inLine() && p.attempt(func() bool { return p.sailPiece(&run) }) {
	}
	p.endText(&run, withNewline)
}

// sailQuote reads text in double quotes. In tall form a quote is text too, so only a block can be closed.
func (p *parser) sailQuote(tall bool) bool {
	var run textRun
	var ok bool
	if p.has(p.pos, tapeFence) {
		ok = p.blockText(&run, func() bool { return (tall || p.peek() != '"') && p.sailPiece(&run) })
	} else {
		p.pos++
		for p.inLine() && (tall || p.peek() != '"') {
			if !p.sailPiece(&run) {
				return false
			}
		}
		ok = p.eat('"')
	}
	p.endText(&run, tall)
	return ok
}

// sailPiece reads a byte of text or an embedded node.
func (p *parser) sailPiece(run *textRun) bool {
	start := p.pos
	if p.embedded() {
		n := p.pop()
		p.endText(run, false)
		return p.push(n)
	}
	if p.peek() == '{' {
		return false
	}
	c, ok := p.character(`-+*%;{\"`, false)
	if ok {
		run.add(c, start, p.pos)
	}
	return ok
}

// embedded reads ;{tag children}, {tape} or a splice such as +{node}, or stays where it is (+inline-embed).
func (p *parser) embedded() bool {
	start := p.pos
	if p.peek() != '{' && p.at(start+1) != '{' {
		return false
	}
	// Text is read again byte by byte when this fails, so nested failures would otherwise take exponential time.
	if p.notEmbedded[[2]int{start, len(p.src)}] || !p.descend(1) {
		return false
	}
	defer func() { p.depth-- }()
	ok := p.attempt(func() bool {
		if p.peek() == '{' {
			n := p.interpolation()
			return p.push(numbered(p.node(ast.Splice, start, n), ast.SpliceTape))
		}
		if !p.eatString(";{") {
			return p.splice(start, func() bool { return p.push(p.interpolation()) })
		}
		return p.tag(start, false, func() bool {
			for p.attempt(func() bool { return p.ace() && p.innerSail() }) {
			}
			return p.eat('}')
		})
	})
	if !ok {
		if p.notEmbedded == nil {
			p.notEmbedded = map[[2]int]bool{}
		}
		p.notEmbedded[[2]int{start, len(p.src)}] = true
	}
	return ok
}

// endText pushes the run as a text node. A line in tall form ends in a newline, in place of any spaces.
func (p *parser) endText(run *textRun, withNewline bool) {
	if withNewline {
		run.bytes = bytes.TrimRight(run.bytes, " ")
		run.add('\n', p.pos, p.pos)
	}
	if len(run.bytes) > 0 {
		p.push(p.textElement(p.between(run.start, run.end), string(run.bytes)))
		run.bytes = run.bytes[:0]
	}
}

// textElement makes Sail's text node: a nameless tag, with the text as a nameless attribute.
func (p *parser) textElement(span ast.Span, text string) *ast.Node {
	return p.element(span, "", []*ast.Node{p.fixedAttribute(span, "", text)}, nil)
}

func (p *parser) fixedAttribute(span ast.Span, name, text string) *ast.Node {
	var pieces []*ast.Node
	if text != "" {
		pieces = append(pieces, named(p.implied(ast.Text, span), text))
	}
	return valued(p.implied(ast.Attribute, span, pieces...), "", noun.Cord(name))
}

// element makes a tag that is not written as one.
func (p *parser) element(span ast.Span, name string, attributes, children []*ast.Node) *ast.Node {
	n := p.implied(ast.Element, span, p.implied(ast.List, span, attributes...), p.implied(ast.List, span, children...))
	return valued(n, "", noun.Cord(name))
}

// wrap makes an element of the nodes that were pushed since m.
func (p *parser) wrap(name string, m mark, attributes ...*ast.Node) *ast.Node {
	n := p.element(p.span(m.pos), name, attributes, p.stack[m.height:])
	p.stack = p.stack[:m.height]
	return n
}
