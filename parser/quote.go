package parser

import (
	"strconv"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const (
	cordFence = `'''`
	tapeFence = `"""`
)

// inLine reports whether there is another byte on this line.
func (p *parser) inLine() bool { return p.pos < len(p.src) && p.src[p.pos] != '\n' }

// cord reads text in single quotes (+qut).
func (p *parser) cord() (noun.Noun, bool) {
	start := p.pos
	if p.has(start, cordFence) {
		return p.blockCord()
	}
	curly := p.forgiving && p.eatString(curlyOpenSingle)
	if !curly && !p.eat('\'') {
		return noun.Noun{}, false
	}
	text := make([]byte, 0, 64)
	for p.inLine() {
		if p.eat('\'') || curly && p.eatString(curlyCloseSingle) {
			p.noteCurly(curly, start, "'")
			return noun.FromBytes(text), true
		}
		if len(text) > 0 && p.peek() == '\\' && p.attempt(p.continuation) && (p.peek() == '\'' || !p.inLine()) {
			break
		}
		c, ok := p.character(`\'`, true)
		if !ok {
			break
		}
		text = append(text, c)
	}
	return noun.Noun{}, false
}

// continuation reads the \ and / that carry a cord over to another line.
func (p *parser) continuation() bool {
	p.pos++
	p.gap()
	return p.eat('/')
}

// character reads a byte, or a backslash and then one of escapes or two hexadecimal digits.
func (p *parser) character(escapes string, allowCapitals bool) (byte, bool) {
	c := p.peek()
	p.pos++
	if c != '\\' {
		return c, true
	}
	c = p.peek()
	if oneOf(c, escapes) {
		p.pos++
		return c, true
	}
	digits := p.src[p.pos:min(p.pos+2, len(p.src))]
	value, err := strconv.ParseUint(digits, 16, 8)
	if err != nil || len(digits) < 2 || !allowCapitals && strings.ToLower(digits) != digits {
		return 0, false
	}
	p.pos += 2
	return byte(value), true
}

// block is a string of several lines, each indented as far as the fence that opens it (+inde).
type block struct {
	fence  string
	indent int
}

func (p *parser) openBlock(fence string) block {
	b := block{fence, p.column(p.pos)}
	p.pos += len(fence)
	return b
}

// blockLine reads a newline and the next line's indentation, which an empty line may lack.
func (p *parser) blockLine(b block) bool {
	if !p.eat('\n') {
		return false
	}
	if p.peek() == '\n' {
		return true
	}
	for range b.indent {
		if !p.eat(' ') && !p.eat('\t') {
			return false
		}
	}
	return true
}

func (p *parser) blockCord() (noun.Noun, bool) {
	b := p.openBlock(cordFence)
	if start := p.pos; p.repeats(' ') > 0 && p.has(p.pos, "::") {
		p.pos = p.lineEnd(p.pos)
	} else {
		p.back(start)
	}
	var lines []string
	for p.blockLine(b) {
		if len(lines) > 0 && p.eatString(b.fence) {
			return noun.Cord(strings.Join(lines, "\n")), true
		}
		start := p.pos
		p.pos = p.lineEnd(start)
		lines = append(lines, p.src[start:p.pos])
	}
	return noun.Noun{}, false
}

// textRun collects the bytes between the expressions in a tape.
type textRun struct {
	start, end int
	bytes      []byte
}

// add appends c, which was written from start to end.
func (t *textRun) add(c byte, start, end int) {
	if len(t.bytes) == 0 {
		t.start = start
	}
	t.bytes, t.end = append(t.bytes, c), end
}

// flush returns the run as a Text, or nil if it is empty, and starts another.
func (p *parser) flush(t *textRun) *ast.Node {
	if len(t.bytes) == 0 {
		return nil
	}
	n := named(p.newNode(ast.Text, ast.Irregular, p.between(t.start, t.end), nil), string(t.bytes))
	t.bytes = t.bytes[:0]
	return n
}

// tape reads text in double quotes, with any further tapes that dots join to it.
func (p *parser) tape() *ast.Node {
	m := p.mark()
	if !p.joinedTapes(0) {
		return nil
	}
	return p.gather(ast.Knit, m)
}

// sailTape reads +"a", which is one Sail text node, or -"a{b}", which is a list of nodes.
func (p *parser) sailTape(sign byte) *ast.Node {
	m := p.mark()
	if !p.joinedTapes(sign) {
		return nil
	}
	if sign == '+' {
		return p.node(ast.MicFas, m.pos, imply(p.gather(ast.Knit, m)))
	}
	for pieces := p.gather(ast.List, m).Kids; len(pieces) > 0; {
		texts := 0
		for texts < len(pieces) && pieces[texts].Op == ast.Text {
			texts++
		}
		item := pieces[0]
		if texts > 0 {
			span := ast.Span{Start: item.Span.Start, End: pieces[texts-1].Span.End}
			item = p.implied(ast.MicFas, span, p.implied(ast.Knit, span, pieces[:texts]...))
		}
		p.push(item)
		pieces = pieces[max(1, texts):]
	}
	return p.gather(ast.ColSig, m)
}

// joinedTapes pushes the pieces of tapes joined by dots, each after the sign if that is not 0.
func (p *parser) joinedTapes(sign byte) bool {
	dot := func(p *parser) bool { return p.eat('.') && p.optional(p.gap) }
	return p.several(dot, func(p *parser) bool { return (sign == 0 || p.eat(sign)) && p.tapePieces() })
}

// tapePieces pushes the pieces of one tape (+soil).
func (p *parser) tapePieces() bool {
	start, run := p.pos, &textRun{}
	defer func() { p.push(p.flush(run)) }()
	if p.has(start, tapeFence) {
		return p.blockText(run, func() bool { return p.tapePiece(run, `\{`) })
	}
	curly := p.forgiving && p.eatString(curlyOpenDouble)
	if !curly && !p.eat('"') {
		return false
	}
	for !p.eat('"') && !(curly && p.eatString(curlyCloseDouble)) {
		if !p.inLine() || !p.tapePiece(run, `\{"`) {
			return false
		}
	}
	p.noteCurly(curly, start, `"`)
	return true
}

// blockText reads a block between triple quotes, calling piece for everything but its newlines.
func (p *parser) blockText(run *textRun, piece func() bool) bool {
	b := p.openBlock(tapeFence)
	for ok := p.blockLine(b); ok; {
		for p.inLine() {
			if !piece() {
				return false
			}
		}
		newline := p.pos
		ok = p.blockLine(b)
		if ok && p.eatString(b.fence) {
			return true
		}
		run.add('\n', newline, newline+1)
	}
	return false
}

func (p *parser) tapePiece(run *textRun, escapes string) bool {
	start := p.pos
	if p.peek() == '{' {
		p.push(p.flush(run))
		return p.push(p.interpolation())
	}
	c, ok := p.character(escapes, false)
	run.add(c, start, p.pos)
	return ok
}

// interpolation reads {a b} (+sump).
func (p *parser) interpolation() *ast.Node { return p.enclosed(ast.ColTar, p.mark(), '{', '}') }
