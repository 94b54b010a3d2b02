package show

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// shape is a type reduced to what decides how its values print (+wine). The Dojo has no notion of a list or a set:
// it recognises their patterns of recursion, and so must we, down to the order in which it meets them.
type shape struct {
	kind shapeKind
	// name is an aura, a face, the faces of a container, or a $+ name.
	name  string
	value noun.Noun
	parts []*shape
	// loop numbers the recursive type that a reference stands for.
	loop int
	core *types.Type
}

type shapeKind uint8

const (
	anyNoun shapeKind = iota
	nothing
	anyAtom
	constant
	tuple
	union
	faced
	labelled
	core
	reference
	list
	tree
	unit
	path
	tape
	cords
	tapes
	typeValue
	// elided stands for the rest of a core's payload, once there is no room to print it.
	elided
)

// shaper finds the shape of a type (+dole).
type shaper struct {
	Printer
	within  []*types.Type
	numbers map[*types.Type]int
	// loops holds the shape of each recursive type, once that is complete.
	loops map[int]*shape
	// coreDepth counts the cores around the present type, and coreRoom the shapes that may yet be found in any.
	coreDepth, coreRoom int
}

// leastCoreRoom lets a small core print whole however low the limit, since a label hides many shapes in a few bytes.
const leastCoreRoom = 5_000

func newShaper(p Printer) *shaper {
	room := max(cmp.Or(p.Limit, MaxPrinted), leastCoreRoom)
	return &shaper{Printer: p, numbers: map[*types.Type]int{}, loops: map[int]*shape{}, coreRoom: room}
}

func (s *shaper) shape(t *types.Type) *shape {
	s.Enter()
	defer s.Leave()
	// A core prints the whole type of its payload, which for an agent has many millions of shapes.
	if s.coreDepth > 0 && t.Kind != types.Core {
		s.coreRoom--
		if s.coreRoom < 0 {
			return &shape{kind: elided}
		}
	}
	return s.recognise(s.plainShape(t))
}

func (s *shaper) plainShape(t *types.Type) *shape {
	if s.TypeOfTypes != nil && !t.IsTainted && s.Nests(t, s.TypeOfTypes) && s.Nests(s.TypeOfTypes, t) {
		return &shape{kind: typeValue}
	}
	switch t.Kind {
	case types.Void:
		return &shape{kind: nothing}
	case types.Atom:
		if value, ok := t.Constant(); ok {
			return &shape{kind: constant, name: t.Name, value: value}
		}
		return &shape{kind: anyAtom, name: t.Name}
	case types.Cell:
		head, tail := s.shape(t.Head), s.shape(t.Tail)
		if tail.kind == tuple {
			return &shape{kind: tuple, parts: append([]*shape{head}, tail.parts...)}
		}
		return &shape{kind: tuple, parts: []*shape{head, tail}}
	case types.Core:
		s.coreDepth++
		payload := s.shape(t.Head)
		s.coreDepth--
		return &shape{kind: core, core: t, parts: []*shape{payload}}
	case types.Face, types.Hint:
		inner := s.shape(t.Tail)
		switch {
		case t.Kind == types.Hint && t.Index == types.LabelHint:
			return &shape{kind: labelled, name: t.Name, parts: []*shape{inner}}
		case t.Kind == types.Face && t.FaceKind == types.Named:
			return &shape{kind: faced, name: t.Name, parts: []*shape{inner}}
		}
		return inner
	case types.Fork:
		members := slices.SortedFunc(slices.Values(t.Members()), s.compare)
		parts := make([]*shape, len(members))
		for i, member := range slices.Backward(members) {
			parts[i] = s.shape(member)
		}
		return &shape{kind: union, parts: parts}
	case types.Hold:
		return s.holdShape(t)
	}
	return &shape{kind: anyNoun}
}

func (s *shaper) holdShape(t *types.Type) *shape {
	if s.numbers[t] == 0 && slices.Contains(s.within, t) {
		s.numbers[t] = len(s.numbers) + 1
	}
	if s.numbers[t] == 0 {
		s.within = append(s.within, t)
		inner := s.shape(s.Open(t))
		s.within = s.within[:len(s.within)-1]
		if s.numbers[t] == 0 {
			return inner
		}
		s.loops[s.numbers[t]] = inner
	}
	return &shape{kind: reference, loop: s.numbers[t]}
}

