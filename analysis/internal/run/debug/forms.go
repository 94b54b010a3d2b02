package debug

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// reader looks at values and their types together.
type reader struct {
	*check.Checker
	typeOfTypes *types.Type
}

// form says how a value unfolds. The type is that of the whole, except that for a list or a tree it is an item's.
type form struct {
	kind formKind
	of   *types.Type
}

type formKind uint8

const (
	leaf formKind = iota
	untyped
	tuple
	list
	tree
	vase
	core
)

func isFace(t *types.Type) bool  { return t.Kind == types.Face }
func isNamed(t *types.Type) bool { return t.Kind == types.Face && t.FaceKind == types.Named }
func never(*types.Type) bool     { return false }

// settle finds the case of a type that a value is, going no further than a wrapper that is wanted.
func (r *reader) settle(t *types.Type, value noun.Noun, isWanted func(*types.Type) bool) *types.Type {
	r.Enter()
	defer r.Leave()
	switch {
	case isWanted(t):
		return t
	case t.Kind == types.Face || t.Kind == types.Hint || t.Kind == types.Hold:
		return r.settle(r.Open(t), value, isWanted)
	case t.Kind != types.Fork:
		return t
	}
	for _, member := range t.Members() {
		looks := mostLooks
		if r.mayFit(member, value, &looks) {
			return r.settle(member, value, isWanted)
		}
	}
	return types.NounType
}

// mostLooks bounds the cells that are looked at to tell the cases of a union apart.
const mostLooks = 64

func (r *reader) mayFit(t *types.Type, value noun.Noun, looks *int) bool {
	return slices.ContainsFunc(r.Alternatives(t), func(t *types.Type) bool {
		switch t.Kind {
		case types.Atom:
			constant, isConstant := t.Constant()
			return value.IsAtom() && (!isConstant || noun.Equal(constant, value))
		case types.Cell:
			if value.IsAtom() || *looks == 0 {
				return value.IsCell()
			}
			// A wrong tag costs nothing, so that a union of many cases does not use up the looks.
			left := *looks - 1
			fits := r.mayFit(t.Head, value.Head(), &left) && r.mayFit(t.Tail, value.Tail(), &left)
			if fits {
				*looks = left
			}
			return fits
		case types.Core:
			return value.IsCell()
		}
		return t.Kind != types.Void
	})
}

func (r *reader) form(value eval.Value) form {
	if value.Noun.IsAtom() || !value.IsComputed() || r.isType(value.Type) {
		return form{}
	}
	t := r.settle(value.Type, value.Noun, never)
	switch {
	case t.Kind == types.Core:
		return form{core, t}
	case t.Kind != types.Cell:
		return form{untyped, t}
	case r.isType(t.Head) && r.Bare(t.Tail).Kind == types.Noun:
		return form{vase, t}
	}
	item := r.settle(t.Head, value.Noun.Head(), isNamed)
	rest := r.settle(t.Tail, value.Noun.Tail(), isNamed)
	switch {
	case hasFace(item, "i") && hasFace(rest, "t") && r.Bare(rest).Kind == types.Fork:
		if atom := r.Bare(item); atom.Kind == types.Atom && atom.Name == "tD" {
			return form{}
		}
		return form{list, item.Tail}
	case hasFace(item, "n") && rest.Kind == types.Cell && r.isBranch(rest.Head, "l") && r.isBranch(rest.Tail, "r"):
		return form{tree, item.Tail}
	}
	return form{tuple, t}
}

func hasFace(t *types.Type, name string) bool { return isNamed(t) && t.Name == name }

func (r *reader) isBranch(t *types.Type, name string) bool {
	return hasFace(r.settle(t, noun.Noun{}, isNamed), name) && r.Bare(t).Kind == types.Fork
}

func (r *reader) isType(t *types.Type) bool {
	known := r.typeOfTypes
	return known != nil && !known.IsTainted && !t.IsTainted && r.Nests(t, known) && r.Nests(known, t)
}
