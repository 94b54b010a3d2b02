package types

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// AuraFits reports whether an atom of aura have may stand where need is wanted (+fitz): one name must start the
// other, and a size, given by a final capital, may not shrink.
func AuraFits(need, have string) bool {
	need, needSize := splitAura(need)
	have, haveSize := splitAura(have)
	return (needSize == 0 || haveSize <= needSize) && (strings.HasPrefix(need, have) || strings.HasPrefix(have, need))
}

func splitAura(aura string) (name string, size byte) {
	if n := len(aura); n > 0 && 'A' <= aura[n-1] && aura[n-1] <= 'Z' {
		return aura[:n-1], aura[n-1]
	}
	return aura, 0
}

// Nests reports whether every value of have is also one of need (+nest).
func (s *Solver) Nests(need, have *Type) bool {
	return need == have || need == NounType || s.prove(func() bool { return s.nests(need, have, nil, nil) })
}

func (s *Solver) nestClaim(need, have *Type) memo.Key {
	if s.isWary {
		return opSureNest.key(need, have)
	}
	return opNest.key(need, have)
}

// nests carries the holds opened on each side since the last cell. A hold that comes back to itself without
// passing a cell adds no values: as a need it accepts nothing more, and as a have it offers nothing more.
func (s *Solver) nests(need, have *Type, needs, haves *trail) bool {
	for need != have && (need.Kind == Face || need.Kind == Hint) {
		need = need.Tail
	}
	switch {
	case need.Kind == Unknown:
		return !s.isWary
	case need == have || need == NounType:
		return true
	}
	s.Enter()
	nests := s.nestsBare(need, have, needs, haves)
	s.Leave()
	return nests
}

func (s *Solver) nestsBare(need, have *Type, needs, haves *trail) bool {
	for have.Kind == Face || have.Kind == Hint {
		have = have.Tail
		if need == have {
			return true
		}
	}
	if need.Kind == Hold {
		if needs.has(need, nil) {
			return false
		}
		return s.suppose(s.nestClaim(need, have), needs == nil, func() bool {
			return s.nests(s.openAfter(need, needs), have, &trail{a: need, up: needs}, haves)
		})
	}
	switch have.Kind {
	case Void:
		return true
	case Unknown:
		return !s.isWary
	case Hold:
		return haves.has(have, nil) || s.suppose(s.nestClaim(need, have), needs == nil, func() bool {
			return s.nests(need, s.openAfter(have, haves), needs, &trail{a: have, up: haves})
		})
	case Fork:
		for _, member := range have.Members() {
			if !s.nests(need, member, needs, haves) {
				return false
			}
		}
		return true
	}

	switch {
	case need.Kind == Fork:
		return s.nestsInAny(need, have, needs, haves)
	case need.Kind == Core && have.Kind == Core:
		return s.coreNests(need, have, needs, haves)
	case need.Kind == Cell && have.Kind == Core:
		return s.nests(need.Head, NounType, nil, nil) && s.nests(need.Tail, have.Head, nil, nil)
	case need.Kind != have.Kind:
		return false
	case need.Kind == Atom:
		return atomNests(need, have)
	case need.Spine%8 == 7 || s.isLongProof():
		// Cells share parts, so a long enough comparison is worth remembering: without it the cost can double per level.
		return s.suppose(s.nestClaim(need, have), true, func() bool { return s.halvesNest(need, have) })
	}
	return s.halvesNest(need, have)
}

func (s *Solver) halvesNest(need, have *Type) bool {
	return s.nests(need.Head, have.Head, nil, nil) && s.nests(need.Tail, have.Tail, nil, nil)
}

func atomNests(need, have *Type) bool {
	if need.detail != nil && (have.detail == nil || !noun.Equal(need.detail.constant, have.detail.constant)) {
		return false
	}
	return AuraFits(need.Name, have.Name)
}

