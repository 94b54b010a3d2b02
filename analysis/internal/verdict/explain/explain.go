// Package explain turns the checker's faults into diagnostics: one for each mistake, at the smallest place that is
// wrong, in the names that the user wrote.
package explain

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Diagnostic is one thing to say about a file. Its span counts from the start of the file.
type Diagnostic struct {
	Span                ast.Span
	Code, Message, Help string
	// IsNotice marks information rather than an error.
	IsNotice bool
	Related  []Related
	Fixes    []ast.Fix
	// Fault is what the checker found, if the diagnostic comes from there.
	Fault *types.Fault
	// Cases holds, for a mint-lost, a pattern for each missing case.
	Cases []string

	path string
	// yields marks a consequence, which is left out if an error within this span explains it.
	yields ast.Span
}

// Related is a remark about another place.
type Related struct {
	Path    string
	Span    ast.Span
	Message string
}

// Locator finds the present place of a span in an arm.
type Locator interface {
	Locate(owner *ast.Arm, span ast.Span) (ford.Place, bool)
	Current(arm *ast.Arm) (*ford.Syntax, *ast.Arm)
}

// explainer explains the faults of one file.
type explainer struct {
	*check.Checker
	locator Locator
	path    string
}

// typeWidth is about as much of a type as a message can show and stay readable.
const typeWidth = 90

// Faults explains faults that were met in the file at path. newChecker makes a checker for their types.
func Faults(locator Locator, newChecker func() *check.Checker, path string, faults []*types.Fault) []Diagnostic {
	var all []Diagnostic
	for _, fault := range faults {
		e := &explainer{Checker: newChecker(), locator: locator, path: path}
		e.OnArm = func(check.ArmJob) {}
		var found []Diagnostic
		if !e.Guard(fault.Node, func() { found = e.explain(fault) }) {
			found = []Diagnostic{e.at(fault.Node, "the compiler refuses this, and the types involved are too large to show")}
		}
		for _, d := range found {
			d.Code, d.Fault = cmp.Or(d.Code, fault.Code), fault
			all = append(all, d)
		}
	}
	return withoutRepeats(all)
}

// withoutRepeats folds each diagnostic that repeats or follows from another into that one, as a related place.
func withoutRepeats(all []Diagnostic) []Diagnostic {
	type key struct {
		span ast.Span
		code string
		root *types.Fault
	}
	first := map[key]int{}
	isFolded := make([]bool, len(all))
	for i, d := range all {
		keys := []key{{span: d.Span, code: d.Code}}
		if d.Fault != nil && isIndirect(d.Fault) {
			keys = append(keys, key{root: d.Fault.Root()})
		}
		for _, k := range keys {
			if j, ok := first[k]; !ok {
				first[k] = i
			} else if !isFolded[i] && !isFolded[j] {
				isFolded[i] = true
				all[j].addRelated(Related{d.path, d.Span, consequence})
				all[j].addRelated(d.Related...)
			}
		}
	}
	for i, d := range slices.Backward(all) {
		for j := 0; d.yields.End > 0 && j < len(all) && !isFolded[i]; j++ {
			isFolded[i] = j != i && !isFolded[j] && d.yields.Contains(all[j].Span.Start)
			if isFolded[i] {
				all[j].addRelated(Related{d.path, d.Span, consequence})
				all[j].addRelated(slices.DeleteFunc(d.Related, func(r Related) bool { return r.Message != consequence })...)
			}
		}
	}
	var kept []Diagnostic
	for i, d := range all {
		if !isFolded[i] {
			kept = append(kept, d)
		}
	}
	return kept
}

const consequence = "this fails as a result"

// maxRelated bounds a diagnostic's related places.
const maxRelated = 100

func (d *Diagnostic) addRelated(places ...Related) {
	for _, place := range places {
		isSame := func(other Related) bool { return other.Path == place.Path && other.Span == place.Span }
		if len(d.Related) < maxRelated && !isSame(Related{Path: d.path, Span: d.Span}) && !slices.ContainsFunc(d.Related, isSame) {
			d.Related = append(d.Related, place)
		}
	}
}

