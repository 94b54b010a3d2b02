package analysis

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"
)

// selectMarked opens a text and selects what lies between « and ».
func selectMarked(w *Workspace, path, marked string) Selection {
	before, rest, _ := strings.Cut(marked, "«")
	selected, after, _ := strings.Cut(rest, "»")
	w.SetBuffer(path, before+selected+after+"\n")
	return Selection{Path: path, Range: Range{len(before), len(before) + len(selected)}}
}

func TestSelectionInContext(t *testing.T) {
	for _, c := range []struct {
		name, marked, want string
		assumed            []string
	}{
		{"faces above", "=/  a  2\n=/  b  (mul a 10)\n[«(add a b)» 0]", "22", nil},
		{"arms around", "=>  |%  ++  one  1  --\n|%\n++  two  2\n++  sum  «(add one two)»\n--", "3", nil},
		{"changes above", "=/  a  1\n=.  a  5\n=^  b  a  [7 +(a)]\n«[a b]»", "[6 7]", nil},
		{"aliases and bridges", "=/  p  [x=1 y=2]\n=,  p\n=*  z  (add x y)\n«z»", "3", nil},
		{"a sample", "|=  [a=@ud b=@ud c=@t]\n«(add a +(b))»", "1", []string{"a", "b"}},
		{"a sample through a binding", "|=  [a=@ud c=@t]\n=/  d  +(a)\n«d»", "1", []string{"a"}},
		{"a sample through an arm", "|_  [n=@ud m=@ud]\n++  next  +(n)\n++  use  «(mul 2 next)»\n--", "2", []string{"n"}},
		{"a sample that is not used", "|_  n=@ud\n++  sq  |=(a=@ (mul a a))\n++  use  |=(b=@ «(sq 3)»)\n--", "9", nil},
		{"a loop", "|=  k=@ud\n=/  i  0\n«|-  ?:(=(i 3) i $(i +(i)))»", "3", nil},
		{"a branch that the default does not take", "|=  l=(list @)\n?~  l  0\n=/  h  i.l\n«(add 2 2)»", "4", nil},
		{"space and comments", "=/  a  1\n« \n::  why\n+(a)  ::  so\n»", "2", nil},
		{"a quoted comment", "[«'a :: b'» 1]", "'a :: b'", nil},
		{"a whole arm", "|%\n++  x  4\n«++  y\n  (mul x x)»\n--", "16", nil},
		{"part of a wing", "=/  a  [b=[c=1 d=2] e=3]\nc.«b.a»", "[c=1 d=2]", nil},
		{"a crash above that is not needed", "=/  a  (dec 0)\n=/  b  3\n«b»", "3", nil},
		{"a loop above that is not needed", "=/  a  |-(^-(@ $))\n=/  b  3\n«b»", "3", nil},
		{"a crash above that is needed", "=/  a  (dec 0)\n«+(a)»", "!crash", nil},
		{"an error above that is not needed", "=/  a  `@t`[1 2]\n=/  b  3\n«[b b]»", "[3 3]", nil},
		{"an error above that is needed", "=/  a  `@t`[1 2]\n«a»", "!nest-fail", nil},
		{"an error below", "|=  n=@\n=/  b  «(add 1 2)»\nnope", "3", nil},
		{"broken arms that are not needed", "|%\n++  a  nope\n++  b  (add 1  2\n++  c  5\n++  d  «+(c)»\n--", "6", nil},
		{"a broken arm that is needed", "|%\n++  a  ^-(@ [1 2])\n++  d  «+(a)»\n--", "!nest-fail", nil},
		{"an error in the selection", "=/  a  1\n«(add a nope)»", "!find", nil},
		{"a part that only the other branch reads", "=/  l  (slag 5 (gulf 1 2))\n«?~(l 7 i.l)»", "7", nil},
		{"a part of a loop's product", "=/  l  (gulf 1 3)\n«=/(r |-(^+(l ?~(l ~ ?~(t.l l $(l t.l))))) ?~(r 0 i.r))»", "3", nil},
		{"a part of a default that is not there", "|=  u=(unit @)\n«?~(u 7 u.u)»", "7", []string{"u"}},
		{"half an expression", "«(add 1» 2)", "3", nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, result := outcome(t, builtinWorkspace, selectMarked(builtinWorkspace, "selection", c.marked))
			slices.Sort(result.Assumed)
			if got != c.want || !slices.Equal(result.Assumed, c.assumed) {
				t.Errorf("got %s assuming %q, want %s assuming %q (%v)", got, result.Assumed, c.want, c.assumed, result.Error)
			}
		})
	}
}

func TestCrashGivesItsTrace(t *testing.T) {
	marked := "|%\n++  fail\n  ~|  %inner\n  !!\n++  use  «~&(%before ~_('outer' fail))»\n--"
	_, result := outcome(t, builtinWorkspace, selectMarked(builtinWorkspace, "trace", marked))
	trace := result.Error.Trace
	if outer, inner := slices.Index(trace, "outer"), slices.Index(trace, "inner"); outer < 0 || inner < outer {
		t.Errorf("the messages are missing or out of order: %q", trace)
	}
	if last := trace[len(trace)-1]; !strings.HasSuffix(last, ":<[4 3].[4 5]>") {
		t.Errorf("the innermost frame is %q", last)
	}
	if !slices.Equal(result.Output, []string{"%before"}) {
		t.Errorf("output is %q", result.Output)
	}
}

