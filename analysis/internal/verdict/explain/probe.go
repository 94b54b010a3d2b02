package explain

import (
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// A probe asks the checker about code that nobody wrote. These bound the probes for one fault.
const (
	maxProbes     = 120
	maxProbeSteps = 100_000
)

// probeName is what the code of a probe calls a value that it is given.
func probeName(i int) string { return fmt.Sprintf("probed-%d", i) }

// probe checks some Hoon against a subject, with values of the given types in place of its %s, and returns its type.
// It returns nil if the code does not compile there.
//
//	e.probe(subject, "(trip %s)", cord)   gives the type of a tape, unless something hides `trip`
func (e *explainer) probe(subject *types.Type, code string, values ...*types.Type) *types.Type {
	if *e.probesLeft <= 0 || subject == nil {
		return nil
	}
	*e.probesLeft--
	names := make([]any, len(values))
	for i, value := range values {
		names[i] = probeName(i)
		subject = e.Cell(e.Face(probeName(i), value, nil), subject)
	}
	if len(values) > 0 {
		code = fmt.Sprintf(code, names...)
	}
	file := parser.ParseExpression("", code, parser.Options{Kelvin: e.Dialect.Kelvin})
	if len(file.Errors()) > 0 {
		return nil
	}
	c := e.newChecker()
	c.Ration(maxProbeSteps)
	var product *types.Type
	if !c.Guard(file.Root.Body, func() { product, _ = c.Compile(subject, check.Anything, file.Root.Body) }) {
		// The other probes are about the same types, and would take as long.
		*e.probesLeft = 0
		return nil
	}
	if len(c.Faults) > 0 || product.Kind == types.Unknown {
		return nil
	}
	return product
}

func (e *explainer) container(t *types.Type) show.Container { return show.ContainerOf(e.Solver, t) }

func (e *explainer) null() *types.Type {
	return e.Infer(types.NounType, &ast.Node{Op: ast.Rock, Name: "n"})
}

func (e *explainer) tape() *types.Type { return e.Infer(types.NounType, expand.EmptyTape()) }

// listOf returns the type of a list, or nil. It needs no name to be in scope.
func (e *explainer) listOf(item *types.Type) *types.Type {
	return e.probe(types.NounType, "|-(?:(*? ~ [i=%s t=$]))", item)
}

// elementOf returns the union of the elements of anything that ends in ~, be it a list or a tuple, or else nil.
func (e *explainer) elementOf(t *types.Type) *types.Type {
	const most = 256
	var elements, seen []*types.Type
	for queue := []*types.Type{t}; len(queue) > 0; queue = queue[1:] {
		for _, option := range e.Alternatives(queue[0]) {
			switch {
			case show.IsNull(option) || slices.Contains(seen, option):
			case option.Kind != types.Cell || len(seen) > most:
				return nil
			default:
				seen = append(seen, option)
				elements = append(elements, e.withoutLinkFaces(option.Head))
				queue = append(queue, option.Tail)
			}
		}
	}
	if len(elements) == 0 {
		return nil
	}
	return e.Fork(elements...)
}

func (e *explainer) withoutLinkFaces(t *types.Type) *types.Type {
	if t.Kind == types.Fork {
		return e.MapFork(t, e.withoutLinkFaces)
	}
	for t.Kind == types.Face && t.Name == "i" {
		t = t.Tail
	}
	return t
}

func (e *explainer) isEquivalent(a, b *types.Type) bool { return e.Nests(a, b) && e.Nests(b, a) }

// aura returns the aura of a type whose values are all atoms of one.
func (e *explainer) aura(t *types.Type) (string, bool) {
	options := e.Alternatives(t)
	isOther := func(option *types.Type) bool { return option.Kind != types.Atom || option.Name != options[0].Name }
	if len(options) == 0 || slices.ContainsFunc(options, isOther) {
		return "", false
	}
	return options[0].Name, true
}

// gateOf returns the core that t is, if that can be called.
func (e *explainer) gateOf(t *types.Type) *types.Type {
	core := e.Bare(t)
	if core.Kind != types.Core || core.Tail.Kind != types.Cell {
		return nil
	}
	if _, ok := core.Def().Find(""); !ok {
		return nil
	}
	return core
}

// productOf returns what a gate makes of its own default sample.
func (e *explainer) productOf(gate *types.Type) *types.Type {
	i, _ := gate.Def().Find("")
	return e.Hold(e.Pristine(gate), i)
}

// subjectOf returns the subject of the written code at a fault, or nil if the fault does not tell.
func subjectOf(fault *types.Fault) *types.Type {
	subject, wing := fault.Subject, ast.Limbs(nil)
	switch detail := fault.Detail.(type) {
	case check.Misfit:
		return detail.Subject
	case check.BadPayload:
		subject = detail.Subject
	case check.Missing:
		if detail.Outer != nil && (detail.Wing[detail.Limb].Span.End == 0 && len(detail.Wing) == 1) {
			return detail.Outer
		}
		subject, wing = detail.Subject, detail.Wing
	}
	if fault.Node.Op == ast.CenTis {
		wing = fault.Node.Kids[0].Wing
	}
	// A call pushes its gate, and then finds the arm in the head of the subject.
	if isPushed := len(wing) > 1 && wing[len(wing)-1].Span.End == 0; isPushed && subject != nil && subject.Kind == types.Cell {
		return subject.Tail
	}
	return subject
}
