package parser

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

// Extent measures the expression that starts at an offset of text, for a caller whose own grammar has Hoon in it.
// It returns where the expression ends, or -1 if none starts there, and the furthest offset that the grammar reached.
// An expression past one of the parser's limits takes the rest of the text, so that parsing it gives that error.
func Extent(text string, start int, options Options) (end, reached int) {
	p := newParser("", text, options, expressionUnit)
	p.unit = unit{kind: expressionUnit, owner: &ast.Arm{}, armColumn: -1}
	p.pos = start
	body := p.tall()
	switch {
	case p.limit != nil:
		return len(text), len(text)
	case p.stop != 0:
		return -1, p.stop
	case body == nil:
		return -1, max(p.far, p.pos)
	}
	return p.pos, max(p.far, p.pos)
}
