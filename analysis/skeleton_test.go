package analysis

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/expand"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// skeletonFillers differ in type, in whether they narrow, and in whether they are there at all.
var skeletonFillers = fillers{
	"H": {"?=(^ u)", "?=(~ u)", "u", "n", "f", "[n u]", "%a", "!!", "nope", "."},
	"S": {"@ud", "^", "~", "(unit @t)"},
	"W": {"u", "n", "x", "$"},
	"N": {"u", "x"},
}

// settings are the ways in which inference can come to an expression: for its type, as a test, and through an alias
// or a wet arm, which are read whole.
var skeletonSettings = []string{"H", "?>  H  u", "?<  H  u", "?:  H  1  u", "=*  y  H  y", "=,  H  u", "%.  u  |*  u=*  H", "=/  [y=* z=*]  H  y"}

// inferred sums up all that inference makes of an arm's body.
func inferred(c *check.Checker, subject *types.Type, body *ast.Node) string {
	c.Faults = nil
	c.Refill()
	product := c.Infer(subject, body)
	summary := fmt.Sprint(product.ID)
	for _, fault := range c.Faults {
		summary += " " + fault.Code
	}
	return summary
}

// A core's identity leaves out what inference is thought not to read. Each form is written many times over, changing
// one hole at a time, and all the texts that share an identity must agree.
func TestEqualSkeletonsInferEqualTypes(t *testing.T) {
	w := workspaceWith("builtin")
	plan, err := w.engine.Plan(t.Context(), w.Snapshot().view, "")
	if err != nil {
		t.Fatal(err)
	}
	c := plan.NewChecker()
	subject := c.Infer(plan.CheckedType(nil), parseExpression("=|([u=(unit @ud) n=@ud f=$-(* ?)] .)").Root.Body)

	type sample struct{ text, inferred string }
	first, shared := map[uint64]sample{}, 0
	try := func(expression string) {
		for _, setting := range skeletonSettings {
			text := "|.  " + strings.Replace(setting, "H", expression, 1)
			trap := parseExpression(text).Root.Body
			for trap.Op != ast.BarCen {
				trap = expand.Step(c.Dialect, trap)
			}
			def := types.DefOf(trap)
			now := sample{text, "limit"}
			if !c.Guard(trap, func() { now.inferred = inferred(c, subject, def.Arm(0).Body) }) {
				c = plan.NewChecker()
			}
			switch earlier, ok := first[c.Identity(def)]; {
			case !ok:
				first[c.Identity(def)] = now
			case earlier.inferred != now.inferred:
				t.Fatalf("one skeleton, two types:\n%s\n%s", earlier.text, now.text)
			case earlier.text != now.text:
				shared++
			}
		}
	}

	for _, expression := range skeletonFillers["H"] {
		try(expression)
	}
	random := rand.New(rand.NewPCG(0, 2))
	for range 1 + *seedsFlag/12 {
		for _, form := range runeForms {
			for _, hole := range formHole.FindAllStringIndex(form, -1) {
				before, after := skeletonFillers.fill(random, form[:hole[0]]), skeletonFillers.fill(random, form[hole[1]:])
				for _, filler := range skeletonFillers[form[hole[0]:hole[1]]] {
					try(before + filler + after)
				}
			}
		}
	}
	if shared < 500 {
		t.Errorf("only %d texts shared a skeleton with another, which is too few to show anything", shared)
	}
}
