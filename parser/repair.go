package parser

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// repairs is the state of a pass that reads on past mistakes.
//
// A rune that lacks a child takes the next expression instead, so the grammar notices only later, at another
// rune. Indentation tells which is to blame, but valid code is indented in many ways. So it never decides alone:
// a pass lists the places where indentation suggests a cut, and a cut is kept if a pass that makes it has fewer faults.
type repairs struct {
	// forgiving is set throughout such a pass. Where fenced is set, indentation ends cores.
	forgiving, fenced bool
	cuts, suspects    []cut

	errors []ast.Error
	// faults are the mistakes in structure that indentation has not explained.
	faults      []fault
	brokenWords int
	// quiet is the line of the last mistake that may have thrown off what follows it there.
	quiet line
	// brokenLines holds the starts of the lines with broken words. Such a word may really be two, so a rune on
	// its line is not blamed for being short.
	brokenLines []int
	// derailed is past the start of the last word whose extent had to be guessed. The runes around it cannot
	// be blamed for their number of children.
	derailed int
	// lastShort is past the token before which a rune last ran short. Runes around it run short there too.
	lastShort int
	// unsure is whether a mistake has been met that may have left children over.
	unsure bool
	// spill is what the form just read may have done to the forms after it.
	spill spill
}

type spill uint8

const (
	contained spill = iota
	greedy          // it took a whole indented block, which may hold its siblings
	unbounded       // it may really extend further, or bind names for what follows
)

// cut ends the children of the rune at owner, or passes over some, before the token at pos.
type cut struct {
	owner, pos int
	evidence   evidence
	closesList bool
	// isStray marks a cut that passes over the == at pos, as one too many.
	isStray bool
}

type evidence uint8

const (
	none     evidence = iota
	slight            // a last child is indented against custom
	fair              // a child that should be indented is not
	dedented          // a child stands left of its rune's line
)

// fault is a mistake that the rune at owner met at pos, whose cause may lie anywhere between.
type fault struct {
	owner, pos int
	unclosed   bool
	// isSurplus marks text after the end of an expression, which only a stray == before it can explain.
	isSurplus bool
}

// repaired returns the best reading of a unit, given the pass in which the grammar refused it.
func (p *parser) repaired(strict pass, fenced bool) pass {
	best := p.runPass(repairs{forgiving: true, fenced: fenced})
	if len(best.errors) == 0 && !best.open && best.limit == nil &&
		(p.kind != armUnit || p.isMarker(p.base)) {
		// Repairs accepted what the grammar did not, and the grammar has the last word.
		best.errors = append(best.errors, p.unexpected(strict.far))
	}
	mended := false
	if !fenced && p.ragged && len(best.faults) > 0 {
		// Fencing is for the whole unit, so it would fault valid but untidy cores too.
		const slack = 2
		trial := p.runPass(repairs{forgiving: true, fenced: true})
		if trial.improves(&best) && trial.errorCount() <= best.errorCount()+slack {
			best = trial
			mended = true
		}
	}
	candidates := best.candidates()
	for trials := 0; trials < maxTrials && len(candidates) > 0; trials++ {
		cuts := append(slices.Clip(best.cuts), candidates[0])
		candidates = candidates[1:]
		if trial := p.runPass(repairs{forgiving: true, fenced: best.fenced, cuts: cuts}); trial.improves(&best) {
			best, candidates = trial, trial.candidates()
		}
	}
	best.mended = best.mended || mended
	return best
}

// improves reports whether s has fewer faults than other, and has not lost the last error in the bargain.
func (s *pass) improves(other *pass) bool {
	return s.limit == nil && len(s.faults) < len(other.faults) && (len(s.errors) > 0 || s.fenced && s.errorCount() > 0)
}

func (s *pass) errorCount() int { return len(s.errors) + countErrors(membersOf(s.body)) }

func countErrors(members []ast.Member) (count int) {
	for _, member := range members {
		count += len(member.Arm.Errors) + countErrors(member.Arm.Nested)
	}
	return count
}

