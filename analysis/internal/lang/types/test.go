package types

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// CheckTestable records a fault unless a value can be tested for the pattern at run time.
func (s *Solver) CheckTestable(pattern *Type) bool { return s.testable(pattern, nil) }

func (s *Solver) testable(t *Type, seen *trail) bool {
	s.Enter()
	defer s.Leave()
	switch t.Kind {
	case Cell:
		return s.testable(t.Head, seen) && s.testable(t.Tail, seen)
	case Core:
		s.Fail(codes.FishCore, "a pattern cannot contain a core or a gate, because code cannot be tested for a type")
		return false
	case Face, Hint:
		return s.testable(t.Tail, seen)
	case Fork:
		for _, member := range t.Members() {
			if !s.testable(member, seen) {
				return false
			}
		}
	case Hold:
		if seen.has(t, nil) {
			s.Fail(codes.FishLoop, Looping{t})
			return false
		}
		return NounType == s.remember(opTestable.key(t, t), func() *Type {
			if s.testable(s.Open(t), &trail{a: t, up: seen}) {
				return NounType
			}
			return VoidType
		})
	}
	return true
}

// PatternTest returns the formula that tests the noun at axis for a pattern (+fish), which must be testable.
func (s *Solver) PatternTest(t *Type, axis noun.Noun) noun.Noun {
	s.Enter()
	defer s.Leave()
	switch t.Kind {
	case Void:
		return nock.No
	case Atom:
		if value, ok := t.Constant(); ok {
			return nock.Op(5, nock.Quote(value), nock.Slot(axis))
		}
		return nock.Not(nock.Op(3, nock.Slot(axis)))
	case Cell:
		halves := nock.And(s.PatternTest(t.Head, noun.Peg(axis, headAxis)), s.PatternTest(t.Tail, noun.Peg(axis, tailAxis)))
		return nock.And(nock.Op(3, nock.Slot(axis)), halves)
	case Face, Hint, Hold:
		return s.PatternTest(s.Open(t), axis)
	case Fork:
		result := nock.No
		for _, member := range slices.Backward(inSetOrder(t.Members())) {
			result = nock.Or(s.PatternTest(member, axis), result)
		}
		return result
	}
	return nock.Yes
}

// inSetOrder lists types in the order that the real compiler tests them in, which is that of a Hoon set of their
// nouns. Where a noun would hold the whole subject, any order will do: the tests are the same.
func inSetOrder(members []*Type) []*Type {
	nouns := make([]noun.Noun, len(members))
	byNoun := make(map[noun.Noun]*Type, len(members))
	for i, member := range members {
		var ok bool
		nouns[i], ok = plainNoun(member, 64)
		if !ok {
			return members
		}
		byNoun[nouns[i]] = member
	}
	var ordered []*Type
	for _, item := range noun.TreeItems(noun.Set(nouns...)) {
		ordered = append(ordered, byNoun[item])
	}
	return ordered
}

// plainNoun returns the real compiler's form of a small type that is made of atoms, cells and names alone.
func plainNoun(t *Type, depth int) (noun.Noun, bool) {
	isPlain := depth > 0
	if !isPlain {
		return noun.Noun{}, false
	}
	result, ok := t.DataNoun(func(part *Type) noun.Noun {
		n, ok := plainNoun(part, depth/2)
		isPlain = isPlain && ok
		return n
	})
	return result, ok && isPlain
}

// DataNoun returns the real compiler's form of a type that holds no code, given a way to convert its parts.
// It reports false for a core, hold, hint, alias or bridge.
func (t *Type) DataNoun(convert func(*Type) noun.Noun) (noun.Noun, bool) {
	switch t.Kind {
	case Void:
		return noun.Cord("void"), true
	case Noun, Unknown:
		return noun.Cord("noun"), true
	case Atom:
		var constant noun.Noun
		if value, ok := t.Constant(); ok {
			constant = noun.Cons(noun.Uint(0), value)
		}
		return noun.Tuple(noun.Cord("atom"), noun.Cord(t.Name), constant), true
	case Cell:
		return noun.Tuple(noun.Cord("cell"), convert(t.Head), convert(t.Tail)), true
	case Face:
		if t.FaceKind == Named {
			return noun.Tuple(noun.Cord("face"), noun.Cord(t.Name), convert(t.Tail)), true
		}
	case Fork:
		members := make([]noun.Noun, len(t.Members()))
		for i, member := range t.Members() {
			members[i] = convert(member)
		}
		return noun.Cons(noun.Cord("fork"), noun.Set(members...)), true
	}
	return noun.Noun{}, false
}
