package gall

import (
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// agent is a running agent (a yoke).
type agent struct {
	name string
	// code is the product of its file, and core is that with the present state in it.
	code, core noun.Noun
	loadedAt   noun.Noun
	// events counts those that it has been given.
	events uint64
	// incoming are the subscriptions to it, and outgoing its own.
	incoming []*request
	outgoing map[dock]subscription
}

// dock tells an agent's subscriptions apart.
type dock struct{ wire, ship, agent string }

type subscription struct {
	*request
	isAcked bool
}

func (a *agent) clone() *agent {
	copied := *a
	copied.incoming = slices.Clone(a.incoming)
	copied.outgoing = maps.Clone(a.outgoing)
	return &copied
}

// isOfDesk reports whether cards and scries reach an agent: it is running, or the desk itself has its file.
func (g *Gall) isOfDesk(name string) bool {
	path, ok := g.desk.Find("app", name)
	return g.agents[name] != nil || ok && strings.HasPrefix(path, g.desk.Root+string(filepath.Separator))
}

// current returns an agent as its file now is, starting or reloading it if need be, and the moves that this makes.
// If the file has become unfit, that is reported and the old code goes on, as when a ship refuses a commit.
// If the agent cannot be started, it is nil.
func (g *Gall) current(name string) (*agent, []move) {
	running := g.agents[name]
	if g.isCurrent[name] {
		return running, nil
	}
	g.isCurrent[name] = true
	code, failure := g.build(name)
	var moves []move
	switch {
	case failure != nil:
	case running == nil:
		moves, failure = g.start(name, code)
	case !noun.Equal(running.code, code):
		moves, failure = g.reload(running, code)
	}
	if running != nil {
		failure = eval.Because(failure, "%%%s is not reloaded, and keeps its old code and state", name)
	}
	if failure != nil {
		g.Fail(failure)
	}
	return g.agents[name], moves
}

// with is the move that hands an agent to work, once it is current and all that follows from that is done.
func (g *Gall) with(name string, work func(*agent)) move {
	return func() {
		a, moves := g.current(name)
		if a != nil {
			g.push(append(moves, func() { work(a) })...)
		}
	}
}

func (g *Gall) build(name string) (noun.Noun, *eval.Failure) {
	if g.desk.Plan().Library.IsBuiltin {
		return noun.Noun{}, &eval.Failure{Code: codes.NoKernel, Message: "agents need an Urbit kernel; run `hoon-lsp kernel install`, or give --kernel"}
	}
	form, failure := g.e.Typed("agent:gall", noun.Noun{})
	if failure != nil {
		return noun.Noun{}, eval.Because(failure, "agents need an Urbit kernel")
	}
	built, failure := g.desk.BuildNamed("app", name)
	if failure != nil {
		return noun.Noun{}, failure
	}
	if !g.e.Nests(form.Type, built.Type) {
		message := fmt.Sprintf("app/%s.hoon does not produce an agent; put `^-  agent:gall` above its door to see why", name)
		return noun.Noun{}, &eval.Failure{Code: codes.NestFail, Message: message}
	}
	return built.Noun, nil
}

func (g *Gall) start(name string, code noun.Noun) ([]move, *eval.Failure) {
	g.console.Notice("gall: installing %" + name)
	a := &agent{name: name, code: code, core: code, loadedAt: g.Now, outgoing: map[dock]subscription{}}
	g.agents[name] = a
	moves, failure := g.begin(a, g.fromVane("clay")).step(onInit, noun.Noun{})
	if failure != nil {
		delete(g.agents, name)
	}
	return moves, failure
}

func (g *Gall) reload(a *agent, code noun.Noun) ([]move, *eval.Failure) {
	g.console.Notice("gall: reloading %" + a.name)
	before := a.clone()
	ev := g.begin(a, g.fromVane("clay"))
	saved, failure := ev.call(onSave, noun.Noun{})
	var moves []move
	if failure == nil {
		a.code, a.core = code, code
		a.loadedAt = g.Now
		moves, failure = ev.step(onLoad, saved)
	}
	if failure != nil {
		*a = *before
	}
	return moves, failure
}

// Start starts an agent, or reloads it if its file has changed.
func (g *Gall) Start(name string) { g.run(g.with(name, func(*agent) {})) }

// Running lists the agents that have been started.
func (g *Gall) Running() []string { return slices.Sorted(maps.Keys(g.agents)) }

// Nuke ends an agent's subscriptions and forgets its state, so that its next use starts it afresh.
func (g *Gall) Nuke(name string) {
	a := g.agents[name]
	if a == nil {
		g.Fail(crash("%%%s is not running", name))
		return
	}
	g.console.Notice("gall: nuking %" + name)
	delete(g.agents, name)
	g.timers = slices.DeleteFunc(g.timers, func(t timer) bool { return t.agent == name })
	var moves []move
	for _, r := range a.incoming {
		moves = append(moves, g.give(r, sign{tag: kick}))
	}
	for _, s := range a.subscriptions() {
		moves = append(moves, g.leave(s.request))
	}
	g.run(moves...)
}

// subscriptions lists the agent's own, oldest first.
func (a *agent) subscriptions() []subscription {
	return slices.SortedFunc(maps.Values(a.outgoing), func(x, y subscription) int { return int(x.number) - int(y.number) })
}
