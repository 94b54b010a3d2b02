package noun

import "slices"

// Set returns the Hoon set of items.
func Set(items ...Noun) Noun { return treap(items, func(n Noun) Noun { return n }) }

// Map returns the Hoon map of [key value] cells. Of equal keys the last wins.
func Map(pairs ...Noun) Noun { return treap(pairs, Noun.Head) }

// treap builds the one tree that is sorted by Gor and heaped by Mor.
func treap(items []Noun, key func(Noun) Noun) Noun {
	sorted := slices.Clone(items)
	slices.SortStableFunc(sorted, func(a, b Noun) int {
		switch a, b = key(a), key(b); {
		case Equal(a, b):
			return 0
		case Gor(a, b):
			return -1
		}
		return 1
	})
	type node struct{ item, left Noun }
	var spine []node // the right spine, whose right children are not yet known
	for i, item := range sorted {
		if i+1 < len(sorted) && Equal(key(item), key(sorted[i+1])) {
			continue
		}
		var below Noun
		for len(spine) > 0 && Mor(key(item), key(spine[len(spine)-1].item)) {
			last := spine[len(spine)-1]
			below, spine = Tuple(last.item, last.left, below), spine[:len(spine)-1]
		}
		spine = append(spine, node{item, below})
	}
	var tree Noun
	for _, n := range slices.Backward(spine) {
		tree = Tuple(n.item, n.left, tree)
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
