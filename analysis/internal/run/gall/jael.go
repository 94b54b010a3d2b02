package gall

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// answersAboutShips holds Hoon for what a fake ship's Jael says of any ship, who. Agents ask this without knowing it,
// through +sein:title and +team:title.
var answersAboutShips = map[string]string{
	"sein": "`@p`(^sein:title who)",
	"saxo": "`(list @p)`(^saxo:title who)",
	"life": "1",
	"lyfe": "`(unit @ud)`[~ 1]",
	"rift": "0",
	"ryft": "`(unit @ud)`[~ 0]",
}

// answerAsJael answers the scries that need no keys. The topic stands where other vanes have a desk.
func (g *Gall) answerAsJael(q question) (eval.Value, *eval.Failure) {
	if q.place == "fake" && len(q.path) == 0 {
		return g.e.Typed("?", noun.Bool(true))
	}
	code, isKnown := answersAboutShips[q.place]
	if !isKnown {
		return eval.Value{}, crash("this needs a ship: here Jael has no keys")
	}
	if len(q.path) == 1 {
		if who, ok := readShip(q.path[0]); ok {
			return g.e.Glue(code, eval.Named{Face: "who", Value: g.e.Atom("p", who)})
		}
	}
	return eval.Value{}, crash("the path must end in one ship")
}

func readShip(text string) (noun.Noun, bool) {
	coin, ok := literal.Parse(text, 0)
	return coin.Value, ok && coin.Aura == "p"
}
