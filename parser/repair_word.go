package parser

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// word pushes a form that is no tall rune. If the grammar refuses it, it pushes one hole for the whole.
func (p *parser) word(f *frame, s slot) {
	m := p.mark()
	p.saw(p.far)
	p.far = m.pos
	p.unread = 0
	p.memo = nil
	p.notEmbedded = nil
	p.refusal = refusal{}
	stuck := false
	if p.child(s, true) {
		if p.atBreak(p.pos) {
			return
		}
		stuck = oneOf(p.at(p.pos-1), ")]") && !oneOf(p.peek(), ")].")
	}
	p.reset(m)
	p.brokenWords++
	if p.limit != nil {
		p.push(p.hole())
		return
	}
	if p.peek() == ';' && s == hoonSlot && p.runeAt(hoonRunes, m.pos) == nil {
		p.brokenSail(m)
		return
	}

	far := p.far
	end, closed := p.wordEnd(m.pos, far)
	misplaced := s != hoonSlot && (far == m.pos || p.tallRuneAt(m.pos, hoonSlot) != nil)
	if accounted := f != nil && (p.derailed > f.start || f.doubtful); !accounted || !misplaced {
		p.report(p.diagnose(m.pos, far, closed, f, s))
		if !accounted && s != hoonSlot {
			p.faults, p.unsure = append(p.faults, fault{owner: f.start, pos: m.pos}), true
		}
	}
	written := p.src[m.pos:end]
	p.brokenLines = append(p.brokenLines, p.lineAt(m.pos).start)
	if strings.ContainsAny(written, "()[]") {
		// The brackets may have been meant to hold more of the line.
		p.quiet, p.unsure = p.lineAt(end), true
	}
	switch {
	case closed && !stuck && p.looksWhole(m.pos, end):
		p.salvage(end)
	case !closed && (strings.HasSuffix(written, cordFence) || strings.HasSuffix(written, tapeFence)):
		edge := max(p.indentAt(m.pos)-1, p.armColumn)
		p.skipLines(func(pos int) bool { return p.column(pos) > edge })
		p.derailed, p.spill = m.pos+1, unbounded
	case !closed && !strings.Contains(written, "  ") && !p.endsInRune(end):
		p.salvage(end)
	default:
		p.brokenRune(end, far)
	}
	p.push(p.gather(ast.Hole, m))
}

// brokenRune reads a word that may be a rune, whose children are the rest of the line and what is indented below.
func (p *parser) brokenRune(end, far int) {
	start := p.pos
	column, effect := p.indentAt(start), unbounded
	if p.startsLine(start) {
		column, effect = column-1, greedy
	}
	orphans := p.opensCore(start)
	p.salvage(p.codeEnd(end))
	p.derailed, p.quiet = start+1, line{start: start, end: p.lineEnd(max(far, end))}
	p.swallow(column, orphans)
	p.spill = effect
}

func (p *parser) endsInRune(end int) bool { return p.runeAt(hoonRunes, end-2) != nil }

// codeEnd returns where the code ends on pos's line, leaving out a comment and any markers.
func (p *parser) codeEnd(pos int) int {
	end := pos
	for lineEnd := p.lineEnd(pos); pos < lineEnd && !p.has(pos, "::") && !p.markerFollows(pos); pos++ {
		if p.at(pos) != ' ' {
			end = pos + 1
		}
	}
	p.saw(pos)
	return end
}

// looksWhole reports whether a broken word is surely one form, rather than a mistyped rune or part of a form.
func (p *parser) looksWhole(start, end int) bool {
	first, last := p.at(start), p.at(end-1)
	if glyphIndex[first] != 0 && glyphIndex[p.at(start+1)] != 0 && p.at(start+2) != '(' && first != '`' {
		return false
	}
	if glyphIndex[last] != 0 && (end-start < 2 || glyphIndex[p.at(end-2)] != 0) {
		return false
	}
	return isLetter(last) || isDigit(last) || oneOf(last, `)]'".:`)
}

// salvage pushes every wide form that can be found up to end, for editor features to look at. Brackets that are
// still open there count as closed.
func (p *parser) salvage(end int) {
	src, errors := p.src, len(p.errors)
	p.src = src[:end]
	p.closesAtEnd = true
	p.memo = nil
	// An attempt may read to the end and yield little, so the reading is rationed.
	for budget := salvageBudget * (end - p.pos); p.pos < end && budget > 0 && p.limit == nil; {
		m := p.mark()
		p.saw(p.far)
		p.far = m.pos
		if c := p.peek(); c == ' ' || !p.pushWide() {
			p.reset(m)
			for p.pos++; isUpper(c) && literal.IsNameByte(p.peek()); {
				p.pos++
			}
		}
		budget -= max(p.far, p.pos) - m.pos
	}
	p.src = src
	p.closesAtEnd = false
	p.memo = nil
	p.pos = end
	p.errors = p.errors[:errors]
}

// nesting holds the positions of the brackets and quotes that are open.
type nesting []int

