package check

import (
	"cmp"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// blurUnion returns t after a test or a change of a wing that could not be found. If the wing leads into a union, that
// may have lost cases or changed, and so is unknown from here on.
func (c *Checker) blurUnion(t *types.Type, access types.Access, wing *ast.Node) *types.Type {
	for i := 1; i < len(wing.Wing); i++ {
		var place Place
		c.Aside(func() {
			place = c.Resolve(t, access, &ast.Node{Op: ast.Wing, Owner: wing.Owner, Span: wing.Span, Wing: wing.Wing[i:]})
		})
		if place.Kind == Absent {
			continue
		}
		if place.Kind == Leg && c.Bare(place.Type).Kind == types.Fork {
			return c.Update(t, place.Path, func(*types.Type) *types.Type { return types.UnknownType })
		}
		return t
	}
	if c.Bare(t).Kind == types.Fork {
		return types.UnknownType
	}
	return t
}

func (w *World) kernelMayHave(name string) bool {
	return name != "" && (w.KernelMayHave == nil || w.KernelMayHave(name))
}

// pull is a wing, and the expression in whose product it is looked up: (gate a), ~(arm door a) or arm:core.
type pull struct{ wing, from *ast.Node }

func (c *Checker) notePull(n *ast.Node) {
	// A spec pulls $ from its mold too, but a name there is more likely a missing mold than a gate of the library.
	isCall := n.Op == ast.CenSig && (n.Last().Op != ast.Axis || n.Last().Form != ast.Implied)
	isLookup := n.Op == ast.TisGal && n.Form != ast.Implied
	if !isCall && !isLookup {
		return
	}
	if wing := n.Kids[0]; len(wing.Wing) > 0 {
		c.pulled = pull{wing, n.Kids[1]}
	}
}

// noteCall is notePull for a call that is not expanded.
func (c *Checker) noteCall(call expand.Call) {
	last := call.Arguments[len(call.Arguments)-1]
	wing := cmp.Or(call.Wing, dollar)
	if (last.Op != ast.Axis || last.Form != ast.Implied) && len(wing.Wing) > 0 {
		c.pulled = pull{wing, call.Core}
	}
}

// mayBeHidden reports whether a limb that was found beyond an unknown type is unknown itself, since that type may
// have the name too.
//
// One case is let through, or a single missing import would leave the whole library unchecked: an arm that makes a
// gate, a door or another core, where the code goes straight on to pull one of that core's arms.
//
//	/+  *missing
//	(add 1 [2 3])    still a nest-fail
//	=/  a=ship  1    not checked, as missing may have its own ship
//
// Nothing is let through beyond a =, whose very purpose is to hide such names, nor for a ^name, which counts them.
func (c *Checker) mayBeHidden(h *hit, wing *ast.Node, index int) bool {
	limb := &wing.Wing[index]
	switch {
	case h.doubt&pastBroken == 0:
		return false
	case h.doubt&pastBridge != 0, limb.Skip > 0:
		return true
	case h.binding.Core == nil:
		return true
	}
	return index > 0 || wing != c.pulled.from || !c.makesCoreWith(h.binding.Core, limb.Name, c.pulled.wing)
}

// makesCoreWith reports whether an arm that is no mold makes a core in which a wing starts with an arm.
func (c *Checker) makesCoreWith(core *types.Type, arm string, wing *ast.Node) bool {
	if core.Kind != types.Core {
		return false
	}
	i, _ := core.Def().Find(arm)
	if core.Def().Arm(i).IsMold {
		return false
	}
	made := types.UnknownType
	c.Aside(func() { made = c.Bare(c.Hold(c.Pristine(core), i)) })
	if made.Kind != types.Core {
		return false
	}
	_, ok := made.Def().Find(wing.Wing[len(wing.Wing)-1].Name)
	return ok
}
