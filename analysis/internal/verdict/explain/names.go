package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"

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
	container, isInside := e.container(fault, m)

	switch {
	case fault.Code == codes.FindGate && limb.Span.End == 0:
		return e.notAGate(fault, m)
	case fault.Code == codes.FindGate && !isInside:
		return at("there is no `%s` here: it means the arm of an enclosing gate or |- loop", name)
	case fault.Code == codes.FindFork:
		d := at("`%s` is not in every case of %s, or not in the same place: that is %s", name, container, e.aType(m.Within))
		d.Help = "tell the cases apart first, with ?= or ?-"
		if e.Nests(m.Within, e.null()) {
			d.Help = "it may be ~, so test it first with ?~"
		}
		if !isInside {
			d.Message = fmt.Sprintf("`%s` is in only some cases of a union in the subject, or not in the same place in each", name)
		}
		return d
	case limb.Kind == ast.Unface && limb.Span.End == 0 && e.Bare(m.Subject).Kind == types.Core:
		// The sample has no place for this argument.
		gate, call := e.Bare(m.Subject), fault.Written
		sample := e.Peek(gate.Tail, types.Free, noun.Uint(2))
		d := e.at(call, "%s is given too many arguments: its sample is %s", e.quote(callee(call), "this gate"), e.typeText(sample))
		e.relateDeclaration(&d, gate.Def().Node.Owner, "")
		return d
	case limb.Kind != ast.ByName || limb.Span.End == 0 && fault.Written.Op != ast.Wing:
		return at("this needs `%s`, which is not in the subject here", cmp.Or(limb.Name, ","))
	case limb.Skip > 0 && e.has(m.Within, limb.Name):
		return at("there are not enough outer `%s` for `%s` to find one", show.ArmName(limb.Name), name)
	}

	d := at("nothing named `%s` is in scope", name)
	if isInside {
		d = at("there is no `%s` in %s, which is %s", name, container, e.aType(m.Within))
		if bare := e.Bare(m.Within); e.InnermostName(m.Within, nil) != nil && bare.Kind == types.Cell {
			d.Message += ": " + show.Structure(e.Solver, bare, typeWidth)
		}
	}
	e.suggest(&d, m, isInside)
	return d
}

func (e *explainer) has(t *types.Type, name string) bool {
	place, _ := e.Lookup(t, ast.Limb{Name: name})
	return place.Kind != check.Absent
}

// container names what a limb was looked for in, and reports false if that is just the subject.
func (e *explainer) container(fault *types.Fault, m check.Missing) (string, bool) {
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

// suggest offers the way through a face that hides the name, or else the nearest spellings.
func (e *explainer) suggest(d *Diagnostic, m check.Missing, isInside bool) {
	wanted := m.Wing[m.Limb].Name
	names := e.Names(m.Within)
	replace := func(text string) {
		if d.Span.End > 0 {
			d.Fixes = append(d.Fixes, ast.Fix{Title: "Change to `" + text + "`", Span: d.Span, Text: text})
		}
	}
	const nearby = 24
	for _, name := range names[:min(len(names), nearby)] {
		if inner := e.faceContent(m.Within, name); inner != nil && e.hasField(inner, wanted) {
			path := wanted + "." + name
			if e.Bare(inner).Kind == types.Core && !isInside {
				path = wanted + ":" + name
			}
			d.Help = fmt.Sprintf("it is inside `%s`: write `%s`", name, path)
			if isInside && e.Nests(m.Within, e.null()) {
				d.Help += ", after a test with ?~"
			}
			replace(path)
			return
		}
	}

	distance := func(name string) int { return levenshtein.ComputeDistance(name, wanted) - transposed(name, wanted) }
	limit := min(3, (len(wanted)+1)/3)
	near := slices.DeleteFunc(names, func(name string) bool {
		return name == "" || name == wanted || len(name) > len(wanted)+limit || len(name) < len(wanted)-limit || distance(name) > limit
	})
	slices.SortStableFunc(near, func(a, b string) int { return cmp.Compare(distance(a), distance(b)) })
	var quoted []string
	for _, name := range near[:min(len(near), 3)] {
		quoted = append(quoted, "`"+name+"`")
		replace(name)
	}
	if len(quoted) > 0 {
		d.Help = "did you mean " + list(quoted, "or") + "?"
	}
}

// transposed is 1 if swapping two neighbours turns a into b: one slip, which Levenshtein counts as two.
func transposed(a, b string) int {
	for i := 0; len(a) == len(b) && i+1 < len(a); i++ {
		if a[i] != b[i] && a[i] == b[i+1] && a[i+1] == b[i] && a[:i] == b[:i] && a[i+2:] == b[i+2:] {
			return 1
		}
	}
	return 0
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

// notAGate explains a call of something that has no $ arm.
func (e *explainer) notAGate(fault *types.Fault, m check.Missing) Diagnostic {
	n := writtenAt(fault.Node)
	d := e.at(n, "%s is called as a gate, but it is %s", e.quote(n, "this"), e.aType(m.Within))
	if fault.Written.Op.IsSpec() || isInSpec(fault.Node) {
		d.Message = fmt.Sprintf("%s is used as a mold, but it is %s", e.quote(n, "this"), e.aType(m.Within))
	}
	if n.Op != ast.Wing || len(n.Wing) != 1 || n.Wing[0].Kind != ast.ByName {
		return d
	}
	name := n.Wing[0].Name
	var binder *ast.Node
	for _, face := range facesNamed(n.Owner, name) {
		if face.Span.End <= n.Span.Start {
			binder = face
		}
	}
	if scope := e.scopeOf(m); scope != nil {
		if outer, _ := e.Lookup(scope, ast.Limb{Name: name, Skip: n.Wing[0].Skip + 1}); outer.Kind == check.Arm {
			skipping := strings.Repeat("^", int(n.Wing[0].Skip)+1) + name
			d.Help = fmt.Sprintf("a nearer `%s` hides the arm of that name; write `%s` to skip it, or rename it", name, skipping)
			d.Fixes = []ast.Fix{{Title: "Change to `" + skipping + "`", Span: ast.Span{Start: d.Span.Start, End: d.Span.Start}, Text: "^"}}
		}
	}
	if binder != nil {
		e.relate(&d, binder.Owner, binder.Span, "this `%s` is the one that is found", name)
	}
	return d
}

// scopeOf returns the subject in which a called name was found, if the call kept it.
func (e *explainer) scopeOf(m check.Missing) *types.Type {
	if len(m.Wing) == 2 && m.Subject.Kind == types.Cell {
		return m.Subject.Tail
	}
	return m.Outer
}

// writtenAt returns the smallest written node that stands where an implied one does, or else that one.
func writtenAt(implied *ast.Node) *ast.Node {
	found := implied
	ast.Inspect(implied.Owner.Body, func(n *ast.Node) bool {
		if n.Span == implied.Span && n.Form != ast.Implied {
			found = n
		}
		return true
	})
	return found
}

func isInSpec(place *ast.Node) bool {
	found := false
	ast.Inspect(place.Owner.Body, func(n *ast.Node) bool {
		found = found || n.Span == place.Span && n.Op.IsSpec()
		return !found
	})
	return found
}
