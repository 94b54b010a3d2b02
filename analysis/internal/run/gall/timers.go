package gall

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// timer is a %wait that has not fired (Behn's).
type timer struct {
	agent      string
	wire, date noun.Noun
	// ship is the src of the event that set it, which the wake has too.
	ship noun.Noun
	// isImmediate marks one that was set for a date that had come already.
	isImmediate bool
}

func (t timer) is(other timer) bool {
	return t.agent == other.agent && noun.Equal(t.wire, other.wire) && noun.Equal(t.date, other.date) && noun.Equal(t.ship, other.ship)
}

func (ev *event) timer(wire, date noun.Noun) timer {
	return timer{agent: ev.agent.name, wire: wire, date: date, ship: ev.ship, isImmediate: noun.Compare(date, ev.Now) <= 0}
}

// setTimer keeps the timers in the order in which they fire: by date, and then the oldest first.
func (ev *event) setTimer(wire, date noun.Noun) move {
	return func() {
		i := len(ev.timers)
		for i > 0 && noun.Compare(ev.timers[i-1].date, date) > 0 {
			i--
		}
		ev.timers = slices.Insert(ev.timers, i, ev.timer(wire, date))
	}
}

func (ev *event) cancelTimer(wire, date noun.Noun) move {
	return func() { ev.timers = slices.DeleteFunc(ev.timers, ev.timer(wire, date).is) }
}

// Wait moves the clock on to a date. It stops at each timer on the way, to fire it.
func (g *Gall) Wait(until noun.Noun) {
	g.fireTimers(func(t timer) bool { return noun.Compare(t.date, until) <= 0 })
	g.Now = until
}

func (g *Gall) fireImmediateTimers() { g.fireTimers(func(t timer) bool { return t.isImmediate }) }

func (g *Gall) fireTimers(isDue func(timer) bool) {
	for g.fatal == nil {
		i := slices.IndexFunc(g.timers, isDue)
		if i < 0 {
			return
		}
		t := g.timers[i]
		g.timers = slices.Delete(g.timers, i, i+1)
		if noun.Compare(t.date, g.Now) > 0 {
			g.Now = t.date
		}
		g.run(g.with(t.agent, func(a *agent) {
			wake := noun.Tuple(t.wire, noun.Cord("behn"), noun.Cord("wake"), noun.Uint(0))
			g.push(g.begin(a, origin{t.ship, []string{"behn"}}).stepOrRecover(onArvo, wake, "arvo-response")...)
		}))
	}
}
