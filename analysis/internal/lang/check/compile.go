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

// Compile checks n against a goal, and returns its type and, if the checker emits, its formula (+mint).
func (c *Checker) Compile(subject *types.Type, goal Goal, n *ast.Node) (*types.Type, noun.Noun) {
	return c.compile(subject, goal, n)
}

func (c *Checker) compile(subject *types.Type, goal Goal, n *ast.Node) (product *types.Type, formula noun.Noun) {
	site, written := c.at(n)
	if subject == types.VoidType {
		product, formula = c.unreachable(n), nock.Crash
	} else {
		product, formula = c.compilePrimitive(subject, goal, c.lower(n))
	}
	if c.Emit && n.Traced {
		formula = nock.Hint("spot", nock.Quote(c.world.Host.Spot(n)), formula)
	}
	if c.Emit && c.world.Mark != nil && n.Form != ast.Implied {
		formula = c.world.Mark(n, subject, formula)
	}
	if c.Observer != nil {
		c.observe(n, subject, product)
	}
	if (n.Op == ast.TisFas || n.Op == ast.TisMic || n.Op == ast.BarCab) && c.isTracked() {
		c.Tracker.Scope(n, product)
	}
	c.back(site, written)
	return product, formula
}

// unreachable refuses code that can never run, unless all that it does is crash.
func (c *Checker) unreachable(n *ast.Node) *types.Type {
	inner := n
	for inner.Op == ast.ZapCol || inner.Op == ast.ZapDot {
		inner = inner.Kids[0]
	}
	if !c.Strict || inner.Op == ast.Lost || inner.Op == ast.ZapZap || inner.Op == ast.Hole {
		return types.VoidType
	}
	return c.FailAt(n, codes.MintVain, c.dead)
}

// op builds a formula if formulas are wanted.
func (c *Checker) op(code uint64, operands ...noun.Noun) noun.Noun {
	if !c.Emit {
		return noun.Noun{}
	}
	return nock.Op(code, operands...)
}

// formulaOf compiles an expression whose type does not matter.
func (c *Checker) formulaOf(subject *types.Type, n *ast.Node) noun.Noun {
	_, formula := c.compile(subject, Anything, n)
	return formula
}

