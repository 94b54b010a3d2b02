package parser

import (
	"strconv"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// lineKind is what the start of a line of markdown announces.
type lineKind uint8

const (
	blankLine lineKind = iota
	lastLine           // the end of the file, a ==, or a line left of the margin
	textLine
	ruleLine
	fenceLine
	sailLine
	headingLine
	bulletLine
	numberLine
	quoteLine
	verseLine
)

// verseIndent is how much deeper than other text a verse stands.
const verseIndent = 8

// container is a block of markdown that is still open.
type container struct {
	tag    string
	start  mark
	indent int
}

// udonReader reads the blocks of the markdown among Sail's children (+cram).
type udonReader struct {
	*parser
	// margin is the column of the first line, and indent that of the innermost container's text.
	margin, indent int
	open           []container
	// inBlock is whether no blank line has come since the block began. Its lines, if it is text, are in lines.
	inBlock, heading bool
	lines            []int
}

// udon pushes the nodes of some Udon, the markdown of Sail, which must not be empty.
func (p *parser) udon() bool {
	start := p.pos
	r := udonReader{parser: p, margin: p.column(start), indent: p.column(start)}
	depth := p.depth
	ok := r.blocks()
	p.depth = depth
	return ok && p.pos > start
}

func (r *udonReader) blocks() bool {
	for more := true; more; {
		kind, at := r.classify(r.pos)
		var ok bool
		switch column := r.column(at); {
		case kind == lastLine:
			more, ok = false, true
		case kind == blankLine:
			more, ok = r.nextLine()
			if ok && more {
				ok = r.endBlock()
			}
		case !r.inBlock || !r.heading && r.innermost() != "div" && (kind != textLine || column > r.indent):
			ok = r.endBlock() && r.startBlock(kind, at)
		case len(r.lines) > 0 && (r.heading || column != r.indent && (column < r.indent || r.innermost() != "div")),
			column < r.indent:
			r.pos = at
			return r.refuse(at, "a blank line must come before this markdown, since it starts a new block")
		default:
			r.lines = append(r.lines, r.lineAt(at).start+r.indent)
			more, ok = r.nextLine()
		}
		if !ok {
			return false
		}
	}
	// The real parser drops a last paragraph that it cannot read.
	r.endBlock()
	for len(r.open) > 0 {
		r.closeInnermost()
	}
	return true
}

// classify returns the kind of the line that continues at pos, and where its text starts.
func (r *udonReader) classify(pos int) (lineKind, int) {
	for r.at(pos) == ' ' {
		pos++
	}
	hashes := pos
	for r.at(hashes) == '#' {
		hashes++
	}
	r.saw(hashes)
	switch {
	case r.at(pos) == '\n':
		return blankLine, pos
	case pos == len(r.src) || r.has(pos, "==") || r.column(pos) < r.margin:
		return lastLine, pos
	case hashes > pos && r.at(hashes) == ' ':
		return headingLine, pos
	}
	for _, marker := range markers {
		if r.has(pos, marker.text) {
			return marker.kind, pos
		}
	}
	return textLine, pos
}

var markers = [...]struct {
	text string
	kind lineKind
}{{"---", ruleLine}, {"```", fenceLine}, {";", sailLine}, {"- ", bulletLine}, {"+ ", numberLine}, {"> ", quoteLine}}

// nextLine passes to the next line, unless the markdown ends there: then the newline is left for the gap.
func (r *udonReader) nextLine() (more, ok bool) {
	r.pos = r.lineEnd(r.pos)
	if r.pos == len(r.src) {
		return false, r.refuse(r.pos, "markdown must end with a newline")
	}
	if kind, at := r.classify(r.pos + 1); kind == lastLine && at < len(r.src) {
		return false, true
	}
	r.pos++
	return true, true
}

func (r *udonReader) innermost() string {
	if len(r.open) == 0 {
		return ""
	}
	return r.open[len(r.open)-1].tag
}

func (r *udonReader) enter(tag string, at, indent int) bool {
	r.open = append(r.open, container{tag, mark{at, len(r.stack)}, indent})
	r.indent += indent
	return r.descend(1)
}

func (r *udonReader) closeInnermost() {
	c := r.open[len(r.open)-1]
	r.open, r.indent = r.open[:len(r.open)-1], r.indent-c.indent
	r.depth--
	r.push(r.wrap(c.tag, c.start))
}

// startBlock closes the containers that the line at at has left, and starts what it announces.
func (r *udonReader) startBlock(kind lineKind, at int) bool {
	column := r.column(at)
	if column > r.indent {
		kind = verseLine
	}
	for column < r.indent && len(r.open) > 0 {
		r.closeInnermost()
	}
	if column != r.indent && (kind != verseLine || column != r.indent+verseIndent) {
		r.pos = at
		return r.refuse(at, "this markdown is indented wrongly: a block lines up with the one before, a verse 8 deeper")
	}
	list := map[lineKind]string{bulletLine: "ul", numberLine: "ol"}[kind]
	if inner := r.innermost(); (inner == "ul" || inner == "ol") && inner != list {
		r.closeInnermost()
	}
	r.inBlock, r.heading = true, kind == headingLine
	switch kind {
	case verseLine:
		return r.enter("div", at, verseIndent)
	case quoteLine:
		r.pos = at + 2
		return r.enter("blockquote", at, 2)
	case bulletLine, numberLine:
		r.pos = at + 2
		return (r.innermost() == list || r.enter(list, at, 0)) && r.enter("li", at, 2)
	case ruleLine:
		r.pos = at
		r.repeats('-')
		return r.push(r.element(r.span(at), "hr", nil, nil)) && r.eat('\n')
	case fenceLine:
		r.pos = at
		return r.codeBlock()
	case sailLine:
		r.pos = at + 1
		if _, ok := r.tallSail(at); !ok {
			return false
		}
		defer r.back(r.pos)
		return r.gap()
	}
	return true
}

func (r *udonReader) codeBlock() bool {
	const fence = "```\n"
	m := r.mark()
	if !r.eatString(fence) {
		return false
	}
	var code strings.Builder
	for margin := strings.Repeat(" ", r.indent); ; {
		if !r.eatString(margin) {
			r.repeats(' ')
			if r.peek() != '\n' {
				return false
			}
		}
		if r.eatString(fence) {
			r.push(r.textElement(r.span(m.pos), code.String()))
			return r.push(r.wrap("pre", m))
		}
		start := r.pos
		r.pos = r.lineEnd(start)
		if !r.eat('\n') {
			return false
		}
		code.WriteString(r.src[start:r.pos])
	}
}

// endBlock pushes the text block that is open, if there is one.
func (r *udonReader) endBlock() bool {
	lines, heading := r.lines, r.heading
	r.lines = nil
	r.inBlock = false
	r.heading = false
	if len(lines) == 0 {
		return true
	}
	if r.innermost() == "div" {
		for _, start := range lines {
			end := r.lineEnd(start)
			span, text := r.between(start, end), strings.TrimRight(r.src[start:end], " ")+"\n"
			r.push(r.element(span, "p", nil, []*ast.Node{r.textElement(span, text)}))
		}
		r.closeInnermost()
		return true
	}
	resume := r.pos
	r.pos = lines[0]
	m, end := r.mark(), r.lineEnd(lines[len(lines)-1])+1
	text := inlineReader{parser: r.parser, budget: inlineBudget * (end - m.pos)}
	level := 0
	if heading {
		level = r.repeats('#')
		if level > 6 {
			defer func() { r.pos = resume }()
			return r.refuse(m.pos, "a heading has at most six `#`")
		}
	}
	text.blanks(end)
	text.read(end)
	// The last newline is part of the text, but it may lie past the end of the markdown, and so of the arm.
	r.pos = min(end, resume)
	for _, n := range r.stack[m.height:] {
		ast.Inspect(n, func(n *ast.Node) bool {
			past := n.Span.End > r.span(m.pos).End
			if past {
				n.Span = r.span(min(r.startOf(n), r.pos))
			}
			return past
		})
	}
	if heading {
		id := r.fixedAttribute(r.span(m.pos), "id", slug(r.stack[m.height:]))
		r.push(r.wrap("h"+strconv.Itoa(level), m, id))
	} else {
		r.push(r.wrap("p", m))
	}
	r.pos = resume
	return true
}

// slug returns the id of a heading: its text in lower case, with a hyphen for each byte that is no letter or digit.
func slug(nodes []*ast.Node) string {
	var id []byte
	for _, n := range nodes {
		if n.Op != ast.Element {
			continue
		}
		if !n.Value.IsZero() {
			id = append(id, slug(n.Last().Kids)...)
			continue
		}
		for _, piece := range n.Kids[0].Kids[0].Kids {
			for _, c := range []byte(piece.Name) {
				switch {
				case isUpper(c):
					c += 'a' - 'A'
				case !isLower(c) && !isDigit(c):
					c = '-'
				}
				id = append(id, c)
			}
		}
	}
	return string(id)
}
