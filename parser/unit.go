package parser

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

type unitKind uint8

const (
	fileUnit unitKind = iota
	expressionUnit
	armUnit
)

// unit is the state of reading one arm, or the code outside all arms. What a unit yields depends only on its text
// and on what ast.Reading records, never on the unit around it.
type unit struct {
	kind  unitKind
	owner *ast.Arm
	// base is where the unit starts, and armColumn in which column; it is -1 for the root.
	base, armColumn int
	// seen is the furthest position, and deepest the greatest depth, that any pass has reached.
	seen, deepest int
	// ragged is whether any pass has met a marker that is out of line. Until one does, fencing changes nothing.
	ragged bool

	pass
}

// pass is the state of one reading of a unit, and then its result.
type pass struct {
	slabs slabs
	// far is the furthest position from which the parser has turned back.
	far int
	// unread is past the start of every form read so far.
	unread      int
	memo        map[memoKey]memoEntry
	notEmbedded map[[2]int]bool
	refusal     refusal

	// body is nil if the grammar refused the unit.
	body     *ast.Node
	end      int
	imports  []ast.Import
	comments []ast.Span
	limit    *ast.Error
	// stop is the Stop of the first nested arm that has one, from the file's start.
	stop                  int
	hasCore, mended, open bool

	repairs
}

// refusal is the last reason that a form which was read to its end was turned down.
type refusal struct {
	start, end int
	message    string
}

// refuse records why the text from start is turned down. It returns false.
func (p *parser) refuse(start int, message string) bool {
	p.refusal = refusal{start, p.pos, message}
	return false
}

// saw notes that the text up to pos has had a bearing on the unit.
func (p *parser) saw(pos int) { p.seen = max(p.seen, pos) }

// peekSlack is how far past a position that it records the parser may look.
const peekSlack = 5

func (p *parser) root(kind unitKind) (*ast.Arm, []ast.Import) {
	root := &ast.Arm{File: p.fileName}
	p.unit = unit{kind: kind, owner: root, armColumn: -1}
	imports := p.readUnit(false)
	p.checkFinalComment()
	p.checkControlCharacters()
	return root, imports
}

// readUnit fills in the owner: by the grammar if it can, and otherwise with repairs.
func (p *parser) readUnit(fenced bool) []ast.Import {
	traced := p.traced
	best := p.runPass(repairs{fenced: fenced})
	stop := best.stop
	if stop == 0 && best.body == nil {
		stop = best.far
	}
	if best.limit == nil && best.body == nil {
		best = p.repaired(best, fenced)
		p.saw(p.lineEnd(min(p.seen, len(p.src))))
	}
	p.pass = best
	if p.limit != nil {
		p.abandon()
	}

	arm := p.owner
	arm.Body = p.body
	arm.Length = int32(p.end - p.base)
	arm.Errors = p.errors
	arm.Comments = slices.DeleteFunc(p.comments, func(c ast.Span) bool { return c.Start >= arm.Length })
	numberLocals(p.body, 0)
	if p.hasCore {
		arm.Nested = membersOf(p.body)
	}
	arm.Reading = ast.Reading{
		Column: int32(p.armColumn), Lookahead: int32(p.seen + peekSlack - p.base), Height: int32(p.deepest - p.depth),
		Stop: int32(max(0, stop-p.base)), Traced: traced, Open: p.open,
		Ragged: p.ragged, Fenced: p.ragged && fenced, Mended: p.mended,
	}
	if p.limit != nil || len(p.src) < len(p.text) {
		// No depth leaves room for this, so the arm is never reused.
		arm.Reading.Height = maxDepth
	}
	return p.imports
}

func (p *parser) runPass(r repairs) pass {
	height := len(p.stack)
	p.pos, p.pass = p.base, pass{repairs: r}
	switch {
	case p.kind == armUnit && r.forgiving:
		p.body = p.repairArm()
	case p.kind == armUnit:
		p.body = p.armBody()
	case r.forgiving:
		p.body = p.repairRoot()
	default:
		p.body = p.rootBody()
	}
	p.end = p.pos
	p.far = max(p.far, p.pos)
	p.stack = p.stack[:height]
	p.saw(p.far)
	return p.pass
}

// abandon replaces a unit that passed a limit with a hole.
func (p *parser) abandon() {
	p.pos = p.base + int(p.limit.Span.Start)
	p.pass = pass{limit: p.limit, imports: p.imports, repairs: repairs{errors: []ast.Error{*p.limit}}}
	p.skipUnit()
	p.body, p.end = p.implied(ast.Hole, p.span(p.base)), p.pos
	if p.kind == fileUnit {
		p.body = p.implied(ast.TisSig, p.body.Span, p.body)
	}
}

// rootBody reads a whole file or expression.
func (p *parser) rootBody() *ast.Node {
	p.gap()
	var body *ast.Node
	if p.kind == expressionUnit {
		body = p.tall()
	} else {
		p.header()
		if m := p.mark(); p.several((*parser).gap, (*parser).pushTall) {
			body = imply(p.gather(ast.TisSig, m))
		}
	}
	if body == nil {
		return nil
	}
	p.gap()
	if p.pos < len(p.src) {
		return nil
	}
	return body
}

// membersOf lists, in order, the arms of the cores in body.
func membersOf(body *ast.Node) (members []ast.Member) {
	ast.Inspect(body, func(n *ast.Node) bool {
		if n.Core != nil {
			members = append(members, n.Core.Arms...)
		}
		return true
	})
	slices.SortFunc(members, func(a, b ast.Member) int { return cmp.Compare(a.Offset, b.Offset) })
	return members
}
