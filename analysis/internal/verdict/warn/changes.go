package warn

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The types in an arm depend on its own code, on that of the arms around it, and on the skeletons of the arms that
// those name: all of their code but the bodies of casts. Going by names alone overstates that, but it leaves a large
// agent alone when an arm is added to it, although the type of its core is then a new one.

// mentions are the names in an arm's own code.
type mentions struct{ all, inSkeleton map[string]bool }

func (a *knownArm) mentions() *mentions {
	if a.names == nil {
		a.names = &mentions{map[string]bool{}, map[string]bool{}}
		a.names.add(a.arm.Body, true)
	}
	return a.names
}

func (m *mentions) add(n *ast.Node, isInSkeleton bool) {
	for _, limb := range n.Wing {
		m.all[limb.Name] = true
		if isInSkeleton {
			m.inSkeleton[limb.Name] = true
		}
	}
	for i, kid := range n.Kids {
		m.add(kid, isInSkeleton && !isCastBody(n, i))
	}
}

func isCastBody(n *ast.Node, kid int) bool {
	return kid == 1 && (n.Op == ast.KetHep || n.Op == ast.KetLus)
}

// changes is how one version of a file differs from another.
type changes struct {
	// names are those of the arms whose types may be different.
	names map[string]bool
	// edited has the arms whose own code is different.
	edited map[*ast.Arm]bool
}

// forgetAffected forgets the types that an edit may have changed.
func (m *memory) forgetAffected(before, after *ast.Arm) {
	c := changes{map[string]bool{}, map[*ast.Arm]bool{}}
	c.compare(before, after)
	for isGrowing := len(c.names) > 0; isGrowing; {
		isGrowing = false
		for arm, known := range m.arms {
			if arm != after && !c.names[arm.Name] && overlap(known.mentions().inSkeleton, c.names) {
				c.names[arm.Name] = true
				isGrowing = true
			}
		}
	}
	var visit func(arm *ast.Arm, isAffected bool)
	visit = func(arm *ast.Arm, isAffected bool) {
		known := m.arms[arm]
		isAffected = isAffected || c.edited[arm] || len(c.names) > 0 && overlap(known.mentions().all, c.names)
		if isAffected {
			known.forget()
		}
		for _, member := range arm.Nested {
			visit(member.Arm, isAffected)
		}
	}
	// A call reaches an arm named $ without naming it.
	visit(after, c.names[""])
}

func overlap(a, b map[string]bool) bool {
	if len(b) < len(a) {
		a, b = b, a
	}
	for name := range a {
		if b[name] {
			return true
		}
	}
	return false
}

// compare notes the differences between two versions of an arm, of which one may be nil.
func (c changes) compare(before, after *ast.Arm) {
	switch {
	case before == after:
		return
	case before == nil:
		c.noteAll(after)
		return
	case after == nil:
		c.noteAll(before)
		return
	}
	c.edited[after] = !isSameCode(before.Body, after.Body, false)
	isRoot := after.Path == "" && after.Name == "" && after.NameSpan == ast.Span{}
	// The arms of a core in a mold are part of that mold, whether or not anything names them.
	if !isRoot && (!isSameCode(before.Body, after.Body, true) || after.IsMold && len(after.Nested) > 0) {
		c.names[after.Name] = true
	}
	earlier := membersOf(before)
	for place, arm := range membersOf(after) {
		c.compare(earlier[place], arm)
		delete(earlier, place)
	}
	for _, arm := range earlier {
		c.noteAll(arm)
	}
}

func (c changes) noteAll(arm *ast.Arm) {
	c.names[arm.Name] = true
	for _, member := range arm.Nested {
		c.noteAll(member.Arm)
	}
}

// place tells apart the arms that are written directly in one arm.
type place struct {
	core, repeat int
	name         string
}

func membersOf(arm *ast.Arm) map[place]*ast.Arm {
	members := make(map[place]*ast.Arm, len(arm.Nested))
	for i, core := range coresOf(arm) {
		for _, member := range core.Arms {
			at := place{core: i, name: member.Arm.Name}
			for members[at] != nil {
				at.repeat++
			}
			members[at] = member.Arm
		}
	}
	return members
}

// coresOf lists the cores that are written directly in an arm.
func coresOf(arm *ast.Arm) (cores []*ast.Core) {
	if len(arm.Nested) == 0 {
		return nil
	}
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		if n.Core != nil {
			cores = append(cores, n.Core)
		}
		return true
	})
	return cores
}

// isSameCode compares two trees, or just their skeletons, apart from positions and from the arms within them.
func isSameCode(a, b *ast.Node, isSkeleton bool) bool {
	isSameLimb := func(a, b ast.Limb) bool {
		return a.Kind == b.Kind && a.Skip == b.Skip && a.Name == b.Name && noun.Equal(a.Axis, b.Axis)
	}
	if a.Op != b.Op || a.Name != b.Name || a.Num != b.Num || len(a.Kids) != len(b.Kids) ||
		!noun.Equal(a.Value, b.Value) || !slices.EqualFunc(a.Wing, b.Wing, isSameLimb) {
		return false
	}
	for i := range a.Kids {
		if isRead := !isSkeleton || !isCastBody(a, i); isRead && !isSameCode(a.Kids[i], b.Kids[i], isSkeleton) {
			return false
		}
	}
	return true
}
