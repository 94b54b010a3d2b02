package parser

import (
	"regexp"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file names the mistakes that come from other languages, and from older Hoon.

// diagnoseHabit explains the word at start, which the grammar gave up on at far, if it is written as another
// language would have it.
func (p *parser) diagnoseHabit(start, far int, open nesting, s slot) (ast.Error, bool) {
	if p.innermost(open) == "(" {
		if e, ok := p.gateOutsideBrackets(start, open[len(open)-1]); ok {
			return e, true
		}
	}
	if len(open) > 0 && p.has(far, ", ") && oneOf(p.at(open[len(open)-1]), "([") {
		return p.commas(open[len(open)-1], far)
	}
	if s == specSlot && p.at(start) == '/' {
		return p.pathForPattern(start)
	}
	isInUnion := p.innermost(open) == "(" && p.at(open[len(open)-1]-1) == '?'
	if s == specSlot || isInUnion || s == bindingSlot && strings.Contains(p.src[start:far], "=") {
		return p.literalForType(far, open)
	}
	return ast.Error{}, false
}

// closerOf returns where the bracket at opener is closed on its line, and the commas directly inside it.
func (p *parser) closerOf(opener int) (closer int, commas []int, ok bool) {
	end := p.lineEnd(opener)
	p.saw(end)
	open, pos := p.step(nil, opener)
	for len(open) > 0 && pos < end {
		if len(open) == 1 && p.has(pos, ", ") {
			commas = append(commas, pos)
		}
		open, pos = p.step(open, pos)
	}
	return pos - 1, commas, len(open) == 0
}

func (p *parser) withoutCommas(start, end int, commas []int) string {
	var text strings.Builder
	for _, comma := range commas {
		text.WriteString(p.src[start:comma])
		start = comma + 1
	}
	return text.String() + p.src[start:end]
}

var startsWithPair = regexp.MustCompile(`^[a-z$+^-][a-z0-9.$<>+^-]* [^ ]`)

// gateOutsideBrackets explains add(1 2). What starts with a wing and a value is left alone, as a change to a part.
func (p *parser) gateOutsideBrackets(start, opener int) (ast.Error, bool) {
	name := opener
	for name > start && (literal.IsNameByte(p.at(name-1)) || oneOf(p.at(name-1), ":.")) {
		name--
	}
	closer, commas, isClosed := p.closerOf(opener)
	isAfterName := name < opener && isLower(p.at(name)) && literal.IsNameByte(p.at(opener-1))
	if !isAfterName || !isClosed || startsWithPair.MatchString(p.src[opener+1:closer]) {
		return ast.Error{}, false
	}
	call := "(" + strings.TrimSpace(p.src[name:opener]+" "+p.withoutCommas(opener+1, closer, commas)) + ")"
	e := p.errorAt(name, closer+1, "a call has its gate inside the brackets")
	return fixed(helped(e, "write `"+call+"`"), "Write "+call, call), true
}

// commas explains (add 1, 2) and [1, 2].
func (p *parser) commas(opener, far int) (ast.Error, bool) {
	closer, commas, isClosed := p.closerOf(opener)
	takesPairs := p.at(opener) == '(' && (literal.IsNameByte(p.at(opener-1)) || p.at(opener-1) == '$' || p.at(opener-1) == '.')
	if r := p.runeAt(hoonRunes, opener-2); !isClosed || takesPairs || r != nil && strings.ContainsAny(r.slots, "EC") {
		return ast.Error{}, false
	}
	e := p.errorAt(far, far+1, "the items in brackets have one space between them, and no comma")
	e.Fix = p.fix("Remove the commas", opener, closer, p.withoutCommas(opener, closer, commas))
	return e, true
}

var literalStart = regexp.MustCompile(`^('[^'\\]*'|"[^"\\{']*"|~[a-z0-9][a-z0-9.-]*|[0-9][a-zA-Z0-9.]*|[&|])([ \])]|$)`)

// literalForType explains a literal at pos, where a type is due.
func (p *parser) literalForType(pos int, open nesting) (ast.Error, bool) {
	// A ~ is a type in itself, so the grammar stops after the one that starts a ship's name.
	if p.at(pos-1) == '~' {
		pos--
	}
	p.saw(p.lineEnd(pos))
	match := literalStart.FindStringSubmatch(p.src[pos:p.lineEnd(pos)])
	if match == nil || !p.atBreak(pos-1) && !oneOf(p.at(pos-1), "[(") {
		return ast.Error{}, false
	}
	e := p.errorAt(pos, pos+len(match[1]), "a type is needed here, and a literal is one only with a %% before it")
	constants, end := asConstant(match[1]), pos+len(match[1])
	for len(open) > 0 && p.at(end) == ' ' {
		next := literalStart.FindStringSubmatch(p.src[end+1 : p.lineEnd(end)])
		if next == nil {
			break
		}
		constants += " " + asConstant(next[1])
		end += 1 + len(next[1])
	}
	e.Fix = p.fix("Write "+constants, pos, end, constants)
	return helped(e, "write `"+constants+"`"), true
}

func asConstant(literal string) string { return "%" + strings.ReplaceAll(literal, `"`, "'") }

// isLiteralAt reports whether the word at pos is a literal, and so surely one whole form.
func (p *parser) isLiteralAt(pos int) bool {
	p.saw(p.lineEnd(pos))
	return literalStart.MatchString(p.src[pos:p.lineEnd(pos)])
}

var plainPath = regexp.MustCompile(`^(/[a-z][a-z0-9-]*)+$`)

// pathForPattern explains /a/b where a type is due.
func (p *parser) pathForPattern(start int) (ast.Error, bool) {
	span := p.wordAt(start)
	path := p.src[start : start+int(span.End-span.Start)]
	if !plainPath.MatchString(path) {
		return ast.Error{}, false
	}
	pattern := "[" + strings.ReplaceAll(path, "/", " %")[1:] + " ~]"
	e := ast.Error{Span: span, Message: "a pattern is a type, and a path is not one"}
	return fixed(helped(e, "write `"+pattern+"`"), "Write "+pattern, pattern), true
}

// notARune explains two glyphs at start that make no rune.
func (p *parser) notARune(start int) ast.Error {
	e := p.errorAt(start, start+2, "`%s` is not a rune", p.src[start:start+2])
	if p.at(start) == '/' {
		e.Message += ", or an import that Ford still has"
		e.Help = "the imports are /-, /+, /=, /~, /%, /$ and /*"
	}
	return e
}