// innermost returns the last opener, and "" if nothing is open.
func (p *parser) innermost(open nesting) string {
	if len(open) == 0 {
		return ""
	}
	pos := open[len(open)-1]
	if p.has(pos, cordFence) || p.has(pos, tapeFence) {
		return p.src[pos : pos+3]
	}
	return p.src[pos : pos+1]
}

// step passes one token of a broken word, and keeps track of what is open.
func (p *parser) step(open nesting, pos int) (nesting, int) {
	c, inner := p.at(pos), p.innermost(open)
	quoted := inner == `'` || inner == `"`
	switch {
	case len(inner) == 3:
		if p.has(pos, inner) && p.startsLine(pos) {
			return open[:len(open)-1], pos + 3
		}
	case quoted && c == '\\':
		return open, min(pos+2, len(p.src))
	case quoted && c == inner[0], !quoted && inner != "" && oneOf(c, ")]}"):
		return open[:len(open)-1], pos + 1
	case quoted && (c != '{' || inner == `'`):
	case p.has(pos, "::"):
		return open, p.lineEnd(pos)
	case oneOf(c, `([{'"`):
		open = append(open, pos)
		return open, pos + len(p.innermost(open))
	}
	return open, pos + 1
}

// wordEnd returns where the broken word at start ends, and whether its brackets and quotes close. It follows
// them onto later lines, but if they never close the word ends with its first line.
func (p *parser) wordEnd(start, far int) (end int, closed bool) {
	var open nesting
	pos, lastSure := start, p.lineEnd(far)
	for pos < len(p.src) {
		if len(open) == 0 && pos > start && p.atBreak(pos) {
			if !p.continuesLiteral(start, pos) {
				break
			}
			pos = p.tokenAfter(pos)
		}
		if pos >= far && p.markerFollows(pos) && !strings.ContainsAny(p.innermost(open), `'"`) {
			break
		}
		if p.at(pos) != '\n' {
			open, pos = p.step(open, pos)
			continue
		}
		inner, next := p.innermost(open), p.nextCodeLine(pos)
		dedented := p.column(next) < p.indentAt(start) && len(inner) < 3 || p.column(next) <= p.armColumn
		if dedented && pos > lastSure || p.isMarker(next) && (dedented || len(inner) < 3) ||
			(inner == `'` || inner == `"`) && strings.Count(p.src[next:p.lineEnd(next)], inner)%2 == 0 {
			p.saw(p.lineEnd(next))
			break
		}
		pos = next
	}
	p.saw(pos)
	if len(open) > 0 {
		return p.codeEnd(start + 1), false
	}
	return pos, true
}

// continuesLiteral reports whether the word from start is a number or a tape that a dot carries past the gap at pos.
func (p *parser) continuesLiteral(start, pos int) bool {
	if p.at(pos-1) != '.' {
		return false
	}
	next := p.at(p.tokenAfter(pos))
	if p.at(pos-2) == '"' {
		return next == '"'
	}
	word := p.src[start:min(pos, start+80)]
	numeric := isDigit(word[0]) || strings.Contains(word, "0x") || strings.Contains(word, "0w") || strings.Contains(word, "0v")
	return numeric && (isDigit(next) || isLetter(next))
}

// brokenSail pushes a hole for the tag at m and what is indented beneath it.
func (p *parser) brokenSail(m mark) {
	far, column := p.far, p.indentAt(m.pos)
	// parents holds the tags that have lines beneath them, and unclosed is the first that no == in line ends.
	parents := []int{}
	unclosed := -1
	previous := m.pos
	done := false
	leave := func(pos int) {
		for len(parents) > 0 && p.indentAt(parents[len(parents)-1]) >= p.column(pos) {
			parent := parents[len(parents)-1]
			parents = parents[:len(parents)-1]
			if unclosed < 0 && (!p.closesList(pos) || p.indentAt(parent) > p.column(pos)) {
				unclosed = parent
			}
		}
	}
	p.skipLines(func(pos int) bool {
		if done {
			return false
		}
		if p.at(previous) == ';' && p.at(previous+1) != '>' && p.column(pos) > p.indentAt(previous) {
			parents = append(parents, previous)
		}
		inside := p.column(pos) > column
		done = !inside && p.closesList(pos) && p.column(pos) >= column && len(parents) > 0
		leave(pos)
		previous = pos
		return inside || done
	})
	if len(parents) > 0 && unclosed < 0 {
		unclosed = parents[len(parents)-1]
	}
	switch {
	case far > p.pos && p.refusal.end < far || far >= len(p.src)-1 && unclosed >= 0 || far > p.tokenAfter(p.pos):
		p.report(ast.Error{
			Span:    p.wordAt(max(unclosed, m.pos)),
			Message: "this tag is never closed by `==`",
			Help:    "a tag with no children ends with `;`, and one with text on its line has `: ` before it",
		})
	default:
		p.report(p.diagnose(max(m.pos, p.lineText(far)), far, false, nil, hoonSlot))
	}
	p.derailed = m.pos + 1
	if !done {
		p.spill = unbounded
	}
	p.push(p.gather(ast.Hole, m))
}
