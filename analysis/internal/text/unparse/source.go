package unparse

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// An abbreviated passage is one of more than mostLines lines, of which keptLines stay, or of more than mostBytes.
const (
	mostLines = 6
	keptLines = 2
	mostBytes = 400
	ellipsis  = "…"
)

// standing says where the text of a node may stand. A path's segment, for one, means something else on its own.
type standing uint8

const (
	nowhere standing = iota + 1
	inTallForm
	anywhere
)

// spanOf returns where a written node is in the file.
func (w *writer) spanOf(n *ast.Node) (ast.Span, bool) {
	if w.File == nil || n.Form == ast.Implied {
		return ast.Span{}, false
	}
	start, ok := w.File.Start(n.Owner)
	span := n.Span.Shift(start)
	return span, ok && span.Start < span.End && int(span.End) <= len(w.File.Text)
}

func (w *writer) textAt(span ast.Span) string { return w.File.Text[span.Start:span.End] }

// standingOf says where n's own text can be copied to.
func (w *writer) standingOf(n *ast.Node) standing {
	span, ok := w.spanOf(n)
	if !ok {
		return nowhere
	}
	if w.stands[n] == 0 {
		w.stands[n] = w.judge(n, span)
	}
	return w.stands[n]
}

func (w *writer) judge(n *ast.Node, span ast.Span) standing {
	text := w.textAt(span)
	isLine := !strings.Contains(text, "\n")
	switch {
	case n.Op == ast.Hole:
		return nowhere
	case n.Form == ast.Tall, w.Abbreviates && len(text) > mostBytes:
		return inTallForm
	case isLine && (n.Form == ast.Wide || n.Op == ast.Wing || w.readsAs(n, "(", text, ")")):
		return anywhere
	case n.Form == ast.Wide || w.readsAs(n, "\n"+strings.Repeat(" ", columnOf(w.File.Text, span.Start)), text, "\n"):
		return inTallForm
	}
	return nowhere
}

// readsAs reports whether text, as the child of a rune, gives a node like n.
func (w *writer) readsAs(n *ast.Node, before, text, after string) bool {
	holder := "^~"
	if n.Op.IsSpec() {
		holder = "^*"
	}
	tree := parser.ParseExpression("", holder+before+text+after, w.Options)
	if len(tree.Errors()) > 0 || len(tree.Root.Body.Kids) != 1 {
		return false
	}
	read := tree.Root.Body.Kids[0]
	return read.Op == n.Op && read.Name == n.Name && len(read.Kids) == len(n.Kids) && noun.Equal(read.Value, n.Value)
}

func columnOf(text string, offset int32) int {
	return int(offset) - strings.LastIndexByte(text[:offset], '\n') - 1
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

// copy writes a span of the file, moving all its lines sideways together.
func (w *writer) copy(span ast.Span) {
	text := w.textAt(span)
	margin := columnOf(w.File.Text, span.Start)
	indent := w.column()
	if w.Abbreviates {
		text = abbreviate(text)
	}
	lines := strings.Split(text, "\n")
	// Lines that stand left of the first keep their places among themselves, on which quoted blocks depend.
	for _, line := range lines[1:] {
		if own := indentOf(line); own < len(line) && margin-own > indent {
			margin = own + indent
		}
	}
	w.write(lines[0])
	for _, line := range lines[1:] {
		if own := indentOf(line); line == "" {
			w.newline(0)
		} else {
			w.newline(max(0, indent+own-margin))
			w.write(line[own:])
		}
	}
	w.copied = append(w.copied, span)
}

func abbreviate(text string) string {
	lines := strings.SplitN(text, "\n", mostLines+1)
	if len(lines) > mostLines {
		next := lines[keptLines]
		for _, line := range lines[keptLines:] {
			next = line
			if strings.TrimSpace(line) != "" {
				break
			}
		}
		text = strings.Join(lines[:keptLines], "\n") + "\n" + next[:indentOf(next)] + ellipsis
	}
	if len(text) > mostBytes {
		text = strings.ToValidUTF8(text[:defaultWidth/2], "") + ellipsis
	}
	return text
}

// armSpan returns where a written arm is in the file, with the comments directly above it.
func (w *writer) armSpan(arm *ast.Arm) (ast.Span, bool) {
	if w.File == nil {
		return ast.Span{}, false
	}
	start, ok := w.File.Start(arm)
	span, text := ast.Span{Start: start, End: start + arm.Length}, w.File.Text
	margin := strings.Repeat(" ", columnOf(text, start))
	for ok && !w.Abbreviates && strings.HasSuffix(text[:span.Start], "\n"+margin) {
		end := int(span.Start) - len(margin) - 1
		above := strings.LastIndexByte(text[:end], '\n') + 1
		if !strings.HasPrefix(text[above:end], margin+"::") {
			break
		}
		span.Start = int32(above + len(margin))
	}
	return span, ok
}
