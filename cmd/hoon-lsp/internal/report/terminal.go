// Package report writes the command line's output, for people and as JSON.
package report

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
	"golang.org/x/term"
)

type style string

const (
	bold   style = "1"
	faint  style = "2"
	red    style = "1;31"
	green  style = "1;32"
	yellow style = "1;33"
	blue   style = "1;34"
)

// Printer writes results to one stream, and progress, faults and summaries to another.
type Printer struct {
	out, notes io.Writer
	colour     bool
	// width is that of the terminal that notes goes to, and 0 if it goes elsewhere.
	width int
	// base is the folder from which paths are shown.
	base string
	// repository is the folder from which annotations name files, and "" if none are written.
	repository string

	// mu guards showingProgress and the line that it stands for.
	mu              sync.Mutex
	showingProgress bool
}

// New returns a printer that uses colour and shows progress only on a terminal.
func New(out, notes io.Writer) *Printer {
	base, _ := os.Getwd()
	colour := terminalWidth(out) > 0 && os.Getenv("NO_COLOR") == ""
	return &Printer{out: out, notes: notes, colour: colour, width: terminalWidth(notes), base: base}
}

func terminalWidth(stream io.Writer) int {
	file, ok := stream.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

// Width returns the width of the terminal that results go to, and 0 if they go elsewhere.
func (p *Printer) Width() int { return terminalWidth(p.out) }

// painted is text whose only escape sequences are our own.
type painted string

func (p *Printer) paint(s style, text string) painted {
	if !p.colour {
		return painted(printable(text))
	}
	return painted("\x1b[" + string(s) + "m" + printable(text) + "\x1b[0m")
}

// Path returns a path as it is shown: relative if it lies under the current folder.
func (p *Printer) Path(path string) string {
	if relative, err := filepath.Rel(p.base, path); err == nil && filepath.IsLocal(relative) {
		return relative
	}
	return path
}

// Progress shows a passing message on a terminal, in place of the last. It is safe for concurrent use.
func (p *Printer) Progress(message string) {
	if p.width == 0 {
		return
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	fmt.Fprintf(p.notes, "\r\x1b[K%.*s", p.width-1, strings.ReplaceAll(printable(message), "\n", " "))
	p.showingProgress = true
}

// EndProgress removes the passing message.
func (p *Printer) EndProgress() {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.showingProgress {
		fmt.Fprint(p.notes, "\r\x1b[K")
		p.showingProgress = false
	}
}

// Line writes a line of results. No argument can act on the terminal, unless paint has made it.
func (p *Printer) Line(format string, args ...any) { p.write(p.out, format, args) }

// Note writes a line that is not a result, under the same guard.
func (p *Printer) Note(format string, args ...any) { p.write(p.notes, format, args) }

func (p *Printer) write(stream io.Writer, format string, args []any) {
	p.EndProgress()
	guarded := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case painted, int, int64, float64:
			guarded[i] = arg
		default:
			guarded[i] = printable(fmt.Sprint(arg))
		}
	}
	text := fmt.Sprintf(format, guarded...)
	if p.repository != "" {
		text = withoutCommands(text)
	}
	fmt.Fprintln(stream, text)
}

// printable keeps a file's control characters from acting on the terminal.
func printable(text string) string { return plaintext.Printable(text) }

// indented keeps the later lines of a message under its first.
func indented(text, margin string) string {
	return strings.ReplaceAll(printable(strings.TrimRight(text, "\n")), "\n", "\n"+margin)
}

// Count returns a number with its noun, such as "1 file" or "2 files".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
