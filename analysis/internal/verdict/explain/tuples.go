package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// blameTuple explains a tuple that is written out. Its shape comes before its fields: if the whole is one step from
// fitting, the fields are wrong only because they are compared with the wrong places. It gives nil to blame the whole.
//
//	`(list [@t @])`['a' 1]     one element for a list, not two bad fields
//	`[@ud @t ?]`[1 &]          a field left out, not a flag where [@t ?] is due
func (e *explainer) blameTuple(s suspect, n *ast.Node, depth int) []Diagnostic {
	whole := written(s.node)
	isOtherKind := e.isPath(whole) && !e.isListOfAtoms(s.need) || e.container(s.need).Kind == show.Tree || e.areOtherContainers(s.need, s.have)
	// A tuple in brackets takes its tag as one more field.
	takesTag := whole.Op == ast.ColTar && e.tagsOf(s.need) != nil
	if isOtherKind || !takesTag && e.lacksWrapper(s) {
		return nil
	}
	if d, ok := e.oneBrokenElement(s); ok {
		return []Diagnostic{d}
	}
	if d, ok := e.listForOne(s, whole); ok {
		return []Diagnostic{d}
	}
	fields := e.fieldsOf(s, n)
	guilty := e.guiltyOf(fields)
	isOneField := len(guilty) == 1 && (guilty[0].node != fields[len(fields)-1].node || guilty[0].need.Kind != types.Cell && len(e.conversions(guilty[0])) > 0)
	if len(guilty) == 1 && whole.Op == ast.ColTar && guilty[0].node == fields[len(fields)-1].node && e.container(s.need).Kind == show.List && e.isOneForList(guilty[0]) {
		// The last element has been taken for the rest of the list.
		isOneField = false
	}
	if !isOneField && isWrittenTuple(whole) && whole.Span == n.Span {
		if d, ok := e.misshapen(s, n); ok {
			e.relateOrigin(&d, s.origin, "")
			return []Diagnostic{d}
		}
	}
	if need := e.counterpart(s.need, e.Bare(s.have)); need != nil && len(fields) > 0 && isWrittenTuple(whole) && e.container(s.need).Kind == show.NoContainer {
		if wanted, given := arity(need), len(itemsOf(n)); wanted != given && e.endsWrong(fields, wanted > given) && !isOneField {
			d := e.at(s.node, "expected %s, but this has %d: the type is %s", count(wanted, "field"), given, show.Structure(e.Solver, need, typeWidth))
			e.relateOrigin(&d, s.origin, "")
			return []Diagnostic{d}
		}
	}
	// So many wrong fields mean that this was meant as something else altogether.
	const mostFields = 2
	if len(guilty) > mostFields && isWrittenTuple(whole) {
		return nil
	}
	return e.blameAll(guilty, depth)
}

func isWrittenTuple(n *ast.Node) bool {
	return slices.Contains([]ast.Op{ast.Cell, ast.ColHep, ast.ColLus, ast.ColKet, ast.ColTar, ast.ColCab}, n.Op) && n.Form != ast.Implied
}

func (e *explainer) isPath(n *ast.Node) bool {
	return n.Op == ast.ColSig && strings.HasPrefix(e.textOf(n), "/")
}

func (e *explainer) isListOfAtoms(t *types.Type) bool {
	c := e.container(t)
	return c.Kind == show.List && e.Nests(e.AnyAtom, c.Item)
}

// oneBrokenElement explains a tuple, where a list is needed, whose tag is that of an element.
func (e *explainer) oneBrokenElement(s suspect) (Diagnostic, bool) {
	c, have := e.container(s.need), e.Bare(s.have)
	if c.Kind != show.List || have.Kind != types.Cell || e.Nests(c.Item, have.Head) || !e.isTag(have.Head) {
		return Diagnostic{}, false
	}
	if element := e.counterpart(c.Item, have); element == nil || !e.isTag(element.Head) || !e.Nests(element.Head, have.Head) {
		return Diagnostic{}, false
	}
	return e.at(s.node, "%s", e.oneForList(s)), true
}

