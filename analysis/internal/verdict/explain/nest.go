package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// mismatch says how one expression's type differs from its need.
func (e *explainer) mismatch(s suspect) Diagnostic {
	m := e.FindMismatch(s.need, s.have)
	if s.isAssigned && e.isNarrowed(s.need, s.have) {
		d := e.at(s.node, "%s must be %s here, but this is %s", cmp.Or(backticked(s.name), "the value"), e.aType(s.need), e.aType(s.have))
		d.Help = narrowingHelp(s.name)
		return d
	}
	if d, ok := e.brokenCore(s, m); ok {
		return d
	}
	var d Diagnostic
	switch {
	case len(m.Steps) > 0 && s.name != "":
		d = e.at(s.node, "`%s` must be %s: %s", s.name, e.aType(s.need), e.difference(m, "this"))
	case len(m.Steps) > 0:
		d = e.at(s.node, "expected %s: %s", e.aType(s.need), e.difference(m, "this"))
	case s.name != "":
		d = e.at(s.node, "`%s` must be %s, but this %s", s.name, e.aType(m.Need), e.actually(m))
	default:
		d = e.at(s.node, "expected %s, but this %s", e.aType(m.Need), e.actually(m))
	}
	d.Help = e.conversion(m, written(s.node))
	if m.Named != nil && len(m.Steps) > 0 {
		e.relateOrigin(&d, m.Named, lastName(m.Steps))
	} else if s.origin != nil && s.origin != e.InnermostName(s.need, nil) {
		e.relateOrigin(&d, s.origin, s.name)
	}
	if place, ok := e.locator.Locate(s.node.Owner, s.node.Span); ok && m.IsInArm() {
		d.yields = place.Span
	}
	return d
}

// brokenCore explains a core that does not fit because of one of its arms. Such a core fails wherever it is used,
// which in an agent is in every arm, so the diagnostic yields to any other in the core.
func (e *explainer) brokenCore(s suspect, m types.Mismatch) (Diagnostic, bool) {
	need, have := e.Bare(m.Need), e.Bare(m.Have)
	var d Diagnostic
	var core *ast.Node
	switch last := m.LastArm(); {
	case need.Kind == types.Core && have.Kind == types.Core && armFaults(need.Def(), have.Def()) != "" && have.Def().Len() > 1:
		d, core = e.at(s.node, "expected %s, but this core %s", e.aType(m.Need), armFaults(need.Def(), have.Def())), have.Def().Node
	case last >= 0:
		arm := expand.WrittenArm(m.Steps[last].Arm)
		m.Steps = m.Steps[last+1:]
		d = e.at(s.node, "expected %s, but the arm `%s` does not fit: %s", e.aType(s.need), arm.Name, e.difference(m, "it"))
		e.relate(&d, arm, arm.NameSpan, "`%s` is here", arm.Name)
		core = arm.Body
	default:
		return d, false
	}
	if place, ok := e.locator.Locate(core.Owner, core.Span); ok && place.Source.Path == e.path {
		d.yields = ast.Span{End: int32(len(place.Source.Text))}
	}
	return d, true
}

func backticked(name string) string {
	if name == "" {
		return ""
	}
	return "`" + name + "`"
}

func lastName(steps []types.Step) string {
	for _, step := range slices.Backward(steps) {
		if step.Name != "" {
			return step.Name
		}
	}
	return ""
}

// actually finishes a sentence with what the have is.
func (e *explainer) actually(m types.Mismatch) string {
	have := e.aType(m.Have)
	if need, core := e.Bare(m.Need), e.Bare(m.Have); need.Kind == types.Core && core.Kind == types.Core {
		switch {
		case need.Def().IsWet() != core.Def().IsWet():
			return "is " + have + ": a wet core and a dry one never fit"
		case need.Variance != core.Variance && core.Variance != types.Gold:
			return fmt.Sprintf("is %s where %s is needed", core.Variance, need.Variance)
		case need.Variance == types.Gold:
			return "is " + have + ", with another sample or context; a gold core fits only its own"
		}
	}
	if have == e.aType(m.Need) {
		return "is another type of that name, " + show.Structure(e.Solver, m.Have, typeWidth)
	}
	if m.Stray != nil && !e.isNonEmpty(m.Stray) {
		return "is " + have + ", which can be " + e.aType(m.Stray)
	}
	return "is " + have
}

// difference says which part of a whole differs, and how.
func (e *explainer) difference(m types.Mismatch, whole string) string {
	part := whole
	for i := 0; i < len(m.Steps); i++ {
		switch step := m.Steps[i]; step.Kind {
		case types.IntoSample:
			part = possessive(part, "sample")
		case types.IntoArm:
			part = possessive(part, "product")
			if step.Name != "" {
				part = fmt.Sprintf("the product of `%s`", step.Name)
			}
		default:
			end := i
			for end < len(m.Steps) && m.Steps[end].Kind <= types.IntoTail {
				end++
			}
			part, i = fmt.Sprintf("`%s` in %s", wingText(m.Steps[i:end]), part), end-1
		}
	}
	if slices.ContainsFunc(m.Steps, func(step types.Step) bool { return step.Kind == types.IntoSample }) {
		return fmt.Sprintf("%s takes only %s, but what it will be given %s", part, e.aType(m.Need), e.actually(m))
	}
	return fmt.Sprintf("%s must be %s, but %s", part, e.aType(m.Need), e.actually(m))
}

