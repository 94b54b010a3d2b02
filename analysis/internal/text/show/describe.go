// Package show puts types and values into words: types as a user would write them, and values as the Dojo does.
package show

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
)

// Type writes a type as a spec, using the names of molds rather than what they stand for. It leaves out the
// deepest parts to stay near width bytes.
func Type(s *types.Solver, t *types.Type, width int) string {
	text, _ := describe(s, t, width, false)
	return text
}

// KnownType is like Type, but reports false if a part that it shows is the type of broken code.
func KnownType(s *types.Solver, t *types.Type, width int) (string, bool) {
	return describe(s, t, width, false)
}

// Structure is like Type, but opens the mold that t itself is known by.
func Structure(s *types.Solver, t *types.Type, width int) string {
	text, _ := describe(s, t, width, true)
	return text
}

func describe(s *types.Solver, t *types.Type, width int, opensName bool) (text string, isKnown bool) {
	s.Aside(func() {
		var spelledOut *types.Type
		if opensName {
			t = withoutName(s, t)
			spelledOut = t
		}
		for depth := 1; depth <= 8; depth++ {
			d := describer{Solver: s, breadth: max(4, width/8), spelledOut: spelledOut}
			deeper := d.describe(t, depth)
			// Too long is better than nothing at all.
			if depth > 1 && len(deeper) > width && text != ellipsis {
				return
			}
			text, isKnown = deeper, !d.metUnknown
			if !d.isCut {
				return
			}
		}
	})
	return text, isKnown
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
	// spelledOut is a type whose name is not to be used.
	spelledOut *types.Type
	metUnknown bool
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
		d.metUnknown = true
		return ellipsis
	case types.Atom:
		return Atom(t, d.Dialect.Kelvin)
	case types.Hint:
		if t.Name == "" {
			return d.describe(t.Tail, depth)
		}
		return moldName(t)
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
		return d.outline(t)
	}
	if t.Kind == types.Fork {
		if member := d.widest(t); member != nil {
			return d.describe(member, depth)
		}
	}
	if text := d.container(t, depth); text != "" {
		return text
	}
	switch {
	case t.Kind == types.Cell:
		return "[" + d.join(d.fields(t), depth-1, false) + "]"
	case t.Kind == types.Fork:
		return d.union(t, depth)
	}
	return d.core(t, depth)
}

// moldName returns the name on a hint. If that is a $+ label on the whole of a +$ arm, users write the arm's.
func moldName(hint *types.Type) string {
	if label := hint.Origin(); hint.Index == types.LabelHint && label != nil && label.Owner.IsMold && label.Span == label.Owner.Body.Span {
		return label.Owner.Name
	}
	return hint.Name
}

// outline is what stands for a type that is too deep to show: no more than its tag or its own name.
func (d *describer) outline(t *types.Type) string {
	switch t.Kind {
	case types.Cell:
		if _, isTag := t.Head.Constant(); isTag && !IsNull(t.Head) {
			return "[" + Atom(t.Head, d.Dialect.Kelvin) + " " + ellipsis + "]"
		}
	case types.Core:
		if name := ownName(t.Def()); name != "" {
			return "_" + name
		}
	}
	return ellipsis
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
		// What is left of a list once a pattern has fixed its length reads better without the links' faces.
		if types.FaceName(t.Head) == "i" && types.FaceName(t.Tail) == "t" {
			t = d.Cell(withoutFace(d.Solver, t.Head, "i"), withoutFace(d.Solver, t.Tail, "t"))
		}
		fields = append(fields, d.faceFirst(t.Head))
	}
	return append(fields, d.faceFirst(t))
}

