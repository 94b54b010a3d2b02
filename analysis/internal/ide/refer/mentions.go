package refer

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// mention is one place where a name is written, and what it means there.
type mention struct {
	span ast.Span
	// means holds the definition that this is, or each one that this may refer to.
	means []*browse.Definition
	// use is nil for a definition and for a constant, which has a term instead.
	use  *browse.Use
	term *browse.Term
	// fills holds, for the face in a value such as [id=1], the fields that the value is cast to or passed as.
	fills []*browse.Definition
}

func (m *mention) isDefinition() bool { return m.use == nil && (m.term == nil || m.term.IsDeclaration) }

// sheet lists the mentions of one name in one file.
type sheet struct {
	*browse.File
	mentions []*mention
	isWhole  bool
}

// read lists the mentions of a name in a file: as a tag if the search is for one, and otherwise as a limb.
func (s *Search) read(f *browse.File, name string) *sheet {
	if s.isTag {
		return readTerms(f, name)
	}
	return readLimbs(f, name)
}

func readLimbs(f *browse.File, name string) *sheet {
	survey := f.Survey(f.Overlapping(placesOf(f.Source.Text, name)...))
	s := &sheet{File: f, isWhole: survey.IsWhole}
	uses := map[int32]*mention{}
	for _, use := range slices.Concat(survey.Uses, survey.Repeats) {
		if use.Limb.Kind != ast.ByName || use.Limb.Name != name {
			continue
		}
		if uses[use.Span.Start] == nil {
			uses[use.Span.Start] = &mention{span: use.Span, use: use}
			s.mentions = append(s.mentions, uses[use.Span.Start])
		}
		m := uses[use.Span.Start]
		m.means = append(m.means, f.Definitions(name, use.Binding)...)
	}

	binders := map[*browse.Definition]*mention{}
	define := func(d *browse.Definition) {
		if d != nil && d.Name == name {
			binders[d] = &mention{span: d.Span, means: []*browse.Definition{d}}
			s.mentions = append(s.mentions, binders[d])
		}
	}
	for _, binder := range survey.Binders {
		define(binder.Definition)
	}
	for _, item := range f.Tree.Imports {
		define(f.DefineImport(item))
	}
	f.Tree.Arms(func(arm *ast.Arm, _ int32) {
		if arm.Name == name && arm != f.Tree.Root {
			define(f.DefineWritten(arm))
		}
	})
	slices.SortStableFunc(s.mentions, func(a, b *mention) int { return cmp.Compare(a.span.Start, b.span.Start) })
	s.linkFields(survey, name)
	return s
}

// placesOf also finds a face that is written in two parts, as old-name is in =old=name.
func placesOf(text, name string) []ast.Span {
	places := browse.Words(text, name)
	for i := range len(name) {
		if name[i] == '-' {
			places = append(places, browse.Words(text, name[:i]+"="+name[i+1:])...)
		}
	}
	slices.SortFunc(places, func(a, b ast.Span) int { return cmp.Compare(a.Start, b.Start) })
	return places
}

// linkFields sets fills. The compiler ignores faces when it nests types, but a reader takes the two for one name.
func (s *sheet) linkFields(survey *browse.Survey, name string) {
	labels := map[browse.Key]*mention{}
	for _, m := range s.mentions {
		if m.use == nil && m.means[0].Kind == browse.Face && labelsValue(m.means[0]) {
			labels[m.means[0].Key()] = m
		}
	}
	var link func(c *check.Checker, need, have *types.Type)
	link = func(c *check.Checker, need, have *types.Type) {
		if need == have || have.Kind != types.Face && have.Kind != types.Cell {
			return
		}
		c.Enter()
		defer c.Leave()
		if have.Kind == types.Cell {
			need = c.Counterpart(need, have)
			if need != nil {
				link(c, need.Head, have.Head)
				link(c, need.Tail, have.Tail)
			}
			return
		}
		if field := faceOn(c, need); field != nil && field.Name == name && have.Name == name {
			label, d := s.DefineFace(have), s.DefineFace(field)
			if label != nil && d != nil && labels[label.Key()] != nil {
				labels[label.Key()].fills = append(labels[label.Key()].fills, d)
			}
		}
		link(c, need, have.Tail)
	}
	for i := 0; i < len(survey.Fits) && len(labels) > 0; i++ {
		s.Solve(func(c *check.Checker) { link(c, survey.Fits[i][0], survey.Fits[i][1]) })
	}
}

// faceOn returns the face on top of a type, or nil.
func faceOn(c *check.Checker, t *types.Type) *types.Type {
	const mostLayers = 16
	for range mostLayers {
		if t.Kind == types.Face {
			return t
		}
		if t.Kind != types.Hint && t.Kind != types.Hold {
			break
		}
		t = c.Open(t)
	}
	return nil
}

// labelsValue reports whether a face is the name in name=value.
func labelsValue(d *browse.Definition) bool {
	path, _ := browse.PathTo(d.Tree, d.Span.Start)
	n := len(path)
	return d.Form == browse.Spelled && n >= 2 && path[n-1].Op == ast.SkinTerm && path[n-2].Op == ast.KetTis
}

// isAssigned reports whether the limb at an offset is the one that a %= or a =. gives a new value.
func isAssigned(tree *ast.File, span ast.Span) bool {
	path, _ := browse.PathTo(tree, span.Start)
	if len(path) < 2 || path[len(path)-1].Op != ast.Wing {
		return false
	}
	wing, parent := path[len(path)-1], path[len(path)-2]
	start, _ := tree.Start(wing.Owner)
	return start+wing.Wing[0].Span.End == span.End && browse.IsTarget(parent, slices.Index(parent.Kids, wing))
}