// candidates returns the cuts that might explain the first fault, likeliest first.
func (r *repairs) candidates() []cut {
	if len(r.faults) == 0 {
		return nil
	}
	first := r.faults[0]
	candidates := slices.DeleteFunc(slices.Clone(r.suspects), func(c cut) bool {
		if c.isStray || first.isSurplus {
			return !c.isStray || c.pos > first.pos || first.unclosed
		}
		return c.owner < first.owner && c.pos != first.owner || c.pos > first.pos || first.unclosed && !c.closesList
	})
	slices.SortFunc(candidates, func(a, b cut) int {
		return cmp.Or(cmp.Compare(min(b.evidence, fair), min(a.evidence, fair)), cmp.Compare(a.pos, b.pos),
			cmp.Compare(b.evidence, a.evidence), cmp.Compare(b.owner, a.owner))
	})
	return candidates
}

// suspect reports whether this pass makes the cut, and otherwise lists it for a later one.
func (p *parser) suspect(c cut) bool {
	if c.evidence == none {
		return false
	}
	if p.derailed > c.owner && (c.evidence == dedented || c.closesList && c.evidence == fair) {
		return true
	}
	for _, made := range p.cuts {
		if made == c || made.pos == c.pos && c.owner < made.owner && c.evidence == dedented {
			return true
		}
	}
	p.suspects = append(p.suspects, c)
	return false
}

// skipStrayCloser passes over the next token if it is a == that this pass takes to be one too many for the rune f.
// Any == that ends a rune from further right than the rune stands is suspected of that.
//
//	?-  a
//	  %b  :~  1
//	      ==
//	      ==     this one, and not the last, which is the first that the grammar cannot place
//	  %c  2
//	==
func (p *parser) skipStrayCloser(f *frame) {
	next := p.tokenAfter(p.pos)
	if !p.closesList(next) || !p.startsLine(next) || p.derailed > f.start {
		return
	}
	c := cut{owner: f.start, pos: next, isStray: true}
	column := p.column(next)
	switch following := p.nextCodeLine(next); {
	case column > f.indent && column != p.column(f.start):
		c.evidence = fair
	case following < len(p.src) && p.column(following) > column, !f.isList:
		c.evidence = slight
	}
	if p.suspect(c) {
		e := p.errorAt(next, next+2, "this `==` is one too many: it ends the `%s` above too soon", p.src[f.start:f.start+2])
		e.Related = []ast.Remark{{Span: p.between(f.start, f.start+2), Message: "this is not finished yet"}}
		e.Fix = p.removingLine(next)
		p.report(e)
		p.pos = next + 2
	}
}

// removingLine removes the two glyphs at pos, and their line if they are alone on it.
func (p *parser) removingLine(pos int) *ast.Fix {
	if start := p.lineAt(pos).start; p.startsLine(pos) && start > p.base && p.lineEnd(pos) == pos+2 {
		return p.fix("Remove it", start-1, pos+2, "")
	}
	return p.fix("Remove it", pos, pos+2, "")
}

func (p *parser) report(e ast.Error) {
	if start := p.base + int(e.Span.Start); p.quiet.end == 0 || start < p.quiet.start || start > p.quiet.end {
		p.errors = append(p.errors, e)
	}
}

// reportEnding reports a rune that ends before the token at f.pos, unless an earlier error accounts for that.
func (p *parser) reportEnding(f fault, explained bool, e ast.Error) {
	atEnd := f.pos == len(p.src)
	accounted := p.derailed > f.owner || atEnd && p.open
	if !accounted && !explained {
		p.faults = append(p.faults, f)
	}
	excused := !f.unclosed && slices.Contains(p.brokenLines, p.lineAt(p.base+int(e.Span.Start)).start)
	if !accounted && !excused && p.lastShort != f.pos+1 {
		p.report(e)
	}
	p.lastShort, p.open = f.pos+1, p.open || atEnd
}

func (p *parser) fix(title string, start, end int, text string) *ast.Fix {
	return &ast.Fix{Title: title, Span: p.between(start, end), Text: text}
}

