package parser

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Characters that come with text pasted from a web page.
const (
	noBreakSpace     = "\u00a0"
	curlyOpenSingle  = "‘"
	curlyCloseSingle = "’"
	curlyOpenDouble  = "“"
	curlyCloseDouble = "”"
)

const deleteByte = 0x7f

// eatNoBreakSpace reads a no-break space as if it were a plain one.
func (p *parser) eatNoBreakSpace() bool {
	start := p.pos
	if !p.eatString(noBreakSpace) {
		return false
	}
	p.reportOnce("a no-break space is not a space in Hoon", func() ast.Error {
		end := start
		for p.blankWidth(end) > 0 {
			end += p.blankWidth(end)
		}
		p.saw(end)
		plain := strings.ReplaceAll(p.src[start:end], noBreakSpace, " ")
		return ast.Error{Span: p.span(start), Fix: p.fix("Replace with plain spaces", start, end, plain)}
	})
	return true
}

// noteCurly reports the string that was just read from start, if it opened with a curly quote.
func (p *parser) noteCurly(curly bool, start int, quote string) {
	if !curly {
		return
	}
	p.reportOnce("curly quotes do not quote text in Hoon", func() ast.Error {
		inside, end := start+len(curlyOpenSingle), p.pos-len(curlyCloseSingle)
		if p.has(p.pos-1, quote) {
			end = p.pos - 1
		}
		straight := quote + p.src[inside:end] + quote
		return ast.Error{Span: p.between(start, inside), Fix: p.fix("Use straight quotes", start, p.pos, straight)}
	})
}

func (p *parser) reportOnce(message string, describe func() ast.Error) {
	if !slices.ContainsFunc(p.errors, func(e ast.Error) bool { return e.Message == message }) {
		e := describe()
		e.Message, e.Once = message, true
		p.errors = append(p.errors, e)
	}
}

func isControl(c byte) bool { return c < ' ' && c != '\n' || c == deleteByte }

func controlMessage(c byte) string {
	switch c {
	case '\t':
		return "Hoon allows no tabs, even in comments and strings"
	case '\r':
		return "Hoon allows no carriage returns: lines end in a newline alone"
	}
	return "Hoon allows no control characters"
}

// checkControlCharacters reports the first tab, the first carriage return and the first other control character.
func (p *parser) checkControlCharacters() {
	root := p.owner
	reported := map[string]bool{}
	for pos := nextControl(p.src, 0); pos < len(p.src); pos = nextControl(p.src, pos+1) {
		c := p.src[pos]
		e := ast.Error{Span: p.between(pos, pos+1), Message: controlMessage(c), Once: true}
		if reported[e.Message] {
			continue
		}
		reported[e.Message] = true
		switch end := strings.LastIndexByte(p.src, c) + 1; c {
		case '\t':
			e.Help = `use spaces, or \09 in a string`
			e.Fix = p.fix("Replace tabs with spaces", pos, end, strings.ReplaceAll(p.src[pos:end], "\t", "  "))
		case '\r':
			e.Fix = p.fix("Remove carriage returns", pos, end, strings.ReplaceAll(p.src[pos:end], "\r", ""))
		default:
			e.Help = fmt.Sprintf(`remove this one, or write \%02x in a string`, c)
		}
		root.Errors = slices.Insert(root.Errors, 0, e)
		if stop := &root.Reading.Stop; *stop == 0 || int32(pos) < *stop {
			*stop = int32(pos)
		}
	}
}

// nextControl finds a control character. It tests eight bytes at once, since it covers the file on every edit.
func nextControl(text string, pos int) int {
	const ones = 0x0101010101010101
	for ; pos+8 <= len(text); pos += 8 {
		word := binary.LittleEndian.Uint64([]byte(text[pos : pos+8]))
		low := word & (0x7f * ones)
		belowSpace := ^(low + 0x60*ones)
		notNewline := (low ^ '\n'*ones) + 0x7f*ones
		isDelete := low + ones
		if (belowSpace&notNewline|isDelete)&^word&(0x80*ones) != 0 {
			break
		}
	}
	for pos < len(text) && !isControl(text[pos]) {
		pos++
	}
	return pos
}

// checkFinalComment reports a comment that ends the file with no newline, in the dialects that refuse one.
func (p *parser) checkFinalComment() {
	root := p.owner
	if p.dialect.openComment || len(root.Comments) == 0 {
		return
	}
	comment := root.Comments[len(root.Comments)-1]
	if int(comment.End) < len(p.src) {
		return
	}
	follows := comment.Start >= root.Body.Span.End && strings.Trim(p.src[root.Body.Span.End:comment.Start], " ") == ""
	if p.dialect.docComments && follows && isTrailingDoc(p.src[comment.Start:]) {
		return
	}
	root.Errors = append(root.Errors, ast.Error{
		Span:    comment,
		Message: fmt.Sprintf("in Hoon %d a comment must end with a newline, even at the end of the file", p.dialect.kelvin),
		Fix:     p.fix("Add a newline", len(p.src), len(p.src), "\n"),
	})
}

// isTrailingDoc reports whether a comment documents the expression before it, and so is read without its newline.
func isTrailingDoc(comment string) bool {
	text, ok := strings.CutPrefix(comment, "::  ")
	if !ok || text == "" {
		return ok
	}
	subject, _, labelled := strings.Cut(text, ": ")
	return text[0] != ' ' && !(labelled && oneOf(text[0], "|.+$%") && !strings.Contains(subject, " "))
}
