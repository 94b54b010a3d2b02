package parser

import "strings"

// tokenAfter returns where the whitespace and comments from pos end.
func (p *parser) tokenAfter(pos int) int {
	pos, p.pos = p.pos, pos
	p.whitespace()
	pos, p.pos = p.pos, pos
	p.saw(pos)
	return pos
}

// blankWidth returns the length in bytes of the space at pos, and 0 if there is none.
func (p *parser) blankWidth(pos int) int {
	if c := p.at(pos); c == ' ' || c == '\t' {
		return 1
	}
	if p.has(pos, noBreakSpace) {
		return len(noBreakSpace)
	}
	return 0
}

// atBreak reports whether a word may end at pos.
func (p *parser) atBreak(pos int) bool {
	c := p.at(pos)
	return c <= ' ' || c == deleteByte || p.has(pos, "::") || p.has(pos, noBreakSpace)
}

// lineText returns where the text of pos's line starts. What precedes an arm on its line does not count.
func (p *parser) lineText(pos int) int { return max(p.lineAt(pos).text, p.base) }

func (p *parser) startsLine(pos int) bool { return p.lineText(pos) == pos }

func (p *parser) indentAt(pos int) int { return p.lineText(pos) - p.lineAt(pos).start }

// isMarker reports whether one of ++ +$ +| +* -- stands at pos.
func (p *parser) isMarker(pos int) bool {
	glyphs := p.has(pos, "--") && !isDigit(p.at(pos+2)) || p.at(pos) == '+' && oneOf(p.at(pos+1), "+$|*")
	return glyphs && (p.atBreak(pos+2) || p.startsLine(pos))
}

func (p *parser) closesList(pos int) bool {
	return p.has(pos, "==") && (p.atBreak(pos+2) || oneOf(p.at(pos+2), ")]"))
}

// endsChildren reports whether no child of a rune can start at pos.
func (p *parser) endsChildren(pos int) bool {
	return pos == len(p.src) || p.isMarker(pos) || p.closesList(pos) || oneOf(p.at(pos), ")]")
}

// nextCodeLine returns where the code starts on the first later line that has any.
func (p *parser) nextCodeLine(pos int) int {
	for pos = p.lineEnd(pos); pos < len(p.src); pos = p.lineEnd(pos) {
		pos++
		for p.blankWidth(pos) > 0 {
			pos += p.blankWidth(pos)
		}
		if p.at(pos) != '\n' && !p.has(pos, "::") {
			break
		}
	}
	p.saw(pos)
	return pos
}

// skipLines passes over the rest of the line, and over the following lines whose code starts where skip says so.
func (p *parser) skipLines(skip func(pos int) bool) {
	last := p.pos
	for next := p.nextCodeLine(last); next < len(p.src) && skip(next); next = p.nextCodeLine(next) {
		last = next
	}
	p.pos = last + len(strings.TrimRight(p.src[last:p.lineEnd(last)], " "))
}

// skipUnit gives up on the rest of the arm.
func (p *parser) skipUnit() {
	p.skipLines(func(pos int) bool { return !p.isMarker(pos) || p.column(pos) > p.armColumn })
	p.open = p.nextCodeLine(p.pos) == len(p.src)
}

// markerFollows reports whether the byte at pos is a space before a marker in mid-line.
func (p *parser) markerFollows(pos int) bool {
	return p.at(pos) == ' ' && p.isMarker(pos+1) && p.atBreak(pos+3)
}

// opensCore reports whether the line from pos on has a rune that starts a core, before any marker.
func (p *parser) opensCore(pos int) bool {
	for end := p.lineEnd(pos); pos < end && !p.has(pos, "::") && !p.markerFollows(pos); pos++ {
		if p.at(pos) == '|' && oneOf(p.at(pos+1), "%_^@") && p.atBreak(pos+2) {
			return true
		}
	}
	return false
}
