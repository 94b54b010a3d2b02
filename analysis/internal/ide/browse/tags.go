package browse

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Term is a written constant such as %add, and what it means where it stands.
type Term struct {
	Name string
	// Span covers the name without its %.
	Span ast.Span
	// Tags holds the places in structures where it is declared. IsDeclaration says that this is one of them.
	Tags          []*Definition
	IsDeclaration bool
	// Cases holds the cells that it is the head of, in the type that is expected.
	Cases []*types.Type
	// IsMark says that it stands where a mark does.
	IsMark bool
	// IsInUntypedVase says that it goes into a vase with no cast, so that no type says what it means.
	IsInUntypedVase bool
}

// IsTerm reports whether a node is a constant that is written as a name.
func IsTerm(n *ast.Node) bool {
	isConstant := n.Op == ast.Rock || n.Op == ast.SpecLeaf || n.Op == ast.Leaf
	return isConstant && n.Name == "tas" && n.Form != ast.Implied && !n.Value.IsCell() && !n.Value.IsZero()
}

// TermAt returns the term at the end of a path, or nil if something else is there.
func (f *File) TermAt(survey *Survey, path []*ast.Node) *Term {
	if len(path) == 0 || !IsTerm(path[len(path)-1]) {
		return nil
	}
	n := path[len(path)-1]
	declared := tagAt(ford.Place{Syntax: f.Syntax, Span: f.SpanOf(n)}, n)
	term := &Term{Name: declared.Name, Span: declared.Span}
	if n.Op != ast.Rock && !IsInPattern(path) {
		term.Tags, term.IsDeclaration = []*Definition{declared}, true
		return term
	}
	f.Solve(func(k *check.Checker) {
		options := Expectation{K: k, Survey: survey, Path: path}.Options().Bare(k)
		for _, o := range options {
			term.IsMark = term.IsMark || o.IsMark()
			if value, ok := o.Constant(); ok && noun.Equal(value, n.Value) {
				term.add(f.DefineTag(k, o), o.Cell())
			}
		}
		term.IsInUntypedVase = len(options) == 0 && isInVase(path)
	})
	term.IsMark = len(term.Tags) == 0 && (term.IsMark || IsBeforeVase(path))
	slices.SortFunc(term.Tags, compareDefinitions)
	return term
}

func (t *Term) add(tags []*Definition, cell *types.Type) {
	for _, d := range tags {
		if !slices.ContainsFunc(t.Tags, func(other *Definition) bool { return other.Key() == d.Key() }) {
			t.Tags = append(t.Tags, d)
		}
	}
	if cell != nil && !slices.Contains(t.Cases, cell) {
		t.Cases = append(t.Cases, cell)
	}
}

// IsInPattern reports whether a path ends in a structure that tests a value, rather than one that declares a type.
func IsInPattern(path []*ast.Node) bool {
	for i := len(path) - 1; i > 0; i-- {
		parent := path[i-1]
		if parent.Op != ast.DotTis && TestedBy(parent, slices.Index(parent.Kids, path[i])) != nil {
			return true
		}
		if !slices.Contains([]ast.Op{ast.BucCol, ast.BucWut, ast.BucCen, ast.BucTis, ast.SpecLike}, parent.Op) {
			break
		}
	}
	return false
}

// IsBeforeVase reports whether a path ends at the head of a cage that is written out, as in [%json !>(x)].
func IsBeforeVase(path []*ast.Node) bool {
	if len(path) < 2 {
		return false
	}
	parent := path[len(path)-2]
	parts, place := tupleParts(parent, slices.Index(parent.Kids, path[len(path)-1]))
	if call, ok := CallOf(parent); ok {
		parts, place = call.Arguments, slices.Index(call.Arguments, path[len(path)-1])
	}
	return place >= 0 && place == len(parts)-2 && parts[place+1] != nil && parts[place+1].Op == ast.ZapGar
}

// isInVase reports whether only cells lie between the end of a path and a !>.
func isInVase(path []*ast.Node) bool {
	for _, n := range slices.Backward(path[:len(path)-1]) {
		if parts, _ := tupleParts(n, 0); parts == nil {
			return n.Op == ast.ZapGar
		}
	}
	return false
}

func tagAt(place ford.Place, leaf *ast.Node) *Definition {
	d := &Definition{Place: place, Name: leaf.Value.Text(), Kind: Tag, Whole: place.Span}
	d.Span.Start = max(d.Span.Start, d.Span.End-int32(len(d.Name)))
	return d
}