func (c *Checker) compilePrimitive(subject *types.Type, goal Goal, n *ast.Node) (product *types.Type, formula noun.Noun) {
	switch n.Op {
	// These pass their goal on, or ignore it.
	case ast.TisGar:
		return c.compileIn(subject, goal, n)
	case ast.TisCom:
		c.glance(subject, n.Kids[0])
		return c.compile(c.Bridge(n, subject), goal, n.Kids[1])
	case ast.WutCol:
		return c.compileBranches(subject, goal, n)
	case ast.BarCen, ast.BarPat:
		return c.compileCore(subject, goal, n)
	case ast.KetLus, ast.KetCab:
		return c.compileCast(subject, goal, n)
	case ast.KetSig:
		product, formula = c.compile(subject, goal, n.Kids[0])
		if c.Emit {
			formula = c.fold(subject, formula)
		}
		return product, formula
	case ast.Face, ast.Alias:
		product = c.nameSubject(subject, n)
		if n.Op == ast.Alias {
			c.glance(product, n.Kids[0])
		}
		return product, nock.Subject
	case ast.Note:
		product, formula = c.compile(subject, goal, n.Kids[0])
		return c.Hint(n, product), formula
	case ast.SigZap:
		c.glance(subject, n.Kids[0])
		return c.compile(subject, goal, n.Kids[1])
	case ast.SigGar:
		return c.compileHint(subject, goal, n)
	case ast.DotKet:
		return c.compileScry(subject, goal, n)
	case ast.ZapPat:
		return c.compile(subject, goal, c.chosenBranch(subject, n))
	case ast.ZapZap:
		return types.VoidType, nock.Crash
	case ast.Lost:
		return c.uncovered(subject, n), nock.Crash
	case ast.Refusal:
		return c.Fail(n.Name, n.Value.Text()), nock.Crash
	case ast.Hole:
		return c.compileHole(subject, n)

	// These have a product that must meet the goal.
	case ast.Cell:
		head, first := c.compile(subject, Anything, n.Kids[0])
		tail, second := c.compile(subject, Anything, n.Kids[1])
		product = c.Cell(head, tail)
		if c.Emit {
			formula = nock.Cons(first, second)
		}
	case ast.Axis:
		product, formula = c.Peek(subject, types.Read, n.Value), c.op(0, n.Value)
	case ast.Wing, ast.Name:
		product, formula = c.pull(c.resolve(subject, types.Read, n, c.forProduct()))
	case ast.CenTis:
		product, formula = c.compileEdit(subject, n)
	case ast.Rock, ast.Sand:
		product, formula = c.literalType(n), c.op(1, n.Value)
	case ast.Chars:
		product, formula = c.compileChars(subject, n)
	case ast.KetBar, ast.KetPam, ast.KetWut:
		product, formula = c.compile(subject, goal, n.Kids[0])
		product = c.Restrict(product, varianceOf(n.Op))
	case ast.Fits:
		product, formula = c.Flag, c.compileFits(subject, n)
	case ast.Matches:
		product, formula = c.Flag, c.compileMatches(subject, n)
	case ast.DotLus, ast.DotTar, ast.DotTis, ast.DotWut:
		product, formula = c.compileNock(subject, n)
	case ast.ZapCom, ast.ZapMic, ast.ZapTis, ast.Trust:
		product, formula = c.compileReflection(subject, goal, n)
	default:
		if product := c.checkByShortcut(subject, goal, n); product != nil {
			return product, noun.Noun{}
		}
		if next := expand.Step(c.Dialect, n); next != nil {
			return c.compile(subject, goal, next)
		}
		return c.compileHole(subject, n)
	}
	return c.require(subject, goal, product), formula
}

func (c *Checker) compileIn(subject *types.Type, goal Goal, n *ast.Node) (*types.Type, noun.Noun) {
	inner, first := c.compile(subject, Anything, n.Kids[0])
	if inner == types.VoidType {
		c.dead = &Dead{After: n.Kids[0], Subject: subject}
	}
	outer := c.enterScope(n.Kids[0], subject)
	product, formula := c.compile(inner, goal, n.Kids[1])
	c.surroundings = outer
	if c.Emit {
		formula = nock.Compose(first, formula)
	}
	return product, formula
}

func (c *Checker) compileCast(subject *types.Type, goal Goal, n *ast.Node) (*types.Type, noun.Noun) {
	wanted := c.Infer(subject, n.Kids[0])
	cast := c.require(subject, goal, wanted)
	product, formula := c.compile(subject, Goal{wanted, n}, n.Kids[1])
	if n.Op == ast.KetLus {
		product = cast
	}
	return product, formula
}

func (c *Checker) compileEdit(subject *types.Type, n *ast.Node) (*types.Type, noun.Noun) {
	var buffer [1]*types.Type
	e := c.beginEdit(c.resolve(subject, types.Read, n.Kids[0], c.forProduct()), len(n.Kids)-1, buffer[:0])
	var changes []nock.Change
	for i := 1; i+1 < len(n.Kids); i += 2 {
		value, formula := c.compile(subject, Anything, n.Kids[i+1])
		if axis := c.change(&e, n.Kids[i], value); c.Emit && !axis.IsZero() {
			changes = append(changes, nock.Change{Axis: axis, Value: formula})
		}
	}
	return c.finishEdit(subject, e), c.placeFormula(e.Place, changes)
}

// compileChars types a run of characters as if it were one, since it only ever stands under a cast to a tape.
func (c *Checker) compileChars(subject *types.Type, n *ast.Node) (*types.Type, noun.Noun) {
	rest, formula := c.compile(subject, Anything, n.Kids[0])
	if c.Emit {
		for _, char := range slices.Backward([]byte(n.Name)) {
			formula = nock.Cons(nock.Quote(noun.Uint(uint64(char))), formula)
		}
	}
	return c.Cell(c.Atom("tD"), rest), formula
}

