package format

import (
	"regexp"
	"strings"
)

// Triggers lists the characters after which Typed may have something to do.
func Triggers() []string { return []string{"\n", "=", "-", "+", "$", "|", "*", "]", ":"} }

// Typed returns the edits for a character that has just been typed, before an offset. It reads only the text up to
// the end of that line, and places the line by those above it as they stand, so the code need not parse.
func Typed(text string, offset int, character string) []Edit {
	text = text[:lineEnd(text, offset)]
	start := lineStart(text, offset)
	if character == "\n" {
		return afterEnter(text, start, offset)
	}
	typed := strings.TrimLeft(text[start:offset], " ")
	if !closersOrMarker.MatchString(typed) && !doubledComment.MatchString(typed) {
		return nil
	}
	l := newLayout(text, nil)
	n := len(l.lines) - 1
	if l.lines[n].isInside {
		return nil
	}
	list := &editList{text: text}
	if doubledComment.MatchString(typed) {
		list.replace(offset-len(typed), offset, "::")
		return list.edits
	}
	l.pin(0, n)
	i := l.readUpTo(0, n)
	if t := &l.tokens[i]; l.ownerOf(t, len(l.stack)) >= 0 {
		l.unwindTo(t)
		list.indent(l.lines[n], l.options(i)[0].new)
	}
	return list.edits
}

var (
	closersOrMarker = regexp.MustCompile(`^(((==|--|\])  +)*(==|--|\])|\+[+$|*])$`)
	// doubledComment is a :: typed out of habit on a line that Enter has already made a comment.
	doubledComment = regexp.MustCompile(`^:: +::$`)
	// commentLead is what the next line takes over from a comment that has text.
	commentLead = regexp.MustCompile(`^(:: +)\S`)
)

func (e *editList) indent(on line, columns int) {
	e.replace(on.start, on.start+on.indent, spaces(columns))
}

// readUpTo steps through the tokens from the i-th that start before a line, and returns the index of the next.
func (l *layout) readUpTo(i, line int) int {
	for ; i < len(l.tokens) && l.tokens[i].line < line; i++ {
		l.step(i)
	}
	return i
}

// afterEnter indents the last line of a text, given where that starts, and settles the line that Enter ended.
func afterEnter(text string, start, cursor int) []Edit {
	if start == 0 {
		return nil
	}
	l := newLayout(text, nil)
	n := len(l.lines) - 1
	ended, fresh := &l.lines[n-1], l.lines[n]
	list := &editList{text: text}
	if fresh.isInside {
		list.indent(fresh, max(fresh.indent, l.fenceColumn()))
		return list.edits
	}
	l.pin(0, n)
	i := l.readUpTo(0, n-1)
	lead := ""
	if i < len(l.tokens) && l.tokens[i].line == n-1 && l.tokens[i].startsLine {
		ended.shift = l.settledColumn(i) - ended.indent
		list.indent(*ended, ended.indent+ended.shift)
		if t := &l.tokens[i]; t.kind == comment {
			lead = continueComment(list, t)
		}
	}
	i = l.readUpTo(i, n)
	switch isEmpty := i == len(l.tokens); {
	case lead != "":
		if !isEmpty && l.tokens[i].kind == comment {
			lead = ""
		}
		list.replace(fresh.start, fresh.start+fresh.indent, spaces(ended.indent+ended.shift)+lead)
	case isEmptyComment(ended.last) && isEmptyComment(fresh.last) && ended.last.startsLine && cursor > fresh.last.start:
		// The editor has continued a comment that was left empty in order to end it.
		list.replace(fresh.start, fresh.end, spaces(l.top().freshColumn()))
	case isEmpty || l.tokens[i].kind == comment:
		list.indent(fresh, l.top().freshColumn())
	default:
		l.unwindTo(&l.tokens[i])
		list.indent(fresh, l.options(i)[0].new)
	}
	return list.edits
}

// freshColumn is where the frame's next child goes, before anything is known of it.
func (f *frame) freshColumn() int { return f.childOptions(f.wasKeyAlone)[0].new }

// settledColumn returns the column for a line that starts with the i-th token, now that the whole line is known.
// It moves only if it is where the editor put it: any other column is the typist's choice.
func (l *layout) settledColumn(i int) int {
	t, f := &l.tokens[i], l.top()
	written := l.lines[t.line].indent
	isAsOffered := written == f.freshColumn()
	if !isAsOffered && (t.line == 0 || written != l.lines[t.line-1].indent) {
		return written
	}
	if t.kind == comment {
		// After a door's aliases an arm is likelier than another alias, and an empty comment parts two cases.
		isDivider := f.kind == aliasFrame || isEmptyComment(t)
		if isDivider && len(l.comments) == 0 && isAsOffered && f.role() == pairKey && f.hasItem {
			return f.margins[0].new
		}
		return written
	}
	l.unwindTo(t)
	options := l.options(i)
	if l.top() == f && f.role() == pairKey && !closes(t, f) {
		next := l.nextCode(i)
		options = f.childOptions(next == nil || next.startsLine)
	}
	if isAsOffered {
		return options[0].new
	}
	return choose(options, written)
}

func isEmptyComment(t *token) bool {
	return t != nil && t.kind == comment && (strings.TrimSpace(t.text) == "::" || doubledComment.MatchString(t.text))
}

// continueComment returns what the line after a comment starts with. An empty comment ends the run, and is trimmed.
func continueComment(list *editList, t *token) string {
	if isEmptyComment(t) {
		list.replace(t.start+len("::"), t.end, "")
		return ""
	}
	if match := commentLead.FindStringSubmatch(t.text); match != nil {
		return match[1]
	}
	return ""
}

// fenceColumn returns the column of the triple quotes in the last token, or 0.
func (l *layout) fenceColumn() int {
	t := l.tokens[len(l.tokens)-1]
	at := max(strings.Index(t.text, `'''`), strings.Index(t.text, `"""`))
	if at < 0 {
		return 0
	}
	return t.start + at - lineStart(l.text, t.start+at)
}