// expectGap moves to the token at next. If what precedes it is no gap, it reports that and returns false.
func (p *parser) expectGap(next int) bool {
	start := p.pos
	if p.gap() || next == 0 {
		return true
	}
	e := ast.Error{
		Span:    p.between(start, next),
		Message: "one space where two are needed",
		Help:    "in tall form, two spaces or a newline stand between the parts",
		Fix:     p.fix("Add a space", start, next, "  "),
	}
	switch {
	case start == 0 || next == len(p.src):
		e = ast.Error{Span: e.Span, Message: "a file cannot start or end with a single space"}
		e.Fix = p.fix("Remove the space", start, next, "")
	case start == next:
		e.Message, e.Fix.Title = "two spaces or a newline are needed here", "Add two spaces"
	}
	p.report(e)
	p.pos = next
	p.quiet = p.lineAt(next)
	p.unsure = true
	return false
}

// expectedGap reads a gap, or in a forgiving pass one space in its place.
func (p *parser) expectedGap() bool {
	if !p.forgiving || !p.atBreak(p.pos) {
		return p.gap()
	}
	p.expectGap(p.tokenAfter(p.pos))
	return true
}

// hole stands for something that is missing.
func (p *parser) hole() *ast.Node { return p.implied(ast.Hole, p.span(p.pos)) }

// repairRoot reads a whole file or expression.
func (p *parser) repairRoot() *ast.Node {
	height := len(p.stack)
	if p.kind == fileUnit && !p.repairHeader() {
		// Any name might have come from the import that was lost.
		p.push(p.hole())
	}
	first, doubt := len(p.stack), -1
	for next := p.tokenAfter(p.pos); next < len(p.src) && p.limit == nil; next = p.tokenAfter(p.pos) {
		if p.endsChildren(next) || p.kind == expressionUnit && len(p.stack) > first {
			if len(p.stack) == first {
				p.push(p.hole())
			}
			p.surplus(next, true)
			break
		}
		if spaced := p.expectGap(next); (!spaced || p.spill != contained) && doubt < 0 && len(p.stack) > first {
			doubt = len(p.stack) - 1
		}
		p.repairForm(nil, hoonSlot)
	}
	if len(p.stack) == first {
		p.report(ast.Error{Span: p.span(p.pos), Message: "there is no expression here"})
		p.push(p.hole())
	}
	if doubt >= 0 {
		p.push(imply(p.gather(ast.Hole, mark{p.startOf(p.stack[doubt]), doubt})))
	}
	body := p.stack[height]
	if p.kind == fileUnit {
		body = imply(p.gather(ast.TisSig, mark{p.startOf(body), height}))
	}
	if p.pos < len(p.src) && p.tokenAfter(p.pos) == len(p.src) && len(p.errors) == 0 {
		p.expectGap(len(p.src))
	}
	p.pos = len(p.src)
	return body
}

// repairArm reads an arm, whose name is known to be there in some form. A wrong marker is the core's to report.
func (p *parser) repairArm() *ast.Node {
	head, _ := p.armHead(p.base)
	p.pos = head.nameStart
	if head.marked {
		p.pos = head.markerEnd
		p.expectGap(head.nameStart)
	}
	if name, ok := p.nameOrBuc(); !ok || p.pos != head.nameEnd || p.owner.IsMold && name == "" {
		p.report(p.badName(head.nameStart, head.nameEnd))
	}
	p.pos = head.nameEnd
	if !p.descend(armDepth) {
		return p.hole()
	}
	defer func() { p.depth -= armDepth }()
	if p.owner.IsMold && len(p.errors) == 0 && p.expressionArm() {
		return p.pop()
	}
	f := p.newFrame(head.start)
	wanted := hoonSlot
	if p.owner.IsMold {
		wanted = specSlot
	}
	p.repairChild(&f, wanted, true)
	if f.ended {
		message := fmt.Sprintf("the arm `%s` has no body", p.src[head.nameStart:head.nameEnd])
		p.reportEnding(fault{owner: f.start, pos: f.endedAt}, true, ast.Error{Span: p.owner.NameSpan, Message: message})
	}
	for next := p.tokenAfter(p.pos); !p.endsArm(next) && p.limit == nil; next = p.tokenAfter(p.pos) {
		p.surplus(next, p.isMarker(next))
		p.derailed = next
	}
	body := p.pop()
	if p.owner.IsMold && body.Op != ast.Hole {
		return p.moldArm(body)
	}
	return body
}

