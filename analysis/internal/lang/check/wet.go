package check

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A wet arm is compiled once, for its formal sample. Each call must show that the same formula is right for the
// actual sample too, so the arm is walked with both subjects side by side (+mull).

// both is a type as it is for the actual sample, and as it is for the formal one.
type both struct{ actual, formal *types.Type }

var bothUnknown = both{types.UnknownType, types.UnknownType}

func same(t *types.Type) both { return both{t, t} }

func (c *Checker) recheck(subject both, goal Goal, n *ast.Node) both {
	if c.hasFailed() {
		return bothUnknown
	}
	site, written := c.at(n)
	product := bothUnknown
	if subject.actual == types.VoidType {
		c.Fail(codes.WetNoSubject, "with this sample, the subject here has no possible value")
	} else {
		product = c.recheckPrimitive(subject, goal, c.lower(n))
	}
	c.back(site, written)
	return product
}

func (c *Checker) inferBoth(subject both, n *ast.Node) both {
	actual := c.Infer(subject.actual, n)
	if subject.actual == subject.formal {
		return same(actual)
	}
	return both{actual, c.Infer(subject.formal, n)}
}

func (c *Checker) recheckPrimitive(subject both, goal Goal, n *ast.Node) (product both) {
	part := func(i int) both { return c.recheck(subject, Anything, n.Kids[i]) }
	switch n.Op {
	// These pass their goal on, or ignore it.
	case ast.TisGar:
		return c.recheck(part(0), goal, n.Kids[1])
	case ast.TisCom:
		return c.recheck(both{c.Bridge(n, subject.actual), c.Bridge(n, subject.formal)}, goal, n.Kids[1])
	case ast.KetLus, ast.KetCab:
		cast := c.inferBoth(subject, n.Kids[0])
		c.require(subject.actual, goal, cast.actual)
		product = c.recheck(subject, Goal{cast.actual, n}, n.Kids[1])
		if n.Op == ast.KetLus {
			return cast
		}
		return product
	case ast.KetBar, ast.KetPam, ast.KetWut:
		product = c.recheck(subject, goal, n.Kids[0])
		return both{c.Restrict(product.actual, varianceOf(n.Op)), c.Restrict(product.formal, varianceOf(n.Op))}
	case ast.Face, ast.Alias:
		return both{c.nameSubject(subject.actual, n), c.nameSubject(subject.formal, n)}
	case ast.Note:
		product = c.recheck(subject, goal, n.Kids[0])
		return both{c.Hint(n, product.actual), c.Hint(n, product.formal)}
	case ast.KetSig, ast.SigGar, ast.SigZap:
		return c.recheck(subject, goal, n.Last())
	case ast.DotKet:
		part(1)
		return c.recheck(subject, goal, expand.SpecExample(n.Kids[0]))
	case ast.ZapPat:
		branch, formalBranch := c.chosenBranch(subject.actual, n), c.chosenBranch(subject.formal, n)
		if branch == undecided || formalBranch == undecided {
			return bothUnknown
		}
		if branch != formalBranch {
			return same(c.Fail(codes.WetPresenceDiffers, "a name that !@ tests for exists with this sample but not the declared one, or the reverse"))
		}
		return c.recheck(subject, goal, branch)
	case ast.Lost:
		if c.Infer(subject.actual, n.Kids[0]).IsTainted {
			return same(types.VoidType)
		}
		return same(c.Fail(codes.WetUncovered, "with this sample, a ?- does not cover every case"))
	case ast.Refusal:
		return same(c.Fail(n.Name, n.Value.Text()))

	// These have a product that must meet the goal.
	case ast.Cell:
		head, tail := part(0), part(1)
		product = both{c.Cell(head.actual, tail.actual), c.Cell(head.formal, tail.formal)}
	case ast.Chars:
		rest := part(0)
		product = both{c.Cell(c.Atom("tD"), rest.actual), c.Cell(c.Atom("tD"), rest.formal)}
	case ast.Axis:
		product = both{c.Peek(subject.actual, types.Read, n.Value), c.Peek(subject.formal, types.Read, n.Value)}
	case ast.Wing, ast.Name:
		product = c.recheckEdit(subject, n, nil, nil)
	case ast.CenTis:
		product = c.recheckEdit(subject, n.Kids[0], n.Kids[1:], nil)
	case ast.BarCen, ast.BarPat:
		product = c.recheckCore(subject, n)
	case ast.WutCol:
		product = c.recheckBranches(subject, goal, n)
	case ast.Rock, ast.Sand, ast.ZapZap, ast.ZapTis, ast.Trust:
		product = same(c.Infer(subject.actual, n))
	case ast.ZapCom:
		product = c.inferBoth(subject, n.Kids[0])
	case ast.ZapMic:
		value, typeOfTypes := part(1), c.inferBoth(subject, n.Kids[0])
		product = both{c.Cell(typeOfTypes.actual, value.actual), c.Cell(typeOfTypes.formal, value.formal)}
	case ast.DotLus:
		c.recheck(subject, Goal{c.AnyAtom, n}, n.Kids[0])
		product = same(c.AnyAtom)
	case ast.DotTar, ast.DotTis, ast.DotWut:
		for i := range n.Kids {
			part(i)
		}
		product = same(c.Infer(subject.actual, n))
	case ast.Fits:
		c.recheckFits(subject, n)
		product = same(c.Flag)
	case ast.Matches:
		actual, axis := c.leg(subject.actual, n.Kids[1])
		formal, formalAxis := c.leg(subject.formal, n.Kids[1])
		if !noun.Equal(axis, formalAxis) {
			c.Fail(codes.WetMatchDiffers, "with this sample, the value that ?# tests is in another place")
		}
		c.require(subject.actual, Goal{formal, n}, actual)
		product = same(c.Flag)
	default:
		if call, ok := expand.AsCall(n); ok && c.takesShortcuts() {
			return c.recheckCall(subject, goal, n, call)
		}
		if changesSubject(n) && c.takesShortcuts() {
			return c.recheckInside(subject, goal, n)
		}
		if next := expand.Step(c.Dialect, n); next != nil {
			return c.recheck(subject, goal, next)
		}
		return bothUnknown
	}
	product.actual = c.require(subject.actual, goal, product.actual)
	return product
}

