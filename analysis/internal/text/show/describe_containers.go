package show

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
)

// ContainerKind tells apart the shapes in which the standard library holds things.
type ContainerKind uint8

const (
	NoContainer ContainerKind = iota
	List
	Unit
	// Tree is the shape of sets, maps and queues.
	Tree
)

// Container is what a list, a unit or a tree holds.
type Container struct {
	Kind ContainerKind
	// Item is an element, the value of a unit, or a node of a tree.
	Item *types.Type
	// IsOccupied marks one that cannot be ~, as after a test.
	IsOccupied bool
}

// ContainerOf recognises a container by its shape, since a wet gate's product keeps that and loses the mold's name.
//
//	?(~ [i=@ t=…])   a List of @
//	[~ u=@t]         a Unit of @t that is occupied
func ContainerOf(s *types.Solver, t *types.Type) Container {
	found := Container{IsOccupied: true}
	var items []*types.Type
	for _, option := range s.Alternatives(t) {
		if IsNull(option) {
			found.IsOccupied = false
			continue
		}
		kind, item := linkOf(s, option)
		if kind == NoContainer || found.Kind != NoContainer && found.Kind != kind {
			return Container{}
		}
		found.Kind = kind
		items = append(items, item)
	}
	if found.Kind == NoContainer {
		return Container{}
	}
	found.Item = s.Fork(items...)
	return found
}

// linkOf recognises the case of a container that is not ~.
func linkOf(s *types.Solver, bare *types.Type) (ContainerKind, *types.Type) {
	if bare.Kind != types.Cell {
		return NoContainer, nil
	}
	switch head := types.FaceName(bare.Head); {
	case IsNull(bare.Head):
		return Unit, withoutFace(s, bare.Tail, "u")
	case head == "i" && goesOn(s, bare.Tail):
		return List, withoutFace(s, bare.Head, "i")
	case head == "n" && bare.Tail.Kind == types.Cell && types.FaceName(bare.Tail.Head) == "l" && types.FaceName(bare.Tail.Tail) == "r":
		return Tree, withoutFace(s, bare.Head, "n")
	}
	return NoContainer, nil
}

// goesOn tells the tail of a list from that of a tuple of a known length. Some wet gates lose the tail's own face.
func goesOn(s *types.Solver, tail *types.Type) bool {
	const longest = 4
	for range longest {
		options := s.Alternatives(tail)
		if len(options) != 1 || options[0].Kind != types.Cell {
			isOther := func(option *types.Type) bool {
				return !IsNull(option) && (option.Kind != types.Cell || types.FaceName(option.Head) != "i")
			}
			return len(options) > 1 && (types.FaceName(tail) == "t" || !slices.ContainsFunc(options, isOther))
		}
		tail = options[0].Tail
	}
	return false
}

func withoutFace(s *types.Solver, t *types.Type, name string) *types.Type {
	switch {
	case types.FaceName(t) != name:
		return t
	case t.Kind == types.Fork:
		return s.MapFork(t, func(member *types.Type) *types.Type { return withoutFace(s, member, name) })
	case t.Kind == types.Hint:
		return s.Rewrap(t, withoutFace(s, t.Tail, name))
	}
	return t.Tail
}

// Entry returns the key and the value in a node of a map.
func (c Container) Entry(s *types.Solver) (key, value *types.Type, ok bool) {
	if c.Kind != Tree {
		return nil, nil, false
	}
	node := s.Bare(c.Item)
	if node.Kind != types.Cell || types.FaceName(node.Head) != "p" || types.FaceName(node.Tail) != "q" {
		return nil, nil, false
	}
	return withoutFace(s, node.Head, "p"), withoutFace(s, node.Tail, "q"), true
}

// IsNull reports whether t is the type of ~.
func IsNull(t *types.Type) bool {
	value, ok := t.Constant()
	return ok && value.IsZero() && t.Name == "n"
}

// container writes t as the call of the mold builder that makes its shape, or gives "".
func (d *describer) container(t *types.Type, depth int) string {
	c := ContainerOf(d.Solver, t)
	part := func(t *types.Type) string { return d.describe(t, max(0, depth-1)) }
	switch key, value, isMap := c.Entry(d.Solver); {
	case c.Kind == List && c.IsOccupied:
		return "(lest " + part(c.Item) + ")"
	case c.Kind == List:
		return ListOf(part(c.Item))
	case c.Kind == Unit && !c.IsOccupied:
		return "(unit " + part(c.Item) + ")"
	case isMap:
		return "(map " + part(key) + " " + part(value) + ")"
	case c.Kind == Tree:
		return "(tree " + part(c.Item) + ")"
	}
	return ""
}

// ListOf writes the type of a list, given that of an element.
func ListOf(item string) string {
	if item == "@tD" {
		return "tape"
	}
	return "(list " + item + ")"
}
