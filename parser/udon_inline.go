package parser

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// inlineBudget is how many times over a paragraph may be searched for closing marks.
const inlineBudget = 200

// inlineReader reads the text of a markdown paragraph or heading.
type inlineReader struct {
	*parser
	// budget is how many more bytes may be searched.
	budget int
	// run is the plain text since the last node.
	run textRun
}

// read pushes the nodes of the text up to end.
func (r *inlineReader) read(end int) {
	outer := r.run
	r.run = textRun{}
	r.words(end)
	r.endText(&r.run, false)
	r.run = outer
}

// words reads up to end, and leaves the last plain text in the run.
func (r *inlineReader) words(end int) {
	src := r.src
	r.src = src[:end]
	if r.descend(1) {
		for r.pos < end && r.limit == nil {
			r.word()
		}
		r.depth--
	}
	r.src, r.pos = src, end
}

func (r *inlineReader) add(text string, start int) {
	for i := range len(text) {
		r.run.add(text[i], start, r.pos)
	}
}

// emit pushes n after the plain text that precedes it.
func (r *inlineReader) emit(n *ast.Node) bool {
	r.endText(&r.run, false)
	return r.push(n)
}

func (r *inlineReader) blanks(end int) bool {
	start := r.pos
	for r.pos < end && (r.peek() == ' ' || r.peek() == '\n') {
		r.pos++
	}
	return r.pos > start
}

// word reads one piece of markup or else one piece of plain text, so it always moves on.
func (r *inlineReader) word() {
	start := r.pos
	if isLetter(r.peek()) {
		for isUpper(r.peek()) || literal.IsNameByte(r.peek()) {
			r.pos++
		}
		r.add(r.src[start:r.pos], start)
		return
	}
	if r.markup() {
		return
	}
	r.back(start)
	blank := r.blanks(len(r.src))
	if blank {
		r.add(" ", start)
	}
	if (blank || r.at(start-1) == '\n') && r.hoonWord() || blank {
		return
	}
	if r.embedded() {
		r.emit(r.pop())
		return
	}
	r.pos++
	r.add(r.src[start:r.pos], start)
}

// markup reads an escape, emphasis, a quotation, code, a link or an image. If it fails it has pushed nothing.
func (r *inlineReader) markup() bool {
	start, c := r.pos, r.peek()
	r.pos++
	switch c {
	case '\\':
		if spaces := r.repeats(' '); r.eat('\n') {
			return r.emit(r.element(r.span(start), "br", nil, nil))
		} else if spaces > 0 || !r.inLine() {
			return false
		}
		r.pos++
		r.add(r.src[start+1:r.pos], start)
		return true
	case '*', '_':
		end, ok := r.closer(c)
		return ok && r.styled(map[byte]string{'*': "b", '_': "i"}[c], start, end, end+1)
	case '"':
		end, ok := r.closer(c)
		if ok {
			r.add(curlyOpenDouble, start)
			r.words(end)
			r.pos++
			r.add(curlyCloseDouble, end)
		}
		return ok
	case '`':
		end, ok := r.closer(c)
		if !ok || strings.Contains(r.src[r.pos:end], "\n") {
			return false
		}
		r.pos = end + 1
		return r.code(start, strings.ReplaceAll(r.src[start+1:end], "\\`", "`"))
	case '+':
		if !oneOf(r.peek(), "+$*") || !isLower(r.at(r.pos+1)) {
			return false
		}
		for r.pos++; literal.IsNameByte(r.peek()) || r.peek() == ':'; {
			r.pos++
		}
		return r.code(start, r.src[start:r.pos])
	case '[':
		end, target, ok := r.linkTarget()
		after := r.pos
		return ok && r.styled("a", start, end, after, r.fixedAttribute(r.span(end), "href", target))
	case '!':
		if !r.eat('[') {
			return false
		}
		end, target, ok := r.linkTarget()
		if !ok {
			return false
		}
		attributes := []*ast.Node{r.fixedAttribute(r.span(end), "src", target)}
		if alt := r.src[start+2 : end]; alt != "" {
			attributes = append(attributes, r.fixedAttribute(r.between(start+2, end), "alt", strings.Clone(alt)))
		}
		return r.emit(r.element(r.span(start), "img", attributes, nil))
	}
	return false
}

// closer finds the next c that no backslash escapes.
func (r *inlineReader) closer(c byte) (int, bool) {
	for i := r.pos; i < len(r.src); i++ {
		r.budget--
		if r.budget < 0 {
			return 0, r.exceed(tooMuchMarkup)
		}
		if r.src[i] == c {
			return i, true
		}
		if r.src[i] == '\\' && r.at(i+1) == c {
			i++
		}
	}
	return 0, false
}

// linkTarget reads the rest of [text](target), and returns where the text ends.
func (r *inlineReader) linkTarget() (textEnd int, target string, ok bool) {
	textEnd, ok = r.closer(']')
	if !ok {
		return 0, "", false
	}
	r.pos = textEnd + 1
	r.blanks(len(r.src))
	if !r.eat('(') {
		return 0, "", false
	}
	end, ok := r.closer(')')
	if !ok {
		return 0, "", false
	}
	target, r.pos = strings.Clone(r.src[r.pos:end]), end+1
	return textEnd, target, true
}

// styled pushes a tag around the text between the mark at start and end, and goes on from after.
func (r *inlineReader) styled(tag string, start, end, after int, attributes ...*ast.Node) bool {
	m := mark{start, len(r.stack)}
	r.pos = start + 1
	r.read(end)
	r.pos = after
	return r.emit(r.wrap(tag, m, attributes...))
}

func (r *inlineReader) code(start int, text string) bool {
	span := r.span(start)
	return r.emit(r.element(span, "code", nil, []*ast.Node{r.textElement(span, strings.Clone(text))}))
}

// hoonWord reads #expression, or a Hoon constant, as code if a blank follows it. Otherwise it stays where it is.
func (r *inlineReader) hoonWord() bool {
	m := r.mark()
	text := m.pos
	var ok bool
	switch c, next := r.peek(), r.at(r.pos+1); {
	case r.eat('#'):
		text = r.pos
		ok = r.wide() != nil
	case c == '%':
		_, ok = r.constantValue()
	case c == '0' && (isUpper(next) || literal.IsNameByte(next)), oneOf(c, "-.~"):
		_, ok = r.scan((*literal.Scanner).Coin)
	}
	if !ok || !oneOf(r.peek(), " \n") {
		r.reset(m)
		return false
	}
	return r.code(m.pos, r.src[text:r.pos])
}
