package explain

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// doorCall is a written ~(arm door value).
type doorCall struct {
	arm, door, value *ast.Node
	// core is the door, and have the type of the value.
	core, have *types.Type
}

// doorCallOf reads n as the pull of an arm of a door that is given one value.
func (e *explainer) doorCallOf(subject *types.Type, n *ast.Node) *doorCall {
	if n.Op != ast.CenSig || n.Form == ast.Implied || len(n.Kids) != 3 || subject == nil {
		return nil
	}
	core := e.Bare(e.Infer(subject, n.Kids[1]))
	if core.Kind != types.Core || core.Tail.Kind != types.Cell {
		return nil
	}
	return &doorCall{n.Kids[0], n.Kids[1], n.Kids[2], core, e.Infer(subject, n.Kids[2])}
}

// armNotInDoor explains a ~(arm door value) whose door lacks the arm. If a core around the door has one of that
// name, the compiler finds it, and fails in ways that say nothing of the mistake.
func (e *explainer) armNotInDoor(fault *types.Fault) (Diagnostic, bool) {
	n := fault.Written
	if isCall(n) && fault.Node.Form == ast.Implied {
		n = callee(n)
	}
	if n.Op != ast.CenSig || n.Form == ast.Implied {
		return Diagnostic{}, false
	}
	limb, isName := plainName(n.Kids[0])
	subject := subjectOf(fault)
	if !isName || subject == nil || limb.Skip > 0 {
		return Diagnostic{}, false
	}
	var core *types.Type
	if e.Aside(func() { core = e.Bare(e.Infer(subject, n.Kids[1])) }) != nil || core.Kind != types.Core || core.Def().Len() < 2 {
		return Diagnostic{}, false
	}
	if _, ok := core.Def().Find(limb.Name); ok || e.isInSample(core, limb) {
		return Diagnostic{}, false
	}
	d := e.at(n.Kids[0], "%s has no arm `%s`", e.quote(n.Kids[1], "this door"), show.ArmName(limb.Name))
	if place, _ := e.Lookup(core, limb); place.Kind != check.Absent {
		d.Message += "; the one that is found belongs to a core around it"
	}
	if call := e.doorCallOf(subject, n); call != nil {
		d.Advice = e.otherDoors(subject, call)
	}
	var arms []string
	for i := range core.Def().Len() {
		arms = append(arms, core.Def().Arm(i).Name)
	}
	for _, name := range nearest(limb.Name, arms, func(string) bool { return true }) {
		d.Advice = append(d.Advice, guess(d.Span, name))
	}
	const mostListed = 36
	if len(arms) <= mostListed {
		d.Help = "its arms are " + strings.Join(slices.Sorted(slices.Values(arms)), ", ")
	}
	return d, true
}

// isInSample recognises a name that a door gets from its own payload, and not from a core around it.
func (e *explainer) isInSample(core *types.Type, limb ast.Limb) bool {
	place, _ := e.Lookup(core, limb)
	return place.Kind == check.Leg
}

// wrongDoor explains a door that is given a value of another kind than its sample.
func (e *explainer) wrongDoor(subject *types.Type, call *doorCall) (Diagnostic, bool) {
	need := e.sampleOf(call.core.Tail)
	if call.have.IsTainted || e.Nests(need, call.have) {
		return Diagnostic{}, false
	}
	d := e.doorMismatch(call)
	d.Advice = e.otherDoors(subject, call)
	// A queue has the shape of a set, but a set is not made in its order.
	if e.container(need).Kind == show.Tree && e.doorOf(need) != e.textOf(call.door) {
		return d, true
	}
	for _, advice := range e.conversionAdvice(suspect{node: call.value, subject: subject, need: need, have: call.have}) {
		advice.isFallback = true
		d.Advice = append(d.Advice, advice)
	}
	return d, true
}

func (e *explainer) doorMismatch(call *doorCall) Diagnostic {
	return e.at(call.value, "%s works on %s, but %s is %s",
		e.quote(call.door, "this door"), e.doorTakes(call), e.subjectWord(call.value), e.aType(call.have))
}

