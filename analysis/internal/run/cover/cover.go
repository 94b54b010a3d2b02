// Package cover counts how often each line and each branch runs.
package cover

import (
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/sites"
	"github.com/hoon-lsp/hoon-lsp/internal/probe"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Tally counts the runs of all code that is compiled with its Probes. Each path must keep one text. It is safe for
// concurrent use.
type Tally struct {
	Probes eval.Probes

	mu sync.Mutex
	// files holds counters by path and by the index of their site. A site may be compiled many times, but has one counter.
	files map[string]map[int]*counter
}

type counter struct {
	site *sites.Site
	runs atomic.Int64
}

// Line is a line that has code to run. Lines count from 1.
type Line struct {
	Number int
	Runs   int64
}

// Choice is a conditional.
type Choice struct {
	Line     int
	Branches []Branch
}

// Branch is one outcome of a Choice, and where that is written.
type Branch struct {
	Span ast.Span
	Runs int64
}

// NewTally returns a tally of nothing.
func NewTally() *Tally {
	t := &Tally{files: map[string]map[int]*counter{}}
	t.Probes.Mark = t.mark
	return t
}

func (t *Tally) mark(compiled eval.Compiled) *probe.Mark {
	site := compiled.Site
	if !isCountable(compiled) {
		return nil
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	path := compiled.File.Source.Path
	if t.files[path] == nil {
		t.files[path] = map[int]*counter{}
	}
	if t.files[path][site.Index] == nil {
		t.files[path][site.Index] = &counter{site: site}
	}
	return &probe.Mark{Count: &t.files[path][site.Index].runs}
}

// isCountable leaves out the sites that no report needs, and those whose count would stay 0 whatever a test did.
func isCountable(compiled eval.Compiled) bool {
	site := compiled.Site
	switch {
	case site.MayFold || compiled.Subject == types.VoidType:
		return false
	case site.IsBody || site.IsBranch || site.Branches != nil:
		return true
	}
	// Under !. no hint keeps a slot, a constant or a pair from being merged into the formula around it.
	operator := compiled.Formula.Head()
	mayMerge := !site.Node.Traced && (operator.IsCell() || noun.Compare(operator, noun.Uint(2)) <= 0)
	return site.StandsForLine && !mayMerge
}

// Report returns the lines and the choices of a file, in order. A line ran as often as the busiest code that starts on it.
func (t *Tally) Report(path string) (lines []Line, choices []Choice) {
	t.mu.Lock()
	defer t.mu.Unlock()
	counters := t.files[path]
	for _, index := range slices.Sorted(maps.Keys(counters)) {
		c := counters[index]
		if choice := choiceAt(c.site, counters); len(choice.Branches) > 1 {
			choices = append(choices, choice)
		}
		last := len(lines) - 1
		if last >= 0 && lines[last].Number == c.site.Line {
			lines[last].Runs = max(lines[last].Runs, c.runs.Load())
		} else {
			lines = append(lines, Line{c.site.Line, c.runs.Load()})
		}
	}
	return lines, choices
}

func choiceAt(site *sites.Site, counters map[int]*counter) Choice {
	choice := Choice{Line: site.Line}
	for _, branch := range site.Branches {
		if c := counters[branch.Index]; c != nil {
			choice.Branches = append(choice.Branches, Branch{branch.Span, c.runs.Load()})
		}
	}
	// The rest of a =? runs whether or not the new value does, so the other outcome is the difference.
	if site.Node.Op == ast.TisWut && len(choice.Branches) == 2 {
		choice.Branches[1].Runs = max(0, choice.Branches[1].Runs-choice.Branches[0].Runs)
	}
	return choice
}
