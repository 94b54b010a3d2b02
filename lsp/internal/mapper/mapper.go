// Package mapper owns all arithmetic between LSP's positions and byte offsets.
package mapper

import (
	"slices"
	"strings"
	"sync"
	"unicode/utf16"
	"unicode/utf8"

	"go.lsp.dev/protocol"
)

const byteOrderMark = "\ufeff"

// Encoding is the unit in which a position counts characters.
type Encoding uint8

const (
	UTF16 Encoding = iota
	UTF8
)

// Mapper is one version of a text as the editor has it. It is immutable and safe for concurrent use.
//
// Positions count in that text. Offsets count in the text that analysis sees, which has the same lines but no
// byte-order mark, and LF for every line end. Anything out of bounds is moved to the nearest place in bounds.
type Mapper struct {
	text     string
	encoding Encoding

	index sync.Once
	// starts holds where each line starts in text, and offsets where it starts for analysis.
	starts, offsets []int32
	// isPlain says that text has no byte-order mark and no CR, so that offsets is starts.
	isPlain bool
	// milestones holds those of each long line that has been asked about, by its number.
	milestones sync.Map
}

// New returns a mapper for text.
func New(text string, encoding Encoding) *Mapper { return &Mapper{text: text, encoding: encoding} }

// Text returns the text as the editor has it.
func (m *Mapper) Text() string { return m.text }

func (m *Mapper) indexLines() {
	m.index.Do(func() {
		m.starts = make([]int32, 1, strings.Count(m.text, "\n")+1)
		if m.markLength(0) == 0 && strings.IndexByte(m.text, '\r') < 0 {
			m.starts = appendLineStarts(m.starts, m.text, 0)
			m.offsets, m.isPlain = m.starts, true
			return
		}
		m.offsets = make([]int32, 1, cap(m.starts))
		removed := m.markLength(0)
		for at := range len(m.text) {
			switch c := m.text[at]; {
			case c == '\r' && strings.HasPrefix(m.text[at+1:], "\n"):
				removed++
			case c == '\r' || c == '\n':
				m.starts, m.offsets = append(m.starts, int32(at+1)), append(m.offsets, int32(at+1-removed))
			}
		}
	})
}

// appendLineStarts appends where each line but the first starts, in a text that itself starts at base.
func appendLineStarts(starts []int32, text string, base int) []int32 {
	for line := range strings.Lines(text) {
		base += len(line)
		if line[len(line)-1] == '\n' {
			starts = append(starts, int32(base))
		}
	}
	return starts
}

func (m *Mapper) markLength(line int) int {
	if line == 0 && strings.HasPrefix(m.text, byteOrderMark) {
		return len(byteOrderMark)
	}
	return 0
}

// line returns a line without its end.
func (m *Mapper) line(number int) string {
	if number+1 == len(m.starts) {
		return m.text[m.starts[number]:]
	}
	withEnd := m.text[m.starts[number]:m.starts[number+1]]
	return strings.TrimSuffix(strings.TrimSuffix(withEnd, "\n"), "\r")
}

// locate returns a position's line and the number of bytes before it on that line.
func (m *Mapper) locate(position protocol.Position) (line, column int) {
	m.indexLines()
	if int64(position.Line) >= int64(len(m.starts)) {
		line = len(m.starts) - 1
		return line, len(m.line(line))
	}
	line = int(position.Line)
	text := m.line(line)
	for units := int64(position.Character); column < len(text); {
		r, size := utf8.DecodeRuneInString(text[column:])
		units -= int64(m.width(r, size))
		if units < 0 {
			break
		}
		column += size
	}
	return line, column
}

func (m *Mapper) width(r rune, size int) int {
	if m.encoding == UTF8 {
		return size
	}
	return utf16.RuneLen(r)
}

// Offset returns the offset of a position.
func (m *Mapper) Offset(position protocol.Position) int {
	line, column := m.locate(position)
	return int(m.offsets[line]) + max(column-m.markLength(line), 0)
}

// Position returns the position of an offset.
func (m *Mapper) Position(offset int) protocol.Position {
	m.indexLines()
	offset = min(max(offset, 0), len(m.text))
	line, atStart := slices.BinarySearch(m.offsets, int32(offset))
	if !atStart {
		line--
	}
	return m.positionOn(line, offset)
}

func (m *Mapper) positionOn(line, offset int) protocol.Position {
	text := m.line(line)
	target := min(offset-int(m.offsets[line])+m.markLength(line), len(text))
	var at milestone
	if target > stride {
		at = m.lastMilestone(line, func(stone milestone) bool { return stone.column > target })
	}
	for at.column < target {
		size, width := 1, 1
		if text[at.column] >= utf8.RuneSelf {
			var r rune
			r, size = utf8.DecodeRuneInString(text[at.column:])
			width = m.width(r, size)
		}
		if at.column+size > target {
			break
		}
		at.column += size
		at.units += width
	}
	return protocol.Position{Line: uint32(line), Character: uint32(at.units)}
}

// PositionAfter is Position for an offset that is not far past a known position, and is quicker.
func (m *Mapper) PositionAfter(known protocol.Position, offset int) protocol.Position {
	m.indexLines()
	line := int(known.Line)
	for line+1 < len(m.offsets) && int(m.offsets[line+1]) <= offset {
		line++
	}
	return m.positionOn(line, offset)
}

// Range returns the range between two offsets.
func (m *Mapper) Range(start, end int) protocol.Range {
	return protocol.Range{Start: m.Position(start), End: m.Position(max(start, end))}
}

// EditRange is Range, except that the whole text takes in its byte-order mark.
func (m *Mapper) EditRange(start, end int) protocol.Range {
	span := m.Range(start, end)
	if start == 0 && span.End == m.Position(len(m.text)) {
		span.Start = protocol.Position{}
	}
	return span
}

// Replace returns the mapper for the text after an edit, and false if the range runs backwards.
func (m *Mapper) Replace(span protocol.Range, text string) (*Mapper, bool) {
	firstLine, firstColumn := m.locate(span.Start)
	lastLine, lastColumn := m.locate(span.End)
	start, end := int(m.starts[firstLine])+firstColumn, int(m.starts[lastLine])+lastColumn
	if start > end {
		return nil, false
	}
	next := New(m.text[:start]+text+m.text[end:], m.encoding)
	if m.isPlain && next.markLength(0) == 0 && !strings.Contains(text, "\r") {
		// Shifting the index is several times cheaper than scanning the text again.
		next.index.Do(func() {
			starts := make([]int32, 0, len(m.starts)+strings.Count(text, "\n"))
			starts = appendLineStarts(append(starts, m.starts[:firstLine+1]...), text, start)
			for _, later := range m.starts[lastLine+1:] {
				starts = append(starts, later+int32(len(text)-(end-start)))
			}
			next.starts = starts
			next.offsets = starts
			next.isPlain = true
		})
	}
	return next, true
}
