package explain

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// This file explains the call of a dry gate, whose sample says what it needs.

func (e *explainer) sampleOf(payload *types.Type) *types.Type {
	return e.Peek(payload, types.Free, noun.Uint(2))
}

// gateWord names the gate of a written call.
func (e *explainer) gateWord(call *ast.Node) string {
	gate := callee(call)
	if call.Op == ast.CenSig {
		gate = call.Kids[1]
	}
	if gate == call {
		return "this gate"
	}
	return e.quote(gate, "this gate")
}

func (e *explainer) badPayload(fault *types.Fault, p check.BadPayload) []Diagnostic {
	var found []Diagnostic
	if fault.Node.Op == ast.CenTis && p.Subject != nil {
		found = e.blameArguments(fault, p)
	}
	if len(found) == 0 {
		m := e.mismatchOf(p.Core.Tail, p.Core.Head)
		difference := e.difference(m, "its subject", fault.Node)
		found = append(found, e.at(fault.Node, "`%s` cannot run here, because its core has changed: %s", show.ArmName(p.Arm), difference))
	}
	return found
}

func (e *explainer) blameArguments(fault *types.Fault, p check.BadPayload) []Diagnostic {
	call, owner := fault.Written, p.Core.Def().Node.Owner
	if call.Owner != fault.Node.Owner {
		// In a mold's arm, the nearest written expression is the core around it.
		call = fault.Node
	}
	arguments := e.changes(p.Subject, fault.Node, e.Pristine(p.Core), false)
	if len(arguments) == 0 {
		return nil
	}
	if !arguments[0].isAssigned {
		for i := range arguments {
			arguments[i].gate = e.gateWord(call)
			if call.Op == ast.MicGal {
				arguments[i].gate, arguments[i].name = "this step of `;<`", ""
			}
		}
		if d, ok := e.misarranged(call, e.sampleOf(p.Core.Tail), arguments); ok {
			e.relateDeclaration(&d, owner, "")
			e.yieldToCallee(&d, call)
			return []Diagnostic{d}
		}
	}
	found := e.blameAll(arguments, 0)
	for i := range found {
		if len(found[i].Related) == 0 {
			e.relateSample(&found[i], owner, arguments)
		}
	}
	return found
}

// yieldToCallee lets an error in the gate of a call stand for one in its arguments.
func (e *explainer) yieldToCallee(d *Diagnostic, call *ast.Node) {
	if gate := callee(call); gate != call && gate.Op == ast.CenSig {
		d.yields = e.spanOf(gate)
	}
}

// misarranged explains a call whose arguments are too few, too many or in the wrong order.
func (e *explainer) misarranged(call *ast.Node, sample *types.Type, arguments []suspect) (Diagnostic, bool) {
	nodes := make([]*ast.Node, len(arguments))
	haves := make([]*types.Type, len(arguments))
	for i, argument := range arguments {
		nodes[i], haves[i] = written(argument.node), argument.have
	}
	gate := arguments[0].gate
	if len(arguments) == 2 && isCall(call) || len(e.guiltyOf(arguments)) > 1 {
		if order := e.betterOrder(haves, func(haves []*types.Type) bool { return e.Nests(sample, e.tuple(haves)) }); order != nil {
			return e.wrongOrder(gate, nodes, order, ": its sample is "+e.typeText(sample)), true
		}
	}
	wanted, given := arity(sample), len(arguments)
	last := arguments[given-1]
	last.node = nodes[given-1]
	gaps := e.gapsIn(sample, haves)
	if wanted == given || !e.endsWrong(append(arguments[:given-1:given-1], last), wanted > given) && (wanted < given || len(gaps) == 0) {
		return Diagnostic{}, false
	}
	d := e.at(call, "%s takes %s, but is given %d: its sample is %s", gate, count(wanted, "argument"), given, e.typeText(sample))
	if len(gaps) == 1 && e.isOwnName(types.FaceName(gaps[0].need), call) {
		d.Message += fmt.Sprintf(", and `%s` is missing", types.FaceName(gaps[0].need))
	}
	return d, true
}

func (e *explainer) wrongOrder(gate string, arguments []*ast.Node, order []int, detail string) Diagnostic {
	first := firstMoved(order)
	d := e.at(arguments[first], "the arguments of %s are in the wrong order%s", gate, detail)
	d.Advice = []Advice{e.putInOrder(arguments, order)}
	return d
}

func firstMoved(order []int) int {
	for i, from := range order {
		if from != i {
			return i
		}
	}
	return 0
}

func (e *explainer) putInOrder(nodes []*ast.Node, order []int) Advice {
	first := firstMoved(order)
	this, other := e.quote(nodes[first], "this"), e.quote(nodes[order[first]], "a later one")
	undone := slices.Clone(order)
	undone[first], undone[order[first]] = undone[order[first]], undone[first]
	if isSwap := slices.IsSorted(undone); isSwap {
		return e.reordering("swap "+this+" and "+other, "Swap "+this+" and "+other, nodes, order)
	}
	return e.reordering(other+" belongs here", "Put them in order", nodes, order)
}

// relateSample points at the arm whose sample is not met, and there at the face if the diagnostic names one.
func (e *explainer) relateSample(d *Diagnostic, owner *ast.Arm, arguments []suspect) {
	name := ""
	for _, argument := range arguments {
		if e.spanOf(argument.node).Contains(d.Span.Start) && (argument.isAssigned || e.isOwnName(argument.name, argument.node)) {
			name = argument.name
		}
	}
	e.relateDeclaration(d, owner, name)
}
