package gall

import (
	"crypto/sha512"
	"math/big"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// arm is one of an agent's arms, with the spec of its sample if it is a gate.
type arm struct{ name, sample string }

var (
	onInit  = arm{name: "on-init"}
	onSave  = arm{name: "on-save"}
	onLoad  = arm{"on-load", "vase"}
	onPoke  = arm{"on-poke", "cage"}
	onWatch = arm{"on-watch", "path"}
	onLeave = arm{"on-leave", "path"}
	onPeek  = arm{"on-peek", "path"}
	onAgent = arm{"on-agent", "[wire sign:agent:gall]"}
	onArvo  = arm{"on-arvo", "[wire sign-arvo]"}
	onFail  = arm{"on-fail", "[term tang]"}
)

// gate returns Hoon that runs the arm, given an agent, a bowl and a sample.
func (a arm) gate() string {
	if a.sample == "" {
		return "|=([it=agent:gall now=bowl:gall *] ~(" + a.name + " it now))"
	}
	return "|=([it=agent:gall now=bowl:gall given=" + a.sample + "] (~(" + a.name + " it now) given))"
}

// origin is whom an event is put down to: the src and sap of its bowl.
type origin struct {
	ship       noun.Noun
	provenance []string
}

func (g *Gall) fromVane(vane string) origin { return origin{g.Our, []string{vane}} }

func (g *Gall) fromAgent(name string) origin { return origin{g.Our, []string{"gall", name}} }

// event is one thing that happens to an agent, which may run more than one of its arms.
type event struct {
	*Gall
	agent *agent
	origin
	// cause, if not nil, is the request being served. A gift that names no path goes to it.
	cause        *request
	number       uint64
	eventEntropy noun.Noun
}

// look returns an event that leaves no mark on the agent, as a scry does not.
func (g *Gall) look(a *agent, from origin) *event {
	seed := new(big.Int).SetUint64(a.events)
	seed.Add(seed, noun.Cord(a.name).BigInt())
	seed.Xor(seed, g.Entropy.BigInt())
	entropy := sha512.Sum512(noun.Big(seed).Bytes())
	return &event{Gall: g, agent: a, origin: from, number: a.events + 1, eventEntropy: noun.FromBytes(entropy[:])}
}

func (g *Gall) begin(a *agent, from origin) *event {
	ev := g.look(a, from)
	a.events++
	return ev
}

func (ev *event) bowl() noun.Noun {
	a := ev.agent
	var outgoing, incoming []noun.Noun
	for _, s := range a.subscriptions() {
		key := noun.Tuple(s.wire, s.toShip, noun.Cord(s.to))
		outgoing = append(outgoing, noun.Tuple(key, noun.Bool(s.isAcked), s.path))
	}
	for _, r := range a.incoming {
		incoming = append(incoming, noun.Tuple(r.duct(), r.ship, r.path))
	}
	published := noun.Uint(0)
	beak := noun.Tuple(ev.Our, noun.Cord(ev.desk.Name), noun.Cord("da"), a.loadedAt)
	return noun.Tuple(
		noun.Tuple(ev.Our, ev.ship, noun.Cord(a.name), clay.PathNoun(ev.provenance...)),
		noun.Tuple(noun.Map(outgoing...), noun.Map(incoming...), published),
		noun.Tuple(noun.Uint(ev.number), ev.eventEntropy, ev.Now, beak),
	)
}

// call returns the product of one of the agent's arms.
func (ev *event) call(which arm, sample noun.Noun) (noun.Noun, *eval.Failure) {
	ev.callers = append(ev.callers, ev.agent.name)
	defer func() { ev.callers = ev.callers[:len(ev.callers)-1] }()
	product, failure := ev.e.Slam(which.gate(), noun.Tuple(ev.agent.core, ev.bowl(), sample))
	if ev.fatal != nil {
		return noun.Noun{}, ev.fatal
	}
	return product, eval.Because(failure, "%%%s failed in +%s", ev.agent.name, which.name)
}

// step runs an arm that gives cards and a new state. If it fails, the agent is as it was.
func (ev *event) step(which arm, sample noun.Noun) ([]move, *eval.Failure) {
	product, failure := ev.call(which, sample)
	if failure != nil {
		return nil, failure
	}
	ev.agent.core = product.Tail()
	cards, _ := product.Head().Items()
	return ev.play(cards), nil
}

// stepOrRecover is step for an event that nobody waits on. A crash goes to +on-fail under a term.
func (ev *event) stepOrRecover(which arm, sample noun.Noun, term string) []move {
	moves, failure := ev.step(which, sample)
	if failure != nil {
		return ev.recover(term, failure)
	}
	return moves
}

// recover reports a failure, and tells the agent of it.
func (ev *event) recover(term string, failure *eval.Failure) []move {
	ev.Fail(failure)
	if ev.fatal != nil {
		return nil
	}
	moves, failure := ev.step(onFail, noun.Cons(noun.Cord(term), tangOf(failure)))
	if failure != nil {
		ev.Fail(failure)
	}
	return moves
}

// tangOf returns a failure as running code is told of it, the innermost frame first.
func tangOf(failure *eval.Failure) noun.Noun {
	lines := failure.Trace
	if len(lines) == 0 {
		lines = []string{failure.Message}
	}
	var tang noun.Noun
	for _, line := range lines {
		tang = noun.Cons(noun.Cons(noun.Cord("leaf"), noun.Tape(line)), tang)
	}
	return tang
}
