package outline

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// Shelved is a file to look in, with how it is parsed.
type Shelved struct {
	Source  *project.Source
	Options parser.Options
}

// Entry is an arm that was looked up.
type Entry struct {
	Match
	// Line counts from 1. Excerpt is the comment above the arm, and the arm's first lines.
	Line    int
	Excerpt string
}

const (
	mostCommentLines = 12
	mostArmLines     = 8
)

// LookUp returns the arms whose names hold a query, the best first, and then those whose excerpts hold all its words.
func LookUp(ctx context.Context, files []Shelved, query string) ([]Entry, error) {
	words := strings.Fields(strings.TrimLeft(strings.ToLower(query), "+$% "))
	if len(words) == 0 {
		return nil, nil
	}
	var entries []Entry
	for _, file := range files {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if !file.Source.Unusable && holdsAll(file.Source.Text, words) {
			tree := parser.ParseFile(file.Source.Path, file.Source.Text, file.Options)
			entries = appendEntries(entries, file.Source, "", Symbols(tree), words)
		}
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return cmp.Compare(a.fit, b.fit) })
	return entries, nil
}

func appendEntries(entries []Entry, source *project.Source, container string, symbols []Symbol, words []string) []Entry {
	for _, symbol := range symbols {
		if symbol.IsChapter {
			entries = appendEntries(entries, source, container, symbol.Children, words)
			continue
		}
		wing := strings.TrimSuffix(symbol.Name+":"+container, ":")
		excerpt := excerptOf(source.Text, symbol)
		fit := fitOfWing(symbol.Name, wing, strings.Join(words, "-"))
		if fit != notAtAll || holdsAll(excerpt, words) {
			line := 1 + strings.Count(source.Text[:symbol.NameSpan.Start], "\n")
			entries = append(entries, Entry{Match{symbol, source.Path, container, fit}, line, excerpt})
		}
		entries = appendEntries(entries, source, wing, symbol.Children, words)
	}
	return entries
}

// fitOfWing also knows an arm with those around it, as in put:by. Scattered letters fit too much of a library.
func fitOfWing(name, wing, query string) fit {
	if strings.HasPrefix(wing+":", query+":") {
		return exactly
	}
	if fit := fitOf(name, query); fit < scattered {
		return fit
	}
	return notAtAll
}

// holdsAll takes the parts of a wing as words of their own.
func holdsAll(text string, words []string) bool {
	text = strings.ToLower(text)
	for _, word := range words {
		for part := range strings.SplitSeq(word, ":") {
			if !strings.Contains(text, part) {
				return false
			}
		}
	}
	return true
}

func excerptOf(text string, arm Symbol) string {
	lineStart := func(offset int) int { return strings.LastIndexByte(text[:offset], '\n') + 1 }
	header := lineStart(int(arm.NameSpan.Start))
	start := header
	for taken := 0; start > 0 && taken < mostCommentLines; taken++ {
		above := lineStart(start - 1)
		if !strings.HasPrefix(strings.TrimSpace(text[above:start]), "::") {
			break
		}
		start = above
	}
	end := header
	for taken := 0; end < min(int(arm.Span.End), len(text)) && taken < mostArmLines; taken++ {
		line, _, _ := strings.Cut(text[end:], "\n")
		end += len(line) + 1
	}
	return strings.TrimRight(text[start:min(end, len(text))], "\n")
}
