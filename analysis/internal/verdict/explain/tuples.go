package explain

import (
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
	// A tuple in brackets takes its tag as one more field.
	takesTag := whole.Op == ast.ColTar && e.tagsOf(s.need) != nil
	if e.isOtherKind(s, whole) || !takesTag && e.lacksWrapper(s) {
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
	if !isWrittenTuple(whole) || e.isOneField(s, fields, guilty) {
		return e.blameAll(guilty, depth)
	}
	d, ok := e.misshapen(s, n)
	if !ok {
		d, ok = e.wrongLength(s, n, fields)
	}
	if ok {
		e.relateOrigin(&d, s.origin, "")
		return []Diagnostic{d}
	}
	// So many wrong fields mean that this was meant as something else altogether.
	const mostFields = 2
	if len(guilty) > mostFields {
		return nil
	}
	return e.blameAll(guilty, depth)
}

// isOtherKind recognises a path, a unit or a list where something is needed with which it shares only its cells.
func (e *explainer) isOtherKind(s suspect, whole *ast.Node) bool {
	isStrayPath := e.isPath(whole) && !e.isListOfAtoms(s.need)
	return isStrayPath || e.container(s.need).Kind == show.Tree || e.areOtherContainers(s.need, s.have)
}

// isOneField reports whether a tuple has the right shape and one wrong field. The last field is also where a wrong
// length shows, so it counts only if there is a way to convert it.
func (e *explainer) isOneField(s suspect, fields, guilty []suspect) bool {
	if len(guilty) != 1 {
		return false
	}
	field := guilty[0]
	if field.node != fields[len(fields)-1].node {
		return true
	}
	lacksEnd := written(s.node).Op == ast.ColTar && e.container(s.need).Kind == show.List && e.isOneForList(field)
	return !lacksEnd && field.need.Kind != types.Cell && len(e.conversions(field)) > 0
}

// wrongLength explains a tuple that is more than one field too short or too long.
func (e *explainer) wrongLength(s suspect, n *ast.Node, fields []suspect) (Diagnostic, bool) {
	need := e.counterpart(s.need, e.Bare(s.have))
	if need == nil || len(fields) == 0 || e.container(s.need).Kind != show.NoContainer {
		return Diagnostic{}, false
	}
	wanted, given := arity(need), len(itemsOf(n))
	if wanted == given || !e.endsWrong(fields, wanted > given) {
		return Diagnostic{}, false
	}
	structure := show.Structure(e.Solver, need, typeWidth)
	return e.at(s.node, "expected %s, but this has %d: the type is %s", count(wanted, "field"), given, structure), true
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
