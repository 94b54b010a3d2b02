package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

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