// doorTakes names what a door is for: by the mold builder that makes its sample, if there is one.
func (e *explainer) doorTakes(call *doorCall) string {
	need := e.sampleOf(call.core.Tail)
	door := call.core.Def().Node.Owner.Name
	if e.container(need).Kind != show.Tree {
		return e.aNeed(need)
	}
	var builders []*ast.Arm
	e.eachArm(call.core.Tail.Tail, func(arm *ast.Arm) {
		if arm.Body.Op == ast.BarBuc && arm.File == call.core.Def().Node.Owner.File {
			builders = append(builders, arm)
		}
	})
	if i := slices.IndexFunc(builders, func(arm *ast.Arm) bool { return doorNamedIn(arm) == door }); i >= 0 {
		return withArticle(builders[i].Name)
	}
	for _, arm := range builders {
		parameters := len(arm.Body.Kids[0].Kids)
		if _, _, isMap := e.container(need).Entry(e.Solver); isMap != (parameters == 2) || doorNamedIn(arm) != "" {
			continue
		}
		made := e.probe(call.core.Tail.Tail, "*("+arm.Name+strings.Repeat(" *", parameters)+")")
		if made != nil && e.isEquivalent(made, need) {
			return withArticle(arm.Name)
		}
	}
	return e.aNeed(need)
}

// eachArm visits the arms of a core and of the cores that it is built on, innermost first.
func (e *explainer) eachArm(t *types.Type, visit func(*ast.Arm)) {
	e.eachCore(t, func(core *types.Type) {
		for i := range core.Def().Len() {
			visit(core.Def().Arm(i))
		}
	})
}

// doorNamedIn returns the door with which a mold builder validates its values, as (set) does with `in`, or "".
func doorNamedIn(builder *ast.Arm) (door string) {
	ast.Inspect(builder.Body, func(n *ast.Node) bool {
		if n.Op == ast.CenSig && n.Form != ast.Implied {
			if limb, ok := plainName(n.Kids[1]); ok {
				door = limb.Name
			}
		}
		return door == ""
	})
	return door
}

// ownDoorOf returns the door that the mold of a tree names, looking through molds that are made of others, or "".
func (e *explainer) ownDoorOf(t *types.Type) string {
	for range maxBlameDepth {
		if t.Kind == types.Hold {
			if name, _ := show.BuilderCall(e.Solver, t); name != "" {
				if door := doorNamedIn(t.Head.Def().Node.Owner); door != "" {
					return door
				}
			}
		} else if t.Kind != types.Face && t.Kind != types.Hint {
			break
		}
		t = e.Open(t)
	}
	return ""
}

// doorOf returns the door for a tree, going by its shape if its mold names none.
func (e *explainer) doorOf(t *types.Type) string {
	if door := e.ownDoorOf(t); door != "" {
		return door
	}
	if _, _, isMap := e.container(t).Entry(e.Solver); isMap {
		return "by"
	}
	return "in"
}

// otherDoors advises the value's own door, if that has the arm.
func (e *explainer) otherDoors(subject *types.Type, call *doorCall) []Advice {
	if e.container(call.have).Kind != show.Tree {
		return nil
	}
	door := e.doorOf(call.have)
	if door == e.textOf(call.door) {
		return nil
	}
	core := e.probe(subject, door)
	if limb, _ := plainName(call.arm); core == nil || !e.hasField(core, limb.Name) {
		return nil
	}
	help := fmt.Sprintf("the door for it is `%s`: write `~(%s %s %s)`", door, e.textOf(call.arm), door, e.shortText(call.value))
	return []Advice{{Help: help, Title: "Change to `" + door + "`", Edits: []Edit{{e.spanOf(call.door), door}}}}
}

func (e *explainer) shortText(n *ast.Node) string {
	if text := e.textOf(n); isQuotable(text) {
		return text
	}
	return ellipsis
}