// listForOne explains a list of one element where the element alone is needed.
func (e *explainer) listForOne(s suspect, whole *ast.Node) (Diagnostic, bool) {
	have := e.Bare(s.have)
	if whole.Op != ast.ColSig || len(whole.Kids) != 1 || e.isPath(whole) || have.Kind != types.Cell || !e.Nests(s.need, have.Head) || !show.IsNull(have.Tail) {
		return Diagnostic{}, false
	}
	d := e.at(whole, "%s, but this is a list of one", e.demand(s))
	if element := whole.Kids[0]; element.Form != ast.Tall {
		d.Advice = []Advice{{Help: "give the element alone", Title: "Remove the list around it", Edits: []Edit{{e.spanOf(whole), e.textOf(element)}}}}
	}
	return d, true
}

func (e *explainer) isTag(t *types.Type) bool {
	_, ok := e.Bare(t).Constant()
	return ok
}

// itemsOf lists the expressions of a tuple, as far as it is written in one piece.
func itemsOf(n *ast.Node) []*ast.Node {
	items := []*ast.Node{n.Kids[0]}
	for whole := n.Span; n.Kids[1].Op == ast.Cell && n.Kids[1].Form == ast.Implied && n.Kids[1].Span == whole; {
		n = n.Kids[1]
		items = append(items, n.Kids[0])
	}
	return append(items, n.Kids[1])
}

// fieldsOf pairs each expression of a tuple with its need, following the tags through unions. The last suspect may
// be a tag that no case has, or all the rest of the tuple.
func (e *explainer) fieldsOf(s suspect, n *ast.Node) []suspect {
	var fields []suspect
	rest := s
	// tag is the last one passed, which says what the fields after it are for.
	tag := ""
	for {
		have := e.Bare(rest.have)
		if have.Kind != types.Cell {
			return nil
		}
		need := e.counterpart(rest.need, have)
		if need == nil {
			if tags := e.tagsOf(rest.need); tags != nil && !e.Nests(tags, have.Head) {
				return append(fields, suspect{node: n.Kids[0], subject: s.subject, need: tags, have: have.Head, origin: rest.origin})
			}
			if len(fields) == 0 {
				return nil
			}
			return append(fields, rest)
		}
		isLink := e.container(rest.need).Kind != show.NoContainer
		part := func(node *ast.Node, need, have *types.Type) suspect {
			field := suspect{node: node, subject: s.subject, need: need, have: have, name: types.FaceName(need), origin: rest.origin}
			field.gate = tag
			if isLink {
				field.name, field.gate = "", ""
			}
			return field
		}
		fields = append(fields, part(n.Kids[0], need.Head, have.Head))
		if n.Kids[0].Op == ast.Rock && e.isTag(need.Head) && !isLink {
			tag = backticked(show.Atom(e.Bare(need.Head), e.Dialect.Kelvin))
		}
		rest = part(n.Kids[1], need.Tail, have.Tail)
		n = n.Kids[1]
		if n.Op != ast.Cell || n.Form != ast.Implied {
			return append(fields, rest)
		}
		rest.origin = e.InnermostName(rest.need, rest.origin)
	}
}

// counterpart returns the one case of need that a bare type was evidently meant to be, or nil. A case with the very
// tag goes before one that takes any, and cases that share the tag become one.
func (e *explainer) counterpart(need, have *types.Type) *types.Type {
	if one := e.Counterpart(need, have); one != nil || have.Kind != types.Cell {
		return one
	}
	var tails []*types.Type
	for _, option := range e.Alternatives(need) {
		if option.Kind == types.Cell && e.Nests(option.Head, have.Head) && e.areTags(option.Head) {
			tails = append(tails, option.Tail)
		}
	}
	if len(tails) == 0 {
		return nil
	}
	return e.Cell(have.Head, e.Fork(tails...))
}

