// Package show puts types and values into words: types as a user would write them, and values as the Dojo does.
package show

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Type writes a type as a spec, using the names of molds rather than what they stand for. It leaves out the
// deepest parts to stay near width bytes.
func Type(s *types.Solver, t *types.Type, width int) string {
	return describe(s, t, width, false)
}

// Structure is like Type, but opens the mold that t itself is known by.
func Structure(s *types.Solver, t *types.Type, width int) string {
	return describe(s, t, width, true)
}

func describe(s *types.Solver, t *types.Type, width int, opensName bool) (text string) {
	s.Aside(func() {
		if opensName {
			t = withoutName(s, t)
		}
		for depth := 1; depth <= 8; depth++ {
			d := describer{Solver: s, breadth: max(4, width/8)}
			deeper := d.describe(t, depth)
			// Too long is better than nothing at all.
			if depth > 1 && len(deeper) > width && text != ellipsis {
				return
			}
			text = deeper
			if !d.isCut {
				return
			}
		}
	})
	return text
}

// withoutName opens t as Bare does, but stops at a face or a builder's call that the mold is defined as.
func withoutName(s *types.Solver, t *types.Type) *types.Type {
	bare := s.Bare(t)
	for t.Kind == types.Face {
		t = t.Tail
	}
	for isNamed := false; bare != types.VoidType && (t.Kind == types.Hint || t.Kind == types.Hold); t = s.Open(t) {
		if t.Kind == types.Hint {
			isNamed = true
		} else if builder, _ := BuilderCall(s, t); isNamed && builder != "" {
			return t
		}
	}
	if t.Kind == types.Face {
		return t
	}
	return bare
}

const ellipsis = "…"

type describer struct {
	*types.Solver
	// breadth bounds the fields of a tuple and the cases of a union.
	breadth int
	// within lists the holds being described, and isCut says whether more depth would show more.
	within []*types.Type
	isCut  bool
}

func (d *describer) describe(t *types.Type, depth int) string {
	d.Enter()
	defer d.Leave()
	switch t.Kind {
	case types.Void:
		return "!!"
	case types.Noun:
		return "*"
	case types.Unknown:
		return "<unknown>"
	case types.Atom:
		return Atom(t, d.Dialect.Kelvin)
	case types.Hint:
		if t.Name == "" {
			return d.describe(t.Tail, depth)
		}
		return t.Name
	case types.Face:
		if t.FaceKind != types.Named {
			return d.describe(t.Tail, depth)
		}
		return t.Name + "=" + d.describe(t.Tail, depth)
	case types.Hold:
		return d.hold(t, depth)
	}
	switch {
	case t == d.Flag:
		return "?"
	case t == d.AnyCell:
		return "^"
	case depth == 0:
		d.isCut = true
		return ellipsis
	case t.Kind == types.Cell:
		return "[" + d.join(d.fields(t), depth-1, false) + "]"
	case t.Kind == types.Fork:
		return d.union(t, depth)
	}
	return d.core(t, depth)
}

// Atom writes an atom's type: its aura, or the constant that it is.
func Atom(t *types.Type, kelvin int) string {
	value, isConstant := t.Constant()
	if !isConstant {
		return "@" + t.Name
	}
	return constantText(t.Name, value, kelvin)
}

func (d *describer) fields(t *types.Type) []*types.Type {
	var fields []*types.Type
	for ; t.Kind == types.Cell && len(fields) <= d.breadth; t = t.Tail {
		fields = append(fields, t.Head)
	}
	return append(fields, t)
}

func (d *describer) join(parts []*types.Type, depth int, isUnordered bool) string {
	var texts []string
	for _, part := range parts {
		if isUnordered && len(parts) > d.breadth {
			depth = min(depth, 1)
		}
		texts = append(texts, d.describe(part, depth))
	}
	if isUnordered {
		slices.SortFunc(texts, func(a, b string) int {
			return strings.Compare(strings.Replace(a, "~", " ", 1), strings.Replace(b, "~", " ", 1))
		})
		texts = slices.Compact(texts)
	}
	if len(texts) > d.breadth {
		texts = append(texts[:d.breadth], ellipsis)
	}
	return strings.Join(texts, " ")
}

