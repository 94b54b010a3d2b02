package explain

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// unshadowing advises a ^ on each name near a fault that a =, has given another meaning. The name is then the
// mistake, if that removes the fault.
//
//	=,  enjs:format
//	|=(who=ship …)      `ship` is now the gate that makes JSON, and no longer the mold
func (e *explainer) unshadowing(fault *types.Fault) []Advice {
	subject := subjectOf(fault)
	if subject == nil {
		return nil
	}
	bridges := e.bridgesIn(subject)
	if len(bridges) == 0 {
		return nil
	}
	const most = 2
	var advice []Advice
	var tried []string
	for _, use := range e.namesNear(fault) {
		limb := use.wing.Wing[len(use.wing.Wing)-1]
		if len(advice) == most || slices.Contains(tried, limb.Name) || !e.isUnder(bridges[len(bridges)-1].Origin(), use.wing) {
			continue
		}
		tried = append(tried, limb.Name)
		if one, ok := e.unshadowed(subject, bridges, use, fault); ok {
			advice = append(advice, one)
		}
	}
	return advice
}

// bridgesIn lists the =, faces of a subject that are written in this file, innermost first.
func (e *explainer) bridgesIn(subject *types.Type) []*types.Type {
	const deepest = 512
	var bridges []*types.Type
	for range deepest {
		switch subject.Kind {
		case types.Core:
			if subject.Def().Node.Owner.File != e.path {
				return bridges
			}
			subject = subject.Head
		case types.Face, types.Hint, types.Cell:
			if subject.Kind == types.Face && subject.FaceKind == types.Bridge {
				bridges = append(bridges, subject)
			}
			subject = subject.Tail
		default:
			return bridges
		}
	}
	return bridges
}

// nameUse is a written wing that is looked up in the subject.
type nameUse struct {
	wing   *ast.Node
	isMold bool
}

// namesNear lists the wings that may have caused a fault: its arm's molds up to there, and its own values.
func (e *explainer) namesNear(fault *types.Fault) []nameUse {
	return slices.DeleteFunc(usesIn(fault.Node.Owner.Body), func(use nameUse) bool {
		if use.isMold {
			return use.wing.Span.Start > fault.Written.Span.End
		}
		return !covers(fault.Written.Span, use.wing.Span)
	})
}

// usesIn lists the wings in some code, molds first.
func usesIn(code *ast.Node) []nameUse {
	var molds, values []nameUse
	var visit func(n *ast.Node) bool
	visit = func(n *ast.Node) bool {
		switch {
		case n.Op == ast.SpecLike:
			molds = append(molds, nameUse{n.Last(), true})
		case n.Op == ast.TisGal && n.Form == ast.Irregular:
			ast.Inspect(n.Kids[1], visit)
		case n.Op == ast.Wing && n.Form != ast.Implied:
			values = append(values, nameUse{n, false})
		default:
			return true
		}
		return false
	}
	ast.Inspect(code, visit)
	return append(molds, values...)
}

func (e *explainer) unshadowed(subject *types.Type, bridges []*types.Type, use nameUse, fault *types.Fault) (Advice, bool) {
	limb := use.wing.Wing[len(use.wing.Wing)-1]
	if limb.Kind != ast.ByName || limb.Name == "" || limb.Skip > 0 {
		return Advice{}, false
	}
	inner, meant := e.Lookup(subject, limb)
	for _, bridge := range bridges {
		_, exposed := e.Lookup(bridge, limb)
		outer, hidden := e.Lookup(bridge.Tail, limb)
		if exposed != meant || hidden == meant || outer.Kind == check.Absent {
			continue
		}
		isMold := func(place check.Place) bool { return show.MoldOf(e.Solver, e.Product(place)) != nil }
		if use.isMold && (isMold(inner) || !isMold(outer)) || !use.isMold && outer.Kind == check.Arm && !isMold(outer) {
			break
		}
		skips := e.skipsTo(subject, limb, hidden)
		if skips == "" {
			break
		}
		origin := bridge.Origin()
		exposer := "a `=,`"
		if text := e.textOf(origin.Kids[0]); isQuotable(text) {
			exposer = "`=,  " + text + "`"
		}
		cause := e.atSpan(use.wing.Owner, limb.Span, "%s has given `%s` another meaning, %s", exposer, limb.Name, e.aType(e.Product(inner)))
		e.relate(&cause, origin.Owner, origin.Span, "this hides the `%s` that was in scope", limb.Name)
		code := backticked(skips + limb.Name)
		advice := Advice{Help: "write " + code + " for the one that it hides", Title: "Change to " + code, cause: &cause}
		for _, other := range e.namesNear(fault) {
			root := other.wing.Wing[len(other.wing.Wing)-1]
			isSameUse := root.Name == limb.Name && root.Skip == 0 && other.isMold == use.isMold
			if isSameUse && e.isUnder(origin, other.wing) && !isCallee(other.wing) {
				advice.Edits = append(advice.Edits, insertAt(e.spanOf(&ast.Node{Owner: other.wing.Owner, Span: root.Span}).Start, skips))
			}
		}
		return advice, len(advice.Edits) > 0
	}
	return Advice{}, false
}

func (e *explainer) isUnder(expose, n *ast.Node) bool {
	return e.spanOf(expose).Start < e.spanOf(n).Start
}

func isCallee(n *ast.Node) bool {
	parent := parentOf(n)
	return parent != nil && isCall(parent) && callee(parent) == n
}

// skipsTo returns the ^ marks with which a name has the given meaning, or "".
func (e *explainer) skipsTo(subject *types.Type, limb ast.Limb, meaning check.Binding) string {
	const most = 4
	for limb.Skip = 1; limb.Skip <= most; limb.Skip++ {
		if _, found := e.Lookup(subject, limb); found == meaning {
			return strings.Repeat("^", int(limb.Skip))
		}
	}
	return ""
}
