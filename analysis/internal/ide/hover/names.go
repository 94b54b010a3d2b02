package hover

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The most that a hover shows of a comment, and of a mold builder's definition.
const (
	commentLines    = 30
	commentBytes    = 4_000
	definitionLines = 10
)

// name describes the limb, binder, arm name or import under the cursor, if there is one.
func (h *hoverer) name() (ast.Span, bool) {
	spot := h.spot
	if use := spot.Use; use != nil {
		span := ast.Span{Start: use.Span.Start - use.Limb.Skip, End: use.Span.End}
		if h.isOn(span) || spot.Node != nil && spot.Node.Op == ast.Wing && h.isOn(h.SpanOf(spot.Node)) {
			return span, h.limb(use)
		}
	}
	switch {
	case spot.Binder != nil && (h.isOn(spot.Binder.Span) || spot.Node != nil && h.isInBinding()):
		h.definition(spot.Binder.Name, spot.Binder.Definition, h.TypeAt(spot.Binder), h.boundValue())
		return spot.Binder.Span, true
	case spot.Arm != nil && h.isOn(spot.Arm.Span):
		d, t := h.Named(spot)
		h.definition(d.Name, d, t, d.Span)
		return spot.Arm.Span, true
	case spot.Import != nil && h.isOn(spot.Import.Span):
		h.imported(spot.Import)
		return spot.Import.Span, true
	}
	return ast.Span{}, false
}

// isInBinding reports whether the cursor is on the = of a binding, as in =/  a=@, where it is no rune.
func (h *hoverer) isInBinding() bool {
	n := h.spot.Node
	isBinding := n.Op == ast.SkinName || n.Op == ast.TisFas || n.Op == ast.TisMic || n.Op == ast.TisKet
	return isBinding && h.Source.Text[h.offset] == '=' && h.offset > h.SpanOf(n).Start
}

func (h *hoverer) limb(use *browse.Use) bool {
	t := h.TypeOf(use)
	if use.Limb.Kind == ast.ByName {
		if !use.IsBound() {
			return false
		}
		h.definition(use.Limb.Name, h.Define(use.Limb.Name, use.Binding), t, h.wingFrom(use))
		return true
	}
	meaning := "What follows, with its outermost face taken off."
	if use.Limb.Kind == ast.ByAxis {
		meaning = describeAxis(use.Limb)
	}
	h.add(markdown.Code(h.Text(use.Span)) + " **limb**")
	h.add(meaning)
	s := h.show(t)
	h.addLines(fact("Type", s.name), fact("Structure", s.structure), fact("Value", h.value(s, h.wingFrom(use))))
	return true
}

func describeAxis(limb ast.Limb) string {
	const mostSteps = 6
	axis := limb.Axis.BigInt()
	switch steps := axis.BitLen() - 1; {
	case steps < 0:
		return "Axis 0, which is no part of any noun."
	case steps == 0:
		return "Axis 1: the whole of what it is looked up in."
	case steps > 64:
		return fmt.Sprintf("The part that is %d steps down the tree.", steps)
	case steps > mostSteps:
		return fmt.Sprintf("The part at axis %s.", axis)
	}
	var turns []string
	for i := range axis.BitLen() - 1 {
		turns = append(turns, [...]string{"head", "tail"}[axis.Bit(i)])
	}
	return fmt.Sprintf("Axis %s: the %s.", axis, strings.Join(turns, " of the "))
}

// wingFrom returns the span from a limb to the end of its wing, if the wing is read as an expression there.
// Otherwise, as for the part that a %= changes, the span is empty.
func (h *hoverer) wingFrom(use *browse.Use) ast.Span {
	n := h.spot.Expression
	if n == nil || n.Op != ast.Wing && (n.Op != ast.CenTis || len(n.Kids) > 1) {
		return ast.Span{}
	}
	return ast.Span{Start: use.Span.Start - use.Limb.Skip, End: h.SpanOf(n).End}
}

// boundValue returns the span of the expression whose product the binder under the cursor names, if there is one.
func (h *hoverer) boundValue() ast.Span {
	for _, n := range slices.Backward(h.spot.Path) {
		if n.Op.IsExpression() && n.Form != ast.Implied {
			if (n.Op == ast.TisFas || n.Op == ast.KetTis) && h.SpanOf(n.Kids[0]).Start == h.spot.Binder.Span.Start {
				return h.SpanOf(n.Kids[1])
			}
			break
		}
	}
	return ast.Span{}
}