func (sh *shape) isNull() bool { return sh.kind == constant && sh.name == "n" && sh.value.IsZero() }

// hasShortFace holds for the faces of the standard containers, which are all one letter long.
func (sh *shape) hasShortFace() bool { return sh.kind == faced && len(sh.name) == 1 }

// recognise replaces the shapes of units, lists and trees by those that print as such (+doge).
func (s *shaper) recognise(sh *shape) *shape {
	switch sh.kind {
	case union:
		if len(sh.parts) == 2 && sh.parts[0].isNull() && sh.parts[1].kind == tuple {
			if pair := sh.parts[1].parts; len(pair) == 2 && pair[0].isNull() && pair[1].hasShortFace() {
				return &shape{kind: unit, name: pair[1].name, parts: pair[1].parts}
			}
		}
	case reference:
		sh = s.container(sh)
	}
	if sh.kind != list {
		return sh
	}
	switch item := sh.parts[0]; {
	case item.kind == tape:
		return &shape{kind: tapes}
	case item.kind != anyAtom:
	case item.name == "ta":
		return &shape{kind: path}
	case item.name == "t":
		return &shape{kind: cords}
	case item.name == "tD":
		return &shape{kind: tape}
	}
	return sh
}

func (s *shaper) container(ref *shape) *shape {
	body := s.loops[ref.loop]
	if body == nil || body.kind != union || len(body.parts) != 2 {
		return ref
	}
	null := slices.IndexFunc(body.parts, (*shape).isNull)
	if null < 0 || body.parts[1-null].kind != tuple {
		return ref
	}
	fields, faces := body.parts[1-null].parts, ""
	for i, field := range fields {
		if !field.hasShortFace() || i > 0 && (field.parts[0].kind != reference || field.parts[0].loop != ref.loop) {
			return ref
		}
		faces += field.name
	}
	switch len(fields) {
	case 2:
		return &shape{kind: list, name: faces, parts: fields[0].parts}
	case 3:
		return &shape{kind: tree, name: faces, parts: fields[0].parts}
	}
	return ref
}

// kindRank is the alphabetical order of the real compiler's tags, with the two that are atoms first.
var kindRank = [...]int{
	types.Noun: 0, types.Unknown: 0, types.Void: 1, types.Atom: 2, types.Cell: 3, types.Core: 4, types.Face: 5,
	types.Fork: 6, types.Hint: 7, types.Hold: 8,
}

// compare orders types as +aor does their nouns. A value prints as the first case of a union that it fits.
func (s *shaper) compare(a, b *types.Type) int {
	if a == b || a.Kind != b.Kind {
		return cmp.Compare(kindRank[a.Kind], kindRank[b.Kind])
	}
	order := 0
	switch a.Kind {
	case types.Atom:
		order = cmp.Or(cmp.Compare(a.Name, b.Name), cmp.Compare(constantKey(a), constantKey(b)))
	case types.Cell, types.Core:
		order = s.compare(a.Head, b.Head)
		if order == 0 {
			order = s.compare(a.Tail, b.Tail)
		}
	case types.Face, types.Hint:
		order = cmp.Or(cmp.Compare(a.FaceKind, b.FaceKind), cmp.Compare(a.Name, b.Name))
		if order == 0 {
			order = s.compare(a.Tail, b.Tail)
		}
	case types.Hold:
		order = s.compare(a.Head, b.Head)
	}
	if order == 0 && (a.Kind == types.Core || a.Kind == types.Hold) {
		if first, second := s.Code(a), s.Code(b); !noun.Equal(first, second) {
			order = 1
			if noun.Aor(first, second) {
				order = -1
			}
		}
	}
	return cmp.Or(order, cmp.Compare(a.Hash, b.Hash))
}

func constantKey(t *types.Type) string {
	if value, ok := t.Constant(); ok {
		return "=" + value.Text()
	}
	return ""
}
