package check

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file is ?#, which matches a value against a skin (+ar).

// plainSkin rewrites the skins that are short for others, and returns any other as it is.
func plainSkin(skin *ast.Node) *ast.Node {
	made := func(op ast.Op, kids ...*ast.Node) *ast.Node {
		return &ast.Node{Op: op, Owner: skin.Owner, Span: skin.Span, Kids: kids}
	}
	switch {
	case skin.Op == ast.SkinTerm:
		mold := made(ast.Wing)
		mold.Wing = ast.Limbs{{Name: skin.Name, Span: skin.Span}}
		return made(ast.SkinSpec, made(ast.SpecLike, mold), made(ast.SkinBase))
	case skin.Op == ast.SkinBase && skin.Num == ast.BaseCell:
		return made(ast.SkinCell, made(ast.SkinBase), made(ast.SkinBase))
	case skin.Op == ast.SkinBase && skin.Num == ast.BaseNull:
		null := made(ast.SkinLeaf)
		null.Name = "n"
		return null
	}
	return skin
}

func flagSkin(value uint64) *ast.Node {
	return &ast.Node{Op: ast.SkinLeaf, Name: "f", Value: noun.Uint(value)}
}

func isAnyNoun(skin *ast.Node) bool { return skin.Op == ast.SkinBase && skin.Num == ast.BaseNoun }

// leg resolves a wing that must be a part of the subject (+fend).
func (c *Checker) leg(subject *types.Type, wing *ast.Node) (*types.Type, noun.Noun) {
	place := c.Resolve(subject, types.Read, wing)
	if place.Kind == Computed {
		return c.FailAt(wing, codes.FendFragment, "?# can only test a part of the subject, and this is a computed value"), axisWhole
	}
	return place.Type, place.Path.Axis()
}

func (c *Checker) compileMatches(subject *types.Type, n *ast.Node) noun.Noun {
	tested, axis := c.leg(subject, n.Kids[1])
	return c.skinTest(subject, tested, n.Kids[0], axis)
}

// skinTest returns the formula that tests the noun at axis, leaving out what its type already decides.
func (c *Checker) skinTest(subject, t *types.Type, skin *ast.Node, axis noun.Noun) noun.Noun {
	isAtom, isCell := c.SurelyNests(c.AnyAtom, t), c.SurelyNests(c.AnyCell, t)
	equals := func(value noun.Noun) noun.Noun { return nock.Op(5, nock.Slot(axis), nock.Quote(value)) }
	skin = plainSkin(skin)
	switch skin.Op {
	case ast.SkinBase:
		atomTest := nock.Not(nock.Op(3, nock.Slot(axis)))
		if isAtom || isCell {
			atomTest = nock.Quote(noun.Bool(isAtom))
		}
		switch {
		case skin.Num == ast.BaseVoid:
			return nock.No
		case skin.Num == ast.BaseAtom:
			return atomTest
		case skin.Num == ast.BaseFlag && !c.Nests(c.Flag, t):
			return nock.And(atomTest, nock.Or(equals(noun.Uint(0)), equals(noun.Uint(1))))
		}
	case ast.SkinCell:
		if isAtom {
			return nock.No
		}
		cellTest := nock.Yes
		if !isCell {
			cellTest = nock.Op(3, nock.Slot(axis))
		}
		half := func(skin *ast.Node, side noun.Noun) noun.Noun {
			return c.skinTest(subject, c.Peek(t, types.Free, side), skin, noun.Peg(axis, side))
		}
		return nock.And(cellTest, nock.And(half(skin.Kids[0], axisHead), half(skin.Kids[1], axisTail)))
	case ast.SkinLeaf:
		if !c.Nests(c.ConstantAtom("", skin.Value), t) {
			return nock.Op(5, nock.Quote(skin.Value), nock.Slot(axis))
		}
	case ast.SkinName:
		return c.skinTest(subject, t, skin.Kids[0], axis)
	case ast.SkinOver:
		inner, offset := c.leg(subject, skin.Kids[0])
		return c.skinTest(inner, t, skin.Kids[1], noun.Peg(axis, offset))
	case ast.SkinSpec:
		c.specOfSkin(subject, skin, t)
		return c.skinTest(subject, t, skin.Kids[1], axis)
	}
	return nock.Yes
}

// specOfSkin returns the type of a skin's spec, which is not tested for but must already be known to hold.
func (c *Checker) specOfSkin(subject *types.Type, skin *ast.Node, have *types.Type) *types.Type {
	need := c.Infer(subject, expand.SpecExample(skin.Kids[0]))
	if !c.Nests(need, have) {
		return c.FailAt(skin, codes.NestFail, Misfit{Subject: subject, Goal: Goal{need, skin}, Have: have})
	}
	return need
}

// eachCase rebuilds t with change applied to each atom, cell, core or noun that it could be.
func (c *Checker) eachCase(t *types.Type, keepsFaces bool, seen []*types.Type, change func(*types.Type) *types.Type) *types.Type {
	c.Enter()
	defer c.Leave()
	switch t.Kind {
	case types.Void:
		return t
	case types.Unknown:
		c.Guess()
		return t
	case types.Face, types.Hint:
		inner := c.eachCase(t.Tail, keepsFaces, seen, change)
		if t.Kind == types.Face && !keepsFaces {
			return inner
		}
		return c.Rewrap(t, inner)
	case types.Fork:
		return c.NarrowFork(t, func(member *types.Type) *types.Type { return c.eachCase(member, keepsFaces, seen, change) })
	case types.Hold:
		if slices.Contains(seen, t) {
			return types.VoidType
		}
		return c.eachCase(c.Open(t), keepsFaces, append(seen, t), change)
	}
	return change(t)
}

