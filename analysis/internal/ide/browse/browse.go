// Package browse says what the names and expressions of a file mean, by watching the checker go through it.
//
// Spans here count from the start of the file, unlike those in the tree.
package browse

import (
	"cmp"
	"context"
	"slices"
	"sort"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// File answers questions about the root of a plan. Like the plan, it serves one request on one goroutine.
type File struct {
	*ford.Syntax
	Plan    *ford.Plan
	Browser ford.Browser

	ctx     context.Context
	checker *check.Checker
	defined map[any]*Definition
}

// Open prepares to browse the root of a plan. The plan need not have been checked.
func Open(ctx context.Context, plan *ford.Plan) *File {
	return &File{Syntax: plan.Root.Syntax, Plan: plan, Browser: plan.Browse(), ctx: ctx, defined: map[any]*Definition{}}
}

// Solve runs work that asks about types, such as printing one, and reports whether it kept within its budget.
func (f *File) Solve(work func(c *check.Checker)) bool {
	c := f.checker
	f.checker = nil
	if c == nil {
		c = f.Browser.World.NewChecker(f.ctx)
		c.Strict = false
	}
	c.Refill()
	if !c.Guard(f.Tree.Root.Body, func() { work(c) }) {
		return false
	}
	c.Faults, f.checker = nil, c
	return true
}

// SpanOf returns where a node of this file lies.
func (f *File) SpanOf(n *ast.Node) ast.Span { return f.place(n.Owner, n.Span) }

func (f *File) place(owner *ast.Arm, span ast.Span) ast.Span {
	start, _ := f.Tree.Start(owner)
	return span.Shift(start)
}

// Text returns the text in a span.
func (f *File) Text(span ast.Span) string { return f.Source.Text[span.Start:span.End] }

// Use is one written limb of a wing.
type Use struct {
	// Span covers the limb without its ^ marks.
	Span ast.Span
	Limb ast.Limb
	// Wing is the node that was being resolved, which may be an implied copy of the written one.
	Wing *ast.Node
	// Within is the type that the limb was looked up in.
	Within *types.Type
	check.Binding
}

// IsBound reports whether the limb is a name that was found.
func (u *Use) IsBound() bool { return u.Face != nil || u.Core != nil }

// Binder is a place where a face or an alias gets its name.
type Binder struct {
	*Definition
	// Face is the face with the type that it has here, or the alias with the subject that it is added to.
	Face *types.Type
}

// Typed is an expression's subject and product.
type Typed struct {
	Subject, Product *types.Type
	Scope            *check.Scope
}

// Survey is what the checker made of some arms of a file. Code that it never reaches is missing.
type Survey struct {
	// Uses and Binders are in written order, with one entry for each place. Code that is checked several times,
	// such as a door's +* aliases, may mean something else each time; Repeats has the other meanings.
	Uses, Repeats []*Use
	Binders       []*Binder
	// Types has the written expressions, and the implied ones that stand in the tree.
	Types map[*ast.Node]Typed
	// Cores has the type of each core with written arms, as those arms see it.
	Cores map[*ast.Arm]*types.Type
	// Fits lists the cells and faces that were cast or passed to a gate, each after the type that it had to fit.
	Fits [][2]*types.Type
	// IsWhole is false if a budget ran out or the request was cancelled.
	IsWhole bool
}

// Survey checks the code outside all arms, and the arms that are wanted. An arm is reached only through those around it.
func (f *File) Survey(wants func(arm *ast.Arm, span ast.Span) bool) *Survey {
	s := &Survey{Types: map[*ast.Node]Typed{}, Cores: map[*ast.Arm]*types.Type{}}
	uses, binders := map[int32]*Use{}, map[int32]*Binder{}
	var owner *ast.Arm
	var start int32
	var isOurs bool
	enter := func(arm *ast.Arm) bool {
		if arm != owner {
			owner = arm
			start, isOurs = f.Tree.Start(arm)
		}
		return isOurs
	}

	c := f.Browser.World.NewChecker(f.ctx)
	c.Strict, c.Observer = false, &check.Observer{
		Skips: func(arm *ast.Arm) bool {
			return !enter(arm) || !wants(arm, ast.Span{Start: start, End: start + arm.Length})
		},
		Limb: func(n *ast.Node, limb ast.Limb, within *types.Type, binding check.Binding) {
			if !enter(n.Owner) {
				return
			}
			span := ast.Span{Start: limb.Span.Start + limb.Skip, End: limb.Span.End}.Shift(start)
			known := uses[span.Start]
			if known != nil && (known.Binding == binding || binding == check.Binding{}) {
				return
			}
			use := &Use{Span: span, Limb: limb, Wing: n, Within: within, Binding: binding}
			if known != nil && known.IsBound() {
				s.Repeats = append(s.Repeats, use)
			} else {
				uses[span.Start] = use
			}
		},
		Fit: func(need, have *types.Type) {
			if have.Kind == types.Cell || have.Kind == types.Face {
				s.Fits = append(s.Fits, [2]*types.Type{need, have})
			}
		},
		Expression: func(n *ast.Node, scope *check.Scope, subject, product *types.Type) {
			if !enter(n.Owner) {
				return
			}
			typed := Typed{subject, product, scope}
			if n.Form != ast.Implied || n.Op == ast.KetCol || n.Op == ast.Hole || n == n.Owner.Body {
				s.Types[n] = typed
			}
			if n == n.Owner.Body {
				s.Cores[n.Owner] = coreBeneathAliases(subject)
			}
			// A mold's faces go on its untyped default first, so the last sighting is the telling one.
			if (n.Op == ast.Face || n.Op == ast.Alias) && product.Kind == types.Face {
				if d := f.defineFace(n); d != nil && d.Form != Unwritten {
					binders[d.Span.Start] = &Binder{d, product}
				}
			}
		},
	}
	root := f.Tree.Root.Body
	s.IsWhole = c.Guard(root, func() { c.Compile(f.Browser.Subject(f.Plan.Root).Type, check.Anything, root) })

	for _, use := range uses {
		s.Uses = append(s.Uses, use)
	}
	for _, binder := range binders {
		s.Binders = append(s.Binders, binder)
	}
	slices.SortFunc(s.Uses, func(a, b *Use) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	slices.SortFunc(s.Binders, func(a, b *Binder) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return s
}

func coreBeneathAliases(subject *types.Type) *types.Type {
	for subject.Kind == types.Face && subject.FaceKind == types.Alias {
		subject = subject.Tail
	}
	return subject
}

// Overlapping returns a choice of arms for Survey: those needed to understand some spans, given in order.
func (f *File) Overlapping(spans ...ast.Span) func(*ast.Arm, ast.Span) bool {
	overlaps := func(at ast.Span) bool {
		i := sort.Search(len(spans), func(i int) bool { return spans[i].End >= at.Start })
		return i < len(spans) && spans[i].Start <= at.End
	}
	// A door's aliases are checked only as part of its arms.
	carriers := map[*ast.Arm]bool{}
	f.Tree.Arms(func(arm *ast.Arm, start int32) {
		if len(arm.Nested) == 0 || !overlaps(arm.Body.Span.Shift(start)) {
			return
		}
		ast.Inspect(arm.Body, func(n *ast.Node) bool {
			if n.Op == ast.BarCab && len(n.Kids) > 1 && n.Core != nil && len(n.Core.Arms) > 0 &&
				overlaps(ast.Span{Start: n.Kids[1].Span.Start, End: n.Last().Span.End}.Shift(start)) {
				carriers[n.Core.Arms[0].Arm] = true
			}
			return true
		})
	})
	return func(arm *ast.Arm, at ast.Span) bool { return overlaps(at) || carriers[arm] }
}

// UseAt returns the limb whose name starts at an offset, or nil.
func (s *Survey) UseAt(start int32) *Use {
	if i, ok := slices.BinarySearchFunc(s.Uses, start, func(use *Use, start int32) int { return cmp.Compare(use.Span.Start, start) }); ok {
		return s.Uses[i]
	}
	return nil
}

// TypeOf returns the type of what a limb refers to: for an arm, its product.
func (f *File) TypeOf(use *Use) *types.Type {
	product := types.UnknownType
	f.Solve(func(c *check.Checker) {
		place, _ := c.Lookup(use.Within, use.Limb)
		product = c.Product(place)
	})
	return product
}

// TypeAt returns the type of what a binder names.
func (f *File) TypeAt(binder *Binder) *types.Type {
	if binder.Face.FaceKind == types.Named {
		return binder.Face.Tail
	}
	return f.TypeOf(&Use{Within: binder.Face, Limb: ast.Limb{Name: binder.Name}})
}
