// Package repl joins a Dojo to the process's standard streams: to a line editor on a terminal, and otherwise to
// plain lines.
package repl

import (
	"context"
	"errors"
	"io"
	"os"
	"os/signal"

	"golang.org/x/term"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

// input is where lines come from.
type input interface {
	// read returns the next line, io.EOF at the end, or errAbandoned. It gives up when ctx does.
	read(ctx context.Context, prompt string) (string, error)
	// begin has the next line start with some text.
	begin(text string)
	// remember offers a line for the history.
	remember(line string)
	close()
}

// errAbandoned says that Ctrl-C was pressed at a prompt.
var errAbandoned = errors.New("the line was abandoned")

// session is the analysis.DojoConsole of the standard streams.
type session struct {
	dojo    *analysis.Dojo
	printer *report.Printer
	input   input
	// isInteractive says that someone is typing the lines.
	isInteractive bool
	// running is the context of the line in hand.
	running context.Context
}

// Options adjust a session.
type Options struct {
	analysis.DojoOptions
	// Typed is taken as if it had been typed first.
	Typed string
}

// Run opens a Dojo on a folder and feeds it Options.Typed, then standard input. It reports false if a line failed and
// nobody was there to see it.
func Run(ctx context.Context, workspace *analysis.Workspace, folder string, printer *report.Printer, options Options) (isClean bool, err error) {
	s := &session{printer: printer, isInteractive: isTerminal(os.Stdin)}
	options.Progress = printer.Progress
	s.dojo, err = workspace.OpenDojo(ctx, folder, s, options.DojoOptions)
	printer.EndProgress()
	if err != nil {
		return false, err
	}
	if s.isInteractive {
		defer keepInterrupts()()
		s.Notice("|help lists the commands. Ctrl-C stops an evaluation, and Ctrl-D leaves.")
	}
	ahead := &typedAhead{input: s.openInput(ctx), text: options.Typed, echo: io.Discard}
	if s.isInteractive {
		ahead.echo = os.Stderr
	}
	s.input = ahead
	defer s.input.close()
	isClean, err = s.loop(ctx)
	return isClean || s.isInteractive, err
}

func isTerminal(file *os.File) bool { return term.IsTerminal(int(file.Fd())) }

// keepInterrupts takes Ctrl-C from whoever would have ended the process on it, until release is called.
func keepInterrupts() (release func()) {
	ignored := make(chan os.Signal, 1)
	signal.Reset(os.Interrupt)
	signal.Notify(ignored, os.Interrupt)
	return func() { signal.Stop(ignored) }
}

func (s *session) openInput(ctx context.Context) input {
	switch {
	case !s.isInteractive:
		return newLines(os.Stdin, io.Discard)
	case !canEdit():
		return newLines(os.Stdin, os.Stderr)
	}
	return newEditor(s.printer, func(before, after string) (string, []string) { return s.dojo.Complete(ctx, before, after) })
}

func (s *session) loop(ctx context.Context) (isClean bool, err error) {
	isClean = true
	for s.dojo.Prompt() != "" {
		line, err := s.input.read(ctx, s.dojo.Prompt())
		switch {
		case ctx.Err() != nil:
			return false, ctx.Err()
		case errors.Is(err, errAbandoned):
			s.dojo.Discard()
		case errors.Is(err, io.EOF) && s.isInteractive && s.dojo.IsUnfinished():
			// Ctrl-D ends only the input here, since leaving would lose every variable and agent.
			s.dojo.End()
		case errors.Is(err, io.EOF):
			return s.dojo.End() && isClean, nil
		case err != nil:
			return false, err
		default:
			s.input.remember(line)
			isClean = s.enter(ctx, line) && isClean
		}
	}
	return isClean, nil
}

// enter runs a line until it ends or Ctrl-C is pressed.
func (s *session) enter(ctx context.Context, line string) bool {
	running, stop := signal.NotifyContext(ctx, os.Interrupt)
	defer stop()
	s.running = running
	return s.dojo.Enter(running, line)
}

func (s *session) Result(text string) { s.printer.Line("%s", text) }

func (s *session) Note(text string) { s.printer.Note("%s", text) }

func (s *session) Notice(text string) {
	if s.isInteractive {
		s.printer.Note("%s", text)
	}
}

// Ask keeps the answer out of the history, since it may be a secret.
func (s *session) Ask(prompt string) (string, bool) {
	answer, err := s.input.read(s.running, prompt)
	return answer, err == nil
}

func (s *session) Width() int {
	width, _, err := term.GetSize(int(os.Stdout.Fd()))
	if err != nil {
		return 0
	}
	return width
}

func (s *session) Path(path string) string { return s.printer.Path(path) }
