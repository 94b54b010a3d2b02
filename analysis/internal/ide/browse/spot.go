package browse

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Spot is what lies at one offset. A cursor that touches the end of something is on it, unless something else
// starts there.
type Spot struct {
	// Path leads from the root's body to the innermost node, through the bodies of arms and through implied nodes.
	Path []*ast.Node
	// Node is the innermost node that is written, which may be a spec or a skin. It is nil outside all code.
	Node *ast.Node
	// Owner is the innermost arm, or the file's root.
	Owner *ast.Arm

	// Use is the limb at the offset, and Binder the face or alias. The name in =name is both.
	Use    *Use
	Binder *Binder
	// Arm is set on an arm's own name, and Core is then the core that has it, unless the checker never gets there.
	Arm  *Definition
	Core *types.Type
	// Import is set on an item of the file's header.
	Import *ford.Import

	// Expression is the innermost node of Path that the checker gave a type, or nil. Typed is about that node,
	// except that Subject is never nil: failing all else it is the file's.
	Expression *ast.Node
	Typed
	// Survey covers the arms around the offset.
	Survey *Survey
}

// At says what lies at an offset.
func (f *File) At(offset int32) *Spot {
	spot := &Spot{}
	spot.Path, spot.Owner = PathTo(f.Tree, offset)
	spot.Survey = f.Survey(f.Overlapping(ast.Span{Start: offset, End: offset}))
	spot.Subject = f.Browser.Subject(f.Plan.Root).Type
	for _, n := range spot.Path {
		if n.Form != ast.Implied {
			spot.Node = n
		}
		if typed, ok := spot.Survey.Types[n]; ok {
			spot.Expression, spot.Typed = n, typed
		}
	}
	for _, use := range spot.Survey.Uses {
		if use.Span.Start-use.Limb.Skip <= offset && offset <= use.Span.End {
			spot.Use = use
		}
	}
	for _, binder := range spot.Survey.Binders {
		if binder.Span.Contains(offset) || binder.Whole.Start == offset {
			spot.Binder = binder
		}
	}
	if use, binder := spot.Use, spot.Binder; use != nil && binder != nil && binder.Form == Spelled && use.Span != binder.Span {
		if use.Span.Start > binder.Span.Start {
			spot.Binder = nil
		} else {
			spot.Use = nil
		}
	}
	if owner := spot.Owner; owner != f.Tree.Root && f.place(owner, owner.NameSpan).Contains(offset) {
		spot.Arm = f.DefineWritten(owner)
		if core := spot.Survey.Cores[owner]; core != nil && core.Kind == types.Core {
			spot.Core = core
		}
	}
	for _, item := range f.Plan.Root.Imports {
		if item.Span.Contains(offset) && !item.IsGiven {
			spot.Import = item
		}
	}
	return spot
}

// Named returns the definition of the name at a spot and the type of what it names, or nil and nil. For =name it
// gives the mold.
func (f *File) Named(spot *Spot) (*Definition, *types.Type) {
	switch {
	case spot.Use != nil && spot.Use.IsBound():
		if d := f.Define(spot.Use.Limb.Name, spot.Use.Binding); d != nil {
			return d, f.TypeOf(spot.Use)
		}
	case spot.Binder != nil:
		return spot.Binder.Definition, f.TypeAt(spot.Binder)
	case spot.Arm != nil && spot.Core != nil:
		return spot.Arm, f.TypeOf(&Use{Within: spot.Core, Limb: ast.Limb{Name: spot.Arm.Name}})
	case spot.Arm != nil:
		return spot.Arm, types.UnknownType
	case spot.Import != nil && spot.Import.Face != "":
		product := types.UnknownType
		f.Solve(func(c *check.Checker) {
			place, _ := c.Lookup(f.Browser.Subject(f.Plan.Root).Type, ast.Limb{Name: spot.Import.Face})
			product = c.Product(place)
		})
		return f.DefineImport(spot.Import.Import), product
	}
	return nil, nil
}

// PathTo returns the nodes around an offset, outermost first, and the innermost arm. It needs no types.
func PathTo(tree *ast.File, offset int32) (path []*ast.Node, owner *ast.Arm) {
	owner = tree.Root
	for {
		for n := owner.Body; n != nil && n.Span.Contains(offset); n = kidAt(n, offset) {
			path = append(path, n)
		}
		member, ok := memberAt(owner, offset)
		if !ok {
			return path, owner
		}
		owner, offset = member.Arm, offset-member.Offset
	}
}

func kidAt(n *ast.Node, offset int32) *ast.Node {
	var best *ast.Node
	for _, kid := range n.Kids {
		switch {
		case !kid.Span.Contains(offset):
		case best == nil, best.Span.End == offset && kid.Span.End > offset, isBare(best) && !isBare(kid):
			best = kid
		}
	}
	return best
}

// isBare reports whether a node has no text of its own, nor anything inside it.
func isBare(n *ast.Node) bool { return n.Form == ast.Implied && len(n.Kids) == 0 && n.Core == nil }

func memberAt(owner *ast.Arm, offset int32) (ast.Member, bool) {
	for _, member := range owner.Nested {
		if member.Offset <= offset && offset <= member.Offset+member.Arm.Length {
			return member, true
		}
	}
	return ast.Member{}, false
}

// CommentAt returns the comment that holds an offset, counting its end but not its start.
func CommentAt(tree *ast.File, offset int32) (ast.Span, bool) {
	for owner, start := tree.Root, int32(0); ; {
		for _, comment := range owner.Comments {
			comment = comment.Shift(start)
			if comment.Start < offset && offset <= comment.End {
				if tree.Text[comment.End-1] == '\n' {
					comment.End--
				}
				if offset <= comment.End {
					return comment, true
				}
			}
		}
		member, ok := memberAt(owner, offset-start)
		if !ok {
			return ast.Span{}, false
		}
		owner, start = member.Arm, start+member.Offset
	}
}
