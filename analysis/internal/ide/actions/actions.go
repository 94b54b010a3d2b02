// Package actions works out the edits that an editor offers at a place: fixes that take more than a diagnostic
// knows, and rewrites.
package actions

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/unparse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Action is a set of edits to the root of a plan.
type Action struct {
	Title string
	Edits []Edit
	// Help, if set, says the same for a diagnostic that has no help of its own.
	Help string
}

// Edit replaces a span.
type Edit = explain.Edit

func replace(title string, start, end int32, text string) []Action {
	return []Action{{Title: title, Edits: []Edit{{Span: ast.Span{Start: start, End: end}, Text: text}}}}
}

// file is the root of a plan.
type file struct {
	*ford.Syntax
	plan *ford.Plan
	text string
}

func rootOf(plan *ford.Plan) file { return file{plan.Root.Syntax, plan, plan.Root.Source.Text} }

func (f file) span(n *ast.Node) ast.Span {
	start, _ := f.Tree.Start(n.Owner)
	return n.Span.Shift(start)
}

func (f file) column(offset int32) int { return int(offset - browse.LineStart(f.text, offset)) }

// ImportsFor returns the imports that would define the unknown name at an offset. It is for names that get no
// diagnostic because there is no kernel.
func ImportsFor(f *browse.File, view *project.View, offset int32) []Action {
	if use := f.At(offset).Use; use != nil && !use.IsBound() && use.Limb.Name != "" && use.Limb.Skip == 0 {
		return rootOf(f.Plan).addImports(view, []ast.Span{use.Span})
	}
	return nil
}

// Rewrites returns the other ways to write the rune that a span starts on, or else the innermost one around it.
func Rewrites(plan *ford.Plan, span ast.Span) []Action {
	f := rootOf(plan)
	path, owner := browse.PathTo(f.Tree, span.Start)
	printer := unparse.Printer{File: f.Tree, Options: f.Options}
	var found []Action
	for i := len(path) - 1; i >= 0 && path[i].Owner == owner; i-- {
		n := path[i]
		isRune := n.Op.Glyphs() != "" || n.Op == ast.SpecMake
		if !isRune || n.Form == ast.Implied || f.span(n).End < span.Start+int32(len(strings.TrimRight(f.text[span.Start:span.End], " \n"))) {
			continue
		}
		if edit, err := printer.ReplaceByExpansion(n); err == nil {
			title := "Replace this form by its expansion"
			if n.Form != ast.Irregular && n.Op != ast.SpecMake {
				title = "Replace " + n.Op.Glyphs() + " by its expansion"
			}
			found = append(found, Action{Title: title, Edits: []Edit{Edit(edit)}})
		}
		if edit, err := printer.SwitchForm(n); err == nil {
			title := "Switch to tall form"
			if n.Form == ast.Tall {
				title = "Switch to wide form"
			}
			found = append(found, Action{Title: title, Edits: []Edit{Edit(edit)}})
		}
		break
	}
	return found
}
