package analysis

import "context"

// Hover describes the code at an offset, or gives nil.
func (s *Snapshot) Hover(ctx context.Context, path string, offset int) (*Hover, error) {
	return nil, ctx.Err()
}

// Expand rewrites a selection step by step.
func (s *Snapshot) Expand(ctx context.Context, selection Selection) (*Expansion, error) {
	return &Expansion{}, ctx.Err()
}
