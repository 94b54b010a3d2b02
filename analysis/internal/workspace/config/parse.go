package config

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/bmatcuk/doublestar/v4"
	"github.com/pelletier/go-toml/v2/unstable"
)

const (
	// maxSize is the size in bytes past which the file is not read.
	maxSize = 64 << 10
	// Matching backtracks at each ** and {, so a glob may have only so many.
	maxGlobBranches = 4
)

var (
	topKeys     = []string{"kernel", "paths", "exclude", "ignore", "subject"}
	subjectKeys = []string{"files", "imports"}
)

// Parse reads the text of a hoon.toml.
//
// It walks the TOML library's syntax tree, since decoding into a struct would stop at the first wrong type.
func Parse(text string) *File {
	r := &reader{file: &File{}, text: text}
	if len(text) > maxSize {
		r.report(Span{}, "", "this file is past the limit of %d KiB, so it is not read", maxSize>>10)
		r.file.IsCutShort = true
		return r.file
	}
	r.top = &table{keys: topKeys}
	r.current = r.top
	r.parser.Reset([]byte(text))
	for r.parser.NextExpression() {
		r.expression(r.parser.Expression())
	}
	if err := r.parser.Error(); err != nil {
		r.syntaxError(err)
	}
	r.endTable()
	slices.SortStableFunc(r.file.Problems, func(a, b Problem) int { return a.Start - b.Start })
	return r.file
}

type reader struct {
	parser unstable.Parser
	text   string
	file   *File
	// current is nil in a table that has been refused.
	top, current *table
}

// table is the top of the file, or one subject.
type table struct {
	keys, seen []string
	subject    *Subject
	heading    Span
}

func (r *reader) report(span Span, help, format string, arguments ...any) {
	r.file.Problems = append(r.file.Problems, Problem{span, fmt.Sprintf(format, arguments...), help})
}

func (r *reader) syntaxError(err error) {
	r.file.IsCutShort = true
	end := len(strings.TrimRight(r.text, "\n"))
	span := Span{end, end}
	if fault, ok := errors.AsType[*unstable.ParserError](err); ok && len(fault.Highlight) > 0 {
		span = spanOf(r.parser.Range(fault.Highlight))
	}
	r.report(span, "what follows it is not read", "this is not valid TOML: %v", err)
}

func spanOf(raw unstable.Range) Span { return Span{int(raw.Offset), int(raw.Offset + raw.Length)} }

// keyOf returns the key of a table or of a key and value, with any dots in it.
func keyOf(n *unstable.Node) (key string, span Span) {
	var parts []string
	for part := n.Key(); part.Next(); {
		if parts == nil {
			span = spanOf(part.Node().Raw)
		}
		span.End = spanOf(part.Node().Raw).End
		parts = append(parts, string(part.Node().Data))
	}
	return strings.Join(parts, "."), span
}

func (r *reader) expression(n *unstable.Node) {
	if n.Kind == unstable.KeyValue {
		r.keyValue(n)
		return
	}
	r.endTable()
	switch key, span := keyOf(n); {
	case key == "subject" && n.Kind == unstable.ArrayTable:
		r.beginSubject(span)
	case key == "subject":
		r.report(span, "write [[subject]]", "`subject` must be a list of tables")
	case slices.Contains(topKeys, key):
		r.report(span, "write "+key+" = and then its value", "`%s` must not be a table", key)
	default:
		r.unknownKey(key, span, topKeys)
	}
}

func (r *reader) beginSubject(heading Span) {
	r.current = &table{keys: subjectKeys, subject: &Subject{}, heading: heading}
}

func (r *reader) endTable() {
	t := r.current
	r.current = nil
	if t == nil || t.subject == nil {
		return
	}
	r.file.Subjects = append(r.file.Subjects, *t.subject)
	// A key that seems to be missing is more likely misspelt or unread, which has been said.
	isAtFault := slices.ContainsFunc(r.file.Problems, func(p Problem) bool { return p.Start > t.heading.Start })
	for _, key := range subjectKeys {
		if !isAtFault && !slices.Contains(t.seen, key) {
			r.report(t.heading, "", "this subject has no `%s`", key)
		}
	}
}

