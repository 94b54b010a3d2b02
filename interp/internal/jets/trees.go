package jets

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func init() {
	for door, isMap := range map[string]bool{"in/": false, "by/": true} {
		onTree := func(name string, f func(t *treap, tree, sample Noun) Noun) {
			gate(door+name, func(m Machine, sample, parent Noun) (Noun, bool) {
				t := treap{m: m, isMap: isMap}
				result := f(&t, sampleOf(parent), sample)
				return result, !t.odd
			})
		}
		onTree("has", func(t *treap, tree, key Noun) Noun {
			_, found := t.find(tree, key)
			return noun.Bool(found)
		})
		onTree("put", (*treap).put)
		onTree("del", (*treap).remove)
		onTree("uni", (*treap).union)
		onTree("gas", (*treap).putAll)
		gate(door+"wyt", func(m Machine, _, parent Noun) (Noun, bool) {
			t, count := treap{m: m}, 0
			t.each(sampleOf(parent), func(Noun) { count++ })
			return number(count), !t.odd
		})
		gate(door+"tap", func(m Machine, list, parent Noun) (Noun, bool) {
			t := treap{m: m}
			if list == parent.Head() { // a trap straight over the door has no list to add to
				list = null
			}
			t.each(sampleOf(parent), func(item Noun) { list = noun.Cons(item, list) })
			return list, !t.odd
		})
		if isMap {
			onTree("get", func(t *treap, tree, key Noun) Noun {
				if item, found := t.find(tree, key); found {
					return some(item.Tail())
				}
				return null
			})
		}
	}
}

// A treap works on Hoon's sets and maps: trees of [item left right], sorted by
// Gor and heaped by Mor. Like the arms, it does not assume that either order holds.
type treap struct {
	m     Machine
	isMap bool // items are [key value]
	depth int
	odd   bool // a tree was malformed or absurdly deep, and the result is void
}

const maxTreeDepth = 1000

type node struct{ item, left, right Noun }

func (n node) tree() Noun { return noun.Triple(n.item, n.left, n.right) }

// open returns the root of a tree, or false if it is empty.
func (t *treap) open(tree Noun) (node, bool) {
	if tree.IsZero() || t.odd {
		return node{}, false
	}
	item, left, right, ok := triple(tree)
	t.odd = !ok || t.isMap && item.IsAtom() || t.depth > maxTreeDepth
	return node{item, left, right}, !t.odd
}

func (t *treap) key(item Noun) Noun {
	if t.isMap {
		return item.Head()
	}
	return item
}

// A probe is a key with its mug, which is worth computing once for an atom.
type probe struct {
	key Noun
	mug uint32
}

// compare returns 0 if the probe is item's key, and otherwise which side of it to look on.
func (t *treap) compare(p probe, item Noun) int {
	key := t.key(item)
	switch mug := key.Mug(); {
	case p.mug < mug:
		return -1
	case p.mug > mug:
		return 1
	case noun.Equal(p.key, key):
		return 0
	case noun.Dor(p.key, key):
		return -1
	}
	return 1
}

func probeFor(key Noun) probe { return probe{key, key.Mug()} }

func (t *treap) above(a, b Noun) bool { return noun.Mor(t.key(a), t.key(b)) }

func (t *treap) find(tree, key Noun) (Noun, bool) {
	for p := probeFor(key); ; t.depth++ {
		n, ok := t.open(tree)
		if !ok {
			return null, false
		}
		switch t.compare(p, n.item) {
		case 0:
			return n.item, true
		case -1:
			tree = n.left
		default:
			tree = n.right
		}
	}
}

// each visits the items from left to right.
func (t *treap) each(tree Noun, visit func(item Noun)) {
	if n, ok := t.open(tree); ok {
		t.m.Spend(1)
		t.depth++
		t.each(n.left, visit)
		visit(n.item)
		t.each(n.right, visit)
		t.depth--
	}
}