func (e *explainer) areTags(t *types.Type) bool {
	return !slices.ContainsFunc(e.Alternatives(t), func(option *types.Type) bool { return !e.isTag(option) })
}

// tagsOf returns the union of the heads of a union of several cells, or nil.
func (e *explainer) tagsOf(t *types.Type) *types.Type {
	var heads []*types.Type
	for _, option := range e.Alternatives(t) {
		if option.Kind == types.Cell {
			heads = append(heads, option.Head)
		}
	}
	if len(heads) < 2 {
		return nil
	}
	return e.Fork(heads...)
}

// endsWrong reports whether the last of some fields fails for being a cell where none can be, or for not being one.
func (e *explainer) endsWrong(fields []suspect, isShort bool) bool {
	last := fields[len(fields)-1]
	if e.Nests(last.need, last.have) {
		return false
	}
	if isShort {
		return last.need.Kind == types.Cell &&
			(e.Bare(last.have).Kind != types.Cell || e.Nests(last.need.Head, last.have) || len(fields) > 1 && e.Nests(last.need.Tail, last.have))
	}
	return last.node.Op == ast.Cell && last.node.Form == ast.Implied && last.node.Last().Form != ast.Implied || last.need == types.VoidType
}

// arity counts the fields that a tuple type was written with.
func arity(t *types.Type) int {
	n := 1
	for ; t.Kind == types.Cell; t = t.Tail {
		n++
	}
	return n
}

func (e *explainer) tuple(fields []*types.Type) *types.Type {
	whole := fields[len(fields)-1]
	for _, field := range slices.Backward(fields[:len(fields)-1]) {
		whole = e.Cell(field, whole)
	}
	return whole
}

// maxRearranged bounds the fields of a tuple, or arguments of a call, whose other arrangements are tried.
const maxRearranged = 16

// misshapen explains a tuple that would fit with its fields in another order, or with one more or one fewer.
func (e *explainer) misshapen(s suspect, n *ast.Node) (Diagnostic, bool) {
	nodes := itemsOf(n)
	if len(nodes) > maxRearranged {
		return Diagnostic{}, false
	}
	haves := make([]*types.Type, len(nodes))
	for i, node := range nodes {
		haves[i] = e.Infer(s.subject, node)
	}
	fits := func(haves []*types.Type) bool { return e.Nests(s.need, e.tuple(haves)) }
	if order := e.betterOrder(haves, fits); order != nil {
		d := e.at(nodes[firstMoved(order)], "these fields are in the wrong order for %s", e.aShape(s.need, e.pick(haves, order)))
		d.Advice = []Advice{e.putInOrder(nodes, order)}
		return d, true
	}
	if gaps := e.gapsIn(s.need, haves); len(gaps) > 0 {
		return e.leftOut(s, nodes, gaps), true
	}
	for i := len(nodes) - 1; i >= 0 && len(nodes) > 2 && e.container(s.need).Kind != show.List; i-- {
		if others := slices.Delete(slices.Clone(haves), i, i+1); fits(others) {
			return e.at(nodes[i], "this is one field too many for %s", e.aShape(s.need, others)), true
		}
	}
	return Diagnostic{}, false
}

// aShape names a need, and spells out the case of it that some fields fit.
func (e *explainer) aShape(need *types.Type, fields []*types.Type) string {
	name := e.aType(need)
	shape := e.counterpart(need, e.tuple(fields))
	if shape == nil || strings.HasPrefix(name, "[") || e.container(need).Kind != show.NoContainer {
		return name
	}
	return name + ", " + show.Type(e.Solver, shape, typeWidth)
}

func (e *explainer) pick(haves []*types.Type, order []int) []*types.Type {
	picked := make([]*types.Type, len(order))
	for i, from := range order {
		picked[i] = haves[from]
	}
	return picked
}

