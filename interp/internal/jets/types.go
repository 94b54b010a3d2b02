package jets

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// These are the small arms in which the kernel's compiler spends the most time.

var typeVoid, typeFork = noun.Cord("void"), noun.Cord("fork")

func init() {
	pair("look", findArm)
	gate("fork", unionType)
	pair("fitz", func(_ Machine, wanted, given, _ Noun) (Noun, bool) {
		return noun.Bool(wanted == given || auraFits(wanted.Text(), given.Text())), atoms(wanted, given)
	})
}

// findArm is +look. A battery has the shape of its map of arms, less the empty branches.
func findArm(m Machine, name, arms, _ Noun) (Noun, bool) {
	const deepest = 30
	t := treap{m: m, isMap: true}
	key := probeFor(name)
	axis := uint64(1)
	for range deepest {
		n, ok := t.open(arms)
		if !ok {
			return null, !t.odd
		}
		side := t.compare(key, n.item)
		switch {
		case side == 0 && n.left.IsZero() && n.right.IsZero():
			return noun.Triple(null, noun.Uint(axis), n.item.Tail()), true
		case side == 0:
			return noun.Triple(null, noun.Uint(2*axis), n.item.Tail()), true
		case n.left.IsZero() || n.right.IsZero():
			axis = 2*axis + 1
		case side < 0:
			axis = 4*axis + 2
		default:
			axis = 4*axis + 3
		}
		arms = choose(side < 0, n.left, n.right)
	}
	return decline()
}

// unionType is +fork.
func unionType(m Machine, members, _ Noun) (Noun, bool) {
	t, set := treap{m: m}, null
	for ; members.IsCell(); members = members.Tail() {
		if member := members.Head(); member.Head() == typeFork {
			set = t.union(set, member.Tail())
		} else if member != typeVoid {
			set = t.put(set, member)
		}
	}
	root, hasMembers := t.open(set)
	switch {
	case t.odd || !members.IsZero():
		return decline()
	case !hasMembers:
		return typeVoid, true
	case root.left.IsZero() && root.right.IsZero():
		return root.item, true
	}
	return noun.Cons(typeFork, set), true
}

// auraFits allows either name to extend the other, and any width up to the wanted one.
func auraFits(wanted, given string) bool {
	wanted, room := cutWidth(wanted)
	given, width := cutWidth(given)
	return (room == 0 || width <= room) && (strings.HasPrefix(wanted, given) || strings.HasPrefix(given, wanted))
}

// cutWidth takes off the capital that may end an aura, and gives 0 for none.
func cutWidth(aura string) (string, byte) {
	if last := len(aura) - 1; last >= 0 && 'A' <= aura[last] && aura[last] <= 'Z' {
		return aura[:last], aura[last]
	}
	return aura, 0
}