// DefineTag returns where the constant that is a bare option is written in a structure.
//
// It goes back along the trail to the last mold or face, and takes the same steps through the structure written there.
//
//	+$  act  $%([%a ?(%x %y)] [%b %x])        act, the tail of a cell with head %b: the second %x
func (f *File) DefineTag(k *check.Checker, o Option) (found []*Definition) {
	value, _ := o.Constant()
	var steps []*step
	for s := o.trail; s != nil && len(found) == 0; s = s.before {
		if s.cell != nil {
			steps = slices.Insert(steps, 0, s)
			continue
		}
		for _, leaf := range leavesAt(k, f.specAt(s), steps) {
			if place, ok := f.Plan.Locate(leaf.Owner, leaf.Span); ok && noun.Equal(leaf.Value, value) {
				found = append(found, tagAt(place, leaf))
			}
		}
	}
	return found
}

// specAt returns the structure that is written at a step's landmark, or nil.
func (f *File) specAt(s *step) *ast.Node {
	if s.spec != nil {
		return s.spec
	}
	origin := s.landmark.Origin()
	if s.landmark.Kind == types.Hold {
		origin = s.landmark.Head.Def().Node
	}
	if origin == nil {
		return nil
	}
	place, ok := f.Plan.Locate(origin.Owner, origin.Span)
	if !ok {
		return nil
	}
	path, _ := PathTo(place.Tree, place.Span.Start)
	for _, n := range path {
		start, _ := place.Tree.Start(n.Owner)
		switch span := n.Span.Shift(start); {
		case span.Start != place.Span.Start:
		case s.landmark.Kind != types.Face && span == place.Span && n.Op.IsSpec():
			return n
		case s.landmark.Kind == types.Face && n.Op == ast.SkinName:
			return specOf(n)
		}
	}
	if n := len(path); s.landmark.Kind == types.Face && n >= 2 && path[n-2].Op == ast.BucTis {
		return path[n-2].Last()
	}
	return nil
}

// leavesAt returns the terms that some steps into cells lead to, within a structure.
func leavesAt(k *check.Checker, spec *ast.Node, steps []*step) (leaves []*ast.Node) {
	if spec == nil {
		return nil
	}
	switch spec.Op {
	case ast.SpecLeaf:
		if len(steps) == 0 && IsTerm(spec) {
			return []*ast.Node{spec}
		}
	case ast.BucCol:
		return leavesInTuple(k, spec.Kids, steps)
	case ast.BucCen, ast.BucWut, ast.BucPat, ast.BucKet:
		for _, kid := range spec.Kids {
			leaves = append(leaves, leavesAt(k, kid, steps)...)
		}
	case ast.SpecName, ast.BucTis, ast.BucSig, ast.BucLus, ast.BucGar, ast.BucGal:
		return leavesAt(k, spec.Last(), steps)
	case ast.BucBar, ast.BucPam:
		return leavesAt(k, spec.Kids[0], steps)
	}
	return leaves
}

func leavesInTuple(k *check.Checker, parts []*ast.Node, steps []*step) []*ast.Node {
	switch head := parts[0]; {
	case len(parts) == 1:
		return leavesAt(k, head, steps)
	case len(steps) == 0:
		return nil
	case !steps[0].isTail:
		return leavesAt(k, head, steps[1:])
	case IsTerm(head) && !mayBe(k, steps[0].cell.Head, k.ConstantAtom(head.Name, head.Value)):
		return nil
	}
	return leavesInTuple(k, parts[1:], steps[1:])
}

// MarkFile returns the file that a term names, if it is a mark.
func (f *File) MarkFile(term *Term) (path string, ok bool) {
	if term == nil || !term.IsMark {
		return "", false
	}
	return f.Plan.Context.FindNamed("mar", term.Name)
}

// CaseOf returns the structure that a tag heads, or the tag alone if it heads none, and the arm that it is in.
func CaseOf(tag *Definition) (ford.Place, *ast.Arm) {
	path, owner := PathTo(tag.Tree, tag.Span.Start)
	place := ford.Place{Syntax: tag.Syntax, Span: tag.Whole}
	i := len(path) - 1
	for i > 0 && (path[i-1].Op == ast.BucWut || path[i-1].Op == ast.BucTis) {
		i--
	}
	if i > 0 && path[i-1].Op == ast.BucCol && path[i-1].Kids[0] == path[i] {
		start, _ := tag.Tree.Start(owner)
		place.Span = path[i-1].Span.Shift(start)
	}
	return place, owner
}