// betterOrder returns an order in which some values fit, or nil. It tries swapping any two, and moving any one.
func (e *explainer) betterOrder(haves []*types.Type, fits func([]*types.Type) bool) []int {
	if len(haves) > maxRearranged {
		return nil
	}
	unchanged := make([]int, len(haves))
	for i := range unchanged {
		unchanged[i] = i
	}
	var swaps, moves [][]int
	for i := range haves {
		for j := range haves {
			if i < j {
				order := slices.Clone(unchanged)
				order[i], order[j] = j, i
				swaps = append(swaps, order)
			}
			if i > j+1 || j > i+1 {
				moves = append(moves, slices.Insert(slices.Delete(slices.Clone(unchanged), i, i+1), j, i))
			}
		}
	}
	for _, order := range slices.Concat(swaps, moves) {
		if fits(e.pick(haves, order)) {
			return order
		}
	}
	return nil
}

// gap is a field that would make a tuple fit, if it stood before the one at index.
type gap struct {
	index int
	need  *types.Type
}

// gapsIn returns each way to make some fields fit by adding one.
func (e *explainer) gapsIn(need *types.Type, haves []*types.Type) []gap {
	var gaps []gap
	rest := need
	for i := range haves {
		link := e.counterpart(rest, e.Cell(haves[i], types.NounType))
		goesOn := link != nil && e.Nests(link.Head, haves[i])
		// A tag that is in its place has nothing missing before it.
		if e.container(rest).Kind != show.List && !(goesOn && e.isTag(link.Head)) {
			for _, option := range e.Alternatives(rest) {
				if option.Kind == types.Cell && e.Bare(option.Tail) != types.NounType && e.Nests(option.Tail, e.tuple(haves[i:])) {
					gaps = append(gaps, gap{i, option.Head})
				}
			}
		}
		if !goesOn {
			return gaps
		}
		rest = link.Tail
	}
	switch {
	case e.container(rest).Kind == show.List && types.FaceName(rest) == "t":
		return append(gaps, gap{len(haves), e.null()})
	case rest.Kind == types.Cell && len(gaps) > 0:
		return gaps
	}
	return append(gaps, gap{len(haves), rest})
}

// leftOut explains a tuple that lacks a field.
func (e *explainer) leftOut(s suspect, nodes []*ast.Node, gaps []gap) Diagnostic {
	whole, first := written(s.node), gaps[0]
	var names []string
	for _, g := range gaps {
		if name := e.fieldWord(g.need, whole); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	where := "at the start"
	switch {
	case len(gaps) > 1 && gaps[len(gaps)-1].index != first.index:
		where = "here"
	case first.index == len(nodes):
		where = "at the end"
	case first.index > 0:
		where = "after " + e.quote(nodes[first.index-1], fmt.Sprintf("field %d", first.index))
	}
	d := e.at(whole, "%s is missing %s, for this to be %s", list(names, "or"), where, e.aNeed(s.need))
	for _, g := range gaps {
		if tag := e.Bare(g.need); e.isTag(tag) && len(gaps) <= 2 && whole.Op == ast.ColTar {
			d.Advice = append(d.Advice, e.addingField(whole, nodes, g.index, show.Atom(tag, e.Dialect.Kelvin)))
		}
	}
	return d
}

// fieldWord names a field by its face if the user would know that, and by its type.
func (e *explainer) fieldWord(need *types.Type, near *ast.Node) string {
	if name := types.FaceName(need); e.isOwnName(name, near) {
		return fmt.Sprintf("`%s`, %s,", name, e.aType(need))
	}
	if need.Kind == types.Cell {
		return e.typeText(need)
	}
	return e.aType(need)
}

func (e *explainer) addingField(whole *ast.Node, nodes []*ast.Node, index int, code string) Advice {
	space := " "
	if whole.Form == ast.Tall {
		space = e.margin(nodes[0])
	}
	edit := insertAt(e.spanOf(nodes[len(nodes)-1]).End, space+code)
	if index < len(nodes) {
		edit = insertAt(e.spanOf(nodes[index]).Start, code+space)
	}
	return Advice{Help: "add " + backticked(code), Title: "Add " + backticked(code), Edits: []Edit{edit}}
}