// matching returns what is known of t when it matches the skin.
func (c *Checker) matching(subject, t *types.Type, skin *ast.Node) *types.Type {
	skin = plainSkin(skin)
	switch skin.Op {
	case ast.SkinBase:
		switch skin.Num {
		case ast.BaseFlag:
			return c.Fork(c.matching(subject, t, flagSkin(0)), c.matching(subject, t, flagSkin(1)))
		case ast.BaseAtom:
			return c.eachCase(t, false, nil, func(t *types.Type) *types.Type { return c.matchingAtom(t, skin) })
		case ast.BaseNoun:
			if !c.IsEmpty(t) {
				return t
			}
		}
		return types.VoidType
	case ast.SkinLeaf:
		return c.eachCase(t, false, nil, func(t *types.Type) *types.Type { return c.matchingAtom(t, skin) })
	case ast.SkinCell:
		return c.eachCase(t, false, nil, func(t *types.Type) *types.Type {
			head, tail := types.NounType, types.NounType
			switch t.Kind {
			case types.Atom:
				return types.VoidType
			case types.Cell:
				head, tail = t.Head, t.Tail
			case types.Core:
				head = t.Head
			}
			head = c.matching(subject, head, skin.Kids[0])
			if head == types.VoidType {
				return head
			}
			return c.Cell(head, c.matching(subject, tail, skin.Kids[1]))
		})
	case ast.SkinName:
		return c.Face(skin.Name, c.matching(subject, t, skin.Kids[0]), expand.FaceOf(skin))
	case ast.SkinOver:
		return c.matching(c.Infer(subject, skin.Kids[0]), t, skin.Kids[1])
	case ast.SkinSpec:
		return c.Intersect(t, c.specOfSkin(subject, skin, c.matching(subject, t, skin.Kids[1])))
	case ast.SkinWash:
		return t
	}
	return types.UnknownType
}

func (c *Checker) matchingAtom(t *types.Type, skin *ast.Node) *types.Type {
	if t.Kind != types.Atom && t.Kind != types.Noun {
		return types.VoidType
	}
	value, isConstant := t.Constant()
	if skin.Op == ast.SkinLeaf {
		if isConstant && !noun.Equal(value, skin.Value) {
			return types.VoidType
		}
		value, isConstant = skin.Value, true
	}
	if !types.AuraFits(skin.Name, t.Name) {
		return c.Fail(codes.AtomMismatch, "this pattern is for @"+skin.Name+", but the value is @"+t.Name)
	}
	aura := skin.Name
	if noun.Compare(noun.Cord(t.Name), noun.Cord(aura)) > 0 {
		aura = t.Name
	}
	if isConstant {
		return c.ConstantAtom(aura, value)
	}
	return c.Atom(aura)
}

// notMatching returns what is known of t when it does not match the skin.
func (c *Checker) notMatching(subject, t *types.Type, skin *ast.Node) *types.Type {
	skin = plainSkin(skin)
	switch skin.Op {
	case ast.SkinBase:
		switch skin.Num {
		case ast.BaseFlag:
			return c.notMatching(subject, c.notMatching(subject, t, flagSkin(0)), flagSkin(1))
		case ast.BaseNoun:
			return types.VoidType
		case ast.BaseAtom:
			return c.eachCase(t, true, nil, func(t *types.Type) *types.Type { return c.Subtract(t, c.AnyAtom) })
		}
		return t
	case ast.SkinLeaf:
		return c.eachCase(t, true, nil, func(t *types.Type) *types.Type {
			if value, ok := t.Constant(); ok && noun.Equal(value, skin.Value) {
				return types.VoidType
			}
			return t
		})
	case ast.SkinCell:
		return c.eachCase(t, false, nil, func(t *types.Type) *types.Type { return c.notMatchingCell(subject, t, skin) })
	case ast.SkinName:
		return c.notMatching(subject, t, skin.Kids[0])
	case ast.SkinOver:
		return c.notMatching(c.Infer(subject, skin.Kids[0]), t, skin.Kids[1])
	case ast.SkinSpec:
		return c.Subtract(t, c.specOfSkin(subject, skin, c.notMatching(subject, t, skin.Kids[1])))
	case ast.SkinWash:
		return t
	}
	return types.UnknownType
}

func (c *Checker) notMatchingCell(subject, t *types.Type, skin *ast.Node) *types.Type {
	switch t.Kind {
	case types.Noun:
		if isAnyNoun(skin.Kids[0]) && isAnyNoun(skin.Kids[1]) {
			return c.AnyAtom
		}
	case types.Cell:
		head, tail := c.notMatching(subject, t.Head, skin.Kids[0]), c.notMatching(subject, t.Tail, skin.Kids[1])
		return c.Fork(c.Cell(head, tail), c.Cell(head, t.Tail), c.Cell(t.Head, tail))
	case types.Core:
		return c.Cell(c.notMatching(subject, t.Head, skin.Kids[0]), c.notMatching(subject, types.NounType, skin.Kids[1]))
	}
	return t
}