// recheckEdit is given the types of the new values if they have been rechecked already.
func (c *Checker) recheckEdit(subject both, wing *ast.Node, changes []*ast.Node, values []both) both {
	actualPlace := c.resolve(subject.actual, types.Read, wing, onlyType)
	formalPlace := c.resolve(subject.formal, types.Read, wing, onlyType)
	switch {
	case actualPlace.Kind == Absent || formalPlace.Kind == Absent:
		return bothUnknown
	case actualPlace.Kind != formalPlace.Kind,
		actualPlace.Kind == Arm && !c.sameArmAxis(actualPlace.Type, formalPlace.Type, actualPlace.Arm, formalPlace.Arm):
		return same(c.Fail(codes.WetNameDiffers, "with this sample, a name here means something other than it was compiled for"))
	}
	var actualBuffer, formalBuffer [1]*types.Type
	actual := c.beginEdit(actualPlace, len(changes), actualBuffer[:0])
	formal := c.beginEdit(formalPlace, len(changes), formalBuffer[:0])
	for i := 0; i+1 < len(changes); i += 2 {
		var value both
		if values != nil {
			value = values[i/2]
		} else {
			value = c.recheck(subject, Anything, changes[i+1])
		}
		axis, formalAxis := c.change(&actual, changes[i], value.actual), c.change(&formal, changes[i], value.formal)
		if !axis.IsZero() && !formalAxis.IsZero() && !noun.Equal(axis, formalAxis) {
			return same(c.Fail(codes.WetNameDiffers, "with this sample, a part that is changed here is in another place"))
		}
	}
	if c.hasFailed() {
		return bothUnknown
	}
	product := both{actual: c.finishEdit(subject.actual, actual)}
	c.Strict = false
	product.formal = c.finishEdit(subject.formal, formal)
	c.Strict = true
	return product
}

