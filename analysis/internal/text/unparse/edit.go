package unparse

import (
	"errors"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The reasons why an edit cannot be offered, beside those why a tree cannot be written.
var (
	ErrPrimitive  = errors.New("this has no expansion that could take its place")
	ErrNoTallForm = errors.New("this has no tall form where it stands")
	ErrNarrows    = errors.New("the expansion would not narrow types as this condition does")
	ErrComment    = errors.New("a comment would lose its place")
)

// Edit replaces a span of the file, counted from its start. The span is that of the node that was asked about or,
// if a tall form is needed inside wide ones, that of the outermost of those.
type Edit struct {
	Span ast.Span
	Text string
}

// ReplaceByExpansion returns the edit that puts one step of expansion in the place of an expression of File.
func (p Printer) ReplaceByExpansion(n *ast.Node) (Edit, error) {
	path := pathTo(n.Owner.Body, n)
	if !n.Op.IsExpression() || n.Form == ast.Implied || path == nil || n.Op == ast.ZapCol || n.Op == ast.ZapDot {
		return Edit{}, ErrPrimitive
	}
	if len(path) > 1 && narrows(n) && isCondition(path[len(path)-2], n) {
		return Edit{}, ErrNarrows
	}
	expansion := p.Expansion(n)
	if expansion == nil {
		return Edit{}, ErrPrimitive
	}
	if n.Form != ast.Tall {
		if edit, err := p.replace(path[len(path)-1:], expansion, (*writer).wide, false); err == nil {
			return edit, nil
		}
	}
	return p.replace(wideAround(path), expansion, (*writer).node, n.Form == ast.Tall)
}

func isCondition(parent, n *ast.Node) bool {
	switch parent.Op {
	case ast.WutCol, ast.WutDot, ast.WutGal, ast.WutGar:
		return parent.Kids[0] == n
	case ast.TisWut:
		return parent.Kids[1] == n
	}
	return narrows(parent)
}

// SwitchForm returns the edit that writes a tall rune of File in wide form, or a wide or irregular one in tall
// form. A wide form has no room for comments, so they move to the lines above it.
func (p Printer) SwitchForm(n *ast.Node) (Edit, error) {
	path := pathTo(n.Owner.Body, n)
	if path == nil || n.Form == ast.Implied || !hasTallForm(n) {
		return Edit{}, ErrNoTallForm
	}
	other := unwritten(n, ast.Tall)
	if n.Form == ast.Tall {
		other.Form = ast.Wide
		return p.replace(path[len(path)-1:], other, (*writer).wide, false)
	}
	if count := len(n.Kids); n.Form == ast.Irregular && 2 <= count && count <= 4 {
		switch n.Op {
		case ast.CenCol:
			other.Op = [...]ast.Op{ast.CenHep, ast.CenLus, ast.CenKet}[count-2]
		case ast.ColTar:
			other.Op = [...]ast.Op{ast.ColHep, ast.ColLus, ast.ColKet}[count-2]
		}
	}
	return p.replace(wideAround(path), other, (*writer).node, true)
}

// pathTo returns the nodes from n down to target, or nil.
func pathTo(n, target *ast.Node) []*ast.Node {
	if n == target {
		return []*ast.Node{n}
	}
	for _, kid := range n.Kids {
		if kid.Span.Start <= target.Span.Start && target.Span.End <= kid.Span.End {
			if path := pathTo(kid, target); path != nil {
				return slices.Insert(path, 0, n)
			}
		}
	}
	return nil
}

// wideAround returns the end of a path, from the outermost of the wide forms that directly enclose its last node.
func wideAround(path []*ast.Node) []*ast.Node {
	top := len(path) - 1
	for i := top - 1; i >= 0 && path[i].Form != ast.Tall; i-- {
		if path[i].Form != ast.Implied {
			top = i
		}
	}
	return path[top:]
}

// replace rewrites the first node of path, with replacement in the place of the last.
func (p Printer) replace(path []*ast.Node, replacement *ast.Node, write func(*writer, *ast.Node), isTall bool) (Edit, error) {
	top, old := replacement, path[0]
	for i := len(path) - 2; i >= 0; i-- {
		kids := slices.Clone(path[i].Kids)
		kids[slices.Index(kids, path[i+1])] = top
		top = withKids(path[i], kids)
	}
	start, _ := p.File.Start(old.Owner)
	span := old.Span.Shift(start)
	column := columnOf(p.File.Text, span.Start)
	before := p.File.Errors()
	if slices.ContainsFunc(before, func(e ast.Error) bool { return span.Contains(e.Span.Start) }) || hasHole(old) {
		return Edit{}, ErrBroken
	}
	p.Abbreviates = false
	w := p.writer(replacement, column)
	if isTall {
		w.mustBeTall = w.root
	}
	write(w, top)
	text, err := w.result()
	if err == ErrBroken {
		err = ErrNoTallForm // the code is sound, so what is around it cannot be rebuilt
	}
	if err != nil {
		return Edit{}, err
	}
	displaced, inCore := w.displacedComments(old, start)
	if len(displaced) > 0 && (inCore || old.Form != ast.Tall) {
		return Edit{}, ErrComment
	}
	edit := Edit{span, strings.Join(append(displaced, text), "\n"+strings.Repeat(" ", column))}
	if p.File.Text[span.Start:span.End] == edit.Text || p.errorsAfter(edit) > len(before) {
		return Edit{}, ErrNoTallForm
	}
	return edit, nil
}

func hasHole(n *ast.Node) bool { return n.Op == ast.Hole || slices.ContainsFunc(n.Kids, hasHole) }

// displacedComments returns the comments within n, whose arm starts at start, that were not copied.
func (w *writer) displacedComments(n *ast.Node, start int32) (comments []string, inCore bool) {
	whole := n.Span.Shift(start)
	var visit func(arm *ast.Arm, start int32)
	visit = func(arm *ast.Arm, start int32) {
		for _, comment := range arm.Comments {
			comment = comment.Shift(start)
			holds := func(span ast.Span) bool { return span.Start <= comment.Start && comment.Start < span.End }
			if holds(whole) && !slices.ContainsFunc(w.copied, holds) {
				comments = append(comments, strings.TrimRight(w.textAt(comment), " \n"))
				inCore = inCore || arm != n.Owner || n.Core != nil
			}
		}
		for _, member := range arm.Nested {
			if whole.Contains(start + member.Offset) {
				visit(member.Arm, start+member.Offset)
			}
		}
	}
	visit(n.Owner, start)
	return comments, inCore
}

// errorsAfter counts the file's syntax errors once edited, since some places take only a wide form.
func (p Printer) errorsAfter(edit Edit) int {
	text := p.File.Text
	return len(parser.Reparse(p.File, text[:edit.Span.Start]+edit.Text+text[edit.Span.End:], p.Options).Errors())
}
