package types

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
)

// Fork returns the union of some types.
func (u *Universe) Fork(types ...*Type) *Type {
	var only *Type
	isSeveral := false
	for _, t := range types {
		switch {
		case t.Kind == Unknown:
			return UnknownType
		case t == VoidType || t == only:
		case only == nil:
			only = t
		default:
			isSeveral = true
		}
	}
	switch {
	case only == nil:
		return VoidType
	case !isSeveral:
		return only
	}
	var buffer [16]*Type
	members := buffer[:0]
	for _, t := range types {
		if t.Kind == Fork {
			members = append(members, t.Members()...)
		} else if t != VoidType {
			members = append(members, t)
		}
	}
	slices.SortFunc(members, byHash)
	return u.sortedFork(slices.Compact(members), nil)
}

func byHash(a, b *Type) int {
	if a.Hash != b.Hash {
		return cmp.Compare(a.Hash, b.Hash)
	}
	return cmp.Compare(a.ID, b.ID)
}

// sortedFork interns a fork of two or more members, which come sorted, in two runs.
func (u *Universe) sortedFork(first, rest []*Type) *Type {
	hash, isTainted := uint64(0), false
	for _, run := range [2][]*Type{first, rest} {
		for _, member := range run {
			hash += member.Hash
			isTainted = isTainted || member.IsTainted
		}
	}
	return u.intern(Fork, nil, memo.Mix(hash, uint64(Fork)),
		func(t *Type) bool {
			members := t.Members()
			return len(members) == len(first)+len(rest) && slices.Equal(members[:len(first)], first) && slices.Equal(members[len(first):], rest)
		},
		func(t *Type) {
			t.IsTainted = isTainted
			t.detail = &detail{members: slices.Concat(first, rest)}
		})
}

// MapFork returns the union of what change makes of each member of a fork.
func (u *Universe) MapFork(fork *Type, change func(*Type) *Type) *Type {
	var keptBuffer, changedBuffer [12]*Type
	members := fork.Members()
	kept := keptBuffer[:0]
	changed := changedBuffer[:0]
	// run is where the present run of unchanged members began.
	run := 0
	for i, member := range members {
		if result := change(member); result != member {
			kept, run = append(kept, members[run:i]...), i+1
			if result != VoidType {
				changed = append(changed, result)
			}
		}
	}
	switch {
	case run == 0:
		return fork
	case len(changed) > 0 || len(kept)+len(members)-run < 2:
		return u.Fork(append(append(changed, kept...), members[run:]...)...)
	}
	// Taking cases away, as each step of a ?- does, leaves the rest in order.
	return u.sortedFork(kept, members[run:])
}

func (t *Type) hasMember(member *Type) bool {
	_, found := slices.BinarySearchFunc(t.Members(), member, byHash)
	return found
}