func (h *hoverer) value(s shown, code ast.Span) string {
	if !s.hasValue || code.Start == code.End {
		return ""
	}
	return h.computed(code).Value
}

// definition describes a name of type t. Its place d may be nil, and code, which gives its value, may be empty.
func (h *hoverer) definition(name string, d *browse.Definition, t *types.Type, code ast.Span) {
	name = show.ArmName(name)
	s := h.show(t)
	heading := strings.TrimSuffix(name+"="+s.name, "=")
	switch {
	case d == nil:
	case d.Kind == browse.Alias:
		heading = "=*  " + heading
	case d.Kind == browse.Arm && d.Arm != nil && d.Arm.Body.Op == ast.BarBuc:
		heading = clip(dedent(d.Source.Text, d.Whole), definitionLines)
	case d.Kind == browse.Arm && d.Arm != nil && d.Arm.IsMold:
		heading = strings.TrimSpace("+$  " + name + "  " + h.moldStructure(t))
	case d.Kind == browse.Arm:
		heading = strings.TrimSpace("++  " + name + "  " + s.name)
	}
	h.add(markdown.Hoon(heading))
	h.addLines(fact("Structure", s.structure), fact("Value", h.value(s, code)))
	if d == nil {
		return
	}
	if item := h.importOf(d); item != nil {
		h.importedFile(item)
		return
	}
	h.addComment(d.Doc())
	h.add(h.origin(d))
}

// moldStructure returns what a +$ arm, whose product is the gate t, describes.
func (h *hoverer) moldStructure(t *types.Type) (text string) {
	h.Solve(func(c *check.Checker) {
		if place, _ := c.Lookup(t, ast.Limb{}); c.Bare(c.Product(place)).Kind != types.Unknown {
			text = show.Structure(c.Solver, c.Product(place), 2*typeWidth)
		}
	})
	return text
}

// dedent returns the text of a span as if it started in the first column.
func dedent(text string, span ast.Span) string {
	column := int(span.Start) - strings.LastIndexByte(text[:span.Start], '\n') - 1
	return strings.ReplaceAll(text[span.Start:span.End], "\n"+strings.Repeat(" ", column), "\n")
}

func (h *hoverer) addComment(comment string) {
	if len(comment) > commentBytes {
		comment = strings.ToValidUTF8(comment[:commentBytes], "") + "…"
	}
	h.add(markdown.Text(clip(comment, commentLines)))
}

// origin says where a name comes from, unless that is plain to see.
func (h *hoverer) origin(d *browse.Definition) string {
	isHere := d.Source.Path == h.Source.Path
	switch {
	case strings.HasPrefix(d.Source.Path, ford.BuiltinPrefix):
		return "From the built-in library."
	case !isHere:
		return "From " + markdown.Code(h.Plan.Name(d.Source.Path)) + "."
	case d.Kind == browse.Arm && d.Form == browse.Unwritten:
		line := 1 + strings.Count(d.Source.Text[:d.Span.Start], "\n")
		return fmt.Sprintf("The arm of the %s on line %d.", markdown.Code(d.Text()), line)
	}
	return ""
}

func (h *hoverer) importOf(d *browse.Definition) *ford.Import {
	for _, item := range h.Plan.Root.Imports {
		if d.Kind == browse.Import && d.Source.Path == h.Source.Path && item.FaceSpan == d.Span {
			return item
		}
	}
	return nil
}

// imported describes an item of the file's header.
func (h *hoverer) imported(item *ford.Import) {
	var t *types.Type
	if item.Face != "" {
		_, t = h.Named(&browse.Spot{Import: item})
	} else if item.Part != nil && item.Part.File != nil {
		t = h.Browser.Product(item.Part.File).Type
	}
	h.add(markdown.Hoon(strings.TrimSuffix(cmp.Or(item.Face, item.Name)+"="+h.show(t).name, "=")))
	h.importedFile(item)
}

func (h *hoverer) importedFile(item *ford.Import) {
	switch {
	case item.Problem != nil:
		h.add("Not imported: " + markdown.Text(strings.ReplaceAll(item.Problem.Message, "`", "")) + ".")
	case item.Part.File != nil:
		h.addComment(browse.FileDoc(item.Part.File.Tree))
		h.add("From " + markdown.Code(h.Plan.Name(item.Part.File.Path)) + ".")
	}
}
