// Package dojo is a Dojo with no ship: it reads the Dojo's lines, and evaluates them, runs generators and pokes
// agents on a desk as it is on disk.
package dojo

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/gall"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Console is the user's side of a session. What it is given is the user's text, unguarded.
type Console interface {
	// Result shows a value or a card.
	Result(text string)
	// Note shows a failure, or what ~& prints.
	Note(text string)
	// Notice says what the session itself has done, such as reloading an agent.
	Notice(text string)
	// Ask reads the answer to a generator's question, and reports false if there is none.
	Ask(prompt string) (answer string, ok bool)
	// Width is the room for a value, or 0 to have each on one line.
	Width() int
	// Path returns the path of a file as a trace is to show it.
	Path(path string) string
}

// Options set up a session.
type Options struct {
	eval.Options
	Engine *ford.Engine
	// View returns the files as they are now.
	View    func() *project.View
	Folder  string
	Console Console
	// Our, Now and Entropy are literals, or "" for ~zod, the real clock and fresh entropy.
	Our, Now, Entropy string
}

// Bounds on one input. Each of its lines has the whole read again.
const (
	MaxInputBytes = 1 << 20
	maxInputLines = 5_000
)

// Session is one Dojo. It belongs to one goroutine.
type Session struct {
	options Options
	e       *eval.Evaluator
	gall    *gall.Gall
	clock   clock
	// variables has the newest first.
	variables []variable
	// importFaults holds the reasons why imports did not build at the last line.
	importFaults map[string]bool
	// directory is the desk's name, and then the path, that % stands for. It is nil until =dir sets it.
	directory []string
	// unfinished holds the lines of an input that needs more.
	unfinished string
	isOver     bool

	// The rest is for the line in hand.

	ctx       context.Context
	desk      *clay.Desk
	hasFailed bool
	// printed takes what running code prints.
	printed func(text string)
}

// Open starts a session, once the kernel is compiled.
func Open(ctx context.Context, options Options) (*Session, error) {
	s := &Session{options: options}
	var err error
	s.clock, err = newClock(options.Our, options.Now, options.Entropy)
	if err != nil {
		return nil, err
	}
	s.desk, err = clay.Open(ctx, options.Engine, options.View(), options.Folder)
	if err != nil {
		return nil, err
	}
	s.options.Scry = func(reference, path noun.Noun) (noun.Noun, error) { return s.gall.Scry(reference, path) }
	s.printed = options.Console.Note
	s.options.Print = func(tank noun.Noun) { s.printed(s.tankText(tank)) }
	var failure *eval.Failure
	s.e, failure, err = eval.NewEvaluator(ctx, s.desk.Plan(), s.options.Options)
	if err != nil {
		return nil, err
	}
	if failure != nil {
		return nil, fmt.Errorf("%s: %s", failure.Code, failure.Message)
	}
	s.gall = gall.New(s.e, reporter{options.Console, s})
	s.gall.Ship = s.clock.read()
	return s, nil
}

// Desk returns the name and the folder of the desk.
func (s *Session) Desk() (name, root string) { return s.desk.Name, s.desk.Root }

// HasKernel reports whether there is more than the built-in library.
func (s *Session) HasKernel() bool { return !s.desk.Plan().Library.IsBuiltin }

// IsOver reports whether the user has asked to leave.
func (s *Session) IsOver() bool { return s.isOver }

// Prompt returns the Dojo's prompt, which ends in < where an input needs more lines.
func (s *Session) Prompt() string {
	mark := "> "
	if s.unfinished != "" {
		mark = "< "
	}
	place := ""
	if s.directory != nil {
		place = clay.PathText(s.directory)
	}
	return shipText(s.clock.our) + ":dojo" + place + mark
}

