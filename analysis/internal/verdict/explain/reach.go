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

// suggest lists what may have been meant, likeliest first: the same wing the right way round, a way to the name
// through a face or a core, and a near spelling.
func (e *explainer) suggest(fault *types.Fault, m check.Missing, span ast.Span, isInside bool) []Advice {
	if span.End == 0 {
		return nil
	}
	if advice := e.rewrittenWing(fault); len(advice) > 0 {
		return advice
	}
	wanted := m.Wing[m.Limb].Name
	advice := e.throughFaces(m, span)
	if m.Limb == len(m.Wing)-1 || m.Wing[m.Limb+1].Span.End == 0 {
		advice = append(advice, e.throughCores(m, span)...)
	}
	isLocal := func(name string) bool {
		_, binding := e.Lookup(m.Within, ast.Limb{Name: name})
		return isInside || binding.Core == nil || binding.Core.Kind == types.Core && binding.Core.Def().Node.Owner.File == e.path
	}
	for _, name := range nearest(wanted, e.candidates(m, isInside), isLocal) {
		advice = append(advice, guess(span, name))
	}
	return advice
}

// candidates lists the names that could stand in a missing one's place. In a core, those are its own arms.
func (e *explainer) candidates(m check.Missing, isInside bool) []string {
	if core := e.Bare(m.Within); isInside && core.Kind == types.Core && core.Def().Len() > 1 {
		return e.Names(core, core.Head)
	}
	return e.Names(m.Within)
}

// nearest returns the few names that a slip of the hand could have turned into wanted. Hoon has a name for most
// words of three letters, so a short one that is not the user's own must start alike, or have the same letters.
func nearest(wanted string, names []string, isLocal func(string) bool) []string {
	const short = 4
	limit := min(3, (len(wanted)+1)/3)
	distance := func(name string) int { return levenshtein.ComputeDistance(name, wanted) - transposed(name, wanted) }
	var near []string
	for _, name := range names {
		if name == "" || name == wanted || max(len(name)-len(wanted), len(wanted)-len(name)) > limit || distance(name) > limit {
			continue
		}
		isAlike := name[0] == wanted[0] || transposed(name, wanted) == 1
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
	isName := 'a' <= code[0] && code[0] <= 'z'
	return outer != nil && (!isName || e.hasField(outer, code[:inner]) || e.Bare(outer).Kind == types.Core && e.has(e.sampleOf(e.Bare(outer).Head), code[:inner])) &&
		e.probe(subject, code) != nil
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

// throughCores advises the shortest ways to an arm of the name in a core that is in reach, such as bowl:gall.
// The syntax says where to look, which spares working out the product of every arm in the kernel.
func (e *explainer) throughCores(m check.Missing, span ast.Span) []Advice {
	const deepest, most = 3, 3
	wanted := m.Wing[m.Limb].Name
	var paths []string
	var search func(arm *ast.Arm, path string, depth int)
	search = func(arm *ast.Arm, path string, depth int) {
		for _, member := range arm.Nested {
			if member.Arm.Name == wanted {
				paths = append(paths, wanted+":"+arm.Name+path)
			} else if depth < deepest && len(member.Arm.Nested) > 0 {
				search(member.Arm, ":"+arm.Name+path, depth+1)
			}
		}
	}
	searchCore := func(core *types.Type, path string) {
		for i := range core.Def().Len() {
			if arm := writtenArm(core.Def().Arm(i)); len(arm.Nested) > 0 && !isGateBody(arm.Body) {
				search(arm, path, 1)
			}
		}
	}
	e.eachInScope(m.Within, func(core *types.Type) { searchCore(core, "") }, func(face string, core *types.Type) {
		if _, ok := core.Def().Find(wanted); ok {
			paths = append(paths, wanted+":"+face)
		}
		searchCore(core, ":"+face)
	})
	slices.SortStableFunc(paths, func(a, b string) int { return strings.Count(a, ":") - strings.Count(b, ":") })
	var advice []Advice
	var seen []string
	for _, path := range paths {
		if len(advice) < most && !slices.Contains(seen, path) && e.probe(m.Within, path) != nil {
			_, core, _ := strings.Cut(path, ":")
			one := rewrite("it is in `"+core+"`: write ", span, path)
			one.isFallback = len(advice) > 0 && strings.Count(path, ":") > strings.Count(seen[0], ":")
			advice = append(advice, one)
			seen = append(seen, path)
		}
	}
	return advice
}

func writtenArm(arm *ast.Arm) *ast.Arm {
	if arm.Length == 0 && len(arm.Nested) > 0 {
		return arm.Nested[0].Arm
	}
	return arm
}

// isGateBody recognises an arm whose nested arms are out of reach, since they exist only once it is called.
func isGateBody(body *ast.Node) bool {
	for body.Op == ast.SigFas || body.Op == ast.SigCen || body.Op == ast.ZapCol || body.Op == ast.ZapDot {
		body = body.Last()
	}
	return body.Op == ast.BarTis || body.Op == ast.BarTar || body.Op == ast.BarKet
}

func (e *explainer) eachCore(t *types.Type, visit func(*types.Type)) {
	e.eachInScope(t, visit, func(string, *types.Type) {})
}

// eachInScope visits the cores whose arms a subject has, and those that it has under a face, nearest first.
func (e *explainer) eachInScope(subject *types.Type, open func(*types.Type), faced func(string, *types.Type)) {
	const most = 2_000
	seen := map[*types.Type]bool{}
	var walk func(t *types.Type)
	walk = func(t *types.Type) {
		if seen[t] || len(seen) > most {
			return
		}
		seen[t] = true
		switch {
		case t.Kind == types.Cell:
			walk(t.Head)
			walk(t.Tail)
		case t.Kind == types.Core:
			open(t)
			walk(t.Head)
		case t.Kind == types.Hint || t.Kind == types.Hold:
			walk(e.Open(t))
		case t.Kind != types.Face:
		case t.FaceKind == types.Named:
			if core := e.Bare(t); core.Kind == types.Core {
				faced(t.Name, core)
			}
		case t.FaceKind == types.Bridge:
			walk(e.Infer(t.Tail, t.Origin().Kids[0]))
			walk(t.Tail)
		default:
			walk(t.Tail)
		}
	}
	e.Aside(func() { walk(subject) })
}