func (c *Checker) recheckCore(subject both, n *ast.Node) both {
	core := both{c.formCore(subject.actual, n, types.Building), c.formCore(subject.formal, n, types.Building)}
	if n.Op == ast.BarCen {
		for _, member := range n.Core.Arms {
			c.recheck(core, Anything, member.Arm.Body)
		}
	}
	return core
}

func (c *Checker) recheckBranches(subject both, goal Goal, n *ast.Node) both {
	c.recheck(subject, Goal{c.Flag, n}, n.Kids[0])
	var yes, no both
	mark := c.Mark()
	yes.actual, no.actual = c.split(subject.actual, n.Kids[0])
	isInDoubt := c.GuessedSince(mark)
	yes.formal, no.formal = c.split(subject.formal, n.Kids[0])
	branch := func(subject both, body *ast.Node, code string) both {
		switch {
		case subject.actual == types.VoidType && subject.formal == types.VoidType:
			return subject
		case subject.actual == types.VoidType:
			return both{types.VoidType, c.Infer(subject.formal, body)}
		case subject.formal == types.VoidType:
			return same(c.FailAt(body, code, "this sample can reach a branch that the declared sample cannot, so it has no code"))
		}
		return c.recheck(subject, goal, body)
	}
	if isInDoubt {
		// Either branch may be one that the real sample rules out, so a fault counts only if both have one.
		firstFault := c.tentatively(func() { yes = branch(yes, n.Kids[1], codes.WetYesBranch) })
		secondFault := c.tentatively(func() { no = branch(no, n.Kids[2], codes.WetNoBranch) })
		if firstFault != nil && secondFault != nil {
			c.Faults = append(c.Faults, firstFault)
		}
		if firstFault != nil || secondFault != nil {
			return bothUnknown
		}
	} else {
		yes, no = branch(yes, n.Kids[1], codes.WetYesBranch), branch(no, n.Kids[2], codes.WetNoBranch)
	}
	return both{c.Fork(yes.actual, no.actual), c.Fork(yes.formal, no.formal)}
}

// recheckFits demands that ?= compiles to the same test for both samples.
func (c *Checker) recheckFits(subject both, n *ast.Node) {
	pattern := c.inferBoth(subject, n.Kids[0])
	axis, formalAxis := c.testedAxis(subject.actual, n.Kids[1]), c.testedAxis(subject.formal, n.Kids[1])
	if !c.CheckTestable(pattern.actual) || !c.CheckTestable(pattern.formal) || axis.IsZero() || formalAxis.IsZero() {
		return
	}
	isSame := pattern.actual == pattern.formal || pattern.actual.IsTainted || pattern.formal.IsTainted ||
		noun.Equal(c.PatternTest(pattern.actual, axis), c.PatternTest(pattern.formal, axis))
	if !isSame || !noun.Equal(axis, formalAxis) {
		c.Fail(codes.WetTestDiffers, "with this sample, a type test would have to be compiled differently")
	}
}

// testedAxis returns the axis of the wing that ?= tests (+cove), or 0 if it is broken.
func (c *Checker) testedAxis(subject *types.Type, wing *ast.Node) noun.Noun {
	c.Emit = c.Purpose == types.Compiling
	place := c.Resolve(subject, types.Read, wing)
	c.Emit = false
	switch place.Kind {
	case Absent:
		return noun.Noun{}
	case Leg:
		return place.Path.Axis()
	}
	axis, ok := nock.Operands(nock.Unhinted(place.Formula), 0)
	if !ok {
		c.FailAt(wing, codes.WetTestNotOnLeg, "in a wet arm, a type test must be on a part of the subject, not on an arm or an alias")
		return noun.Noun{}
	}
	return axis
}
