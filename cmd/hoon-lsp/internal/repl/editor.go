package repl

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/peterh/liner"
	"golang.org/x/term"

	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
	"github.com/hoon-lsp/hoon-lsp/internal/plaintext"
)

// editor is input from a terminal, with line editing, history and completion.
type editor struct {
	state *liner.State
	// mode is the terminal's while it is ours. A shell leaves another after Ctrl-Z and fg.
	mode    liner.ModeApplier
	history history
	printer *report.Printer
	start   string
}

// completer returns the word that is being typed at the cursor, and those that it may become.
type completer func(before, after string) (typed string, words []string)

// canEdit reports whether the terminal that is typed on can be drawn on, too.
func canEdit() bool {
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	return err == nil && width > 0 && liner.TerminalSupported()
}

func newEditor(printer *report.Printer, complete completer) *editor {
	e := &editor{state: liner.NewLiner(), history: userHistory(), printer: printer}
	e.mode, _ = liner.TerminalMode()
	e.state.SetCtrlCAborts(true)
	e.state.SetMultiLineMode(true)
	e.state.SetTabCompletionStyle(liner.TabPrints)
	e.state.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		characters := []rune(line)
		before, after := string(characters[:cursor]), string(characters[cursor:])
		typed, words := complete(before, after)
		return strings.TrimSuffix(before, typed), words, after
	})
	for _, line := range e.history.load(liner.HistoryLimit) {
		e.state.AppendHistory(plaintext.Printable(line))
	}
	return e
}

func (e *editor) read(ctx context.Context, prompt string) (string, error) {
	if e.mode != nil {
		e.mode.ApplyMode()
	}
	start := visible(e.start)
	edit := func() (string, error) { return e.state.PromptWithSuggestion(visible(prompt), start, -1) }
	select {
	case <-ctx.Done():
		fmt.Println()
		return "", errAbandoned
	case got := <-inBackground(edit):
		if errors.Is(got.err, liner.ErrPromptAborted) {
			return "", errAbandoned
		}
		if errors.Is(got.err, io.EOF) {
			fmt.Println()
		}
		return got.line, got.err
	}
}

// visible makes a prompt one that the editor takes: it refuses any character that has no width of its own.
func visible(prompt string) string {
	return strings.Map(func(r rune) rune {
		if unicode.Is(unicode.C, r) {
			return ' '
		}
		return r
	}, plaintext.Printable(prompt))
}

func (e *editor) begin(text string) { e.start = text }

func (e *editor) remember(line string) {
	if strings.TrimSpace(line) == "" {
		return
	}
	e.state.AppendHistory(plaintext.Printable(line))
	if err := e.history.add(line); err != nil {
		e.printer.Note("hoon-lsp: the history of this session is not being saved: %v", err)
		e.history = ""
	}
}

func (e *editor) close() { e.state.Close() }
