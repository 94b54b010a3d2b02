package explain

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const (
	consequence = "this fails as a result"
	anotherUse  = "it is used here too"
	alike       = "this fails in the same way"
)

// sameness is something that makes two diagnostics one mistake, if they share it.
type sameness struct {
	span          ast.Span
	code, message string
	root          *types.Fault
	arm           *ast.Arm
	kin           any
}

func samenessesOf(d Diagnostic) []sameness {
	keys := []sameness{{span: d.Span, code: d.Code}, {span: d.Span, message: d.Message}}
	if d.Fault != nil && isIndirect(d.Fault) {
		keys = append(keys, sameness{root: d.Fault.Root()})
	}
	if d.Fault != nil && d.unknown != "" {
		keys = append(keys, sameness{arm: d.Fault.Node.Owner, message: d.Message})
	}
	if d.kin != nil {
		keys = append(keys, sameness{code: d.Code, kin: d.kin})
	}
	return keys
}

// withoutRepeats folds each diagnostic that repeats or follows from another into that one, as a related place.
//
// Two are one mistake if they stand at one place, have one root, or miss one name in one arm. One follows from
// another if that lies in the span to which it yields.
//
//	[nope nope]               one diagnostic, with the second use as a related place
//	(~(nope by m) 1 2 3)      the call has the wrong arguments only because its gate is broken
func withoutRepeats(all []Diagnostic) []Diagnostic {
	first := map[sameness]int{}
	isFolded := make([]bool, len(all))
	for i, d := range all {
		for _, key := range samenessesOf(d) {
			j, ok := first[key]
			switch {
			case !ok:
				first[key] = i
			case isFolded[i] || isFolded[j]:
			case key.arm != nil:
				isFolded[i] = true
				all[j].addUse(d)
			default:
				isFolded[i] = true
				all[j].addRelated(Related{d.path, d.Span, consequence})
				all[j].addRelated(d.Related...)
			}
		}
	}
	for i, d := range slices.Backward(all) {
		for j := 0; d.yields.End > 0 && j < len(all) && !isFolded[i]; j++ {
			if j != i && !isFolded[j] && d.yields.Contains(all[j].Span.Start) && (d.yieldsTo == "" || d.isInOwnCase(all[j])) {
				isFolded[i] = true
				all[j].addConsequence(d)
				if d.lendsCode && i < j {
					all[j].Code = d.Code
				}
			}
		}
	}
	return unfolded(all, isFolded)
}

// maxAlike is how many errors with one likely cause are each shown. More than that would bury the cause.
const maxAlike = 3

// withoutCrowds folds into their first the many errors that owe themselves to one declaration in the file: a cast,
// a sample or a wet gate that nothing fits.
func withoutCrowds(all []Diagnostic) []Diagnostic {
	crowds := map[sameness][]int{}
	for i, d := range all {
		if key, ok := likelyCauseOf(d); ok {
			crowds[key] = append(crowds[key], i)
		}
	}
	isFolded := make([]bool, len(all))
	for _, crowd := range crowds {
		if len(crowd) <= maxAlike || len(crowd) > maxRelated {
			continue
		}
		first := &all[crowd[0]]
		// The advice is for one of the places, and the mistake is likely in none.
		first.Advice, first.Help = nil, first.hint
		for _, i := range crowd[1:] {
			isFolded[i] = true
			first.addRelated(Related{all[i].path, all[i].Span, alike})
		}
	}
	return unfolded(all, isFolded)
}

func likelyCauseOf(d Diagnostic) (sameness, bool) {
	if d.unknown != "" {
		return sameness{}, false
	}
	if root := d.Fault.Root(); root != d.Fault && root.Node.Owner.File == d.path {
		return sameness{code: d.Code, kin: root.Node}, true
	}
	if len(d.Related) > 0 && d.Related[0].Path == d.path && !d.Related[0].isFolded() {
		return sameness{code: d.Code, span: d.Related[0].Span}, true
	}
	return sameness{}, false
}

// isInOwnCase reports whether another diagnostic is about a case of the rune that d is about.
func (d *Diagnostic) isInOwnCase(other Diagnostic) bool {
	choice, ok := other.kin.(*ast.Node)
	return ok && other.Code == d.yieldsTo && d.Fault != nil && choice.Span == d.Fault.Node.Span
}

func unfolded(all []Diagnostic, isFolded []bool) []Diagnostic {
	var kept []Diagnostic
	for i, d := range all {
		if !isFolded[i] {
			kept = append(kept, d)
		}
	}
	return kept
}

func (d *Diagnostic) addConsequence(other Diagnostic) {
	d.addRelated(Related{other.path, other.Span, consequence})
	for _, place := range other.Related {
		if place.isFolded() {
			d.addRelated(place)
		}
	}
}

// addUse takes in another use of the same unknown name, so that each piece of advice mends both.
func (d *Diagnostic) addUse(use Diagnostic) {
	d.addRelated(Related{use.path, use.Span, anotherUse})
	for i := range d.Advice {
		advice := &d.Advice[i]
		j := slices.IndexFunc(use.Advice, func(other Advice) bool { return other.Title == advice.Title })
		if j < 0 {
			continue
		}
		for _, edit := range use.Advice[j].Edits {
			if !slices.Contains(advice.Edits, edit) {
				advice.Edits = append(advice.Edits, edit)
			}
		}
	}
}

// Uses returns the places of the name that a diagnostic says is unknown, or nil if it says something else.
func (d *Diagnostic) Uses() []ast.Span {
	if d.unknown == "" {
		return nil
	}
	uses := []ast.Span{d.Span}
	for _, place := range d.Related {
		if place.Message == anotherUse {
			uses = append(uses, place.Span)
		}
	}
	return uses
}

// isFolded reports whether the place would have been an error of its own.
func (r Related) isFolded() bool {
	return r.Message == consequence || r.Message == anotherUse || r.Message == alike
}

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
