package gall

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// These are the requests that are made at the prompt, as our own ship's Dojo or as another ship.

func (g *Gall) promptRequest(ship noun.Noun, to string) *request {
	if noun.Equal(ship, g.Our) {
		return g.newRequest(g.fromAgent("dojo"), to)
	}
	return g.newRequest(origin{ship: ship}, to)
}

// Poke pokes an agent. A poke from another ship has lost its type on the way, and gets one from its mark.
func (g *Gall) Poke(ship noun.Noun, name string, cage clay.Cage) {
	g.run(g.pokeWith(g.promptRequest(ship, name), func() (noun.Noun, *eval.Failure) {
		if noun.Equal(ship, g.Our) {
			return g.cageNoun(cage), nil
		}
		valid, failure := g.desk.Validate(cage.Mark, cage.Noun)
		if failure != nil {
			return noun.Noun{}, failure
		}
		return g.cageNoun(valid), nil
	}))
}

// Watch subscribes to a path of an agent. mark, unless it is "", is the one that facts are to be converted to.
func (g *Gall) Watch(ship noun.Noun, name string, path noun.Noun, mark string) {
	if g.findWatch(ship, name, path) >= 0 {
		g.Fail(crash("%s is watching %s of %%%s already", shipText(ship), pathText(path), name))
		return
	}
	r := g.promptRequest(ship, name)
	r.path, r.mark = path, mark
	g.run(g.with(name, func(*agent) {
		g.watches = append(g.watches, r)
		g.push(g.watch(r))
	}))
}

// Leave ends a subscription that Watch made.
func (g *Gall) Leave(ship noun.Noun, name string, path noun.Noun) {
	i := g.findWatch(ship, name, path)
	if i < 0 {
		g.Fail(crash("%s is not watching %s of %%%s", shipText(ship), pathText(path), name))
		return
	}
	r := g.watches[i]
	g.watches = slices.Delete(g.watches, i, i+1)
	g.run(g.leave(r))
}

func (g *Gall) findWatch(ship noun.Noun, name string, path noun.Noun) int {
	return slices.IndexFunc(g.watches, func(r *request) bool {
		return r.to == name && noun.Equal(r.ship, ship) && noun.Equal(r.path, path)
	})
}

// hear shows a sign that has come back to the prompt. A refusal has been reported where it happened.
func (g *Gall) hear(r *request, s sign) {
	i := slices.Index(g.watches, r)
	if s.tag != pokeAck && i < 0 {
		return
	}
	if s.tag == kick || s.tag == watchAck && s.failure != nil {
		g.watches = slices.Delete(g.watches, i, i+1)
	}
	heard := fmt.Sprintf("%s hears from %%%s on %s: ", shipText(r.ship), r.to, pathText(r.path))
	switch {
	case s.tag == fact:
		g.console.Result(g.withCage(s.cage, "%fact").layOut(heard, g.console.Width()))
	case s.tag == kick:
		g.console.Result(heard + "[%kick ~]")
	case s.failure == nil:
		g.console.Result(">=")
	}
}
