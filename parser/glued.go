package parser

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A new arm is often typed at the start of the line that holds the next one, which is only moved down at the end:
//
//	++  new  (ad++  old
//
// Reading old as an arm all the while keeps its callers from failing at every key.

// gluedHeading returns where a later arm's heading stands on the line of pos, or 0.
func (p *parser) gluedHeading(pos int) int {
	end := p.lineEnd(pos)
	p.saw(end)
	for at := pos + 1; at < end && !p.has(at, "::"); at++ {
		if p.at(at) == '|' && oneOf(p.at(at+1), "%_^@") {
			break
		}
		if p.has(at, "++  ") || p.has(at, "+$  ") {
			if c := p.at(at + len("++  ")); 'a' <= c && c <= 'z' {
				return at
			}
		}
	}
	return 0
}

// armBeforeGlued reads a broken arm again, as if the file ended at a heading on its first line. It returns nil if
// there is no such heading within the arm.
func (p *parser) armBeforeGlued(head armHead, broken *ast.Arm) *ast.Arm {
	if len(broken.Errors) == 0 || !p.startsLine(head.start) {
		return nil
	}
	glued := p.gluedHeading(head.nameEnd - 1)
	isOnFirstLine := func(e ast.Error) bool { return head.start+int(e.Span.Start) <= p.lineEnd(head.start) }
	if glued == 0 || glued >= head.start+int(broken.Length) || !slices.ContainsFunc(broken.Errors, isOnFirstLine) {
		return nil
	}
	whole := p.src
	p.src = strings.TrimRight(whole[:glued], " ")
	arm := p.arm(head, false)
	p.src = whole
	if len(arm.Errors) == 0 && whole[glued-1] == ' ' {
		// Nothing else would say that the line is wrong.
		return nil
	}
	return arm
}
