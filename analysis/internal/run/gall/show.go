package gall

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// showCard prints a card much as it is written, with the value of each vase in the place of the vase.
func (ev *event) showCard(card noun.Noun, isDelivered bool) {
	var parts []string
	if gift, ok := tagged(card, "give"); ok {
		parts = append([]string{"%give"}, ev.giftParts(gift)...)
	} else if pass, ok := tagged(card, "pass"); ok {
		parts = append([]string{"%pass", pathText(pass.Head())}, ev.noteParts(pass.Tail())...)
	} else {
		parts = []string{termText(card.Head()), ev.e.Print(eval.Untyped(card.Tail()))}
	}
	line := "%" + ev.agent.name + ": [" + strings.Join(parts, " ") + "]"
	if !isDelivered {
		line += "  ::  not delivered"
	}
	ev.console.Result(line)
}

func (g *Gall) giftParts(gift noun.Noun) []string {
	if rest, ok := tagged(gift, fact); ok {
		return []string{"%fact", pathsText(rest.Head()), g.cageText(rest.Tail())}
	}
	if rest, ok := tagged(gift, kick); ok {
		return []string{"%kick", pathsText(rest.Head()), g.textAs("(unit @p)", rest.Tail())}
	}
	return []string{termText(gift.Head()), g.textAs("(unit tang)", gift.Tail())}
}

func (g *Gall) noteParts(note noun.Noun) []string {
	if rest, ok := tagged(note, "agent"); ok {
		to, task := rest.Head(), rest.Tail()
		return []string{"%agent", "[" + shipText(to.Head()) + " " + termText(to.Tail()) + "]", termText(task.Head()), g.taskText(task)}
	}
	if rest, ok := tagged(note, "arvo", "k", "fard"); ok {
		// A thread's argument is the one cage that agents often send to a vane.
		place, thread := rest.Head(), rest.Tail()
		return []string{"%arvo %k %fard", g.textAs("bear:khan", place), termText(thread.Head()), g.cageText(thread.Tail())}
	}
	const tags = 3 // as in %arvo %e %connect
	value, failure := g.e.Typed("note:agent:gall", note)
	if failure != nil {
		value = eval.Untyped(note)
	}
	text := g.e.Print(g.e.Narrow(value, tags))
	if strings.HasPrefix(text, "[") && strings.HasSuffix(text, "]") {
		text = text[1 : len(text)-1]
	}
	return []string{text}
}

func (g *Gall) taskText(task noun.Noun) string {
	switch rest := task.Tail(); task.Head().Text() {
	case "poke":
		return g.cageText(rest)
	case "poke-as":
		return termText(rest.Head()) + " " + g.cageText(rest.Tail())
	case "watch":
		return pathText(rest)
	case "watch-as":
		return termText(rest.Head()) + " " + pathText(rest.Tail())
	}
	return "~"
}

func (g *Gall) cageText(cage noun.Noun) string {
	return termText(cage.Head()) + " " + g.e.Print(g.e.FromVase(cage.Tail()))
}

// textAs prints a noun as a value of a spec.
func (g *Gall) textAs(spec string, content noun.Noun) string {
	value, failure := g.e.Typed(spec, content)
	if failure != nil {
		value = eval.Untyped(content)
	}
	return g.e.Print(value)
}

func termText(term noun.Noun) string { return "%" + term.Text() }

func pathText(path noun.Noun) string {
	segments, _ := clay.Segments(path)
	return clay.PathText(segments)
}

func pathsText(paths noun.Noun) string {
	var texts []string
	for ; paths.IsCell(); paths = paths.Tail() {
		texts = append(texts, pathText(paths.Head()))
	}
	if texts == nil {
		return "~"
	}
	return "~[" + strings.Join(texts, " ") + "]"
}
