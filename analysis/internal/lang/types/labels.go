package types

import (
	"reflect"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// label is what tells a face or a hint from others of its name, apart from the type inside it. Labels are interned.
// A plain face has none.
type label struct {
	labelKey
	id   memo.ID
	hash uint64
	// shared is the detail of the types that keep no node. Its own node is the first that had the label, which keeps
	// any address in code from being given out again.
	shared detail
}

type labelKey struct {
	kind     Kind
	faceKind FaceKind
	index    uint16
	name     string
	// file and path are those of the arm that it is written in, and code is the expression of an alias or a bridge.
	file, path string
	code       Digest
	// owner and span are the place of a face, while browsing.
	owner *ast.Arm
	span  ast.Span
}

func (k *labelKey) hash() uint64 {
	hash := memo.MixString(k.code[0]+uint64(k.index)<<8+uint64(k.kind)<<2+uint64(k.faceKind), k.name)
	if k.owner != nil {
		return memo.Mix(hash+uint64(k.span.Start), uint64(reflect.ValueOf(k.owner).Pointer()))
	}
	return memo.MixString(memo.MixString(hash, k.file), k.path)
}

func (u *Universe) label(key labelKey, origin *ast.Node) *label {
	hash := key.hash()
	return u.labels.Intern(hash,
		func(l *label) bool { return l.labelKey == key },
		func(l *label, id memo.ID) {
			l.labelKey = key
			l.id = id
			l.hash = hash
			l.shared.label = l
			l.shared.node.Store(origin)
		})
}

// Face returns inner under a name. The node that binds the name is kept only for browsing, and may be nil.
func (u *Universe) Face(name string, inner *Type, binder *ast.Node) *Type {
	switch {
	case inner == VoidType:
		return inner
	case binder == nil:
	case u.Purpose == Browsing:
		return u.wrapAt(labelKey{kind: Face, name: name, owner: binder.Owner, span: binder.Span}, inner, binder)
	case u.Purpose == Checking && binder.Local != 0:
		return u.wrap(&u.label(localKey(binder), nil).shared, inner)
	}
	return u.intern(Face, inner, memo.MixString(inner.Hash, name),
		func(t *Type) bool { return t.Tail == inner && t.detail == nil && t.Name == name },
		func(t *Type) { t.enclose(name, inner) })
}

func (t *Type) enclose(name string, inner *Type) {
	t.Name = name
	t.Tail = inner
	t.IsTainted = inner.IsTainted
	t.Spine = inner.Spine
}

func localKey(binder *ast.Node) labelKey {
	return labelKey{kind: Face, index: uint16(binder.Local), name: binder.Name, file: binder.Owner.File, path: binder.Owner.Path}
}

// LocalLabel returns the Label that the face of a =/ has while checking. It hangs on no position, so that edits leave
// types alone, and so two such faces share it if they have one name and neither is in the other's scope.
func LocalLabel(binder *ast.Node) uint64 {
	key := localKey(binder)
	return key.hash()
}

// Alias returns inner with the name that an Alias node defines.
func (u *Universe) Alias(alias *ast.Node, inner *Type) *Type {
	return u.wrapAt(u.expressionKey(Alias, alias), inner, alias)
}

// Bridge returns inner with the names that a TisCom node exposes.
func (u *Universe) Bridge(expose *ast.Node, inner *Type) *Type {
	return u.wrapAt(u.expressionKey(Bridge, expose), inner, expose)
}

func (u *Universe) expressionKey(kind FaceKind, origin *ast.Node) labelKey {
	key := labelKey{kind: Face, faceKind: kind, name: origin.Name, code: u.expressionDigest(origin.Kids[0])}
	if u.Purpose == Checking {
		key.file, key.path = origin.Owner.File, origin.Owner.Path
	}
	return key
}

// Hint returns inner under the name that a Note node gives it.
func (u *Universe) Hint(note *ast.Node, inner *Type) *Type {
	// The hint on a tail changes no verdict, only how some values print.
	if inner == NounType || note.Num == TailHint && u.Purpose != Compiling {
		return inner
	}
	key := labelKey{kind: Hint, index: uint16(note.Num), name: note.Name, file: note.Owner.File, path: note.Owner.Path}
	return u.wrapAt(key, inner, note)
}

// Rewrap returns inner under the same face or hint as wrapper.
func (u *Universe) Rewrap(wrapper, inner *Type) *Type {
	switch {
	case inner == wrapper.Tail:
		return wrapper
	case inner == VoidType, inner == NounType && wrapper.Kind == Hint:
		return inner
	case wrapper.detail == nil:
		return u.Face(wrapper.Name, inner, nil)
	}
	return u.wrap(wrapper.detail, inner)
}

// wrapAt returns inner under a label, with origin as the newest node seen for it.
func (u *Universe) wrapAt(key labelKey, inner *Type, origin *ast.Node) *Type {
	if inner == VoidType {
		return inner
	}
	l := u.label(key, origin)
	t := u.internWrapper(l, inner, func() *detail {
		d := &detail{label: l}
		d.node.Store(origin)
		return d
	})
	if t.Origin() != origin {
		t.detail.node.Store(origin)
	}
	return t
}

func (u *Universe) wrap(d *detail, inner *Type) *Type {
	return u.internWrapper(d.label, inner, func() *detail { return d })
}

func (u *Universe) internWrapper(l *label, inner *Type, newDetail func() *detail) *Type {
	return u.intern(l.kind, inner, memo.Mix(l.hash, inner.Hash),
		func(t *Type) bool { return t.Tail == inner && t.label() == l },
		func(t *Type) {
			t.enclose(l.name, inner)
			t.FaceKind = l.faceKind
			if l.faceKind != Named {
				t.Spine++
			}
			t.Index = l.index
			t.detail = newDetail()
		})
}

func (t *Type) label() *label {
	if t.detail == nil {
		return nil
	}
	return t.detail.label
}

// Label returns a hash of a face or a hint, apart from the type inside it.
func (t *Type) Label() uint64 {
	if l := t.label(); l != nil {
		return l.hash
	}
	return memo.HashString(t.Name)
}

// LabelID is equal for two aliases, or two bridges, only if they stand for the same code.
func (t *Type) LabelID() memo.ID { return t.label().id }
