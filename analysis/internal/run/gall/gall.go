// Package gall runs a desk's agents in the order that a ship's Gall would, with no ship. It delivers what agents send
// one another, and their timers. Every other card is only shown.
package gall

import (
	"fmt"
	"maps"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Ship is who we are and when, as one command sees it.
type Ship struct {
	Our, Now, Entropy noun.Noun
}

// Console is where events are told of.
type Console interface {
	// Result shows a card, or something that reached the prompt.
	Result(text string)
	// Notice says that an agent was started or reloaded.
	Notice(text string)
	Fail(failure *eval.Failure)
	// Trace returns the lines of a failure's trace as Fail would show them.
	Trace(failure *eval.Failure) []string
	// Width is the room for a card, or 0 to have each on one line.
	Width() int
}

// Gall holds the running agents. It belongs to one goroutine.
type Gall struct {
	Ship
	desk    *clay.Desk
	e       *eval.Evaluator
	console Console
	state

	// The rest lasts for one command.

	// pending is the moves still to be made, the next one last. Like Arvo, it follows a move to its end before the next.
	pending []move
	// isCurrent marks the agents whose files have been looked at.
	isCurrent map[string]bool
	// callers names the agents whose arms are running, of which all but the first answer a scry.
	callers []string
	moves   int
	// fatal, once set, undoes the command.
	fatal *eval.Failure
}

// state is all that a command may change.
type state struct {
	agents map[string]*agent
	timers []timer
	// watches are the subscriptions that were made at the prompt.
	watches []*request
	// requests counts those made so far, so that each has a duct of its own.
	requests uint64
}

// A move is one delivery.
type move func()

// maxMoves ends a command whose agents keep one another busy.
const maxMoves = 10_000

// New returns a Gall with no agents.
func New(e *eval.Evaluator, console Console) *Gall {
	return &Gall{e: e, console: console, state: state{agents: map[string]*agent{}}}
}

// Command runs work on a desk as one event of a ship: if it is stopped before its end, the agents stay as they were.
// It reports whether work ran to its end.
func (g *Gall) Command(desk *clay.Desk, ship Ship, work func()) (isDone bool) {
	g.desk, g.Ship = desk, ship
	g.isCurrent = map[string]bool{}
	g.pending, g.fatal = nil, nil
	g.callers, g.moves = nil, 0
	before := g.state.clone()
	defer func() {
		if !isDone {
			g.state = before
		}
	}()
	work()
	g.fireImmediateTimers()
	if g.fatal == nil {
		return true
	}
	g.console.Fail(g.fatal)
	if g.moves > 0 {
		g.console.Notice("every agent is as it was before this line")
	}
	return false
}

func (s state) clone() state {
	s.agents = maps.Clone(s.agents)
	for name, a := range s.agents {
		s.agents[name] = a.clone()
	}
	s.timers = slices.Clone(s.timers)
	s.watches = slices.Clone(s.watches)
	return s
}

// Fail reports a failure. One that is no crash of Hoon's, but an interruption or a limit, also ends the command.
func (g *Gall) Fail(failure *eval.Failure) {
	switch {
	case g.fatal != nil:
	case failure.Code == codes.Limit:
		g.fatal = failure
	default:
		g.console.Fail(failure)
	}
}

// push has some moves made, in order, before any that are waiting.
func (g *Gall) push(moves ...move) {
	for _, next := range slices.Backward(moves) {
		g.pending = append(g.pending, next)
	}
}

// run makes some moves and all that follow from them.
func (g *Gall) run(moves ...move) {
	g.push(moves...)
	for len(g.pending) > 0 && g.fatal == nil {
		next := g.pending[len(g.pending)-1]
		g.pending = g.pending[:len(g.pending)-1]
		g.moves++
		if g.moves > maxMoves {
			g.fatal = &eval.Failure{Code: codes.Limit, Message: fmt.Sprintf("this line went past its limit of %d deliveries", maxMoves)}
			return
		}
		next()
	}
}

func crash(format string, arguments ...any) *eval.Failure {
	return &eval.Failure{Code: codes.Crash, Message: fmt.Sprintf(format, arguments...)}
}
