package analysis

// Confined returns a snapshot that reads only the workspace's folders, the desks in its settings and the kernels of
// some files, where "" stands for a lone expression. Any other file counts as missing, wherever a link or a
// hoon.toml points.
func (s *Snapshot) Confined(files ...string) *Snapshot {
	confined := *s
	confined.view = s.view.Confined(files...)
	return &confined
}

// Hides reports whether a path leads out of what a confined snapshot reads.
func (s *Snapshot) Hides(path string) bool { return s.view.Hides(path) }
