package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// frame is a tall rune that is being read with repairs.
type frame struct {
	start int
	// indent is that of the rune's line, and leads is whether the rune starts that line.
	indent int
	leads  bool
	// flat is whether the rune's last child is by custom not indented.
	flat bool
	// present counts the slots that were filled.
	present int
	// ended means that no more children follow, and skipping that only the last does. Either happened before
	// the token at endedAt, and by a cut if explained.
	ended, skipping, explained bool
	endedAt                    int
	// doubtful means that the children may not be in their intended slots.
	doubtful bool
	// isList is whether the items of a list are being read, which a == may rightly end.
	isList bool
}

func (p *parser) newFrame(start int) frame {
	return frame{start: start, indent: p.indentAt(start), leads: p.startsLine(start)}
}

// repairForm pushes what fills a slot of the rune f, if there is one. The form is known to start here.
func (p *parser) repairForm(f *frame, s slot) {
	p.spill = contained
	start := p.pos
	if p.brokenWords >= maxBrokenWords || !p.descend(1) {
		p.skipUnit()
		p.derailed, p.spill = p.pos, unbounded
		p.push(p.node(ast.Hole, start))
		return
	}
	defer func() { p.depth-- }()
	r := p.tallRuneAt(start, s)
	if r == nil {
		p.word(f, s)
		return
	}
	if s == testSlot && p.wingOrWide() != nil {
		p.report(ast.Error{
			Span:    p.between(start, start+2),
			Message: fmt.Sprintf("the value that a `?` rune tests cannot start with a tall `%s`", r.glyphs),
			Help:    "write it in wide form, or name it first with `=/`",
		})
	}
	p.pos = start
	errors := len(p.errors)
	n := p.repairRune(r)
	if s != specSlot {
		n = p.asHoon(n)
	}
	n.Traced = p.traced
	if s == patternSlot {
		skin := p.skinOf(n)
		if skin == nil && len(p.errors) == errors {
			p.report(ast.Error{Span: p.between(start, start+2), Message: notAPattern})
		}
		if skin == nil {
			skin, f.doubtful = p.node(ast.Hole, start, n), true
		}
		n = skin
	}
	p.push(n)
}

// tallRuneAt returns the rune that starts a tall form at pos, if the slot takes one.
func (p *parser) tallRuneAt(pos int, s slot) *runeSyntax {
	table := hoonRunes
	if s == specSlot {
		table = specRunes
	} else if s != hoonSlot && s != patternSlot && s != testSlot {
		return nil
	}
	r := p.runeAt(table, pos)
	if r == nil || !p.atBreak(pos+2) {
		return nil
	}
	if (r.op == ast.CenSig || r.op == ast.BucSig && s != specSlot) && p.isNullConstant(r, pos) {
		return nil
	}
	return r
}

// isNullConstant reports whether the %~ or $~ at pos stands for null, as it does where no rune's children follow.
func (p *parser) isNullConstant(r *runeSyntax, pos int) bool {
	defer p.reset(p.mark())
	p.pos = p.tokenAfter(pos + 2)
	if r.op == ast.CenSig {
		return p.endsChildren(p.pos) || p.wing() == nil || !p.atBreak(p.pos)
	}
	return p.tall() != nil && p.gap() && !p.endsChildren(p.pos) && p.runeAt(specRunes, p.pos) == nil &&
		p.runeAt(hoonRunes, p.pos) != nil
}

func (p *parser) repairRune(r *runeSyntax) *ast.Node {
	m, f := p.mark(), p.newFrame(p.pos)
	f.flat = oneOf(r.glyphs[0], "=?^~")
	p.pos += 2
	outer := p.traceWithin(r)
	marks := p.repairMarks(r)
	var core *ast.Core
	for i := range len(r.slots) {
		switch s := r.slots[i]; {
		case s == coreSlot || s == doorSlot:
			core = p.repairCore(&f, s == doorSlot)
		case listItems(s) != "":
			p.repairList(&f, listItems(s))
		default:
			last := i == len(r.slots)-1
			from, broken := p.pos, p.brokenWords
			p.repairChild(&f, s, last)
			// The branches rely on what a broken type test would have told them.
			if r.glyphs[0] == '?' && i == 0 && p.brokenWords > broken && strings.Contains(p.src[from:p.pos], "?=") {
				f.doubtful = true
			}
			// The arms of a core mark the end of what precedes them.
			if p.spill == unbounded && !last && r.op != ast.BarKet && r.op != ast.BarCab {
				f.doubtful = true
			}
			if top := p.stack[len(p.stack)-1]; top.Op == ast.Hole && !takesHole(r.op, s) {
				f.doubtful = true
			}
		}
	}
	p.traced = outer
	if f.ended || f.skipping {
		p.reportShort(r, &f)
		f.doubtful = f.doubtful || !survivesShortage(r.op, p.stack[m.height:], f.explained)
		// A rune that was cut short in mid-line may bind a name for the lines below.
		p.spill = contained
		if !f.leads && f.explained {
			p.spill = unbounded
		}
	}
	n := p.runeNode(r, m, true, marks, core)
	if f.doubtful {
		return p.implied(ast.Hole, n.Span, n)
	}
	return n
}

