package types

// Ration leaves the solver only so many steps, for work that is not worth the full budget.
func (s *Solver) Ration(steps int) { s.steps = MaxSteps - steps }