func (e *explainer) explain(fault *types.Fault) []Diagnostic {
	switch fault.Via {
	case types.ViaWetCall:
		return []Diagnostic{e.wetCall(fault, fault.Node, fault.Written, fault.Detail.(*types.Type))}
	case types.ViaAlias:
		return e.throughAlias(fault)
	case types.ViaProduct:
		return []Diagnostic{e.throughProduct(fault)}
	}
	var d Diagnostic
	switch detail := fault.Detail.(type) {
	case check.Misfit:
		return e.misfit(fault, detail)
	case check.BadPayload:
		return e.badPayload(fault, detail)
	case check.Missing:
		d = e.missing(fault, detail)
	case *check.Dead:
		d = e.dead(fault, detail)
	case check.Uncovered:
		d = e.uncovered(fault, detail)
	case check.WrongArms:
		d = e.wrongArms(fault, detail)
	case check.NotACore:
		d = e.at(fault.Node, "expected %s, but this is a core", e.aType(detail.Goal.Type))
		e.relateGoal(&d, detail.Goal)
	case check.Duplicate:
		d = e.atSpan(fault.Node.Owner, detail.Again, "`%s` is already the name of another %s in this core", show.ArmName(detail.Name), detail.What)
		e.relate(&d, fault.Node.Owner, detail.First, "the first one is here")
	case types.Looping:
		d = e.looping(fault, detail)
	case types.Exhausted:
		d = e.exhausted(fault, detail)
	default:
		d = e.at(fault.Node, "%v", detail)
	}
	return []Diagnostic{d}
}

func (e *explainer) at(n *ast.Node, format string, arguments ...any) Diagnostic {
	return e.atSpan(n.Owner, n.Span, format, arguments...)
}

// atSpan keeps to the first line of a span, since a tall rune may run on for pages.
func (e *explainer) atSpan(owner *ast.Arm, span ast.Span, format string, arguments ...any) Diagnostic {
	d := Diagnostic{path: e.path, Message: fmt.Sprintf(format, arguments...)}
	if place, ok := e.locator.Locate(owner, span); ok && place.Source.Path == e.path {
		d.Span = firstLine(place)
	}
	return d
}

func firstLine(place ford.Place) ast.Span {
	if line, _, isCut := strings.Cut(place.Text(), "\n"); isCut {
		line, _, _ = strings.Cut(line, "  ::")
		place.Span.End = place.Span.Start + int32(len(strings.TrimRight(line, " ")))
	}
	return place.Span
}

func (e *explainer) relate(d *Diagnostic, owner *ast.Arm, span ast.Span, format string, arguments ...any) {
	place, ok := e.locator.Locate(owner, span)
	if !ok || strings.HasPrefix(place.Source.Path, ford.BuiltinPrefix) {
		return
	}
	d.addRelated(Related{place.Source.Path, firstLine(place), fmt.Sprintf(format, arguments...)})
}

// quote returns a node's text in backticks if it is short, and otherwise the fallback.
func (e *explainer) quote(n *ast.Node, fallback string) string {
	if place, ok := e.locator.Locate(n.Owner, n.Span); ok && n.Form != ast.Implied {
		if text := place.Text(); text != "" && len(text) <= 40 && !strings.ContainsAny(text, "\n`") {
			return "`" + text + "`"
		}
	}
	return fallback
}

func (e *explainer) typeText(t *types.Type) string { return show.Type(e.Solver, t, typeWidth) }

// aType names a type in a sentence, with an article if its name is a word.
func (e *explainer) aType(t *types.Type) string {
	for t.Kind == types.Face {
		t = t.Tail
	}
	if product := show.MoldOf(e.Solver, t); product != nil {
		return "the mold of " + e.typeText(product)
	}
	switch text := e.typeText(t); {
	case text == "*":
		return "any noun (*)"
	case text == "?":
		return "a flag (?)"
	case strings.ContainsRune("aeio", rune(text[0])):
		return "an " + text
	case 'a' <= text[0] && text[0] <= 'z':
		return "a " + text
	default:
		return text
	}
}

// list joins items as in a sentence, and counts those past the first few.
func list(items []string, conjunction string) string {
	const most = 12
	if len(items) > most {
		items = append(items[:most:most], fmt.Sprintf("%d more", len(items)-most))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + conjunction + " " + items[len(items)-1]
}

func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
