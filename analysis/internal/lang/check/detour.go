package check

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// detour is the path into a face and, if that is an alias, along its wing. It points to the detours of the aliases
// that the wing names, since to copy them would take the square of a chain's length. Nil is the empty path.
type detour struct{ limbs []stretch }

// stretch is the path to one limb: through some aliases and bridges, to an axis, and on from there.
type stretch struct {
	aliases int32
	axis    noun.Noun
	rest    *detour
}

var insideFace = &detour{}

func (d *detour) add(limb *ast.Limb, h *hit) {
	found := stretch{h.aliases, h.axis, h.rest}
	if limb.Kind == ast.ByAxis {
		found = stretch{axis: limb.Axis}
	}
	d.limbs = append(d.limbs, found)
}

func (d *detour) appendTo(path types.Path) types.Path {
	if d == nil {
		return path
	}
	path = append(path, types.Unface)
	for _, limb := range d.limbs {
		path = limb.appendTo(path)
	}
	return path
}

func (s stretch) appendTo(path types.Path) types.Path {
	for range s.aliases {
		path = append(path, types.Unface)
	}
	return s.rest.appendTo(append(path, s.axis))
}

func (d *detour) equals(other *detour) bool {
	return d == other || slices.EqualFunc(d.appendTo(nil), other.appendTo(nil), noun.Equal)
}
