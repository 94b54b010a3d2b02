package types

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
)

// Reface gives the actual sample of a wet call the faces of the formal one (+redo), so that the arm's own names
// find the caller's types. It goes down both types together, for as long as the formal one has cells.
//
//	formal  [a=* b=[c=* d=*]]
//	actual  [x=@ud @t @ux]     gives  [a=x=@ud b=[c=@t d=@ux]]
func (s *Solver) Reface(actual, formal *Type) *Type { return s.refacePart(actual, formal, nil) }

// refacing is the pairs of types that a walk is inside, from the first hold that it opened. It lives on the stack.
type refacing struct {
	actual, formal *Type
	up             *refacing
	// isOpened marks a hold that was opened. Any other pair is a part of a cell, whose result may be remembered.
	isOpened bool
	// isInCycle marks a pair that leads back to itself, so that its result depends on where the walk came from.
	isInCycle bool
	// began is the solver's count of steps as the first hold was opened.
	began int
}

// comesBackTo reports whether the walk is inside a pair already, and if so marks the cycle.
func (r *refacing) comesBackTo(actual, formal *Type, isOpened bool) bool {
	for start := r; start != nil; start = start.up {
		if start.actual != actual || start.formal != formal || start.isOpened != isOpened {
			continue
		}
		for ; r != start.up; r = r.up {
			r.isInCycle = true
		}
		return true
	}
	return false
}

// faces is a stack of faces, outermost first. Each is a Face type whose Tail is ignored.
type faces []*Type

// stripped is a formal type with the faces taken off its top.
type stripped struct {
	formal *Type
	faces  faces
	// isAmbiguous marks a union whose possible cases have different faces, and isImpossible one with no such case.
	isAmbiguous, isImpossible bool
	// isInDoubt marks a union of which fewer cases might be possible, if the actual type were known.
	isInDoubt bool
	// links counts the holds of the actual type that were opened since the last cell.
	links int
}

func (s *Solver) refacePart(actual, formal *Type, seen *refacing) *Type {
	switch {
	case actual == formal || formal == NounType:
		return actual
	case seen != nil && actual.Kind != Atom && s.steps-seen.began > longWalk:
		return s.refaceShared(actual, formal, seen)
	case seen != nil || actual.Kind == Atom:
		return s.reface(actual, nil, stripped{formal: formal}, seen)
	}
	return s.remember(opReface.key(actual, formal), func() *Type { return s.reface(actual, nil, stripped{formal: formal}, nil) })
}

// refaceShared is refacePart inside a hold, where the walk stops at any hold that it is in already. A part that is in no
// cycle cannot lead to one of those, and so has the same result everywhere.
func (s *Solver) refaceShared(actual, formal *Type, seen *refacing) *Type {
	key := opRefaceAnywhere.key(actual, formal)
	if known := s.results.Get(key); known != nil {
		return known
	}
	mark := s.Mark()
	part := refacing{actual: actual, formal: formal, up: seen, began: seen.began}
	part.isInCycle = seen.comesBackTo(actual, formal, false)
	result := s.reface(actual, nil, stripped{formal: formal}, &part)
	if !part.isInCycle && s.MayKeep(mark) {
		s.results.Put(key, result)
	}
	return result
}

// reface carries the faces that have been taken off the actual type.
func (s *Solver) reface(actual *Type, own faces, f stripped, seen *refacing) *Type {
	s.Enter()
	defer s.Leave()
	switch f.formal.Kind {
	case Noun, Void, Atom, Core:
		return s.dress(actual, own, f)
	case Unknown:
		return s.dress(UnknownType, nil, f)
	}
	if actual == f.formal {
		return s.dress(actual, own, f)
	}
	switch actual.Kind {
	case Face:
		return s.reface(actual.Tail, append(slices.Clip(own), actual), f, seen)
	case Hint:
		return s.Rewrap(actual, s.reface(actual.Tail, own, f, seen))
	case Fork:
		return s.MapFork(actual, func(member *Type) *Type { return s.reface(member, own, f, seen) })
	case Cell:
		f = s.strip(f, actual, true)
		head := s.refacePart(actual.Head, s.Peek(f.formal, Free, headAxis), seen)
		return s.dress(s.Cell(head, s.refacePart(actual.Tail, s.Peek(f.formal, Free, tailAxis), seen)), own, f)
	case Hold:
		links := f.links
		f = s.strip(f, actual, false)
		f.links = links + 1
		if s.isUnderWay(actual) {
			break
		}
		if seen.comesBackTo(actual, f.formal, true) {
			return s.dress(actual, own, s.strip(f, actual, false))
		}
		opened := s.openLink(actual, links)
		inside := refacing{actual: actual, formal: f.formal, up: seen, isOpened: true, began: s.steps}
		if seen != nil {
			inside.began = seen.began
		}
		if result := s.reface(opened, own, f, &inside); result != opened {
			return result
		}
		return actual
	}
	return s.dress(actual, own, s.strip(f, actual, true))
}

// strip takes the faces off the formal type, keeping of a union only the cases that the actual type could be.
func (s *Solver) strip(f stripped, actual *Type, opensHolds bool) stripped {
	s.Enter()
	defer s.Leave()
	switch t := f.formal; t.Kind {
	case Face:
		f.faces = append(slices.Clip(f.faces), t)
		fallthrough
	case Hint:
		f.formal = t.Tail
		return s.strip(f, actual, opensHolds)
	case Hold:
		if opensHolds {
			f.formal = s.Open(t)
			return s.strip(f, actual, opensHolds)
		}
	case Fork:
		result, mark := stripped{isImpossible: true}, s.Mark()
		result.formal = s.MapFork(t, func(member *Type) *Type {
			if s.Disjoint(actual, member) {
				return VoidType
			}
			f.formal = member
			option := s.strip(f, actual, opensHolds)
			if option.isInDoubt {
				s.Guess()
			}
			switch {
			case option.isImpossible:
			case result.isImpossible:
				result.faces = option.faces
				result.isAmbiguous = option.isAmbiguous
				result.isImpossible = false
			case option.isAmbiguous || !slices.EqualFunc(result.faces, option.faces, sameFace):
				result.isAmbiguous = true
			}
			return option.formal
		})
		result.isInDoubt = s.GuessedSince(mark)
		s.ForgetGuesses(mark)
		return result
	}
	return f
}

func sameFace(a, b *Type) bool {
	return a.Name == b.Name && a.FaceKind == b.FaceKind && (a.FaceKind == Named || a.label() == b.label())
}

// dress puts the actual type's own faces back on it and the formal ones around them, saying once any that both have.
func (s *Solver) dress(t *Type, own faces, f stripped) *Type {
	switch {
	case f.isImpossible:
		return t
	case f.isAmbiguous && f.isInDoubt:
		t = UnknownType
	case f.isAmbiguous:
		return s.Fail(codes.WetFacesDiffer, "the argument could be more than one case of the wet gate's sample, and those cases use different names")
	}
	overlap := min(len(own), len(f.faces))
	for !slices.EqualFunc(own[:overlap], f.faces[len(f.faces)-overlap:], sameFace) {
		overlap--
	}
	// The formal copy of a shared face is the one kept, since it is the one that the arm's code refers to.
	for _, face := range slices.Backward(own[overlap:]) {
		t = s.Rewrap(face, t)
	}
	for _, face := range slices.Backward(f.faces) {
		t = s.Rewrap(face, t)
	}
	return t
}
