// Package markdown puts text from the user's code into Markdown in such a way that it stays text: it can make no
// link, image, command or HTML, and cannot end the fence or span that it is in.
package markdown

import (
	"regexp"
	"strings"
	"unicode"
)

// Text escapes prose, such as a comment, for use as paragraphs. It keeps the line breaks.
func Text(prose string) string {
	var out strings.Builder
	lines := strings.Split(printable(prose), "\n")
	for i, line := range lines {
		// Indentation would start a code block, in which the escapes would show.
		line = strings.TrimSpace(line)
		escapeLine(&out, line)
		if i < len(lines)-1 {
			if line != "" && strings.TrimSpace(lines[i+1]) != "" {
				out.WriteString("  ")
			}
			out.WriteByte('\n')
		}
	}
	return out.String()
}

func escapeLine(out *strings.Builder, line string) {
	afterNumber := len(line) - len(strings.TrimLeft(line, "0123456789"))
	resume := 0
	for i, char := range line {
		before, after := line[:i], line[i:]
		if i >= resume && char == '`' && (i == 0 || line[i-1] == ' ') {
			code := quotedCode(after)
			out.WriteString(code)
			resume = i + len(code)
		}
		if i < resume {
			continue
		}
		startsBlock := i == 0 && strings.ContainsRune("#+-=:", char) || i > 0 && i == afterNumber && (char == '.' || char == ')')
		// Renderers make links of bare addresses, which an escape inside them prevents.
		startsLink := strings.HasPrefix(after, "://") ||
			char == '.' && len(before) >= 3 && strings.EqualFold(before[len(before)-3:], "www") ||
			char == '@' && i > 0 && before[i-1] != ' '
		if startsBlock || startsLink || strings.ContainsRune("\\`*_[]<>&~|$", char) {
			out.WriteByte('\\')
		}
		out.WriteRune(char)
	}
}

// quotedCode returns the code span that text starts with, if it would be harmless even were it not read as one.
func quotedCode(text string) string {
	inside, rest, isClosed := strings.Cut(text[1:], "`")
	if !isClosed || !plainCode.MatchString(inside) || strings.HasPrefix(rest, "`") {
		return ""
	}
	return "`" + inside + "`"
}

var plainCode = regexp.MustCompile(`^[\w%+$=|?~^*(@-][\w%+$=|?~^*() -]*$`)

// Code makes a code span, on one line.
func Code(code string) string {
	code = strings.ReplaceAll(printable(code), "\n", " ")
	ticks := strings.Repeat("`", longestTicks(code)+1)
	if len(ticks) > 1 || code == "" {
		code = " " + code + " "
	}
	return ticks + code + ticks
}

// Block makes a fenced block of code, with no final newline.
func Block(language, code string) string {
	code = printable(code)
	fence := strings.Repeat("`", max(3, longestTicks(code)+1))
	return fence + language + "\n" + code + "\n" + fence
}

// Hoon makes a fenced block of Hoon.
func Hoon(code string) string { return Block("hoon", code) }

func longestTicks(text string) (longest int) {
	run := 0
	for i := range len(text) {
		run++
		if text[i] != '`' {
			run = 0
		}
		longest = max(longest, run)
	}
	return longest
}

// printable replaces what could end a line unnoticed, drive a terminal or reorder the text around it.
func printable(text string) string {
	return strings.Map(func(char rune) rune {
		switch {
		case char == '\t':
			return ' '
		case char != '\n' && unicode.In(char, unicode.Cc, unicode.Zl, unicode.Zp, unicode.Bidi_Control):
			return unicode.ReplacementChar
		}
		return char
	}, text)
}
