package warn

import (
	"context"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// memory is what is kept of a file from one keystroke to the next.
type memory struct {
	mu sync.Mutex // guards the fields below, for as long as a report takes

	// arms describes the tree at root, as it is built against subject.
	root    *ast.Arm
	subject *types.Type
	arms    map[*ast.Arm]*knownArm

	marks       *ford.MarkSet
	comparisons map[[2]*types.Type]comparison
}

// knownArm is what has been worked out about one arm.
type knownArm struct {
	arm *ast.Arm
	*sites
	// observed has the types at the sites. It is nil until they are known, and once an edit may have changed them.
	observed map[*ast.Node]observation
	// hidden is worked out from observed, and goes with it.
	hidden *[]hiddenCase
	// names is nil until an edit makes it matter what the arm refers to.
	names *mentions
}

type observation struct{ subject, product *types.Type }

func (a *knownArm) typeOf(n *ast.Node) *types.Type {
	if product := a.observed[n].product; product != nil {
		return product
	}
	return types.UnknownType
}

func (a *knownArm) forget() {
	a.observed = nil
	a.hidden = nil
}

type memoryKey struct{ path string }

func memoryOf(plan *ford.Plan) *memory {
	m, _ := plan.TypedNotes().LoadOrStore(memoryKey{plan.Root.Path}, &memory{})
	return m.(*memory)
}

// update brings the memory to the present text, and returns its arms in written order.
func (m *memory) update(ctx context.Context, plan *ford.Plan) []placedArm {
	tree, subject := plan.Root.Tree, plan.CheckedSubject()
	earlier := m.arms
	m.arms = make(map[*ast.Arm]*knownArm, len(earlier))
	placed := make([]placedArm, 0, len(earlier))
	tree.Arms(func(arm *ast.Arm, start int32) {
		known := earlier[arm]
		if known == nil {
			known = &knownArm{arm: arm, sites: scan(arm)}
		}
		if subject != m.subject {
			known.forget()
		}
		m.arms[arm] = known
		placed = append(placed, placedArm{known, start})
	})
	if subject == m.subject {
		m.forgetAffected(m.root, tree.Root)
	}
	isFirst := m.root == nil
	m.root, m.subject = tree.Root, subject
	entered := m.observe(ctx, plan)
	if isFirst {
		for arm := range entered {
			expand.Shed(arm)
		}
	}
	return placed
}

// observe learns the types that are missing. The checker goes only into the arms that lack some, and those around,
// which are returned.
func (m *memory) observe(ctx context.Context, plan *ford.Plan) (entered map[*ast.Arm]bool) {
	entered = map[*ast.Arm]bool{}
	wanted := map[*ast.Node]observation{}
	var lacking []*knownArm
	var visit func(arm *ast.Arm)
	visit = func(arm *ast.Arm) {
		if known := m.arms[arm]; known.observed == nil && len(known.typed) > 0 {
			entered[arm] = true
			lacking = append(lacking, known)
			for _, n := range known.typed {
				wanted[n] = observation{}
			}
		}
		for _, member := range arm.Nested {
			visit(member.Arm)
			if entered[member.Arm] {
				entered[arm] = true
			}
		}
	}
	visit(m.root)
	if len(lacking) == 0 {
		return nil
	}

	c := plan.NewChecker()
	c.Strict = false // the check has reported the faults, and finding them is most of its work
	c.Observer = &check.Observer{
		IsCoarse: true,
		Skips:    func(arm *ast.Arm) bool { return !entered[arm] },
		Expression: func(n *ast.Node, _ *check.Scope, subject, product *types.Type) {
			if _, isWanted := wanted[n]; isWanted {
				wanted[n] = observation{subject, product}
			}
		},
	}
	c.Guard(m.root.Body, func() { c.Compile(m.subject, check.Anything, m.root.Body) })
	for _, known := range lacking {
		observed := make(map[*ast.Node]observation, len(known.typed))
		isWhole := true
		for _, n := range known.typed {
			observed[n] = wanted[n]
			isWhole = isWhole && wanted[n].product != nil
		}
		// What was finished still counts, so that a large file gets its warnings even under a stream of edits.
		if isWhole || ctx.Err() == nil {
			known.observed = observed
		}
	}
	return entered
}
