package explain

import (
	"cmp"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// What Advise may spend on one file. The bounds are on work, not time, so that the answer is always the same.
const (
	// trialBytes bounds the code that is checked again, and trialOverhead is what each trial counts for besides.
	trialBytes    = 48_000
	trialOverhead = 1_500
	maxTrialSteps = 1_000_000
)

// Advise tries the advice of the root's diagnostics, and leaves in their help lines only what works.
//
// This runs at every keystroke, so a trial checks one arm, against its core as it stands. That misses what an edit
// does to other arms, which a Trial sees before any fix is offered. Advice that is past the budget, or is in an arm
// that does not parse, is kept for that Trial but not shown.
func Advise(plan *ford.Plan, found []Diagnostic) []Diagnostic {
	a := &adviser{plan: plan, found: found, isFolded: make([]bool, len(found)), bytesLeft: trialBytes}
	for i := range found {
		if len(found[i].Advice) > 0 && !a.isFolded[i] {
			a.advise(i)
		}
	}
	return unfolded(found, a.isFolded)
}

type adviser struct {
	plan      *ford.Plan
	found     []Diagnostic
	isFolded  []bool
	bytesLeft int32
	// jobs holds the check of each arm that has been met on the way to one with advice.
	jobs map[*ast.Arm]check.ArmJob
}

func (a *adviser) advise(i int) {
	d := &a.found[i]
	arm := d.Fault.Node.Owner
	var working, untried []Advice
	for _, advice := range d.Advice {
		if len(working) > 0 && (advice.isFallback || working[0].cause != nil) {
			continue
		}
		cost := ownLength(arm) + trialOverhead
		if len(arm.Errors) > 0 || cost > a.bytesLeft {
			untried = append(untried, advice)
			continue
		}
		a.bytesLeft -= cost
		isLeft, ok := a.try(arm, advice.Edits)
		if !ok || isLeft[i] {
			continue
		}
		advice.IsTried = true
		working = append(working, advice)
		if advice.cause != nil {
			a.blame(i, *advice.cause, isLeft)
		}
	}
	d.Advice = slices.Concat(working, untried)
	d.Help = cmp.Or(helpFrom(working), d.hint)
}

// blame puts a cause in the place of a diagnostic, and folds into it the others of its arm that are not left.
func (a *adviser) blame(i int, cause Diagnostic, isLeft []bool) {
	d := &a.found[i]
	if cause.Message != "" {
		effect := *d
		d.Span = cause.Span
		d.Message = cause.Message
		d.Related = cause.Related
		d.addConsequence(effect)
	}
	for j, other := range a.found {
		if j != i && !isLeft[j] && !a.isFolded[j] && other.Code == d.Code && isPlainIn(other, d.Fault.Node.Owner) {
			a.isFolded[j] = true
			d.addConsequence(other)
		}
	}
}

func isPlainIn(d Diagnostic, arm *ast.Arm) bool {
	return d.Fault != nil && d.Fault.Node.Owner == arm && !isIndirect(d.Fault)
}

func ownLength(arm *ast.Arm) int32 {
	length := max(arm.Length, arm.Body.Span.End)
	for _, member := range arm.Nested {
		length -= member.Arm.Length
	}
	return length
}

// try checks an arm as some edits would leave it. It reports false if they add an error.
func (a *adviser) try(arm *ast.Arm, edits []Edit) (isLeft []bool, ok bool) {
	job, ok := a.jobOf(arm)
	if !ok {
		return nil, false
	}
	draft := a.plan.WithText(Apply(a.plan.Root.Source.Text, edits))
	_, edited := draft.Current(arm)
	if edited == nil || len(draft.Root.Errors) > len(a.plan.Root.Errors) {
		return nil, false
	}
	job.Arm = &ast.Arm{Body: withBody(job.Arm.Body, arm.Body, edited.Body)}
	c := a.plan.NewChecker()
	c.OnArm = func(check.ArmJob) {}
	c.Ration(maxTrialSteps)
	if !c.Guard(edited.Body, func() { c.CheckArm(job) }) || countSkipped(c.Faults, edited) > countSkipped(a.plan.Faults(a.plan.Root), arm) {
		return nil, false
	}
	plain, _ := sortFaults(c.Faults)
	return survivors(a.found, Faults(draft, a.plan.NewChecker, a.plan.Root.Path, plain), edits)
}

// countSkipped counts an arm's names that went unchecked for want of a kernel. Advice must not add to them.
func countSkipped(faults []*types.Fault, arm *ast.Arm) (n int) {
	for _, fault := range faults {
		if !fault.IsError() && fault.Node.Owner == arm {
			n++
		}
	}
	return n
}

// withBody replaces an arm's written body, beneath the +* aliases that its door puts on it.
func withBody(whole, old, body *ast.Node) *ast.Node {
	if whole == old || whole.Op != ast.TisTar || whole.Form != ast.Implied {
		return body
	}
	kids := []*ast.Node{whole.Kids[0], whole.Kids[1], withBody(whole.Last(), old, body)}
	return &ast.Node{Op: ast.TisTar, Owner: whole.Owner, Span: whole.Span, Kids: kids}
}

// jobOf returns the check of an arm, which it finds by checking the own code of each arm around it.
func (a *adviser) jobOf(arm *ast.Arm) (check.ArmJob, bool) {
	tree := a.plan.Root.Tree
	if a.jobs == nil {
		a.jobs = map[*ast.Arm]check.ArmJob{tree.Root: {Core: a.plan.CheckedSubject(), Arm: tree.Root, Goal: check.Anything, Strict: true}}
	}
	if job, ok := a.jobs[arm]; ok {
		return job, true
	}
	outer := armAround(tree, arm)
	if outer == nil {
		return check.ArmJob{}, false
	}
	outerJob, ok := a.jobOf(outer)
	if !ok {
		return check.ArmJob{}, false
	}
	c := a.plan.NewChecker()
	c.OnArm = func(nested check.ArmJob) { a.jobs[expand.WrittenArm(nested.Arm)] = nested }
	c.Guard(outer.Body, func() { c.CheckArm(outerJob) })
	job, ok := a.jobs[arm]
	return job, ok
}

// armAround returns the arm in which another is written, or nil.
func armAround(tree *ast.File, arm *ast.Arm) (outer *ast.Arm) {
	tree.Arms(func(other *ast.Arm, _ int32) {
		if slices.ContainsFunc(other.Nested, func(member ast.Member) bool { return member.Arm == arm }) {
			outer = other
		}
	})
	return outer
}
