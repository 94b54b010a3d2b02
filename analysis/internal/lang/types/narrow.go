package types

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Intersect returns what is left of t once a value is known to fit pattern (+fuse). It keeps t's faces.
func (s *Solver) Intersect(t, pattern *Type) *Type {
	return s.remember(opIntersect.key(t, pattern), func() *Type { return s.intersect(t, pattern, nil) })
}

func (s *Solver) intersect(t, pattern *Type, seen *trail) *Type {
	if pattern == NounType || t == pattern && !t.IsTainted {
		return t
	}
	s.Enter()
	defer s.Leave()
	switch t.Kind {
	case Void:
		return t
	case Unknown:
		s.Guess()
		return t
	case Noun:
		return pattern
	case Core:
		return s.intersect(s.Open(t), pattern, seen)
	case Face, Hint:
		return s.Rewrap(t, s.intersect(t.Tail, pattern, seen))
	case Fork:
		tag := tagOf(pattern)
		return s.NarrowFork(t, func(member *Type) *Type {
			if tagsDiffer(tag, tagOf(member)) {
				return VoidType
			}
			return s.intersect(member, pattern, seen)
		})
	case Hold:
		if seen.has(t, pattern) {
			return s.Fail(codes.FuseLoop, "this test compares two recursive types, which the compiler cannot narrow")
		}
		return s.intersect(s.Open(t), pattern, &trail{t, pattern, seen})
	}
	switch {
	case pattern.Kind != Atom && pattern.Kind != Cell:
		return s.intersect(pattern, t, seen)
	case pattern.Kind != t.Kind:
		return VoidType
	case t.Kind == Cell:
		return s.Cell(s.intersect(t.Head, pattern.Head, seen), s.intersect(t.Tail, pattern.Tail, seen))
	}
	aura := pattern.Name
	if AuraFits(pattern.Name, t.Name) {
		aura = t.Name
	}
	value, isConstant := t.Constant()
	if wanted, ok := pattern.Constant(); ok {
		if isConstant && !noun.Equal(value, wanted) {
			return VoidType
		}
		return s.ConstantAtom(aura, wanted)
	}
	if isConstant {
		return s.ConstantAtom(aura, value)
	}
	return s.Atom(aura)
}

// Subtract returns what is left of t once a value is known not to fit pattern (+crop). It may keep too much.
func (s *Solver) Subtract(t, pattern *Type) *Type {
	return s.remember(opSubtract.key(t, pattern), func() *Type { return s.subtract(t, pattern, nil) })
}

func (s *Solver) subtract(t, pattern *Type, seen *trail) *Type {
	switch {
	case t == VoidType || pattern == NounType:
		return VoidType
	case t.Kind == Unknown || pattern.Kind == Unknown && t.Kind != Face:
		s.Guess()
		return UnknownType
	case t == pattern && !t.IsTainted:
		return VoidType
	case pattern == VoidType:
		return t
	}
	s.Enter()
	defer s.Leave()
	switch t.Kind {
	case Face, Hint:
		return s.Rewrap(t, s.subtract(t.Tail, pattern, seen))
	case Fork:
		tag := tagOf(pattern)
		return s.NarrowFork(t, func(member *Type) *Type {
			if tagsDiffer(tag, tagOf(member)) {
				return member
			}
			return s.subtract(member, pattern, seen)
		})
	case Hold:
		if seen.has(t, pattern) {
			return s.Fail(codes.Crop, "this test takes a case away from a type that contains itself, which the compiler cannot do")
		}
		return s.subtract(s.Open(t), pattern, &trail{t, pattern, seen})
	case Noun:
		return s.subtract(s.Open(t), pattern, seen)
	}

	switch pattern.Kind {
	case Face, Hint, Hold:
		return s.subtract(t, s.Open(pattern), seen)
	case Fork:
		for _, member := range pattern.Members() {
			t = s.subtract(t, member, seen)
		}
		return t
	case Atom:
		if t.Kind == Atom && (pattern.detail == nil || t.detail != nil && noun.Equal(t.detail.constant, pattern.detail.constant)) {
			return VoidType
		}
	case Cell:
		if t.Kind == Cell && s.Nests(pattern.Head, t.Head) {
			if !s.SurelyNests(pattern.Head, t.Head) || pattern.Head.IsTainted {
				s.Guess()
				return UnknownType
			}
			return s.Cell(t.Head, s.subtract(t.Tail, pattern.Tail, seen))
		}
	}
	return t
}
