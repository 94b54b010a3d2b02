package assist

import (
	"context"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/runes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Signature shows what a call or a rune takes.
type Signature struct {
	Label, Markdown string
	// Parameters are spans of Label, and Active is the one that the cursor is in.
	Parameters []ast.Span
	Active     int
}

func (s *Signature) add(separator, parameter string) {
	start := int32(len(s.Label) + len(separator))
	s.Label += separator + parameter
	s.Parameters = append(s.Parameters, ast.Span{Start: start, End: int32(len(s.Label))})
}

// SignatureAt describes the innermost call or rune around an offset, or gives nil. A tall rune is around all the lines
// of its last child, and help for it would never close. So if isUnasked, or on an empty line, it must be on this line.
func SignatureAt(ctx context.Context, plan *ford.Plan, offset int, isUnasked bool) *Signature {
	text := plan.Root.Source.Text
	lineStart := browse.LineStart(text, int32(offset))
	isUnasked = isUnasked || strings.TrimSpace(text[lineStart:browse.LineEnd(text, int32(offset))]) == ""
	line := scanTo(text, offset)
	if line.pos < offset {
		return nil
	}
	inserted := missingChild(text, offset, line)
	f := draft(ctx, plan, offset, inserted)
	at := int32(offset + len(inserted))
	spot := f.At(at)
	for _, n := range slices.Backward(spot.Path) {
		span := f.SpanOf(n)
		isClosed := n.Form != ast.Tall && strings.HasSuffix(f.Text(span), ")")
		if n.Owner != spot.Owner || isUnasked && span.Start < lineStart {
			break
		}
		if n.Form == ast.Implied || at == span.Start || at == span.End && isClosed {
			continue
		}
		child := 0
		for _, kid := range n.Kids {
			if f.SpanOf(kid).End < at {
				child++
			}
		}
		if s := callSignature(f, spot, n, child); s != nil {
			return s
		}
		// A gate that is not known has no help, and that of the form around it would be taken for its own.
		if s := runeSignature(f, n, child); s != nil || n.Op == ast.CenCol {
			return s
		}
	}
	return nil
}

// missingChild returns what to insert so that the cursor is in a child, if it is where one is about to be typed.
func missingChild(text string, offset int, line *scanner) string {
	before, rest := text[:offset], text[offset:browse.LineEnd(text, int32(offset))]
	switch isLast := strings.TrimSpace(rest) == ""; {
	case line.isQuoted(), offset == 0, !isLast && strings.IndexByte(" )]", rest[0]) < 0:
	case len(line.open) > 0:
		if strings.IndexByte(" ([", text[offset-1]) >= 0 {
			return placeholder
		}
	case isLast && (strings.HasSuffix(before, "  ") || strings.HasSuffix(before, "\n")):
		return placeholder
	case strings.HasSuffix(before, "  ") && strings.HasPrefix(rest, "  ") && !browse.StartsLine(text, int32(offset)):
		return placeholder
	case isLast && strings.HasSuffix(before, " "):
		return " " + placeholder
	}
	return ""
}

func runeSignature(f *browse.File, n *ast.Node, child int) *Signature {
	span := f.SpanOf(n)
	looksLikeCall := n.Op == ast.CenTis || n.Op == ast.DotTis || n.Op == ast.DotLus
	if n.Form == ast.Irregular && !looksLikeCall || span.End-span.Start < 2 {
		return nil
	}
	r := runes.ByGlyphs(f.Text(span)[:2])
	if looksLikeCall {
		r = runes.ByOp(n.Op)
	}
	if r == nil || len(r.Children) == 0 {
		return nil
	}
	count := len(n.Kids)
	if n.Op == ast.TisTar && count == 4 {
		// The alias's spec is a child of its own only in the tree.
		child, count = max(0, child-1), 3
	}
	s := &Signature{Label: r.Glyphs, Markdown: r.Summary, Active: r.Child(child, max(count, child+1))}
	if s.Active < 0 {
		s.Active = len(r.Children) - 1
	}
	for _, name := range r.Children {
		s.add("  ", name)
	}
	return s
}

// callSignature describes the gate or the door that n calls, if the cursor is among its arguments.
func callSignature(f *browse.File, spot *browse.Spot, n *ast.Node, child int) *Signature {
	callee, first := 0, 1
	switch n.Op {
	case ast.CenCol, ast.CenHep, ast.CenLus, ast.CenKet, ast.MicCol, ast.SpecMake:
	case ast.CenDot:
		callee, first = 1, 0
	case ast.CenSig:
		callee, first = 1, 2
	default:
		return nil
	}
	isArgument := child >= first && child != callee
	if len(n.Kids) <= callee || !isArgument && n.Form != ast.Irregular {
		return nil
	}
	typed, ok := spot.Survey.Types[n.Kids[callee]]
	if !ok {
		return nil
	}

	var s *Signature
	f.Solve(func(k *check.Checker) {
		core := k.Bare(typed.Product)
		if core.Kind == types.Fork {
			core = k.Alternatives(core)[0]
		}
		if core.Kind != types.Core || k.Bare(core.Tail).Kind != types.Cell {
			return
		}
		arm, head := "", "("+nameOf(f, n.Kids[callee])
		if n.Op == ast.CenSig {
			head = "~(" + nameOf(f, n.Kids[0]) + " " + nameOf(f, n.Kids[callee])
			if wing := n.Kids[0].Wing; len(wing) == 1 {
				arm = wing[0].Name
			}
		}
		index, hasArm := core.Def().Find(arm)
		if !hasArm && n.Op != ast.CenSig {
			return
		}
		found := &Signature{Label: head}
		// %- and %. pass the whole sample as one argument.
		isWhole := n.Op == ast.CenHep || n.Op == ast.CenDot
		sample := k.Bare(core.Tail).Head
		if known := spot.Survey.ContainerParameters(k, n.Kids[callee]); known != nil {
			sample = sampleOf(k, known)
		}
		for _, parameter := range parameters(k, sample, max(len(n.Kids), child+1)-max(first, 1), isWhole) {
			found.add(" ", show.Type(k.Solver, parameter, detailWidth))
		}
		found.Label += ")"
		if hasArm && !core.Def().IsWet() {
			found.Label += " -> " + show.Type(k.Solver, k.Hold(k.Pristine(core), index), detailWidth)
		}
		found.Active = max(0, min(child-first, len(found.Parameters)-1))
		s = found
	})
	if s != nil {
		named := n.Kids[callee]
		if n.Op == ast.CenSig {
			named = n.Kids[0]
		}
		s.Markdown = docOf(f, spot, named)
	}
	return s
}

func sampleOf(k *check.Checker, known []browse.Parameter) *types.Type {
	first := known[0].Type
	if first.Kind != types.Face {
		first = k.Face(known[0].Name, first, nil)
	}
	if len(known) == 1 {
		return first
	}
	return k.Cell(first, sampleOf(k, known[1:]))
}

// parameters splits a sample into its parts. It opens a named part only if there are more arguments than parts.
func parameters(k *check.Checker, sample *types.Type, arguments int, isWhole bool) []*types.Type {
	var parts []*types.Type
	for !isWhole {
		cell := sample
		if len(parts)+1 < arguments {
			cell = k.Bare(sample)
		}
		if cell.Kind != types.Cell || cell == k.AnyCell {
			break
		}
		parts, sample = append(parts, cell.Head), cell.Tail
	}
	return append(parts, sample)
}

// nameOf returns the text of a gate or a door if it is short.
func nameOf(f *browse.File, n *ast.Node) string {
	const longest = 40
	if text := f.Text(f.SpanOf(n)); len(text) <= longest && !strings.Contains(text, "\n") {
		return text
	}
	return "gate"
}

// docOf returns the comment of the arm or face that an expression is known by.
func docOf(f *browse.File, spot *browse.Spot, n *ast.Node) string {
	for n.Op == ast.TisGal || n.Op == ast.CenSig {
		n = n.Kids[0]
	}
	if n.Op != ast.Wing {
		return ""
	}
	if use := spot.Survey.UseAt(f.SpanOf(n).Start + n.Wing[0].Skip); use != nil {
		if d := f.Define(use.Limb.Name, use.Binding); d != nil {
			return markdown.Text(d.Doc())
		}
	}
	return ""
}