// Enter takes one line, and runs the input if that completes it. It reports false if something failed.
func (s *Session) Enter(ctx context.Context, line string) (ok bool) {
	text := s.unfinished + line + "\n"
	s.unfinished = ""
	s.hasFailed = false
	defer func() {
		if problem := recover(); problem != nil {
			bugs.Report(problem)
			s.report(&eval.Failure{Code: codes.Internal, Message: fmt.Sprintf("hoon-lsp has a bug: %v", problem)})
		}
		ok = !s.hasFailed
	}()
	if len(text) > MaxInputBytes || strings.Count(text, "\n") > maxInputLines {
		message := fmt.Sprintf("this input is past the limit of %d MiB or %d lines", MaxInputBytes>>20, maxInputLines)
		s.report(&eval.Failure{Code: codes.Limit, Message: message})
		return
	}
	s.gall.Ship = s.clock.read()
	switch read := parse(text, s.e.ParserOptions(s.here())); {
	case read.isUnfinished:
		s.unfinished = text
	case read.failure != nil:
		s.report(read.failure)
	case read.command != nil:
		s.run(ctx, read.command)
	}
	return
}

// IsUnfinished reports whether the input needs more lines.
func (s *Session) IsUnfinished() bool { return s.unfinished != "" }

// Discard forgets the lines of an unfinished input.
func (s *Session) Discard() { s.unfinished = "" }

// End says that no more lines will come. It reports false if that leaves an input unfinished.
func (s *Session) End() bool {
	if s.unfinished == "" {
		return true
	}
	s.report(whyUnfinished(s.unfinished, s.e.ParserOptions(s.here())))
	s.Discard()
	return false
}

// look takes a fresh look at the desk.
func (s *Session) look(ctx context.Context) *eval.Failure {
	s.ctx = ctx
	s.e.SetContext(ctx)
	desk, err := clay.Open(ctx, s.options.Engine, s.options.View(), s.options.Folder)
	switch {
	case ctx.Err() != nil:
		return eval.Interrupted
	case err != nil:
		return &eval.Failure{Code: codes.Kernel, Message: err.Error()}
	}
	if desk.Plan().Library != s.desk.Plan().Library {
		s.options.Console.Note("the kernel has changed; this Dojo keeps the one that it started with")
	}
	desk.Evaluator = s.e
	s.desk = desk
	return nil
}

func (s *Session) run(ctx context.Context, c command) {
	if failure := s.look(ctx); failure != nil {
		s.report(failure)
		return
	}
	s.reloadImports()
	start := s.gall.Ship
	isDone := s.gall.Command(s.desk, start, func() {
		if failure := s.obey(c, start.Our); failure != nil {
			s.gall.Fail(failure)
		}
	})
	if isDone {
		s.clock.skip(start.Now, s.gall.Now)
	}
}

// obey runs a command. The ship is the one that its pokes and subscriptions come from.
func (s *Session) obey(c command, ship noun.Noun) *eval.Failure {
	switch c := c.(type) {
	case showing:
		return s.show(c)
	case binding:
		return s.bind(c)
	case importing:
		return s.importFiles(c)
	case poking:
		return s.poke(c, ship)
	case ordering:
		return s.order(c, ship)
	case posing:
		return s.pose(c)
	}
	return nil
}

// here returns the path that % stands for.
func (s *Session) here() []string {
	place := s.directory
	if place == nil {
		place = []string{s.desk.Name}
	}
	return slices.Concat([]string{shipText(s.gall.Our), place[0], s.e.DateText(s.gall.Now)}, place[1:])
}

func (s *Session) show(c showing) *eval.Failure {
	cage, failure := s.evaluate(c.source)
	if failure != nil {
		return failure
	}
	console := s.options.Console
	if c.withType {
		console.Result("  " + s.e.Describe(cage.Type))
	}
	tanks, isList := cage.Noun.Items()
	if cage.Mark != "tang" || !isList {
		return s.print(cage.Value)
	}
	// A tang is kept last line first.
	for _, tank := range slices.Backward(tanks) {
		console.Result(s.tankText(tank))
	}
	return nil
}

func (s *Session) print(value eval.Value) *eval.Failure {
	text := s.e.Text(value).Wrap(s.options.Console.Width())
	if s.ctx.Err() != nil {
		return eval.Interrupted
	}
	s.options.Console.Result(text)
	return nil
}

func (s *Session) tankText(tank noun.Noun) string {
	return show.TankText(tank).Wrap(s.options.Console.Width())
}
