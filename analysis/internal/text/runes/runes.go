// Package runes is the reference to Hoon's syntax that hover, completion and signature help show: the runes, the
// irregular forms that are no rune, and the auras.
package runes

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Kind says where a rune may stand.
type Kind uint8

const (
	// Expression runes compute a value.
	Expression Kind = iota
	// Structure runes, the $ family, describe a type.
	Structure
	// Marker runes start a part of a core, or end a core or a list.
	Marker
	// Sail runes stand among the children of a tag.
	Sail
	// Import runes stand at the top of a file.
	Import
)

// Rune describes one rune.
type Rune struct {
	Glyphs string
	// Name is how the glyphs are spoken, as in "tisfas".
	Name string
	Kind Kind
	// Op is Hole for a rune that has no op of its own.
	Op ast.Op
	// Summary is one sentence of Markdown, which refers to the children by name.
	Summary string
	// Tall is the tall form as it is usually laid out. In any shape, "..." stands for more of what comes before it.
	Tall string
	// Wide is empty for a rune that has no wide form.
	Wide      string
	Irregular []string
	// Children names the parts of Tall, in order.
	Children []string
	// Snippet is Tall in the snippet syntax of LSP, with a placeholder for each child.
	Snippet string

	// Children[repeatFrom:repeatTo] may repeat.
	repeatFrom, repeatTo int
}

// Child returns the place in Children of the index-th of count written children, or -1 if there is none.
func (r *Rune) Child(index, count int) int {
	if period := r.repeatTo - r.repeatFrom; period > 0 && index >= r.repeatTo {
		trailing := len(r.Children) - r.repeatTo
		if fromEnd := count - index; 0 < fromEnd && fromEnd <= trailing {
			return len(r.Children) - fromEnd
		}
		return r.repeatFrom + (index-r.repeatFrom)%period
	}
	if index >= len(r.Children) {
		return -1
	}
	return index
}

// All returns every rune, family by family. The caller must not change the result.
func All() []*Rune { return all }

// ByGlyphs returns the rune that is written so, or nil.
func ByGlyphs(glyphs string) *Rune { return byGlyphs[glyphs] }

// ByOp returns the rune that has the op, or nil.
func ByOp(op ast.Op) *Rune { return byGlyphs[op.Glyphs()] }

var all, byGlyphs = index()

func index() ([]*Rune, map[string]*Rune) {
	ops := map[string]ast.Op{}
	for op := range ast.OpCount {
		ops[op.Glyphs()] = op
	}
	var list []*Rune
	table := map[string]*Rune{}
	for kind, entries := range [][]entry{
		Expression: expressions, Structure: structures, Marker: markers, Sail: sail, Import: imports,
	} {
		for _, e := range entries {
			r := e.describe()
			r.Kind, r.Op = Kind(kind), ops[r.Glyphs]
			list, table[r.Glyphs] = append(list, r), r
		}
	}
	return list, table
}

// entry is what is written down about a rune. Everything else follows from its tall form.
type entry struct {
	tall, wide string
	// irregular holds shapes with three spaces between them.
	irregular string
	summary   string
}

var childName = regexp.MustCompile(`[a-z]+`)

func (e entry) describe() *Rune {
	r := &Rune{Glyphs: e.tall[:2], Summary: e.summary, Tall: e.tall, Wide: e.wide}
	r.Name = Spoken(r.Glyphs)
	if e.irregular != "" {
		r.Irregular = strings.Split(e.irregular, "   ")
	}
	var snippet []string
	lineStart := 0
	for line := range strings.SplitSeq(e.tall, "\n") {
		if strings.TrimSpace(line) == "..." {
			r.repeatFrom, r.repeatTo = lineStart, len(r.Children)
			continue
		}
		lineStart = len(r.Children)
		snippet = append(snippet, childName.ReplaceAllStringFunc(strings.ReplaceAll(line, "$", `\$`), func(name string) string {
			r.Children = append(r.Children, name)
			return fmt.Sprintf("${%d:%s}", len(r.Children), name)
		}))
	}
	r.Children, r.Snippet = slices.Clip(r.Children), strings.Join(snippet, "\n")
	return r
}

var syllables = map[rune]string{
	'|': "bar", '$': "buc", '_': "cab", '%': "cen", ':': "col", ',': "com", '.': "dot", '/': "fas", '<': "gal",
	'>': "gar", '#': "hax", '-': "hep", '^': "ket", '+': "lus", ';': "mic", '&': "pam", '@': "pat", '~': "sig",
	'*': "tar", '=': "tis", '?': "wut", '!': "zap",
}

// Spoken returns how the glyphs of a rune are read aloud.
func Spoken(glyphs string) string {
	var name strings.Builder
	for _, glyph := range glyphs {
		name.WriteString(syllables[glyph])
	}
	return name.String()
}
