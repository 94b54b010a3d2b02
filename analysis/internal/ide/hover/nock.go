package hover

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

const onlyTypes = "It acts on types alone, so its Nock is that of "

// nockOf says what each primitive rune compiles to. A child's name stands for that child's formula.
var nockOf = map[ast.Op]string{
	ast.BarCen: "Its Nock is `[[1 arms] 0 1]`: the arms' formulas, paired with the subject.",
	ast.BarPat: "Its Nock is `[[1 arms] 0 1]`: the arms' formulas, paired with the subject.",
	ast.ColHep: "Its Nock is `[head tail]`: a cell of two formulas makes a cell.",
	ast.Cell:   "Its Nock is `[head tail]`: a cell of two formulas makes a cell.",
	ast.CenTis: "Its Nock is `[10 [axis value] wing]` for each change, inside `[9 axis ...]` if `wing` is an arm.",
	ast.DotKet: "Its Nock is `[12 [1 type] path]`.",
	ast.DotLus: "Its Nock is `[4 atom]`.",
	ast.DotTar: "Its Nock is `[2 subject formula]`.",
	ast.DotTis: "Its Nock is `[5 left right]`.",
	ast.DotWut: "Its Nock is `[3 noun]`.",
	ast.KetBar: onlyTypes + "`core`.",
	ast.KetPam: onlyTypes + "`core`.",
	ast.KetWut: onlyTypes + "`core`.",
	ast.KetLus: onlyTypes + "`value`.",
	ast.KetCab: onlyTypes + "`value`.",
	ast.KetTis: onlyTypes + "`value`.",
	ast.KetSig: "Its Nock is the constant `[1 result]` if `value` can be worked out, and otherwise that of `value`.",
	ast.SigGar: "Its Nock is `[11 hint body]`, or `[11 [hint clue] body]` with a clue.",
	ast.SigZap: onlyTypes + "`body`.",
	ast.TisGar: "Its Nock is `[7 subject body]`.",
	ast.TisTar: onlyTypes + "`body`.",
	ast.TisCom: onlyTypes + "`body`.",
	ast.WutCol: "Its Nock is `[6 test yes no]`.",
	ast.WutTis: "Its Nock tests the shape of `wing` with `[3 ...]`, and its constants with `[5 ...]`.",
	ast.WutHax: "Its Nock tests the shape of `wing` with `[3 ...]`, and its constants with `[5 ...]`.",
	ast.ZapCom: "Its Nock is the constant `[1 tree]`.",
	ast.ZapGal: "Its Nock is `[6 fits value 0 0]`, where `fits` calls `levi` on the two types.",
	ast.ZapMic: "Its Nock is `[[1 type] value]`.",
	ast.ZapTis: "Its Nock is the constant `[1 code]`.",
	ast.ZapPat: "Its Nock is that of the branch that is chosen while compiling.",
	ast.ZapZap: "Its Nock is `[0 0]`, which always crashes.",
}