// takesHole reports whether a hole in the slot leaves the rest of the rune fit to be checked.
func takesHole(op ast.Op, s slot) bool {
	return s == hoonSlot || s == specSlot && op != ast.WutTis
}

// survivesShortage reports whether the children of a rune that lacks some are surely in their intended slots.
func survivesShortage(op ast.Op, kids []*ast.Node, explained bool) bool {
	switch op {
	case ast.BarKet, ast.BarCab:
		return true
	case ast.TisFas:
		if kids[0].Op != ast.SkinTerm && kids[0].Op != ast.SkinName {
			return false
		}
	case ast.TisLus, ast.TisGar, ast.TisBar, ast.TisTar, ast.TisCom:
	default:
		if !isSignature(op) {
			return false
		}
	}
	return explained || !slices.ContainsFunc(kids, func(kid *ast.Node) bool {
		return kid.Form == ast.Tall && kid.Op.IsExpression() && kid.Core == nil
	})
}

func (p *parser) repairMarks(r *runeSyntax) int {
	start := p.pos
	next := p.tokenAfter(start)
	if r.marks == 0 || p.at(next) != r.marks {
		return 0
	}
	p.pos = next
	count := p.repeats(r.marks)
	valid := p.atBreak(p.pos) && (count <= 3 || r.op == ast.SigLus)
	p.back(start)
	if !valid {
		return 0
	}
	p.expectGap(next)
	p.pos += count
	return count
}

// repairChild pushes the rune's next child, or a hole if there is none.
func (p *parser) repairChild(f *frame, s slot, last bool) {
	if !f.ended && !f.skipping && s != hooksSlot {
		p.skipStrayCloser(f)
	}
	next := p.tokenAfter(p.pos)
	switch {
	case f.ended || f.skipping:
	case p.endsChildren(next) && !(s == hooksSlot && p.closesList(next)):
		f.ended, f.endedAt = true, next
	case p.startsLine(next):
		c := cut{owner: f.start, pos: next, evidence: f.evidenceAgainst(p.column(next), last)}
		if p.suspect(c) {
			f.skipping = f.leads && c.evidence == fair
			f.ended = !f.skipping
			f.endedAt = next
			f.explained = true
		}
	}
	if f.ended || f.skipping && !last {
		p.spill = contained
		p.push(p.hole())
		return
	}
	f.present++
	// After another mistake, a single space is more likely to be prose than a slip.
	muddled := slices.Contains(p.brokenLines, p.lineAt(next).start)
	f.doubtful = !p.expectGap(next) && muddled || f.doubtful
	p.repairForm(f, s)
}

// evidenceAgainst weighs whether a line that starts in column is really the rune's next child.
func (f *frame) evidenceAgainst(column int, last bool) evidence {
	switch {
	case column < f.indent:
		return dedented
	case column > f.indent && last && f.flat && f.leads:
		return slight
	case column > f.indent:
		return none
	case !last:
		return fair
	case !f.leads:
		return slight
	}
	return none
}

func (p *parser) reportShort(r *runeSyntax, f *frame) {
	wanted := len(r.slots)
	message := fmt.Sprintf("`%s` needs %s, but has %s", r.glyphs, countChildren(wanted), only(f.present))
	if strings.ContainsAny(r.slots, "HSEC|_") {
		message = fmt.Sprintf("`%s` lacks %s", r.glyphs, slotNames[r.slots[min(f.present, wanted-1)]])
	}
	e := ast.Error{Span: p.between(f.start, f.start+2), Message: message, Help: shapeOf(r)}
	if f.explained {
		e.Related = []ast.Remark{{Span: p.wordAt(f.endedAt), Message: "by its indentation, this is not the missing child"}}
	}
	p.reportEnding(fault{owner: f.start, pos: f.endedAt}, f.explained, e)
}

