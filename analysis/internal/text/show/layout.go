package show

import (
	"slices"
	"strings"
)

// Text is something printed on one line, which knows where it may be broken over several.
type Text struct {
	line  string
	whole block
	// isCut is true if the line stops short.
	isCut bool
}

// A block is a run of the line. One with no parts is never broken.
type block struct {
	start, end int
	parts      []block
	style
}

// A style says how a block is written when it is broken. What stands between its parts is then dropped.
type style struct {
	opener, closer string
	// isStepped indents each part less than the one before, as tall Hoon does (%palm). Otherwise all are alike (%rose).
	isStepped bool
}

// String returns the text on one line (+ram:re).
func (t Text) String() string {
	if t.isCut {
		return strings.ToValidUTF8(t.line, "") + Truncated
	}
	return t.line
}

// Wrap breaks the text as the Dojo does in a terminal of some width (+win:re). A width of 0 keeps it on one line.
func (t Text) Wrap(width int) string {
	const narrowest, widest = 12, 400
	if width <= 0 {
		return t.String()
	}
	w := &wrapper{line: t.line, width: min(max(width, narrowest), widest)}
	w.place(t.whole, 0)
	slices.Reverse(w.lines)
	return Text{line: strings.Join(w.lines, "\n"), isCut: t.isCut}.String()
}

// A wrapper works from the last line to the first, because an opener joins the line after it if there is room.
type wrapper struct {
	line  string
	width int
	lines []string
}

func (w *wrapper) place(b block, indent int) {
	switch {
	case len(b.parts) == 0 || indent+b.end-b.start <= w.width:
		w.prepend(w.line[min(b.start, len(w.line)):min(b.end, len(w.line))], indent)
	case b.isStepped && len(b.parts) == 1:
		w.place(b.parts[0], indent)
		w.prepend(b.opener, indent+2)
	case b.isStepped:
		stepped := indent
		for _, part := range slices.Backward(b.parts) {
			w.place(part, stepped)
			stepped = min(stepped+2, w.width)
		}
		w.hang(b.opener, indent)
	default:
		if b.closer != "" {
			w.prepend(b.closer, indent)
		}
		// Deep nesting starts again from the margin once it has used two thirds of the width.
		inner := (indent + 2) % (w.width / 3 * 2)
		for _, part := range slices.Backward(b.parts) {
			w.place(part, inner)
		}
		if b.opener != "" {
			w.hang(b.opener, indent)
		}
	}
}

func (w *wrapper) prepend(text string, indent int) {
	w.lines = append(w.lines, strings.Repeat(" ", indent)+text)
}

// hang writes an opener into the indentation of the top line, or above it if no space would be left between them.
func (w *wrapper) hang(opener string, indent int) {
	top := &w.lines[len(w.lines)-1]
	taken := indent + len(opener)
	if len(*top) <= taken+1 || strings.TrimLeft((*top)[:taken+1], " ") != "" {
		w.prepend(opener, indent)
		return
	}
	*top = (*top)[:indent] + opener + (*top)[taken:]
}

// A sheet gathers a Text. Writing stops once it is past its limit.
type sheet struct {
	out   []byte
	limit int
	// blocks are those that are complete, and not yet part of another.
	blocks []block
	gaveUp bool
}

// A mark is a moment in the writing of a sheet.
type mark struct{ bytes, blocks int }

func (s *sheet) isFull() bool { return s.gaveUp || len(s.out) > s.limit }

func (s *sheet) mark() mark { return mark{len(s.out), len(s.blocks)} }

func (s *sheet) rewind(to mark) { s.out, s.blocks = s.out[:to.bytes], s.blocks[:to.blocks] }

// text writes what belongs to no part, such as a bracket.
func (s *sheet) text(text string) {
	if !s.isFull() {
		s.out = append(s.out, text...)
	}
}

// word writes a block that is never broken.
func (s *sheet) word(text string) {
	if !s.isFull() {
		start := s.mark()
		s.text(text)
		s.fuse(start)
	}
}

// fuse makes one word of all that has been written since a mark.
func (s *sheet) fuse(start mark) {
	s.blocks = append(s.blocks[:start.blocks], block{start: start.bytes, end: len(s.out)})
}

// group makes a block whose parts are those written since a mark.
func (s *sheet) group(start mark, style style) {
	if s.isFull() {
		style.closer = ""
	}
	parts := slices.Clone(s.blocks[start.blocks:])
	s.blocks = append(s.blocks[:start.blocks], block{start.bytes, len(s.out), parts, style})
}

// finish returns what has been written, which must be one block.
func (s *sheet) finish() Text {
	text := Text{line: string(s.out[:min(len(s.out), s.limit)]), isCut: s.isFull()}
	if len(s.blocks) > 0 {
		text.whole = s.blocks[0]
	}
	return text
}
