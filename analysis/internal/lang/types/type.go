// Package types is Hoon's type algebra: what a type is, and how types nest, intersect, subtract and take faces.
//
// Types are interned in a Universe, so equal types are the same pointer. They are also lazy: the product of an arm
// is a Hold until something looks inside it. Working that out means inferring an expression's type, which is the
// checker's job; a Solver is given a function for it.
package types

import (
	"sync/atomic"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Kind is the constructor of a type.
type Kind uint8

const (
	Void Kind = iota // no value at all
	Noun             // any value
	// Unknown is the type of a broken expression. It nests both ways and has every name.
	Unknown
	Atom // Name is the aura; see Constant
	Cell // Head and Tail
	Core // Head is the payload, and Tail the payload that the arms were compiled against
	Face // a name, alias or bridge on Tail; see FaceKind
	Fork // any one of Members
	Hint // Tail, known to the user by Name
	Hold // the product of arm Index of the core Head
)

// Variance says how much of a core's payload can be read or changed.
type Variance uint8

const (
	Gold Variance = iota // all of it
	Iron                 // the sample can be written
	Zinc                 // the sample can be read
	Lead                 // none of it
)

// Battery says whether the compiler knows a core's code, which decides what ^~ can fold.
type Battery uint8

const (
	// Hidden is the battery of a core that was only inferred, or cast to: any code may be there at run time.
	Hidden Battery = iota
	// Building is the battery as seen from the core's own arms.
	Building
	Built
)

// FaceKind tells apart the three things that add names to a subject.
type FaceKind uint8

const (
	Named  FaceKind = iota // Name, which hides the names inside
	Alias                  // Name stands for an expression, from =*
	Bridge                 // every name in an expression's product, from =,
)

// The values of Index on a Hint.
const (
	MoldHint  = iota // the name of a +$ arm
	LabelHint        // a name given with $+
	DocHint          // a doc comment, which has no name
	TailHint         // a tail of a +$ arm's tuple, which has no name either
)

// Type is a set of nouns, with names on their parts. It is immutable.
type Type struct {
	Kind     Kind
	Variance Variance
	Battery  Battery
	FaceKind FaceKind
	// IsTainted marks a type with an Unknown part that shows without expanding a hold or entering a core.
	IsTainted bool
	// Spine counts, modulo 256, the cells down the chain of tails, so that a search can memoise at intervals.
	Spine uint8
	// Index is the arm of a Hold. On a Hint it says what kind that is, and on a Face it is the binder's Local.
	Index uint16

	// ID is unique in the universe, and makes keys. Hash is the same in every run, and gives an order.
	ID memo.ID
	// link starts as 0. Once a hold has been opened, it is the product's ID, or isOdd. On any other type it is the ID
	// of the first that was interned on it.
	link       atomic.Uint32
	Hash       uint64
	Head, Tail *Type
	Name       string
	detail     *detail
}

// detail holds the fields that few types need, to keep the common ones in a cache line.
type detail struct {
	constant noun.Noun
	members  []*Type
	def      *Def
	label    *label
	// node is the newest node seen for a face or hint. Older ones may belong to trees that have been edited since.
	node atomic.Pointer[ast.Node]
}

// The types that are the same in every universe.
var (
	VoidType    = &Type{Kind: Void, ID: 1, Hash: 0x9e3779b97f4a7c15}
	NounType    = &Type{Kind: Noun, ID: 2, Hash: 0xbf58476d1ce4e5b9}
	UnknownType = &Type{Kind: Unknown, ID: 3, IsTainted: true, Hash: 0x94d049bb133111eb}
	// MissingKernel lies beneath the built-in library where that stands in for a real kernel. A name whose search
	// gets this far may well exist on a ship.
	MissingKernel = &Type{Kind: Unknown, ID: 4, IsTainted: true, Hash: 0xd6e8feb86659fd93}

	commonTypes = [...]*Type{1: VoidType, NounType, UnknownType, MissingKernel}
)

// Constant returns the one value of a constant atom type.
func (t *Type) Constant() (noun.Noun, bool) {
	if t.Kind != Atom || t.detail == nil {
		return noun.Noun{}, false
	}
	return t.detail.constant, true
}

// editableCore is the Index of a core for which IsEditable holds.
const editableCore = 1

// IsEditable reports whether t is a core with written arms, in a file that its universe tracks.
func (t *Type) IsEditable() bool { return t.Kind == Core && t.Index == editableCore }

// IsLocal reports whether t is a face that a =/ or =; binds. Only the Checking universe tells.
func (t *Type) IsLocal() bool { return t.Kind == Face && t.Index != 0 }

// Members returns the alternatives of a fork, of which none is a fork or void. The order means nothing.
func (t *Type) Members() []*Type { return t.detail.members }

// Def returns the arms of a core.
func (t *Type) Def() *Def { return t.detail.def }

// Arm returns the arm whose product a hold is.
func (t *Type) Arm() *ast.Arm { return t.Head.Def().Arm(int(t.Index)) }

// Origin returns the node that made a face or a hint: an Alias, a TisCom, a Note or, in a universe that keeps
// positions, a Face. It is nil for other faces.
func (t *Type) Origin() *ast.Node {
	if t.detail == nil {
		return nil
	}
	return t.detail.node.Load()
}

// Key returns the key for a table that holds one thing about each type of a universe.
func (t *Type) Key() memo.Key { return memo.KeyOf(1, t.ID, 0) }