// repairList pushes the items of a list, and reads its ==.
func (p *parser) repairList(f *frame, slots string) {
	effect := contained
	defer func() { p.spill = effect }()
	if f.ended {
		for range slots {
			p.push(p.hole())
		}
		f.doubtful = true
		if !f.explained && p.closesList(f.endedAt) {
			p.pos = f.endedAt + 2
		}
		return
	}
	height, doubted := len(p.stack), false
	f.isList = true
	defer func() { f.isList = false }()
	for p.limit == nil {
		p.skipStrayCloser(f)
		next := p.tokenAfter(p.pos)
		closes, ends := p.closesList(next), p.endsChildren(next)
		c := cut{owner: f.start, pos: next, closesList: true}
		if (closes || !ends && (!doubted || p.derailed > f.start)) && p.startsLine(next) {
			if column := p.column(next); column <= f.indent {
				c.evidence = f.evidenceAgainst(column, closes)
			}
			doubted = doubted || c.evidence != none
		}
		if explained := p.suspect(c); explained || ends && !closes {
			f.doubtful, effect = true, greedy
			p.reportEnding(fault{owner: f.start, pos: next, unclosed: true}, explained, p.unclosed(f, "==", next))
			break
		}
		// With single spaces, a list would take any run of words as its items.
		f.doubtful = !p.expectGap(next) || f.doubtful
		if closes {
			p.pos += 2
			if len(p.stack) == height {
				message := fmt.Sprintf("`%s` needs at least one item before its `==`", p.src[f.start:f.start+2])
				p.report(ast.Error{Span: p.between(f.start, f.start+2), Message: message})
			}
			break
		}
		p.repairItem(f, slots)
	}
	if len(p.stack) == height {
		f.doubtful = true
		for range slots {
			p.push(p.hole())
		}
	}
}

// repairItem pushes one item of a list: a child, or a key and its value.
func (p *parser) repairItem(f *frame, slots string) {
	key := p.pos
	p.repairForm(f, slots[0])
	broken := p.stack[len(p.stack)-1].Op == ast.Hole
	f.doubtful = f.doubtful || p.spill != contained
	if len(slots) == 1 {
		return
	}
	// A literal for a pattern is a slip that the cases after it are likely to repeat, so they are read as cases.
	if broken && slots[0] == specSlot && p.isLiteralAt(key) && p.column(key) > f.indent && p.startsLine(key) {
		f.doubtful = true
	} else if broken {
		// Keys and values may have changed places, so the rest is read as plain expressions.
		f.doubtful, p.derailed = true, key+1
		m := p.mark()
		p.swallow(f.indent, false)
		p.push(imply(p.gather(ast.Hole, m)))
		return
	}
	next := p.tokenAfter(p.pos)
	c := cut{owner: f.start, pos: next}
	if p.startsLine(next) && p.column(next) == p.column(key) && !p.endsChildren(next) {
		c.evidence = fair
	}
	if explained := p.suspect(c); explained || p.endsChildren(next) {
		message := fmt.Sprintf("this item of `%s` needs an expression after it", p.src[f.start:f.start+2])
		p.reportEnding(fault{owner: f.start, pos: next}, explained, ast.Error{Span: p.wordAt(key), Message: message})
		f.doubtful = true
		p.push(p.hole())
		return
	}
	p.expectGap(next)
	p.repairForm(f, hoonSlot)
	f.doubtful = f.doubtful || p.spill != contained
}

// unclosed describes a rune whose closer was due before the token at next.
func (p *parser) unclosed(f *frame, closer string, next int) ast.Error {
	end, text := p.pos, "  "+closer
	if lineEnd := p.lineEnd(end); next >= lineEnd {
		end, text = lineEnd, "\n"+strings.Repeat(" ", p.column(f.start))+closer
	}
	return ast.Error{
		Span:    p.between(f.start, f.start+2),
		Message: fmt.Sprintf("this `%s` is never closed by `%s`", p.src[f.start:f.start+2], closer),
		Related: []ast.Remark{{Span: p.wordAt(next), Message: fmt.Sprintf("`%s` was due before here", closer)}},
		Fix:     p.fix("Close with "+closer, end, end, text),
	}
}
