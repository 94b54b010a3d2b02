package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func (e *explainer) missing(fault *types.Fault, m check.Missing) Diagnostic {
	limb := m.Wing[m.Limb]
	span := fault.Node.Span
	if limb.Span.End > 0 {
		span = limb.Span
	}
	at := func(format string, arguments ...any) Diagnostic {
		return e.atSpan(fault.Node.Owner, span, format, arguments...)
	}
	name := strings.Repeat("^", int(limb.Skip)) + show.ArmName(limb.Name)
	container, isInside := e.lookedUpIn(fault, m)

	switch {
	case fault.Code == codes.FindGate && limb.Span.End == 0:
		return e.notAGate(fault, m)
	case fault.Code == codes.FindGate && !isInside:
		return at("there is no `%s` here: it means the arm of an enclosing gate or |- loop", name)
	case fault.Code == codes.FindFork:
		d := at("%s is %s, and `%s` is not in every case of that, or not in the same place", container, e.aType(m.Within), name)
		d.Help = "tell the cases apart first, with ?= or ?-"
		if e.container(m.Within).Kind != show.NoContainer {
			d.Message = fmt.Sprintf("%s is %s, which has no `%s` when it is ~", container, e.aType(m.Within), name)
			d.Help = "test it first with ?~"
			d.Advice = e.needing(fault, m)
		}
		d.kin = unnarrowed{fault.Node.Owner, m.Within, container}
		if !isInside {
			d.Message = fmt.Sprintf("`%s` is in only some cases of a union in the subject, or not in the same place in each", name)
		}
		return d
	case limb.Kind == ast.Unface && limb.Span.End == 0 && e.Bare(m.Subject).Kind == types.Core:
		// The sample has no place for this argument.
		gate, call := e.Bare(m.Subject), fault.Written
		sample := e.Peek(gate.Tail, types.Free, noun.Uint(2))
		d := e.at(call, "%s is given too many arguments", e.gateWord(call))
		if wanted, given := arity(sample), len(call.Kids)-1; isCall(call) && given > wanted {
			d.Message = fmt.Sprintf("%s takes %s, but is given %d", e.gateWord(call), count(wanted, "argument"), given)
		}
		d.Message += ": its sample is " + e.typeText(sample)
		e.yieldToCallee(&d, call)
		e.relateDeclaration(&d, gate.Def().Node.Owner, "")
		return d
	case writtenAt(fault.Node).Op == ast.SpecLoop:
		d := e.at(fault.Node, "a pattern is a type, and a path is not one")
		d.Advice = []Advice{rewrite("write its segments as constants: ", d.Span, "[%"+limb.Name+" ~]")}
		return d
	case limb.Kind != ast.ByName || limb.Span.End == 0 && fault.Written.Op != ast.Wing:
		d := at("this needs `%s`, which is not in the subject here", cmp.Or(limb.Name, ","))
		if fault.Written.Op == ast.MicSig {
			d.Message = "each rule of a ;~ must be a gate, and one of these is not"
			d.yields, d.lendsCode = e.spanOf(fault.Written), true
		}
		return d
	case limb.Skip > 0 && e.has(m.Within, limb.Name):
		return at("there are not enough outer `%s` for `%s` to find one", show.ArmName(limb.Name), name)
	}

	if d, ok := e.calledInBrackets(fault); ok {
		return d
	}
	d := at("nothing named `%s` is in scope", name)
	if isInside {
		d = at("there is no `%s` in %s, which is %s", name, container, e.aType(m.Within))
		if bare := e.Bare(m.Within); e.InnermostName(m.Within, nil) != nil && bare.Kind == types.Cell {
			d.Message += ": " + show.Structure(e.Solver, bare, typeWidth)
		} else if bare.Kind == types.Core && bare.Def().Len() > 1 {
			d.Message = fmt.Sprintf("%s has no arm `%s`", container, name)
		}
		if e.container(m.Within).Kind == show.Unit {
			d.Help = "a unit holds its value under `u`, once a test with ?~ has shown that there is one"
		}
	}
	if m.Limb == len(m.Wing)-2 && isInside {
		e.relateBinder(&d, fault.Node, m.Wing[m.Limb+1].Name, "`%s` gets its type here")
	}
	d.unknown = limb.Name
	e.suggest(&d, fault, m, isInside)
	return d
}

// unnarrowed is a union, in one arm, whose cases have not been told apart.
type unnarrowed struct {
	arm   *ast.Arm
	union *types.Type
	wing  string
}

// needing advises +need in place of the `u` of a unit that has not been tested.
func (e *explainer) needing(fault *types.Fault, m check.Missing) []Advice {
	n := fault.Node
	if n.Op != ast.Wing || n.Form == ast.Implied || m.Wing[m.Limb].Name != "u" || e.container(m.Within).Kind != show.Unit {
		return nil
	}
	text, at := e.textOf(n), m.Wing[m.Limb].Span.Shift(-n.Span.Start)
	if int(at.End) >= len(text) {
		return nil
	}
	code := "(need " + text[at.End+1:] + ")"
	if at.Start > 0 {
		code = text[:at.Start-1] + ":" + code
	}
	advice := rewrite("test it first with ?~, or crash if it is ~: ", e.spanOf(n), code)
	advice.isFallback = true
	return []Advice{advice}
}

