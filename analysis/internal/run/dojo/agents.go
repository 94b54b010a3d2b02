package dojo

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/gall"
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
		s.gall.Inspect(c.agent, func(agent gall.Inspection) *eval.Failure { return s.debug(agent, g) })
		return nil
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
