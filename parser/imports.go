package parser

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// importGlyphs holds the second glyph of each import's rune, indexed by its kind.
const importGlyphs = "?-+=~%$*#"

// importShapes shows how each kind is written.
var importShapes = [...]string{
	"/?  310", "/-  name, *name, face=name", "/+  name, *name, face=name", "/=  face  /path", "/~  face  spec  /path",
	"/%  face  %mark", "/$  face  %from  %to", "/*  face  %mark  /path", "/#  name, *name, face=name",
}

// importOrder returns the second glyphs of the imports that the dialect has, in the order they must come.
func (p *parser) importOrder() string {
	if p.options.NockApp {
		return "?-+=*#"
	}
	return "?-+=~%$*"
}

// importAt returns the kind of the import whose rune is at pos.
func (p *parser) importAt(pos int) (ast.ImportKind, bool) {
	kind := strings.IndexByte(importGlyphs, p.at(pos+1))
	return ast.ImportKind(kind), p.at(pos) == '/' && kind >= 0 && p.atBreak(pos+2)
}

// foreignGlyphs holds the second glyphs of runes that other build systems, and old versions of Ford, import with.
const foreignGlyphs = "@<>&|:;^_,./!"

func (p *parser) isForeignImportAt(pos int) bool {
	return p.at(pos) == '/' && oneOf(p.at(pos+1), foreignGlyphs) && p.atBreak(pos+2)
}

// misplaced says why an import of the kind cannot come next, or returns "".
func (p *parser) misplaced(kind ast.ImportKind) string {
	order, glyph := p.importOrder(), importGlyphs[kind]
	place := strings.IndexByte(order, glyph)
	switch {
	case place < 0 && p.options.NockApp:
		return fmt.Sprintf("a NockApp has no `/%c` import", glyph)
	case place < 0:
		return fmt.Sprintf("`/%c` imports only in a NockApp", glyph)
	case len(p.imports) == 0:
		return ""
	}
	previous := p.at(int(p.imports[len(p.imports)-1].Rune.Start) + 1)
	if kind == ast.ImportKelvin || place < strings.IndexByte(order, previous) {
		return fmt.Sprintf("`/%c` must come before `/%c`", glyph, previous)
	}
	return ""
}

// header reads a file's imports (+pile-rule). One that does not parse is left to be refused as an expression.
func (p *parser) header() {
	for {
		kind, ok := p.importAt(p.pos)
		m, count := p.mark(), len(p.imports)
		if !ok || p.misplaced(kind) != "" || !p.importLine(kind) || !p.gap() {
			p.reset(m)
			p.imports = p.imports[:count]
			return
		}
	}
}

// repairHeader reads a file's imports, and reports whether all that they name was understood.
//
// A header with a rune that Ford lacks is written for another build system, whose order and forms are not ours to
// judge. It gets one error, and its ImportUnknown stands for all that was not understood.
func (p *parser) repairHeader() (complete bool) {
	before := len(p.errors)
	complete = p.repairImports()
	i := slices.IndexFunc(p.imports, func(item ast.Import) bool { return item.Kind == ast.ImportUnknown })
	if i < 0 {
		return complete
	}
	glyphs := p.imports[i].Rune
	p.errors = append(p.errors[:before], ast.Error{
		Span:    glyphs,
		Message: fmt.Sprintf("Ford has no `%s` import, so names that may come from this header are not checked", p.src[glyphs.Start:glyphs.End]),
		Help:    "if a program builds this file in its own way, `exclude` in hoon.toml leaves it out",
	})
	return true
}

// foreignImport passes over a rune that Ford lacks, with the lines that are indented under it.
func (p *parser) foreignImport(start int) {
	p.pos = start
	p.skipLines(func(pos int) bool { return p.column(pos) > p.column(start) || p.closesList(pos) })
	p.imports = append(p.imports, ast.Import{Kind: ast.ImportUnknown, Rune: p.between(start, start+2), Span: p.span(start)})
}

