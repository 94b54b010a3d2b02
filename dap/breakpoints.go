package dap

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"github.com/google/go-dap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

const uncaughtFilter, caughtFilter = "uncaught", "caught"

var crashFilters = []dap.ExceptionBreakpointsFilter{
	{Filter: uncaughtFilter, Label: "Crashes", Description: "Stop at a crash that ends the run", Default: true},
	{Filter: caughtFilter, Label: "Caught Crashes", Description: "Stop at a crash that the code catches, as +mule does"},
}

// breakpoints is what the client has asked for, which it may do before the launch.
type breakpoints struct {
	files   map[string]fileBreakpoints
	filters []string
	lastID  int
}

type fileBreakpoints struct {
	wanted []analysis.Breakpoint
	// told is where the client believes each to be.
	told []analysis.BreakpointPlacement
}

func newBreakpoints() breakpoints {
	return breakpoints{files: map[string]fileBreakpoints{}, filters: []string{uncaughtFilter}}
}

func (s *server) setBreakpoints(_ context.Context, arguments dap.SetBreakpointsArguments) (any, error) {
	if arguments.Source.Path == "" {
		return nil, errors.New("a breakpoint can be set only in a file: `source.path` is missing")
	}
	path, err := filepath.Abs(arguments.Source.Path)
	if err != nil {
		return nil, err
	}
	var file fileBreakpoints
	for _, b := range arguments.Breakpoints {
		s.breakpoints.lastID++
		wanted := analysis.Breakpoint{ID: s.breakpoints.lastID, Line: b.Line - s.origin.line + 1, Condition: b.Condition, Message: b.LogMessage}
		file.wanted = append(file.wanted, wanted)
	}
	if s.run != nil {
		file.told = s.run.SetBreakpoints(path, file.wanted)
	} else {
		file.told = analysis.NewWorkspace().Snapshot().PlaceBreakpoints(path, file.wanted)
	}
	s.breakpoints.files[path] = file
	body := dap.SetBreakpointsResponseBody{Breakpoints: []dap.Breakpoint{}}
	for i, placement := range file.told {
		body.Breakpoints = append(body.Breakpoints, s.describe(file.wanted[i], placement))
	}
	return body, nil
}

func (s *server) describe(wanted analysis.Breakpoint, placement analysis.BreakpointPlacement) dap.Breakpoint {
	if placement.Refusal != "" {
		return dap.Breakpoint{Id: wanted.ID, Message: plaintext.Printable(placement.Refusal)}
	}
	return dap.Breakpoint{Id: wanted.ID, Verified: true, Line: placement.Line - 1 + s.origin.line}
}

func (s *server) setExceptionBreakpoints(_ context.Context, arguments dap.SetExceptionBreakpointsArguments) (any, error) {
	for _, filter := range arguments.Filters {
		if filter != uncaughtFilter && filter != caughtFilter {
			return nil, fmt.Errorf("there is no filter %q; there are %q and %q", filter, uncaughtFilter, caughtFilter)
		}
	}
	s.breakpoints.filters = arguments.Filters
	if s.run != nil {
		s.applyFilters()
	}
	return nil, nil
}

func (s *server) applyFilters() {
	s.run.StopAtCrashes(slices.Contains(s.breakpoints.filters, uncaughtFilter), slices.Contains(s.breakpoints.filters, caughtFilter))
}

// applyBreakpoints gives a new run those that were set before it, and tells the client of any that it cannot honour.
func (s *server) applyBreakpoints() {
	s.applyFilters()
	for path, file := range s.breakpoints.files {
		for i, placement := range s.run.SetBreakpoints(path, file.wanted) {
			if placement != file.told[i] {
				s.raise("breakpoint", dap.BreakpointEventBody{Reason: "changed", Breakpoint: s.describe(file.wanted[i], placement)})
			}
		}
	}
}