// faceFirst brings out the face of a field that a wet gate has put beneath the name of its mold.
func (d *describer) faceFirst(field *types.Type) *types.Type {
	if name := types.FaceName(field); field.Kind == types.Hint && len(name) == 1 {
		return d.Face(name, withoutFace(d.Solver, field, name), nil)
	}
	return field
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
	if merged := d.mergedPairs(t); merged != nil {
		return d.describe(merged, depth)
	}
	// A loop's product is a union with itself, which adds nothing.
	if len(d.within) > 0 && d.Open(d.within[len(d.within)-1]) == t {
		if i := slices.Index(t.Members(), d.within[len(d.within)-1]); i >= 0 {
			return d.describe(d.Fork(slices.Delete(slices.Clone(t.Members()), i, i+1)...), depth)
		}
	}
	if flat := d.flattened(t); flat != t {
		return d.describe(flat, depth)
	}
	text := d.join(t.Members(), depth-1, true)
	if len(t.Members()) > 1 && !strings.Contains(text, " ") || text == d.describe(t.Members()[0], depth-1) {
		return text
	}
	isUntagged := func(member *types.Type) bool {
		return member.Kind != types.Cell || d.Bare(member.Head).Kind != types.Atom || IsNull(member.Head)
	}
	if slices.ContainsFunc(t.Members(), isUntagged) {
		return "?(" + text + ")"
	}
	return "$%(" + text + ")"
}

// flattened takes into a union the cases of its members that are unions with no name.
func (d *describer) flattened(t *types.Type) *types.Type {
	seen := slices.Clone(d.within)
	var open func(member *types.Type) *types.Type
	open = func(member *types.Type) *types.Type {
		if member.Kind != types.Hold || slices.Contains(seen, member) {
			return member
		}
		seen = append(seen, member)
		inner := d.Open(member)
		if builder, _ := BuilderCall(d.Solver, member); builder != "" || inner.Kind != types.Fork || ContainerOf(d.Solver, inner).Kind != NoContainer {
			return member
		}
		return d.MapFork(inner, func(inside *types.Type) *types.Type {
			if slices.Contains(seen, inside) {
				return types.VoidType
			}
			return open(inside)
		})
	}
	return d.MapFork(t, open)
}

// mergedPairs joins a union of untagged pairs that all end alike, as the branches of a state machine's arm do.
//
//	?([~ _this] [(list card) _this])   is shown as   [(list card) _this]
func (d *describer) mergedPairs(t *types.Type) *types.Type {
	var heads []*types.Type
	state := t.Members()[0].Tail
	if t.Members()[0].Kind != types.Cell {
		return nil
	}
	for _, member := range t.Members() {
		if member.Kind != types.Cell || d.Bare(member.Head).Kind == types.Atom && !IsNull(d.Bare(member.Head)) {
			return nil
		}
		one, other := d.Bare(member.Tail), d.Bare(state)
		isSameCore := one.Kind == types.Core && other.Kind == types.Core && d.Identity(one.Def()) == d.Identity(other.Def())
		if one != other && !isSameCore {
			return nil
		}
		heads = append(heads, member.Head)
	}
	return d.Cell(d.Fork(heads...), state)
}

// widest returns the member of a union that holds all the others, or nil.
func (d *describer) widest(t *types.Type) *types.Type {
	const most = 4
	if len(t.Members()) > most {
		return nil
	}
	for _, member := range t.Members() {
		isNamed := member.Kind == types.Hint || member.Kind == types.Hold && !slices.Contains(d.within, member)
		if isNamed && !t.IsTainted && d.Nests(member, t) {
			return member
		}
	}
	return nil
}

// unlessNull returns the cell in a union of ~ and one cell, or nil.
func (d *describer) unlessNull(t *types.Type) *types.Type {
	if t.Kind != types.Fork || len(t.Members()) != 2 {
		return nil
	}
	for i, member := range t.Members() {
		if other := t.Members()[1-i]; IsNull(member) && other.Kind == types.Cell {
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
		return ListOf(d.describe(link.Head.Tail, max(0, depth-1)))
	}
	return d.describe(opened, depth)
}

// ArmName spells a name, of which the empty one is $.
func ArmName(name string) string {
	if name == "" {
		return "$"
	}
	return name
}
