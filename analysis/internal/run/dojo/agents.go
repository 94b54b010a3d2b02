package dojo

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func isShip(text string) bool {
	coin, ok := literal.Parse(text, 0)
	return ok && coin.Aura == "p"
}

// shipOf reads what is known to be a ship's name.
func shipOf(text string) noun.Noun {
	coin, _ := literal.Parse(text, 0)
	return coin.Value
}

func (s *Session) poke(c poking, from noun.Noun) *eval.Failure {
	if c.ship != "" && !noun.Equal(shipOf(c.ship), s.gall.Our) {
		return refusal("there is no %s here; to poke our own agent as that ship, write `|from %[1]s :%s ...`", c.ship, c.agent)
	}
	if g, ok := c.source.(generator); ok && slices.Equal(g.path, []string{"dbug"}) {
		return s.debug(c.agent, g)
	}
	cage, failure := s.evaluate(c.source)
	if failure == nil {
		s.gall.Poke(from, c.agent, cage)
	}
	return failure
}

func (s *Session) pose(c posing) *eval.Failure {
	_, isPoke := c.command.(poking)
	o, isOrder := c.command.(ordering)
	if !isPoke && !(isOrder && orders[o.word()].mayBePosed) {
		return refusal("`|from %s` goes before a poke, a |watch or a |leave", c.ship)
	}
	return s.obey(c.command, shipOf(c.ship))
}

// debug does what `+dbug` has lib/dbug do, so that an agent need not be wrapped in that.
func (s *Session) debug(agent string, g generator) *eval.Failure {
	arguments, failure := s.evaluateAll(g.positional...)
	if failure != nil {
		return failure
	}
	var what, about noun.Noun
	if len(arguments) > 0 {
		what = arguments[0].Noun
	}
	if what.IsCell() {
		what, about = what.Head(), what.Tail()
	}
	topic := "state"
	if len(arguments) > 0 && what.IsAtom() {
		topic = what.Text()
	}
	code, ok := map[string]string{"state": "-", "bowl": "bowl", "incoming": "sup.bowl", "outgoing": "wex.bowl"}[topic]
	if topic == "state" && about.IsAtom() && !about.IsZero() {
		code, about = about.Text(), noun.Noun{}
	}
	if !ok || what.IsCell() || !about.IsZero() || len(arguments) > 1 || len(g.named) > 0 {
		return refusal("+dbug takes nothing, %%bowl, [%%state 'hoon'], [%%incoming ~] or [%%outgoing ~]")
	}
	s.gall.Inspect(agent, func(state, bowl eval.Value) {
		value := state
		if code != "-" {
			value, failure = s.e.Evaluate(s.subject(eval.Named{Value: state}, eval.Named{Face: "bowl", Value: bowl}), code, s.here())
		}
		if failure == nil {
			failure = s.print(value)
		}
	})
	return failure
}
