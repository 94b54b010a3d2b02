// Package unused finds the imports and the =/ faces that nothing can refer to.
//
// It runs at every keystroke, so it does not resolve names. It asks instead whether any limb could reach the face
// under any types, and keeps each arm's answer until the arm is edited.
package unused

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/build"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/importers"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/project"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Finding is one thing that is not used.
type Finding struct {
	Span    ast.Span
	Message string
	// Removal, if it is not empty, is the text to delete.
	Removal ast.Span
}

// noteKey is the key in Engine.Notes of the summaries of a file's arms.
type noteKey string

type finder struct {
	plan      *build.Plan
	view      *project.View
	tree      *ast.File
	summaries map[*ast.Arm]*summary
	found     []Finding
}

// Find returns what is unused in the root of a plan.
func Find(engine *build.Engine, view *project.View, plan *build.Plan) []Finding {
	tree := plan.Root.Tree
	note, _ := engine.Notes.Load(noteKey(tree.Name))
	earlier, _ := note.(map[*ast.Arm]*summary)
	f := &finder{plan: plan, view: view, tree: tree, summaries: make(map[*ast.Arm]*summary, len(earlier))}
	f.visit(tree.Root, 0, earlier)
	engine.Notes.Store(noteKey(tree.Name), f.summaries)
	f.imports()
	return f.found
}

func (f *finder) visit(arm *ast.Arm, start int32, earlier map[*ast.Arm]*summary) {
	for _, member := range arm.Nested {
		f.visit(member.Arm, start+member.Offset, earlier)
	}
	s := earlier[arm]
	if s == nil {
		s = summarise(arm, f.summaries)
	}
	f.summaries[arm] = s
	for _, face := range s.faces {
		if !face.outlives || len(browse.Words(f.tree.Text, face.name)) == 1 {
			f.found = append(f.found, Finding{Span: face.span.Shift(start), Message: "`" + face.name + "` is never used"})
		}
	}
}

func (f *finder) imports() {
	if len(f.plan.Root.Imports) == 0 {
		return
	}
	for _, s := range f.summaries {
		if s.isBroken || s.quotesSubject {
			return
		}
	}
	// A file's imports stay in the context of its product, where its importers can find them.
	var passedOn []*project.Source
	isSurveyed := false
	for _, item := range f.plan.Root.Imports {
		names, isKnown := f.namesFrom(item)
		if !isKnown || slices.ContainsFunc(names, f.mentions) {
			continue
		}
		if !isSurveyed {
			passedOn, isSurveyed = importers.Of(f.view, f.tree.Name), true
		}
		if !slices.ContainsFunc(passedOn, func(other *project.Source) bool { return other.Path != f.tree.Name && hasAnyWord(other.Text, names) }) {
			message := "`" + f.tree.Text[item.Span.Start:item.Span.End] + "` is imported but never used"
			if item.Face != "" {
				message = "`" + item.Face + "` is imported but never used"
			}
			f.found = append(f.found, Finding{item.Span, message, f.removal(item.Import)})
		}
	}
}

// namesFrom returns the names that an import adds to the subject, and false if that is not certain.
func (f *finder) namesFrom(item *build.Import) (names []string, isKnown bool) {
	switch {
	case item.Part == nil, item.Kind == ast.ImportMark, item.Kind == ast.ImportConverter:
		// Marks are imported just to have them built.
		return nil, false
	case item.Face != "":
		return []string{item.Face}, true
	case item.Part.File == nil || len(item.Part.File.Errors) > 0:
		return nil, false
	}
	product, c := f.plan.CheckedType(item.Part), f.plan.NewChecker()
	isKnown = c.Guard(f.tree.Root.Body, func() { names = c.Names(product, f.plan.CheckedType(nil)) })
	return names, isKnown && len(c.Faults) == 0 && product.Kind != types.Unknown && len(names) > 0
}

func (f *finder) mentions(name string) bool {
	for _, s := range f.summaries {
		if _, ok := s.names[name]; ok {
			return true
		}
	}
	for _, item := range f.tree.Imports {
		if item.Spec != nil && len(browse.Words(f.tree.Text[item.Spec.Span.Start:item.Spec.Span.End], name)) > 0 {
			return true
		}
	}
	return slices.Contains(impliedNames, name)
}

func hasAnyWord(text string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return len(browse.Words(text, name)) > 0 })
}

// removal returns an item with one of the commas beside it, or its whole line if it is the only item.
func (f *finder) removal(item ast.Import) ast.Span {
	imports := f.tree.Imports
	i := slices.IndexFunc(imports, func(other ast.Import) bool { return other.Span == item.Span })
	switch {
	case i+1 < len(imports) && imports[i+1].Rune == item.Rune:
		return ast.Span{Start: item.Span.Start, End: imports[i+1].Span.Start}
	case i > 0 && imports[i-1].Rune == item.Rune:
		return ast.Span{Start: imports[i-1].Span.End, End: item.Span.End}
	}
	rest := f.tree.Text[item.Span.End:browse.LineEnd(f.tree.Text, item.Span.End)]
	end := item.Span.End + int32(len(rest)-len(strings.TrimLeft(rest, " ")))
	if strings.TrimSpace(rest) == "" {
		end = min(end+1, int32(len(f.tree.Text)))
	}
	return ast.Span{Start: item.Rune.Start, End: end}
}
