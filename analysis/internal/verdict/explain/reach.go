package explain

import (
	"cmp"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file looks for what the user meant by a name that is not there.

// maxNames bounds the names that are gone through for all the faults of a file. Each fault goes through all that are in
// scope, so with no bound a core whose every arm is broken would take the square of its size.
const maxNames = 300_000

// suggest lists what may have been meant, likeliest first: the same wing the right way round, a way to the name
// through a face or a core, and a near spelling.
func (e *explainer) suggest(d *Diagnostic, fault *types.Fault, m check.Missing, isInside bool) {
	if d.Span.End == 0 || *e.namesLeft <= 0 {
		return
	}
	d.Advice = e.rewrittenWing(fault)
	if len(d.Advice) > 0 {
		return
	}
	wanted := m.Wing[m.Limb].Name
	d.Advice = e.throughFaces(m, d.Span)
	if m.Limb == len(m.Wing)-1 || m.Wing[m.Limb+1].Span.End == 0 {
		cores, doors := e.coresWith(m.Within, wanted)
		d.Advice = slices.Concat(d.Advice, e.throughCores(m, d.Span, cores), e.throughNamesake(fault, m))
		if !isInside {
			e.suggestDoors(d, fault, doors)
		}
	}
	isLocal := func(name string) bool {
		_, binding := e.Lookup(m.Within, ast.Limb{Name: name})
		return isInside || binding.Core == nil || binding.Core.Kind == types.Core && binding.Core.Def().Node.Owner.File == e.path
	}
	isElsewhere := len(d.Advice) > 0
	candidates := e.candidates(m, isInside)
	*e.namesLeft -= len(candidates)
	for _, name := range nearest(wanted, candidates, isLocal) {
		advice := guess(d.Span, name)
		advice.isFallback = isElsewhere
		d.Advice = append(d.Advice, advice)
	}
}

// candidates lists the names that could stand in a missing one's place. In a core, those are its own arms.
func (e *explainer) candidates(m check.Missing, isInside bool) []string {
	if core := e.Bare(m.Within); isInside && core.Kind == types.Core {
		return e.Names(core, e.Peek(core.Head, types.Free, tailAxis), e.kernelBeneath(core.Head))
	}
	return e.Names(m.Within)
}

// nearest returns the few names that a slip of the hand could have turned into wanted. Hoon has a name for most
// short words, so one that is not the user's own must be a single slip away, and start alike or have the same letters.
func nearest(wanted string, names []string, isLocal func(string) bool) []string {
	const short = 6
	limit := min(2, (len(wanted)+1)/3)
	distance := func(name string) int { return levenshtein.ComputeDistance(name, wanted) - transposed(name, wanted) }
	var near []string
	for _, name := range names {
		if name == "" || name == wanted || max(len(name)-len(wanted), len(wanted)-len(name)) > limit || distance(name) > limit {
			continue
		}
		isAlike := name[0] == wanted[0] && distance(name) == 1 || transposed(name, wanted) == 1
		if isAlike || len(wanted) > short || len(wanted) > 2 && isLocal(name) {
			near = append(near, name)
		}
	}
	slices.SortStableFunc(near, func(a, b string) int { return cmp.Compare(distance(a), distance(b)) })
	near = slices.DeleteFunc(slices.Clone(near), func(name string) bool { return distance(name) > distance(near[0]) })
	return near[:min(len(near), maxGuesses)]
}

const maxGuesses = 3

// transposed is 1 if swapping two neighbours turns a into b: one slip, which Levenshtein counts as two.
func transposed(a, b string) int {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] && a[i] == b[i+1] && a[i+1] == b[i] && a[:i] == b[:i] && a[i+2:] == b[i+2:] {
			return 1
		}
	}
	return 0
}

