// Package plaintext keeps users' text from acting on whatever shows it.
package plaintext

import (
	"strings"
	"unicode"
)

// Printable replaces what a terminal would obey, and not show: control characters other than the newline, those that
// reorder text, and bytes that are not UTF-8. A tab becomes a space.
func Printable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\t':
			return ' '
		case r != '\n' && unicode.IsControl(r), isBidiOverride(r):
			return unicode.ReplacementChar
		}
		return r
	}, text)
}

func isBidiOverride(r rune) bool {
	return '\u202a' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069'
}
