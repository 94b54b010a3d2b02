package format

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// column is where something stands, in characters from 0: as it was written, and as it will be.
type column struct{ old, new int }

func (c column) plus(offset int) column { return column{c.old + offset, c.new + offset} }

// line is one line of the text, without its line feed.
type line struct {
	start, end int
	indent     int
	// shift is how far the line moves to the right.
	shift int
	// isInside marks a line that starts within a token, and isOpen one that ends within one.
	isInside, isOpen bool
	// isPinned marks a line that is left exactly as it is.
	isPinned bool
	// last is the last token that ends on the line, if any.
	last *token
}

// layout follows the tall forms of a text token by token, and decides how far each line moves.
type layout struct {
	text   string
	lines  []line
	tokens []token
	stack  []*frame
	// comments are those on lines of their own since the last code.
	comments []*token
	// lastIndent is that of the last line of code.
	lastIndent column
	// counted is the last offset whose column was worked out, so that a long line is counted only once.
	counted struct{ offset, column int }
}

func newLayout(text string, settled []given) *layout {
	l := &layout{text: text, tokens: tokenize(text, settled)}
	l.lines = make([]line, 0, strings.Count(text, "\n")+1)
	for start := 0; start <= len(text); {
		end := lineEnd(text, start)
		l.lines = append(l.lines, line{start: start, end: end, indent: indentOf(text[start:end])})
		start = end + 1
	}
	for i := range l.tokens {
		t := &l.tokens[i]
		l.lines[t.lastLine].last = t
		for n := t.line; n < t.lastLine; n++ {
			l.lines[n].isOpen = true
			l.lines[n+1].isInside = true
		}
		if t.kind == brokenArm {
			l.pin(t.line, t.lastLine)
		}
	}
	file := &frame{kind: fileFrame, margins: []column{{}}}
	file.PerItem = 1
	l.stack = []*frame{file}
	return l
}

func (l *layout) pin(first, last int) {
	for n := first; n <= last; n++ {
		l.lines[n].isPinned = true
	}
}

func (l *layout) top() *frame { return l.stack[len(l.stack)-1] }

func (l *layout) columnOf(t *token) column {
	on := &l.lines[t.line]
	if l.counted.offset < on.start || l.counted.offset > t.start {
		l.counted.offset, l.counted.column = on.start, 0
	}
	l.counted.column += utf8.RuneCountInString(l.text[l.counted.offset:t.start])
	l.counted.offset = t.start
	return column{l.counted.column, l.counted.column + on.shift}
}

// run lays out every line that is not pinned.
func (l *layout) run() {
	for i := range l.tokens {
		l.step(i)
	}
	l.placeComments(nil)
}

// step places a token if it starts a line, and then reads it.
func (l *layout) step(i int) {
	t := &l.tokens[i]
	if t.kind == comment {
		if t.startsLine {
			l.comments = append(l.comments, t)
		}
		return
	}
	l.unwindTo(t)
	var options []column
	if t.startsLine || opened(l.top(), t) != nil {
		options = l.options(i)
	}
	if t.startsLine {
		on := &l.lines[t.line]
		if !on.isPinned {
			on.shift = choose(options, on.indent) - on.indent
		}
		l.placeComments(t)
		l.lastIndent = l.columnOf(t)
	}
	at := l.columnOf(t)
	// The lines of a string keep their places beneath its opening quotes.
	for n := t.line + 1; n <= t.lastLine && t.kind != brokenArm; n++ {
		l.lines[n].shift = l.lines[t.line].shift
	}
	l.read(t, at, options)
}

// choose picks a line's column from those that are customary, of which the first is the most so. A line stays where
// it is, or where it was in relation to a parent that has moved, if that is among them.
//
//	  ?:  a        ?:  a      b was +2 from its rune and follows it;
//	    b     to     b        c is already in the customary column, and stays
//	c              c
func choose(options []column, written int) int {
	usual := options[0]
	if written == usual.old || written == usual.new {
		return max(0, usual.new)
	}
	for _, option := range options[1:] {
		// A line at the left edge may just have lost its indentation, so it shows no preference.
		if written == option.old && written > 0 {
			return max(0, option.new)
		}
	}
	if slices.ContainsFunc(options, func(option column) bool { return option.new == written }) {
		return written
	}
	return max(0, usual.new)
}

// unwindTo drops the frames that a marker or a closer ends. In code that parses, that is only a door's aliases.
func (l *layout) unwindTo(t *token) {
	if owner := l.ownerOf(t, len(l.stack)); owner >= 0 {
		l.stack = l.stack[:owner+1]
	}
}

// ownerOf returns which of the lowest frames a marker or a closer belongs to, or -1.
func (l *layout) ownerOf(t *token, height int) int {
	marker := isMarker(t)
	if !marker && (!isCloser(t) || l.stack[height-1].awaitsHooks()) {
		return -1
	}
	for i := height - 1; i > 0; i-- {
		switch f := l.stack[i]; {
		case marker && f.HasArms, !marker && f.hasOpenList():
			return i
		case f.HasArms && f.role() == member:
			return -1
		}
	}
	return -1
}

// closes reports whether a token ends the list or the arms of a frame.
func closes(t *token, f *frame) bool {
	return isCloser(t) && f.hasOpenList() || t.kind == word && t.text == "--" && f.HasArms
}

// read takes a token into the frame on top, given where it is and where it might have been on a line of its own.
func (l *layout) read(t *token, at column, options []column) {
	parent := l.top()
	switch {
	case closes(t, parent):
		parent.isListClosed, parent.count = true, 0
	case isCloser(t) && !parent.awaitsHooks(), parent.isAside(t):
		return
	case parent.kind == importFrame && strings.HasSuffix(t.text, ","):
		parent.take(t, at)
		parent.count--
	default:
		child := opened(parent, t)
		if child != nil {
			child.column = at
			child.margins = marginsOf(parent, child, options)
		}
		if isMarker(t) {
			parent.count = max(parent.count, parent.Leading)
		}
		parent.take(t, at)
		if child != nil {
			l.dropIfFull()
			l.stack = append(l.stack, child)
			return
		}
		if l.endsTag(t) {
			l.stack = l.stack[:len(l.stack)-2]
		}
	}
	l.dropIfFull()
}

// dropIfFull forgets a frame once its last child has started, so that a long run of =/ takes no depth.
func (l *layout) dropIfFull() {
	if l.top().isFull() {
		l.stack = l.stack[:len(l.stack)-1]
	}
}

// endsTag reports whether the value of a tall attribute also ends its tag, as in =href  "/";
func (l *layout) endsTag(t *token) bool {
	return l.top().kind == attributeFrame && (t.kind == sailText || strings.HasSuffix(t.text, ";"))
}

// nextCode returns the first token after the i-th that is no comment, or nil.
func (l *layout) nextCode(i int) *token {
	for i++; i < len(l.tokens); i++ {
		if l.tokens[i].kind != comment {
			return &l.tokens[i]
		}
	}
	return nil
}
