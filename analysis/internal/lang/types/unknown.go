package types

// Unknown stands for some type that we cannot see. A check may fail only if it would fail whatever that type is, and
// the algebra keeps to this in three ways.
//
//   - Nests says yes wherever it meets Unknown. Whoever draws a conclusion from a yes asks SurelyNests.
//   - Nothing is known to be empty, or disjoint from anything, on account of Unknown.
//   - Narrowing a union keeps the cases that it cannot decide on, and so may keep too many. Such a union is Unknown.
//
// For example, once x in $%([%a @] [unknown @t]) is known to start with %a, x is Unknown: the second case may be gone.

// Guess notes that the answer being worked out would have been sharper, had some type been known.
func (s *Solver) Guess() { s.guesses++ }

// GuessedSince reports whether the work since a mark came to an answer that an unknown type left open.
func (s *Solver) GuessedSince(since Mark) bool { return s.guesses != since.guesses }

// ForgetGuesses notes that the guesses made since a mark have been allowed for.
func (s *Solver) ForgetGuesses(since Mark) { s.guesses = since.guesses }

// SurelyNests reports whether have nests in need, whatever their unknown parts stand for.
func (s *Solver) SurelyNests(need, have *Type) bool {
	outer := s.isWary
	s.isWary = true
	nests := s.Nests(need, have)
	s.isWary = outer
	return nests
}

// IsEmpty reports whether a type surely has no values.
func (s *Solver) IsEmpty(t *Type) bool { return s.SurelyNests(VoidType, t) }

// NarrowFork returns the union of what narrow leaves of each member of a fork.
func (s *Solver) NarrowFork(fork *Type, narrow func(*Type) *Type) *Type {
	survivors, isInDoubt := 0, false
	result := s.MapFork(fork, func(member *Type) *Type {
		guesses := s.guesses
		rest := narrow(member)
		if rest != VoidType {
			survivors++
			isInDoubt = isInDoubt || s.guesses != guesses
		}
		return rest
	})
	if isInDoubt && survivors > 1 {
		return UnknownType
	}
	return result
}