func (t *treap) put(tree, item Noun) Noun {
	t.m.Spend(8)
	t.odd = t.odd || t.isMap && item.IsAtom()
	if root, changed := t.insert(tree, item, probeFor(t.key(item))); changed {
		return root.tree()
	}
	return tree
}

// putAll builds a new tree by sorting, which unlike inserting leaves no garbage.
func (t *treap) putAll(tree, list Noun) Noun {
	const worthSorting, stepsPerItem = 8, 16
	all, ok := items(t.m, list)
	t.odd = !ok || t.isMap && slices.ContainsFunc(all, Noun.IsAtom)
	if t.odd {
		return null
	}
	if !tree.IsZero() || len(all) < worthSorting {
		for _, item := range all {
			tree = t.put(tree, item)
		}
		return tree
	}
	build := noun.Set
	if t.isMap {
		build = noun.Map
	}
	built := new(Noun)
	t.m.Detach(uint64(len(all))*stepsPerItem, func() { *built = build(all...) })
	return *built
}

// insert returns the new root unbuilt, since a rotation may take it apart again.
func (t *treap) insert(tree, item Noun, p probe) (root node, changed bool) {
	n, ok := t.open(tree)
	if !ok {
		return node{item: item}, true
	}
	side := t.compare(p, n.item)
	if side == 0 {
		return node{item, n.left, n.right}, !noun.Equal(item, n.item)
	}
	t.depth++
	child, changed := t.insert(choose(side < 0, n.left, n.right), item, p)
	t.depth--
	switch stays := t.above(n.item, child.item); {
	case stays && !changed:
		return n, false
	case stays && side < 0:
		n.left = child.tree()
	case stays:
		n.right = child.tree()
	case side < 0:
		n.left = child.right
		n = node{child.item, child.left, n.tree()}
	default:
		n.right = child.left
		n = node{child.item, n.tree(), child.right}
	}
	return n, true
}

func (t *treap) remove(tree, key Noun) Noun {
	n, ok := t.open(tree)
	if !ok {
		return null
	}
	t.depth++
	switch t.compare(probeFor(key), n.item) {
	case 0:
		return t.merge(n.left, n.right)
	case -1:
		n.left = t.remove(n.left, key)
	default:
		n.right = t.remove(n.right, key)
	}
	return n.tree()
}

// merge joins two trees, all of whose keys are in that order.
func (t *treap) merge(left, right Noun) Noun {
	l, hasLeft := t.open(left)
	r, hasRight := t.open(right)
	if !hasLeft || !hasRight {
		return choose(hasLeft, left, right)
	}
	t.depth++
	if t.above(l.item, r.item) {
		l.right = t.merge(l.right, right)
		return l.tree()
	}
	r.left = t.merge(left, r.left)
	return r.tree()
}

// union prefers b's value for a key that both have.
func (t *treap) union(a, b Noun) Noun {
	if a == b {
		return a
	}
	x, hasA := t.open(a)
	y, hasB := t.open(b)
	if !hasA || !hasB {
		return choose(hasA, a, b)
	}
	t.m.Spend(1)
	t.depth++
	defer func() { t.depth-- }()
	side := t.compare(probeFor(t.key(y.item)), x.item)
	if side == 0 {
		return node{y.item, t.union(x.left, y.left), t.union(x.right, y.right)}.tree()
	}
	// The lower root goes into one side of the higher, with the half of its tree
	// that is sure to belong there. Its other half is then joined to the result.
	if t.above(x.item, y.item) {
		if side < 0 {
			x.left = t.union(x.left, node{y.item, y.left, null}.tree())
			return t.union(x.tree(), y.right)
		}
		x.right = t.union(x.right, node{y.item, null, y.right}.tree())
		return t.union(x.tree(), y.left)
	}
	if side > 0 {
		y.left = t.union(node{x.item, x.left, null}.tree(), y.left)
		return t.union(x.right, y.tree())
	}
	y.right = t.union(node{x.item, null, x.right}.tree(), y.right)
	return t.union(x.left, y.tree())
}
