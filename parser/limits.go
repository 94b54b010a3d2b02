package parser

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

const (
	// maxDepth is how deeply forms may nest. An arm counts as armDepth forms.
	maxDepth, armDepth = 10_000, 100
	// maxAxisSteps is how far into a noun one limb may reach.
	maxAxisSteps = 10_000
	// maxBrokenWords is how many mistakes are looked for in one arm.
	maxBrokenWords = 100
	// salvageBudget is how many times over a broken word may be read for the parts that are sound.
	salvageBudget = 10
	// maxTrials is how many repairs are tried on one arm.
	maxTrials = 10
)

const (
	tooDeep       = "forms are nested more than 10,000 deep, or arms more than 100"
	tooFarAxis    = "this wing reaches more than 10,000 steps into a noun"
	tooManyDigits = "this literal has more than 500,000 digits"
	tooManyCells  = "this literal stands for more than 10,000 cells"
	tooMuchMarkup = "this paragraph has too many marks that are never closed"
)

// descend goes deeper by so many levels, unless a limit has been or would be passed.
func (p *parser) descend(levels int) bool {
	if p.limit != nil || p.depth+levels > maxDepth {
		return p.exceed(tooDeep)
	}
	p.depth += levels
	p.deepest = max(p.deepest, p.depth)
	return true
}

// exceed records that a limit was passed, which ends the reading of the arm. It returns false.
func (p *parser) exceed(message string) bool {
	if p.limit == nil {
		p.limit = &ast.Error{Span: p.between(p.pos, min(p.pos+1, len(p.src))), Message: message, Limit: true}
	}
	return false
}
