package gall

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// A card has passed the type checker, so its parts are where its tags say.

// tagged returns what follows some tags at the start of a noun, and whether it starts with them.
func tagged(n noun.Noun, tags ...string) (noun.Noun, bool) {
	for _, tag := range tags {
		if n.IsAtom() || !noun.Equal(n.Head(), noun.Cord(tag)) {
			return noun.Noun{}, false
		}
		n = n.Tail()
	}
	return n, true
}

// hand is the outcome of an event's cards so far.
type hand struct {
	*event
	moves []move
	// kicked are dropped only once all the cards are played, and so are reused wires complained of.
	kicked []*request
	reused []*request
}

// play shows an event's cards and turns them into moves.
func (ev *event) play(cards []noun.Noun) []move {
	h := &hand{event: ev}
	for _, card := range cards {
		isDelivered := false
		if gift, ok := tagged(card, "give"); ok {
			isDelivered = h.gift(gift)
		} else if pass, ok := tagged(card, "pass"); ok {
			isDelivered = h.note(pass.Head(), pass.Tail())
		}
		if !h.isUnheardLog(card) {
			ev.showCard(card, isDelivered)
		}
	}
	for _, r := range h.kicked {
		ev.agent.drop(r)
	}
	var complaints []move
	for _, r := range h.reused {
		failure := crash("%%%s already has a subscription to %%%s on the wire %s", r.from, r.to, pathText(r.wire))
		complaints = append(complaints, ev.recover("watch-not-unique", failure)...)
	}
	return append(complaints, h.moves...)
}

// isUnheardLog reports a fact that lib/verb adds to every event, if nobody watches for it. Most agents are wrapped in
// that, and its facts would bury their own cards.
func (h *hand) isUnheardLog(card noun.Noun) bool {
	rest, isFact := tagged(card, "give", fact)
	if !isFact {
		return false
	}
	paths, mark := rest.Head(), rest.Tail().Head().Text()
	isLog := mark == "verb-event" || mark == "verb-event-plus"
	return isLog && len(h.audience(paths, noun.Uint(0))) == 0
}

func (h *hand) gift(gift noun.Noun) (isDelivered bool) {
	if rest, ok := tagged(gift, fact); ok {
		for _, r := range h.audience(rest.Head(), noun.Uint(0)) {
			h.tell(r, rest.Tail())
		}
		return true
	}
	if rest, ok := tagged(gift, kick); ok {
		for _, r := range h.audience(rest.Head(), rest.Tail()) {
			h.kicked = append(h.kicked, r)
			h.moves = append(h.moves, h.give(r, sign{tag: kick}))
		}
		return true
	}
	return false
}

// audience lists the subscribers on some paths, from one ship if the unit names one. With neither paths nor a ship,
// it is whoever caused the event.
func (h *hand) audience(paths, ship noun.Noun) []*request {
	if paths.IsZero() && ship.IsZero() {
		if slices.Contains(h.agent.incoming, h.cause) {
			return []*request{h.cause}
		}
		return nil
	}
	candidates := slices.DeleteFunc(slices.Clone(h.agent.incoming), func(r *request) bool {
		return ship.IsCell() && !noun.Equal(ship.Tail(), r.ship)
	})
	if paths.IsZero() {
		return candidates
	}
	var audience []*request
	for ; paths.IsCell(); paths = paths.Tail() {
		for _, r := range candidates {
			if noun.Equal(r.path, paths.Head()) {
				audience = append(audience, r)
			}
		}
	}
	return audience
}

// tell sends a fact in the mark that its subscriber asked for. If it cannot be had in that, the subscription ends.
func (h *hand) tell(r *request, cage noun.Noun) {
	if r.mark != "" {
		var failure *eval.Failure
		cage, failure = h.convert(cage, r.mark)
		if failure != nil {
			h.Fail(failure)
			h.moves = append(h.moves, h.leave(r), h.give(r, sign{tag: kick}))
			return
		}
	}
	h.moves = append(h.moves, h.give(r, sign{tag: fact, cage: cage}))
}

func (g *Gall) readCage(cage noun.Noun) clay.Cage {
	return clay.Cage{Mark: cage.Head().Text(), Value: g.e.FromVase(cage.Tail())}
}

func (g *Gall) cageNoun(cage clay.Cage) noun.Noun {
	return noun.Cons(noun.Cord(cage.Mark), g.e.Vase(cage.Value))
}

func (g *Gall) convert(cage noun.Noun, mark string) (noun.Noun, *eval.Failure) {
	converted, failure := g.desk.Convert(g.readCage(cage), mark)
	if failure != nil {
		return noun.Noun{}, failure
	}
	return g.cageNoun(converted), nil
}

func (h *hand) note(wire, note noun.Noun) (isDelivered bool) {
	if rest, ok := tagged(note, "agent"); ok {
		r := h.newRequest(h.fromAgent(h.agent.name), rest.Head().Tail().Text())
		r.from = h.agent.name
		r.wire = wire
		r.toShip = rest.Head().Head()
		return h.task(r, rest.Tail())
	}
	if date, ok := tagged(note, "arvo", "b", "wait"); ok {
		h.moves = append(h.moves, h.setTimer(wire, date))
		return true
	}
	if date, ok := tagged(note, "arvo", "b", "rest"); ok {
		h.moves = append(h.moves, h.cancelTimer(wire, date))
		return true
	}
	if _, ok := tagged(note, "pyre"); ok {
		h.fatal = &eval.Failure{Code: codes.Crash, Message: "%" + h.agent.name + " has ended the event with a %pyre"}
		return true
	}
	return false
}

// task plays a card for another agent. One that is not delivered still changes the bowl, and is never answered.
func (h *hand) task(r *request, task noun.Noun) (isDelivered bool) {
	var next move
	switch tag, rest := task.Head().Text(), task.Tail(); tag {
	case "poke":
		next = h.pokeWith(r, func() (noun.Noun, *eval.Failure) { return rest, nil })
	case "poke-as":
		next = h.pokeWith(r, func() (noun.Noun, *eval.Failure) { return h.convert(rest.Tail(), rest.Head().Text()) })
	case "watch":
		r.path = rest
		next = h.subscribe(r)
	case "watch-as":
		r.mark, r.path = rest.Head().Text(), rest.Tail()
		next = h.subscribe(r)
	case "leave":
		if old, ok := h.agent.outgoing[r.dock()]; ok {
			delete(h.agent.outgoing, r.dock())
			next = h.leave(old.request)
		}
	}
	isDelivered = noun.Equal(r.toShip, h.Our) && h.isOfDesk(r.to)
	if isDelivered && next != nil {
		h.moves = append(h.moves, next)
	}
	return isDelivered
}

func (h *hand) subscribe(r *request) move {
	if _, isTaken := h.agent.outgoing[r.dock()]; isTaken {
		h.reused = append(h.reused, r)
		return nil
	}
	h.agent.outgoing[r.dock()] = subscription{request: r}
	return h.watch(r)
}
