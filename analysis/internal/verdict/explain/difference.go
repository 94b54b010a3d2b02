package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// mismatchOf finds the innermost place where two types differ. Through cells it follows tags, and stops at a
// container of the wrong kind, whose links would mean nothing to the user. Cores are the solver's to compare.
func (e *explainer) mismatchOf(need, have *types.Type) types.Mismatch {
	const deepest = 256
	var m types.Mismatch
	for range deepest {
		m.Need, m.Have = need, have
		m.Named = e.InnermostName(need, m.Named)
		stray, areOthersRight := e.strayOf(need, have)
		m.Stray = nil
		if areOthersRight {
			m.Stray = stray
		}
		if stray == nil || e.areOtherContainers(need, have) {
			break
		}
		if stray.Kind == types.Core {
			inner := e.FindMismatch(need, have)
			inner.Steps = slices.Concat(m.Steps, inner.Steps)
			inner.Named = cmp.Or(inner.Named, m.Named)
			return inner
		}
		link := e.counterpart(need, stray)
		if link == nil || link.Kind != types.Cell {
			break
		}
		step := types.Step{Kind: types.IntoHead}
		need, have = link.Head, stray.Head
		if e.Nests(need, have) {
			step.Kind = types.IntoTail
			need, have = link.Tail, stray.Tail
		}
		step.Name = types.FaceName(need)
		m.Steps = append(m.Steps, step)
	}
	return m
}

// strayOf returns a case of have that does not fit, always the same one, and whether any other does.
func (e *explainer) strayOf(need, have *types.Type) (stray *types.Type, areOthersRight bool) {
	const mostCompared = 64
	options := e.Alternatives(have)
	strays := slices.DeleteFunc(slices.Clone(options), func(option *types.Type) bool { return e.Nests(need, option) })
	switch {
	case len(strays) == 0:
		return nil, false
	case len(strays) == 1 || len(strays) > mostCompared:
		return strays[0], len(strays) < len(options)
	}
	// Of a list's two cases, the one with an element says more than ~.
	key := func(t *types.Type) string { return show.Type(e.Solver, t, quoteWidth) }
	return slices.MinFunc(strays, func(a, b *types.Type) int { return strings.Compare(key(a), key(b)) }), len(strays) < len(options)
}

func (e *explainer) areOtherContainers(a, b *types.Type) bool {
	one, other := e.container(a).Kind, e.container(b).Kind
	return one != other && one != show.NoContainer && other != show.NoContainer
}

func (e *explainer) lastName(steps []types.Step, near *ast.Node) string {
	for _, step := range slices.Backward(steps) {
		if e.isOwnName(step.Name, near) && !slices.Contains([]string{"i", "t", "u"}, step.Name) {
			return step.Name
		}
	}
	return ""
}

// actually finishes a sentence with what the have is, in words that differ from those for the need.
func (e *explainer) actually(m types.Mismatch) string {
	have := e.aType(m.Have)
	if need, core := e.Bare(m.Need), e.Bare(m.Have); need.Kind == types.Core && core.Kind == types.Core {
		switch {
		case need.Def().IsWet() != core.Def().IsWet():
			return "is " + have + ": a wet core and a dry one never fit"
		case need.Variance != core.Variance && core.Variance != types.Gold:
			return fmt.Sprintf("is %s where %s is needed", core.Variance, need.Variance)
		case need.Variance == types.Gold && have == e.aType(m.Need):
			return "has another sample or context, and a gold core fits only its own"
		}
	}
	isWrapped := m.Stray != nil && e.container(m.Stray).Kind != show.NoContainer
	switch structure := show.Structure(e.Solver, m.Have, typeWidth); {
	case have != e.aType(m.Need) && m.Stray != nil && !isWrapped:
		return "is " + have + ", which can be " + e.aType(m.Stray)
	case have != e.aType(m.Need):
		return "is " + have
	case m.Stray != nil:
		return "can be " + show.Structure(e.Solver, m.Stray, typeWidth) + ", which a test has ruled out here"
	case structure != show.Structure(e.Solver, m.Need, typeWidth):
		return "has another type of that name, " + structure
	}
	return "has another type that only looks the same"
}

// difference says which part of a whole differs, and how.
func (e *explainer) difference(m types.Mismatch, whole string, near *ast.Node) string {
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
			part, i = e.partWord(m.Steps[i:end], part, near), end-1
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

const somePartOf = "a part of "

// partWord names the part of a whole that some steps through cells lead to. It goes by the user's own faces, and by
// what containers hold, never by the faces with which the library links them.
//
//	t, i, title   gives   `title` in an element of this
func (e *explainer) partWord(steps []types.Step, whole string, near *ast.Node) string {
	part := whole
	isVague := false
	for i := 0; i < len(steps); i++ {
		step, next := steps[i], ""
		if i+1 < len(steps) {
			next = steps[i+1].Name
		}
		isVague = false
		switch {
		case step.Name == "n" && step.Kind == types.IntoHead && (next == "p" || next == "q"):
			part = map[string]string{"p": "a key of ", "q": "a value of "}[next] + part
			i++
		case (step.Name == "i" || step.Name == "n" && !e.isOwnName("n", near)) && step.Kind == types.IntoHead:
			part = "an element of " + part
		case step.Name == "u" && step.Kind == types.IntoTail:
			part = "the value in " + part
		case step.Name == "t" && step.Kind == types.IntoTail && (next == "i" || next == "t"):
		case e.isOwnName(step.Name, near):
			part = "`" + step.Name + "` in " + part
		default:
			isVague = true
		}
	}
	if isVague {
		return somePartOf + part
	}
	return part
}
