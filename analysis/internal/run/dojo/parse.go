package dojo

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// maxNesting bounds sources within sources. Hoon within them has the parser's own limits.
const maxNesting = 100

// parsed is the outcome of reading an input. With neither a command nor a failure, the input is blank.
type parsed struct {
	command command
	failure *eval.Failure
	// isUnfinished says that more lines could put the failure right.
	isUnfinished bool
}

// parse reads an input of one or more lines, each with its newline, by the Dojo's grammar (+parse-command-line).
func parse(text string, options parser.Options) parsed {
	r := &reader{text: text, options: options, values: map[int]reading{}}
	if r.ends() {
		return parsed{}
	}
	var found command
	isRead := r.attempt(func() bool { return r.command(&found) && r.ends() })
	switch {
	case r.isTooDeep:
		return parsed{failure: &eval.Failure{Code: codes.Limit, Message: fmt.Sprintf("this is past the limit of %d commands and brackets within one another", maxNesting)}}
	case isRead:
		return parsed{command: found}
	case r.far == len(text):
		return parsed{isUnfinished: true}
	}
	return parsed{failure: r.explain()}
}

var (
	writesFile = regexp.MustCompile(`^ *(\*[/%]|[.@][a-z])\S* \S`)
	namesURL   = regexp.MustCompile(`^ *[-+]https?://`)
	barePoke   = regexp.MustCompile(`^ *(:[a-z][a-z0-9-]*)\s*$`)
)

// explain says why the input is not a command: in the words of Hoon's parser, if it was Hoon that got furthest.
func (r *reader) explain() *eval.Failure {
	at := min(r.far, len(r.text)-1)
	message := "the Dojo cannot read this; `|help` lists what it can"
	switch {
	case writesFile.MatchString(r.text), namesURL.MatchString(r.text):
		return &eval.Failure{Code: codes.Syntax, Message: "this needs a ship: here the Dojo writes no files and makes no requests"}
	case barePoke.MatchString(r.text):
		message = barePoke.ReplaceAllString(r.text, "a poke needs a value, as in `$1 5` or `$1 &mark 5`; `$1 +dbug` shows the state")
	case r.hoonFar >= r.far && r.hoonFar > r.hoonStart:
		code := r.inColumn(r.hoonStart, len(r.text))
		if errors := parser.ParseExpression("", code, r.options).Errors(); len(errors) > 0 {
			message = strings.TrimSuffix(errors[0].Message+"; "+errors[0].Help, "; ")
		}
	}
	line := strings.Count(r.text[:at], "\n") + 1
	column := at - strings.LastIndexByte(r.text[:at], '\n')
	return &eval.Failure{Code: codes.Syntax, Message: fmt.Sprintf("at [%d %d]: %s", line, column, message)}
}

// whyUnfinished explains an input that the lines ran out on.
func whyUnfinished(text string, options parser.Options) *eval.Failure {
	r := &reader{text: text, options: options, values: map[int]reading{}}
	r.blanks()
	r.attempt(func() bool { return r.command(new(command)) })
	return eval.Because(r.explain(), "the input ends in the middle of a command")
}

// nested runs read one level deeper.
func (r *reader) nested(read func() bool) bool {
	r.isTooDeep = r.isTooDeep || r.depth == maxNesting
	if r.isTooDeep {
		return false
	}
	r.depth++
	defer func() { r.depth-- }()
	return read()
}

// command reads the first form that fits. Each starts with a mark that Hoon does not follow with a name.
func (r *reader) command(found *command) bool {
	forms := []func() (command, bool){r.posing, r.ordering, r.poking, r.binding, r.importing, r.showing}
	return r.nested(func() bool {
		return slices.ContainsFunc(forms, func(form func() (command, bool)) bool {
			return r.attempt(func() (ok bool) {
				*found, ok = form()
				return ok
			})
		})
	})
}

func (r *reader) posing() (command, bool) {
	var c posing
	ok := r.eat("|from") && r.spaces() && r.ship(&c.ship) && r.spaces() && r.command(&c.command)
	return c, ok
}

func (r *reader) ordering() (command, bool) {
	var c ordering
	ok := r.eat("|") && r.generator(&c.generator)
	return c, ok
}

func (r *reader) poking() (command, bool) {
	var c poking
	if !r.eat(":") || r.ship(&c.ship) && !r.eat("/") || !r.name(&c.agent) {
		return nil, false
	}
	if !r.eat("|") {
		ok := r.spaces() && r.source(&c.source)
		return c, ok
	}
	var own generator
	ok := r.generator(&own)
	own.path = append([]string{c.agent}, own.path...)
	c.source = own
	return c, ok
}

