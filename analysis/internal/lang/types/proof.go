package types

// assumptions are the claims taken to be true while they are being proved, as they must be of recursive types. They
// are withdrawn if the proof fails, and become lasting results when the outermost one succeeds.
type assumptions struct {
	order []uint64
	held  map[uint64]struct{}
	// base is where the present proof's assumptions start. A proof can begin within another, while a hold expands.
	base int
}

// prove runs a whole proof, which shares no assumptions with any that is under way.
func (s *Solver) prove(proof func() bool) bool {
	outer, mark := s.assumed, len(s.Faults)
	isNested := len(outer.order) > outer.base
	if isNested {
		s.assumed = assumptions{order: outer.order, base: len(outer.order)}
	}
	holds := proof()
	if holds && len(s.Faults) == mark {
		for _, key := range s.assumed.order[s.assumed.base:] {
			s.results.Put(key, NounType)
		}
	}
	s.assumed.withdraw(s.assumed.base)
	if isNested {
		s.assumed = outer
	}
	return holds
}

func (a *assumptions) withdraw(from int) {
	for _, key := range a.order[from:] {
		delete(a.held, key)
	}
	a.order = a.order[:from]
}

// suppose runs a step of a proof that may come back to its own claim. A failure is kept only if isFinal.
func (s *Solver) suppose(claim uint64, isFinal bool, step func() bool) bool {
	if known := s.results.Get(claim); known != nil {
		return known == NounType
	}
	if _, ok := s.assumed.held[claim]; ok {
		return true
	}
	if s.assumed.held == nil {
		s.assumed.held = map[uint64]struct{}{}
	}
	from, mark := len(s.assumed.order), len(s.Faults)
	s.assumed.held[claim] = struct{}{}
	s.assumed.order = append(s.assumed.order, claim)
	if step() {
		return true
	}
	s.assumed.withdraw(from)
	if isFinal && len(s.Faults) == mark {
		s.results.Put(claim, VoidType)
	}
	return false
}
