package types

import "github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"

// finding is the outcome of a claim, with what a solver must note when it uses that.
type finding struct{ holds, isGuess, comparesCores bool }

var (
	plainYes    = &finding{holds: true}
	comparedYes = &finding{holds: true, comparesCores: true}
	plainNo     = &finding{}
	guessedNo   = &finding{isGuess: true}
)

// assumptions are the claims taken to be true while they are being proved, as they must be of recursive types. They
// are withdrawn if the proof fails, and become lasting results when the outermost one succeeds.
type assumptions struct {
	order []memo.Key
	held  map[memo.Key]struct{}
	// base is where the present proof's assumptions start. A proof can begin within another, while a hold expands.
	base int
}

// prove runs a whole proof, which shares no assumptions with any that is under way.
func (s *Solver) prove(proof func() bool) bool {
	outer, mark := s.assumed, s.Mark()
	isNested := len(outer.order) > outer.base
	if isNested {
		s.assumed = assumptions{order: outer.order, base: len(outer.order)}
	}
	outerBegan := s.proofBegan
	s.proofBegan = s.steps
	holds := proof()
	s.proofBegan = outerBegan
	yes := plainYes
	if s.ComparedSince(mark) {
		yes = comparedYes
		mark.compared = s.compared
	}
	if holds && s.MayKeep(mark) {
		for _, key := range s.assumed.order[s.assumed.base:] {
			s.claims.Put(key, yes)
		}
	}
	s.assumed.withdraw(s.assumed.base)
	if isNested {
		s.assumed = outer
	}
	return holds
}

// longWalk is the number of steps after which a walk of two types remembers all that it can. Few get that far, unless
// they come to the same parts again and again.
const longWalk = 500

func (s *Solver) isLongProof() bool { return s.steps-s.proofBegan > longWalk }

func (a *assumptions) withdraw(from int) {
	for _, key := range a.order[from:] {
		delete(a.held, key)
	}
	a.order = a.order[:from]
}

// suppose runs a step of a proof that may come back to its own claim, which then counts as proved. A recursive type
// has no bottom to start from, so the rule is that two types nest unless some finite path through both shows a
// difference.
//
//	(list @) from (list @ud)    ~ fits ~, and [i=@ud t=(list @ud)] fits if i does and t does
//	                            t is the claim itself, so the proof closes
//
// A success may rest on a claim further out, so it waits for the whole proof. A failure rests on none, and is kept
// at once if isFinal.
func (s *Solver) suppose(claim memo.Key, isFinal bool, step func() bool) bool {
	if known := s.claims.Get(claim); known != nil {
		if known.isGuess {
			s.Guess()
		}
		if known.comparesCores {
			s.Compare()
		}
		return known.holds
	}
	if _, ok := s.assumed.held[claim]; ok {
		return true
	}
	if s.assumed.held == nil {
		s.assumed.held = map[memo.Key]struct{}{}
	}
	from, mark := len(s.assumed.order), s.Mark()
	s.assumed.held[claim] = struct{}{}
	s.assumed.order = append(s.assumed.order, claim)
	if step() {
		return true
	}
	s.assumed.withdraw(from)
	no := plainNo
	if s.GuessedSince(mark) {
		no = guessedNo
		mark.guesses = s.guesses
	}
	if isFinal && s.MayKeep(mark) {
		s.claims.Put(claim, no)
	}
	return false
}
