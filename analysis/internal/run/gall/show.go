package gall

import (
	"strings"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// printedCard is a card or a sign much as it is written, with the value of a vase in the place of the vase.
type printedCard struct {
	words []string
	// last, if not nil, is the part that may be too long for the line.
	last *show.Text
	// isLastOpen says that the last part is the rest of the tuple, and so needs no brackets of its own.
	isLastOpen bool
}

func words(words ...string) printedCard { return printedCard{words: words} }

func (c printedCard) after(words ...string) printedCard {
	c.words = append(words, c.words...)
	return c
}

// layOut keeps the words on the line of a label, and moves the last part below them if it does not fit.
func (c printedCard) layOut(label string, width int) string {
	const margin = "  "
	head := label + "[" + strings.Join(c.words, " ")
	if c.last == nil {
		return head + "]"
	}
	last := c.last.String()
	if c.isLastOpen && strings.HasPrefix(last, "[") && strings.HasSuffix(last, "]") {
		last = last[1 : len(last)-1]
	}
	if line := head + " " + last + "]"; width == 0 || utf8.RuneCountInString(line) <= width {
		return line
	}
	lines := []string{head}
	for line := range strings.SplitSeq(c.last.Wrap(max(1, width-len(margin))), "\n") {
		lines = append(lines, margin+shortened(line))
	}
	return strings.Join(append(lines, "]"), "\n")
}

// shortened cuts a line that could not be broken. A card may hold a whole file as one atom, which would fill the screen.
func shortened(line string) string {
	const mostCharacters = 500
	characters := []rune(line)
	if len(characters) <= mostCharacters {
		return line
	}
	return string(characters[:mostCharacters]) + show.Truncated
}

func (ev *event) showCard(card noun.Noun, isDelivered bool) {
	var printed printedCard
	if gift, ok := tagged(card, "give"); ok {
		printed = ev.printGift(gift).after("%give")
	} else if pass, ok := tagged(card, "pass"); ok {
		printed = ev.printNote(pass.Tail()).after("%pass", pathText(pass.Head()))
	} else {
		printed = ev.withValue(eval.Untyped(card.Tail()), termText(card.Head()))
	}
	text := printed.layOut("%"+ev.agent.name+": ", ev.console.Width())
	if !isDelivered {
		text += "  ::  not delivered"
	}
	ev.console.Result(text)
}

func (g *Gall) printGift(gift noun.Noun) printedCard {
	if rest, ok := tagged(gift, fact); ok {
		return g.withCage(rest.Tail(), "%fact", pathsText(rest.Head()))
	}
	if rest, ok := tagged(gift, kick); ok {
		return words("%kick", pathsText(rest.Head()), g.textAs("(unit @p)", rest.Tail()))
	}
	return words(termText(gift.Head()), g.textAs("(unit tang)", gift.Tail()))
}

func (g *Gall) printNote(note noun.Noun) printedCard {
	if rest, ok := tagged(note, "agent"); ok {
		to, task := rest.Head(), rest.Tail()
		return g.printTask(task).after("%agent", "["+shipText(to.Head())+" "+termText(to.Tail())+"]", termText(task.Head()))
	}
	if rest, ok := tagged(note, "arvo", "k", "fard"); ok {
		// A thread's argument is the one cage that agents often send to a vane.
		place, thread := rest.Head(), rest.Tail()
		return g.withCage(thread.Tail(), "%arvo %k %fard", g.textAs("bear:khan", place), termText(thread.Head()))
	}
	const tags = 3 // as in %arvo %e %connect
	value, failure := g.e.Typed("note:agent:gall", note)
	if failure != nil {
		value = eval.Untyped(note)
	}
	printed := g.withValue(g.e.Narrow(value, tags))
	printed.isLastOpen = true
	return printed
}

func (g *Gall) printTask(task noun.Noun) printedCard {
	switch rest := task.Tail(); task.Head().Text() {
	case "poke":
		return g.withCage(rest)
	case "poke-as":
		return g.withCage(rest.Tail(), termText(rest.Head()))
	case "watch":
		return words(pathText(rest))
	case "watch-as":
		return words(termText(rest.Head()), pathText(rest.Tail()))
	}
	return words("~")
}

func (g *Gall) withValue(value eval.Value, before ...string) printedCard {
	text := g.e.Text(value)
	return printedCard{words: before, last: &text}
}

func (g *Gall) withCage(cage noun.Noun, before ...string) printedCard {
	return g.withValue(g.e.FromVase(cage.Tail()), termText(cage.Head())).after(before...)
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
