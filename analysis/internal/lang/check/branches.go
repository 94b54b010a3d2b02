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

// choice is one test of a chain of conditionals, with the formula for when it holds.
type choice struct {
	test, yes        noun.Noun
	canHold, canFail bool
}

func (c *Checker) compileBranches(subject *types.Type, goal Goal, n *ast.Node) (*types.Type, noun.Noun) {
	var buffer [4]*types.Type
	products := buffer[:0]
	var choices []choice
	unnarrowed := c.unnarrowed
	branch := func(narrowed *types.Type, holds bool, body *ast.Node) noun.Noun {
		if narrowed == types.VoidType {
			c.dead = &Dead{Test: n.Kids[0], Holds: holds, Subject: subject}
		}
		product, formula := c.compile(narrowed, goal, body)
		products = append(products, product)
		return formula
	}

	var formula noun.Noun
	for {
		mark := len(c.Faults)
		answer, test := c.compile(subject, Goal{c.Flag, n}, n.Kids[0])
		yes, no := c.split(subject, n.Kids[0])
		if len(c.Faults) > mark || answer.Kind == types.Unknown {
			c.unnarrowed++
		}
		formula = branch(yes, true, n.Kids[1])
		if c.Emit {
			choices = append(choices, choice{test, formula, yes != types.VoidType, no != types.VoidType})
		}
		if no == types.VoidType || !continuesChain(n.Kids[2]) {
			formula = branch(no, false, n.Kids[2])
			break
		}
		subject, n = no, n.Kids[2]
		c.Site = n
	}
	c.unnarrowed = unnarrowed

	for _, choice := range slices.Backward(choices) {
		formula = choice.formula(formula)
	}
	return c.Fork(products...), formula
}

// formula leaves out a branch that the types rule out, but still runs the test for its effects.
func (ch choice) formula(no noun.Noun) noun.Noun {
	switch {
	case ch.canHold && ch.canFail:
		return nock.If(ch.test, ch.yes, no)
	case ch.canHold:
		return nock.Hint("toss", ch.test, ch.yes)
	case ch.canFail:
		return nock.Hint("toss", ch.test, no)
	}
	return nock.Crash
}

// uncovered reports the end of a ?- that a value can reach.
func (c *Checker) uncovered(subject *types.Type, n *ast.Node) *types.Type {
	if !c.Strict {
		return types.VoidType
	}
	rest := c.Infer(subject, n.Kids[0])
	if rest.IsTainted || c.unnarrowed > 0 {
		return types.VoidType
	}
	return c.FailAt(n, codes.MintLost, Uncovered{rest})
}

// split returns the subject as it is known to be when a test holds, and when it fails (+gain and +lose).
func (c *Checker) split(subject *types.Type, test *ast.Node) (yes, no *types.Type) {
	return c.narrow(subject, test, true, true)
}

// narrow works out only the outcomes that are wanted, and gives the subject unchanged for the other.
func (c *Checker) narrow(subject *types.Type, test *ast.Node, wantsYes, wantsNo bool) (yes, no *types.Type) {
	c.Enter()
	defer c.Leave()
	yes, no = subject, subject
	for next := test; next != nil; test = next {
		if _, isCall := expand.AsCall(test); isCall || changesSubject(test) {
			break
		}
		next = expand.Step(c.Dialect, test)
		switch {
		case test.Op == ast.WutTis && next.Op == ast.Fits:
			pattern := c.Infer(subject, next.Kids[0])
			return c.narrowWing(subject, next.Kids[1], wantsYes, wantsNo,
				func(path types.Path, fits bool) *types.Type { return c.Narrow(subject, path, pattern, fits) })
		case test.Op == ast.Matches:
			skin := test.Kids[0]
			return c.narrowWing(subject, test.Kids[1], wantsYes, wantsNo, func(path types.Path, fits bool) *types.Type {
				return c.Update(subject, path, func(t *types.Type) *types.Type {
					if fits {
						return c.matching(subject, t, skin)
					}
					return c.notMatching(subject, t, skin)
				})
			})
		case test.Op == ast.WutPam:
			for i := 0; wantsYes && i < len(test.Kids) && !c.isReportedAsDead(yes); i++ {
				yes, _ = c.narrow(yes, test.Kids[i], true, false)
			}
			return yes, no
		case test.Op == ast.WutBar:
			for i := 0; wantsNo && i < len(test.Kids) && !c.isReportedAsDead(no); i++ {
				_, no = c.narrow(no, test.Kids[i], false, true)
			}
			return yes, no
		case test.Op == ast.WutZap && c.Dialect.NarrowsThroughNot():
			no, yes = c.narrow(subject, test.Kids[0], wantsNo, wantsYes)
			return yes, no
		case test.Op == ast.Note:
			next = test.Kids[0]
		}
	}
	return yes, no
}

// isReportedAsDead holds for a void subject where that is a mint-vain. Elsewhere, as in a wet arm, the real compiler
// goes on to the next test and fails to find its wing.
func (c *Checker) isReportedAsDead(subject *types.Type) bool {
	return subject == types.VoidType && c.Strict && len(c.wet.order) == 0
}

func (c *Checker) narrowWing(subject *types.Type, wing *ast.Node, wantsYes, wantsNo bool, given func(types.Path, bool) *types.Type) (yes, no *types.Type) {
	yes, no = subject, subject
	place := c.resolve(subject, types.ReadWrite, wing, onlyPath)
	switch place.Kind {
	case Computed:
		return yes, no
	case Absent:
		blurred := c.blurUnion(subject, types.ReadWrite, wing)
		return blurred, blurred
	}
	if wantsYes {
		yes = given(place.Path, true)
	}
	if wantsNo {
		no = given(place.Path, false)
	}
	return yes, no
}

// compileFits compiles ?=.
func (c *Checker) compileFits(subject *types.Type, n *ast.Node) noun.Noun {
	pattern := c.patternOf(subject, n.Kids[0])
	place := c.resolve(subject, types.Read, n.Kids[1], onlyPath)
	_, value := c.pull(place)
	switch {
	case !c.CheckTestable(pattern) || !c.Emit:
		return nock.Crash
	case place.Kind == Leg:
		return c.PatternTest(pattern, place.Path.Axis())
	}
	return nock.Op(7, value, c.PatternTest(pattern, axisWhole))
}
