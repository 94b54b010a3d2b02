package format

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

type tokenKind uint8

const (
	// word is a rune's glyphs, a marker, a closer, or a whole wide form.
	word tokenKind = iota
	comment
	// sailText is a piece of Sail that runs to the end of its line, trailing spaces included.
	sailText
	// sealed is text that the tree says to take as one child, whatever it looks like.
	sealed
	// brokenArm is an arm that does not parse.
	brokenArm
)

// token is what stands between two gaps. Only a string, a sealed token or a broken arm can span lines.
type token struct {
	kind       tokenKind
	start, end int
	text       string
	// line and lastLine index the lines on which the token starts and ends.
	line, lastLine int
	startsLine     bool
}

// given is a token that the tree has settled.
type given struct {
	ast.Span
	kind tokenKind
}

// lexer splits text at its gaps. It accepts anything, since it also reads code that is half typed.
type lexer struct {
	text string
	pos  int
}

// tokenize reads the tokens of a text. Those that are given must be in order.
func tokenize(text string, settled []given) []token {
	l := lexer{text: text}
	tokens := make([]token, 0, len(text)/12)
	line, startsLine := 0, true
	for l.pos < len(text) {
		if c := text[l.pos]; c <= ' ' {
			if c == '\n' {
				line++
				startsLine = true
			}
			l.pos++
			continue
		}
		for len(settled) > 0 && int(settled[0].Start) < l.pos {
			settled = settled[1:]
		}
		t := token{start: l.pos, line: line, startsLine: startsLine}
		if len(settled) > 0 && int(settled[0].Start) == l.pos && int(settled[0].End) > l.pos {
			t.kind, l.pos = settled[0].kind, int(settled[0].End)
		} else {
			t.kind = l.token()
		}
		t.end, t.text = l.pos, text[t.start:l.pos]
		line += strings.Count(t.text, "\n")
		t.lastLine, startsLine = line, false
		tokens = append(tokens, t)
	}
	return tokens
}

func (l *lexer) has(prefix string) bool { return strings.HasPrefix(l.text[l.pos:], prefix) }

func (l *lexer) at(pos int) byte {
	if pos < len(l.text) {
		return l.text[pos]
	}
	return '\n'
}

func (l *lexer) skipLine() { l.pos = lineEnd(l.text, l.pos) }

func (l *lexer) token() tokenKind {
	switch {
	case l.has("::"):
		l.skipLine()
		return comment
	case l.has("; "):
		l.skipLine()
		return sailText
	}
	for !l.atGap() {
		switch {
		case l.has(": ") && l.at(l.pos+2) != ' ' && l.at(l.pos+2) != '\n' && l.isAfterTag():
			l.skipLine()
			return sailText
		case l.has(`"`) || l.has("'"):
			l.quoted(0)
		default:
			l.pos++
		}
	}
	return word
}

func (l *lexer) atGap() bool {
	switch c := l.at(l.pos); c {
	case ' ':
		return l.at(l.pos+1) <= ' ' || l.has(" ::")
	case ':':
		return l.has("::")
	default:
		return c < ' '
	}
}

// isAfterTag reports whether the colon at the cursor may end a Sail tag. Nothing else has one before a single space.
func (l *lexer) isAfterTag() bool {
	before := l.at(max(0, l.pos-1))
	return isLetter(before) || '0' <= before && before <= '9' || strings.IndexByte(`)"`, before) >= 0
}

// deepestString bounds how deeply tapes are followed into each other.
const deepestString = 100

// quoted passes over a string. One that is never closed ends with its line.
func (l *lexer) quoted(depth int) {
	quote := l.text[l.pos]
	if fence := strings.Repeat(string(quote), 3); l.has(fence) {
		l.block(fence)
		return
	}
	for l.pos++; l.at(l.pos) != '\n'; {
		switch c := l.text[l.pos]; {
		case c == quote:
			l.pos++
			l.skipJoin()
			return
		case c == '\\' && quote == '\'' && l.skipContinuation():
		case c == '\\' && l.at(l.pos+1) != '\n':
			l.pos += 2
		case c == '{' && quote == '"' && depth < deepestString:
			l.interpolation(depth + 1)
		default:
			l.pos++
		}
	}
}

func (l *lexer) interpolation(depth int) {
	for l.at(l.pos) != '\n' && !l.has("}") {
		if l.has(`"`) || l.has("'") {
			l.quoted(depth)
		} else {
			l.pos++
		}
	}
}

// skipJoin passes over the dot and the gap between two tapes that make one.
func (l *lexer) skipJoin() {
	if !l.has(".") {
		return
	}
	if next := l.afterGap(l.pos + 1); l.at(next) == '"' {
		l.pos = next
	}
}

// skipContinuation passes over the \ and / that carry a cord over to another line, and reports whether they are there.
func (l *lexer) skipContinuation() bool {
	next := l.afterGap(l.pos + 1)
	if l.at(next) != '/' {
		return false
	}
	l.pos = next + 1
	return true
}

func (l *lexer) afterGap(pos int) int {
	for pos < len(l.text) {
		switch {
		case l.text[pos] <= ' ':
			pos++
		case strings.HasPrefix(l.text[pos:], "::"):
			pos = lineEnd(l.text, pos)
		default:
			return pos
		}
	}
	return pos
}

// block passes over a string of several lines, which ends at a fence in the column of the first. One that is never
// closed ends before the first line that stands further left.
func (l *lexer) block(fence string) {
	margin := l.pos - lineStart(l.text, l.pos)
	for l.skipLine(); l.pos < len(l.text); l.skipLine() {
		line := l.text[l.pos+1 : lineEnd(l.text, l.pos+1)]
		indent := indentOf(line)
		if indent < margin && indent < len(line) {
			return
		}
		l.pos++
		if indent == margin && strings.HasPrefix(line[indent:], fence) {
			l.pos += indent + len(fence)
			l.skipJoin()
			return
		}
	}
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func lineStart(text string, pos int) int { return strings.LastIndexByte(text[:pos], '\n') + 1 }

func lineEnd(text string, pos int) int {
	if n := strings.IndexByte(text[pos:], '\n'); n >= 0 {
		return pos + n
	}
	return len(text)
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " \t")) }
