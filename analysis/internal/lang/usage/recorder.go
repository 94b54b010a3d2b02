// Package usage sums up what the code of an arm reaches in its subject, as the checker resolves it. A summary is made
// in the course of the arm's check and kept with its result, so it costs nothing while the arm is not edited.
package usage

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Recorder follows the checks of arms, one at a time. The zero Recorder is ready for Begin.
type Recorder struct {
	checker *check.Checker
	arm     *ast.Arm
	// seen has a bit for each offset in the arm, set where a limb starts that the checker has looked at.
	seen []uint64
	// keys is all that is reached, and reaches the part of it that could be a =/ face, with the places.
	keys    []Key
	reaches []reach
	// products has the type of each =/ and =; that was checked.
	products map[*ast.Node]*types.Type
	// later is the work that needs the checker, and so waits for the check to end.
	later []errand
}

// reach is a key and the offset that it is reached from, which is -1 for the alias of a door around the arm.
type reach struct {
	key Key
	at  int32
}

// errand is an expression to go through, an axis to follow or, with neither, the type of a vase.
type errand struct {
	t    *types.Type
	n    *ast.Node
	axis noun.Noun
	at   int32
}

// Begin has a checker report the check of a written arm.
func (r *Recorder) Begin(c *check.Checker, arm *ast.Arm) {
	r.checker = c
	r.arm = arm
	c.Tracker = r
	r.keys = r.keys[:0]
	r.reaches = r.reaches[:0]
	r.later = r.later[:0]
	r.seen = append(r.seen[:0], make([]uint64, arm.Length/64+1)...)
	r.products = map[*ast.Node]*types.Type{}
}

func (r *Recorder) place(n *ast.Node, span ast.Span) int32 {
	if n.Owner != r.arm {
		return -1
	}
	return min(span.Start, r.arm.Length)
}

func (r *Recorder) isSeen(at int32) bool { return at >= 0 && r.seen[at/64]&(1<<(at%64)) != 0 }

func (r *Recorder) see(at int32) {
	if at >= 0 {
		r.seen[at/64] |= 1 << (at % 64)
	}
}

// Limb implements check.Tracker.
func (r *Recorder) Limb(n *ast.Node, limb *ast.Limb, within *types.Type, binding check.Binding) {
	at := r.place(n, n.Span)
	isWritten := limb.Span.End > 0
	isRepeat := false
	if isWritten {
		at = r.place(n, limb.Span)
		isRepeat = r.isSeen(at)
		r.see(at)
	}
	switch {
	case limb.Kind == ast.ByName:
		from := len(r.keys)
		r.keys = AppendKeys(r.keys, limb.Name, binding)
		if limb.Skip > 0 {
			// The names that are skipped count too: without one, the limb would mean another.
			r.keys = append(r.keys, NameKey(limb.Name))
		}
		if face := binding.Face; limb.Skip > 0 || binding.Twins != nil || face == nil && binding.Core == nil || face != nil && face.IsLocal() {
			r.reachFrom(at, r.keys[from:])
		}
	case !isWritten || isRepeat:
	case limb.Kind == ast.ByAxis:
		r.later = append(r.later, errand{t: within, axis: limb.Axis, at: at})
	default:
		r.later = append(r.later, errand{t: within, axis: noun.Uint(1), at: at})
	}
}

func (r *Recorder) reachFrom(at int32, keys []Key) {
	for _, key := range keys {
		r.reaches = append(r.reaches, reach{key, at})
	}
}

// Scope implements check.Tracker.
func (r *Recorder) Scope(n *ast.Node, product *types.Type) {
	if n.Op != ast.BarCab {
		r.products[n] = product
		return
	}
	// A door's aliases are checked with each of its arms, and so are in their summaries.
	for _, alias := range n.Kids[1:] {
		ast.Inspect(alias, func(n *ast.Node) bool {
			for _, limb := range n.Wing {
				r.see(r.place(n, limb.Span))
			}
			return true
		})
	}
}

// Vase implements check.Tracker.
func (r *Recorder) Vase(t *types.Type) {
	r.later = append(r.later, errand{t: t, at: r.place(r.checker.Written, r.checker.Written.Span)})
}

// PassedOver implements check.Tracker.
func (r *Recorder) PassedOver(subject *types.Type, n *ast.Node) {
	r.later = append(r.later, errand{t: subject, n: n})
}

// End returns the summary of the arm, and whether the checker can be used again. It is told whether the check ran
// to its end. The checker's faults and OnArm are lost.
func (r *Recorder) End(finished bool) (*Summary, bool) {
	c := r.checker
	c.Faults = nil
	c.Strict = false
	c.OnArm = func(check.ArmJob) {}
	var summary *Summary
	finished = finished && c.Guard(r.arm.Body, func() { r.runErrands(); summary = r.summarise() })
	if !finished {
		summary = Unchecked(r.arm)
	}
	c.Tracker = nil
	return summary, finished
}

func (r *Recorder) runErrands() {
	c := r.checker
	for i := 0; i < len(r.later); i++ {
		var keys []Key
		switch e := r.later[i]; {
		case e.n != nil:
			c.Compile(e.t, check.Anything, e.n)
		case e.axis.IsZero():
			keys = Exposed(c.Solver, e.t)
		default:
			p := parts{Solver: c.Solver}
			p.addAlong(e.t, e.axis, e.axis.BitLen()-1)
			keys = p.keys
		}
		slices.Sort(keys)
		keys = slices.Compact(keys)
		r.keys = append(r.keys, keys...)
		r.reachFrom(r.later[i].at, keys)
	}
}
