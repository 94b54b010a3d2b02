package dojo

import (
	"context"
	"regexp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
)

// completer offers words where the text before the cursor matches a pattern, whose last group is the word so far.
type completer struct {
	pattern *regexp.Regexp
	words   func(s *Session, groups []string) []string
}

// commandStart matches where a command may begin, and sourceStart where a source may.
const (
	commandStart = `^ *(?:\|from +\S+ +)?`
	sourceStart  = `(?:^ *|^ *(?:\|from +\S+ +)?[=:?]\S* +(?:&\S+ +)*)`
	word         = `([a-z0-9-]*)$`
	pathWord     = `([a-z0-9/-]*)$`
)

var completers = []completer{
	{regexp.MustCompile(commandStart + `\|` + word), func(*Session, []string) []string { return orderNames() }},
	{regexp.MustCompile(commandStart + `(?::|\|(?:watch|leave|start|nuke) +%)` + word), namesIn("app")},
	{regexp.MustCompile(commandStart + `:([a-z0-9-]+)\|` + pathWord), func(s *Session, groups []string) []string { return s.generatorNames(groups[1]) }},
	{regexp.MustCompile(sourceStart + `\+` + pathWord), func(s *Session, _ []string) []string { return s.generatorNames() }},
	{regexp.MustCompile(sourceStart + `-` + word), func(*Session, []string) []string { return threadNames }},
	{regexp.MustCompile(sourceStart + `&` + word), namesIn("mar")},
	{regexp.MustCompile(`^ */\+  (?:.*[ *=])?` + word), namesIn("lib")},
	{regexp.MustCompile(`^ */-  (?:.*[ *=])?` + word), namesIn("sur")},
	{regexp.MustCompile(`(?:%|/===|/=[a-z0-9-]+=)/((?:[a-z0-9-]+/)*)` + word), (*Session).namesInFolder},
}

var (
	nameSoFar = regexp.MustCompile(`(?:^|[^%a-z0-9-])([a-z][a-z0-9-]*)$`)
	// holderAfter matches the rest of a wing, in which the name at the cursor is looked up.
	holderAfter = regexp.MustCompile(`^[.:]([a-z][a-z0-9-]*(?:[.:][a-z][a-z0-9-]*)*)`)
)

// Complete returns the word that is being typed before the cursor and, in order, those that it may become.
func (s *Session) Complete(ctx context.Context, before, after string) (typed string, words []string) {
	if s.look(ctx) != nil {
		return "", nil
	}
	for _, c := range completers {
		if groups := c.pattern.FindStringSubmatch(before); groups != nil && s.unfinished == "" {
			return startingWith(groups[len(groups)-1], c.words(s, groups))
		}
	}
	subject := s.subject()
	holder := holderAfter.FindStringSubmatch(after)
	if holder != nil {
		subject = eval.Value{Type: s.e.TypeOf(subject, holder[1])}
	}
	if name := nameSoFar.FindStringSubmatch(before); name != nil {
		return startingWith(name[1], s.e.Names(subject))
	}
	if holder != nil {
		return startingWith("", s.e.Names(subject))
	}
	return "", nil
}

// startingWith keeps the words that start with what is typed, and can themselves be typed.
func startingWith(typed string, words []string) (string, []string) {
	words = slices.DeleteFunc(slices.Clone(words), func(word string) bool {
		return !strings.HasPrefix(word, typed) || !clay.IsTerm(strings.ReplaceAll(word, "/", "-"))
	})
	slices.Sort(words)
	return typed, slices.Compact(words)
}

func namesIn(folder string) func(*Session, []string) []string {
	return func(s *Session, _ []string) []string { return s.desk.Names(folder) }
}

// generatorNames lists the generators in a folder within gen, of this desk and of the base desk.
func (s *Session) generatorNames(folder ...string) []string {
	folder = append([]string{"gen"}, folder...)
	var names []string
	for _, file := range slices.Concat(s.desk.FilesUnder(folder), s.desk.Named("base").FilesUnder(folder)) {
		if last := len(file) - 1; last > len(folder) && file[last] == "hoon" {
			names = append(names, strings.Join(file[len(folder):last], "/"))
		}
	}
	return names
}

func (s *Session) namesInFolder(groups []string) []string {
	folder := strings.FieldsFunc(groups[1], func(r rune) bool { return r == '/' })
	var names []string
	for _, file := range s.desk.FilesUnder(folder) {
		if len(file) > len(folder) {
			names = append(names, file[len(folder)])
		}
	}
	return names
}