func TestBoutPrintsItsTime(t *testing.T) {
	const took = `took (µs/\d+|ms/\d+\.\d{3}|s/\d+\.\d{3}\.\d{3})`
	for _, c := range []struct{ marked, want, output string }{
		{"«~>(%bout (add 1 2))»", "3", took},
		{"=/  name  (cat 3 'a' 'b')\n«~>(%bout.[1 name] ~&(%within 3))»", "3", "%within\nab: " + took},
		{"«?:(~>(%bout (gth 2 1)) 5 6)»", "5", took},
		{"«(~>(%bout dec) 4)»", "3", took},
		{"«=/  n  2  |-  ^-  @  ~>  %bout  ?:(=(0 n) 7 $(n (dec n)))»", "7", took + "\n" + took + "\n" + took},
		{"«~>(%bout (dec 0))»", "!crash", ""},
	} {
		got, result := outcome(t, builtinWorkspace, selectMarked(builtinWorkspace, "bout", c.marked))
		if output := strings.Join(result.Output, "\n"); got != c.want || !regexp.MustCompile("^"+c.output+"$").MatchString(output) {
			t.Errorf("%s gave %s and printed %q", c.marked, got, output)
		}
	}
}

func TestScryNeedsAShip(t *testing.T) {
	if _, result := outcome(t, builtinWorkspace, Selection{Expression: ".^(@ %cx /a/b)"}); !strings.Contains(result.Error.Message, "needs a ship") {
		t.Errorf("got %v", result.Error)
	}
}

func TestEverythingEnds(t *testing.T) {
	w := workspaceWith("builtin")
	w.SetSettings(Settings{Kernel: "builtin", EvaluationTimeout: 300 * time.Millisecond})
	for _, expression := range []string{
		"|-($)", "|-(^-(@ +($)))", "(bex (bex 40))", "(mole |.(|-(^-(@ $))))", "=>  ~  ^~(|-(^-(@ $)))", "=>  n=1  =*  n  +(n)  n",
		"(|*(a=* ?:(=(0 0) 0 $(a [a a]))) 1)", "=>  |%  +$  ring  [@ ring]  --  =|(ring 0)", "&1000000000",
		strings.Repeat("[", 100_000) + "1" + strings.Repeat("]", 100_000), strings.Repeat("=+  1  ", 100_000) + "1",
	} {
		if got, _ := outcome(t, w, Selection{Expression: expression}); got != "!limit" {
			t.Errorf("%.40s gave %.40s", expression, got)
		}
	}
	for _, expression := range []string{"`@ud`(bex 10.000.000)", "=/  n  0  =/  a=*  0  |-  ^-  *  ?:(=(n 64) a $(n +(n), a [a a]))"} {
		if got, _ := outcome(t, builtinWorkspace, Selection{Expression: expression}); !strings.HasSuffix(got, "(truncated)") {
			t.Errorf("%.40s gave %.40s", expression, got)
		}
	}
}

func TestEvaluationCanBeCancelled(t *testing.T) {
	w := workspaceWith("builtin")
	w.SetSettings(Settings{Kernel: "builtin", EvaluationTimeout: time.Hour})
	ctx, cancel := context.WithTimeout(t.Context(), 500*time.Millisecond)
	defer cancel()
	if _, err := w.Snapshot().Evaluate(ctx, Selection{Expression: "|-($)"}, EvaluateOptions{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestUnitTests(t *testing.T) {
	builtinWorkspace.SetBuffer("tests", `|%
++  test-passes  *tang
++  test-fails  `+"`tang`"+`~['first' 'second']
++  test-crashes  ^-(tang ~|(%why !!))
++  test-is-no-tang  5
++  helper  !!
--
`)
	results, failure, err := builtinWorkspace.Snapshot().Test(t.Context(), "tests", nil)
	if err != nil || failure != nil || len(results) != 4 {
		t.Fatal(results, failure, err)
	}
	for i, want := range []TestResult{
		{"test-passes", "pass", ""}, {"test-fails", "fail", "first\nsecond"}, {"test-crashes", "crash", "why"}, {"test-is-no-tang", "crash", "must produce a tang"},
	} {
		if got := results[i]; got.Name != want.Name || got.Outcome != want.Outcome || !strings.Contains(got.Message, want.Message) {
			t.Errorf("got %v, want %v", got, want)
		}
	}

	builtinWorkspace.SetBuffer("tests", "|%\n++  test-a  *tang\n++  b  nope\n--\n")
	if _, failure, _ := builtinWorkspace.Snapshot().Test(t.Context(), "tests", nil); failure == nil || failure.Code != "find" {
		t.Errorf("a file that does not build gave %v", failure)
	}
}