func (r *reader) unknownKey(key string, span Span, known []string) {
	help := "the keys here are " + strings.Join(known, ", ")
	for _, other := range known {
		if levenshtein.ComputeDistance(key, other) <= 2 {
			help = "did you mean `" + other + "`?"
		}
	}
	if slices.Contains(topKeys, key) {
		help = "move it above the first [[subject]]"
	}
	r.report(span, help, "unknown key `%.60s`", key)
}

func (r *reader) keyValue(n *unstable.Node) {
	t := r.current
	key, span := keyOf(n)
	switch {
	case t == nil:
		return
	case !slices.Contains(t.keys, key):
		r.unknownKey(key, span, t.keys)
		return
	case slices.Contains(t.seen, key):
		r.report(span, "", "`%s` is set twice", key)
		return
	}
	t.seen = append(t.seen, key)
	v := value{n.Value(), key, span}
	switch key {
	case "kernel":
		r.file.Kernel = r.string(v, `kernel = "408"`)
	case "paths":
		r.file.Paths = r.strings(v, `paths = ["vendor/landscape"]`)
	case "exclude":
		r.file.Exclude = r.globs(v, `exclude = ["desk/old/**"]`)
	case "ignore":
		r.file.Ignore = r.strings(v, `ignore = ["duplicate-tag"]`)
	case "subject":
		r.inlineSubjects(v)
	case "files":
		t.subject.Files = r.globs(v, `files = ["desk/plugins/*.hoon"]`)
	case "imports":
		t.subject.Imports = strings.TrimSpace(r.string(v, `imports = "/+  tools"`))
		t.subject.ImportsSpan = span
	}
}

// value is what a key is set to. Faults are shown on the key.
type value struct {
	*unstable.Node
	key  string
	span Span
}

// items returns the items of a list, and false unless it is a list whose items are all of one kind.
func (v value) items(kind unstable.Kind) (items []*unstable.Node, ok bool) {
	if v.Kind != unstable.Array {
		return nil, false
	}
	for item := v.Children(); item.Next(); {
		if item.Node().Kind != kind {
			return nil, false
		}
		items = append(items, item.Node())
	}
	return items, true
}

func (r *reader) string(v value, example string) string {
	if v.Kind != unstable.String {
		r.report(v.span, "for example, "+example, "`%s` must be a string, in quotes", v.key)
		return ""
	}
	return string(v.Data)
}

func (r *reader) stringItems(v value, example string) []*unstable.Node {
	items, ok := v.items(unstable.String)
	if !ok {
		r.report(v.span, "for example, "+example, "`%s` must be a list of strings", v.key)
	}
	return items
}

func (r *reader) strings(v value, example string) (texts []string) {
	for _, item := range r.stringItems(v, example) {
		texts = append(texts, string(item.Data))
	}
	return texts
}

func (r *reader) globs(v value, example string) (globs []string) {
	for _, item := range r.stringItems(v, example) {
		// A / at the start means the file's own folder, as in .gitignore.
		glob := path.Clean(strings.TrimLeft(string(item.Data), "/"))
		switch span := spanOf(item.Raw); {
		case !doublestar.ValidatePattern(glob):
			r.report(span, "a [ or { needs its ] or }", "this glob is malformed")
		case glob == ".." || strings.HasPrefix(glob, "../"):
			r.report(span, "", "this glob leaves the folder of %s, so it matches nothing", FileName)
		case strings.Count(glob, "**")+strings.Count(glob, "{") > maxGlobBranches:
			r.report(span, "split it into several", "this glob is past the limit of %d ** or {", maxGlobBranches)
		default:
			globs = append(globs, glob)
		}
	}
	return globs
}

// inlineSubjects reads subject = [{...}], which TOML holds to be the same as [[subject]].
func (r *reader) inlineSubjects(v value) {
	items, ok := v.items(unstable.InlineTable)
	if !ok {
		r.report(v.span, "write [[subject]]", "`subject` must be a list of tables")
	}
	for _, item := range items {
		r.beginSubject(spanOf(item.Raw))
		for pair := item.Children(); pair.Next(); {
			r.keyValue(pair.Node())
		}
		r.endTable()
	}
	r.current = r.top
}
