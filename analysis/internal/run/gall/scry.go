package gall

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// maxScryDepth ends scries that lead to one another.
const maxScryDepth = 100

// question is a scry's path, taken apart.
type question struct {
	vane, care string
	// place is an agent or a desk.
	ship, place, date string
	path              []string
}

// Scry answers a .^ as Arvo would (+look). The reference is the version of Hoon, and the type that the answer must fit.
func (g *Gall) Scry(reference, path noun.Noun) (noun.Noun, error) {
	segments, isPath := clay.Segments(path)
	const head = 4
	if !isPath || len(segments) < head || segments[0] == "" {
		return noun.Noun{}, errors.New(".^ needs a vane and a care, and then a path that starts with a ship, a desk or an agent, and a date")
	}
	q := question{vane: segments[0][:1], care: segments[0][1:], ship: segments[1], place: segments[2], date: segments[3], path: segments[head:]}
	answer, failure := g.answer(q)
	if failure == nil && reference.IsCell() && !g.e.Fits(reference.Tail(), answer) {
		wanted := g.e.FromVase(noun.Cons(reference.Tail(), noun.Uint(0)))
		failure = crash("scry-lost: the answer is %s, which does not nest in %s", g.e.Describe(answer.Type), g.e.Describe(wanted.Type))
	}
	if failure == nil {
		return answer.Noun, nil
	}
	if failure.Code == codes.Limit {
		g.Fail(failure)
	}
	return noun.Noun{}, fmt.Errorf("the scry %%%s %s failed: %s", segments[0], clay.PathText(segments[1:]), failure.Message)
}

func (g *Gall) answer(q question) (eval.Value, *eval.Failure) {
	_, isShip := readShip(q.ship)
	isJael := q.vane == "j" && q.care == ""
	switch {
	case !isShip:
		return eval.Value{}, crash("the path must start with a ship; in a file, = and %% stand for parts of the file's own path")
	case q.vane != "g" && q.vane != "c" && !isJael:
		return eval.Value{}, crash("this needs a ship: only Gall, Clay and Jael answer here")
	case q.ship != shipText(g.Our):
		return eval.Value{}, crash("only our own ship, %s, can be scried", shipText(g.Our))
	case isJael:
		return g.answerAsJael(q)
	case q.vane == "c" && q.place == "" && q.care != "d":
		return eval.Value{}, crash("this needs a ship: here Clay answers only about a desk's files")
	case q.vane == "c":
		return g.desk.Named(q.place).Scry(q.care, q.path, g.Now)
	case !g.isNow(q.date):
		return eval.Value{}, crash("Gall answers only at the present date, %s", g.e.DateText(g.Now))
	case len(q.path) > 0 && q.path[0] == "":
		return g.answerAboutAgents(q)
	case len(q.path) == 0:
		return eval.Value{}, crash("the path is empty; to ask Gall itself, end it in /$")
	}
	return g.peek(q)
}

func (g *Gall) isNow(date string) bool {
	coin, ok := literal.Parse(date, 0)
	return ok && coin.Aura == "da" && noun.Equal(coin.Value, g.Now)
}

// answerAboutAgents answers the scries that Gall keeps for itself. An agent of the desk counts as running, since it is
// started when it is first needed.
func (g *Gall) answerAboutAgents(q question) (eval.Value, *eval.Failure) {
	switch {
	case len(q.path) > 1:
	case q.care == "u":
		return g.e.Typed("?", noun.Bool(g.isOfDesk(q.place)))
	case q.care == "d" && g.isOfDesk(q.place):
		return g.e.Atom("tas", noun.Cord(g.desk.Name)), nil
	case q.care == "d":
		return eval.Value{}, g.notHere(q.place)
	case q.care == "e":
		var agents []noun.Noun
		for _, name := range g.desk.Names("app") {
			if g.desk.Named(q.place) == g.desk && g.isOfDesk(name) {
				agents = append(agents, noun.Cons(noun.Cord(name), noun.Bool(true)))
			}
		}
		return g.e.Typed("(set [dude=@tas live=?])", noun.Set(agents...))
	}
	return eval.Value{}, crash("this needs a ship: of itself, Gall here answers only %%gu, %%gd and %%ge")
}

func (g *Gall) notHere(name string) *eval.Failure {
	return crash("%%%s is not running, and this desk has no app/%[1]s.hoon", name)
}

// peek asks an agent's +on-peek. The last segment of a %gx path is the mark that the answer is converted to.
func (g *Gall) peek(q question) (eval.Value, *eval.Failure) {
	if !g.isOfDesk(q.place) {
		return eval.Value{}, g.notHere(q.place)
	}
	if len(g.callers) > maxScryDepth {
		return eval.Value{}, &eval.Failure{Code: codes.Limit, Message: fmt.Sprintf("scries went past their limit of %d within one another", maxScryDepth)}
	}
	a, moves := g.current(q.place)
	asker := "dojo"
	if len(g.callers) == 0 {
		g.run(moves...)
	} else {
		asker = g.callers[len(g.callers)-1]
		g.push(moves...)
	}
	if a == nil {
		return eval.Value{}, crash("%%%s could not be started", q.place)
	}
	path, mark := q.path, ""
	if q.care == "x" {
		path, mark = path[:len(path)-1], path[len(path)-1]
	}
	path = slices.Concat([]string{q.care}, path)
	answer, failure := g.look(a, g.fromAgent(asker)).call(onPeek, clay.PathNoun(path...))
	found, isFound := peeked(answer)
	switch {
	case failure != nil:
		return eval.Value{}, g.withTrace(failure)
	case !isFound:
		return eval.Value{}, crash("+on-peek of %%%s has nothing at %s%s", a.name, clay.PathText(path), markAdvice(mark, g.desk))
	}
	cage := g.readCage(found)
	if q.care == "x" {
		cage, failure = g.desk.Convert(cage, mark)
	}
	return cage.Value, failure
}

// peeked returns the cage in a product of +on-peek, if it has one.
func peeked(answer noun.Noun) (cage noun.Noun, ok bool) {
	if answer.IsAtom() || answer.Tail().IsAtom() {
		return noun.Noun{}, false
	}
	return answer.Tail().Tail(), true
}

// markAdvice speaks of a %gx path that seems to have left out its mark.
func markAdvice(mark string, desk *clay.Desk) string {
	if mark == "" || mark == clay.NounMark || desk.HasMark(mark) {
		return ""
	}
	return "; a %gx path ends in a mark, such as /noun"
}

// withTrace puts a failure's trace into its message, which is all that the code that scried will carry.
func (g *Gall) withTrace(failure *eval.Failure) *eval.Failure {
	if len(failure.Trace) == 0 {
		return failure
	}
	lines := slices.Concat([]string{failure.Message}, g.console.Trace(failure))
	return &eval.Failure{Code: failure.Code, Message: strings.Join(lines, "\n")}
}
