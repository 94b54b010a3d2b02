package analysis

import (
	"context"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/dojo"
)

// DojoPlace is what a Dojo in another process needs to see a file's desk as a snapshot does.
type DojoPlace struct {
	// Desk is the file's desk or, outside any, its folder. It is "" for an unsaved buffer outside any workspace.
	Desk   string
	Kernel Kernel
	// Paths are the other desks that the settings and hoon.toml name.
	Paths []string
	// Timeout bounds each evaluation.
	Timeout time.Duration
}

// DojoPlace returns the place of a file or, for "", of the first workspace folder.
func (s *Snapshot) DojoPlace(path string) DojoPlace {
	place := s.view.Context(path)
	return DojoPlace{Desk: place.Place(), Kernel: s.Kernel(path), Paths: place.GivenDesks(), Timeout: s.evalOptions().Timeout}
}

// DojoShortcut is something to type in the Dojo that tries a generator or an agent.
type DojoShortcut struct {
	Offset int
	// Text is a whole line if it ends in a newline, and otherwise the start of one.
	Title, Text string
}

// DojoShortcuts returns those of a file.
func (s *Snapshot) DojoShortcuts(ctx context.Context, path string) ([]DojoShortcut, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	var shortcuts []DojoShortcut
	for _, found := range dojo.Shortcuts(plan) {
		shortcuts = append(shortcuts, DojoShortcut{int(found.Offset), found.Title, found.Text})
	}
	return shortcuts, nil
}
