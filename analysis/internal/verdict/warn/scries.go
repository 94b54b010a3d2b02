package warn

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// scry is a %gx scry whose last segment is written out.
type scry struct {
	// agent is nil if it is not written out.
	agent, last *ast.Node
}

// noteScry looks at the arguments of a .^, which are a care, a ship, an agent, a case and the rest of the path.
func (s *scanner) noteScry(items []*ast.Node) {
	path, isWhole := segmentsOf(items)
	const agent, rest = 2, 4
	switch {
	case len(path) < 2 || !isTerm(path[0], "gx") || slices.ContainsFunc(path, isEmptySegment):
	case !isWhole:
		s.scries = append(s.scries, scry{last: path[len(path)-1]})
	case len(path) > rest:
		s.scries = append(s.scries, scry{path[agent], path[len(path)-1]})
	}
}

// noteThreadScry looks at the path that strandio's scry is given, which has no ship and no case.
func (s *scanner) noteThreadScry(items []*ast.Node) {
	path, isWhole := segmentsOf(items)
	if isWhole && len(path) > 2 && isTerm(path[0], "gx") && !slices.ContainsFunc(path, isEmptySegment) {
		s.scries = append(s.scries, scry{path[1], path[len(path)-1]})
	}
}

// isEmptySegment holds for the %$ that addresses Gall itself, which takes no mark.
func isEmptySegment(n *ast.Node) bool { return isTerm(n, "") }

// segmentsOf lists the segments of the path that some items make, or nil if its end is not written out. Unless
// isWhole, some are missing from the middle.
func segmentsOf(items []*ast.Node) (segments []*ast.Node, isWhole bool) {
	if len(items) == 0 {
		return nil, false
	}
	front, end := items[:len(items)-1], result(items[len(items)-1])
	gate, arguments, _ := asCall(end)
	switch {
	case isNull(end):
		return front, true
	case end.Op == ast.ColSig:
		return slices.Concat(front, end.Kids), true
	case (gate == "weld" || gate == "welp") && len(arguments) == 2:
		if tail, _ := segmentsOf(flatten(arguments[1])); len(tail) > 0 {
			head, isHeadWhole := segmentsOf(flatten(arguments[0]))
			return slices.Concat(front, head, tail), isHeadWhole
		}
	}
	return nil, false
}

func (f *finder) checkScries(arm placedArm) {
	const outcome = "Gall takes the last segment of a %gx scry for the mark of the result, so on a ship this scry crashes"
	for _, s := range arm.scries {
		var w *Warning
		name, isWritten := term(s.last)
		gate, _, _ := asCall(s.last)
		switch {
		case gate == "scot":
			w = f.warn(arm, s.last, codes.ScryPath, "this path ends in no mark; %s", outcome)
		case isWritten && f.isNoMarkOf(s.agent, name):
			w = f.warn(arm, s.last, codes.ScryPath, "this path ends in `%s`, which is no mark; %s", name, outcome)
		default:
			continue
		}
		w.Help = "end the path in a mark, such as /noun"
		span := s.last.Span.Shift(arm.start)
		if f.plan.Root.Source.Text[span.Start-1] == '/' {
			w.Fixes = []ast.Fix{{Title: "End the path in /noun", Span: ast.Span{Start: span.End, End: span.End}, Text: "/noun"}}
		}
	}
}

// isNoMarkOf reports whether an agent is at hand, and cannot answer in a mark. One that is not has marks of its own.
func (f *finder) isNoMarkOf(agent *ast.Node, mark string) bool {
	if agent == nil || f.plan.Library.IsBuiltin || mark == "noun" || f.marks.Find(mark).File != nil {
		return false
	}
	path := f.plan.Root.Path
	if name, ok := term(agent); ok {
		path, _ = f.plan.Context.FindPath([]string{"app", name, "hoon"})
	} else if f.folder != "app" || !strings.HasPrefix(spell(agent), "dap.") {
		return false
	}
	if !filepath.IsAbs(path) {
		return false
	}
	source, err := f.plan.Context.Read(path)
	return err == nil && !mayAnswerIn(source.Text, mark)
}

// mayAnswerIn reports whether an agent seems to make a cage of a mark. A result that is already in the mark that was
// asked for needs no file.
func mayAnswerIn(text, mark string) bool {
	if strings.Contains(text, mark+"+!>") {
		return true
	}
	for _, after := range strings.Split(text, "%"+mark)[1:] {
		if strings.HasPrefix(strings.TrimLeft(after, " \n"), "!>") {
			return true
		}
	}
	return false
}
