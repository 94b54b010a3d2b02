package eval

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Sample is a named part of a sample that some code reads.
type Sample struct {
	// Name is a face, or an axis such as +6 for a part that has none.
	Name, Type string
	// IsGiven is true if its value is one of Options.Bindings, and false if it is the default.
	IsGiven bool
	// IsBlamed is true if the evaluation failed on its default, or on a fault in the text given for it.
	IsBlamed bool
}

// sample is a Sample whose type is not yet in words.
type sample struct {
	name    string
	t       *types.Type
	isGiven bool
}

// fillSample marks each named part of a sample, so that those which are used can be reported, and puts in the values
// that the user gave. The sample is pushed on outer.
func (s *session) fillSample(outer, part place, axis noun.Noun) *lazy {
	if t := part.subject; t.Kind == types.Cell {
		head := s.fillSample(outer, place{t.Head, part.value.half(false)}, noun.Peg(axis, noun.Uint(2)))
		tail := s.fillSample(outer, place{t.Tail, part.value.half(true)}, noun.Peg(axis, noun.Uint(3)))
		return pairOf(head, tail)
	}
	return s.fill(outer, part, cmp.Or(types.FaceName(part.subject), "+"+axis.BigInt().String()))
}

// isState reports whether a =| stands outside any arm and above a door. That is how an agent keeps its state, which
// each event brings with it as it does a sample.
func isState(tisbar *ast.Node) bool {
	if tisbar.Owner.Path != "" {
		return false
	}
	hasDoor := false
	ast.Inspect(tisbar.Last(), func(n *ast.Node) bool {
		hasDoor = hasDoor || n.Op == ast.BarCab
		return !hasDoor
	})
	return hasDoor
}

// fillState is fillSample for a state, which is taken whole. One with no face gets the name that agents give it.
func (s *session) fillState(outer, state place) *lazy {
	if types.FaceName(state.subject) == "" {
		state.subject = s.world.Face("state", state.subject, nil)
	}
	return s.fill(outer, state, types.FaceName(state.subject))
}

func (s *session) fill(outer, part place, name string) *lazy {
	label := &sample{name: name, t: part.subject}
	value := part.value
	if source := s.Bindings[label.name]; strings.TrimSpace(source) != "" {
		label.isGiven = true
		// The text sees the default under the sample's own name, so that bowl(src ~nec) changes one field.
		value = s.givenValue(place{s.world.Cell(part.subject, outer.subject), pairOf(part.value, outer.value)}, label, source)
	}
	labelled := sameAs(value)
	labelled.sample = label
	return labelled
}

// givenValue compiles the text that was given for a sample. A fault in it matters only if the sample is read.
func (s *session) givenValue(where place, to *sample, source string) *lazy {
	code, failure := s.compileGiven(where.subject, to, strings.ReplaceAll(source, "\r\n", "\n"))
	if failure != nil {
		return &lazy{fail: func() *Failure { return failure }, origin: &origin{givenFor: to.name}}
	}
	return originate(postpone(where.value, code), &origin{givenFor: to.name})
}

func (s *session) compileGiven(subject *types.Type, to *sample, source string) (noun.Noun, *Failure) {
	n, failure := s.parse(source)
	if failure != nil {
		return noun.Noun{}, failure
	}
	code := s.compile(subject, n, true)
	failure = s.firstFailure(s.ctx, code.faults)
	if failure != nil {
		return noun.Noun{}, failure
	}
	failure = &Failure{Code: codes.Limit, Message: "its type is too large to check"}
	c := s.world.NewChecker(s.ctx)
	c.Guard(n, func() {
		failure = nil
		if !c.Nests(to.t, code.product) {
			message := fmt.Sprintf("it must be %s, but is %s", to.typeText(c), show.Type(c.Solver, code.product, typeWidth))
			failure = &Failure{Code: codes.NestFail, Message: message}
		}
	})
	return code.formula, failure
}

func (s *sample) typeText(c *check.Checker) string {
	return strings.TrimPrefix(show.Type(c.Solver, s.t, typeWidth), s.name+"=")
}

func (s *session) describeSamples(samples []*sample, n *ast.Node) []Sample {
	var described []Sample
	for _, sample := range samples {
		entry := Sample{Name: sample.name, IsGiven: sample.isGiven}
		c := s.world.NewChecker(s.ctx)
		c.Guard(n, func() { entry.Type = sample.typeText(c) })
		described = append(described, entry)
	}
	return described
}

// defaulted names the samples that took their default.
func defaulted(samples []*sample) (names []string) {
	for _, sample := range samples {
		if !sample.isGiven {
			names = append(names, sample.name)
		}
	}
	return names
}
