package types

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// ChangedArms calls visit with each arm that is new, is gone, or may give another type in a later version of an arm.
// The root is visited if its own code may.
func (u *Universe) ChangedArms(before, after *ast.Arm, visit func(*ast.Arm)) {
	u.compareArms(before, after, ownSkeleton, visit)
}

// SameOwnCode reports whether two versions of an arm differ only in the arms within them, and in positions.
func (u *Universe) SameOwnCode(before, after *ast.Arm) bool {
	return before == after || u.bodyDigest(before, ownCode) == u.bodyDigest(after, ownCode)
}

func (u *Universe) bodyDigest(arm *ast.Arm, l lens) Digest {
	return digestOf(u.Dialect, func(w *digester) {
		w.flag(arm.IsMold)
		w.node(arm.Body, l)
	})
}

func (u *Universe) compareArms(before, after *ast.Arm, l lens, visit func(*ast.Arm)) {
	if before == after {
		return
	}
	if u.bodyDigest(before, l) != u.bodyDigest(after, l) {
		visit(after)
	}
	earlier, later := coresIn(before), coresIn(after)
	for i := range max(len(earlier), len(later)) {
		var gone, come []ast.Member
		l := ownSkeleton
		if i < len(earlier) {
			gone = earlier[i].Core.Arms
		}
		if i < len(later) {
			come = later[i].Core.Arms
			if later[i].Op == ast.BarPat {
				l = verbatim
			}
		}
		u.compareMembers(gone, come, l, visit)
	}
}

// compareMembers pairs the arms of two cores by name, in order where a name is repeated.
func (u *Universe) compareMembers(gone, come []ast.Member, l lens, visit func(*ast.Arm)) {
	isSame := func(a, b ast.Member) bool { return a.Arm == b.Arm && a.Chapter == b.Chapter }
	for len(gone) > 0 && len(come) > 0 && isSame(gone[0], come[0]) {
		gone, come = gone[1:], come[1:]
	}
	for len(gone) > 0 && len(come) > 0 && isSame(gone[len(gone)-1], come[len(come)-1]) {
		gone, come = gone[:len(gone)-1], come[:len(come)-1]
	}
	type heading struct {
		chapter int32
		name    string
	}
	unpaired := map[heading][]*ast.Arm{}
	for _, member := range gone {
		key := heading{member.Chapter, member.Arm.Name}
		unpaired[key] = append(unpaired[key], member.Arm)
	}
	for _, member := range come {
		key := heading{member.Chapter, member.Arm.Name}
		if namesakes := unpaired[key]; len(namesakes) > 0 {
			u.compareArms(namesakes[0], member.Arm, l, visit)
			unpaired[key] = namesakes[1:]
		} else {
			visit(member.Arm)
		}
	}
	for _, namesakes := range unpaired {
		for _, arm := range namesakes {
			visit(arm)
		}
	}
}

func coresIn(arm *ast.Arm) (cores []*ast.Node) {
	if len(arm.Nested) == 0 {
		return nil
	}
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		if n.Core != nil {
			cores = append(cores, n)
		}
		return true
	})
	return cores
}

// SkeletonMentions reports whether a name is written in the part of some code that inference reads. It leaves out the
// arms within, unless they are read whole.
func SkeletonMentions(n *ast.Node, name string) bool { return mentions(n, name, false) }

func mentions(n *ast.Node, name string, isWhole bool) bool {
	if n.Name == name || slices.ContainsFunc(n.Wing, func(limb ast.Limb) bool { return limb.Name == name }) {
		return true
	}
	isWhole = isWhole || n.Op == ast.BarTar || n.Op == ast.BarBuc
	kids := n.Kids
	if !isWhole {
		kids = inferredKids(n)
	}
	for i, kid := range kids {
		if mentions(kid, name, isWhole || isAliasBody(n, i)) {
			return true
		}
	}
	return false
}

// IsReadWhole reports whether some code has an arm that is wet, or that stands within a wet gate or an alias.
func IsReadWhole(n *ast.Node) bool { return hasWholeArms(n, false) }

func hasWholeArms(n *ast.Node, isWhole bool) bool {
	isWhole = isWhole || n.Op == ast.BarTar || n.Op == ast.BarBuc || n.Op == ast.BarPat
	if isWhole && n.Core != nil {
		return true
	}
	for i, kid := range n.Kids {
		if hasWholeArms(kid, isWhole || isAliasBody(n, i)) {
			return true
		}
	}
	return false
}
