package gall

import (
	"slices"
	"strconv"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// request is a poke or a subscription, and the way back to whoever made it (a duct). It is immutable.
type request struct {
	number uint64
	origin
	// from is the agent that asks, on its wire, or "" for the prompt.
	from string
	wire noun.Noun
	// to is the agent that is asked.
	to     string
	toShip noun.Noun
	// path is what a subscription is to. mark, unless it is "", is the one in which it wants its facts.
	path noun.Noun
	mark string
}

func (g *Gall) newRequest(from origin, to string) *request {
	g.requests++
	return &request{number: g.requests, origin: from, to: to, toShip: g.Our}
}

func (r *request) dock() dock {
	return dock{string(noun.Jam(r.wire).Bytes()), shipText(r.toShip), r.to}
}

func (r *request) duct() noun.Noun {
	asker := r.from
	if asker == "" {
		asker = "dojo"
	}
	way := clay.PathNoun("gall", "use", asker, "0w0", "out", shipText(r.toShip), r.to, strconv.FormatUint(r.number, 10))
	knots, _ := way.Items()
	return noun.List(noun.Prepend(knots, r.wire))
}

func shipText(ship noun.Noun) string { return literal.Render("p", ship, 0) }

// pokeWith is the move that pokes an agent with a cage, which prepare makes once the agent is running.
func (g *Gall) pokeWith(r *request, prepare func() (noun.Noun, *eval.Failure)) move {
	return g.with(r.to, func(a *agent) {
		cage, failure := prepare()
		var moves []move
		if failure == nil {
			moves, failure = g.serve(a, r).step(onPoke, cage)
		}
		g.acknowledge(r, pokeAck, failure, moves)
	})
}

// watch is the move that subscribes to an agent, which sees its new subscriber in the bowl already.
func (g *Gall) watch(r *request) move {
	return g.with(r.to, func(a *agent) {
		a.incoming = append(a.incoming, r)
		moves, failure := g.serve(a, r).step(onWatch, r.path)
		if failure != nil {
			a.drop(r)
		}
		g.acknowledge(r, watchAck, failure, moves)
	})
}

// leave is the move that ends a subscription, if the agent still has it.
func (g *Gall) leave(r *request) move {
	return func() {
		if g.agents[r.to] == nil {
			return
		}
		g.push(g.with(r.to, func(a *agent) {
			if a.drop(r) {
				g.push(g.serve(a, r).stepOrRecover(onLeave, r.path, "leave")...)
			}
		}))
	}
}

func (g *Gall) serve(a *agent, r *request) *event {
	ev := g.begin(a, r.origin)
	ev.cause = r
	return ev
}

// acknowledge answers a request. The answer goes before the cards that the request led to.
func (g *Gall) acknowledge(r *request, tag string, failure *eval.Failure, moves []move) {
	if failure != nil {
		g.Fail(failure)
	}
	g.push(moves...)
	g.push(g.give(r, sign{tag: tag, failure: failure}))
}

// drop forgets a subscriber, and reports whether there was one.
func (a *agent) drop(r *request) bool {
	i := slices.Index(a.incoming, r)
	if i >= 0 {
		a.incoming = slices.Delete(a.incoming, i, i+1)
	}
	return i >= 0
}
