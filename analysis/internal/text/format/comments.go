package format

import (
	"regexp"
	"strings"
)

// placeComments moves the comments on lines of their own that precede a token, or the end of the text.
//
// A comment has no one right column, so it follows whatever it was aligned with: the code below it, a form around
// it, the code above it, or the comment that ends the line above. If it was aligned with nothing, it stays.
func (l *layout) placeComments(next *token) {
	if len(l.comments) == 0 {
		return
	}
	guides := l.commentGuides(next)
	for _, t := range l.comments {
		on := &l.lines[t.line]
		for _, guide := range guides {
			if guide.old == on.indent && !on.isPinned {
				on.shift = guide.new - guide.old
				break
			}
		}
	}
	l.comments = l.comments[:0]
}

// commentGuides lists the columns that a comment before a token may be aligned with, the likeliest first.
func (l *layout) commentGuides(next *token) []column {
	const mostFrames = 8
	var guides []column
	f := l.top()
	// The :: between two cases stands under their rune.
	if f.kind == runeFrame && f.role() == pairKey {
		guides = append(guides, f.margins[0])
	}
	if next != nil {
		guides = append(guides, l.columnOf(next))
	}
	guides = append(guides, l.lastIndent)
	for i := len(l.stack) - 1; i >= max(0, len(l.stack)-mostFrames); i-- {
		guides = append(guides, l.stack[i].margins...)
	}
	return guides
}

// alignComments returns, for each line, how far a comment after its code moves. Comments that stand in one column
// on adjacent lines stay in one column: they keep their place unless all their lines move together.
func (l *layout) alignComments() []int {
	shifts := make([]int, len(l.lines))
	for first := 0; first < len(l.lines); {
		end := first + 1
		at, isTrailing := l.trailingComment(first)
		for isTrailing && end < len(l.lines) && l.hasCommentAt(end, at) {
			end++
		}
		shift := l.commonShift(first, end)
		for n := first; n < end; n++ {
			shifts[n] = shift
			if on := &l.lines[n]; isTrailing && on.last.startsLine && !on.isPinned {
				on.shift = shift
			}
		}
		first = end
	}
	return shifts
}

// trailingComment returns the column of the comment that follows a line's code, and false if there is none.
func (l *layout) trailingComment(n int) (int, bool) {
	t := l.lines[n].last
	if t == nil || t.kind != comment || t.startsLine {
		return 0, false
	}
	return l.columnOf(t).old, true
}

func (l *layout) hasCommentAt(n, at int) bool {
	t := l.lines[n].last
	if t == nil || t.kind != comment || l.columnOf(t).old != at {
		return false
	}
	// One on a line of its own that has moved was aligned with code.
	return !t.startsLine || l.lines[n].shift == 0
}

// commonShift returns how far the code on some lines moves, or 0 if it does not all move together.
func (l *layout) commonShift(first, end int) int {
	shift := l.lines[first].shift
	for _, on := range l.lines[first+1 : end] {
		if on.shift != shift && !on.last.startsLine {
			return 0
		}
	}
	return shift
}

// tellingSpaces matches the comments that Hoon 136 to 138 read differently without their trailing spaces: an empty
// line of a doc comment's text, and a link with nothing after its colon.
var tellingSpaces = regexp.MustCompile(`^::(    |      | +([|.+$%][a-z0-9-]+)+: +)$`)

// needsTrailingSpaces reports whether the spaces that end a token are part of its meaning.
func needsTrailingSpaces(t *token) bool {
	if t.kind != comment || !strings.HasSuffix(t.text, " ") {
		return t.kind != comment
	}
	isEmptyDoc := !t.startsLine && t.text == "::  "
	return isEmptyDoc || tellingSpaces.MatchString(t.text)
}
