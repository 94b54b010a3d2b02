package dojo

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

var testOptions = parser.Options{Kelvin: 135, Path: []string{"~zod", "home", "~2026.1.1"}}

func named(path ...string) generator { return generator{path: path} }

var commands = map[string]command{
	"":                   nil,
	"  ::  a comment":    nil,
	"(add 2 2)":          showing{source: expression("(add 2 2)")},
	"? 5":                showing{source: expression("5"), withType: true},
	"=(1 2)":             showing{source: expression("=(1 2)")},
	"+(1)":               showing{source: expression("+(1)")},
	":-(1 2)":            showing{source: expression(":-(1 2)")},
	"=/  a  1\na":        showing{source: expression("=/  a  1\na")},
	"=x 21":              binding{"x", expression("21")},
	"=x":                 binding{name: "x"},
	"+base!a/b":          showing{source: generator{desk: "base", path: []string{"a", "b"}}},
	"[1 +a]":             showing{source: tuple{expression("1"), named("a")}},
	"_f 5":               showing{source: applied{"f", expression("5")}},
	"*&json":             showing{source: example{"json"}},
	"-test %/tests ~":    showing{source: thread{"test", []source{expression("%/tests"), expression("~")}}},
	":a 5":               poking{agent: "a", source: expression("5")},
	":a &m 5":            poking{agent: "a", source: marked{"m", expression("5")}},
	":~nec/a|b":          poking{ship: "~nec", agent: "a", source: named("a", "b")},
	"|from ~nec :a +b":   posing{"~nec", poking{agent: "a", source: named("b")}},
	"|exit":              ordering{named("exit")},
	"/+  *a, b=c":        importing{"lib", []imported{{folder: "lib", name: "a"}, {face: "b", folder: "lib", name: "c"}}},
	"/=  a  /app/b":      importing{files: []imported{{face: "a", path: []string{"app", "b", "hoon"}}}},
	"+a x, =by 3, =flag": showing{source: generator{path: []string{"a"}, positional: []source{expression("x")}, named: []option{{"by", expression("3")}, {name: "flag"}}}},
}

func TestCommands(t *testing.T) {
	for text, want := range commands {
		if got := parse(text+"\n", testOptions); !reflect.DeepEqual(got, parsed{command: want}) {
			t.Errorf("%q\n got %+v\nwant %+v", text, got, want)
		}
	}
}

func TestOnlyATallFormWaitsForMoreLines(t *testing.T) {
	for text, waits := range map[string]bool{
		"=/  a  1":        true,
		"=f |=  a=@":      true,
		":a &m :*  1":     true,
		"'''":             true,
		"|%\n++  a  1\n":  true,
		"(add 1":          false,
		"'open":           false,
		"=/  a  1\n(a ))": false,
	} {
		got := parse(text+"\n", testOptions)
		if got.isUnfinished != waits || (got.failure == nil) != waits {
			t.Errorf("%q: got %+v", text, got)
		}
	}
}

func TestNestingIsBounded(t *testing.T) {
	for _, opener := range []string{"[+a ", "&a ", "-a ", "|from ~zod ", "_a "} {
		got := parse(strings.Repeat(opener, 2*maxNesting)+"5\n", testOptions)
		if got.failure == nil || got.failure.Code != codes.Limit {
			t.Errorf("%q: got %+v", opener, got)
		}
	}
}

// FuzzParse holds that any input has exactly one outcome, and that the Hoon in a command parses on its own.
func FuzzParse(f *testing.F) {
	for text := range commands {
		f.Add(text)
	}
	f.Add("+a '''\n   b\n   '''")
	f.Fuzz(func(t *testing.T, text string) {
		defer bugs.Watch(func(bug bugs.Bug) { t.Errorf("internal: %s\n%s", bug.Cause, bug.Stack) })()
		text += "\n"
		got := parse(text, testOptions)
		switch {
		case got.command != nil && (got.failure != nil || got.isUnfinished), got.failure != nil && got.isUnfinished:
			t.Errorf("two outcomes: %+v", got)
		case got.isUnfinished && whyUnfinished(text, testOptions).Message == "":
			t.Error("no reason why it is unfinished")
		}
		for _, code := range expressionsIn(reflect.ValueOf(got.command)) {
			if errors := slices.DeleteFunc(parser.ParseExpression("", code, testOptions).Errors(), isLeftToEvaluation); len(errors) > 0 {
				t.Errorf("%q was taken for Hoon: %s", code, errors[0].Message)
			}
		}
	})
}

// isLeftToEvaluation reports an error that parser.Extent passes over by design, so that evaluating the expression
// names it: a stray character, or a limit.
func isLeftToEvaluation(e ast.Error) bool {
	return e.Once || e.Limit || strings.HasPrefix(e.Message, "Hoon allows no ")
}

func expressionsIn(value reflect.Value) (found []string) {
	switch value.Kind() {
	case reflect.String:
		if value.Type() == reflect.TypeFor[expression]() {
			return []string{value.String()}
		}
	case reflect.Interface:
		return expressionsIn(value.Elem())
	case reflect.Slice:
		for i := range value.Len() {
			found = append(found, expressionsIn(value.Index(i))...)
		}
	case reflect.Struct:
		for i := range value.NumField() {
			found = append(found, expressionsIn(value.Field(i))...)
		}
	}
	return found
}
