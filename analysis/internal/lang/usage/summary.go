package usage

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Summary is what an arm's own code reaches. It errs towards reaching more, and is immutable.
type Summary struct {
	Arm *ast.Arm
	// Keys is sorted.
	Keys []Key
	// Idle lists the faces that the arm binds with =/ or =; and that its own code never reaches.
	Idle []Local
	// IsBroken marks an arm with text that did not parse, of which the summary knows nothing.
	IsBroken bool
}

// Local is a face that a =/ or =; binds. Its spans count from the start of the arm.
type Local struct {
	Name        string
	Key         Key
	Span, Scope ast.Span
	// Outlives marks a face that stays within reach in the product of its scope, as in the context of a gate.
	Outlives bool
}

// Reaches reports whether the arm reaches a key.
func (s *Summary) Reaches(key Key) bool {
	_, found := slices.BinarySearch(s.Keys, key)
	return found
}

// Unchecked returns the summary of an arm that the checker did not go through.
func Unchecked(arm *ast.Arm) *Summary {
	return (&Recorder{arm: arm, seen: make([]uint64, arm.Length/64+1)}).summarise()
}

func (r *Recorder) summarise() *Summary {
	s := &Summary{Arm: r.arm, IsBroken: len(r.arm.Errors) > 0}
	var binders []*ast.Node
	ast.Inspect(r.arm.Body, func(n *ast.Node) bool {
		switch {
		case n.Op == ast.Hole:
			s.IsBroken = true
		case r.products[n] != nil && n.Kids[0].Local != 0:
			binders = append(binders, n)
		}
		r.doubtUnseen(n)
		return true
	})
	slices.Sort(r.keys)
	s.Keys = slices.Clone(slices.Compact(r.keys))
	if !s.IsBroken && len(binders) > 0 {
		s.Idle = r.idle(binders)
	}
	return s
}

// doubtUnseen adds the limbs that the checker never came to, as in a dead branch or the other side of a !@.
func (r *Recorder) doubtUnseen(n *ast.Node) {
	for i, limb := range n.Wing {
		at := r.place(n, limb.Span)
		if r.isSeen(at) || limb.Span.End == 0 || limb.Kind != ast.ByName && i < len(n.Wing)-1 {
			continue
		}
		key := AnyPosition
		if limb.Kind == ast.ByName {
			key = NameKey(limb.Name)
		}
		r.keys, r.reaches = append(r.keys, key), append(r.reaches, reach{key, at})
	}
}

func localOf(binder *ast.Node) Local {
	skin, body := binder.Kids[0], binder.Kids[2]
	if binder.Op == ast.TisMic {
		body = binder.Kids[1]
	}
	local := Local{Name: skin.Name, Key: Key(types.LocalLabel(skin)), Span: skin.Span, Scope: body.Span}
	if skin.Form != ast.Implied {
		local.Span.End = local.Span.Start + int32(len(skin.Name))
	}
	return local
}

func byKeyAndPlace(a, b reach) int { return cmp.Or(cmp.Compare(a.key, b.key), cmp.Compare(a.at, b.at)) }

// count returns how often a key is reached from a span. The reaches must be sorted.
func (r *Recorder) count(key Key, span ast.Span) int {
	first, _ := slices.BinarySearchFunc(r.reaches, reach{key, span.Start}, byKeyAndPlace)
	end, _ := slices.BinarySearchFunc(r.reaches, reach{key, span.End + 1}, byKeyAndPlace)
	return end - first
}

func (r *Recorder) idle(binders []*ast.Node) (idle []Local) {
	slices.SortFunc(r.reaches, byKeyAndPlace)
	whole := ast.Span{Start: -1, End: r.arm.Length}
	// Faces in different branches may share a key. A use in the scope of one is no use of the others.
	locals, inScope := make([]Local, len(binders)), map[Key]int{}
	for i, binder := range binders {
		locals[i] = localOf(binder)
		inScope[locals[i].Key] += r.count(locals[i].Key, locals[i].Scope)
	}
	exposed := map[*types.Type][]Key{}
	for i, local := range locals {
		uses, doubt := r.count(local.Key, whole), NameKey(local.Name)
		if uses > inScope[local.Key] || r.count(local.Key, local.Scope)+r.count(doubt, local.Scope)+r.count(AnyPosition, local.Scope) > 0 {
			continue
		}
		product := r.products[binders[i]]
		if _, ok := exposed[product]; !ok {
			exposed[product] = slices.Sorted(slices.Values(Exposed(r.checker.Solver, product)))
		}
		_, local.Outlives = slices.BinarySearch(exposed[product], local.Key)
		if !local.Outlives || uses+r.count(doubt, whole) == 0 {
			idle = append(idle, local)
		}
	}
	return idle
}
