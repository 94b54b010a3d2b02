package parser

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// segments is a path as it is written. A nil is an =, which repeats the segment in that place of another path.
type segments []*ast.Node

// path reads /a/b, in which = and % draw on the file's own path (+rood).
func (p *parser) path() *ast.Node {
	start := p.pos
	p.pos++
	written := p.segments()
	var drop int
	var tail segments
	relative := p.attempt(func() bool {
		if !p.eat('%') {
			return false
		}
		drop = p.repeats('%')
		if !p.eat('/') {
			return false
		}
		tail = p.segments()
		return true
	})
	if !relative && !slices.Contains(written, nil) {
		return p.node(ast.ColSig, start, written...)
	}
	own := p.ownPath(start)
	whole, ok := written.over(own)
	if ok && relative {
		whole, ok = append(whole, own[min(len(own), len(whole)):]...).replaceEnd(drop, tail)
	}
	return p.pathNode(start, whole, ok)
}

// relativePath reads the file's own path less one segment for each % after the first, and then any new ending.
func (p *parser) relativePath(withEnding bool) *ast.Node {
	start := p.pos
	drop := p.repeats('%') - 1
	var ending segments
	if withEnding {
		if !p.eat('/') {
			return nil
		}
		ending = p.segments()
	}
	whole, ok := p.ownPath(start).replaceEnd(drop, ending)
	return p.pathNode(start, whole, ok)
}

func (p *parser) pathNode(start int, whole segments, ok bool) *ast.Node {
	if !ok {
		p.refuse(start, "`=` repeats a segment of this file's own path, which has none in that place")
		return nil
	}
	return p.node(ast.ColSig, start, whole...)
}

func (p *parser) ownPath(start int) (own segments) {
	for _, segment := range p.options.Path {
		own = append(own, valued(p.implied(ast.Sand, p.span(start)), "ta", noun.Cord(segment)))
	}
	return own
}

// over fills each = from the same place in model.
func (s segments) over(model segments) (segments, bool) {
	for i := range s {
		if s[i] == nil && i >= len(model) {
			return nil, false
		}
		if s[i] == nil {
			s[i] = model[i]
		}
	}
	return s, true
}

// replaceEnd puts ending in the place of the last drop segments.
func (s segments) replaceEnd(drop int, ending segments) (segments, bool) {
	kept := max(0, len(s)-drop)
	ending, ok := ending.over(s[kept:])
	return slices.Concat(s[:kept], ending), ok
}

// segments reads what follows the first slash of a path (+gash).
func (p *parser) segments() (all segments) {
	for {
		m, count := p.mark(), len(all)
		if count > 0 && !p.eat('/') {
			return all
		}
		for p.peek() == '/' {
			all = append(all, named(p.implied(ast.Sand, p.span(p.pos)), "tas"))
			p.pos++
		}
		empty := len(all)
		all = append(all, make(segments, p.repeats('='))...)
		if p.attempt(func() bool { return p.push(p.segment()) }) {
			all = append(append(all, p.pop()), make(segments, p.repeats('='))...)
		}
		if len(all) == empty {
			p.reset(m)
			return all[:count]
		}
	}
}

// segment reads one segment of a path. A literal stands for its own canonical text (+hasp).
func (p *parser) segment() *ast.Node {
	start := p.pos
	switch p.peek() {
	case '[', '(':
		return p.computedSegment()
	case '$':
		p.pos++
		return named(p.node(ast.Sand, start), "tas")
	case '\'':
		if value, ok := p.cord(); ok {
			return valued(p.node(ast.Sand, start), "t", value)
		}
		return nil
	}
	coin, ok := p.scan((*literal.Scanner).Coin)
	switch {
	case !ok:
		return nil
	case coin.Aura == "tas":
		return valued(p.node(ast.Sand, start), "tas", coin.Value)
	}
	return valued(p.node(ast.Sand, start), "ta", noun.Cord(coin.Render(p.dialect.kelvin)))
}

