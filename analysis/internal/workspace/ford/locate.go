package ford

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

// Place is a range in a file of a plan or of its library.
type Place struct {
	*Syntax
	Span ast.Span
}

// Text returns the text at the place.
func (p Place) Text() string { return p.Source.Text[p.Span.Start:p.Span.End] }

// Locate returns where a span of an arm lies in the present text of its file.
func (p *Plan) Locate(owner *ast.Arm, span ast.Span) (Place, bool) {
	syntax, arm := p.Current(owner)
	if arm == nil {
		return Place{}, false
	}
	start, _ := syntax.Tree.Start(arm)
	span = span.Shift(start)
	size := int32(len(syntax.Source.Text))
	return Place{syntax, ast.Span{Start: min(span.Start, size), End: min(span.End, size)}}, true
}

// Current returns the arm of the present tree that is, or has taken the place of, a written arm. Types outlive
// edits, so an arm that is reached through one may be from an earlier version of its file.
func (p *Plan) Current(arm *ast.Arm) (*Syntax, *ast.Arm) {
	if arm == nil {
		return nil, nil
	}
	var candidates []*Syntax
	if file := p.byPath[arm.File]; file != nil {
		candidates = append(candidates, file.Syntax)
	}
	for _, file := range p.Library.Files() {
		if file.Source.Path == arm.File {
			candidates = append(candidates, file)
		}
	}
	for _, syntax := range candidates {
		if _, ok := syntax.Tree.Start(arm); ok {
			return syntax, arm
		}
	}
	for _, syntax := range candidates {
		var successor *ast.Arm
		syntax.Tree.Arms(func(other *ast.Arm, _ int32) {
			if other.Path == arm.Path && other.Name == arm.Name && (successor == nil || other.Length == arm.Length) {
				successor = other
			}
		})
		if successor != nil {
			return syntax, successor
		}
	}
	return nil, nil
}
