package commit

import (
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// markNamed returns the mark that a file is, by its Clay path, or "".
func markNamed(path []string) string {
	if len(path) < 3 || path[0] != "mar" || path[len(path)-1] != "hoon" {
		return ""
	}
	return strings.Join(path[1:len(path)-1], "-")
}

// BadMark says why Clay cannot build the root of a plan, which has no error, as a mark. It is nil if Clay can, and
// for a file that is no mark.
func BadMark(plan *ford.Plan) *explain.Diagnostic {
	name := markNamed(plan.Context.ClayPath(plan.Root.Path))
	if name == "" || plan.Context.NockApp || plan.Context.Desk == "" {
		return nil
	}
	marks := plan.Marks(nil)
	file := marks.Find(name).File
	if file == nil || file.Path != plan.Root.Path {
		return nil // another spelling of the name comes first
	}
	why, help := whyNoMark(plan, marks, name)
	if why == "" {
		return nil
	}
	message := fmt.Sprintf("Clay cannot build this as the mark %%%s: %s", name, why)
	return &explain.Diagnostic{Span: doorSpan(plan.Root.Tree), Code: codes.BadMark, Message: message, Help: help}
}

func whyNoMark(plan *ford.Plan, marks *ford.MarkSet, name string) (why, help string) {
	switch file := marks.Find(name).File; {
	case !marks.Has(file, "grad"):
		return "it has no +grad", "a mark that needs no revisions of its own has `++  grad  %noun`"
	case !marks.Has(file, "noun:grab"):
		return "it has no +noun in its +grab", "that arm is the mold by which a ship checks a value of the mark"
	case plan.Library.IsBuiltin:
		return "", "" // the rest needs Clay's types, and often the base desk's marks
	}
	core, trouble := marks.Core(name)
	if trouble != nil {
		return trouble.Message, trouble.Help
	}
	if !marks.Has(marks.Find(name).File, "$:noun:grab") {
		return "the +noun in its +grab is no mold", "if the sample has the name of its mold, it hides that: write ^ before the name"
	}
	if fault := marks.Fault(core); fault != nil {
		return "its +grab, +grow and +grad do not fit its sample: " + describeFault(marks, fault), ""
	}
	return "", ""
}

func describeFault(marks *ford.MarkSet, fault *types.Fault) string {
	plan := marks.Locator()
	for _, d := range explain.Faults(plan, plan.NewChecker, "", []*types.Fault{fault}) {
		return fault.Code + ": " + d.Message
	}
	return fault.Code
}

// doorSpan returns the rune of a file's door, or else the start of its code.
func doorSpan(tree *ast.File) ast.Span {
	start := tree.Root.Body.Span.Start
	ast.Inspect(tree.Root.Body, func(n *ast.Node) bool {
		if n.Op == ast.BarCab {
			start = n.Span.Start
		}
		return true
	})
	return ast.Span{Start: start, End: min(start+int32(len("|_")), int32(len(tree.Text)))}
}
