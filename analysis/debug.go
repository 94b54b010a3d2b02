package analysis

import (
	"context"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/debug"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// These serve package dap. They follow the debugger, and other programs must not rely on them.
type (
	// Debugger is one run of a test or an expression, step by step.
	Debugger = debug.Debugger
	// DebugTarget is what a Debugger runs.
	DebugTarget = debug.Target
	// DebugListener hears of a Debugger's stops and output.
	DebugListener = debug.Listener
	// DebugStop says why a Debugger has stopped.
	DebugStop = debug.Stop
	// DebugStep says how far a Debugger goes when it is resumed.
	DebugStep = debug.Step
	// DebugSource is code that a Debugger can stop in.
	DebugSource = debug.Source
	// DebugVariable is a value or a scope.
	DebugVariable = debug.Variable
	// Breakpoint asks a Debugger to stop at a line.
	Breakpoint = debug.Breakpoint
	// BreakpointPlacement is where a Breakpoint will stop, or why it will not.
	BreakpointPlacement = debug.Placement
)

// The values of DebugStep.
const (
	DebugContinue = debug.Continue
	DebugStepInto = debug.StepInto
	DebugStepOver = debug.StepOver
	DebugStepOut  = debug.StepOut
)

// Debug prepares to run a target in a file. Nothing is compiled until the Debugger is run.
func (s *Snapshot) Debug(ctx context.Context, path string, target DebugTarget) (*Debugger, error) {
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil {
		return nil, err
	}
	return debug.New(plan, target, s.evalOptions())
}

// PlaceBreakpoints says where breakpoints will stop in any Debugger that runs a file.
func (s *Snapshot) PlaceBreakpoints(path string, wanted []Breakpoint) []BreakpointPlacement {
	text, err := s.Text(path)
	if err != nil {
		return debug.Refuse(wanted, err.Error())
	}
	context := s.view.Context(path)
	return debug.Place(parser.ParseFile(path, text, parser.Options{Kelvin: context.Kernel.Kelvin, NockApp: context.NockApp, Traced: true}), wanted)
}
