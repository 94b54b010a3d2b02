package hover

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/markdown"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/runes"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// mostReadBytes is the size of the largest atom whose other readings are shown.
const mostReadBytes = 32

// atom describes an atom's literal or an aura, and reports false for any other form.
func (h *hoverer) atom(form *runes.Form, n *ast.Node) bool {
	aura := runes.AuraOf(n.Name)
	switch n.Op {
	case ast.Base, ast.SpecBase:
		if n.Num != ast.BaseAtom {
			return false
		}
		h.add(markdown.Code("@"+n.Name) + " **" + aura.Summary + "**")
		h.add(form.Summary)
		h.addLines(auraSize(n.Name), fact("Example", aura.Example))
		return true
	case ast.Sand:
		h.add("**" + aura.Summary + "**")
	case ast.Rock, ast.Leaf, ast.SpecLeaf:
		h.add("**" + form.Name + "**")
		h.add(form.Summary)
	default:
		return false
	}
	if n.Op == ast.Leaf {
		n = &ast.Node{Op: ast.Rock, Owner: n.Owner, Span: n.Span, Name: n.Name, Value: n.Value}
	}
	h.addLines(fact("Type", h.show(h.typeOf(n)).name), h.readings(n))
	return true
}

// auraSize explains the capital that may end an aura.
func auraSize(aura string) string {
	if aura == "" || !unicode.IsUpper(rune(aura[len(aura)-1])) {
		return ""
	}
	letter := aura[len(aura)-1]
	return fmt.Sprintf("The `%c` gives its size: %d bits.", letter, 1<<(letter-'A'))
}

// readings gives an atom in the notations that it was not written in.
func (h *hoverer) readings(n *ast.Node) string {
	if h.compute == nil || n.Value.IsCell() {
		return ""
	}
	size := n.Value.ByteLen()
	if size > mostReadBytes {
		return fmt.Sprintf("Size: %d bytes", size)
	}
	auras := []string{"ud", "ux"}
	if isNumber := strings.HasPrefix(n.Name, "u"); isNumber && size <= 2 {
		auras = append(auras, "ub", "p")
	} else if isNumber && size <= 8 {
		auras = append(auras, "p")
	}
	var texts []string
	for _, aura := range auras {
		texts = append(texts, literal.Render(aura, n.Value, h.Options.Kelvin))
	}
	if isText(n.Value) && (n.Name == "ud" || n.Name == "ux" || n.Name == "ta" || n.Name == "t") {
		texts = append(texts, "'"+strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(n.Value.Text())+"'")
	}
	written := h.Text(h.SpanOf(n))
	return shapes("Same atom as", slices.DeleteFunc(texts, func(text string) bool { return text == written }))
}

func isText(atom noun.Noun) bool {
	text := atom.Text()
	return text != "" && utf8.ValidString(text) && !strings.ContainsFunc(text, func(char rune) bool { return !unicode.IsPrint(char) })
}
