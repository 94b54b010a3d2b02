package types

import (
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// MaxArms is the most arms that a core may have.
const MaxArms = 1 << 16

// Def is the code of a core: its arms, by name and by place in the battery.
//
// While checking, the Def that a type holds may come from an older version of the file. It is then the same in
// every way that inference can tell, but its positions are not to be trusted.
type Def struct {
	// Node is the BarCen or BarPat that forms the core.
	Node *ast.Node

	shared     *detail
	digests    [cachedLenses]atomic.Pointer[Digest]
	textDigest atomic.Pointer[Digest]
	layout     atomic.Pointer[layout]
	indexOnce  sync.Once
	index      map[string]int32
}

// DefOf returns the Def of a BarCen or BarPat node.
func DefOf(n *ast.Node) *Def {
	if def, ok := n.Core.Memo.Load().(*Def); ok {
		return def
	}
	made := &struct {
		def    Def
		shared detail
	}{}
	made.def.Node = n
	made.def.shared = &made.shared
	made.shared.def = &made.def
	n.Core.Memo.CompareAndSwap(nil, &made.def)
	return n.Core.Memo.Load().(*Def)
}

// IsWet reports whether the arms are checked again at each use.
func (d *Def) IsWet() bool { return d.Node.Op == ast.BarPat }

// hasWrittenArms is false for a gate or a loop, to which no edit can add an arm.
func (d *Def) hasWrittenArms() bool {
	return d.Len() != 1 || expand.WrittenArm(d.Arm(0)) != nil
}

// Len counts the arms.
func (d *Def) Len() int { return len(d.Node.Core.Arms) }

// Arm returns an arm by its place in the source.
func (d *Def) Arm(i int) *ast.Arm { return d.Node.Core.Arms[i].Arm }

// Chapter returns the name of the chapter that an arm is in, which is empty if there is none.
func (d *Def) Chapter(i int) string {
	if chapter := d.Node.Core.Arms[i].Chapter; chapter >= 0 {
		return d.Node.Core.Chapters[chapter].Name
	}
	return ""
}

// Find returns the index of the first arm with a name.
func (d *Def) Find(name string) (int, bool) {
	arms := d.Node.Core.Arms
	if len(arms) <= 8 {
		i := slices.IndexFunc(arms, func(member ast.Member) bool { return member.Arm.Name == name })
		return i, i >= 0
	}
	d.indexOnce.Do(func() {
		d.index = make(map[string]int32, len(arms))
		for i, member := range slices.Backward(arms) {
			d.index[member.Arm.Name] = int32(i)
		}
	})
	i, ok := d.index[name]
	return int(i), ok
}

// layout is the shape of the battery: a treap of chapters, each a treap of arms, as Hoon's maps would store them.
type layout struct {
	chapters noun.Noun // a map from chapter name to a map from arm name to index
	axes     []noun.Noun
}

// Chapters returns a Hoon map from each chapter's name to a map from the names of its arms to their indexes.
func (d *Def) Chapters() noun.Noun { return d.laidOut().chapters }

// Axis returns where an arm's formula lies in the core.
func (d *Def) Axis(i int) noun.Noun {
	if d.Len() == 1 {
		return noun.Uint(2)
	}
	return d.laidOut().axes[i]
}

// ArmAt returns the arm whose formula lies at an axis of the core.
func (d *Def) ArmAt(axis noun.Noun) (int, bool) {
	if d.Len() == 1 {
		return 0, axis == noun.Uint(2)
	}
	i := slices.IndexFunc(d.laidOut().axes, func(other noun.Noun) bool { return noun.Equal(axis, other) })
	return i, i >= 0
}

func (d *Def) laidOut() *layout {
	if l := d.layout.Load(); l != nil {
		return l
	}
	byChapter := map[string][]noun.Noun{}
	for i := range d.Len() {
		if first, _ := d.Find(d.Arm(i).Name); first == i {
			byChapter[d.Chapter(i)] = append(byChapter[d.Chapter(i)], noun.Cons(noun.Cord(d.Arm(i).Name), noun.Uint(uint64(i))))
		}
	}
	var chapters []noun.Noun
	for name, arms := range byChapter {
		chapters = append(chapters, noun.Cons(noun.Cord(name), noun.Map(arms...)))
	}
	l := &layout{chapters: noun.Map(chapters...), axes: make([]noun.Noun, d.Len())}
	placeValues(l.chapters, noun.Uint(2), func(arms, axis noun.Noun) {
		placeValues(arms, axis, func(index, axis noun.Noun) {
			i, _ := index.Uint64()
			l.axes[i] = axis
		})
	})
	d.layout.Store(l)
	return l
}

// placeValues visits a map's values with their axes in the tree that is left when keys and empty branches go.
func placeValues(tree, axis noun.Noun, visit func(value, axis noun.Noun)) {
	if tree.IsAtom() {
		return
	}
	value := tree.Head().Tail()
	left := tree.Tail().Head()
	right := tree.Tail().Tail()
	down := func(step uint64) noun.Noun { return noun.Peg(axis, noun.Uint(step)) }
	switch {
	case left.IsAtom() && right.IsAtom():
		visit(value, axis)
	case left.IsAtom() || right.IsAtom():
		visit(value, down(2))
		placeValues(left, down(3), visit)
		placeValues(right, down(3), visit)
	default:
		visit(value, down(2))
		placeValues(left, down(6), visit)
		placeValues(right, down(7), visit)
	}
}

// Assemble builds the battery from each arm's formula.
func (d *Def) Assemble(formula func(arm int) noun.Noun) noun.Noun {
	if d.Len() == 1 {
		return formula(0)
	}
	return packValues(d.Chapters(), func(arms noun.Noun) noun.Noun {
		return packValues(arms, func(index noun.Noun) noun.Noun {
			i, _ := index.Uint64()
			return formula(int(i))
		})
	})
}

// packValues builds the tree that placeValues describes.
func packValues(tree noun.Noun, convert func(noun.Noun) noun.Noun) noun.Noun {
	if tree.IsAtom() {
		return tree
	}
	parts := []noun.Noun{convert(tree.Head().Tail())}
	for _, branch := range []noun.Noun{tree.Tail().Head(), tree.Tail().Tail()} {
		if branch.IsCell() {
			parts = append(parts, packValues(branch, convert))
		}
	}
	return noun.Tuple(parts...)
}
