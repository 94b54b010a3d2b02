package expand

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The | runes.
var coreRules = map[ast.Op]rule{
	ast.BarBuc: moldBuilder,
	ast.BarCab: door,
	ast.BarCol: func(b builder, n *ast.Node) *ast.Node { return b.push(n.Kids[0], b.node(ast.BarDot, n.Kids[1])) },
	ast.BarDot: func(b builder, n *ast.Node) *ast.Node { return b.core(ast.BarCen, b.oneArm(n.Kids[0])) },
	ast.BarHep: func(b builder, n *ast.Node) *ast.Node {
		return b.node(ast.TisGal, b.name(""), b.node(ast.BarDot, n.Kids[0]))
	},
	ast.BarKet: func(b builder, n *ast.Node) *ast.Node {
		core := b.oneArm(n.Kids[0])
		core.Chapters = n.Core.Chapters
		for _, member := range n.Core.Arms {
			if member.Arm.Name != "" || member.Chapter >= 0 {
				core.Arms = append(core.Arms, member)
			}
		}
		return b.node(ast.TisGal, b.name(""), b.core(ast.BarCen, core))
	},
	ast.BarSig: func(b builder, n *ast.Node) *ast.Node { return b.node(ast.KetBar, b.node(ast.BarTis, n.Kids...)) },
	ast.BarTar: func(b builder, n *ast.Node) *ast.Node {
		return b.push(b.node(ast.KetTar, n.Kids[0]), b.core(ast.BarPat, b.oneArm(n.Kids[1])))
	},
	ast.BarTis: func(b builder, n *ast.Node) *ast.Node { return b.core(ast.BarCab, b.oneArm(n.Kids[1]), n.Kids[0]) },
	ast.BarWut: func(b builder, n *ast.Node) *ast.Node { return b.node(ast.KetWut, b.node(ast.BarDot, n.Kids[0])) },
}

func (b builder) core(op ast.Op, core *ast.Core, kids ...*ast.Node) *ast.Node {
	n := b.node(op, kids...)
	n.Core = core
	return n
}

// oneArm returns a core whose only arm is $.
func (b builder) oneArm(body *ast.Node) *ast.Core {
	made := &struct {
		core   ast.Core
		arm    ast.Arm
		member [1]ast.Member
	}{}
	made.arm.File = b.owner.File
	made.arm.Path = b.owner.Path
	made.arm.Body = body
	made.member[0] = ast.Member{Arm: &made.arm, Chapter: -1}
	made.core.Arms = made.member[:]
	return &made.core
}

// WrittenArm returns the arm of the source that an arm of an expansion stands for, and nil for an implied $.
func WrittenArm(arm *ast.Arm) *ast.Arm {
	switch {
	case arm.Length > 0:
		return arm
	case len(arm.Nested) > 0:
		return arm.Nested[0].Arm
	}
	return nil
}

// door pushes the sample, and puts the +* aliases at the top of every arm.
func door(b builder, n *ast.Node) *ast.Node {
	core, aliases := n.Core, n.Kids[1:]
	if len(aliases) > 0 {
		core = &ast.Core{Chapters: core.Chapters, Arms: slices.Clone(core.Arms)}
		for i, member := range n.Core.Arms {
			body := member.Arm.Body
			for j := len(aliases) - 2; j >= 0; j -= 2 {
				body = b.node(ast.TisTar, aliases[j], aliases[j+1], body)
			}
			arm := member.Arm
			core.Arms[i].Arm = &ast.Arm{
				Name: arm.Name, File: arm.File, Path: arm.Path, IsMold: arm.IsMold, Body: body,
				Nested: n.Core.Arms[i : i+1],
			}
		}
	}
	return b.push(b.node(ast.KetTar, n.Kids[0]), b.core(ast.BarCen, core))
}

// moldBuilder makes a wet gate that takes one mold for each name.
func moldBuilder(b builder, n *ast.Node) *ast.Node {
	var parameters []*ast.Node
	for _, name := range n.Kids[0].Kids {
		face := b.at(name).named(ast.SkinTerm, name.Name)
		face.Form = name.Form
		anyNoun := b.base(ast.SpecBase, ast.BaseNoun)
		anyMold := b.node(ast.BucSig, b.base(ast.Base, ast.BaseNoun), b.node(ast.BucHep, anyNoun, anyNoun))
		parameters = append(parameters, b.node(ast.BucTis, face, anyMold))
	}
	if len(parameters) == 0 {
		return b.node(ast.Hole)
	}
	return b.node(ast.BarTar, b.node(ast.BucCol, parameters...), b.node(ast.KetCol, n.Kids[1]))
}
