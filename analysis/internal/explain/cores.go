package explain

import (
	"fmt"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func (e *explainer) wrongArms(fault *types.Fault, w check.WrongArms) Diagnostic {
	absent := func(from, in *types.Def) (indexes []int, names []string) {
		for i := range from.Len() {
			if _, ok := in.Find(from.Arm(i).Name); !ok {
				indexes, names = append(indexes, i), append(names, "`"+show.ArmName(from.Arm(i).Name)+"`")
			}
		}
		return indexes, names
	}
	_, missing := absent(w.Need, w.Have)
	extraArms, extra := absent(w.Have, w.Need)

	var faults []string
	if len(missing) > 0 {
		faults = append(faults, "lacks "+list(missing, "and"))
	}
	if len(extra) > 0 {
		faults = append(faults, "must not have "+list(extra, "or"))
	}
	if len(faults) == 0 {
		faults = append(faults, "must have the same +| chapters")
	}
	d := e.at(fault.Node, "to be %s, this core %s", e.aType(w.Goal.Type), strings.Join(faults, ", and "))
	if len(extra) > 0 && len(missing) == 0 {
		d.Help = "move helper arms into a core of their own, composed with => or =<"
	}
	for _, i := range extraArms {
		if arm := expand.WrittenArm(w.Have.Arm(i)); arm != nil {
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

func (e *explainer) wetCall(fault *types.Fault) Diagnostic {
	core, reason := fault.Detail.(*types.Type), e.reason(fault)
	gate := e.quote(callee(fault.Written), "")
	if gate == "" || callee(fault.Written) == fault.Written {
		gate = fmt.Sprintf("the wet gate in `%s`", show.ArmName(core.Def().Node.Owner.Name))
	}
	sample := e.Peek(core.Head, types.Free, noun.Uint(2))
	d := e.at(fault.Node, "%s does not work on these arguments, %s: inside it, %s", gate, e.typeText(sample), reason.Message)
	if name, ok := e.narrowedArgument(fault.Written, sample); ok {
		d.Help = narrowingHelp(name)
	}
	e.relateChain(&d, fault, reason.Message)
	return d
}

// narrowedArgument finds an argument that is a list known to be non-empty, which most list gates cannot take.
func (e *explainer) narrowedArgument(call *ast.Node, sample *types.Type) (string, bool) {
	arguments := call.Kids
	for i := 1; ; i++ {
		argument := sample
		if sample.Kind == types.Cell && i < len(arguments)-1 {
			argument, sample = sample.Head, sample.Tail
		}
		bare := e.Bare(argument)
		if e.isNonEmpty(bare) && types.FaceName(bare.Tail) == "t" && len(e.Alternatives(bare.Tail)) > 1 {
			if i < len(arguments) && arguments[i].Op == ast.Wing {
				return strings.Trim(e.quote(arguments[i], ""), "`"), true
			}
		}
		if argument == sample {
			return "", false
		}
	}
}

// throughAlias reports a broken alias where it is written, so that all its uses make one diagnostic.
func (e *explainer) throughAlias(fault *types.Fault) []Diagnostic {
	if fault.Cause.Node.Owner.File == e.path {
		return e.explain(fault.Cause)
	}
	reason := e.reason(fault)
	d := e.at(fault.Node, "this name goes through an alias that does not work here: %s", reason.Message)
	e.relateChain(&d, fault, reason.Message)
	return []Diagnostic{d}
}

func (e *explainer) throughProduct(fault *types.Fault) Diagnostic {
	reason := e.reason(fault)
	d := e.at(fault.Node, "the type of this cannot be worked out: %s", reason.Message)
	d.Help = reason.Help
	e.relateChain(&d, fault, reason.Message)
	return d
}

func (e *explainer) looping(fault *types.Fault, l types.Looping) Diagnostic {
	name := l.Hold.Name
	if name == "" {
		name = l.Hold.Head.Def().Node.Owner.Name
	}
	if fault.Code == "fish-loop" {
		d := e.at(fault.Node, "a pattern cannot be recursive, and this one contains %s", e.aType(l.Hold))
		d.Help = "test only the outer shape, such as ^ or [%tag *], or check the whole value with ;;"
		return d
	}
	d := e.at(fault.Node, "the type of `%s` depends on itself", show.ArmName(name))
	d.Help = "say what the recursive arm or loop produces, with a ^- cast at its top"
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
