package types

// Steps counts the work done since the last Refill.
func (s *Solver) Steps() int { return s.steps }

// IsAtRest reports whether all that was begun has been finished.
func (s *Solver) IsAtRest() bool {
	return s.depth == 0 && s.nesting == 0 && len(s.expanding) == 0 && len(s.assumed.order) == 0 && len(s.assumed.held) == 0
}
