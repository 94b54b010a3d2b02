package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file finds a missing name among the arms of the cores that are in reach.

// coresWith lists, nearest first, the ways from a subject to the cores that have an arm of some name, as in
// agent:gall. Doors are listed apart, since their arms are of no use without a sample. The syntax says where to
// look, which spares working out the product of every arm in the kernel.
func (e *explainer) coresWith(subject *types.Type, name string) (cores, doors []string) {
	const deepest = 3
	var search func(arm *ast.Arm, outer string, depth int)
	search = func(arm *ast.Arm, outer string, depth int) {
		if len(arm.Nested) == 0 || depth > deepest {
			return
		}
		kind := coreKindOf(arm.Body)
		for _, member := range arm.Nested {
			switch {
			case kind == door && member.Arm.Name == name:
				doors = append(doors, arm.Name+outer)
			case kind != namespace:
			case member.Arm.Name == name:
				cores = append(cores, arm.Name+outer)
			case len(member.Arm.Nested) > 0:
				search(member.Arm, ":"+arm.Name+outer, depth+1)
			}
		}
	}
	searchCore := func(core *types.Type, outer string) {
		for i := range core.Def().Len() {
			if arm := expand.WrittenArm(core.Def().Arm(i)); arm != nil {
				search(arm, outer, 1)
			}
		}
	}
	e.eachInScope(subject, func(core *types.Type) { searchCore(core, "") }, func(face string, core *types.Type) {
		if _, ok := core.Def().Find(name); ok {
			cores = append(cores, face)
		}
		searchCore(core, ":"+face)
	})
	slices.SortStableFunc(cores, func(a, b string) int { return strings.Count(a, ":") - strings.Count(b, ":") })
	return cores, doors
}

// coreKind says how the arms that are written inside an arm can be reached.
type coreKind uint8

const (
	namespace coreKind = iota
	door
	// hidden arms exist only while a gate runs.
	hidden
)

func coreKindOf(body *ast.Node) coreKind {
	for body.Op == ast.SigFas || body.Op == ast.SigCen || body.Op == ast.ZapCol || body.Op == ast.ZapDot {
		body = body.Last()
	}
	switch body.Op {
	case ast.BarTis, ast.BarTar, ast.BarKet:
		return hidden
	case ast.BarCab, ast.TisBar:
		return door
	}
	return namespace
}

// throughCores advises the shortest ways to a missing name through some cores, such as bowl:gall.
func (e *explainer) throughCores(m check.Missing, span ast.Span, cores []string) []Advice {
	var advice []Advice
	var taken []string
	for _, core := range cores {
		code := m.Wing[m.Limb].Name + ":" + core
		if len(advice) < maxGuesses && !slices.Contains(taken, core) && e.probe(m.Within, code) != nil {
			one := rewrite("it is in `"+core+"`: write ", span, code)
			one.isFallback = len(taken) > 0 && strings.Count(core, ":") > strings.Count(taken[0], ":")
			advice = append(advice, one)
			taken = append(taken, core)
		}
	}
	return advice
}

// throughNamesake advises, for an a:b whose b has no a, another b that has: de:json is advised de:json:html.
func (e *explainer) throughNamesake(fault *types.Fault, m check.Missing) []Advice {
	chain := parentOf(fault.Node)
	if chain == nil || !isPlainChain(chain) || len(chain.Kids) != 2 || chain.Kids[0].Span != fault.Node.Span || m.Outer == nil {
		return nil
	}
	outer, ok := plainName(chain.Kids[1])
	if !ok {
		return nil
	}
	cores, _ := e.coresWith(m.Outer, outer.Name)
	for _, core := range cores[:min(len(cores), maxGuesses)] {
		if code := e.textOf(chain) + ":" + core; e.reaches(m.Outer, code) {
			return []Advice{rewrite("it is in the `"+outer.Name+"` of `"+core+"`: write ", e.spanOf(chain), code)}
		}
	}
	return nil
}

// suggestDoors advises pulling a missing gate from a door: (get m k) is advised (~(get by m) k).
func (e *explainer) suggestDoors(d *Diagnostic, fault *types.Fault, doors []string) {
	call := parentOf(fault.Node)
	if call == nil || call.Op != ast.CenCol || call.Form != ast.Irregular || call.Kids[0] != fault.Node || len(call.Kids) < 2 || len(doors) == 0 {
		return
	}
	value := call.Kids[1]
	have := e.probe(subjectOf(fault), e.textOf(value))
	if have == nil || e.container(have).Kind != show.Tree || !slices.Contains(doors, e.doorOf(have)) {
		return
	}
	code := fmt.Sprintf("~(%s %s %s)", d.unknown, e.doorOf(have), e.textOf(value))
	span := ast.Span{Start: d.Span.Start, End: e.spanOf(value).End}
	if len(call.Kids) == 2 {
		span = e.spanOf(call)
	}
	d.Advice = slices.Insert(d.Advice, 0, rewrite("it is an arm of the door `"+e.doorOf(have)+"`: write ", span, code))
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
