package explain

import (
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const (
	// typeWidth is about as much of a type as a message can show and stay readable.
	typeWidth = 90
	// quoteWidth is as much of the user's code.
	quoteWidth = 40
	// ellipsis is what the type printer writes for a part that it leaves out.
	ellipsis = "…"
)

// quote returns a node's text in backticks if it is short, and otherwise the fallback.
func (e *explainer) quote(n *ast.Node, fallback string) string {
	if text := e.textOf(n); n.Form != ast.Implied && isQuotable(text) {
		return backticked(text)
	}
	return fallback
}

func isQuotable(code string) bool {
	return code != "" && len(code) <= quoteWidth && !strings.ContainsAny(code, "\n`")
}

// subjectWord names an expression as the subject of a sentence: by its text if it is a name, and otherwise "this".
func (e *explainer) subjectWord(n *ast.Node) string {
	if wingOf(n) == nil && !isPlainChain(n) {
		return "this"
	}
	return e.quote(n, "this")
}

// backticked sets code off from a sentence, unless it has backticks of its own.
func backticked(code string) string {
	if code == "" || strings.Contains(code, "`") {
		return code
	}
	return "`" + code + "`"
}

func (e *explainer) typeText(t *types.Type) string { return show.Type(e.Solver, t, typeWidth) }

// specText writes a type for use in code. It reports false if the type is too large, or is none that can be written.
func (e *explainer) specText(t *types.Type) (string, bool) {
	text := e.typeText(withoutFaces(t))
	return text, !strings.Contains(text, ellipsis) && !strings.Contains(text, "<")
}

// aType names a type in a sentence, with an article if its name is a word.
func (e *explainer) aType(t *types.Type) string {
	t = withoutFaces(t)
	if product := show.MoldOf(e.Solver, t); product != nil {
		return "the mold of " + e.typeText(product)
	}
	if c := e.container(t); c.IsOccupied && c.Kind == show.List {
		return "a non-empty " + show.ListOf(e.typeText(c.Item))
	} else if c.IsOccupied && c.Kind == show.Tree {
		return "a non-empty " + e.typeText(t)
	}
	switch text := e.typeText(t); {
	case text == "*":
		return "any noun (*)"
	case text == "?":
		return "a flag (?)"
	case text == "^":
		return "a cell (^)"
	case strings.HasPrefix(text, "$-(") || strings.HasPrefix(text, "|*("):
		return "a gate, " + text
	case e.isNarrowedToNull(t):
		return "~"
	default:
		return withArticle(text)
	}
}

// isNarrowedToNull recognises a named list or unit of which a test has left only the empty case.
func (e *explainer) isNarrowedToNull(t *types.Type) bool {
	return t.Kind == types.Hint && show.IsNull(e.Bare(t))
}

func withArticle(text string) string {
	switch {
	case strings.ContainsRune("aeio", rune(text[0])):
		return "an " + text
	case 'a' <= text[0] && text[0] <= 'z', text[0] == '(':
		return "a " + text
	}
	return text
}

// plural finishes "the values are": with the type, or for a word with "of type" and the word.
func (e *explainer) plural(t *types.Type) string {
	text := e.typeText(withoutFaces(t))
	if withArticle(text) != text {
		return "of type " + text
	}
	return text
}

func withoutFaces(t *types.Type) *types.Type {
	for t.Kind == types.Face {
		t = t.Tail
	}
	return t
}

// isOwnName reports whether a face will mean something to the user. The standard library's faces of one letter,
// such as a list's i and a cage's q, do not, unless the user writes the same.
func (e *explainer) isOwnName(name string, near *ast.Node) bool {
	if len(name) != 1 {
		return name != ""
	}
	place, ok := e.locator.Locate(near.Owner, near.Span)
	if !ok {
		return false
	}
	for rest := place.Source.Text; ; {
		before, after, found := strings.Cut(rest, name+"=")
		if !found {
			return false
		}
		if before == "" || strings.ContainsAny(before[len(before)-1:], " \n[(") {
			return true
		}
		rest = after
	}
}

// list joins items as in a sentence, and counts those past the first few.
func list(items []string, conjunction string) string {
	const most = 12
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + conjunction + " " + items[len(items)-1]
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
