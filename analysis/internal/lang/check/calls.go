package check

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/memo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A call expands to a push of its core, and a %= that changes the sample and pulls the arm:
//
//	(f a b)    =+  f  %=($.+2 ,.+12 =>(+3 a), ,.+13 =>(+3 b))
//
// Mostly the core is as it was made, and its sample has a plain place for each argument. A dry call then needs only
// that each argument nests in its place, and makes no new type at all.

// dollar is the wing that a call of a gate pulls.
var dollar = &ast.Node{Op: ast.Wing, Wing: ast.Limbs{{}}}

// callee is an arm of a core whose sample has a plain place for each argument of a call.
type callee struct {
	core *types.Type
	arm  int
	// isUnion marks a dry arm whose places lie within a hold or a union, and so have no types of their own.
	isUnion bool
}

// call is the shortcut for a call. It is given the traversal by which to find the types of the parts.
func (c *Checker) call(subject *types.Type, goal Goal, n *ast.Node, call expand.Call, typeOf func(*types.Type, *ast.Node) *types.Type) *types.Type {
	c.noteCall(call)
	core := typeOf(subject, call.Core)
	outer := c.enterScope(n, subject)
	defer func() { c.surroundings = outer }()
	if core == types.VoidType {
		return c.callOnCrash(subject, n, typeOf)
	}
	var buffer [4]*types.Type
	arguments := buffer[:0]
	for _, argument := range call.Arguments {
		arguments = append(arguments, typeOf(subject, argument))
	}
	if target, ok := c.calleeIn(core, n, call); ok {
		if product := c.apply(target, arguments); product != nil && c.meets(goal, product) {
			return product
		}
	}
	return c.finishExpanded(c.Cell(core, subject), goal, c.editOf(n), arguments)
}

// editOf returns the %= in a call's expansion.
func (c *Checker) editOf(call *ast.Node) *ast.Node { return expand.Primitive(c.Dialect, call).Kids[1] }

// callOnCrash deals with the rest of a call whose core has no value, and which is therefore never reached.
func (c *Checker) callOnCrash(subject *types.Type, n *ast.Node, typeOf func(*types.Type, *ast.Node) *types.Type) *types.Type {
	c.dead = &Dead{After: expand.Primitive(c.Dialect, n).Kids[0], Subject: subject}
	return typeOf(types.VoidType, c.editOf(n))
}

// finishExpanded checks the %= of a call whose arguments have been checked already.
func (c *Checker) finishExpanded(subject *types.Type, goal Goal, edit *ast.Node, arguments []*types.Type) *types.Type {
	site, written := c.at(edit)
	var buffer [1]*types.Type
	e := c.beginEdit(c.resolve(subject, types.Read, edit.Kids[0], onlyType), len(arguments), buffer[:0])
	for i, argument := range arguments {
		c.change(&e, edit.Kids[1+2*i], argument)
	}
	product := c.require(subject, goal, c.finishEdit(subject, e))
	c.back(site, written)
	return product
}

// recheckCall is the shortcut for a call within a wet arm.
func (c *Checker) recheckCall(subject both, goal Goal, n *ast.Node, call expand.Call) both {
	c.noteCall(call)
	core := c.recheck(subject, Anything, call.Core)
	if c.hasFailed() {
		return bothUnknown
	}
	actual, isActualPlain := c.calleeIn(core.actual, n, call)
	formal, isFormalPlain := c.calleeIn(core.formal, n, call)
	if !isActualPlain || !isFormalPlain || !actual.liesWith(formal) {
		return c.recheck(c.pushBoth(core, subject), goal, c.editOf(n))
	}
	var buffer [4]both
	values := buffer[:0]
	for _, argument := range call.Arguments {
		values = append(values, c.recheck(subject, Anything, argument))
	}
	if c.hasFailed() {
		return bothUnknown
	}
	if product, ok := c.applyBoth(actual, formal, values); ok && c.meets(goal, product.actual) {
		return product
	}
	return c.finishRechecked(c.pushBoth(core, subject), goal, c.editOf(n), values)
}

func (c *Checker) pushBoth(head, subject both) both {
	return both{c.Cell(head.actual, subject.actual), c.Cell(head.formal, subject.formal)}
}

// finishRechecked is finishExpanded within a wet arm.
func (c *Checker) finishRechecked(subject both, goal Goal, edit *ast.Node, values []both) both {
	site, written := c.at(edit)
	product := c.recheckEdit(subject, edit.Kids[0], edit.Kids[1:], values)
	product.actual = c.require(subject.actual, goal, product.actual)
	c.back(site, written)
	return product
}

func (c *Checker) applyBoth(actual, formal callee, values []both) (product both, ok bool) {
	var actualBuffer, formalBuffer [4]*types.Type
	actuals, formals := actualBuffer[:0], formalBuffer[:0]
	for _, value := range values {
		actuals = append(actuals, value.actual)
		formals = append(formals, value.formal)
	}
	product.actual = c.apply(actual, actuals)
	c.Strict = false
	product.formal = c.apply(formal, formals)
	c.Strict = true
	return product, product.actual != nil && product.formal != nil
}

// liesWith reports whether two arms plainly have one place in their cores.
func (a callee) liesWith(b callee) bool {
	if a.core.Def() == b.core.Def() {
		return a.arm == b.arm
	}
	return a.core.Def().Len() == 1 && b.core.Def().Len() == 1 && !a.core.IsEditable() && !b.core.IsEditable()
}

// calleeIn finds the arm of a call, unless there is anything unusual about it.
func (c *Checker) calleeIn(t *types.Type, n *ast.Node, call expand.Call) (target callee, ok bool) {
	var place Place
	isFound := c.withoutFault(func() bool {
		if call.Wing != nil {
			place = c.resolve(t, types.Read, call.Wing, onlyType)
		} else {
			place = c.dollarIn(t)
		}
		return place.Kind == Arm && place.Type.Kind == types.Core
	})
	if !isFound {
		return callee{}, false
	}
	core := place.Type
	isWritable, _ := core.Variance.Allows(types.Write)
	if !isWritable || core.Head != core.Tail || core.Head.Kind != types.Cell {
		return callee{}, false
	}
	isUnion := !hasPlaces(core.Head.Head, len(call.Arguments))
	if isUnion && (core.Def().IsWet() || !c.unionHasPlaces(core, n, len(call.Arguments))) {
		return callee{}, false
	}
	arm, ok := core.Def().Find(place.Arm)
	return callee{core, arm, isUnion}, ok
}

// unionHasPlaces reports whether some case of a core's sample is left once a call has changed each of its places.
// That does not hang on the arguments, so a large union, such as a card, is gone through once and not at each call.
func (c *Checker) unionHasPlaces(core *types.Type, call *ast.Node, count int) bool {
	key := memo.KeyOf(1, core.Head.Head.ID, memo.ID(count))
	if known := c.world.places.Get(key); known != nil {
		return *known
	}
	mark := c.Mark()
	e := edited{Place{Kind: Arm}, []*types.Type{core}}
	fault := c.aside(func() {
		edit := c.editOf(call)
		for i := 1; i < len(edit.Kids); i += 2 {
			c.change(&e, edit.Kids[i], types.NounType)
		}
	})
	hasPlaces := fault == nil && e.parts[0].Kind == types.Core && !e.parts[0].Head.IsTainted
	if c.MayKeep(mark) {
		c.world.places.Put(key, &hasPlaces)
	}
	return hasPlaces
}

func (c *Checker) dollarIn(t *types.Type) Place {
	var h hit
	c.lookUp(t, types.Read, &dollar.Wing[0], &h)
	if h.doubt != 0 || h.kind != Arm {
		return nowhere
	}
	return Place{Kind: Arm, Type: h.found, Arm: h.arm}
}

// hasPlaces reports whether a sample can be divided among some arguments without looking into a hold or a union.
func hasPlaces(sample *types.Type, count int) bool {
	for ; count > 1; count-- {
		sample = unwrapped(sample)
		if sample.Kind != types.Cell || !hasPlaces(sample.Head, 1) {
			return false
		}
		sample = sample.Tail
	}
	for sample.Kind == types.Hint {
		sample = sample.Tail
	}
	return sample.Kind != types.Hold && sample.Kind != types.Fork
}

func unwrapped(t *types.Type) *types.Type {
	for t.Kind == types.Face || t.Kind == types.Hint {
		t = t.Tail
	}
	return t
}

// apply returns the product of a call, or nil if anything is wrong with it.
func (c *Checker) apply(target callee, arguments []*types.Type) *types.Type {
	for _, argument := range arguments {
		if argument == types.VoidType {
			return nil
		}
	}
	core := target.core
	sample, context := core.Head.Head, core.Head.Tail
	var product *types.Type
	isSound := c.withoutFault(func() bool {
		if core.Def().IsWet() {
			product = c.fireWet(nil, core, c.Cell(c.filled(sample, arguments), context), target.arm)
			return true
		}
		product = c.Hold(c.Pristine(core), target.arm)
		switch {
		case !c.Strict:
			return true
		case target.isUnion:
			return c.Nests(sample, c.tuple(arguments))
		}
		return c.argumentsNest(sample, arguments)
	})
	if !isSound {
		return nil
	}
	return product
}

func (c *Checker) argumentsNest(sample *types.Type, arguments []*types.Type) bool {
	last := len(arguments) - 1
	for _, argument := range arguments[:last] {
		sample = unwrapped(sample)
		if !c.Nests(sample.Head, argument) {
			return false
		}
		sample = sample.Tail
	}
	return c.Nests(sample, arguments[last])
}

func (c *Checker) tuple(items []*types.Type) *types.Type {
	if len(items) == 1 {
		return items[0]
	}
	return c.Cell(items[0], c.tuple(items[1:]))
}

// filled returns a sample with the arguments in their places, each beneath one face of its place.
func (c *Checker) filled(sample *types.Type, arguments []*types.Type) *types.Type {
	isLast := len(arguments) == 1
	switch {
	case sample.Kind == types.Face && isLast:
		return c.Rewrap(sample, arguments[0])
	case sample.Kind == types.Face || sample.Kind == types.Hint:
		return c.Rewrap(sample, c.filled(sample.Tail, arguments))
	case isLast:
		return arguments[0]
	}
	return c.Cell(c.filled(sample.Head, arguments[:1]), c.filled(sample.Tail, arguments[1:]))
}