func (p *parser) repairImports() (complete bool) {
	for complete = true; len(p.errors) < maxBrokenWords; {
		start := p.tokenAfter(p.pos)
		if p.isForeignImportAt(start) {
			p.foreignImport(start)
			continue
		}
		kind, ok := p.importAt(start)
		if !ok {
			break
		}
		p.expectGap(start)
		glyphs := p.between(start, start+2)
		if reason := p.misplaced(kind); reason != "" {
			order := "/" + strings.Join(strings.Split(p.importOrder(), ""), " /")
			p.report(ast.Error{Span: glyphs, Message: reason, Help: "imports come in the order " + order})
		}
		if !p.importLine(kind) || !p.atBreak(p.pos) {
			p.pos = min(p.pos, p.lineEnd(start))
			p.report(ast.Error{
				Span: p.wordAt(p.pos), Message: "this import is malformed", Help: "write `" + importShapes[kind] + "`",
			})
			p.imports = slices.DeleteFunc(p.imports, func(i ast.Import) bool { return int(i.Span.End) >= p.pos })
			p.skipLines(func(pos int) bool { return p.column(pos) > p.column(start) })
			complete = false
		}
	}
	return complete
}

// importLine reads one rune and what it imports.
func (p *parser) importLine(kind ast.ImportKind) bool {
	glyphs := p.between(p.pos, p.pos+2)
	p.pos += 2
	if !p.expectedGap() {
		return false
	}
	item := func(p *parser) bool {
		start, i := p.pos, ast.Import{Kind: kind, Rune: glyphs}
		ok := p.importItem(&i)
		i.Span = p.span(start)
		if ok {
			p.imports = append(p.imports, i)
		}
		return ok
	}
	if kind != ast.ImportStructure && kind != ast.ImportLibrary && kind != ast.ImportConstant {
		return item(p)
	}
	return p.several(func(p *parser) bool {
		if !p.eat(',') {
			return false
		}
		p.whitespace()
		return true
	}, item)
}

func (p *parser) importItem(i *ast.Import) bool {
	start := p.pos
	if i.Kind == ast.ImportKelvin {
		_, ok := p.scan((*literal.Scanner).Digits)
		i.Name, i.TargetSpan = p.intern(p.src[start:p.pos]), p.span(start)
		return ok
	}
	byName := i.Kind == ast.ImportStructure || i.Kind == ast.ImportLibrary || i.Kind == ast.ImportConstant
	// Only a NockApp has /= with a *. Clay would read that line as three expressions, which nobody means.
	exposed := (byName || i.Kind == ast.ImportFile) && p.eat('*')
	if !exposed {
		i.Face, _ = p.name()
		if i.Face == "" {
			return false
		}
	}
	i.FaceSpan = p.span(start)
	if byName && !exposed && !p.eat('=') {
		i.Name, i.TargetSpan = i.Face, i.FaceSpan
		return true
	}
	if byName {
		start = p.pos
		i.Name, _ = p.name()
		i.TargetSpan = p.span(start)
		return i.Name != ""
	}
	switch i.Kind {
	case ast.ImportFolder:
		return p.expectedGap() && p.importSpec(i) && p.importPath(i)
	case ast.ImportMark:
		return p.importMark(i)
	case ast.ImportConverter:
		if !p.importMark(i) {
			return false
		}
		return p.importMark(i)
	case ast.ImportData:
		return p.importMark(i) && p.importPath(i)
	}
	return p.importPath(i)
}

func (p *parser) importSpec(i *ast.Import) bool {
	traced := p.traced
	p.traced = false
	i.Spec = p.wideSpec()
	p.traced = traced
	return i.Spec != nil
}

// importMark reads a gap and a %mark. The target runs from the first mark, unless a path follows.
func (p *parser) importMark(i *ast.Import) bool {
	if !p.expectedGap() {
		return false
	}
	if len(i.Marks) == 0 {
		i.TargetSpan = p.span(p.pos)
	}
	if !p.eat('%') {
		return false
	}
	mark, ok := p.name()
	i.Marks, i.TargetSpan.End = append(i.Marks, mark), int32(p.pos)
	return ok
}

// importPath reads a gap and a path of plain segments (+stap).
func (p *parser) importPath(i *ast.Import) bool {
	if !p.expectedGap() || p.peek() != '/' {
		return false
	}
	start := p.pos
	for literal.IsKnotByte(p.peek()) || p.peek() == '/' {
		p.pos++
	}
	i.TargetSpan = p.span(start)
	written := p.intern(p.src[start+1 : p.pos])
	if written != "" {
		i.Path = strings.Split(written, "/")
	}
	return !strings.HasSuffix(written, "/")
}
