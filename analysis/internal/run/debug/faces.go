package debug

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// part is a value within another.
type part struct {
	eval.Value
	name, wing string
}

// faces returns those that a site's arm has bound, and those around the arm in its file, each in the order of binding.
//
// A subject grows at its head, so both lie along its tails. The arm's own end at the first core that is not written in it.
func (r *reader) faces(at *station, subject noun.Noun) (own, outer []part) {
	hidden := map[string]int{}
	isInArm := true
	add := func(parts []part, isOwn bool) {
		parts = slices.DeleteFunc(parts, func(p part) bool { return r.isImport(at.file, p) })
		for i, p := range parts {
			parts[i].name = strings.Repeat("^", hidden[p.name]) + p.name
			parts[i].wing = parts[i].name
			hidden[p.name]++
		}
		if isOwn {
			own = append(parts, own...)
		} else {
			outer = append(parts, outer...)
		}
	}
	for t := at.subject; ; {
		t = r.settle(t, subject, isFace)
		switch {
		case t.Kind == types.Face && t.FaceKind != types.Named:
			add(r.aliased(t, subject), isInArm && t.Origin().Owner == at.Node.Owner)
			t = t.Tail
		case t.Kind == types.Cell && subject.IsCell():
			add(r.named(t.Head, subject.Head(), nil), isInArm)
			t, subject = t.Tail, subject.Tail()
		case t.Kind == types.Core && isVisible(t.Def(), at):
			isInArm = isInArm && t.Def().Node.Owner == at.Node.Owner
			t, subject = t.Head, subject.Tail()
		default:
			add(r.named(t, subject, nil), isInArm)
			return own, outer
		}
	}
}

// isVisible holds for a core whose payload is worth reading: one of the site's own file.
func isVisible(core *types.Def, at *station) bool { return core.Node.Owner.File == at.Node.Owner.File }

func (r *reader) isImport(f *file, p part) bool {
	return slices.Contains(f.imports, p.name) && r.Bare(p.Type).Kind == types.Core
}

// named appends the outermost faces in a value.
func (r *reader) named(t *types.Type, value noun.Noun, parts []part) []part {
	t = r.settle(t, value, isNamed)
	switch {
	case t.Kind == types.Face:
		return append(parts, part{Value: eval.Value{Type: t.Tail, Noun: value}, name: t.Name})
	case t.Kind == types.Cell && value.IsCell() && len(parts) < pageSize:
		return r.named(t.Tail, value.Tail(), r.named(t.Head, value.Head(), parts))
	}
	return parts
}

// aliased returns what an alias stands for, unless it would have to be computed.
func (r *reader) aliased(alias *types.Type, subject noun.Noun) []part {
	if alias.FaceKind != types.Alias {
		return nil
	}
	place, _ := r.Lookup(alias, ast.Limb{Name: alias.Name})
	if place.Kind != check.Leg {
		return nil
	}
	value, ok := subject.At(place.Path.Axis())
	if !ok {
		return nil
	}
	return []part{{Value: eval.Value{Type: place.Type, Noun: value}, name: alias.Name}}
}
