package types

import (
	"cmp"
	"slices"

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
	// AnyAtom is @, AnyCell is ^ and Flag is ?.
	AnyAtom, AnyCell, Flag *Type

	types memo.Table[Type]
	// results holds the outcomes of the algebra. A yes is stored as NounType and a no as VoidType.
	results memo.Table[Type]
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
func (u *Universe) Size() int { return u.types.Len() + u.results.Len() }

// Atom returns the type of all atoms of an aura.
func (u *Universe) Atom(aura string) *Type {
	hash := memo.MixString(uint64(Atom), aura)
	if t := u.types.Get(hash); t != nil {
		return t
	}
	return u.types.Put(hash, &Type{Kind: Atom, Hash: hash, Name: aura})
}

// ConstantAtom returns the type of one atom.
func (u *Universe) ConstantAtom(aura string, value noun.Noun) *Type {
	hash := mixNoun(memo.MixString(uint64(Atom), aura), value)
	if t := u.types.Get(hash); t != nil {
		return t
	}
	return u.types.Put(hash, &Type{Kind: Atom, Hash: hash, Name: aura, detail: &detail{constant: value}})
}

// Cell returns the type of pairs, which is void if either half is.
func (u *Universe) Cell(head, tail *Type) *Type {
	if head == VoidType || tail == VoidType {
		return VoidType
	}
	hash := memo.Mix(head.Hash, tail.Hash+uint64(Cell))
	if t := u.types.Get(hash); t != nil {
		return t
	}
	return u.types.Put(hash, &Type{
		Kind: Cell, Hash: hash, Head: head, Tail: tail, IsTainted: head.IsTainted || tail.IsTainted, Spine: tail.Spine + 1,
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
	hash := memo.Mix(memo.Mix(payload.Hash, context.Hash), u.Identity(def)+uint64(variance)<<2+uint64(battery))
	if t := u.types.Get(hash); t != nil {
		return t
	}
	return u.types.Put(hash, &Type{
		Kind: Core, Hash: hash, Head: payload, Tail: context, Variance: variance, Battery: battery, detail: def.shared,
	})
}

// sameCode reports whether two cores differ at most in their payloads.
func (u *Universe) sameCode(a, b *Type) bool {
	return a.Tail == b.Tail && a.Variance == b.Variance && a.Battery == b.Battery && u.Identity(a.Def()) == u.Identity(b.Def())
}

// Hold returns the product of one of a core's arms, not yet worked out.
func (u *Universe) Hold(core *Type, arm int) *Type {
	hash := memo.Mix(core.Hash, uint64(arm)<<8+uint64(Hold))
	if t := u.types.Get(hash); t != nil {
		return t
	}
	return u.types.Put(hash, &Type{Kind: Hold, Hash: hash, Head: core, Index: uint16(arm), Name: core.Def().Arm(arm).Name})
}

// Face returns inner under a name. The node that binds the name is kept only for browsing, and may be nil.
func (u *Universe) Face(name string, inner *Type, binder *ast.Node) *Type {
	switch {
	case u.Purpose == Browsing:
		return u.wrap(Face, Named, name, inner, binder, placeHash(binder))
	case u.Purpose == Checking && binder != nil && binder.Local != 0 && inner != VoidType:
		hash := wrapHash(LocalLabel(binder), inner)
		if t := u.types.Get(hash); t != nil {
			return t
		}
		return u.types.Put(hash, &Type{
			Kind: Face, Index: uint16(binder.Local), Hash: hash, Tail: inner, Name: name, IsTainted: inner.IsTainted, Spine: inner.Spine,
		})
	}
	return u.wrap(Face, Named, name, inner, nil, 0)
}

// LocalLabel returns the Label that the face of a =/ has while checking. It hangs on no position, so that edits leave
// types alone, and so two such faces share it if they have one name and neither is in the other's scope.
func LocalLabel(binder *ast.Node) uint64 {
	return memo.MixString(memo.MixString(memo.MixString(uint64(binder.Local), binder.Owner.File), binder.Owner.Path), binder.Name)
}

// Alias returns inner with the name that an Alias node defines.
func (u *Universe) Alias(alias *ast.Node, inner *Type) *Type {
	return u.wrap(Face, Alias, alias.Name, inner, alias, u.expressionHash(alias, alias.Kids[0]))
}

// Bridge returns inner with the names that a TisCom node exposes.
func (u *Universe) Bridge(expose *ast.Node, inner *Type) *Type {
	return u.wrap(Face, Bridge, "", inner, expose, u.expressionHash(expose, expose.Kids[0]))
}

// Hint returns inner under the name that a Note node gives it.
func (u *Universe) Hint(note *ast.Node, inner *Type) *Type {
	if inner == NounType {
		return inner
	}
	place := memo.MixString(memo.MixString(uint64(note.Num), note.Owner.File), note.Owner.Path)
	return u.wrap(Hint, Named, note.Name, inner, note, place)
}

// Rewrap returns inner under the same face or hint as wrapper.
func (u *Universe) Rewrap(wrapper, inner *Type) *Type {
	switch {
	case inner == wrapper.Tail:
		return wrapper
	case inner == VoidType, inner == NounType && wrapper.Kind == Hint:
		return inner
	}
	label := wrapper.Label()
	hash := wrapHash(label, inner)
	if t := u.types.Get(hash); t != nil {
		return t
	}
	return u.types.Put(hash, &Type{
		Kind: wrapper.Kind, FaceKind: wrapper.FaceKind, Index: wrapper.Index, Hash: hash, Tail: inner, Name: wrapper.Name,
		IsTainted: inner.IsTainted, Spine: inner.Spine, detail: wrapper.detail,
	})
}

// wrapHash is reversible, so that a wrapper's label can be had back without storing it.
func wrapHash(label uint64, inner *Type) uint64 { return label + memo.Mix(inner.Hash, uint64(Face)) }

// Label identifies a face or a hint apart from the type inside it.
func (t *Type) Label() uint64 { return t.Hash - memo.Mix(t.Tail.Hash, uint64(Face)) }

func (u *Universe) wrap(kind Kind, faceKind FaceKind, name string, inner *Type, origin *ast.Node, salt uint64) *Type {
	if inner == VoidType {
		return inner
	}
	hash := wrapHash(memo.MixString(salt+uint64(kind)<<2+uint64(faceKind), name), inner)
	t := u.types.Get(hash)
	if t == nil {
		t = &Type{Kind: kind, FaceKind: faceKind, Hash: hash, Tail: inner, Name: name, IsTainted: inner.IsTainted, Spine: inner.Spine}
		if origin != nil {
			t.detail = &detail{}
			t.detail.node.Store(origin)
		}
		if kind == Hint {
			t.Index = uint16(origin.Num)
		}
		t = u.types.Put(hash, t)
	}
	if origin != nil && t.Origin() != origin {
		t.detail.node.Store(origin)
	}
	return t
}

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

func byHash(a, b *Type) int { return cmp.Compare(a.Hash, b.Hash) }

// sortedFork interns a fork of two or more members, which come sorted, in two runs.
func (u *Universe) sortedFork(first, rest []*Type) *Type {
	hash, isTainted := uint64(0), false
	for _, run := range [2][]*Type{first, rest} {
		for _, member := range run {
			hash += member.Hash * (member.Hash | 1)
			isTainted = isTainted || member.IsTainted
		}
	}
	hash = memo.Mix(hash, uint64(Fork))
	if t := u.types.Get(hash); t != nil {
		return t
	}
	return u.types.Put(hash, &Type{Kind: Fork, Hash: hash, IsTainted: isTainted, detail: &detail{members: slices.Concat(first, rest)}})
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
