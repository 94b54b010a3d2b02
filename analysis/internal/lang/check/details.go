package check

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// These are the details of faults. They hold types rather than words, since most faults are never shown.

// Misfit is a product that does not nest in its goal.
type Misfit struct {
	Subject *types.Type
	Goal    Goal
	Have    *types.Type
}

// BadPayload is an arm pulled from a core whose payload, after the fault's node changed it, no longer fits the arm.
type BadPayload struct {
	Subject, Core *types.Type
	Arm           string
}

// Missing is a limb that could not be found, or that means different things in the cases of a union.
type Missing struct {
	// Subject is where the wing was looked up, and Within what its later limbs had led to.
	Subject, Within *types.Type
	// Outer is the subject that Subject was computed from, if any.
	Outer *types.Type
	Wing  ast.Limbs
	Limb  int
}

// Dead is the reason why an expression can never be reached.
type Dead struct {
	// Test always gives the other answer than Holds in Subject. If it is nil, then After never produces a value.
	Test, After *ast.Node
	Holds       bool
	Subject     *types.Type
}

// Uncovered is what a ?- has no case for.
type Uncovered struct{ Rest *types.Type }

// WrongArms is a core whose arms are not those of its goal.
type WrongArms struct {
	Goal       Goal
	Need, Have *types.Def
}

// NotACore is a core where the goal cannot be one.
type NotACore struct{ Goal Goal }

// Duplicate is an arm or chapter with the name of an earlier one. Its spans are relative to the fault's node.
type Duplicate struct {
	What, Name   string
	First, Again ast.Span
}