// expressionArm pushes a hole for the body of a +$ arm, if that is no spec but would do for a ++ arm.
func (p *parser) expressionArm() bool {
	start := p.pos
	fills := func(s slot) bool {
		return p.attempt(func() bool { return p.gap() && p.child(s, true) && p.endsArm(p.tokenAfter(p.pos)) })
	}
	if m := p.mark(); fills(specSlot) {
		p.reset(m)
		return false
	}
	if !fills(hoonSlot) {
		return false
	}
	p.report(fixed(p.errorAt(p.base, p.base+2, "`+$` names a type, but this arm's body is an expression"), "Use ++", "++"))
	return p.push(p.implied(ast.Hole, p.span(p.tokenAfter(start)), p.pop()))
}

// surplus reports the token at next, which follows a complete expression, and reads the rest of the unit, up to
// a marker unless orphans is set. The expression is on top of the stack, and its end is then put in doubt.
func (p *parser) surplus(next int, orphans bool) {
	e := p.leftOver(next)
	if p.derailed == 0 && p.lastShort != next+1 && (!p.unsure || p.endsChildren(next)) {
		p.report(e)
	}
	p.quiet = p.lineAt(next)
	if p.isMarker(next) && p.kind != armUnit {
		p.faults = append(p.faults, fault{owner: next, pos: next})
	} else if slices.ContainsFunc(p.suspects, func(c cut) bool { return c.isStray }) {
		p.faults = append(p.faults, fault{owner: next, pos: next, isSurplus: true})
	}
	height := len(p.stack)
	p.swallow(p.armColumn, orphans)
	rest := slices.Clone(p.stack[height:])
	p.stack = p.stack[:height]
	p.push(p.doubtEnd(p.pop(), rest))
}

// swallow pushes whatever can be read in the lines that are indented past column, as the children of a hole.
// It stops at a marker unless orphans is set, which means that a core's rune may have been lost.
func (p *parser) swallow(column int, orphans bool) {
	for p.limit == nil {
		next := p.tokenAfter(p.pos)
		if next == len(p.src) {
			return
		}
		marker, edge := p.isMarker(next), column
		if marker {
			edge = p.armColumn
		}
		if marker && !orphans || p.startsLine(next) && p.column(next) <= max(edge, p.armColumn) {
			return
		}
		p.pos = next
		switch {
		case marker && p.at(next) == '+':
			p.orphans()
		case marker || p.closesList(next):
			p.pos += 2
		case p.endsChildren(next):
			p.pos++
		default:
			p.repairForm(nil, hoonSlot)
		}
	}
}

// doubtEnd wraps in a hole the part of n to which the surplus in rest may belong: all but the runes that lead
// straight down to its end.
func (p *parser) doubtEnd(n *ast.Node, rest []*ast.Node) *ast.Node {
	span := p.span(p.startOf(n))
	if slots := runeSlots[n.Op]; n.Form == ast.Tall && n.Core == nil && slots != "" && slots[len(slots)-1] == hoonSlot {
		last := n.Last()
		start := p.startOf(last)
		inLine := p.startsLine(start) && p.column(start) <= p.column(p.startOf(n))
		if inLine || isSignature(n.Op) && (p.startsLine(start) || last.Form == ast.Tall || last.Op == ast.Hole) {
			n.Kids[len(n.Kids)-1], n.Span = p.doubtEnd(last, rest), span
			return n
		}
	}
	return p.implied(ast.Hole, span, append([]*ast.Node{n}, rest...)...)
}

// isSignature reports whether a rune is one of those that give an arm its type, whatever its last child is.
func isSignature(op ast.Op) bool {
	switch op {
	case ast.BarTis, ast.BarTar, ast.BarCol, ast.BarSig, ast.BarDot, ast.BarHep, ast.KetHep, ast.KetLus, ast.SigFas,
		ast.SigCen, ast.SigLus, ast.ZapCol, ast.ZapDot:
		return true
	}
	return false
}
