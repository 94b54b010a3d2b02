package eval

import (
	"strings"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const manyKindsOfArm = `=>  |%
    +$  point  [x=@ud y=_7]
    ++  double  |=(a=@ (mul 2 a))
    ++  guarded  (mole |.((double 5)))
    --
|_  given=@
++  even  |=(a=@ ?:(=(0 a) & (odd (dec a))))
++  odd  |=(a=@ ^-(? ?:(=(0 a) | (even (dec a)))))
++  five  5
++  broken  (double nowhere)
++  more  +(given)
++  probe  PROBE
--
`

func TestLazyArmsGiveTheSameAnswers(t *testing.T) {
	engine := ford.NewEngine()
	for code, want := range map[string]string{
		"(double five)":                  "10",
		"(even 10)":                      "%.y",
		"*point":                         "[x=0 y=7]",
		"(turn `(list @)`~[1 2] double)": "~[2 4]",
		"guarded":                        "[~ 10]",
		"(double more)":                  "varies",
		"broken":                         "find",
	} {
		text := strings.Replace(manyKindsOfArm, "PROBE", code, 1)
		view := project.NewView(project.NewDisk(), project.Config{
			Settings: project.Settings{Kernel: "builtin"},
			Buffers:  map[string]*project.Buffer{"file": project.NewBuffer("file", text)},
		})
		start := int32(strings.Index(manyKindsOfArm, "PROBE"))
		var formulas []string
		for _, isLazy := range []bool{false, true} {
			plan, _ := engine.Plan(t.Context(), view, "file")
			options := Options{Timeout: time.Minute, ConstantOnly: true, IsLazy: isLazy}
			result, err := Selection(t.Context(), plan, ast.Span{Start: start, End: start + int32(len(code))}, options)
			if err != nil {
				t.Fatal(err)
			}
			got := result.Value
			if result.Failure != nil {
				got = result.Failure.Code
			}
			if got != want {
				t.Errorf("%s is %s, not %s; lazy: %v", code, got, want, isLazy)
			}
			formulas = append(formulas, Nock(result.Formula, 1000))
		}
		if formulas[0] != formulas[1] {
			t.Errorf("%s has the formulas %q", code, formulas)
		}
	}
}

func TestOnlyTheArmsThatRunAreCompiled(t *testing.T) {
	view := project.NewView(project.NewDisk(), project.Config{
		Settings: project.Settings{Kernel: "builtin"},
		Buffers:  map[string]*project.Buffer{"file": project.NewBuffer("file", "|%  ++  a  b  ++  b  1  ++  c  2  --\n")},
	})
	plan, _ := ford.NewEngine().Plan(t.Context(), view, "file")
	result, err := Expression(t.Context(), plan, "a", Options{Timeout: time.Minute, IsLazy: true})
	if compiled := runnerOf(plan.Library).lazyHost.world.CaughtUp(); err != nil || result.Value != "1" || compiled != 2 {
		t.Error(result, err, compiled)
	}
}
