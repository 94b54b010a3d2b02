package assist

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// reach is how far away a name is bound.
type reach int

const (
	inKernel reach = iota
	inImport
	inFile
	inArm
)

// What a candidate scores, besides a point for each step of reach.
const (
	perExtraLimb = -1.5
	forUse       = 2.5
	// perDoubling is for each time that the number of uses doubles.
	perDoubling = 0.4
	forNearUse  = 0.5
	forFit      = 2
	forKind     = 1.5
	// forNamesake is for the on-poke:def in ++on-poke: arms often hand over to one of their own name.
	forNamesake = 2.5
	// forLetters is for a name that only has the typed letters in order, which puts it below all that start with them.
	forLetters = -100
	// forExact puts first what is typed in full, so that accepting the list as it opens changes nothing.
	forExact = 100
)

// mostFitted bounds the candidates whose types are worked out to be ranked.
const mostFitted = 30

// position is what the syntax around the cursor calls for.
type position uint8

const (
	valuePosition position = iota
	moldPosition
	gatePosition
)

// positionOf looks past the wing at the end of a path, of which the cursor may be in any limb.
func positionOf(path []*ast.Node) position {
	path = pathToWing(path)
	if len(path) < 2 {
		return valuePosition
	}
	n, parent := path[len(path)-1], path[len(path)-2]
	if call, ok := browse.CallOf(parent); ok && call.Callee == n {
		return gatePosition
	}
	if parent.Op == ast.SpecLike || parent.Op == ast.SpecMake {
		return moldPosition
	}
	return valuePosition
}

// pathToWing shortens a path that ends inside a:b to the whole of that.
func pathToWing(path []*ast.Node) []*ast.Node {
	for n := len(path); n > 1 && path[n-2].Op == ast.TisGal && path[n-2].Form == ast.Irregular; n-- {
		path = path[:n-1]
	}
	return path
}

func (c *completer) reachOf(spot *browse.Spot, binding check.Binding) reach {
	var owner *ast.Arm
	switch core := binding.Core; {
	case binding.Face != nil && binding.Face.Origin() != nil:
		owner = binding.Face.Origin().Owner
	case core != nil && core.Kind == types.Core:
		owner = core.Def().Node.Owner
	default:
		return inFile
	}
	switch {
	case owner.File == c.plan.Root.Path && owner.Path == spot.Owner.Path && binding.Face != nil:
		return inArm
	case owner.File == c.plan.Root.Path:
		return inFile
	case c.isInLibrary(owner):
		return inKernel
	}
	return inImport
}

func (c *completer) isInLibrary(arm *ast.Arm) bool {
	for _, source := range c.plan.Library.Sources {
		if source.Path == arm.File {
			return true
		}
	}
	return false
}

func (u *usage) score(word string) (score float64) {
	if count := u.counts[word]; count > 0 {
		score = forUse + perDoubling*math.Log2(float64(count))
	}
	if u.isNear[word] {
		score += forNearUse
	}
	return score
}

// rank sorts names and wings, the likeliest first. Those that score alike stay in order, which is nearest first.
func (c *completer) rank(f *browse.File, spot *browse.Spot, candidates []candidate) {
	wanted := positionOf(spot.Path)
	for i := range candidates {
		found := &candidates[i]
		found.score = c.textScore(found) + kindScore(wanted, found.Kind)
		if found.reach > inKernel && strings.HasPrefix(found.Label, spot.Owner.Name+":") {
			found.score += forNamesake
		}
	}
	byScore := func(a, b candidate) int { return cmp.Compare(b.score, a.score) }
	slices.SortStableFunc(candidates, byScore)
	if wanted == moldPosition {
		return
	}
	best := candidates[:min(len(candidates), mostFitted)]
	f.Solve(func(k *check.Checker) {
		if wanted == gatePosition {
			c.fitGates(k, spot, best)
		} else {
			c.fitValues(k, spot, best)
		}
	})
	slices.SortStableFunc(best, byScore)
}

func (c *completer) fitValues(k *check.Checker, spot *browse.Spot, candidates []candidate) {
	expected := c.expectation(k, spot, pathToWing(spot.Path)).Options()
	for i := 0; i < len(candidates) && len(expected) > 0; i++ {
		if found := &candidates[i]; found.Kind != Mold && expected.Fit(k, k.Product(found.place)) {
			found.score += forFit
		}
	}
}

// fitGates favours a gate that gives what is expected of the call, and one that takes the arguments that are there.
func (c *completer) fitGates(k *check.Checker, spot *browse.Spot, candidates []candidate) {
	path := pathToWing(spot.Path)
	path = path[:len(path)-1]
	expected := c.expectation(k, spot, path).Options()
	arguments := argumentsOf(k, spot.Survey, path[len(path)-1])
	for i := range candidates {
		gate := k.Bare(k.Product(candidates[i].place))
		if gate.Kind != types.Core || gate.Tail.Kind != types.Cell || gate.Def().IsWet() {
			continue
		}
		if arm, ok := gate.Def().Find(""); ok && len(expected) > 0 && expected.Fit(k, k.Hold(k.Pristine(gate), arm)) {
			candidates[i].score += forFit / 2
		}
		if arguments != nil && (browse.Options{{Type: gate.Tail.Head}}).Fit(k, arguments) {
			candidates[i].score += 2 * forFit
		}
	}
}

// argumentsOf returns the sample that a call passes, or nil if it has no arguments yet.
func argumentsOf(k *check.Checker, survey *browse.Survey, n *ast.Node) (sample *types.Type) {
	call, _ := browse.CallOf(n)
	for _, argument := range slices.Backward(call.Arguments) {
		switch typed, ok := survey.Types[argument]; {
		case !ok:
			return nil
		case sample == nil:
			sample = typed.Product
		default:
			sample = k.Cell(typed.Product, sample)
		}
	}
	return sample
}

func (c *completer) textScore(found *candidate) float64 {
	score := c.spellingScore(found.Label) + float64(found.reach) + perExtraLimb*float64(found.extraLimbs)
	if found.reach == inArm && found.extraLimbs == 0 {
		// A local face is bound in order to be used, and the one that has been used least is no less likely.
		return score + forUse + forNearUse
	}
	return score + c.used.score(c.leading+found.Label)
}

func (c *completer) spellingScore(name string) float64 {
	switch {
	case name == c.prefix:
		return forExact
	case strings.HasPrefix(name, c.prefix):
		return 0
	}
	return forLetters
}

func kindScore(wanted position, kind Kind) float64 {
	switch {
	case wanted == moldPosition && kind == Mold, wanted == gatePosition && kind == Gate:
		return forKind
	case wanted == moldPosition && kind != Arm, wanted == valuePosition && kind == Mold:
		return -forKind
	}
	return 0
}

// expectation asks what is expected at the end of a path. A tuple that nothing else explains is taken for a card.
func (c *completer) expectation(k *check.Checker, spot *browse.Spot, path []*ast.Node) browse.Expectation {
	return browse.Expectation{K: k, Survey: spot.Survey, Path: path, Guess: func() *types.Type { return cardOf(k, spot.Subject) }}
}
