package outline

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// Match is a symbol that was searched for.
type Match struct {
	Symbol
	Path string
	// Container names the arms around it, innermost first, as in a wing.
	Container string

	fit fit
}

const mostMatches = 200

// fit says how well a name matches a query. Less is better.
type fit uint8

const (
	exactly fit = iota
	atStart
	inside
	scattered
	notAtAll
)

func fitOf(name, query string) fit {
	switch {
	case name == query:
		return exactly
	case strings.HasPrefix(name, query):
		return atStart
	case strings.Contains(name, query):
		return inside
	}
	for _, wanted := range []byte(query) {
		i := strings.IndexByte(name, wanted)
		if i < 0 {
			return notAtAll
		}
		name = name[i+1:]
	}
	return scattered
}

// bestFit looks at the word after everything that may be a marker, so that most files need not be parsed.
func bestFit(text, query string) fit {
	best := notAtAll
	for i := strings.IndexByte(text, '+'); i >= 0 && i+2 < len(text); i = strings.IndexByte(text, '+') {
		marker := text[i+1]
		text = text[i+1:]
		if marker != '+' && marker != '$' && marker != '|' {
			continue
		}
		word, end := strings.TrimLeft(text[1:], " \n%"), 0
		for end < len(word) && literal.IsNameByte(word[end]) {
			end++
		}
		if end > 0 {
			best = min(best, fitOf(word[:end], query))
		}
	}
	return best
}

// Search returns the workspace's symbols that best match a query.
func Search(ctx context.Context, view *project.View, query string) ([]Match, error) {
	query = strings.TrimLeft(strings.ToLower(query), "+$% ")
	type candidate struct {
		source *project.Source
		fit    fit
	}
	var candidates []candidate
	for _, path := range view.HoonFiles() {
		if source, err := view.Read(path); err == nil {
			if best := bestFit(source.Text, query); best != notAtAll {
				candidates = append(candidates, candidate{source, best})
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return cmp.Compare(a.fit, b.fit) })

	var matches []Match
	var collect func(path, container string, symbols []Symbol)
	collect = func(path, container string, symbols []Symbol) {
		for _, symbol := range symbols {
			if fit := fitOf(symbol.Name, query); fit != notAtAll {
				matches = append(matches, Match{symbol, path, container, fit})
			}
			if symbol.IsChapter {
				collect(path, container, symbol.Children)
			} else {
				collect(path, strings.TrimSuffix(symbol.Name+":"+container, ":"), symbol.Children)
			}
		}
	}
	for _, file := range candidates {
		if ctx.Err() != nil || len(matches) == mostMatches && matches[mostMatches-1].fit <= file.fit {
			break
		}
		path := file.source.Path
		context := view.Context(path)
		collect(path, "", Symbols(parser.ParseFile(path, file.source.Text, parser.Options{Kelvin: context.Kernel.Kelvin, NockApp: context.NockApp})))
		slices.SortStableFunc(matches, func(a, b Match) int { return cmp.Compare(a.fit, b.fit) })
		matches = matches[:min(len(matches), mostMatches)]
	}
	return matches, ctx.Err()
}
