package check

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Calls, pushes, tapes and the atoms in molds would make most of the nodes of all expansions, and many types that are
// used once. A shortcut gives the product of such an expression without expanding it. It never finds a fault: at the
// first sign of one it gives way to the expansion, which alone decides what is wrong and where.

func hasShortcut(n *ast.Node) bool {
	switch n.Op {
	case ast.Bust, ast.Knit, ast.Example, ast.TisLus, ast.TisGal:
		return true
	}
	_, isCall := expand.AsCall(n)
	return isCall
}

// takesShortcuts is false for those who need the expansion itself, for its formula or to be shown its parts.
func (c *Checker) takesShortcuts() bool {
	return !c.Emit && c.Purpose != types.Browsing && (c.Observer == nil || c.Observer.IsCoarse)
}

// withoutFault reports whether an attempt succeeds and meets no fault. Any that it meets are taken back.
func (c *Checker) withoutFault(attempt func() bool) bool {
	mark := len(c.Faults)
	succeeds := attempt() && len(c.Faults) == mark
	c.Faults = c.Faults[:mark]
	return succeeds
}

// meets reports whether a product plainly meets its goal.
func (c *Checker) meets(goal Goal, product *types.Type) bool {
	return !c.Strict || c.withoutFault(func() bool { return c.Nests(goal.Type, product) })
}

// inferByShortcut returns the type of n, or nil if n must be expanded.
func (c *Checker) inferByShortcut(subject *types.Type, n *ast.Node) *types.Type {
	if !c.takesShortcuts() || subject == types.VoidType {
		return nil
	}
	if call, ok := expand.AsCall(n); ok {
		return c.call(subject, Anything, n, call, c.infer)
	}
	if changesSubject(n) {
		inner, body := c.innerSubject(subject, n, c.infer)
		outer := c.enterScope(n, subject)
		product := c.infer(inner, body)
		c.surroundings = outer
		return product
	}
	return c.fixedType(n)
}

// checkByShortcut checks n and returns its type, or returns nil if n must be expanded.
func (c *Checker) checkByShortcut(subject *types.Type, goal Goal, n *ast.Node) *types.Type {
	if !c.takesShortcuts() {
		return nil
	}
	if call, ok := expand.AsCall(n); ok {
		return c.call(subject, goal, n, call, c.checked)
	}
	if changesSubject(n) {
		return c.checkInside(subject, goal, n)
	}
	product := c.fixedType(n)
	if product == nil || !c.meets(goal, product) {
		return nil
	}
	switch {
	case n.Op == ast.Example && !c.isPlainAtomField(subject, n):
		return nil
	case n.Op == ast.Knit && slices.ContainsFunc(n.Kids, isInterpolated):
		c.checkInterpolated(subject, n)
	}
	return product
}

func changesSubject(n *ast.Node) bool { return n.Op == ast.TisLus || n.Op == ast.TisGal }

// innerSubject returns the subject that a =+ or a =< makes, and the expression that it is for.
func (c *Checker) innerSubject(subject *types.Type, n *ast.Node, typeOf func(*types.Type, *ast.Node) *types.Type) (*types.Type, *ast.Node) {
	if n.Op == ast.TisLus {
		return c.Cell(typeOf(subject, n.Kids[0]), subject), n.Kids[1]
	}
	c.notePull(n)
	return typeOf(subject, n.Kids[1]), n.Kids[0]
}

func (c *Checker) checkInside(subject *types.Type, goal Goal, n *ast.Node) *types.Type {
	inner, body := c.innerSubject(subject, n, c.checked)
	if inner == types.VoidType {
		c.dead = &Dead{After: expand.Primitive(c.Dialect, n).Kids[0], Subject: subject}
	}
	outer := c.enterScope(n, subject)
	product, _ := c.compile(inner, goal, body)
	c.surroundings = outer
	return product
}