func (s *Solver) nestsInAny(need, have *Type, needs, haves *trail) bool {
	if need.hasMember(have) {
		return true
	}
	tag := tagBeneathFaces(have)
	cases := s.casesFor(need, tag)
	hasHolds := false
	for _, member := range cases {
		hasHolds = hasHolds || member.Kind == Hold
		if member.Kind != Hold && !tagsDiffer(tag, tagBeneathFaces(member)) && s.nests(member, have, needs, haves) {
			return true
		}
	}
	// Holds come last, since each may stand for any number of cases.
	return hasHolds && slices.ContainsFunc(cases, func(member *Type) bool {
		return member.Kind == Hold && s.nests(member, have, needs, haves)
	})
}

func (s *Solver) coreNests(need, have *Type, needs, haves *trail) bool {
	if s.sameCode(need, have) {
		return s.nests(need.Head, have.Head, needs, haves)
	}
	if need.IsEditable() || have.IsEditable() {
		s.Compare()
	}
	return s.suppose(s.nestClaim(need, have), needs == nil, func() bool {
		return s.payloadsAgree(need, have, needs, haves) && s.armsNest(need, have, needs, haves)
	})
}

// payloadsAgree holds when have's arms can run on any payload that need's variance lets a user give them.
func (s *Solver) payloadsAgree(need, have *Type, needs, haves *trail) bool {
	nests := func(need, have *Type) bool { return s.nests(need, have, needs, haves) }
	switch {
	case need.Def().IsWet() != have.Def().IsWet(),
		!nests(need.Tail, need.Head) || !nests(need.Head, need.Tail) || !nests(have.Tail, have.Head):
		return false
	case need.Variance == Lead:
		return true
	case need.Variance != have.Variance && have.Variance != Gold:
		return false
	case need.Variance == Iron:
		return nests(s.Peek(have.Tail, Write, headAxis), s.Peek(need.Tail, Write, headAxis))
	case need.Variance == Zinc:
		return nests(s.Peek(need.Tail, Read, headAxis), s.Peek(have.Tail, Read, headAxis))
	}
	return nests(need.Tail, have.Tail) && nests(have.Tail, need.Tail)
}

func (s *Solver) armsNest(need, have *Type, needs, haves *trail) bool {
	needDef, haveDef := need.Def(), have.Def()
	if needDef.IsWet() {
		return s.sameWetArms(needDef, haveDef)
	}
	if needDef.Len() != haveDef.Len() {
		return false
	}
	need, have = s.Pristine(need), s.Pristine(have)
	for i := range needDef.Len() {
		j, ok := haveDef.Find(needDef.Arm(i).Name)
		if !ok || needDef.Chapter(i) != haveDef.Chapter(j) ||
			!s.nests(s.Open(s.Hold(need, i)), s.Open(s.Hold(have, j)), needs, haves) {
			return false
		}
	}
	return true
}

// Disjoint reports whether no value has both types (+miss).
func (s *Solver) Disjoint(a, b *Type) bool {
	return s.prove(func() bool { return s.disjoint(a, b) })
}

func (s *Solver) disjoint(a, b *Type) bool {
	s.Enter()
	defer s.Leave()
	if a == b {
		return s.IsEmpty(a)
	}
	switch a.Kind {
	case Void:
		return true
	case Unknown:
		s.Guess()
		return false
	case Noun:
		return s.IsEmpty(b)
	case Face, Hint:
		return s.disjoint(a.Tail, b)
	case Hold:
		return s.suppose(opDisjoint.key(a, b), true, func() bool { return s.disjoint(s.Open(a), b) })
	case Fork:
		for _, member := range a.Members() {
			if !s.disjoint(member, b) {
				return false
			}
		}
		return true
	case Core:
		a = s.AnyCell
	}
	switch {
	case b.Kind != Atom && b.Kind != Cell:
		return s.disjoint(b, a)
	case a.Kind != b.Kind:
		return true
	case a.Kind == Atom:
		return a.detail != nil && b.detail != nil && !noun.Equal(a.detail.constant, b.detail.constant)
	}
	return s.disjoint(a.Head, b.Head) || s.disjoint(a.Tail, b.Tail)
}