func possessive(owner, thing string) string {
	if owner == "it" || owner == "this" {
		return "its " + thing
	}
	return "the " + thing + " of " + owner
}

// wingText writes steps through cells as a wing: by name as far as there are names, and from there by position.
func wingText(steps []types.Step) string {
	var limbs []string
	lark := ""
	for _, step := range steps {
		if step.Name != "" {
			limbs, lark = append(limbs, step.Name), ""
		} else {
			lark += string([2]string{"-+", "<>"}[len(lark)%2][step.Kind])
		}
	}
	if lark != "" {
		limbs = append(limbs, lark)
	}
	slices.Reverse(limbs)
	return strings.Join(limbs, ".")
}

// isNarrowed recognises a list, unit or tree that a test has cut down to one of its two cases, being given a value
// that could be either.
func (e *explainer) isNarrowed(need, have *types.Type) bool {
	if e.InnermostName(need, nil) != nil && len(e.Alternatives(need)) > 1 {
		return false
	}
	bare := e.Bare(need)
	return (bare == e.null() || e.isNonEmpty(bare)) && len(e.Alternatives(have)) > 1 && e.Nests(have, bare) ||
		e.isNonEmpty(bare) && e.Bare(have) == e.null()
}

func (e *explainer) null() *types.Type {
	return e.Infer(types.NounType, &ast.Node{Op: ast.Rock, Name: "n"})
}

// isNonEmpty recognises the cell case of a list, a unit or a tree.
func (e *explainer) isNonEmpty(bare *types.Type) bool {
	if bare.Kind != types.Cell {
		return false
	}
	head, tail := types.FaceName(bare.Head), types.FaceName(bare.Tail)
	return head == "i" && tail == "t" || tail == "u" || head == "n" && bare.Tail.Kind == types.Cell
}

func narrowingHelp(name string) string {
	name = cmp.Or(name, "x")
	return fmt.Sprintf("a test such as ?~ has narrowed `%s` to one of its cases (too much information); "+
		"test with ?:  =(~ %[1]s), which does not narrow, or cast it back to its full type", name)
}

// conversion suggests a way from one common type to another.
func (e *explainer) conversion(m types.Mismatch, n *ast.Node) string {
	need, have := e.Bare(m.Need), e.Bare(m.Have)
	value := "x"
	if quoted := e.quote(n, ""); quoted != "" && len(m.Steps) == 0 {
		value = strings.Trim(quoted, "`")
	}
	isText := func(t *types.Type) bool { return t.Kind == types.Atom && strings.HasPrefix(t.Name, "t") }
	isTape := func(t *types.Type) bool {
		return e.Nests(e.Infer(types.NounType, expand.EmptyTape()), t) && len(e.Alternatives(t)) > 1
	}
	_, needsConstant := need.Constant()
	switch {
	case isText(need) && isTape(m.Have) && n.Op == ast.Knit && len(n.Kids) == 1 && n.Kids[0].Op == ast.Text && value != "x":
		return fmt.Sprintf("write '%s' for a cord, or convert with (crip %s)", n.Kids[0].Name, value)
	case isText(need) && isTape(m.Have):
		return fmt.Sprintf("convert the tape to a cord with (crip %s)", value)
	case isText(have) && isTape(m.Need):
		return fmt.Sprintf("convert the cord to a tape with (trip %s)", value)
	case need.Kind == types.Atom && have.Kind == types.Atom && !needsConstant && have != e.null():
		return fmt.Sprintf("if the same bits are meant, change the aura with `@%s`%s", need.Name, value)
	case have == types.NounType:
		return fmt.Sprintf("a bare noun must be checked at run time, with ;;(%s %s)", e.typeText(e.withoutFaces(m.Need)), value)
	case e.Nests(m.Need, e.Cell(e.null(), m.Have)) && e.Nests(m.Need, e.null()):
		return fmt.Sprintf("make it a unit with `%s", value)
	case e.Nests(m.Need, e.Cell(m.Have, e.null())) && e.Nests(m.Need, e.null()):
		return fmt.Sprintf("make it a list of one with ~[%s]", value)
	case e.Nests(m.Have, e.null()) && e.Nests(m.Have, e.Cell(e.null(), m.Need)):
		return fmt.Sprintf("take the value out of the unit with (need %s), or test it with ?~", value)
	}
	return ""
}

func (e *explainer) withoutFaces(t *types.Type) *types.Type {
	for t.Kind == types.Face {
		t = t.Tail
	}
	return t
}
