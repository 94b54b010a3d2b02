package dap

import (
	"strings"
	"unicode/utf16"
)

// origin is the client's numbers for the first line and the first column. Columns count UTF-16 code units.
type origin struct{ line, column int }

// position returns the line and the column of an offset.
func (o origin) position(text string, offset int32) (line, column int) {
	before := text[:offset]
	column = o.column
	for _, char := range before[strings.LastIndexByte(before, '\n')+1:] {
		column += utf16.RuneLen(char)
	}
	return o.line + strings.Count(before, "\n"), column
}

// offset undoes position. A place beyond a line or the text is at its end.
func (o origin) offset(text string, line, column int) int32 {
	at := o
	for offset, char := range text {
		if at.line >= line && (at.column >= column || char == '\n') {
			return int32(offset)
		}
		at.column += utf16.RuneLen(char)
		if char == '\n' {
			at = origin{at.line + 1, o.column}
		}
	}
	return int32(len(text))
}
