package types

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Access is what a wing is looked up for, which decides how much of a core's payload it may reach.
type Access uint8

const (
	Read Access = iota
	Write
	ReadWrite
	// Free ignores variance.
	Free
)

var headAxis, tailAxis = noun.Uint(2), noun.Uint(3)

// Allows reports whether a core of this variance lets its sample and its context be reached (+peel).
func (v Variance) Allows(access Access) (sample, context bool) {
	if v == Gold || access == Free {
		return true, true
	}
	return v == Zinc && access == Read || v == Iron && access == Write, false
}

func (v Variance) String() string { return [...]string{"gold", "iron", "zinc", "lead"}[v] }

// route is what remains of an axis: the bits below position left, highest first, 0 for the head.
type route struct {
	axis noun.Noun
	left int
}

func routeOf(axis noun.Noun) route { return route{axis, axis.BitLen() - 1} }

func (r route) next() (isTail bool, rest route) {
	r.left--
	return r.axis.Bit(r.left), r
}

// Peek returns the type of the fragment of t at axis.
func (s *Solver) Peek(t *Type, access Access, axis noun.Noun) *Type {
	if axis.IsZero() {
		return s.Fail(codes.Find, "there is no axis 0")
	}
	small, isSmall := axis.Uint64()
	if t.Kind != Hold && t.Kind != Fork || !isSmall || small > memo.MaxID>>2 {
		return s.peek(t, access, routeOf(axis), nil)
	}
	return s.remember(memo.KeyOf(uint8(opPeek), t.ID, memo.ID(small)<<2|memo.ID(access)), func() *Type {
		return s.peek(t, access, routeOf(axis), nil)
	})
}

func (s *Solver) peek(t *Type, access Access, r route, seen *trail) *Type {
	for r.left > 0 {
		switch t.Kind {
		case Atom, Void:
			return VoidType
		case Noun:
			return t
		case Unknown:
			return UnknownType
		case Face, Hint:
			t = t.Tail
		case Cell, Core:
			isTail, rest := r.next()
			switch {
			case t.Kind == Cell && isTail:
				t = t.Tail
			case t.Kind == Cell:
				t = t.Head
			case isTail:
				t = s.visiblePayload(t, access, rest)
			default:
				return NounType
			}
			r, seen = rest, nil
		default:
			return s.peekLazy(t, access, r, seen)
		}
	}
	return t
}

func (s *Solver) peekLazy(t *Type, access Access, r route, seen *trail) *Type {
	s.Enter()
	defer s.Leave()
	switch {
	case t.Kind == Fork:
		return s.MapFork(t, func(member *Type) *Type { return s.peek(member, access, r, seen) })
	case seen.has(t, nil):
		return VoidType
	}
	return s.peek(s.openAfter(t, seen), access, r, &trail{a: t, up: seen})
}

// visiblePayload returns a core's payload, with what its variance hides on the way to r blanked out.
func (s *Solver) visiblePayload(core *Type, access Access, r route) *Type {
	sample, context := core.Variance.Allows(access)
	if context {
		return core.Head
	}
	if sample && r.left > 0 {
		if isTail, _ := r.next(); !isTail {
			return core.Head
		}
	}
	switch {
	case access != Read:
		return s.Fail(codes.PayloadBlock, "this core is "+core.Variance.String()+", so that part of its payload cannot be changed")
	case sample:
		return s.Cell(s.Peek(core.Head, access, headAxis), NounType)
	}
	return s.AnyCell
}

// Path leads from a subject to a part of it, outermost step first (+vein). A step is an axis, or Unface.
type Path []noun.Noun

// Unface is the step that goes inside one face.
var Unface noun.Noun

// Axis returns the axis that the path leads to.
func (p Path) Axis() noun.Noun {
	axis := noun.Uint(1)
	for _, step := range p {
		if !step.IsZero() {
			axis = noun.Peg(axis, step)
		}
	}
	return axis
}

// Update returns t with change applied to the part at path (+take).
func (s *Solver) Update(t *Type, path Path, change func(*Type) *Type) *Type {
	return s.update(t, path, &edit{apply: change})
}

