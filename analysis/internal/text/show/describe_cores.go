package show

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// MoldOf returns the type that a mold stands for, or nil if t is not evidently a mold.
func MoldOf(s *types.Solver, t *types.Type) *types.Type {
	gate := s.Bare(t)
	if gate.Kind != types.Core || gate.Def().Len() != 1 || !expand.IsMoldBody(gate.Def().Arm(0).Body) {
		return nil
	}
	return s.Hold(s.Pristine(gate), 0)
}

// BuilderCall returns the mold builder and the argument types of a hold such as (list @), or "".
func BuilderCall(s *types.Solver, hold *types.Type) (name string, arguments []*types.Type) {
	mold := hold.Head
	if mold.Tail.Kind != types.Cell || mold.Tail.Tail.Kind != types.Core {
		return "", nil
	}
	builder := mold.Tail.Tail
	owner := builder.Def().Node.Owner
	if !builder.Def().IsWet() || builder.Def().Len() != 1 || builder.Def().Arm(0).Body.Op != ast.KetCol ||
		mold.Def().Node.Owner != owner && mold.Def().Node.Owner.Path != owner.Path || owner.Name == "" {
		return "", nil
	}
	sample, formal := s.Peek(builder.Head, types.Free, noun.Uint(2)), s.Peek(builder.Tail, types.Free, noun.Uint(2))
	for ; formal.Kind == types.Cell; formal = formal.Tail {
		arguments = append(arguments, moldProduct(s, s.Peek(sample, types.Free, noun.Uint(2))))
		sample = s.Peek(sample, types.Free, noun.Uint(3))
	}
	return owner.Name, append(arguments, moldProduct(s, sample))
}

// moldProduct returns the type that a mold stands for, or the type itself if it is no gate.
func moldProduct(s *types.Solver, mold *types.Type) *types.Type {
	if gate := s.Bare(mold); gate.Kind == types.Core {
		if i, ok := gate.Def().Find(""); ok {
			return s.Hold(s.Pristine(gate), i)
		}
	}
	return mold
}

func (d *describer) core(t *types.Type, depth int) string {
	def := t.Def()
	if def.Len() == 1 && def.Arm(0).Name == "" {
		if t.Tail.Kind != types.Cell {
			return "(trap " + d.describe(d.Hold(d.Pristine(t), 0), depth-1) + ")"
		}
		sample := d.describe(t.Tail.Head, depth)
		if def.IsWet() {
			return "|*(" + sample + " " + ellipsis + ")"
		}
		return "$-(" + sample + " " + d.describe(d.Hold(d.Pristine(t), 0), depth) + ")"
	}
	if name := ownName(def); name != "" && t != d.spelledOut {
		return "_" + name
	}
	// A core in a spec, as in $_  ^|  |_ …, is known by the arm of that spec.
	if owner := def.Node.Owner; owner.Body != nil && owner.Body.Op == ast.KetCol && t != d.spelledOut {
		path := strings.Split(owner.Path, ":")
		slices.Reverse(path)
		return strings.Trim(strings.Join(path, ":"), ":")
	}
	var names []string
	for i := range min(def.Len(), d.breadth/2+1) {
		names = append(names, ArmName(def.Arm(i).Name))
	}
	if len(names) < def.Len() {
		names = append(names, ellipsis)
	}
	return "<core " + strings.Join(names, " ") + ">"
}

// ownName returns the name by which a core refers to itself, as in +*  this  . and ++  cor  . or else "".
func ownName(def *types.Def) string {
	isSubject := func(n *ast.Node) bool {
		wing, ok := expand.AsWing(n)
		return ok && len(wing.Wing) == 1 && wing.Wing[0].Kind == ast.ByAxis && wing.Wing[0].Axis == noun.Uint(1)
	}
	for i := range def.Len() {
		arm := def.Arm(i)
		body := arm.Body
		for ; body.Op == ast.TisTar && body.Form == ast.Implied; body = body.Last() {
			if isSubject(body.Kids[1]) {
				return body.Kids[0].Name
			}
		}
		if isSubject(body) {
			return arm.Name
		}
	}
	return ""
}
