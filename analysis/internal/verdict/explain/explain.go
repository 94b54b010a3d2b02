// Package explain turns the checker's faults into diagnostics: one for each mistake, at the smallest place that is
// wrong, in the names that the user wrote.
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
	// Fixes come from the parser, and Advice from the types. Neither is fit to offer until a Trial has accepted it.
	Fixes  []ast.Fix
	Advice []Advice
	// Fault is what the checker found, if the diagnostic comes from there.
	Fault *types.Fault
	// Cases holds, for a mint-lost, a pattern for each missing case.
	Cases []string

	path string
	// yields marks a consequence, which is left out if an error within this span explains it. If yieldsTo is set,
	// that must be an error of that code, in one of the rune's own cases.
	yields   ast.Span
	yieldsTo string
	// lendsCode gives that error this one's code, which is the one that the real compiler meets first.
	lendsCode bool
	// hint is the help that needs no trial, since it has no code in it. It stands when no advice does.
	hint string
	// unknown is the name that was not found, if that is the error.
	unknown string
	// kin, if set, is shared by the diagnostics that are evidently one mistake, wherever they stand.
	kin any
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
	// newChecker makes the checkers for probes, of which probesLeft more may be made.
	newChecker func() *check.Checker
	probesLeft *int
	// namesLeft is how many more names the faults of the file may go through, in search of what was meant.
	namesLeft *int
}

// Faults explains faults that were met in the file at path. newChecker makes a checker for their types.
func Faults(locator Locator, newChecker func() *check.Checker, path string, faults []*types.Fault) []Diagnostic {
	var all []Diagnostic
	namesLeft := new(maxNames)
	for _, fault := range faults {
		e := &explainer{Checker: newChecker(), locator: locator, path: path, newChecker: newChecker, probesLeft: new(maxProbes), namesLeft: namesLeft}
		e.OnArm = func(check.ArmJob) {}
		var found []Diagnostic
		if !e.Guard(fault.Node, func() { found = e.explainInContext(fault) }) {
			found = []Diagnostic{e.unexplainable(fault)}
		}
		for _, d := range found {
			d.Code, d.Fault = cmp.Or(d.Code, fault.Code), fault
			d.hint = d.Help
			d.Help = cmp.Or(helpFrom(d.Advice), d.hint)
			all = append(all, d)
		}
	}
	return withoutCrowds(withoutRepeats(all))
}

// unexplainable stands for a fault whose explanation did not finish.
func (e *explainer) unexplainable(fault *types.Fault) Diagnostic {
	if n := len(e.Faults); n > 0 && e.Faults[n-1].Code == codes.Internal {
		d := e.at(fault.Node, "the compiler refuses this with %s, but explaining that failed: %v", fault.Code, e.Faults[n-1].Detail)
		d.Code = codes.Internal
		return d
	}
	return e.at(fault.Node, "the compiler refuses this, and the types involved are too large to show")
}

// explainInContext looks for a mistake in the code around a fault, as well as for one in the fault's own.
func (e *explainer) explainInContext(fault *types.Fault) []Diagnostic {
	if d, ok := e.literalInPattern(fault); ok {
		return []Diagnostic{d}
	}
	if d, ok := e.literalForRule(fault); ok {
		return []Diagnostic{d}
	}
	if d, ok := e.armNotInDoor(fault); ok {
		return []Diagnostic{d}
	}
	found := e.explain(fault)
	for i := range found {
		d := &found[i]
		d.Advice = slices.Concat(e.unshadowing(fault), e.narrowingTests(fault, d), e.markupAdvice(fault, d), d.Advice)
	}
	return found
}

func (e *explainer) explain(fault *types.Fault) []Diagnostic {
	switch fault.Via {
	case types.ViaWetCall:
		return e.wetCall(fault)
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
