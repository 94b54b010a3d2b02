package format

import (
	"slices"
	"strings"
)

// This file holds the conventions: for each place in a form, the columns that are in common use. The first of a list
// is the one that a line is moved to when it is in none of them.

// options lists the customary columns for the i-th token, were it to start a line.
func (l *layout) options(i int) []column {
	t, f := &l.tokens[i], l.top()
	switch {
	case closes(t, f):
		return l.closerOptions(i)
	case isMarker(t) && f.HasArms:
		return f.memberOptions()
	}
	next := l.nextCode(i)
	return f.childOptions(next != nil && next.startsLine)
}

// from lists some offsets from each of the frame's margins.
func (f *frame) from(offsets ...int) []column {
	options := make([]column, 0, len(f.margins)*len(offsets)+len(f.leading)+1)
	for _, margin := range f.margins {
		for _, offset := range offsets {
			options = append(options, margin.plus(offset))
		}
	}
	return options
}

// closerOptions puts a closer under its opener. Of several on a line, as in `==  ==`, the last is the leftmost's.
func (l *layout) closerOptions(i int) []column {
	const mostClosers = 16
	options := l.top().closerOptions()
	height := len(l.stack) - 1
	for _, t := range l.tokens[i+1 : min(i+mostClosers, len(l.tokens))] {
		owner := l.ownerOf(&t, height)
		if t.startsLine || owner < 0 || !closes(&t, l.stack[owner]) {
			break
		}
		options = append(l.stack[owner].closerOptions(), options...)
		height = owner
	}
	return options
}

func (f *frame) closerOptions() []column {
	switch {
	case f.HasArms:
		return f.memberOptions()
	case f.is("=:"):
		return f.from(0, 2)
	case f.hasItem && f.item.new > f.column.new:
		return []column{f.column}
	case f.hasItem:
		return append([]column{f.item.plus(-2)}, f.from(0)...)
	}
	return f.from(0)
}

func (f *frame) memberOptions() []column {
	if f.hasItem {
		return []column{f.item}
	}
	return f.from(0)
}

// childOptions places the frame's next child, given whether that has its line to itself.
func (f *frame) childOptions(isAlone bool) []column {
	switch f.kind {
	case fileFrame:
		return f.from(0)
	case armFrame, attributeFrame:
		return f.from(2)
	case importFrame:
		return append(f.from(4, 2), f.leading...)
	case tagFrame:
		return f.from(2, 4)
	}
	switch f.role() {
	case leadingChild:
		return f.leadingOptions()
	case listItem:
		return f.itemOptions()
	case pairKey:
		return f.keyOptions(isAlone)
	case pairValue:
		return f.valueOptions()
	case member:
		return f.memberOptions()
	}
	return f.from(0)
}

// leadingOptions is the backstep: each child stands two columns left of the one before, and the last under the rune.
// The parts of a cell and the arguments of a call may instead stand side by side.
//
//	?:  a      :+  a      %+  turn
//	  b            b        list
//	c              c        gate
func (f *frame) leadingOptions() []column {
	backstep := 2 * (f.Leading - 1 - f.count)
	switch {
	case f.is("|^"):
		return f.from(0, 2)
	case f.PerItem > 0 || f.HasArms:
		return append(f.from(2, 4), f.leading...)
	case f.count == 0 && (f.is("=>") || f.is("=<")):
		return f.from(2, 0, 4)
	case f.isTuple():
		return append(f.from(backstep, 2), f.leading...)
	case f.awaitsLast():
		return f.from(0)
	case f.opener.text[0] == '?':
		return f.from(backstep, 2)
	}
	return append(f.from(backstep, 2), f.leading...)
}

// itemOptions puts the items of a list in one column. One on the rune's own line need not set that column.
func (f *frame) itemOptions() []column {
	switch {
	case !f.hasItem:
		return append(f.from(2, 4), f.leading...)
	case f.isItemBesideRune:
		return append([]column{f.item}, f.from(2)...)
	}
	return []column{f.item}
}

// isTuple reports whether a rune's children are peers, rather than a few that lead up to a body.
func (f *frame) isTuple() bool {
	return strings.Contains(":- :_ :+ :^ %- %+ %^ %. %~ .= .* $@ $^ $-", f.opener.text)
}

// keyOptions places a case. It is kingside, at 2, if its value follows on the line, and queenside, at 4, if that is
// below it or if the rune's own first child is set out to match. Either is kept, and cases of one shape agree.
//
//	?-  x         ?-    x
//	  %a  1           %a
//	  %b  2         1
func (f *frame) keyOptions(isAlone bool) []column {
	isSetOut := len(f.leading) > 0 && f.leading[0].new > f.column.new+4
	options := f.from(2, 4)
	if isAlone || isSetOut {
		options = f.from(4, 2)
	}
	switch {
	case !f.hasItem:
		return append(options, f.leading...)
	case f.kind == aliasFrame || f.is("=:") || isAlone == f.wasKeyAlone:
		return []column{f.item}
	case isAlone && f.item.new == f.margins[0].new+2:
		return append(options, f.item)
	}
	return append([]column{f.item}, options...)
}

// valueOptions places a value below its key: left of a queenside key, and otherwise right of it.
func (f *frame) valueOptions() []column {
	indented, backstepped := f.item.plus(2), f.item.plus(-2)
	switch {
	case slices.ContainsFunc(f.margins, func(margin column) bool { return margin.new == backstepped.new }):
		return []column{indented}
	case f.kind == aliasFrame || f.is("=:"):
		return []column{indented, backstepped}
	}
	return append([]column{backstepped, indented}, f.from(2)...)
}

// mostMargins bounds the margins of a rune that follows many others on its line.
const mostMargins = 5

// marginsOf lists the columns that a rune's children may be laid out from. One in mid-line has its own column, and
// those that it might have had on a line of its own. The latter are the likelier for a rune that only leads up to a body.
//
//	=/  a  ?:  b       |-  ^-  @
//	         c         body
//	       d
func marginsOf(parent, child *frame, options []column) []column {
	if child.opener.startsLine {
		return []column{child.column}
	}
	var margins []column
	for _, option := range options {
		if option.new < child.column.new && !slices.Contains(margins, option) && len(margins) < mostMargins-1 {
			margins = append(margins, option)
		}
	}
	isLast := parent.awaitsLast() || parent.kind == fileFrame || parent.is("|^")
	if isLast && child.isPreamble() {
		return append(margins, child.column)
	}
	return slices.Insert(margins, 0, child.column)
}

func (f *frame) isPreamble() bool {
	return f.PerItem == 0 && !f.HasArms && (f.Leading == 1 || f.is("^-") || f.is("^+") || f.is(":_") || f.is("=<"))
}