func (d *describer) union(t *types.Type, depth int) string {
	// A wet gate puts its own faces on each case of its sample.
	if face := t.Members()[0]; !slices.ContainsFunc(t.Members(), func(m *types.Type) bool { return m.Kind != types.Face || m.Name != face.Name }) {
		return d.describe(d.Rewrap(face, d.MapFork(t, func(m *types.Type) *types.Type { return m.Tail })), depth)
	}
	if link := d.unlessNull(t); link != nil && link.Head.Kind == types.Face && link.Head.Name == "i" && len(d.Alternatives(link.Tail)) > 1 {
		return d.list(link.Head.Tail, depth)
	}
	if link := d.unlessNull(t); link != nil && isNull(link.Head) {
		if item := link.Tail; types.FaceName(item) == "u" && item.Kind == types.Face {
			return "(unit " + d.describe(item.Tail, depth-1) + ")"
		}
	}
	// A loop's product is a union with itself, which adds nothing.
	if len(d.within) > 0 && d.Open(d.within[len(d.within)-1]) == t {
		if i := slices.Index(t.Members(), d.within[len(d.within)-1]); i >= 0 {
			return d.describe(d.Fork(slices.Delete(slices.Clone(t.Members()), i, i+1)...), depth)
		}
	}
	text := d.join(t.Members(), depth-1, true)
	if len(t.Members()) > 1 && !strings.Contains(text, " ") || text == d.describe(t.Members()[0], depth-1) {
		return text
	}
	if slices.ContainsFunc(t.Members(), func(member *types.Type) bool { return member.Kind != types.Cell }) {
		return "?(" + text + ")"
	}
	return "$%(" + text + ")"
}

func isNull(t *types.Type) bool {
	value, ok := t.Constant()
	return ok && value.IsZero() && t.Name == "n"
}

// unlessNull returns the cell in a union of ~ and one cell, or nil.
func (d *describer) unlessNull(t *types.Type) *types.Type {
	if t.Kind != types.Fork || len(t.Members()) != 2 {
		return nil
	}
	for i, member := range t.Members() {
		if other := t.Members()[1-i]; isNull(member) && other.Kind == types.Cell {
			return other
		}
	}
	return nil
}

func (d *describer) hold(t *types.Type, depth int) string {
	if name, arguments := BuilderCall(d.Solver, t); name != "" {
		if depth == 0 {
			d.isCut = true
			return "(" + name + " " + ellipsis + ")"
		}
		if text := "(" + name + " " + d.join(arguments, depth-1, false) + ")"; text != "(list @tD)" {
			return text
		}
		return "tape"
	}
	if slices.Contains(d.within, t) {
		return ellipsis
	}
	d.within = append(d.within, t)
	defer func() { d.within = d.within[:len(d.within)-1] }()
	opened := d.Open(t)
	if link := d.unlessNull(opened); link != nil && link.Head.Kind == types.Face && link.Tail.Kind == types.Face && link.Tail.Tail == t {
		return d.list(link.Head.Tail, depth)
	}
	return d.describe(opened, depth)
}

func (d *describer) list(item *types.Type, depth int) string {
	if text := d.describe(item, max(0, depth-1)); text != "@tD" {
		return "(list " + text + ")"
	}
	return "tape"
}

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
	var names []string
	for i := range min(def.Len(), d.breadth/2+1) {
		names = append(names, ArmName(def.Arm(i).Name))
	}
	if len(names) < def.Len() {
		names = append(names, ellipsis)
	}
	return "<core " + strings.Join(names, " ") + ">"
}

// ArmName spells a name, of which the empty one is $.
func ArmName(name string) string {
	if name == "" {
		return "$"
	}
	return name
}
