package explain

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// armsNotIn lists the arms of one core that another lacks.
func armsNotIn(from, other *types.Def) (arms []*ast.Arm, names []string) {
	for i := range from.Len() {
		if _, ok := other.Find(from.Arm(i).Name); !ok {
			arms, names = append(arms, from.Arm(i)), append(names, "`"+show.ArmName(from.Arm(i).Name)+"`")
		}
	}
	return arms, names
}

// armFaults says which arms a core lacks or should not have, or gives "".
func armFaults(need, have *types.Def) string {
	var faults []string
	if _, missing := armsNotIn(need, have); len(missing) > 0 {
		faults = append(faults, "lacks "+list(missing, "and"))
	}
	if _, extra := armsNotIn(have, need); len(extra) > 0 {
		faults = append(faults, "must not have "+list(extra, "or"))
	}
	return strings.Join(faults, ", and ")
}

func (e *explainer) wrongArms(fault *types.Fault, w check.WrongArms) Diagnostic {
	wanted := e.aType(w.Goal.Type)
	if cast := w.Goal.From; cast != nil && (strings.HasPrefix(wanted, "<") || strings.Contains(wanted, ":")) {
		wanted = "what its cast asks for"
		if cast := writtenAt(cast); cast.Op == ast.KetHep && isQuotable(e.textOf(cast.Kids[0])) {
			wanted = withArticle(e.textOf(cast.Kids[0]))
		}
	}
	d := e.at(fault.Node, "to be %s, this core %s", wanted, cmp.Or(armFaults(w.Need, w.Have), "must have the same +| chapters"))
	extra, _ := armsNotIn(w.Have, w.Need)
	if w.Have.Len() > w.Need.Len() {
		d.Help = "move helper arms into a core of their own, composed with => or =<"
	}
	for _, arm := range extra {
		if arm := expand.WrittenArm(arm); arm != nil {
			e.relate(&d, arm, arm.NameSpan, "this arm is not allowed")
		}
	}
	e.relateGoal(&d, w.Goal)
	return d
}

// reason explains the innermost cause of a fault, which may lie in another file.
func (e *explainer) reason(fault *types.Fault) Diagnostic {
	root := fault.Root()
	inner := *e
	inner.path = root.Node.Owner.File
	return inner.explain(root)[0]
}

// relateChain points at each place in this file on the way to a fault's root, and at the root.
func (e *explainer) relateChain(d *Diagnostic, fault *types.Fault, rootMessage string) {
	const most = 8
	for link := fault.Cause; link != nil; link = link.Cause {
		switch n := link.Node; {
		case link.Cause == nil:
			e.relate(d, n.Owner, n.Span, "%s", rootMessage)
		case n.Owner.File == e.path && len(d.Related) < most:
			e.relate(d, n.Owner, n.Span, "by way of this")
		}
	}
}

// throughAlias reports a broken alias where it is written, so that all its uses make one diagnostic.
func (e *explainer) throughAlias(fault *types.Fault) []Diagnostic {
	if fault.Cause.Node.Owner.File == e.path {
		found := e.explain(fault.Cause)
		e.relate(&found[0], fault.Node.Owner, fault.Node.Span, "it is used here")
		return found
	}
	reason := e.reason(fault)
	d := e.at(fault.Node, "this name goes through an alias that does not work here: %s", reason.Message)
	e.relateChain(&d, fault, reason.Message)
	return []Diagnostic{d}
}

// throughProduct reports a fault in code that is only inferred, such as a cast. It stands where the mistake is, if
// that is in this file, and points at the place that needed the type.
func (e *explainer) throughProduct(fault *types.Fault) Diagnostic {
	d := e.reason(fault)
	if site, core := e.uncheckedCall(fault); site != nil {
		d = e.uncheckedWetCall(fault, site, core)
	} else if d.path != e.path {
		reason := d
		d = e.at(fault.Node, "the type of this cannot be worked out: %s", reason.Message)
		d.Help = reason.Help
	}
	e.relate(&d, fault.Node.Owner, fault.Node.Span, "its type is needed here")
	e.relateChain(&d, fault, e.reason(fault).Message)
	return d
}

// uncheckedCall finds the call in this file that gave a wet core, such as a mold builder, the sample on which its
// own code then failed.
func (e *explainer) uncheckedCall(fault *types.Fault) (site *ast.Node, core *types.Type) {
	for link := fault; link.Cause != nil && fault.Code != codes.RestLoop; link = link.Cause {
		hold := link.Detail.(*types.Type)
		if hold.Kind != types.Hold {
			continue
		}
		// The wet core is the hold's own, or one that the hold's core was made in.
		for t, depth := hold.Head, 0; depth < 4 && (t.Kind == types.Core || t.Kind == types.Cell); t, depth = t.Tail, depth+1 {
			if t.Kind != types.Core || !t.Def().IsWet() {
				continue
			}
			if n := e.WetSite(t); n != nil && n.Owner.File == e.path && t.Def().Node.Owner.Path == link.Cause.Node.Owner.Path {
				site, core = n, t
			}
			break
		}
	}
	return site, core
}

func (e *explainer) looping(fault *types.Fault, l types.Looping) Diagnostic {
	name := l.Hold.Name
	if name == "" {
		name = l.Hold.Head.Def().Node.Owner.Name
	}
	if fault.Code == codes.FishLoop {
		d := e.at(fault.Node, "a pattern cannot be recursive, and this one contains %s", e.aType(l.Hold))
		d.Help = "test only the outer shape, such as ^ or [%tag *], or check the whole value with ;;"
		return d
	}
	d := e.at(fault.Node, "the type of `%s` depends on itself", show.ArmName(name))
	d.Help = "say what the recursive arm or loop produces, with a ^- cast at its top"
	if own := fault.Node.Owner; own.Name == name && !own.IsMold && own.Body != nil {
		for _, use := range usesIn(own.Body) {
			if limb, ok := plainName(use.wing); ok && use.isMold && limb.Name == name && limb.Skip == 0 {
				d = e.at(use.wing, "`%s` here is this arm itself, so its type depends on itself", name)
				d.Advice = []Advice{rewrite("for the mold that the arm hides, write ", d.Span, "^"+name)}
				break
			}
		}
	}
	return d
}

func (e *explainer) exhausted(fault *types.Fault, budget types.Exhausted) Diagnostic {
	what := map[string]string{
		"steps":   fmt.Sprintf("took more than %d steps", types.MaxSteps),
		"depth":   fmt.Sprintf("went more than %d levels deep", types.MaxDepth),
		"nesting": fmt.Sprintf("went through more than %d arms, aliases and wet calls, one inside another", types.MaxNesting),
	}[budget.What]
	d := e.at(fault.Node, "checking this %s, so the rest of its arm has no verdict", what)
	d.Help = "look for an alias or a type that grows without end; the real compiler may never finish here"
	return d
}
