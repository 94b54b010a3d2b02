package analysis

import (
	"fmt"
	"slices"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func parseCase(text string) *ast.Node {
	return parser.ParseExpression("case", text, parser.Options{}).Root.Body
}

// eachCase visits every case with a fresh checker, the prelude's type, and the codes that the case is refused with.
func eachCase(t *testing.T, purpose types.Purpose, visit func(c *languageCase, checker *check.Checker, prelude *types.Type, refusals []string)) {
	world := check.NewWorld(dialect.Newest, purpose)
	prelude := world.NewChecker(t.Context()).Infer(types.NounType, parseCase(readPrelude(t)))
	for _, file := range readLanguageFiles(t) {
		for _, c := range file.cases {
			var refusals []string
			for _, m := range c.markersIn(newestKelvin) {
				if m.kind == "ERROR" {
					refusals = append(refusals, m.text)
				}
			}
			visit(c, world.NewChecker(t.Context()), prelude, refusals)
		}
	}
}

func faultCodes(checker *check.Checker) []string {
	var found []string
	for _, fault := range checker.Faults {
		found = append(found, fault.Code)
	}
	return found
}

func TestLanguageIsInferredAsItIsChecked(t *testing.T) {
	eachCase(t, types.Checking, func(c *languageCase, checker *check.Checker, prelude *types.Type, refusals []string) {
		if len(refusals) > 0 {
			return
		}
		n := parseCase(c.body)
		checked, _ := checker.Compile(prelude, check.Anything, n)
		if inferred := checker.Infer(prelude, n); inferred != checked || len(checker.Faults) > 0 {
			t.Errorf("%s: inferred %+v, checked %+v, faults %v", c.name, inferred, checked, faultCodes(checker))
		}
	})
}

func TestLanguageIsBrowsedAsItIsChecked(t *testing.T) {
	eachCase(t, types.Browsing, func(c *languageCase, checker *check.Checker, prelude *types.Type, refusals []string) {
		checker.Observer = &check.Observer{Limb: func(*ast.Node, ast.Limb, *types.Type, check.Binding) {}}
		checker.Compile(prelude, check.Anything, parseCase(c.body))
		if got := faultCodes(checker); len(got) == 0 != (len(refusals) == 0) {
			t.Errorf("%s: got %v, want %v", c.name, got, refusals)
		}
	})
}

// A checker that is watched expands everything.
func TestShortcutsFindTheFaultsThatExpansionsDo(t *testing.T) {
	for _, around := range []string{"", "%.  ~\n|*  *\n=>  +7\n"} {
		faultsOf := func(observer *check.Observer) (faults []string) {
			eachCase(t, types.Checking, func(c *languageCase, checker *check.Checker, prelude *types.Type, _ []string) {
				checker.Observer = observer
				checker.Compile(prelude, check.Anything, parseCase(around+c.body))
				faults = append(faults, fmt.Sprint(c.name, faultCodes(checker)))
			})
			return faults
		}
		short, expanded := faultsOf(nil), faultsOf(&check.Observer{})
		for i := range short {
			if short[i] != expanded[i] {
				t.Errorf("with shortcuts %s, and expanded %s", short[i], expanded[i])
			}
		}
	}
}

// A wet arm is checked by a traversal of its own, which must keep every rule of nesting and give the same types.
func TestLanguageHoldsInAWetArm(t *testing.T) {
	// wet.hoon has the rules by which these differ in a wet arm.
	differing := []string{"computed-alias-is-tested", "arm-is-tested", "clue-is-checked"}
	eachCase(t, types.Checking, func(c *languageCase, checker *check.Checker, prelude *types.Type, refusals []string) {
		isOtherRefusal := len(refusals) > 0 && !slices.Equal(refusals, []string{codes.NestFail})
		if isOtherRefusal || slices.Contains(differing, c.name) {
			return
		}
		checker.Compile(prelude, check.Anything, parseCase("%.  ~\n|*  *\n=>  +7\n"+c.body))
		if got := faultCodes(checker); !slices.Equal(slices.Compact(got), refusals) {
			t.Errorf("%s: got %v, want %v", c.name, got, refusals)
		}
	})
}
