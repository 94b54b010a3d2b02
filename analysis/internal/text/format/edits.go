package format

import "strings"

// Edit replaces some white space.
type Edit struct {
	Start, End int
	Text       string
}

// Apply returns a text after some edits, which must be in order.
func Apply(text string, edits []Edit) string {
	var result strings.Builder
	result.Grow(len(text))
	done := 0
	for _, edit := range edits {
		result.WriteString(text[done:edit.Start])
		result.WriteString(edit.Text)
		done = edit.End
	}
	result.WriteString(text[done:])
	return result.String()
}

// editList collects edits, and leaves out those that would change nothing.
type editList struct {
	text  string
	edits []Edit
}

func (e *editList) replace(start, end int, text string) {
	if e.text[start:end] != text {
		e.edits = append(e.edits, Edit{start, end, text})
	}
}

func spaces(count int) string { return strings.Repeat(" ", max(0, count)) }

// edits turns a finished layout into edits, in order.
func (l *layout) edits() []Edit {
	if len(l.tokens) == 0 {
		return nil
	}
	list := &editList{text: l.text}
	commentShifts := l.alignComments()
	lastLine := l.tokens[len(l.tokens)-1].lastLine
	for n, on := range l.lines[:lastLine+1] {
		switch {
		case on.isInside:
			l.shiftInside(list, on)
		case on.isPinned:
		case on.start+on.indent == on.end:
			list.replace(on.start, on.end, "")
		default:
			list.replace(on.start, on.start+on.indent, spaces(on.indent+on.shift))
		}
		if !on.isPinned && !on.isOpen && on.last != nil {
			l.keepCommentColumn(list, on, commentShifts[n])
			l.trimEnd(list, on)
		}
	}
	if !l.lines[len(l.lines)-1].isPinned {
		list.replace(l.lines[lastLine].end, len(l.text), "\n")
	}
	return list.edits
}

// shiftInside moves a line of a string by its margin alone, since the spaces after that are text.
func (l *layout) shiftInside(list *editList, on line) {
	switch {
	case on.start == on.end:
	case on.shift > 0:
		list.replace(on.start, on.start, spaces(on.shift))
	default:
		list.replace(on.start, on.start+min(on.indent, -on.shift), "")
	}
}

// keepCommentColumn widens or narrows the gap before a comment that moves less or more than the code before it.
func (l *layout) keepCommentColumn(list *editList, on line, shift int) {
	t := on.last
	if t.kind != comment || t.startsLine || shift == on.shift {
		return
	}
	gapStart := on.start + len(strings.TrimRight(l.text[on.start:t.start], " "))
	if gap := t.start - gapStart; gap > 0 {
		list.replace(gapStart, t.start, spaces(max(min(gap, 2), gap+shift-on.shift)))
	}
}

func (l *layout) trimEnd(list *editList, on line) {
	end := on.last.end
	if !needsTrailingSpaces(on.last) {
		end = on.last.start + len(strings.TrimRight(on.last.text, " \t"))
	}
	if strings.Trim(l.text[end:on.end], " \t") == "" {
		list.replace(end, on.end, "")
	}
}
