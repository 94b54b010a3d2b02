package explain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// literalInPattern explains a ?= whose pattern has a literal with no %. That is no pattern, so the real parser takes
// ?=(a b) for a call that is cast to a flag, and the faults are about that call.
func (e *explainer) literalInPattern(fault *types.Fault) (Diagnostic, bool) {
	for _, outer := range enclosing(fault.Node) {
		if outer.Op != ast.KetTis || outer.Kids[1].Op != ast.CenCol || !strings.HasPrefix(e.textOf(outer), "?=(") {
			continue
		}
		pattern := outer.Kids[1].Kids[0]
		if given := len(outer.Kids[1].Kids); given != 2 {
			return e.at(outer, "?= takes a pattern and a value, but is given %s", count(given, "thing")), true
		}
		code, literal := e.asConstants(pattern)
		if literal == nil {
			d := e.at(pattern, "the pattern of ?= must be a type, and %s is not one", e.quote(pattern, "this"))
			d.Advice = []Advice{{Help: "to compare two values, drop the ?", Title: "Compare with `=(a b)`", Edits: []Edit{{e.runeOf(outer), "="}}}}
			return d, true
		}
		d := e.at(literal, "a pattern is a type, so a literal in it needs a %% to make it a constant")
		d.Advice = []Advice{rewrite("write ", e.spanOf(pattern), code)}
		if literal.Op == ast.Knit {
			d.Message = "a pattern is a type, and a tape cannot be one"
			d.Advice = []Advice{{Help: "to compare two values, drop the ?", Title: "Compare with `=(a b)`", Edits: []Edit{{e.runeOf(outer), "="}}}}
		}
		return d, true
	}
	return Diagnostic{}, false
}

// asConstants returns the text of a pattern with a % before each literal, and the first of those.
func (e *explainer) asConstants(pattern *ast.Node) (code string, first *ast.Node) {
	var edits []Edit
	ast.Inspect(pattern, func(n *ast.Node) bool {
		isLiteral := (n.Op == ast.Sand || n.Op == ast.Knit) && n.Form != ast.Implied && !strings.HasPrefix(e.textOf(n), "%")
		if isLiteral {
			first = cmp.Or(first, n)
			edits = append(edits, insertAt(n.Span.Start-pattern.Span.Start, "%"))
		}
		return !isLiteral
	})
	return Apply(e.textOf(pattern), edits), first
}

// literalForRule explains a ;~ that has text in the place of a rule.
func (e *explainer) literalForRule(fault *types.Fault) (Diagnostic, bool) {
	rules := fault.Written
	if rules.Op != ast.MicSig {
		return Diagnostic{}, false
	}
	i := slices.IndexFunc(rules.Kids, func(rule *ast.Node) bool { return rule.Op == ast.Sand || rule.Op == ast.Knit })
	if i < 0 {
		return Diagnostic{}, false
	}
	literal := rules.Kids[i]
	d := e.at(literal, ";~ needs a gate here, such as a rule, but this is a literal")
	if text := e.textOf(literal); strings.ContainsAny(text[:1], `'"`) {
		d.Advice = []Advice{rewrite("make a rule that matches it: ", d.Span, "(jest '"+text[1:len(text)-1]+"')")}
	}
	return d, true
}

// nearTags advises the terms of a union that are spelled like the one in a span.
func (e *explainer) nearTags(spelled string, union *types.Type, span ast.Span) []Advice {
	var tags []string
	for _, option := range e.Alternatives(union) {
		if option.Name == "tas" {
			tags = append(tags, show.Atom(option, e.Dialect.Kelvin)[1:])
		}
	}
	slices.Sort(tags)
	if slices.Contains(tags, spelled) {
		return []Advice{rewrite("a constant is written with %: ", span, "%"+spelled)}
	}
	near := nearest(spelled, tags, func(string) bool { return true })
	if len(near) == 0 && spelled != "" {
		near = slices.DeleteFunc(tags, func(tag string) bool { return !strings.HasPrefix(tag, spelled) && !strings.HasPrefix(spelled, tag) })
	}
	var advice []Advice
	for _, tag := range near[:min(len(near), maxGuesses)] {
		advice = append(advice, guess(span, "%"+tag))
	}
	return advice
}

// respellings lists the literals that the user may have meant by the one in n.
func (e *explainer) respellings(s suspect, n *ast.Node) []Advice {
	text, span := e.textOf(n), e.spanOf(n)
	isQuoted := len(text) >= 2 && strings.ContainsAny(text[:1], `'"`) && (n.Op == ast.Knit || n.Op == ast.Sand)
	inside := strings.Trim(text, `'"%`)
	isPlain := isQuoted && len(inside) == len(text)-2 && !strings.ContainsAny(inside, "'\"\\{\n")
	switch {
	case e.areTags(s.need) && (isPlain || n.Op == ast.Rock):
		return e.nearTags(inside, s.need, span)
	case (isPlain || n.Op == ast.Rock) && e.isNamed(s.need, "path") && e.probe(types.NounType, "/"+strings.TrimPrefix(inside, "/")) != nil:
		return []Advice{rewrite("write a path: ", span, "/"+strings.TrimPrefix(inside, "/"))}
	case !isPlain || len(text) > quoteWidth:
	case n.Op == ast.Knit && e.isCord(s.need):
		return []Advice{rewrite("write a cord, with single quotes: ", span, "'"+inside+"'")}
	case n.Op == ast.Sand && e.takesTape(s.need):
		return []Advice{rewrite("write a tape, with double quotes: ", span, `"`+inside+`"`)}
	case e.Nests(e.AnyAtom, s.need):
		for _, literal := range []string{inside, "~" + inside} {
			if atom := e.probe(types.NounType, literal); atom != nil && atom.Kind == types.Atom && e.Nests(s.need, atom) {
				return []Advice{rewrite("write it with no quotes: ", span, literal)}
			}
		}
	}
	return nil
}
