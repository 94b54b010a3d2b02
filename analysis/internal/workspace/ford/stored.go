package ford

// Stored returns a file as a ship holds it, under the mark of its extension, which is the last segment.
func (s *MarkSet) Stored(segments []string) (*Part, *Problem) {
	return s.plan.data(segments[len(segments)-1], segments)
}

// File returns the product of a mark's own file.
func (s *MarkSet) File(mark string) (*Part, *Problem) { return s.plan.markFile(mark) }
