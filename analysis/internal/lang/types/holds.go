package types

import (
	"slices"
)

// Open takes one layer off a face, hint, hold, core or noun (+repo).
func (s *Solver) Open(t *Type) *Type {
	switch t.Kind {
	case Face, Hint:
		return t.Tail
	case Core:
		return s.Cell(NounType, t.Head)
	case Noun:
		return s.Fork(s.AnyAtom, s.AnyCell)
	case Hold:
		return s.openHold(t)
	}
	return t
}

// Looping is the detail of a rest-loop: the hold whose type depends on itself.
type Looping struct{ Hold *Type }

// Bare strips faces and hints and expands holds until something else is on top.
func (s *Solver) Bare(t *Type) *Type {
	var seen []*Type
	for t.Kind == Face || t.Kind == Hint || t.Kind == Hold {
		if t.Kind == Hold {
			if slices.Contains(seen, t) {
				return VoidType
			}
			seen = append(seen, t)
		}
		s.Enter()
		t = s.Open(t)
		s.Leave()
	}
	return t
}

// Alternatives lists the bare types that a value of t may have, looking through nested forks.
func (s *Solver) Alternatives(t *Type) []*Type {
	var found []*Type
	seen := map[*Type]bool{}
	for queue := []*Type{t}; len(queue) > 0; queue = queue[1:] {
		switch t := s.Bare(queue[0]); {
		case seen[t] || t == VoidType:
		case t.Kind == Fork:
			seen[t] = true
			queue = append(queue, t.Members()...)
		default:
			seen[t] = true
			found = append(found, t)
		}
	}
	return found
}
