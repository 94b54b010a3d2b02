package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// builder makes implied nodes that stand at one place in the source.
type builder struct {
	dialect dialect.Dialect
	owner   *ast.Arm
	span    ast.Span
}

// at returns a builder that stands at n.
func (b builder) at(n *ast.Node) builder { return builder{b.dialect, n.Owner, n.Span} }

func (b builder) node(op ast.Op, kids ...*ast.Node) *ast.Node {
	return &ast.Node{Op: op, Owner: b.owner, Span: b.span, Kids: kids}
}

func (b builder) named(op ast.Op, name string, kids ...*ast.Node) *ast.Node {
	n := b.node(op, kids...)
	n.Name = name
	return n
}

// retag returns a node with n's operands under another op.
func (b builder) retag(op ast.Op, n *ast.Node) *ast.Node {
	m := b.named(op, n.Name, n.Kids...)
	m.Num, m.Value = n.Num, n.Value
	return m
}

func (b builder) base(op ast.Op, kind int32) *ast.Node {
	n := b.node(op)
	n.Num = kind
	return n
}

func (b builder) constant(op ast.Op, aura string, value noun.Noun) *ast.Node {
	n := b.named(op, aura)
	n.Value = value
	return n
}

func (b builder) rock(aura string, value uint64) *ast.Node {
	return b.constant(ast.Rock, aura, noun.Uint(value))
}

func (b builder) yes() *ast.Node   { return b.rock("f", 0) }
func (b builder) no() *ast.Node    { return b.rock("f", 1) }
func (b builder) null() *ast.Node  { return b.rock("n", 0) }
func (b builder) crash() *ast.Node { return b.node(ast.ZapZap) }

func (b builder) refuse(code, reason string) *ast.Node {
	return b.constant(ast.Refusal, code, noun.Cord(reason))
}

func (b builder) axis(axis uint64) *ast.Node { return b.constant(ast.Axis, "", noun.Uint(axis)) }

func (b builder) name(name string) *ast.Node {
	n := b.node(ast.Name)
	n.Wing = ast.Limbs{{Name: name}}
	return n
}

func (b builder) wingOf(limbs ...ast.Limb) *ast.Node {
	n := b.node(ast.Wing)
	n.Wing = limbs
	return n
}

// within returns wing as looked up inside outer. It keeps the wing's place, for errors in it.
func (b builder) within(wing *ast.Node, outer ...ast.Limb) *ast.Node {
	return b.at(wing).wingOf(slices.Concat(wing.Wing, outer)...)
}

func byAxis(axis noun.Noun) ast.Limb { return ast.Limb{Kind: ast.ByAxis, Axis: axis} }
func axisLimb(axis uint64) ast.Limb  { return byAxis(noun.Uint(axis)) }

var unface = ast.Limb{Kind: ast.Unface}

func (b builder) cell(head, tail *ast.Node) *ast.Node { return b.node(ast.Cell, head, tail) }

// tuple conses items onto end.
func (b builder) tuple(items []*ast.Node, end *ast.Node) *ast.Node {
	for _, item := range slices.Backward(items) {
		end = b.cell(item, end)
	}
	return end
}

// in evaluates n with subject as its subject.
func (b builder) in(subject, n *ast.Node) *ast.Node { return b.node(ast.TisGar, subject, n) }

// beneath evaluates n as if the newest value had not been pushed.
func (b builder) beneath(n *ast.Node) *ast.Node { return b.at(n).in(b.axis(3), n) }

func (b builder) push(value, body *ast.Node) *ast.Node { return b.node(ast.TisLus, value, body) }

// ownName, as the Num of a skin, marks a name that an expansion brings in for its own use.
const ownName = 1

func (b builder) faced(name string, value *ast.Node) *ast.Node {
	skin := b.named(ast.SkinTerm, name)
	skin.Num = ownName
	return b.node(ast.KetTis, skin, value)
}

func (b builder) call(gate *ast.Node, arguments ...*ast.Node) *ast.Node {
	return b.node(ast.CenCol, append([]*ast.Node{gate}, arguments...)...)
}

func (b builder) branch(test, yes, no *ast.Node) *ast.Node { return b.node(ast.WutCol, test, yes, no) }
