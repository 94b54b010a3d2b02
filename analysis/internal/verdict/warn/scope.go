package warn

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// scope is one thing that the syntax of an arm tells about the code inside some rune. A nil scope tells nothing.
type scope struct {
	outer *scope

	// name is bound here: to value if that is plain, or to the whole sample of the arm's gate.
	name     string
	value    *ast.Node
	isSample bool
	// markWing is set if name is a vase that comes with a mark, as in [=mark =vase].
	markWing string

	// tested is a wing that is known to be one of some terms.
	tested string
	terms  []string

	// isOtherCare marks a case of on-peek for a care whose results Gall never converts.
	isOtherCare bool
}

// binding returns the scope that binds a name, or nil.
func (s *scope) binding(name string) *scope {
	for s != nil && (s.name != name || name == "") {
		s = s.outer
	}
	return s
}

// hiding returns a scope in which nothing is known of some names.
func (s *scope) hiding(names ...string) *scope {
	for _, name := range names {
		s = &scope{outer: s, name: name}
	}
	return s
}

// bind returns the scope in which a skin holds a value.
func (s *scope) bind(skin, value *ast.Node) *scope {
	if skin.Op == ast.Term || skin.Op == ast.SkinTerm || skin.Op == ast.SkinName {
		return &scope{outer: s, name: skin.Name, value: value}
	}
	return s.hiding(faces(skin)...)
}

// withSample returns the scope inside a gate.
func (s *scope) withSample(sample *ast.Node) *scope {
	s = s.hiding(faces(sample)...)
	for i := 1; sample.Op == ast.BucCol && i < len(sample.Kids); i++ {
		mark, vase := sample.Kids[i-1], sample.Kids[i]
		if mark.Op == ast.BucTis && vase.Op == ast.BucTis && isMoldNamed(mark, "mark") && isMoldNamed(vase, "vase") {
			s = &scope{outer: s, name: vase.Kids[0].Name, markWing: mark.Kids[0].Name}
		}
	}
	return s
}

// follow goes from a name to what it was bound to, through casts, for as long as that is plain.
func (s *scope) follow(n *ast.Node) (*ast.Node, *scope) {
	for {
		if n.Op == ast.KetHep {
			n = n.Last()
			continue
		}
		bound := s.binding(spell(n))
		if bound == nil || bound.value == nil {
			return n, s
		}
		n, s = bound.value, bound.outer
	}
}

// holdsSample reports whether n is the whole sample of the arm's gate, unchanged.
func (s *scope) holdsSample(n *ast.Node) bool {
	n, s = s.follow(n)
	bound := s.binding(spell(n))
	return bound != nil && bound.isSample
}

// given returns the scope in which a test has held.
func (s *scope) given(test *ast.Node) *scope {
	switch test.Op {
	case ast.WutPam:
		for _, kid := range test.Kids {
			s = s.given(kid)
		}
	case ast.WutTis:
		return s.matching(test.Kids[1], test.Kids[0])
	case ast.DotTis:
		for i, side := range test.Kids {
			if text, ok := term(side); ok {
				return s.knowing(test.Kids[1-i], []string{text})
			}
		}
	}
	return s
}

// matching returns the scope in which a wing has matched a pattern.
func (s *scope) matching(wing, pattern *ast.Node) *scope {
	if pattern.Op == ast.BucCol && len(pattern.Kids) > 0 {
		pattern = pattern.Kids[0]
	} else {
		s = s.knowing(wing, terms(pattern))
	}
	cares := terms(pattern)
	if cares != nil && !slices.ContainsFunc(cares, func(care string) bool { return len(care) != 1 || care == "x" }) {
		s = &scope{outer: s, isOtherCare: true}
	}
	return s
}

func (s *scope) knowing(wing *ast.Node, terms []string) *scope {
	wing, _ = s.follow(wing)
	if wing.Op != ast.Wing || terms == nil {
		return s
	}
	return &scope{outer: s, tested: spell(wing), terms: terms}
}

func (s *scope) isUnderOtherCare() bool {
	for s != nil && !s.isOtherCare {
		s = s.outer
	}
	return s != nil
}

// marksOf lists the marks that a vase may have come with, going by the tests around it, or nil if there was none.
func (s *scope) marksOf(vase *ast.Node) []string {
	vase, at := s.follow(vase)
	bound := at.binding(rootName(vase))
	markWing := ""
	switch head, cage, _ := strings.Cut(spell(vase), "."); {
	case head == "q":
		markWing = "p." + cage
	case head == "+3":
		markWing = "+2." + cage
	case cage == "" && bound != nil:
		markWing = bound.markWing
	case cage == "" && head == "vase":
		markWing = "mark"
	}
	// A test from before the vase was bound is of some other cage.
	for ; s != nil && s != bound && markWing != ""; s = s.outer {
		if s.tested == markWing {
			return s.terms
		}
	}
	return nil
}
