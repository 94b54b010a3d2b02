package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
)

// kernelJudge parses, compiles and runs each case with the kernel's own arms. It prints one line for each, in which
// tabs part the last stage reached from the value, or from the lines of the trace, innermost first.
const kernelJudge = `
=/  subject=vase  (slap [%%noun ~] (ream %s))
=/  say  |=([stage=tape detail=tape] ((slog leaf+"{stage}\09{detail}" ~) ~))
=/  flat  |=(=tang ^-(tape (zing (turn tang |=(=tank (snoc (scag 80 ~(ram re tank)) '\09'))))))
%%+  turn  ^-((list @t) ~[%s])
|=  source=@t
=/  tree  (mule |.((ream source)))
?:  ?=(%%| -.tree)  (say "parse" ~)
=/  made  (mule |.((~(mint ut p.subject) %%noun p.tree)))
?:  ?=(%%| -.made)  (say "mint" (flat p.made))
=/  value  (mule |.(.*(q.subject q.p.made)))
?:  ?=(%%| -.value)  (say "run" ~)
=/  shown  (mule |.((text p.p.made p.value)))
?:  ?=(%%| -.shown)  (say "print" (flat p.shown))
(say "value" p.shown)
`

// TestLanguageAgainstKernel shows that the markers say what the real compiler does.
func TestLanguageAgainstKernel(t *testing.T) {
	if *kernelFlag == "builtin" {
		t.Skip("needs -kernel PATH")
	}
	useScratchCache(t)
	w := NewWorkspace()
	w.SetSettings(Settings{Kernel: *kernelFlag, EvaluationTimeout: 5 * time.Minute})
	version, result := outcome(t, w, Selection{Expression: "`@ud`hoon-version"})
	kelvin, err := strconv.Atoi(version)
	if err != nil {
		t.Fatalf("the kernel gives no version: %v", result.Error)
	}
	for _, file := range readLanguageFiles(t) {
		t.Run(file.name, func(t *testing.T) {
			var sources []string
			for _, c := range file.cases {
				sources = append(sources, cordOf(c.body))
			}
			judge := fmt.Sprintf(kernelJudge, cordOf(readPrelude(t)), strings.Join(sources, " "))
			_, result := outcome(t, w, Selection{Expression: judge})
			// Other lines are printed by the cases themselves.
			verdicts := slices.DeleteFunc(result.Output, func(line string) bool { return !strings.Contains(line, "\t") })
			if result.Error != nil || len(verdicts) != len(file.cases) {
				t.Fatalf("got %d verdicts for %d cases: %v", len(verdicts), len(file.cases), result.Error)
			}
			for i, c := range file.cases {
				c.expectOutcome(t, file.name, kelvin, kernelOutcome(verdicts[i]), verdicts[i])
			}
		})
	}
}

var cordEscaper = strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\0a`)

func cordOf(text string) string { return "'" + cordEscaper.Replace(text) + "'" }

// kernelOutcome puts a line of kernelJudge's in the form of outcome.
func kernelOutcome(verdict string) string {
	stage, rest, _ := strings.Cut(verdict, "\t")
	switch stage {
	case "value":
		return rest
	case "parse":
		return "!" + codes.Syntax
	case "run":
		return "!" + codes.Crash
	}
	for line := range strings.SplitSeq(rest, "\t") {
		if code := codeOfTraceLine(line); code != "" {
			return "!" + code
		}
	}
	// A name that moves under a wet call is the one failure that the compiler leaves unnamed.
	return "!" + codes.WetNameDiffers
}

// ourCodes gives our code for the failures that the compiler names otherwise, by how their lines start.
var ourCodes = []struct{ start, code string }{
	{"-find.$", codes.FindGate},
	{"-find.", codes.Find},
	{"-tack.", codes.Tack},
	{"duplicate arm", codes.DuplicateArm},
	{"duplicate chapter", codes.DuplicateChapter},
	{"[%loop", codes.Loop},
	{"core-n", codes.NestFail},
	{"unexpected-arm", codes.NestFail},
	{"unexpcted-chapter", codes.NestFail},
}

// codeOfTraceLine returns our code for a line of the compiler's trace, or "" if the line names no failure.
func codeOfTraceLine(line string) string {
	line = strings.Trim(line, `%'"`)
	if line == "hoon" {
		// This is all that the compiler says of a change to the parts of a computed alias.
		return codes.Tack
	}
	for _, known := range ourCodes {
		if strings.HasPrefix(line, known.start) {
			return known.code
		}
	}
	if strings.ContainsAny(line, ". /[") {
		return ""
	}
	return line
}
