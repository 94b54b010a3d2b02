package parser

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// at returns the byte at pos, and 0 past the end.
func (p *parser) at(pos int) byte {
	if uint(pos) < uint(len(p.src)) {
		return p.src[pos]
	}
	return 0
}

func (p *parser) peek() byte { return p.at(p.pos) }

func (p *parser) has(pos int, text string) bool { return strings.HasPrefix(p.src[pos:], text) }

func (p *parser) eat(c byte) bool {
	if p.peek() != c {
		return p.closesAtEnd && p.pos == len(p.src) && (c == ')' || c == ']')
	}
	p.pos++
	return true
}

func (p *parser) eatString(text string) bool {
	if !p.has(p.pos, text) {
		return false
	}
	p.pos += len(text)
	return true
}

// repeats reads as many c as there are.
func (p *parser) repeats(c byte) (count int) {
	for p.eat(c) {
		count++
	}
	return count
}

// back returns to an earlier position, and remembers how far the abandoned reading got.
func (p *parser) back(pos int) {
	p.far = max(p.far, p.pos)
	p.pos = pos
}

// mark is a position and the height of the stack there.
type mark struct{ pos, height int }

func (p *parser) mark() mark { return mark{p.pos, len(p.stack)} }

func (p *parser) reset(m mark) {
	p.back(m.pos)
	p.stack = p.stack[:m.height]
}

// attempt calls read, and undoes it if it fails.
func (p *parser) attempt(read func() bool) bool {
	m := p.mark()
	if read() {
		return true
	}
	p.reset(m)
	return false
}

// several reads one or more items with separators between them.
func (p *parser) several(separator, item func(*parser) bool) bool {
	if !item(p) {
		return false
	}
	for {
		if m := p.mark(); !separator(p) || !item(p) {
			p.reset(m)
			return true
		}
	}
}

// ace reads one space.
func (p *parser) ace() bool {
	return p.eat(' ') || p.eat('\t') || p.forgiving && p.eatNoBreakSpace()
}

func (p *parser) commaAce() bool { return p.eat(',') && p.ace() }

// gap reads whitespace and comments, unless that would be one space alone.
func (p *parser) gap() bool {
	start := p.pos
	p.whitespace()
	if run := p.src[start:p.pos]; run == "" || run == " " || run == noBreakSpace {
		p.back(start)
		return false
	}
	return true
}

// whitespace reads any spaces, newlines and comments. It passes over control characters too, which are wrong
// wherever they stand and are reported for the file as a whole.
func (p *parser) whitespace() {
	src := p.src
	for {
		i := p.pos
		for i < len(src) && (src[i] <= ' ' || src[i] == deleteByte) {
			i++
		}
		p.pos = i
		if i+1 < len(src) && src[i] == ':' && src[i+1] == ':' {
			p.pos = p.lineEnd(i)
			if span := p.span(i); len(p.comments) == 0 || p.comments[len(p.comments)-1].Start < span.Start {
				p.comments = append(p.comments, span)
			}
		} else if !p.forgiving || !p.eatNoBreakSpace() {
			return
		}
	}
}

// separator reads what stands between the children of a rune (+muck).
func (p *parser) separator(tall bool) bool {
	if tall {
		return p.gap()
	}
	return p.ace()
}

func (p *parser) lineEnd(pos int) int {
	if p.line.start <= pos && pos <= p.line.end {
		return min(p.line.end, len(p.src))
	}
	return endOfLine(p.src, pos)
}

func endOfLine(text string, pos int) int {
	if n := strings.IndexByte(text[pos:], '\n'); n >= 0 {
		return pos + n
	}
	return len(text)
}

// line is the last line that was measured, kept so that a long one is not measured over and over.
type line struct{ start, text, end int }

func (p *parser) lineAt(pos int) line {
	if l := &p.line; pos < l.start || pos > l.end {
		l.start, l.end = strings.LastIndexByte(p.src[:pos], '\n')+1, endOfLine(p.text, pos)
		for l.text = l.start; l.text < l.end && p.blankWidth(l.text) > 0; {
			l.text += p.blankWidth(l.text)
		}
	}
	return p.line
}

// column counts bytes from 0.
func (p *parser) column(pos int) int { return pos - p.lineAt(pos).start }

// name reads a lower-case name (+sym).
func (p *parser) name() (string, bool) {
	if !isLower(p.peek()) {
		return "", false
	}
	start := p.pos
	for p.pos++; literal.IsNameByte(p.peek()); {
		p.pos++
	}
	return p.intern(p.src[start:p.pos]), true
}

// nameOrBuc reads a name, or the $ that stands for the empty one.
func (p *parser) nameOrBuc() (string, bool) {
	if p.eat('$') {
		return "", true
	}
	return p.name()
}

// aura reads the letters after an @ (+mota).
func (p *parser) aura() string {
	start := p.pos
	for isLower(p.peek()) {
		p.pos++
	}
	for isUpper(p.peek()) {
		p.pos++
	}
	return p.intern(p.src[start:p.pos])
}

// intern returns a copy of text.
func (p *parser) intern(text string) string {
	var hash uint32
	for i := range len(text) {
		hash = hash*31 + uint32(text[i])
	}
	slot := &p.names[hash&uint32(len(p.names)-1)]
	if *slot != text {
		*slot = strings.Clone(text)
	}
	return *slot
}

// scan reads a literal, and stays where it is if there is none.
func (p *parser) scan(read func(*literal.Scanner) (literal.Coin, bool)) (literal.Coin, bool) {
	s := &p.literals
	s.Text = p.src
	s.Pos = p.pos
	s.Far = 0
	s.TooLong = false
	coin, ok := read(s)
	if s.TooLong {
		p.exceed(tooManyDigits)
	}
	p.pos, p.far = s.Pos, max(p.far, s.Far)
	return coin, ok
}

// span runs from start to the current position.
func (p *parser) span(start int) ast.Span { return p.between(start, p.pos) }

func (p *parser) between(start, end int) ast.Span {
	return ast.Span{Start: int32(start - p.base), End: int32(end - p.base)}
}

// startOf returns a node's position in the file.
func (p *parser) startOf(n *ast.Node) int { return p.base + int(n.Span.Start) }

func isLower(c byte) bool  { return 'a' <= c && c <= 'z' }
func isUpper(c byte) bool  { return 'A' <= c && c <= 'Z' }
func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return isLower(c) || isUpper(c) }

func oneOf(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }
