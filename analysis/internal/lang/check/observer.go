package check

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Observer watches a check, so that editor features use the checker's own idea of what things mean. Any of its
// functions may be nil. A node may be reported more than once, because some code is expanded twice.
type Observer struct {
	// Skips says that a written arm need not be looked into.
	Skips func(arm *ast.Arm) bool
	// IsCoarse says that the subjects and products of written expressions are enough, so shortcuts may be taken.
	IsCoarse bool
	// Expression is called after each expression, implied ones too.
	Expression func(n *ast.Node, scope *Scope, subject, product *types.Type)
	// Limb is called for each written limb of the wing in n, with the type that it was looked up in.
	Limb func(n *ast.Node, limb ast.Limb, within *types.Type, binding Binding)
	// Fit is called where a value meets a cast, or an argument the sample of a dry arm.
	Fit func(need, have *types.Type)
}

// Binding is what a name refers to. It is zero for an axis, and for a name that was not found.
type Binding struct {
	// Face is the face or alias that has the name.
	Face *types.Type
	// Core is the core, or the fork of cores, that has an arm of the name.
	Core *types.Type
	// Twins is the fork of the faces that have the name in the cases of a union, or nil. Except when browsing, it
	// holds only local ones.
	Twins *types.Type
}

// Faces lists every face that the name may mean, Face first.
func (b Binding) Faces() []*types.Type {
	if b.Face == nil {
		return nil
	}
	faces := []*types.Type{b.Face}
	if b.Twins != nil {
		for _, twin := range membersOf(b.Twins, nil) {
			if twin != b.Face {
				faces = append(faces, twin)
			}
		}
	}
	return faces
}

// Scope is the last of the steps by which a subject was made from the one that the check began with.
type Scope struct {
	Outer *Scope
	// The product of Node, against Subject, is the new subject. For the inside of an arm, Node is the core.
	Node    *ast.Node
	Subject *types.Type
	// Written is the rune that the step comes from.
	Written *ast.Node
}

func (c *Checker) isObserved() bool { return c.Observer != nil && !c.IsAside() }

func (c *Checker) observe(n *ast.Node, subject, product *types.Type) {
	if c.isObserved() && c.Observer.Expression != nil {
		c.Observer.Expression(n, c.scope, subject, product)
	}
}

func (c *Checker) observeFit(need, have *types.Type) {
	if c.isObserved() && c.Observer.Fit != nil && need != have && need != types.NounType {
		c.Observer.Fit(need, have)
	}
}

// surroundings are what a change of subject replaces for a while.
type surroundings struct {
	scope *Scope
	// outer is the subject that the present one was made from.
	outer *types.Type
}

// enterScope records a change of subject, and returns the surroundings to go back to.
func (c *Checker) enterScope(n *ast.Node, subject *types.Type) surroundings {
	before := c.surroundings
	c.outer = subject
	if c.isObserved() {
		c.scope = &Scope{Outer: before.scope, Node: n, Subject: subject, Written: c.Written}
	}
	return before
}

// glance shows the observer an expression that the check itself would not look at here, such as an alias.
func (c *Checker) glance(subject *types.Type, n *ast.Node) {
	if c.isTracked() {
		c.Tracker.PassedOver(subject, n)
	}
	if !c.isObserved() {
		return
	}
	mark := len(c.Faults)
	strict := c.Strict
	emit := c.Emit
	c.Strict, c.Emit = false, false
	c.compile(subject, Anything, n)
	c.Faults = c.Faults[:mark]
	c.Strict = strict
	c.Emit = emit
}

// glanceIntoHole shows the observer the parts of a broken form that did parse.
func (c *Checker) glanceIntoHole(subject *types.Type, n *ast.Node) {
	if !c.isObserved() {
		return
	}
	for _, kid := range n.Kids {
		switch {
		case kid.Op.IsExpression() || kid.Op == ast.Hole:
			c.glance(subject, kid)
		case kid.Op.IsSpec():
			c.glance(subject, expand.SpecExample(kid))
		}
	}
}