func (c *Checker) compileHint(subject *types.Type, goal Goal, n *ast.Node) (*types.Type, noun.Noun) {
	product, formula := c.compile(subject, goal, n.Last())
	var clue noun.Noun
	if len(n.Kids) == 3 {
		clue = c.formulaOf(subject, n.Kids[1])
	}
	switch {
	case !c.Emit:
		return product, formula
	case len(n.Kids) == 3:
		return product, nock.Hint(n.Kids[0].Name, clue, formula)
	}
	return product, nock.Op(11, noun.Cord(n.Kids[0].Name), formula)
}

// compileNock compiles the runes that stand for one Nock operator each.
func (c *Checker) compileNock(subject *types.Type, n *ast.Node) (*types.Type, noun.Noun) {
	switch n.Op {
	case ast.DotLus:
		_, operand := c.compile(subject, Goal{c.AnyAtom, n}, n.Kids[0])
		return c.AnyAtom, c.op(4, operand)
	case ast.DotWut:
		return c.Flag, c.op(3, c.formulaOf(subject, n.Kids[0]))
	case ast.DotTar:
		return types.NounType, c.op(2, c.formulaOf(subject, n.Kids[0]), c.formulaOf(subject, n.Kids[1]))
	}
	return c.Flag, c.op(5, c.formulaOf(subject, n.Kids[0]), c.formulaOf(subject, n.Kids[1]))
}

func (c *Checker) compileScry(subject *types.Type, goal Goal, n *ast.Node) (*types.Type, noun.Noun) {
	emit := c.Emit
	c.Emit = false
	product, _ := c.compile(subject, goal, expand.SpecExample(n.Kids[0]))
	c.Emit = emit
	path := c.formulaOf(subject, n.Kids[1])
	if !c.Emit {
		return product, path
	}
	wanted := noun.Cons(noun.Uint(uint64(c.Dialect.Kelvin)), c.world.Host.TypeNoun(c.Solver, product))
	return product, nock.Op(12, nock.Quote(wanted), path)
}

// compileReflection compiles the runes that turn syntax, types and formulas into values, or a value into a type.
func (c *Checker) compileReflection(subject *types.Type, goal Goal, n *ast.Node) (product *types.Type, formula noun.Noun) {
	switch n.Op {
	case ast.ZapCom:
		product = c.Infer(subject, n.Kids[0])
		if c.Emit {
			formula = nock.Quote(c.world.Host.SyntaxNoun(n.Kids[1]))
		}
	case ast.ZapMic:
		value, valueFormula := c.compile(subject, Anything, n.Kids[1])
		if (c.Written.Op == ast.ZapGar || c.Written.Op == ast.ZapMic) && c.isTracked() {
			c.Tracker.Vase(value)
		}
		emit := c.Emit
		c.Emit = false
		typeOfTypes, _ := c.compile(subject, Anything, n.Kids[0])
		product, c.Emit = c.Cell(typeOfTypes, value), emit
		if c.Emit {
			formula = nock.Cons(nock.Quote(c.world.Host.TypeNoun(c.Solver, value)), valueFormula)
		}
	case ast.ZapTis:
		strict := c.Strict
		c.Strict = false
		_, quoted := c.compile(subject, goal, n.Kids[0])
		product = types.NounType
		formula = c.op(1, quoted)
		c.Strict = strict
	case ast.Trust:
		product, formula = c.Infer(subject, n.Kids[0]), c.formulaOf(subject, n.Kids[1])
	}
	return product, formula
}

// compileHole passes over text that did not parse.
func (c *Checker) compileHole(subject *types.Type, n *ast.Node) (*types.Type, noun.Noun) {
	c.glanceIntoHole(subject, n)
	if !c.Emit {
		return types.UnknownType, noun.Noun{}
	}
	return types.UnknownType, c.world.Host.Broken(&types.Fault{Code: codes.Syntax, Node: n, Written: n, Detail: "this code does not parse"})
}