// Narrow returns t as it is known to be when the part at path fits a pattern or, unless fits, when it does not.
func (s *Solver) Narrow(t *Type, path Path, pattern *Type, fits bool) *Type {
	change := edit{keepsOthers: !fits, apply: func(part *Type) *Type {
		if fits {
			return s.Intersect(part, pattern)
		}
		return s.Subtract(part, pattern)
	}}
	if pattern.Kind == Atom {
		change.tag = tagOf(pattern)
	}
	return s.update(t, path, &change)
}

// edit is a change to a part of a type. If it tests for a tag, cells with other tags are dropped or kept unvisited.
type edit struct {
	apply       func(*Type) *Type
	tag         *Type
	keepsOthers bool
}

func (s *Solver) update(t *Type, path Path, change *edit) *Type {
	if len(path) == 0 {
		return change.apply(t)
	}
	if !path[0].IsZero() {
		return s.updateAt(t, routeOf(path[0]), path[1:], change, nil)
	}
	s.Enter()
	defer s.Leave()
	switch t.Kind {
	case Face:
		return s.Rewrap(t, s.update(t.Tail, path[1:], change))
	case Hint:
		return s.Rewrap(t, s.update(t.Tail, path, change))
	case Fork:
		return s.NarrowFork(t, func(member *Type) *Type { return s.update(member, path, change) })
	case Hold:
		return s.update(s.Open(t), path, change)
	}
	return s.update(t, path[1:], change)
}

func (s *Solver) updateAt(t *Type, r route, then Path, change *edit, seen *trail) *Type {
	if r.left == 0 {
		return s.update(t, then, change)
	}
	s.Enter()
	defer s.Leave()
	isTail, rest := r.next()
	switch t.Kind {
	case Unknown:
		// The change decides whether its outcome is in doubt: a test's is, and an assignment's is not.
		change.apply(t)
		return t
	case Noun:
		return s.updateAt(s.AnyCell, r, then, change, seen)
	case Cell:
		head, tail := t.Head, t.Tail
		if isTail {
			tail = s.updateAt(tail, rest, then, change, seen)
		} else {
			head = s.updateAt(head, rest, then, change, seen)
		}
		if head == t.Head && tail == t.Tail {
			return t
		}
		return s.Cell(head, tail)
	case Core:
		if isTail {
			return s.WithPayload(t, s.updateAt(t.Head, rest, then, change, seen), t.Variance)
		}
		return s.updateAt(s.Open(t), r, then, change, seen)
	case Face, Hint:
		return s.Rewrap(t, s.updateAt(t.Tail, r, then, change, seen))
	case Fork:
		isAtTag := change.tag != nil && !isTail && rest.left == 0 && len(then) == 0
		return s.NarrowFork(t, func(member *Type) *Type {
			switch {
			case !isAtTag || member.Kind != Cell || !tagsDiffer(change.tag, tagOf(member)):
				return s.updateAt(member, r, then, change, seen)
			case change.keepsOthers:
				return member
			}
			return VoidType
		})
	case Hold:
		// As in the real compiler, meeting a hold twice on one axis gives void, even with cells in between.
		if !seen.has(t, nil) {
			return s.updateAt(s.Open(t), r, then, change, &trail{a: t, up: seen})
		}
	}
	return VoidType
}

// Restrict gives every core on the surface of t a variance (+wrap).
func (s *Solver) Restrict(t *Type, variance Variance) *Type {
	s.Enter()
	defer s.Leave()
	switch t.Kind {
	case Cell:
		return s.Cell(s.Restrict(t.Head, variance), s.Restrict(t.Tail, variance))
	case Core:
		if t.Variance != Gold && variance != Lead {
			return s.Fail(codes.Wrap, "only a gold core can be made "+variance.String()+", and this one is "+t.Variance.String())
		}
		return s.WithPayload(t, t.Head, variance)
	case Face, Hint:
		return s.Rewrap(t, s.Restrict(t.Tail, variance))
	case Fork:
		return s.MapFork(t, func(member *Type) *Type { return s.Restrict(member, variance) })
	case Hold:
		return s.Restrict(s.Open(t), variance)
	}
	return t
}
