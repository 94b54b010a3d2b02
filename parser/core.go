package parser

import (
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// core pushes a door's aliases, and reads arms up to the -- (+wasp, +wisp).
func (p *parser) core(door bool) (*ast.Core, bool) {
	if door && p.eatString("+*") && !(p.gap() && p.items("nh", true) && p.gap()) {
		return nil, false
	}
	core := &ast.Core{}
	for {
		if p.noteMarker(p.pos) && p.fenced {
			return nil, false
		}
		if p.eatString("--") {
			return core, true
		}
		if p.has(p.pos, "+|") {
			unchaptered := len(core.Arms) > 0 && len(core.Chapters) == 0
			if unchaptered || !p.chapter(core) || !p.gap() {
				return nil, false
			}
		}
		head, ok := p.armHead(p.pos)
		if !ok || !head.marked {
			return nil, false
		}
		p.addArm(core, head)
		if !p.gap() {
			return nil, false
		}
	}
}

// noteMarker reports whether the marker at pos stands too far left to belong to a core in this arm.
func (p *parser) noteMarker(pos int) bool {
	outside := p.kind == armUnit && p.column(pos) <= p.armColumn && p.startsLine(pos)
	p.ragged = p.ragged || outside
	return outside
}

func (p *parser) chapter(core *ast.Core) bool {
	p.pos += len("+|")
	if !p.expectedGap() || !p.eat('%') {
		return false
	}
	start := p.pos
	name, ok := p.name()
	if ok {
		core.Chapters = append(core.Chapters, ast.Chapter{Name: name, Span: p.span(start)})
	}
	return ok
}

// armHead is the marker and the name of an arm, either of which may be mistyped.
type armHead struct {
	start, markerEnd, nameStart, nameEnd int
	// marked is whether the marker is ++ or +$.
	marked bool
}

// armHead finds something like a marker and a name at pos.
func (p *parser) armHead(pos int) (armHead, bool) {
	head := armHead{start: pos, markerEnd: pos, marked: p.has(pos, "++") || p.has(pos, "+$")}
	for head.markerEnd < pos+2 && glyphIndex[p.at(head.markerEnd)] != 0 {
		head.markerEnd++
	}
	head.nameStart = p.tokenAfter(head.markerEnd)
	head.nameEnd = head.nameStart
	if p.at(head.nameEnd) == '$' {
		head.nameEnd++
	} else {
		for c := p.at(head.nameEnd); literal.IsNameByte(c) || isUpper(c) || c == '_'; c = p.at(head.nameEnd) {
			head.nameEnd++
		}
	}
	p.saw(head.nameEnd)
	// A + before the heading of a mold is not the heading of an arm named $.
	isStrayPlus := p.has(pos, "++$  ") && p.gluedHeading(pos) == pos+1
	return head, head.nameEnd > head.nameStart && p.at(head.nameStart) != '-' && !isStrayPlus
}

// addArm reads the arm that starts with head.
func (p *parser) addArm(core *ast.Core, head armHead) {
	// Once one -- is known to be missing, later arms are not left to take each other in: every way of nesting
	// them would be read.
	arm := p.arm(head, p.fenced || p.mended)
	isCut := false
	if cut := p.armBeforeGlued(head, arm); cut != nil {
		arm, isCut = cut, true
		if len(cut.Errors) > 0 {
			p.quiet = p.lineAt(head.start)
		}
	}
	p.mended = p.mended || arm.Reading.Mended
	member := ast.Member{Arm: arm, Offset: int32(head.start - p.base), Chapter: int32(len(core.Chapters) - 1)}
	core.Arms = append(core.Arms, member)
	// Comments before the name were met in finding it, but are the arm's own.
	for n := len(p.comments); n > 0 && p.comments[n-1].Start > member.Offset; n-- {
		p.comments = p.comments[:n-1]
	}
	p.pos, p.hasCore = head.start+int(arm.Length), true
	p.ragged, p.open = p.ragged || arm.Reading.Ragged, arm.Reading.Open && !isCut
	if p.stop == 0 && arm.Reading.Stop != 0 {
		p.stop = head.start + int(arm.Reading.Stop)
	}
}

// armKey is everything that may differ between two readings of an arm in one parse.
type armKey struct {
	start, end     int
	path           string
	traced, fenced bool
}

// arm returns the arm that starts with head, and reads it only if that has not been done before.
func (p *parser) arm(head armHead, fenced bool) *ast.Arm {
	name := p.intern(p.src[head.nameStart:head.nameEnd])
	key := armKey{head.start, len(p.src), name, p.traced, fenced}
	if p.kind == armUnit {
		key.path = p.owner.Path + ":" + name
	}
	arm := p.arms[key]
	if arm == nil {
		arm = p.unraggedTwin(key)
	}
	if arm == nil {
		arm = p.survivor(key)
	}
	if arm == nil {
		if name == "$" {
			name = ""
		}
		arm = &ast.Arm{Name: name, File: p.fileName, Path: key.path, IsMold: p.has(head.start, "+$")}
		outer := p.unit
		p.unit = unit{kind: armUnit, owner: arm, base: head.start, armColumn: p.column(head.start), deepest: p.depth}
		arm.NameSpan = p.between(head.nameStart, head.nameEnd)
		p.readUnit(fenced)
		p.unit = outer
	}
	p.arms[key] = arm
	p.saw(head.start + int(arm.Reading.Lookahead) - peekSlack)
	p.deepest = max(p.deepest, p.depth+min(int(arm.Reading.Height), maxDepth))
	return arm
}

// unraggedTwin returns the arm that was read with the other setting of fenced, if that made no difference.
func (p *parser) unraggedTwin(key armKey) *ast.Arm {
	key.fenced = !key.fenced
	if arm := p.arms[key]; arm != nil && !arm.Reading.Ragged {
		return arm
	}
	return nil
}

// armBody reads an arm by the grammar alone, and returns its body if nothing is left over.
func (p *parser) armBody() *ast.Node {
	mold := p.owner.IsMold
	if !p.eatString("++") && !p.eatString("+$") || !p.gap() {
		return nil
	}
	if name, ok := p.nameOrBuc(); !ok || mold && name == "" || !p.gap() || !p.descend(armDepth) {
		return nil
	}
	var body *ast.Node
	if mold {
		body = p.moldArm(p.spec(true))
	} else {
		body = p.tall()
	}
	p.depth -= armDepth
	if body == nil || !p.atBreak(p.pos) {
		return nil
	}
	if next := p.tokenAfter(p.pos); !p.endsArm(next) {
		p.pos = next
		return nil
	}
	return body
}

func (p *parser) moldArm(spec *ast.Node) *ast.Node {
	if spec == nil {
		return nil
	}
	return p.mold(named(p.implied(ast.SpecName, spec.Span, spec), p.owner.Name))
}

// endsArm reports whether the token at pos is for the enclosing core to read, rightly or not.
func (p *parser) endsArm(pos int) bool {
	if pos == len(p.src) {
		return true
	}
	fresh := p.startsLine(pos)
	if !p.isMarker(pos) {
		return fresh && p.column(pos) <= p.armColumn
	}
	// One column too deep is a slip. Two are what the arms of a nested core would have.
	nested := fresh && p.column(pos) >= p.armColumn+2
	p.ragged = p.ragged || nested
	return !(p.fenced && nested)
}