func (e *explainer) has(t *types.Type, name string) bool {
	place, _ := e.Lookup(t, ast.Limb{Name: name})
	return place.Kind != check.Absent
}

// lookedUpIn names what a limb was looked for in, and reports false if that is just the subject.
func (e *explainer) lookedUpIn(fault *types.Fault, m check.Missing) (string, bool) {
	outer := m.Wing[m.Limb+1:]
	if end := slices.IndexFunc(outer, func(limb ast.Limb) bool { return limb.Span.End == 0 }); end >= 0 {
		outer = outer[:end]
	}
	if len(outer) > 0 {
		span := ast.Span{Start: outer[0].Span.Start, End: outer[len(outer)-1].Span.End}
		return e.quote(&ast.Node{Form: ast.Irregular, Owner: fault.Node.Owner, Span: span}, "this"), true
	}
	// In a:b and ~(a b c), the parent of the wing tells what it is looked up in.
	var found *ast.Node
	ast.Inspect(fault.Node.Owner.Body, func(n *ast.Node) bool {
		switch n.Op {
		case ast.TisGal, ast.SpecLike, ast.CenSig, ast.CenTar:
			for i := 0; i+1 < len(n.Kids) && (i == 0 || n.Op == ast.SpecLike); i++ {
				if n.Kids[i].Span == fault.Node.Span && n.Form != ast.Tall {
					found = n.Kids[i+1]
				}
			}
		}
		return found == nil && n.Span.Contains(fault.Node.Span.Start) || n.Form == ast.Implied
	})
	if found == nil {
		return "the subject", false
	}
	return e.quote(found, "that core"), true
}

// notAGate explains a call of something that has no $ arm.
func (e *explainer) notAGate(fault *types.Fault, m check.Missing) Diagnostic {
	n := writtenAt(fault.Node)
	d := e.at(n, "%s is called as a gate, but it is %s", e.quote(n, "this"), e.aType(m.Within))
	if fault.Written.Op.IsSpec() || isInSpec(fault.Node) {
		d.Message = fmt.Sprintf("%s is used as a mold, but it is %s", e.quote(n, "this"), e.aType(m.Within))
	}
	if call := parentOf(n); call != nil && call.Op == ast.CenCol && len(call.Kids) == 1 && call.Form == ast.Irregular {
		d.Advice = []Advice{rewrite("it needs no brackets: ", e.spanOf(call), e.textOf(n))}
	}
	if n.Op != ast.Wing || len(n.Wing) != 1 || n.Wing[0].Kind != ast.ByName {
		return d
	}
	name := n.Wing[0].Name
	if scope := subjectOf(fault); scope != nil {
		if outer, _ := e.Lookup(scope, ast.Limb{Name: name, Skip: n.Wing[0].Skip + 1}); outer.Kind == check.Arm {
			skipping := strings.Repeat("^", int(n.Wing[0].Skip)+1) + name
			d.Help = fmt.Sprintf("a nearer `%s` hides the arm of that name", name)
			d.Advice = []Advice{rewrite(d.Help+": rename it, or skip it with ", d.Span, skipping)}
		}
	}
	e.relateBinder(&d, n, name, "this `%s` is the one that is found")
	return d
}

// relateBinder points at the last face of a name that is written before n in its arm, if there is one.
func (e *explainer) relateBinder(d *Diagnostic, n *ast.Node, name, format string) {
	for _, face := range slices.Backward(facesNamed(n.Owner, name)) {
		if face.Span.End <= n.Span.Start {
			e.relate(d, face.Owner, face.Span, format, name)
			return
		}
	}
}

// calledInBrackets advises (gate a b) for gate(a b), which in Hoon changes `a` to `b`.
func (e *explainer) calledInBrackets(fault *types.Fault) (Diagnostic, bool) {
	edit := parentOf(fault.Node)
	if edit == nil || edit.Op != ast.CenTis || edit.Form != ast.Irregular || edit.Kids[0] == fault.Node || e.textOf(edit.Kids[0]) == "$" {
		return Diagnostic{}, false
	}
	m := fault.Detail.(check.Missing)
	gate := e.textOf(edit.Kids[0])
	if !slices.Contains(edit.Kids, fault.Node) || len(edit.Kids) != 3 || edit.Kids[1] != fault.Node {
		return Diagnostic{}, false
	}
	if product := e.probe(m.Subject, gate); product == nil || e.gateOf(product) == nil {
		return Diagnostic{}, false
	}
	d := e.at(edit, "%s changes a part of `%s`, and does not call it", e.quote(edit, "this"), gate)
	d.Advice = []Advice{rewrite("a call has its gate inside the brackets: ", e.spanOf(edit), "("+gate+" "+e.textOf(edit)[len(gate)+1:])}
	return d, true
}
