// Package unparse writes trees as valid Hoon, in wide form where that fits and otherwise in tall form.
//
// What the user wrote is copied as it stands, comments included. Nodes that only expansion makes, and that have
// no syntax, are written as Hoon that has the same value.
package unparse

import (
	"errors"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The reasons why a tree cannot be written, or not in the way that was asked.
var (
	ErrBroken     = errors.New("the code has an error in it")
	ErrNoWideForm = errors.New("a core, or text of several lines, has no wide form")
	ErrTooLong    = errors.New("the result would be too long")
)

const (
	defaultWidth = 80
	defaultSize  = 1 << 20
	// minRoom is how long a wide form may always be, so that deep code does not go on one word to a line.
	minRoom  = 24
	maxDepth = 2_000
)

// Printer writes the trees of one file. Its zero value spells every node out, in the newest dialect.
type Printer struct {
	// File, if not nil, is the tree whose text is copied.
	File    *ast.File
	Options parser.Options
	// Width is the column within which wide forms stay, and MaxSize bounds the text in bytes. Zero gives a default.
	Width, MaxSize int
	// Abbreviates cuts long passages of the user's code short, which makes the result invalid.
	Abbreviates bool
}

func (p Printer) dialect() dialect.Dialect {
	if p.Options.Kelvin == 0 {
		return dialect.Newest
	}
	return dialect.Dialect{Kelvin: p.Options.Kelvin}
}

// Text writes an expression or a spec in the form that suits it. With ErrTooLong it gives the text's start.
func (p Printer) Text(n *ast.Node) (string, error) {
	w := p.writer(n, 0)
	w.node(n)
	return w.result()
}

// Tall is like Text, but writes n itself in tall form if it has one.
func (p Printer) Tall(n *ast.Node) (string, error) {
	w := p.writer(n, 0)
	w.mustBeTall = w.root
	w.node(n)
	return w.result()
}

// Regular writes an irregular form as the rune that it stands for, in wide form.
func (p Printer) Regular(n *ast.Node) (string, error) {
	n = unwritten(n, ast.Wide)
	if !hasTallForm(n) {
		return "", ErrNoWideForm
	}
	w := p.writer(n, 0)
	w.wide(n)
	return w.result()
}

// writer makes one text.
type writer struct {
	Printer
	speller
	out []byte
	// lineStart is where in out the present line starts. On the first line it is negative if the text is indented.
	lineStart int
	// limit is the length of out past which writing fails.
	limit, depth int
	err          error
	// root is written as a rune even if it has an irregular form.
	root, mustBeTall *ast.Node
	// keepsTallForms says that what the user wrote in tall form stays so.
	keepsTallForms bool
	// copied lists the spans of File that were copied.
	copied []ast.Span
	stands map[*ast.Node]standing
}

func (p Printer) writer(root *ast.Node, column int) *writer {
	if p.Width == 0 {
		p.Width = defaultWidth
	}
	if p.MaxSize == 0 {
		p.MaxSize = defaultSize
	}
	w := &writer{Printer: p, speller: newSpeller(p.dialect()), lineStart: -column, limit: p.MaxSize, stands: map[*ast.Node]standing{}}
	w.root = w.spell(root)
	return w
}

func (w *writer) result() (string, error) { return string(w.out), w.err }

func (w *writer) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

func (w *writer) column() int { return len(w.out) - w.lineStart }

// write adds text that has no newline.
func (w *writer) write(parts ...string) {
	for _, part := range parts {
		if len(w.out)+len(part) > w.limit {
			w.fail(ErrTooLong)
		}
		if w.err == nil {
			w.out = append(w.out, part...)
		}
	}
}

func (w *writer) newline(indent int) {
	w.write("\n")
	w.lineStart = len(w.out)
	w.write(strings.Repeat(" ", indent))
}

// enter reports whether writing may go one level deeper. If so, the caller must leave.
func (w *writer) enter() bool {
	if w.depth >= maxDepth {
		w.fail(ErrTooLong)
	}
	if w.err == nil {
		w.depth++
	}
	return w.err == nil
}

func (w *writer) leave() { w.depth-- }

// fits runs write, and undoes it unless it succeeds within the rest of the line.
func (w *writer) fits(write func()) bool {
	return w.within(max(minRoom, w.Width-w.column()), write)
}

func (w *writer) within(room int, write func()) bool {
	if w.err != nil {
		return false
	}
	length := len(w.out)
	limit := w.limit
	copied := len(w.copied)
	w.limit = min(limit, length+room)
	write()
	w.limit = limit
	if w.err == nil {
		return true
	}
	w.out = w.out[:length]
	w.copied = w.copied[:copied]
	w.err = nil
	return false
}
