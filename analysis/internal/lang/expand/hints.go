package expand

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The ~ and ! runes.
var hintRules = map[ast.Op]rule{
	ast.SigBar: func(b builder, n *ast.Node) *ast.Node {
		message := n.Kids[0]
		isTerm := message.Name == "tas" && (message.Op == ast.Rock) == b.dialect.FoldsConstantMessages()
		if (message.Op == ast.Rock || message.Op == ast.Sand) && isTerm {
			return b.hint("mean", b.constant(ast.Rock, "tas", message.Value), n.Kids[1])
		}
		return b.hint("mean", b.node(ast.BarDot, b.tank(b.beneath(message))), n.Kids[1])
	},
	ast.SigCab: func(b builder, n *ast.Node) *ast.Node {
		return b.hint("mean", b.node(ast.BarDot, n.Kids[0]), n.Kids[1])
	},
	ast.SigCen: registerCore,
	ast.SigFas: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.SigCen, n.Kids[0], b.axis(7), b.node(ast.List), n.Kids[1])
	},
	ast.SigGal: func(b builder, n *ast.Node) *ast.Node {
		hint := slices.Clone(n.Kids)
		hint[len(hint)-1] = b.axis(1)
		return b.node(ast.TisGal, b.node(ast.SigGar, hint...), n.Last())
	},
	ast.SigBuc: func(b builder, n *ast.Node) *ast.Node {
		return b.hint("live", b.constant(ast.Rock, "", noun.Cord(n.Kids[0].Name)), n.Kids[1])
	},
	ast.SigLus: func(b builder, n *ast.Node) *ast.Node { return b.hint("memo", b.rock("", uint64(n.Num)), n.Kids[0]) },
	ast.SigPam: func(b builder, n *ast.Node) *ast.Node {
		priority := b.constant(ast.Sand, "", noun.Uint(uint64(n.Num)))
		return b.hint("slog", b.cell(priority, b.tank(n.Kids[0])), n.Kids[1])
	},
	ast.SigTis: func(b builder, n *ast.Node) *ast.Node { return b.hint("germ", n.Kids[0], n.Kids[1]) },
	ast.SigWut: printIf,

	ast.ZapGar: func(b builder, n *ast.Node) *ast.Node {
		typeOfTypes := b.node(ast.KetTar, b.node(ast.BucMic, b.name("abel")))
		return b.call(b.name("onan"), b.node(ast.ZapMic, typeOfTypes, n.Kids[0]))
	},
	ast.ZapGal: unwrapVase,
	ast.ZapWut: requireVersion,
	ast.ZapCol: func(_ builder, n *ast.Node) *ast.Node { return n.Kids[0] },
	ast.ZapDot: func(_ builder, n *ast.Node) *ast.Node { return n.Kids[0] },
	ast.Tell: func(b builder, n *ast.Node) *ast.Node {
		return b.call(b.name("noah"), b.node(ast.ZapGar, b.node(ast.ColTar, n.Kids...)))
	},
	ast.Yell: func(b builder, n *ast.Node) *ast.Node { return b.tank(b.node(ast.ColTar, n.Kids...)) },
}

func (b builder) hint(tag string, clue, body *ast.Node) *ast.Node {
	return b.node(ast.SigGar, b.named(ast.Term, tag), clue, body)
}

// tank pretty-prints n with the subject's own printer.
func (b builder) tank(n *ast.Node) *ast.Node { return b.call(b.name("cain"), b.node(ast.ZapGar, n)) }

func registerCore(b builder, n *ast.Node) *ast.Node {
	var hooks []*ast.Node
	for pair := range slices.Chunk(n.Kids[2].Kids, 2) {
		name := b.constant(ast.Rock, "", noun.Cord(pair[0].Name))
		hooks = append(hooks, b.cell(name, b.node(ast.ZapTis, pair[len(pair)-1])))
	}
	label := b.constant(ast.Rock, "", n.Kids[0].Value)
	clue := b.node(ast.ColLus, label, b.node(ast.ZapTis, n.Kids[1]), b.node(ast.ColSig, hooks...))
	return b.node(ast.SigGal, b.named(ast.Term, "fast"), clue, n.Kids[3])
}

func printIf(b builder, n *ast.Node) *ast.Node {
	test := n.Kids[0]
	message := n.Kids[1]
	body := b.beneath(n.Kids[2])
	null := b.base(ast.Bust, ast.BaseNull)
	printThen := func(message, rest *ast.Node) *ast.Node {
		printed := b.node(ast.SigPam, message, rest)
		printed.Num = n.Num
		return printed
	}
	if b.dialect.PrintsWithinTest() {
		return b.push(b.branch(test, printThen(message, null), null), body)
	}
	return b.push(
		b.node(ast.WutDot, test, null, b.cell(null, message)),
		b.node(ast.WutSig, b.wingOf(axisLimb(2)), body, printThen(b.axis(5), body)),
	)
}

// unwrapVase takes the vase's value if its type nests in the spec's.
func unwrapVase(b builder, n *ast.Node) *ast.Node {
	example, vase := b.node(ast.KetTar, n.Kids[0]), n.Kids[1]
	fits := b.call(b.name("levi"), b.in(b.node(ast.ZapGar, example), b.axis(2)), b.at(vase).in(vase, b.axis(2)))
	return b.node(ast.Trust, example, b.branch(fits, b.in(vase, b.axis(3)), b.crash()))
}

func requireVersion(b builder, n *ast.Node) *ast.Node {
	oldest, newest, isRange := n.Kids[0].Value.Split()
	if !isRange {
		oldest = n.Kids[0].Value
	}
	kelvin := noun.Uint(uint64(b.dialect.Kelvin))
	if n.Kids[0].Op == ast.Hole || noun.Compare(kelvin, oldest) <= 0 && noun.Compare(kelvin, newest) >= 0 {
		return n.Kids[1]
	}
	return b.refuse(codes.HoonVersion, fmt.Sprintf("this code does not allow Hoon %d, which is in use", b.dialect.Kelvin))
}
