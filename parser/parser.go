// Package parser turns Hoon text into a tree. It accepts what the real parser (+vast) accepts, and never fails:
// what does not parse becomes an error and a hole.
//
// Each arm is first read by the grammar alone. Only if that fails is it read again, with repairs.
package parser

import (
	"fmt"
	"math/bits"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Options selects a dialect, and sets what the real parser takes from its caller.
type Options struct {
	// Kelvin is the version of Hoon, from 135 to 138. Zero means 135.
	Kelvin int
	// NockApp selects the imports of a NockApp rather than those of a desk.
	NockApp bool
	// Traced says whether positions enter stack traces until a !: or !. says otherwise (bug).
	Traced bool
	// Path is the file's own path, for which % and = stand in a path (wer).
	Path []string
}

// ParseFile parses a file: its imports, and then one or more expressions.
func ParseFile(name, text string, options Options) *ast.File {
	return parse(name, text, options, fileUnit, nil)
}

// ParseExpression parses one expression, which becomes Root.Body (+ream).
func ParseExpression(name, text string, options Options) *ast.File {
	return parse(name, text, options, expressionUnit, nil)
}

// Reparse parses a new text of old, in the way that old was parsed. The result equals a parse from scratch,
// but shares with old every arm that the change did not touch.
func Reparse(old *ast.File, text string, options Options) *ast.File {
	kind := fileUnit
	if strings.HasPrefix(old.Options, fmt.Sprint(expressionUnit)) {
		kind = expressionUnit
	}
	return parse(old.Name, text, options, kind, old)
}

func parse(name, text string, options Options, kind unitKind, old *ast.File) *ast.File {
	file := &ast.File{Name: name, Text: text, Options: fmt.Sprintf("%d %#v", kind, options)}
	p := newParser(name, text, options, kind)
	if old != nil && old.Options == file.Options {
		p.survivors = survivorsOf(old, text)
	}
	file.Root, file.Imports = p.root(kind)
	return file
}

func newParser(name, text string, options Options, kind unitKind) *parser {
	p := &parser{
		src:      text,
		fileName: name,
		options:  options,
		dialect:  dialectOf(options, kind),
		traced:   options.Traced,
		text:     text,
		line:     line{end: -1},
		names:    make([]string, 1<<min(9, bits.Len(uint(len(text)/4)))),
		arms:     map[armKey]*ast.Arm{},
	}
	p.literals.Kelvin = p.dialect.kelvin
	return p
}

// dialect is how the grammar differs between versions of Hoon.
type dialect struct {
	kelvin int
	// ketCab is whether ^_ exists, and openComment whether a comment may end the file without a newline.
	ketCab, openComment bool
	// emptySegments is whether a typed path may have an empty segment, as in #//a.
	emptySegments bool
	// leadingGap is whether a tall form takes the gap before it, and docComments the comment after it.
	leadingGap, docComments bool
}

func dialectOf(options Options, kind unitKind) dialect {
	kelvin := min(max(options.Kelvin, 135), 138)
	if options.NockApp {
		kelvin = 138
	}
	return dialect{
		kelvin:        kelvin,
		ketCab:        kelvin == 135,
		openComment:   kelvin == 135,
		emptySegments: kelvin <= 136,
		leadingGap:    kelvin > 135,
		docComments:   kelvin > 135 && !(options.NockApp && kind == fileUnit),
	}
}

// parser is the state of one parse.
//
// A method that reads a form returns nil or false if there is none, and leaves pos where it gave up and the stack
// in any state. Whoever tries another reading instead first calls back or reset.
type parser struct {
	// src is the text, cut short while a part of it is read alone.
	src, text string
	pos       int
	fileName  string
	options   Options
	dialect   dialect
	traced    bool
	depth     int
	// closesAtEnd has the end of src stand for any closing brackets, while a half-typed form is salvaged.
	closesAtEnd bool
	// stack holds the children of the nodes that are being read.
	stack    []*ast.Node
	literals literal.Scanner
	// names holds recent names, so that most share one copy and none pins the text. Its length is a power of two.
	names []string
	line  line
	// arms holds every arm read so far, since the enclosing arm may be read more than once.
	arms      map[armKey]*ast.Arm
	survivors []survivor

	unit
}