// rewrittenWing advises the names of a wing the other way round, or joined by colons where it has dots.
//
//	bowl.src   gall:bowl   gall.bowl      are advised   src.bowl   bowl:gall   bowl:gall
func (e *explainer) rewrittenWing(fault *types.Fault) []Advice {
	var whole *ast.Node
	for _, outer := range enclosing(fault.Node) {
		if !isPlainChain(outer) {
			break
		}
		whole = outer
	}
	if whole == nil {
		return nil
	}
	text := e.textOf(whole)
	names := strings.FieldsFunc(text, func(c rune) bool { return c == '.' || c == ':' })
	if len(names) < 2 {
		return nil
	}
	backwards := slices.Clone(names)
	slices.Reverse(backwards)
	const isBackwards = "a wing is read from the right, so the outermost name comes last: write "
	options := []struct{ why, code string }{
		{isBackwards, strings.Join(backwards, ".")},
		{isBackwards, strings.Join(backwards, ":")},
		{"a dot does not look in the product of an arm, but a colon does: write ", strings.Join(names, ":")},
	}
	if strings.Contains(text, ":") {
		options[0], options[1] = options[1], options[0]
	}
	for _, subject := range e.subjectsAround(fault) {
		for _, option := range options {
			if option.code != text && e.reaches(subject, option.code) {
				return []Advice{rewrite(option.why, e.spanOf(whole), option.code)}
			}
		}
	}
	return nil
}

func (e *explainer) subjectsAround(fault *types.Fault) []*types.Type {
	subjects := []*types.Type{subjectOf(fault)}
	if m, ok := fault.Detail.(check.Missing); ok && m.Outer != nil {
		subjects = append(subjects, m.Outer)
	}
	return subjects
}

func isPlainChain(n *ast.Node) bool {
	switch n.Op {
	case ast.Wing, ast.SpecLike:
		return true
	case ast.TisGal:
		return n.Form == ast.Irregular && isPlainChain(n.Kids[0]) && isPlainChain(n.Kids[1])
	}
	return false
}

// reaches reports whether each name of a wing is a part of the next, and not merely in reach from it.
func (e *explainer) reaches(subject *types.Type, code string) bool {
	inner := strings.IndexAny(code, ".:")
	if inner < 0 {
		return e.probe(subject, code) != nil
	}
	outer := e.probe(subject, code[inner+1:])
	if outer == nil {
		return false
	}
	name, core := code[:inner], e.Bare(outer)
	isAxis := code[0] < 'a' || code[0] > 'z'
	isInSample := core.Kind == types.Core && e.has(e.sampleOf(core.Head), name)
	return (isAxis || isInSample || e.hasField(outer, name)) && e.probe(subject, code) != nil
}

// throughFaces advises the way through a nearby face that hides the name.
func (e *explainer) throughFaces(m check.Missing, span ast.Span) []Advice {
	const nearby = 24
	wanted := m.Wing[m.Limb].Name
	names := e.Names(m.Within, e.kernelBeneath(m.Within))
	var advice []Advice
	for _, name := range names[:min(len(names), nearby)] {
		if inner := e.faceContent(m.Within, name); inner != nil && e.Bare(inner).Kind != types.Core && e.has(inner, wanted) {
			advice = append(advice, rewrite("it is inside `"+name+"`: write ", span, wanted+"."+name))
		}
	}
	return advice[:min(len(advice), 2)]
}

// kernelBeneath returns the first core of a subject that is not written in this file, or else the void type.
func (e *explainer) kernelBeneath(subject *types.Type) *types.Type {
	for {
		switch subject.Kind {
		case types.Core:
			if subject.Def().Node.Owner.File != e.path {
				return subject
			}
			subject = subject.Head
		case types.Face, types.Hint, types.Cell:
			subject = subject.Tail
		default:
			return types.VoidType
		}
	}
}

// faceContent returns what is under a face in any case of t, or nil.
func (e *explainer) faceContent(t *types.Type, name string) *types.Type {
	for _, option := range append([]*types.Type{t}, e.Alternatives(t)...) {
		if place, _ := e.Lookup(option, ast.Limb{Name: name}); place.Kind == check.Leg {
			return place.Type
		}
	}
	return nil
}

// hasField is like has, but does not count what a core can merely see around it.
func (e *explainer) hasField(t *types.Type, name string) bool {
	if core := e.Bare(t); core.Kind == types.Core {
		_, ok := core.Def().Find(name)
		return ok
	}
	return e.has(t, name)
}
