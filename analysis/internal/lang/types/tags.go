package types

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// tagBeneathFaces is tagOf for a question to which names make no difference.
func tagBeneathFaces(t *Type) *Type {
	t = beneathFaces(t)
	if t.Kind == Cell {
		t = beneathFaces(t.Head)
	}
	if t.Kind != Atom {
		return nil
	}
	return tagOf(t)
}

func beneathFaces(t *Type) *Type {
	for t.Kind == Face || t.Kind == Hint {
		t = t.Tail
	}
	return t
}

// tagOf returns a constant atom or the constant head of a cell, or nil. Types whose tags differ are disjoint, and
// comparing tags first keeps large unions cheap.
func tagOf(t *Type) *Type {
	if t.Kind == Cell {
		t = t.Head
	}
	if t.Kind == Atom && t.detail != nil {
		return t
	}
	return nil
}

func tagsDiffer(a, b *Type) bool {
	return a != b && a != nil && b != nil && (a.Name == b.Name || !noun.Equal(a.detail.constant, b.detail.constant))
}

// manyCases is the size from which a union is worth indexing by tag.
const manyCases = 64

// tagIndex holds the cases of a union by the mugs of their tags.
type tagIndex struct {
	tagged   map[uint32][]*Type
	untagged []*Type
}

// casesFor lists, in order, at least those cases of a union that have a tag or have none. The tag may be nil.
func (u *Universe) casesFor(fork, tag *Type) []*Type {
	if tag == nil || len(fork.Members()) < manyCases {
		return fork.Members()
	}
	index := u.tagIndexes.Get(fork.Key())
	if index == nil {
		index = u.tagIndexes.Put(fork.Key(), indexByTag(fork))
	}
	cases := slices.Concat(index.tagged[tag.detail.constant.Mug()], index.untagged)
	slices.SortFunc(cases, byHash)
	return cases
}

func indexByTag(fork *Type) *tagIndex {
	index := &tagIndex{tagged: map[uint32][]*Type{}}
	for _, member := range fork.Members() {
		tag := tagBeneathFaces(member)
		if tag == nil {
			index.untagged = append(index.untagged, member)
			continue
		}
		mug := tag.detail.constant.Mug()
		index.tagged[mug] = append(index.tagged[mug], member)
	}
	return index
}