func (r *reader) binding() (command, bool) {
	var c binding
	if !r.eat("=") || !r.name(&c.name) {
		return nil, false
	}
	if !r.attempt(func() bool { return r.spaces() && r.source(&c.source) }) {
		c.source = nil
	}
	return c, true
}

func (r *reader) importing() (command, bool) {
	var file imported
	ok := false
	switch {
	case r.eat("/-  "):
		return r.importList("sur")
	case r.eat("/+  "):
		return r.importList("lib")
	case r.eat("/=  "):
		r.spaces()
		ok = r.name(&file.face) && r.spaces() && r.eat("/") && r.names(&file.path)
		file.path = append(file.path, "hoon")
	case r.eat("/%  "):
		r.spaces()
		file.folder = "mar"
		ok = r.name(&file.face) && r.spaces() && r.eat("%") && r.name(&file.name)
	}
	return importing{files: []imported{file}}, ok
}

// importList reads `name, *name, face=name`.
func (r *reader) importList(folder string) (command, bool) {
	c := importing{group: folder}
	for isFirst := true; isFirst || r.eat(","); isFirst = false {
		r.blanks()
		file := imported{folder: folder}
		isExposed := r.eat("*")
		if !r.name(&file.name) {
			return nil, false
		}
		if !isExposed {
			file.face = file.name
		}
		if !isExposed && r.eat("=") && !r.name(&file.name) {
			return nil, false
		}
		c.files = append(c.files, file)
	}
	return c, true
}

func (r *reader) showing() (command, bool) {
	var c showing
	c.withType = r.attempt(func() bool { return r.run("?") && r.spaces() })
	ok := r.source(&c.source)
	return c, ok
}

// source reads a generator, a thread, a gate with its argument, or a value (+parse-build).
func (r *reader) source(found *source) bool {
	var g generator
	var t thread
	var a applied
	switch {
	case r.attempt(func() bool { return r.eat("+") && r.generator(&g) }):
		*found = g
	case r.attempt(func() bool { return r.eat("-") && r.thread(&t) }):
		*found = t
	case r.attempt(func() bool { return r.eat("_") && r.hoon(&a.gate) && r.eat(" ") && r.inner(&a.source) }):
		*found = a
	default:
		return r.value(found)
	}
	return true
}

func (r *reader) inner(found *source) bool { return r.nested(func() bool { return r.source(found) }) }

// value reads what may be a generator's argument (+parse-value).
func (r *reader) value(found *source) bool {
	start := r.pos
	known, ok := r.values[start]
	if !ok {
		known.source = r.newValue()
		known.end = r.pos
		r.values[start] = known
	}
	*found, r.pos = known.source, known.end
	return known.source != nil
}

func (r *reader) newValue() source {
	var m marked
	var code expression
	var parts tuple
	switch {
	case r.attempt(func() bool { return r.eat("&") && r.name(&m.mark) && r.spaces() && r.inner(&m.source) }):
		return m
	case r.attempt(func() bool { return r.eat("*&") && r.name(&m.mark) }):
		return example{m.mark}
	case r.hoon(&code):
		return code
	case r.attempt(func() bool { return r.eat("[") && r.parts(&parts) && r.eat("]") }):
		return parts
	}
	return nil
}

func (r *reader) parts(parts *tuple) bool {
	for isFirst := true; isFirst || r.eat(" "); isFirst = false {
		var part source
		if !r.inner(&part) {
			return false
		}
		*parts = append(*parts, part)
	}
	return true
}

// place reads `desk!path/name`, where the desk may be left out.
func (r *reader) place(desk *string, path *[]string) bool {
	if !r.attempt(func() bool { return r.name(desk) && r.eat("!") }) {
		*desk = ""
	}
	return r.names(path)
}

func (r *reader) generator(g *generator) bool {
	if !r.place(&g.desk, &g.path) {
		return false
	}
	var argument source
	readArgument := func() bool { return r.spaces() && r.value(&argument) }
	for r.attempt(readArgument) {
		g.positional = append(g.positional, argument)
	}
	var name string
	for r.attempt(func() bool { return r.eat(",") && r.spaces() && r.eat("=") && r.name(&name) }) {
		if !r.attempt(readArgument) {
			argument = nil
		}
		g.named = append(g.named, option{name, argument})
	}
	return true
}

func (r *reader) thread(t *thread) bool {
	var path []string
	if !r.place(new(string), &path) {
		return false
	}
	t.name = strings.Join(path, "-")
	var argument source
	for r.attempt(func() bool { return r.spaces() && r.inner(&argument) }) {
		t.arguments = append(t.arguments, argument)
	}
	return true
}
