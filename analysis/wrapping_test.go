package analysis

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func wrapped(t *testing.T, w *Workspace, expression string, width int) *Evaluation {
	t.Helper()
	result, err := w.Snapshot().Evaluate(t.Context(), Selection{Expression: expression}, EvaluateOptions{Width: width})
	if err != nil || result.Error != nil {
		t.Fatal(expression, err, result.Error)
	}
	return result
}

var longValues = []struct{ expression, in20Columns string }{
	{"[1 2]", "[1 2]"},
	{"['aaaaaaa' 'bbbbbb']", "['aaaaaaa' 'bbbbbb']"},
	{"['aaaaaaa' 'bbbbbbb']", "[ 'aaaaaaa'\n  'bbbbbbb'\n]"},
	{"`(list @t)`~['aaaaaaaaaa' 'bbbbbbbbbb']", "<|\n  aaaaaaaaaa\n  bbbbbbbbbb\n|>"},
	{"[n=1 items=`(list @p)`~[~marzod ~binzod ~wanzod]]", "[ n=1\n    items\n  ~[\n    ~marzod\n    ~binzod\n    ~wanzod\n  ]\n]"},
	{"`(unit [@p @p @p])``[~marzod ~binzod ~wanzod]", "[ ~\n  [ ~marzod\n    ~binzod\n    ~wanzod\n  ]\n]"},
	{"`path`/aaaaaaaaaa/bbbbbbbbbb", "/ aaaaaaaaaa\n  bbbbbbbbbb"},
	{`"a tape is never broken up"`, `"a tape is never broken up"`},
}

func TestLongValuesWrap(t *testing.T) {
	for _, c := range longValues {
		result := wrapped(t, builtinWorkspace, c.expression, 20)
		if result.Wrapped != c.in20Columns || strings.Contains(result.Value, "\n") {
			t.Errorf("%s gave %s, and\n%s", c.expression, result.Value, result.Wrapped)
		}
	}
	if output := wrapped(t, builtinWorkspace, "~>(%slog.[0 %rose [\" \" \"(\" \")\"] 'aaaaaaaaaa' 'bbbbbbbbbb' ~] 1)", 20).Output; output[0] != "( aaaaaaaaaa\n  bbbbbbbbbb\n)" {
		t.Errorf("the output is %q", output)
	}
	endless := "=/  n  0  =/  a=*  0  |-  ^-  *  ?:(=(n 64) a $(n +(n), a [a a]))"
	if text := wrapped(t, builtinWorkspace, endless, 80).Wrapped; !strings.HasSuffix(text, "(truncated)") {
		t.Errorf("a value that is cut off ends in %q", text[len(text)-20:])
	}
}

func TestWrappingAgainstKernel(t *testing.T) {
	if *kernelFlag == "builtin" {
		t.Skip("needs -kernel PATH")
	}
	w := NewWorkspace()
	w.SetSettings(Settings{Kernel: *kernelFlag, EvaluationTimeout: time.Minute})
	expressions := []string{
		"*bowl:gall", "(yore ~2020.1.1)", "(malt (turn (gulf 1 9) |=(n=@ud [n (reap n `@p`n)])))", "-:!>([a=1 bb=[c='x' d=~zod e=0x1 f=.1]])",
		"=/  n  0  =/  a=*  0  |-  ^-  *  ?:(=(n 40) a $(n +(n), a [a n]))", "(de:json:html '{\"a\":[1,2,{\"b\":null}],\"c\":\"some text\"}')",
	}
	for _, c := range longValues {
		expressions = append(expressions, c.expression)
	}
	for _, expression := range expressions {
		for _, width := range []int{20, 41, 80} {
			judge := fmt.Sprintf("=/  v  %s  ((slog (turn (wash [0 %d] (sell !>(v))) |=(t=tape leaf+t))) v)", expression, width)
			result := wrapped(t, w, judge, width)
			if want := strings.Join(result.Output, "\n"); result.Wrapped != want {
				t.Errorf("%s in %d columns gave\n%s\nand the kernel\n%s", expression, width, result.Wrapped, want)
			}
		}
	}
}