// computedSegment reads [expression] or (a call).
func (p *parser) computedSegment() *ast.Node {
	if !p.eat('[') {
		return p.enclosed(ast.CenCol, p.mark(), '(', ')')
	}
	if n := p.wide(); n != nil && p.eat(']') {
		return n
	}
	return nil
}

// typedPath reads #/a/1, whose segments keep their auras (+reed).
func (p *parser) typedPath() *ast.Node {
	m := p.mark()
	if !p.eatString("#/") {
		return nil
	}
	p.attempt(func() bool {
		return p.several(func(p *parser) bool { return p.eat('/') }, func(p *parser) bool {
			return p.attempt(func() bool { return p.push(p.typedSegment()) }) ||
				p.dialect.emptySegments && p.push(named(p.implied(ast.Rock, p.span(p.pos)), "tas"))
		})
	})
	return p.gather(ast.ColSig, m)
}

func (p *parser) typedSegment() *ast.Node {
	start, c := p.pos, p.peek()
	if c == '[' || c == '(' {
		return p.computedSegment()
	}
	if name, ok := p.nameOrBuc(); ok {
		tag := valued(p.node(ast.Rock, start), "tas", noun.Cord(name))
		if name != "" && p.attempt(func() bool { return p.eat('+') && p.push(p.computedSegment()) }) {
			return p.node(ast.ColHep, start, tag, p.pop())
		}
		return tag
	}
	coin, ok := literal.Coin{Aura: "t"}, false
	if c == '\'' {
		coin.Value, ok = p.cord()
	} else {
		coin, ok = p.scan((*literal.Scanner).Coin)
	}
	if !ok || coin.Kind != literal.Dime || coin.Aura == "c" {
		return nil
	}
	tag := valued(p.implied(ast.Rock, p.span(start)), "tas", noun.Cord(coin.Aura))
	return p.node(ast.ColHep, start, tag, valued(p.node(ast.Sand, start), coin.Aura, coin.Value))
}

// typedPathSpec reads the mold of a typed path, as in #/a/id=@ud/*.
func (p *parser) typedPathSpec() *ast.Node {
	m := p.mark()
	slash := func(p *parser) bool { return !p.has(p.pos, "/*") && p.eat('/') }
	if !p.eatString("#/") || !p.several(slash, func(p *parser) bool { return p.push(p.typedSegmentSpec()) }) {
		return nil
	}
	start, rest := p.pos, ast.BaseNull
	if p.eatString("/*") {
		rest = ast.BaseNoun
	}
	p.push(numbered(p.implied(ast.SpecBase, p.span(start)), rest))
	return p.gather(ast.BucCol, m)
}

func (p *parser) typedSegmentSpec() *ast.Node {
	m := p.mark()
	withTag := func(aura string, spec *ast.Node) *ast.Node {
		return p.node(ast.BucCol, m.pos, valued(p.implied(ast.SpecLeaf, p.span(m.pos)), "tas", noun.Cord(aura)), spec)
	}
	switch p.peek() {
	case '@':
		spec := p.atomBase(ast.SpecBase)
		return withTag(spec.Name, spec)
	case '?':
		return withTag("f", p.bare(m, ast.SpecBase, ast.BaseFlag))
	case '~':
		return withTag("n", p.bare(m, ast.SpecBase, ast.BaseNull))
	}
	name, ok := p.name()
	if ok && p.has(p.pos, "=@") {
		face := named(p.node(ast.SkinTerm, m.pos), name)
		p.pos++
		spec := p.atomBase(ast.SpecBase)
		aura := spec.Name
		if base, special := map[string]int32{"f": ast.BaseFlag, "n": ast.BaseNull}[aura]; special {
			spec.Num, spec.Name = base, ""
		}
		return withTag(aura, p.node(ast.BucTis, m.pos, face, spec))
	}
	if !ok {
		if !p.dialect.emptySegments {
			return nil
		}
		p.eat('$')
	}
	return valued(p.node(ast.SpecLeaf, m.pos), "tas", noun.Cord(name))
}
