package types

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Purpose decides how much of the source a type's identity hangs on.
type Purpose uint8

const (
	// Checking identifies a core by the parts of its arms that inference reads, so most edits change no type.
	Checking Purpose = iota
	// Compiling identifies a core by all of its code, and tracks whether its battery is known.
	Compiling
	// Browsing identifies a core, and a face, by the place where it is written.
	Browsing
)

// Universe interns types and remembers results about them. It only grows, so memory is released by dropping it.
// It is safe for concurrent use.
type Universe struct {
	Dialect dialect.Dialect
	Purpose Purpose
	// IsEditable, if set, picks out the files whose cores are worth tracking from one version to the next.
	IsEditable func(file string) bool
	// Fixed lists files of which the universe will see no other version. It is set before any core is formed.
	Fixed []*ast.File
	// AnyAtom is @, AnyCell is ^ and Flag is ?.
	AnyAtom, AnyCell, Flag *Type

	types  memo.Pool[Type]
	labels memo.Pool[label]
	names  memo.Pool[name]
	places memo.Pool[place]
	// results holds the outcomes of the algebra.
	results, guessedResults memo.Table[Type]
	claims                  memo.Table[finding]
	// oddExpansions holds what a hold stands for, where there is more to say than the product.
	oddExpansions memo.Table[expansion]
	tagIndexes    memo.Table[tagIndex]
}

// NewUniverse returns a universe with no types of its own yet.
func NewUniverse(d dialect.Dialect, purpose Purpose) *Universe {
	u := &Universe{Dialect: d, Purpose: purpose}
	u.AnyAtom = u.Atom("")
	u.AnyCell = u.Cell(NounType, NounType)
	u.Flag = u.Fork(u.ConstantAtom("f", noun.Uint(0)), u.ConstantAtom("f", noun.Uint(1)))
	return u
}

// Size counts the types and results held.
func (u *Universe) Size() int {
	return u.types.Len() + u.results.Len() + u.guessedResults.Len() + u.claims.Len()
}

type name struct {
	text string
	id   memo.ID
}

// NameID returns the number that stands for a name in keys.
func (u *Universe) NameID(text string) memo.ID {
	return u.names.Intern(memo.HashString(text),
		func(n *name) bool { return n.text == text },
		func(n *name, id memo.ID) { *n = name{text, id} }).id
}

type place struct {
	file, path string
	id         memo.ID
}

// PlaceID returns the number that stands for the arms with a path in a file.
func (u *Universe) PlaceID(file, path string) memo.ID {
	return u.places.Intern(memo.MixString(memo.HashString(file), path),
		func(p *place) bool { return p.file == file && p.path == path },
		func(p *place, id memo.ID) { *p = place{file, path, id} }).id
}

// intern returns the type of a kind that matches, and otherwise has fill complete a new one. Most types are a part of
// only one other, so a type is kept on a part if it can be. That must be the same part each time, or nil.
func (u *Universe) intern(kind Kind, part *Type, hash uint64, matches func(*Type) bool, fill func(*Type)) *Type {
	matchesWhole := func(t *Type) bool { return t.Hash == hash && t.Kind == kind && matches(t) }
	fillWhole := func(t *Type, id memo.ID) {
		t.Kind = kind
		t.Hash = hash
		t.ID = id
		fill(t)
	}
	if part != nil && part.canKeepWhole() {
		return u.types.InternAt(&part.link, hash, matchesWhole, fillWhole)
	}
	return u.types.Intern(hash, matchesWhole, fillWhole)
}

// canKeepWhole is false for a hold, whose link has another use, and for a type that all universes share.
func (t *Type) canKeepWhole() bool { return t.Kind != Hold && t.ID >= memo.FirstID }

// keeperOf picks the part that is likelier to have room for the whole.
func keeperOf(a, b *Type) *Type {
	if !b.canKeepWhole() || a.canKeepWhole() && a.ID > b.ID {
		return a
	}
	return b
}

// Atom returns the type of all atoms of an aura.
func (u *Universe) Atom(aura string) *Type {
	return u.intern(Atom, nil, memo.HashString(aura),
		func(t *Type) bool { return t.detail == nil && t.Name == aura },
		func(t *Type) { t.Name = aura })
}

// ConstantAtom returns the type of one atom.
func (u *Universe) ConstantAtom(aura string, value noun.Noun) *Type {
	word, isSmall := value.Uint64()
	if !isSmall {
		word = memo.HashString(value.Text())
	}
	return u.intern(Atom, nil, memo.MixString(word, aura),
		func(t *Type) bool { return t.detail != nil && t.Name == aura && noun.Equal(t.detail.constant, value) },
		func(t *Type) {
			t.Name = aura
			t.detail = &detail{constant: value}
		})
}

// Cell returns the type of pairs, which is void if either half is.
func (u *Universe) Cell(head, tail *Type) *Type {
	if head == VoidType || tail == VoidType {
		return VoidType
	}
	return u.intern(Cell, keeperOf(head, tail), memo.Mix(head.Hash, tail.Hash),
		func(t *Type) bool { return t.Head == head && t.Tail == tail },
		func(t *Type) {
			t.Head, t.Tail = head, tail
			t.IsTainted = head.IsTainted || tail.IsTainted
			t.Spine = tail.Spine + 1
		})
}

// Core returns the type of a new, gold core whose arms are compiled against subject.
func (u *Universe) Core(subject *Type, def *Def, battery Battery) *Type {
	if u.Purpose != Compiling {
		battery = Hidden
	}
	return u.core(subject, subject, def, Gold, battery)
}

// WithPayload returns core with another payload and variance.
func (u *Universe) WithPayload(core, payload *Type, variance Variance) *Type {
	if payload == core.Head && variance == core.Variance {
		return core
	}
	return u.core(payload, core.Tail, core.Def(), variance, core.Battery)
}

// Pristine returns core as its arms see it: gold, and with the payload that they were compiled against.
func (u *Universe) Pristine(core *Type) *Type { return u.WithPayload(core, core.Tail, Gold) }

func (u *Universe) core(payload, context *Type, def *Def, variance Variance, battery Battery) *Type {
	if payload == VoidType {
		return VoidType
	}
	manner := uint64(variance)<<2 | uint64(battery)
	return u.intern(Core, keeperOf(payload, context), memo.Mix(memo.Mix(payload.Hash, context.Hash), u.Identity(def)+manner),
		func(t *Type) bool {
			return t.Head == payload && t.Tail == context && t.Variance == variance && t.Battery == battery && u.sameIdentity(t.Def(), def)
		},
		func(t *Type) {
			t.Head, t.Tail = payload, context
			t.Variance = variance
			t.Battery = battery
			t.detail = def.shared
			if u.IsEditable != nil && def.hasWrittenArms() && u.IsEditable(def.Node.Owner.File) {
				t.Index = editableCore
			}
		})
}

// sameCode reports whether two cores differ at most in their payloads.
func (u *Universe) sameCode(a, b *Type) bool {
	return a.Tail == b.Tail && a.Variance == b.Variance && a.Battery == b.Battery && u.sameIdentity(a.Def(), b.Def())
}

// Hold returns the product of one of a core's arms, not yet worked out.
func (u *Universe) Hold(core *Type, arm int) *Type {
	return u.intern(Hold, core, memo.Mix(core.Hash, uint64(arm)),
		func(t *Type) bool { return t.Head == core && int(t.Index) == arm },
		func(t *Type) {
			t.Head = core
			t.Index = uint16(arm)
			t.Name = core.Def().Arm(arm).Name
		})
}
