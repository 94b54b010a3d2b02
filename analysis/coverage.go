package analysis

import (
	"context"
	"maps"
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/cover"
)

// Coverage runs tests, and adds up what they run of the user's files. It is safe for concurrent use.
type Coverage struct {
	snapshot *Snapshot
	tally    *cover.Tally

	mu        sync.Mutex
	underTest map[string]bool
}

// FileCoverage is what tests have run of one file. Lines count from 1.
type FileCoverage struct {
	Path    string
	Lines   []LineCoverage
	Choices []ChoiceCoverage
}

// LineCoverage is a line that has code to run.
type LineCoverage struct {
	Line int
	Runs int64
}

// ChoiceCoverage is a conditional, with its outcomes in written order.
type ChoiceCoverage struct {
	Line     int
	Branches []BranchCoverage
}

// BranchCoverage is one outcome of a conditional.
type BranchCoverage struct {
	Range
	Runs int64
}

// NewCoverage returns a Coverage that has run nothing.
func (s *Snapshot) NewCoverage() *Coverage {
	return &Coverage{snapshot: s, tally: cover.NewTally(), underTest: map[string]bool{}}
}

// TestReports is that of the Snapshot, and counts what the tests run.
func (c *Coverage) TestReports(ctx context.Context, path string, match func(arm string) bool) ([]TestReport, *Failure, error) {
	s := c.snapshot
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, nil, err
	}
	c.mu.Lock()
	for _, file := range plan.Files {
		if !plan.Context.IsBorrowedFromKernel(file.Path) && !s.isUnderTests(file.Path) && !s.IsExcluded(file.Path) {
			c.underTest[file.Path] = true
		}
	}
	c.mu.Unlock()
	options := s.evalOptions()
	options.Probes = &c.tally.Probes
	return testReports(ctx, plan, match, options)
}

// Files returns, by path, those with code to run that the tests have built. It leaves out a desk's tests folder, what
// comes with the kernel and what hoon.toml excludes.
func (c *Coverage) Files() []FileCoverage {
	c.mu.Lock()
	defer c.mu.Unlock()
	var files []FileCoverage
	for _, path := range slices.Sorted(maps.Keys(c.underTest)) {
		lines, choices := c.tally.Report(path)
		file := FileCoverage{Path: path}
		for _, line := range lines {
			file.Lines = append(file.Lines, LineCoverage{line.Number, line.Runs})
		}
		for _, choice := range choices {
			file.Choices = append(file.Choices, newChoiceCoverage(choice))
		}
		if len(lines) > 0 {
			files = append(files, file)
		}
	}
	return files
}

func newChoiceCoverage(choice cover.Choice) ChoiceCoverage {
	converted := ChoiceCoverage{Line: choice.Line}
	for _, branch := range choice.Branches {
		converted.Branches = append(converted.Branches, BranchCoverage{rangeOf(branch.Span), branch.Runs})
	}
	return converted
}
