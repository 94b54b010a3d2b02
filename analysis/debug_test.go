package analysis

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
)

// debugAtRandom takes random steps through an expression and reads every frame's faces at each stop. It gives the
// outcome as outcome does, and the number of stops.
func debugAtRandom(t *testing.T, w *Workspace, random *rand.Rand, selection Selection) (got string, stops int) {
	t.Helper()
	debugger, err := w.Snapshot().Debug(t.Context(), selection.Path, DebugTarget{Expression: selection.Expression, StopOnEntry: true})
	if err != nil {
		t.Fatal(err)
	}
	debugger.StopAtCrashes(true, true)
	ignore := func(string) {}
	stopped := func(DebugStop) {
		stops++
		readFaces(t, debugger)
		step := pick(random, []DebugStep{DebugStepInto, DebugStepInto, DebugStepInto, DebugStepOver, DebugStepOut})
		const mostStops = 40
		if stops > mostStops {
			step = DebugContinue
		}
		if err := debugger.Resume(step); err != nil {
			t.Fatal(err)
		}
	}
	report, succeeded := debugger.Run(t.Context(), DebugListener{Stopped: stopped, Printed: ignore, Noted: ignore})
	if succeeded {
		return report[0], stops
	}
	code, _, _ := strings.Cut(report[0], ":")
	return "!" + code, stops
}

func readFaces(t *testing.T, debugger *Debugger) {
	frames, _, err := debugger.Frames(0, 3)
	if err != nil {
		t.Fatal(err)
	}
	for _, frame := range frames {
		scopes, err := debugger.Scopes(frame.ID)
		if err != nil {
			t.Fatal(err)
		}
		unfoldAll(t, debugger, scopes, 3)
	}
}

func unfoldAll(t *testing.T, debugger *Debugger, variables []DebugVariable, depth int) {
	for _, v := range variables {
		if v.Reference == 0 || depth == 0 {
			continue
		}
		parts, err := debugger.Variables(v.Reference, 0, 5)
		if err != nil {
			t.Fatal(err)
		}
		unfoldAll(t, debugger, parts, depth-1)
	}
}

func TestDebuggedProgramsGiveThePlainValue(t *testing.T) {
	defer bugs.Watch(func(bug bugs.Bug) { t.Errorf("internal: %s\n%s", bug.Cause, bug.Stack) })()
	w := workspaceWith("builtin")
	path := filepath.Join(t.TempDir(), "it.hoon")
	for seed := range uint64(2 * *seedsFlag) {
		g := generator{rand.New(rand.NewPCG(seed, 2))}
		item := g.anyType(2)
		text := fmt.Sprintf(`|%%
++  fresh
  ^-  %[1]s
  %[2]s
++  gather
  |=  n=@ud
  ^-  (list %[1]s)
  ?:  =(0 n)  ~
  =/  next=%[1]s  %[3]s
  =/  tried  (mule |.(?>(=(0 (mod n 2)) next)))
  :-  ?:(?=(%%& -.tried) p.tried fresh)
  ~+  $(n (dec n))
--
`, item.spec, item.make(3), item.make(3))
		w.SetBuffer(path, text)
		// This has the mug of the code in it, which marks must not change.
		selection := Selection{Path: path, Expression: "[(turn (gulf 0 3) gather) (mug gather)]"}
		want, result := outcome(t, w, selection)
		got, stops := debugAtRandom(t, w, g.Rand, selection)
		if got != want || result.Error != nil || stops == 0 {
			t.Fatalf("seed %d, after %d stops:\n%s got %s\nwant %s (%v)", seed, stops, text, got, want, result.Error)
		}
	}
}

// The language's cases have every rune, and crashes and errors too.
func TestDebuggedCasesGiveThePlainValue(t *testing.T) {
	defer bugs.Watch(func(bug bugs.Bug) { t.Errorf("internal: %s\n%s", bug.Cause, bug.Stack) })()
	useScratchCache(t)
	w := workspaceWith(preludeKernel(t, newestKelvin))
	path := filepath.Join(t.TempDir(), "it.hoon")
	random := rand.New(rand.NewPCG(uint64(*seedsFlag), 3))
	for _, file := range readLanguageFiles(t) {
		for _, c := range file.cases {
			w.SetBuffer(path, "|%\n++  case\n"+c.body+"--\n")
			selection := Selection{Path: path, Expression: "case"}
			want, _ := outcome(t, w, selection)
			if got, _ := debugAtRandom(t, w, random, selection); got != want {
				t.Errorf("%s:%d: %s\n got %s\nwant %s", file.name, c.line, c.name, got, want)
			}
		}
	}
}