func (c *Checker) recheckInside(subject both, goal Goal, n *ast.Node) both {
	if n.Op == ast.TisLus {
		return c.recheck(c.pushBoth(c.recheck(subject, Anything, n.Kids[0]), subject), goal, n.Kids[1])
	}
	c.notePull(n)
	return c.recheck(c.recheck(subject, Anything, n.Kids[1]), goal, n.Kids[0])
}

// checkInterpolated checks the parts in braces of a tape, which is sound if each of them is a tape.
func (c *Checker) checkInterpolated(subject *types.Type, n *ast.Node) {
	if c.expandsTapes || !c.partsAreTapes(subject, n) {
		// Tapes within this one get no second attempt, or each level would double the work.
		outer := c.expandsTapes
		c.expandsTapes = true
		c.checked(subject, expand.Step(c.Dialect, n))
		c.expandsTapes = outer
	}
}

func (c *Checker) partsAreTapes(subject *types.Type, n *ast.Node) bool {
	var jobs []ArmJob
	onArm := c.OnArm
	if onArm != nil {
		c.OnArm = func(job ArmJob) { jobs = append(jobs, job) }
	}
	areTapes := c.withoutFault(func() bool {
		for _, part := range n.Kids {
			if isInterpolated(part) {
				c.compile(subject, Goal{c.tapeType(), n}, part)
			}
		}
		return true
	})
	c.OnArm = onArm
	if areTapes {
		for _, job := range jobs {
			onArm(job)
		}
	}
	return areTapes
}

func isInterpolated(part *ast.Node) bool { return part.Op != ast.Text }

// checked checks an expression that has no goal.
func (c *Checker) checked(subject *types.Type, n *ast.Node) *types.Type {
	product, _ := c.compile(subject, Anything, n)
	return product
}

// fixedType returns the type that n has in any subject, or nil.
func (c *Checker) fixedType(n *ast.Node) *types.Type {
	if aura, _, ok := expand.AsAtomField(n); ok && aura != "n" && aura != "f" {
		return c.Atom(aura)
	}
	switch {
	case n.Op == ast.Knit && c.Purpose == types.Checking:
		return c.tapeType()
	case n.Op != ast.Bust:
	case n.Num == ast.BaseNoun:
		return types.NounType
	case n.Num == ast.BaseCell:
		return c.AnyCell
	case n.Num == ast.BaseFlag:
		return c.Flag
	}
	return nil
}

// tapeType stands for the types of all tape literals. Each is a loop over its own subject, of which it reads nothing,
// so no rule can tell them apart; and with one type, a wet call on a tape is checked once and not at every site.
func (c *Checker) tapeType() *types.Type {
	if c.world.tape.Load() == nil {
		c.world.tape.CompareAndSwap(nil, c.Infer(types.NounType, expand.Step(c.Dialect, expand.EmptyTape())))
	}
	return c.world.tape.Load()
}

// isPlainAtomField reports whether an atom in a mold is made from an untyped noun, with no arm to check it.
func (c *Checker) isPlainAtomField(subject *types.Type, n *ast.Node) bool {
	_, axis, _ := expand.AsAtomField(n)
	mark := c.Mark()
	var h hit
	isPlain := c.withoutFault(func() bool {
		c.lookUp(subject, types.Free, &ast.Limb{Name: expand.AtomChecker}, &h)
		return h.kind == Absent && c.Peek(subject, types.Read, axis) == types.NounType
	})
	c.ForgetGuesses(mark)
	if h.doubt&pastEditable != 0 {
		c.noteLookup(n, expand.AtomChecker)
	}
	return isPlain
}

// patternOf returns the type that a test looks for. A $% looks only at the tag of each case.
func (c *Checker) patternOf(subject *types.Type, pattern *ast.Node) *types.Type {
	if tag := expand.TagOfCase(pattern); tag != nil && c.takesShortcuts() {
		return c.constantType(tag.Name, tag.Value)
	}
	return c.Infer(subject, pattern)
}
