package gall

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Inspection is a look at an agent that leaves it as it was.
type Inspection struct{ event *event }

// Inspect hands look an agent, once that is current.
func (g *Gall) Inspect(name string, look func(Inspection) *eval.Failure) {
	g.run(g.with(name, func(a *agent) {
		if failure := look(Inspection{g.look(a, g.fromAgent("dojo"))}); failure != nil {
			g.Fail(failure)
		}
	}))
}

// HasDbug reports whether the agent is wrapped in lib/dbug, which says so at /u/dbug.
func (i Inspection) HasDbug() bool {
	cage, ok := i.peek("u", "dbug")
	return ok && cage.Tail().Tail().IsZero()
}

func (i Inspection) peek(path ...string) (cage noun.Noun, ok bool) {
	answer, failure := i.event.call(onPeek, clay.PathNoun(path...))
	if failure != nil {
		return noun.Noun{}, false
	}
	return peeked(answer)
}

// Ask pokes the agent for what that prints, and drops the cards and the new state.
func (i Inspection) Ask(cage clay.Cage) *eval.Failure {
	_, failure := i.event.call(onPoke, i.event.cageNoun(cage))
	return failure
}

// State returns what the agent offers at /x/dbug/state, or else what it saves. A wrapper keeps that path for itself.
func (i Inspection) State(isWrapped bool) (eval.Value, *eval.Failure) {
	if !isWrapped {
		if cage, ok := i.peek("x", "dbug", "state"); ok {
			return i.event.e.FromVase(cage.Tail()), nil
		}
	}
	saved, failure := i.event.call(onSave, noun.Noun{})
	if failure != nil {
		return eval.Value{}, failure
	}
	return i.event.e.FromVase(saved), nil
}

// Bowl returns the bowl that the agent would be given now.
func (i Inspection) Bowl() (eval.Value, *eval.Failure) {
	return i.event.e.Typed("bowl:gall", i.event.bowl())
}
