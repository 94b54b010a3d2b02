package parser

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// repairCore reads a core, and keeps every arm that it can.
func (p *parser) repairCore(f *frame, door bool) *ast.Core {
	defer func() { p.spill = contained }()
	core := &ast.Core{}
	// margin is the column of the arms, once one is known.
	margin := -1
	for p.limit == nil {
		next := p.tokenAfter(p.pos)
		marker := p.isMarker(next)
		outside := marker && p.noteMarker(next)
		if f.ended && margin < 0 && (!marker || outside) {
			break
		}
		head, isArm := p.armHead(next)
		mistyped := isArm && !marker && p.resemblesArm(head, margin)
		resume := next
		if !marker && next < len(p.src) && !(mistyped && head.markerEnd > next) {
			resume = p.nextMember(f, next, margin)
		}
		if resume == len(p.src) || outside && (p.fenced || p.derailed > f.start) {
			p.reportEnding(fault{owner: f.start, pos: next, unclosed: true}, outside, p.unclosed(f, "--", next))
			break
		}
		switch {
		case marker && p.at(next) == '-':
			p.expectGap(next)
			p.pos += 2
			p.finishChapters(core)
			return core
		case p.has(next, "+*") && door && margin < 0:
			p.repairAliases(next)
		case p.has(next, "+|") && p.at(head.nameStart) == '%':
			p.repairChapter(core, next)
		case isArm && head.marked:
			p.expectGap(next)
			p.addArm(core, head)
		case mistyped:
			e := ast.Error{Span: p.wordAt(next), Message: "an arm starts with `++`, or with `+$` for a type"}
			e.Fix = p.fix("Start the arm with ++", next, head.nameStart, "++  ")
			p.report(e)
			p.addArm(core, head)
		case margin < 0 && !marker && p.at(f.start+1) == '^':
			p.surplus(next, false)
			if p.pos < next {
				p.skipStray(next, resume)
			}
			continue
		default:
			p.skipStray(next, resume)
			continue
		}
		if margin < 0 {
			margin = p.column(next)
		}
	}
	p.finishChapters(core)
	return core
}

// nextMember returns the marker at which a core goes on after the stray text at pos. It returns the end of the
// file if the core seems to have ended instead, because another starts first or the next marker is not in line.
func (p *parser) nextMember(f *frame, pos, margin int) int {
	edge := margin
	if margin < 0 && p.startsLine(pos) && p.column(pos) >= f.indent {
		edge = p.column(pos)
	}
	for line := pos; line < len(p.src); line = p.nextCodeLine(line) {
		column := p.column(line)
		if edge >= 0 && column > edge && line != pos {
			continue
		}
		if p.isMarker(line) {
			if column > p.armColumn && (margin < 0 || column == margin || p.at(line) == '-') {
				return line
			}
			break
		}
		p.saw(p.lineEnd(line))
		if p.opensCore(line) && !strings.Contains(p.src[line:min(line+3, len(p.src))], "+") {
			break
		}
	}
	return len(p.src)
}

// resemblesArm reports whether a head whose marker is wrong or missing stands where an arm should, before a body.
func (p *parser) resemblesArm(head armHead, margin int) bool {
	column, marker := p.column(head.start), p.src[head.start:head.markerEnd]
	if !p.startsLine(head.start) || head.nameEnd > p.lineEnd(head.start) || !p.atBreak(head.nameEnd) {
		return false
	}
	if marker != "" {
		return strings.Contains(marker, "+") && head.nameStart > head.markerEnd && column > p.armColumn &&
			(margin < 0 || column == margin) && p.runeAt(hoonRunes, head.start) == nil
	}
	body := p.tokenAfter(head.nameEnd)
	return column == margin && body < len(p.src) && p.column(body) > column
}

// skipStray reports the text at next, which is no arm, and passes over it and whatever precedes resume.
func (p *parser) skipStray(next, resume int) {
	e := ast.Error{Span: p.wordAt(next), Message: "only an arm (`++` or `+$`), a chapter (`+|`) or `--` can come here"}
	switch {
	case p.has(next, "+*"):
		e.Message = "`+*` belongs in a door (`|_`), once, before the first arm"
	case p.has(next, "+|"):
		e.Message, e.Help = "this chapter needs a name", "write `+|  %name`"
	case p.isMarker(next):
		e.Message = "this arm needs a name"
	}
	p.brokenWords++
	if p.brokenWords <= maxBrokenWords {
		p.report(e)
	}
	if glued := p.gluedHeading(next); glued > 0 {
		p.pos = glued
		p.quiet = p.lineAt(next)
		return
	}
	p.pos = next
	column := p.column(next)
	p.skipLines(func(pos int) bool { return pos < resume || resume == next && p.column(pos) > column })
}

func (p *parser) repairAliases(start int) {
	p.expectGap(start)
	p.pos += 2
	f := p.newFrame(start)
	for count := 0; p.limit == nil; count++ {
		next := p.tokenAfter(p.pos)
		if p.endsChildren(next) || p.startsLine(next) && p.at(next) == '+' {
			if count == 0 {
				p.report(ast.Error{Span: p.between(start, start+2), Message: "`+*` needs a name and an expression"})
			}
			return
		}
		p.expectGap(next)
		p.repairItem(&f, "nh")
		if name := p.stack[len(p.stack)-2]; name.Op == ast.Hole {
			// An alias with no name cannot be left among those that have one.
			p.stack[len(p.stack)-2] = named(p.implied(ast.Term, name.Span), "%")
		}
	}
}

func (p *parser) repairChapter(core *ast.Core, start int) {
	p.expectGap(start)
	glyphs := p.between(start, start+2)
	if len(core.Arms) > 0 && len(core.Chapters) == 0 {
		p.report(ast.Error{Span: glyphs, Message: "a core that has chapters must start with one, before its first arm"})
	}
	if !p.chapter(core) || !p.atBreak(p.pos) {
		p.report(ast.Error{Span: p.wordAt(p.pos), Message: "a chapter's name is a term, such as `%helpers`"})
		p.pos = p.lineEnd(p.pos)
	} else if next := p.tokenAfter(p.pos); p.has(next, "+|") || p.has(next, "--") {
		p.report(ast.Error{Span: glyphs, Message: "this chapter has no arms"})
	}
}

// finishChapters puts the arms that precede the first chapter into it.
func (p *parser) finishChapters(core *ast.Core) {
	for i := 0; len(core.Chapters) > 0 && i < len(core.Arms) && core.Arms[i].Chapter < 0; i++ {
		core.Arms[i].Chapter = 0
	}
}

// orphans pushes a core for arms that no rune introduces.
func (p *parser) orphans() {
	m, f := p.mark(), p.newFrame(p.pos)
	p.quiet, p.derailed = p.lineAt(p.pos), p.pos+1
	if !p.descend(1) {
		return
	}
	core := p.repairCore(&f, false)
	p.depth--
	p.pos = max(p.pos, m.pos+2)
	n := imply(p.gather(ast.BarCen, m))
	n.Core = core
	p.push(n)
}
