package parser

import (
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A slot is the kind of thing that a rune takes in one position.
type slot = byte

const (
	hoonSlot    slot = 'h'
	specSlot    slot = 's'
	wingSlot    slot = 'w'
	bindingSlot slot = 'b' // a name, a name and a spec, or a spec
	patternSlot slot = 'p' // an expression that is read as a skin
	testSlot    slot = 't'
	nameSlot    slot = 'n'
	faceSlot    slot = 'f'
	termSlot    slot = '%'
	aliasSlot   slot = 'a' // a name, with or without a spec
	hintSlot    slot = 'i' // a term, with or without an expression
	labelSlot   slot = 'l' // the name of a jet
	hooksSlot   slot = 'o'
	versionSlot slot = 'v'
	wingsSlot   slot = ':'
	paramsSlot  slot = '$'

	// These run to a == in tall form.
	hoonsSlot slot = 'H'
	specsSlot slot = 'S'
	editsSlot slot = 'E'
	casesSlot slot = 'C'

	coreSlot slot = '|'
	doorSlot slot = '_' // a core that may start with aliases
)

// runeSyntax says how one rune is written.
type runeSyntax struct {
	glyphs string
	op     ast.Op
	slots  string
	// marks, if not 0, may be repeated before the first child, as the > in ~& may.
	marks byte
}

// runeTable is indexed by both glyphs.
type runeTable [len(glyphs) + 1][len(glyphs) + 1]*runeSyntax

const glyphs = `|$%:.^~;=?!_@*-+<>&/,#`

// glyphIndex is 0 for a byte that is in no rune.
var glyphIndex = func() (index [256]uint8) {
	for i := range len(glyphs) {
		index[glyphs[i]] = uint8(i + 1)
	}
	return index
}()

var hoonRunes, specRunes = buildRuneTables()

func buildRuneTables() (hoons, specs *runeTable) {
	hoons, specs = new(runeTable), new(runeTable)
	add := func(table *runeTable, written string, op ast.Op, slots string) {
		marks := map[ast.Op]byte{ast.SigPam: '>', ast.SigWut: '>', ast.SigLus: '='}[op]
		table[glyphIndex[written[0]]][glyphIndex[written[1]]] = &runeSyntax{written, op, slots, marks}
	}
	for op, slots := range runeSlots {
		if op.IsSpec() {
			add(specs, op.Glyphs(), op, slots)
		}
		if op != ast.BucMic {
			add(hoons, op.Glyphs(), op, slots)
		}
	}
	add(hoons, "$.", ast.KetTar, "s")
	add(hoons, "$,", ast.KetCol, "s")
	for written, slots := range map[string]string{"%-": "hs", "%+": "hss", "%^": "hsss", "%.": "sh", "%:": "hS"} {
		add(specs, written, ast.SpecMake, slots)
	}
	return hoons, specs
}

var runeSlots = map[ast.Op]string{
	ast.BucCol: "S", ast.BucCen: "S", ast.BucWut: "S", ast.BucGal: "ss", ast.BucGar: "ss", ast.BucKet: "ss",
	ast.BucPat: "ss", ast.BucHep: "ss", ast.BucSig: "hs", ast.BucBar: "sh", ast.BucPam: "sh", ast.BucCab: "h",
	ast.BucMic: "h", ast.BucTis: "fs", ast.BucLus: "ns",

	ast.BarCab: "s_", ast.BarCen: "|", ast.BarPat: "|", ast.BarKet: "h|", ast.BarCol: "hh", ast.BarDot: "h",
	ast.BarHep: "h", ast.BarWut: "h", ast.BarSig: "sh", ast.BarTar: "sh", ast.BarTis: "sh", ast.BarBuc: "$s",

	ast.CenCab: "wE", ast.CenTis: "wE", ast.CenTar: "whE", ast.CenDot: "hh", ast.CenHep: "hh", ast.CenLus: "hhh",
	ast.CenKet: "hhhh", ast.CenCol: "hH", ast.CenSig: "whh",

	ast.ColCab: "hh", ast.ColHep: "hh", ast.ColLus: "hhh", ast.ColKet: "hhhh", ast.ColSig: "H", ast.ColTar: "H",

	ast.DotLus: "h", ast.DotWut: "h", ast.DotTar: "hh", ast.DotTis: "hh", ast.DotKet: "sH",

	ast.KetBar: "h", ast.KetPam: "h", ast.KetSig: "h", ast.KetWut: "h", ast.KetDot: "hh", ast.KetLus: "hh",
	ast.KetCab: "hh", ast.KetHep: "sh", ast.KetTis: "ph", ast.KetTar: "s", ast.KetCol: "s",

	ast.SigBar: "hh", ast.SigCab: "hh", ast.SigTis: "hh", ast.SigZap: "hh", ast.SigPam: "hh", ast.SigWut: "hhh",
	ast.SigLus: "h", ast.SigBuc: "%h", ast.SigGal: "ih", ast.SigGar: "ih", ast.SigFas: "lh", ast.SigCen: "lhoh",

	ast.MicCol: "hH", ast.MicSig: "hH", ast.MicFas: "h", ast.MicGal: "shhh", ast.MicMic: "sh",

	ast.TisBar: "sh", ast.TisDot: "whh", ast.TisWut: "whhh", ast.TisKet: "bwhh", ast.TisCol: "Eh", ast.TisFas: "bhh",
	ast.TisMic: "bhh", ast.TisGal: "hh", ast.TisGar: "hh", ast.TisHep: "hh", ast.TisLus: "hh", ast.TisCom: "hh",
	ast.TisTar: "ahh", ast.TisSig: "hH",

	ast.WutBar: "H", ast.WutPam: "H", ast.WutCol: "hhh", ast.WutDot: "hhh", ast.WutGal: "hh", ast.WutGar: "hh",
	ast.WutHep: "tC", ast.WutLus: "thC", ast.WutKet: "thh", ast.WutPat: "thh", ast.WutSig: "thh", ast.WutTis: "st",
	ast.WutHax: "pt", ast.WutZap: "h",

	ast.ZapCol: "h", ast.ZapDot: "h", ast.ZapGar: "h", ast.ZapTis: "h", ast.ZapCom: "hh", ast.ZapMic: "hh",
	ast.ZapGal: "sh", ast.ZapPat: ":hh", ast.ZapWut: "vh",
}

// listItems returns the slots of one item of a list, and "" for a slot that is no list.
func listItems(s slot) string {
	switch s {
	case hoonsSlot:
		return "h"
	case specsSlot:
		return "s"
	case editsSlot:
		return "wh"
	case casesSlot:
		return "sh"
	}
	return ""
}

// runeAt returns the rune of the table whose glyphs are at pos, if any.
func (p *parser) runeAt(table *runeTable, pos int) *runeSyntax {
	r := table[glyphIndex[p.at(pos)]][glyphIndex[p.at(pos+1)]]
	if r != nil && r.op == ast.KetCab && !p.dialect.ketCab {
		return nil
	}
	return r
}

// runeForm reads a rune in wide form or, where allowed, in tall form. If there is none it stays where it is,
// since the same glyphs may start an irregular form, as they do in !=(a b).
func (p *parser) runeForm(table *runeTable, allowTall bool) *ast.Node {
	r := p.runeAt(table, p.pos)
	if r == nil {
		return nil
	}
	m := p.mark()
	p.pos += 2
	if tall := allowTall && p.gap(); tall || p.eat('(') {
		outer := p.traceWithin(r)
		marks := p.marks(r, tall)
		core, ok := p.children(r.slots, tall)
		p.traced = outer
		if ok && (tall || p.eat(')')) {
			return p.runeNode(r, m, tall, marks, core)
		}
	}
	p.reset(m)
	return nil
}

// traceWithin applies a !: or !., and returns the setting to restore after it.
func (p *parser) traceWithin(r *runeSyntax) (outer bool) {
	outer = p.traced
	if r.op == ast.ZapCol || r.op == ast.ZapDot {
		p.traced = r.op == ast.ZapCol
	}
	return outer
}

// marks reads a rune's marks and the separator after them, if there are any.
func (p *parser) marks(r *runeSyntax, tall bool) int {
	if r.marks == 0 {
		return 0
	}
	start := p.pos
	if count := p.repeats(r.marks); count > 0 && (count <= 3 || r.op == ast.SigLus) && p.separator(tall) {
		return count
	}
	p.back(start)
	return 0
}

// runeNode builds a rune from the children that were pushed since m.
func (p *parser) runeNode(r *runeSyntax, m mark, tall bool, marks int, core *ast.Core) *ast.Node {
	switch kids := p.stack[m.height:]; {
	case r.op == ast.DotKet:
		span := ast.Span{Start: kids[1].Span.Start, End: kids[len(kids)-1].Span.End}
		p.stack = append(p.stack[:m.height+1], p.implied(ast.ColTar, span, kids[1:]...))
	case r.op == ast.SpecMake && r.glyphs == "%.":
		kids[0], kids[1] = kids[1], kids[0]
	}
	n := p.gather(r.op, m)
	n.Form = ast.Wide
	n.Num = int32(marks)
	n.Core = core
	if tall {
		n.Form = ast.Tall
	}
	return n
}

// children pushes one child for each slot, and returns the core if there is one.
func (p *parser) children(slots string, tall bool) (*ast.Core, bool) {
	for i := range len(slots) {
		if i > 0 && !p.separator(tall) {
			return nil, false
		}
		if s := slots[i]; s == coreSlot || s == doorSlot {
			if !tall {
				return nil, p.refuse(p.pos, "a core has no wide form")
			}
			return p.core(s == doorSlot)
		}
		if !p.child(slots[i], tall) {
			return nil, false
		}
	}
	return nil, true
}

// child pushes what one slot holds.
func (p *parser) child(s slot, tall bool) bool {
	start := p.pos
	switch s {
	case hoonSlot:
		return p.push(p.hoon(tall))
	case specSlot:
		return p.push(p.spec(tall))
	case wingSlot:
		return p.pushWing()
	case bindingSlot:
		return p.push(p.binding())
	case patternSlot:
		n := p.hoon(tall)
		return n != nil && (p.push(p.skinOf(n)) || p.refuse(start, notAPattern))
	case testSlot:
		return p.push(p.test(tall))
	case nameSlot:
		return p.pushName(ast.Term)
	case faceSlot:
		return p.pushName(ast.SkinTerm)
	case termSlot:
		return p.eat('%') && p.pushName(ast.Term)
	case aliasSlot:
		return p.pushName(ast.Term) && p.optional(func() bool { return p.eat('=') && p.pushWideSpec() })
	case hintSlot:
		return p.child(termSlot, tall) && p.optional(func() bool {
			return p.eat('.') && (p.attempt(p.pushWide) || p.separator(tall) && p.child(hoonSlot, tall))
		})
	case labelSlot:
		return p.push(p.jetLabel())
	case hooksSlot:
		return p.push(p.hooks(tall))
	case versionSlot:
		return p.push(p.versions())
	case wingsSlot:
		return p.push(p.wings(ast.List))
	case paramsSlot:
		return p.push(p.parameters(tall))
	}
	return p.items(listItems(s), tall) && (!tall || p.gap() && p.eatString("=="))
}

// optional is attempt for a part that may be left out, so it is always true.
func (p *parser) optional(read func() bool) bool {
	p.attempt(read)
	return true
}

// items pushes one or more items of a list. In wide form, commas stand between those that have two parts.
func (p *parser) items(slots string, tall bool) bool {
	separator := (*parser).ace
	if tall {
		separator = (*parser).gap
	} else if len(slots) > 1 {
		separator = (*parser).commaAce
	}
	return p.several(separator, func(p *parser) bool {
		if p.closesList(p.pos) {
			return false
		}
		_, ok := p.children(slots, tall)
		return ok
	})
}

func (p *parser) pushName(op ast.Op) bool {
	start := p.pos
	name, ok := p.name()
	return ok && p.push(named(p.node(op, start), name))
}

// test reads the subject of a ? rune (+teak). A wing is taken as soon as it is seen, so a:b is refused.
func (p *parser) test(tall bool) *ast.Node {
	start := p.pos
	if name, ok := p.name(); ok && p.eat('=') {
		if subject := p.wingOrWide(); subject != nil {
			return named(p.node(ast.Tiki, start, subject), name)
		}
	}
	p.back(start)
	if n := p.wingOrWide(); n != nil || !tall {
		return n
	}
	p.back(start)
	return p.tall()
}

func (p *parser) wingOrWide() *ast.Node {
	start := p.pos
	if n := p.wing(); n != nil {
		return n
	}
	p.back(start)
	return p.wide()
}

// jetLabel reads %name, %name.1 or %vendor:name.1 (+bonk).
func (p *parser) jetLabel() *ast.Node {
	start := p.pos
	if !p.eat('%') {
		return nil
	}
	first, ok := p.name()
	if !ok {
		return nil
	}
	parts, end := []noun.Noun{noun.Cord(first)}, p.pos
	if p.eat(':') {
		second, _ := p.name()
		ok = second != ""
		parts = append(parts, noun.Cord(second))
	}
	ok = ok && (len(parts) == 2 && p.eatString("..") || p.eat('.'))
	if ok {
		var version literal.Coin
		version, ok = p.scan((*literal.Scanner).Digits)
		parts = append(parts, version.Value)
	}
	if !ok {
		p.back(end)
		parts = parts[:1]
	}
	return valued(p.node(ast.Data, start), "", noun.Tuple(parts...))
}

// hooks reads the names that a jet may call (+bonz).
func (p *parser) hooks(tall bool) *ast.Node {
	m := p.mark()
	var ok bool
	switch {
	case p.eat('~'):
		ok = true
	case tall:
		ok = p.eatString("==") && p.gap() && p.items("%h", true) && p.gap() && p.eatString("==")
	default:
		ok = p.eat('(') && (p.eat(')') || p.items("%h", false) && p.eat(')'))
	}
	if !ok {
		return nil
	}
	return p.gather(ast.List, m)
}

// versions reads the kelvin, or the range of two, that !? requires.
func (p *parser) versions() *ast.Node {
	start := p.pos
	isRange := p.eat('[')
	version, ok := p.scan((*literal.Scanner).Digits)
	if ok && isRange {
		if !p.ace() {
			return nil
		}
		second, found := p.scan((*literal.Scanner).Digits)
		version.Value, ok = noun.Cons(version.Value, second.Value), found && p.eat(']')
	}
	if !ok {
		return nil
	}
	return valued(p.node(ast.Data, start), "", version.Value)
}

// parameters reads the names that |$ takes (+lynx).
func (p *parser) parameters(tall bool) *ast.Node {
	m := p.mark()
	var ok bool
	if p.eat('[') {
		ok = p.items("n", false) && p.eat(']')
	} else {
		ok = tall && p.attempt(func() bool { return p.items("n", true) && p.gap() && p.eatString("==") }) ||
			p.pushName(ast.Term)
	}
	if !ok {
		return nil
	}
	return p.gather(ast.List, m)
}
