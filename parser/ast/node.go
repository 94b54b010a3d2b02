// Package ast is the syntax tree of a Hoon file.
//
// The tree has the shape of the real compiler's, so that either converts to the other, but one Node type serves
// for expressions, specs and skins. A tree is immutable once parsed. Positions count bytes from the start of the
// enclosing arm, which lets an edit elsewhere reuse the arm as it is.
package ast

import (
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Span is a half-open range of bytes.
type Span struct{ Start, End int32 }

// Contains reports whether offset lies in the span or touches its end.
func (s Span) Contains(offset int32) bool { return s.Start <= offset && offset <= s.End }

// Shift moves the span by delta bytes.
func (s Span) Shift(delta int32) Span { return Span{s.Start + delta, s.End + delta} }

// Form says how a node was written.
type Form uint8

const (
	// Implied nodes have no text of their own; they borrow the span of what implies them.
	Implied Form = iota
	// Tall and Wide nodes start with a rune's two glyphs.
	Tall
	Wide
	// Irregular is every other written form: (a b), a=b, names and literals.
	Irregular
)

// Node is an expression, a spec, a skin or a part of one. Each Op documents the fields that it uses.
type Node struct {
	Op   Op
	Form Form
	// Traced marks an expression or spec whose position enters stack traces (the real parser's %dbug wrapper).
	Traced bool
	// Local is not zero on the name that a =/ or =; binds. It is that rune's depth among those of its arm, from 1,
	// and starts again after 255.
	Local uint8
	// Num is a small operand, such as a BaseKind or a hint's priority.
	Num int32
	// Span is relative to Owner.
	Span  Span
	Owner *Arm
	Name  string
	Value noun.Noun
	// Kids holds no nil. A child that is missing or malformed is a Hole, whatever kind was due.
	Kids []*Node
	Wing Limbs
	Core *Core

	// Expansion is the checker's cache of one step of expansion. It is internal: other programs must not read or set it.
	Expansion atomic.Pointer[Node]
}

// The values of Node.Num for Base, Bust, SpecBase and SkinBase.
const (
	BaseNoun int32 = iota
	BaseCell
	BaseFlag
	BaseNull
	BaseVoid
	BaseAtom // Name is the aura
)

// The values of Node.Num for Note.
const (
	NoteMold  int32 = iota // the name of a +$ arm
	NoteLabel              // a name given with $+
	NoteDoc                // a doc comment
	NoteTail               // a tail of a +$ arm's tuple
)

// FaceBorrowed, as the Num of a Face, marks a name that is made up from a spec, as in =foo.
const FaceBorrowed int32 = 1

// The values of Node.Num for Splice.
const (
	SpliceTape int32 = iota // ;-
	SpliceManx              // ;+
	SpliceMarl              // ;*
	SpliceCall              // ;%
)

// Limbs is a wing: a search path into the subject, in written order, so the last limb resolves first.
type Limbs []Limb

// LimbKind tells the three sorts of limb apart.
type LimbKind uint8

const (
	// ByName looks for Name, passing over Skip matches. The empty name is $.
	ByName LimbKind = iota
	// ByAxis takes the fragment at Axis.
	ByAxis
	// Unface, written as a comma, strips one face.
	Unface
)

// Limb is one step of a wing.
type Limb struct {
	Kind LimbKind
	Skip int32
	// Span includes any leading ^ marks. It is relative to the owner of the node that holds the limb.
	Span Span
	Name string
	Axis noun.Noun
}

// Last returns the node's final child.
func (n *Node) Last() *Node { return n.Kids[len(n.Kids)-1] }

// Inspect calls visit on n and, while visit returns true, on its children. It stays within n's own arm.
func Inspect(n *Node, visit func(*Node) bool) {
	if !visit(n) {
		return
	}
	for _, kid := range n.Kids {
		Inspect(kid, visit)
	}
}
