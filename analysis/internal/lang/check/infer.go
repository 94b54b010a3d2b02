package check

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Infer returns the type of n without checking it (+play). It reports only what leaves it with no answer, such as
// an unknown name. What it reads of a node must agree with the skeleton that package types hashes.
func (c *Checker) Infer(subject *types.Type, n *ast.Node) *types.Type {
	strict, emit := c.Strict, c.Emit
	c.Strict, c.Emit = false, false
	product := c.infer(subject, n)
	c.Strict, c.Emit = strict, emit
	return product
}

func (c *Checker) inferArm(core *types.Type, body *ast.Node) *types.Type {
	if c.world.IsOpaque != nil && body == body.Owner.Body && c.world.IsOpaque(body.Owner) {
		return types.UnknownType
	}
	unnarrowed := c.unnarrowed
	c.unnarrowed = 0
	mark := c.Mark()
	product := c.Infer(core, body)
	if c.ComparedSince(mark) {
		c.noteReader(body.Owner, AnyName, true)
	}
	c.unnarrowed = unnarrowed
	if c.world.Host != nil && c.world.Host.IsDocumented(body) {
		return c.Hint(&ast.Node{Op: ast.Note, Num: types.DocHint, Owner: body.Owner, Span: body.Span}, product)
	}
	return product
}

func (c *Checker) infer(subject *types.Type, n *ast.Node) *types.Type {
	site, written := c.at(n)
	product := c.inferPrimitive(subject, c.lower(n))
	if c.Observer != nil {
		c.observe(n, subject, product)
	}
	c.back(site, written)
	return product
}

// lower expands n until it is primitive or has a shortcut, or until it is a node that must be visited in its own right.
func (c *Checker) lower(n *ast.Node) *ast.Node {
	for !expand.IsPrimitive(n.Op) {
		if hasShortcut(n) && c.takesShortcuts() {
			break
		}
		c.notePull(n)
		next := expand.Step(c.Dialect, n)
		if next.Form != ast.Implied || next.Traced {
			return n
		}
		n = next
	}
	c.Site = n
	return n
}

func (c *Checker) inferPrimitive(subject *types.Type, n *ast.Node) *types.Type {
	switch n.Op {
	case ast.Cell, ast.ZapMic:
		return c.Cell(c.infer(subject, n.Kids[0]), c.infer(subject, n.Kids[1]))
	case ast.Axis:
		return c.Peek(subject, types.Read, n.Value)
	case ast.Wing, ast.Name:
		product, _ := c.pull(c.resolve(subject, types.Read, n, onlyType))
		return product
	case ast.CenTis:
		var buffer [1]*types.Type
		e := c.beginEdit(c.resolve(subject, types.Read, n.Kids[0], onlyType), len(n.Kids)-1, buffer[:0])
		for i := 1; i+1 < len(n.Kids); i += 2 {
			c.change(&e, n.Kids[i], c.infer(subject, n.Kids[i+1]))
		}
		return c.finishEdit(subject, e)
	case ast.TisGar:
		inner := c.infer(subject, n.Kids[0])
		outer := c.enterScope(n.Kids[0], subject)
		product := c.infer(inner, n.Kids[1])
		c.surroundings = outer
		return product
	case ast.TisCom:
		return c.infer(c.Bridge(n, subject), n.Kids[1])
	case ast.WutCol:
		return c.inferBranches(subject, n)
	case ast.BarCen, ast.BarPat:
		c.glanceAtCore(subject, n)
		return c.formCore(subject, n, types.Hidden)
	case ast.Rock, ast.Sand:
		return c.literalType(n)
	case ast.Face, ast.Alias:
		return c.nameSubject(subject, n)
	case ast.Chars:
		return c.Cell(c.Atom("tD"), c.infer(subject, n.Kids[0]))
	case ast.Note:
		return c.Hint(n, c.infer(subject, n.Kids[0]))
	case ast.KetBar, ast.KetPam, ast.KetWut:
		return c.Restrict(c.infer(subject, n.Kids[0]), varianceOf(n.Op))
	case ast.KetLus, ast.ZapCom, ast.Trust:
		if n.Op == ast.KetLus && n.Kids[1].Form != ast.Implied {
			c.glance(subject, n.Kids[1])
		}
		return c.infer(subject, n.Kids[0])
	case ast.KetSig:
		return c.infer(subject, n.Kids[0])
	case ast.KetCab, ast.SigGar, ast.SigZap:
		return c.infer(subject, n.Last())
	case ast.DotKet:
		return c.infer(subject, expand.SpecExample(n.Kids[0]))
	case ast.DotLus:
		return c.AnyAtom
	case ast.DotTar, ast.ZapTis:
		return types.NounType
	case ast.DotTis, ast.DotWut, ast.Fits, ast.Matches:
		return c.Flag
	case ast.ZapPat:
		return c.infer(subject, c.chosenBranch(subject, n))
	case ast.ZapZap, ast.Lost:
		return types.VoidType
	case ast.Hole:
		c.glanceIntoHole(subject, n)
	case ast.Refusal:
		return c.Fail(n.Name, n.Value.Text())
	}
	if product := c.inferByShortcut(subject, n); product != nil {
		return product
	}
	if next := expand.Step(c.Dialect, n); next != nil {
		return c.infer(subject, next)
	}
	return types.UnknownType
}

func (c *Checker) inferBranches(subject *types.Type, n *ast.Node) *types.Type {
	var buffer [4]*types.Type
	products := buffer[:0]
	for {
		yes, no := c.split(subject, n.Kids[0])
		if yes != types.VoidType {
			products = append(products, c.infer(yes, n.Kids[1]))
		}
		if no == types.VoidType {
			break
		}
		if !continuesChain(n.Kids[2]) {
			products = append(products, c.infer(no, n.Kids[2]))
			break
		}
		subject, n = no, n.Kids[2]
	}
	return c.Fork(products...)
}

// continuesChain reports whether an else branch is the next case of a ?-. Taking all the cases in one loop makes
// one union of their products, rather than one for each case.
func continuesChain(n *ast.Node) bool {
	return n.Op == ast.WutCol && n.Form == ast.Implied && !n.Traced
}

func (c *Checker) literalType(n *ast.Node) *types.Type {
	switch {
	case n.Op == ast.Rock || n.Value.IsCell() || n.Name == "n":
		return c.constantType(n.Name, n.Value)
	case n.Name == "f":
		return c.Flag
	}
	return c.Atom(n.Name)
}

func (c *Checker) constantType(aura string, value noun.Noun) *types.Type {
	if head, tail, ok := value.Split(); ok {
		c.Enter()
		defer c.Leave()
		return c.Cell(c.constantType(aura, head), c.constantType(aura, tail))
	}
	return c.ConstantAtom(aura, value)
}

// nameSubject applies a Face or an Alias.
func (c *Checker) nameSubject(subject *types.Type, n *ast.Node) *types.Type {
	if n.Op == ast.Face {
		return c.Face(n.Name, subject, n)
	}
	return c.Alias(n, subject)
}

func varianceOf(op ast.Op) types.Variance {
	switch op {
	case ast.KetBar:
		return types.Iron
	case ast.KetPam:
		return types.Zinc
	}
	return types.Lead
}
