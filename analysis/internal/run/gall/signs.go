package gall

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// The tags of signs.
const (
	pokeAck  = "poke-ack"
	watchAck = "watch-ack"
	fact     = "fact"
	kick     = "kick"
)

// sign is what comes back on a request.
type sign struct {
	tag string
	// failure makes an acknowledgement a refusal.
	failure *eval.Failure
	// cage is a fact's.
	cage noun.Noun
}

func (s sign) noun() noun.Noun {
	content := s.cage
	if s.failure != nil {
		content = noun.Cons(noun.Uint(0), tangOf(s.failure))
	}
	return noun.Cons(noun.Cord(s.tag), content)
}

// give is the move that takes a sign to whoever made a request.
func (g *Gall) give(r *request, s sign) move {
	return func() {
		switch {
		case r.from == "":
			g.hear(r, s)
		case g.agents[r.from] != nil:
			g.push(g.with(r.from, func(a *agent) { g.take(a, r, s) }))
		}
	}
}

// take hands a sign to +on-agent, unless it is for a subscription that the agent has left.
func (g *Gall) take(a *agent, r *request, s sign) {
	if s.tag != pokeAck && a.outgoing[r.dock()].request != r {
		return
	}
	switch {
	case s.tag == kick, s.tag == watchAck && s.failure != nil:
		delete(a.outgoing, r.dock())
	case s.tag == watchAck:
		a.outgoing[r.dock()] = subscription{r, true}
	}
	ev := g.begin(a, g.fromAgent(r.to))
	moves, failure := ev.step(onAgent, noun.Cons(r.wire, s.noun()))
	if failure != nil && s.tag == fact {
		// An agent that cannot take a fact loses the subscription, and is told so by a kick.
		moves = []move{g.leave(r), g.give(r, sign{tag: kick})}
	}
	if failure != nil {
		moves = append(moves, ev.recover(s.tag, failure)...)
	}
	g.push(moves...)
}
