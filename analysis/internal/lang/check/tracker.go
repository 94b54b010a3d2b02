package check

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Tracker is told what a check reaches. Unlike an Observer, it makes the checker look at nothing more, so it can
// change no verdict. It must not use the checker until the check is over.
type Tracker interface {
	// Limb is called for each limb of the wing in n, implied ones too, with the type that it was looked up in.
	Limb(n *ast.Node, limb *ast.Limb, within *types.Type, binding Binding)
	// Scope is called after a =/, a =; or a door.
	Scope(n *ast.Node, product *types.Type)
	// Vase is called with the type that a written !> or !; hands to running code.
	Vase(t *types.Type)
	// PassedOver is called for an expression that is not checked where it stands, such as an alias.
	PassedOver(subject *types.Type, n *ast.Node)
}

func (c *Checker) isTracked() bool { return c.Tracker != nil && !c.IsAside() }
