// Package sites finds the expressions of a file that run: those at which the debugger stops, and that coverage counts.
// It goes by the tree alone, so a breakpoint can be placed before anything is compiled.
package sites

import (
	"slices"
	"sort"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Site is a written expression that does something when it runs.
type Site struct {
	Node *ast.Node
	// Index is the site's place in File.All, which is the same for every tree of one text.
	Index int
	// Span counts from the start of the file, and Line from 1.
	Span ast.Span
	Line int
	// Parent is the nearest site around this one in its arm, or nil.
	Parent *Site
	// IsBody marks the code of an arm, a gate, a trap or a loop, which a call starts.
	IsBody bool
	// IsBranch marks an outcome of a conditional.
	IsBranch bool
	// StandsForLine marks a site whose start is the running of its line. A line may have several.
	StandsForLine bool
	// MayFold marks code under ^~, which the compiler may run instead.
	MayFold bool
	// Branches are the outcomes of a conditional, in written order. For =? they are the new value and the rest.
	Branches []*Site
	// Sequel is the rest of a ;<, which some later call will run.
	Sequel *Site
}

// File is the sites of a tree.
type File struct {
	// All is in order of position, outer sites first.
	All []*Site

	tree       *ast.File
	byNode     map[*ast.Node]*Site
	lineStarts []int32
}

// Find returns the sites of a tree.
func Find(tree *ast.File) *File {
	f := &File{tree: tree, byNode: map[*ast.Node]*Site{}, lineStarts: []int32{0}}
	for i := range len(tree.Text) {
		if tree.Text[i] == '\n' {
			f.lineStarts = append(f.lineStarts, int32(i+1))
		}
	}
	f.visit(tree.Root.Body, position{isBody: true})
	slices.SortStableFunc(f.All, func(a, b *Site) int { return int(a.Span.Start - b.Span.Start) })
	for i, site := range f.All {
		site.Index = i
	}
	return f
}

// Of returns the site that a node is, or nil.
func (f *File) Of(n *ast.Node) *Site { return f.byNode[n] }

// For returns the site at which a breakpoint on a line stops: the first that stands for that line or for a later one.
// It is nil if there is none, or if the line is in an arm that has no more, as a mold has not.
func (f *File) For(line int) *Site {
	i := slices.IndexFunc(f.All, func(site *Site) bool { return site.StandsForLine && site.Line >= line })
	if i < 0 || line < 1 {
		return nil
	}
	site := f.All[i]
	f.tree.Arms(func(arm *ast.Arm, start int32) {
		isAround := arm != f.tree.Root && f.lineOf(start) <= line && line <= f.lineOf(start+arm.Length-1)
		if isAround && f.All[i].Span.Start >= start+arm.Length {
			site = nil
		}
	})
	return site
}

func (f *File) lineOf(offset int32) int {
	return sort.Search(len(f.lineStarts), func(i int) bool { return f.lineStarts[i] > offset })
}

// position is what a node takes from the code around it.
type position struct {
	armStart                  int32
	parent                    *Site
	isBody, isBranch, mayFold bool
}

func (f *File) visit(n *ast.Node, at position) {
	if n.Op.IsSpec() || n.Op.IsSkin() {
		return
	}
	inner := position{armStart: at.armStart, parent: at.parent, mayFold: at.mayFold || n.Op == ast.KetSig}
	var site *Site
	if n.Op.IsExpression() && n.Form != ast.Implied && (at.isBranch || !onlyMakesCore(n)) {
		site = f.add(n, at)
		inner.parent = site
	}
	for i, kid := range n.Kids {
		if isRun(n, i) {
			inner.isBody, inner.isBranch = isBody(n, i), isBranch(n, i)
			f.visit(kid, inner)
		}
	}
	if site != nil {
		f.link(site)
	}
	for i := 0; n.Core != nil && i < len(n.Core.Arms); i++ {
		member := n.Core.Arms[i]
		f.visit(member.Arm.Body, position{armStart: at.armStart + member.Offset, isBody: true})
	}
}

func (f *File) add(n *ast.Node, at position) *Site {
	site := &Site{Node: n, Span: n.Span.Shift(at.armStart), Parent: at.parent, IsBody: at.isBody, IsBranch: at.isBranch, MayFold: at.mayFold}
	site.Line = f.lineOf(site.Span.Start)
	site.StandsForLine = at.isBody || at.parent == nil || at.parent.Line != site.Line
	f.All = append(f.All, site)
	f.byNode[n] = site
	return site
}

// link ties a site to those within it.
func (f *File) link(site *Site) {
	n := site.Node
	for i, kid := range n.Kids {
		inner := f.byNode[kid]
		switch {
		case isBranch(n, i):
			site.Branches = append(site.Branches, inner)
		case !isBody(n, i) || inner == nil:
		case n.Op == ast.MicGal:
			site.Sequel = inner
		case site.RunsBody() && inner.Line == site.Line:
			site.StandsForLine = false
		}
	}
	if slices.Contains(site.Branches, nil) {
		site.Branches = nil
	}
}

// RunsBody holds for a rune that makes a core only to run it at once.
func (s *Site) RunsBody() bool { return s.Node.Op == ast.BarHep || s.Node.Op == ast.BarKet }

// onlyMakesCore holds for code such as the |= at the top of an arm, where a stop would come before the sample is set.
func onlyMakesCore(n *ast.Node) bool {
	switch n.Op {
	case ast.BarBuc, ast.BarCab, ast.BarCol, ast.BarCen, ast.BarDot, ast.BarSig, ast.BarTar, ast.BarTis, ast.BarPat, ast.BarWut:
		return true
	case ast.SigFas, ast.SigCen, ast.KetBar, ast.KetPam, ast.KetWut, ast.KetSig, ast.ZapCol, ast.ZapDot:
		return onlyMakesCore(n.Last())
	}
	return false
}

// isRun is false for a child that is an example, a quotation, an alias, a crash's message or only a place.
func isRun(n *ast.Node, i int) bool {
	switch n.Op {
	case ast.ZapCom, ast.ZapTis, ast.BarCab, ast.BarBuc:
		return false
	case ast.KetLus, ast.KetCab, ast.ZapMic, ast.SigZap, ast.SigBar, ast.SigCab, ast.SigCen, ast.TisTar, ast.TisCom, ast.BarCol:
		return i == len(n.Kids)-1
	case ast.ZapPat:
		return i > 0
	}
	isPlace := n.Traced && n.Form != ast.Irregular && n.Kids[i].Op == ast.Wing && !n.Kids[i].Traced
	return !isPlace
}

func isBody(n *ast.Node, i int) bool {
	switch n.Op {
	case ast.BarCol, ast.BarDot, ast.BarKet, ast.BarHep, ast.BarSig, ast.BarTar, ast.BarTis, ast.BarWut, ast.MicGal:
		return i == len(n.Kids)-1
	}
	return false
}

func isBranch(n *ast.Node, i int) bool {
	switch n.Op {
	case ast.WutCol, ast.WutDot, ast.WutKet, ast.WutPat, ast.WutSig:
		return i > 0
	case ast.WutHep:
		return i > 0 && i%2 == 0
	case ast.WutLus:
		return i%2 == 1
	case ast.TisWut:
		return i > 1
	}
	return false
}
