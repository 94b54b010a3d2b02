package analysis

import (
	"context"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/dojo"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// DojoConsole is the user's side of a Dojo. What it is given may hold control characters from the user's code.
type DojoConsole interface {
	// Result shows a value or a card.
	Result(text string)
	// Note shows a failure, or what ~& prints.
	Note(text string)
	// Notice says what the Dojo itself is doing, such as reloading an agent.
	Notice(text string)
	// Ask reads the answer to a generator's question, and reports false if there is none.
	Ask(prompt string) (answer string, ok bool)
	// Width is the room for a value, or 0 to have each on one line.
	Width() int
	// Path returns the path of a file as a trace is to show it.
	Path(path string) string
}

// DojoOptions adjust a Dojo.
type DojoOptions struct {
	// Our, Now and Eny fix those names. Each is a literal, or "" for ~zod, the real clock and fresh entropy.
	Our, Now, Eny string
	// Progress, if not nil, is told of slow steps in opening, such as compiling the kernel.
	Progress func(message string)
}

// Dojo reads the Dojo's lines and runs them on a desk, with no ship. It belongs to one goroutine.
type Dojo struct{ session *dojo.Session }

// OpenDojo starts a Dojo on the desk that a folder is in. Each line sees the files as they are then.
func (w *Workspace) OpenDojo(ctx context.Context, folder string, console DojoConsole, options DojoOptions) (*Dojo, error) {
	snapshot := w.Snapshot()
	kernel := snapshot.Kernel(clay.AnyFileIn(folder))
	if kernel.Fault != nil {
		return nil, kernel.Fault
	}
	evalOptions := snapshot.evalOptions()
	evalOptions.Progress = options.Progress
	session, err := dojo.Open(ctx, dojo.Options{
		Options: evalOptions,
		Engine:  w.engine,
		View:    func() *project.View { return w.Snapshot().view },
		Folder:  folder,
		Console: console,
		Our:     options.Our,
		Now:     options.Now,
		Entropy: options.Eny,
	})
	if err != nil {
		return nil, err
	}
	name, root := session.Desk()
	banner := "A Dojo with no ship, on %" + name + " (" + root + ")"
	if session.HasKernel() {
		console.Notice(banner + " and " + snapshot.Kernel(clay.AnyFileIn(root)).Name + ".")
	} else {
		console.Notice(banner + " and the built-in library.\nAgents and the rest of the standard library need a kernel: hoon-lsp kernel install")
	}
	return &Dojo{session}, nil
}

// Prompt returns the prompt for the next line. It is "" once the user has asked to leave.
func (d *Dojo) Prompt() string {
	if d.session.IsOver() {
		return ""
	}
	return d.session.Prompt()
}

// Enter takes a line, and runs the input if that completes it. It reports false if something failed. Cancelling ctx
// stops only that input.
func (d *Dojo) Enter(ctx context.Context, line string) bool { return d.session.Enter(ctx, line) }

// IsUnfinished reports whether the input needs more lines.
func (d *Dojo) IsUnfinished() bool { return d.session.IsUnfinished() }

// Discard forgets the lines of an unfinished input.
func (d *Dojo) Discard() { d.session.Discard() }

// End says that no more lines will come. It reports false if that leaves an input unfinished.
func (d *Dojo) End() bool { return d.session.End() }

// Complete returns the word that is being typed at the cursor, given the line before and after it, and the words that
// it may become.
func (d *Dojo) Complete(ctx context.Context, before, after string) (typed string, words []string) {
	return d.session.Complete(ctx, before, after)
}
