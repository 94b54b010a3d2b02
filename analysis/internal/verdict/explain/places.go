package explain

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file goes from the nodes that the checker saw to the code that the user wrote.

func (e *explainer) textOf(n *ast.Node) string {
	place, ok := e.locator.Locate(n.Owner, n.Span)
	if !ok {
		return ""
	}
	return place.Text()
}

// spanOf returns a node's place, counted from the start of its file.
func (e *explainer) spanOf(n *ast.Node) ast.Span {
	place, _ := e.locator.Locate(n.Owner, n.Span)
	return place.Span
}

// margin returns a newline and the spaces that bring it to the column of a node.
func (e *explainer) margin(n *ast.Node) string {
	place, ok := e.locator.Locate(n.Owner, n.Span)
	if !ok {
		return "\n"
	}
	before := place.Source.Text[:place.Span.Start]
	return "\n" + strings.Repeat(" ", len(before)-strings.LastIndexByte(before, '\n')-1)
}

// written looks through the wrappers that expansion puts on an argument.
func written(n *ast.Node) *ast.Node {
	for n.Form == ast.Implied && n.Op == ast.TisGar {
		n = n.Kids[1]
	}
	if n.Form == ast.Implied {
		return writtenAt(n)
	}
	return n
}

// writtenAt returns the smallest written node that stands where an implied one does, or else that one.
func writtenAt(implied *ast.Node) *ast.Node {
	if path := enclosing(implied); len(path) > 0 && path[0].Span == implied.Span {
		return path[0]
	}
	return implied
}

// enclosing lists the written nodes of n's arm that hold its place, innermost first.
func enclosing(n *ast.Node) []*ast.Node {
	if n.Owner == nil || n.Owner.Body == nil {
		return nil
	}
	var path []*ast.Node
	ast.Inspect(n.Owner.Body, func(other *ast.Node) bool {
		holds := covers(other.Span, n.Span)
		if holds && other.Form != ast.Implied {
			path = append(path, other)
		}
		return holds || other.Form == ast.Implied
	})
	slices.Reverse(path)
	return path
}

func covers(outer, inner ast.Span) bool { return outer.Start <= inner.Start && inner.End <= outer.End }

// parentOf returns the innermost written node that is larger than n, or nil.
func parentOf(n *ast.Node) *ast.Node {
	for _, outer := range enclosing(n) {
		if outer.Span != n.Span {
			return outer
		}
	}
	return nil
}

// wholeChain returns the a:b of which n is the first name, or else n.
func wholeChain(n *ast.Node) *ast.Node {
	for _, outer := range enclosing(n) {
		if outer.Op == ast.TisGal && outer.Form == ast.Irregular && outer.Kids[0] == n && wingOf(n) != nil {
			return outer
		}
	}
	return n
}

func isInSpec(n *ast.Node) bool {
	return slices.ContainsFunc(enclosing(n), func(outer *ast.Node) bool { return outer.Span == n.Span && outer.Op.IsSpec() })
}

// wingOf returns the limbs of a written expression that is no more than a wing, or nil.
func wingOf(n *ast.Node) ast.Limbs {
	if wing, ok := expand.AsWing(n); ok && n.Form != ast.Implied {
		return wing.Wing
	}
	return nil
}

// plainName returns the name that n is, if it is a wing of one limb.
func plainName(n *ast.Node) (ast.Limb, bool) {
	if n.Op != ast.Wing || len(n.Wing) != 1 || n.Wing[0].Kind != ast.ByName {
		return ast.Limb{}, false
	}
	return n.Wing[0], true
}

// callee returns the gate of a written call, or else the node itself.
func callee(n *ast.Node) *ast.Node {
	switch n.Op {
	case ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet, ast.CenSig, ast.CenTar, ast.CenTis, ast.KetDot, ast.MicCol, ast.MicSig, ast.SpecMake:
		return n.Kids[0]
	case ast.CenDot, ast.MicGal:
		return n.Kids[1]
	}
	return n
}

// isCall recognises the runes that give a gate some arguments, each written as a child.
func isCall(n *ast.Node) bool {
	return slices.Contains([]ast.Op{ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet, ast.CenDot, ast.SpecMake}, n.Op)
}

func (e *explainer) relateOrigin(d *Diagnostic, mold *types.Type, name string) {
	if mold != nil {
		e.relateDeclaration(d, mold.Origin().Owner, name)
	}
}

// relateDeclaration points at the first face of a name in an arm, or else at the arm.
func (e *explainer) relateDeclaration(d *Diagnostic, owner *ast.Arm, name string) {
	_, arm := e.locator.Current(owner)
	if arm == nil {
		return
	}
	if faces := facesNamed(arm, name); len(faces) > 0 {
		e.relate(d, arm, faces[0].Span, "`%s` is declared here", name)
	} else if arm.Name != "" {
		e.relate(d, arm, arm.NameSpan, "`%s` is declared here", arm.Name)
	}
}

// facesNamed lists, in order, the places in an arm's own code that bind a name.
func facesNamed(arm *ast.Arm, name string) []*ast.Node {
	var faces []*ast.Node
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		if (n.Op == ast.SkinTerm || n.Op == ast.SkinName) && n.Name == name && name != "" {
			faces = append(faces, expand.FaceOf(n))
		}
		return true
	})
	return faces
}
