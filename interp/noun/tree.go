package noun

import (
	"cmp"
	"slices"
)

// Set returns the Hoon set of items.
func Set(items ...Noun) Noun { return treap(items, func(n Noun) Noun { return n }) }

// Map returns the Hoon map of [key value] cells. Of equal keys the last wins.
func Map(pairs ...Noun) Noun { return treap(pairs, Noun.Head) }

// treap builds the one tree that is sorted by Gor and heaped by Mor.
func treap(items []Noun, key func(Noun) Noun) Noun {
	type entry struct {
		mug   uint32
		index int
	}
	sorted := make([]entry, len(items))
	for i, item := range items {
		sorted[i] = entry{key(item).Mug(), i}
	}
	slices.SortFunc(sorted, func(a, b entry) int {
		if a.mug != b.mug {
			return cmp.Compare(a.mug, b.mug)
		}
		switch x, y := key(items[a.index]), key(items[b.index]); {
		case Equal(x, y):
			return cmp.Compare(a.index, b.index)
		case Dor(x, y):
			return -1
		}
		return 1
	})
	type node struct{ item, left Noun }
	var spine []node // the right spine, whose right children are not yet known
	for i, e := range sorted {
		item := items[e.index]
		if i+1 < len(sorted) && e.mug == sorted[i+1].mug && Equal(key(item), key(items[sorted[i+1].index])) {
			continue
		}
		var below Noun
		for len(spine) > 0 && Mor(key(item), key(spine[len(spine)-1].item)) {
			last := spine[len(spine)-1]
			below, spine = Triple(last.item, last.left, below), spine[:len(spine)-1]
		}
		spine = append(spine, node{item, below})
	}
	var tree Noun
	for _, n := range slices.Backward(spine) {
		tree = Triple(n.item, n.left, tree)
	}
	return tree
}

// TreeItems returns the items of a set, or the [key value] cells of a map, in
// the order of Hoon's +tap: right to left.
func TreeItems(tree Noun) []Noun {
	var items, parents []Noun
	for {
		for ; tree.IsCell(); tree = tree.Tail().Tail() {
			parents = append(parents, tree)
		}
		if len(parents) == 0 {
			return items
		}
		tree, parents = parents[len(parents)-1], parents[:len(parents)-1]
		items, tree = append(items, tree.Head()), tree.Tail().Head()
	}
}
