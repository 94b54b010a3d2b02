package tests

import (
	"fmt"
	"io"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-dap"
)

var sumsDesk = files{
	"sys.kelvin": "[%zuse 408]\n",
	"lib/sums.hoon": `=/  base  100
|%
++  total
  |=  items=(list @ud)
  =|  sum=@ud
  |-  ^-  @ud
  ?~  items  sum
  =/  more  (double i.items)
  $(items t.items, sum (add sum more))
::
++  double
  |=  n=@ud
  ::  a comment
  (mul n 2)
++  halve
  |=  n=@ud
  =/  rest  (mod n 2)
  ~|  %odd
  ?>  =(0 rest)
  (div n 2)
+$  pair  [a=@ b=@]
--
`,
	"lib/idle.hoon": library,
	"tests/sums.hoon": `/+  sums
|%
++  test-total
  =/  got  (total:sums ~[1 2 3])
  ~&  got=got
  ?:  =(12 got)  ~
  ~[leaf+"wrong"]
++  test-odd
  =/  half  (halve:sums 3)
  ~
++  test-caught
  =/  tried  (mule |.((halve:sums 5)))
  ~
++  test-fails  ~[leaf+"no good"]
--
`,
}

func debugTest(arm string) arguments { return arguments{"program": "tests/sums.hoon", "arm": arm} }

func debugExpression(expression string) arguments {
	return arguments{"program": "lib/sums.hoon", "expression": expression}
}

func TestDebugSteps(t *testing.T) {
	c := startDebugging(t, sumsDesk, debugTest("test-total"), "lib/sums.hoon:8")
	c.wantStop("breakpoint", "+total:8 +test-total:4")
	if frame := c.frames()[0]; frame.Source.Path != filepath.Join(c.root, "lib/sums.hoon") || frame.Column != 3 {
		t.Errorf("got %+v in %+v", frame, frame.Source)
	}
	wantContains(t, c.ask("threads", nil), `"id":1`)
	c.wantVariables(c.variables(0, 0), "items=[i=1 t=~[2 3]], sum=0")
	c.wantVariables(c.variables(0, 1), "base=100")
	c.step("stepIn", "+double:14 +total:8 +test-total:4")
	c.wantValue(0, "hover", "n", "1")
	c.wantValue(1, "", "(add base i.items)", "101")
	c.step("stepOut", "+total:8 +test-total:4")
	c.breakAt("lib/sums.hoon")
	c.step("next", "+total:9 +test-total:4")
	c.wantVariables(c.variables(0, 0), "items=[i=1 t=~[2 3]], sum=0, more=2")
	// This passes over +add, and the loop's next turn is in the same frame.
	c.step("stepIn", "+total:6 +test-total:4")
	c.step("next", "+total:7 +test-total:4")
	c.step("next", "+total:8 +test-total:4")
	c.step("next", "+total:9 +test-total:4")
	c.step("stepOut", "+test-total:4")
	c.step("next", "+test-total:5")
	c.wantVariables(c.variables(0, 0), "got=12")
	c.ask("continue", nil)
	c.wantEnd(0, "got=12\npass  test-total\n")
}

func TestDebugBreakpoints(t *testing.T) {
	c := startAdapter(t, sumsDesk)
	c.ask("initialize", nil)
	c.await("initialized")
	placed := c.breakAt("lib/sums.hoon",
		dap.SourceBreakpoint{Line: 11, Condition: "=(n 3)"},
		dap.SourceBreakpoint{Line: 9, LogMessage: "{more} after {sum}"},
		dap.SourceBreakpoint{Line: 21}, dap.SourceBreakpoint{Line: 999}, dap.SourceBreakpoint{Line: -1})
	got := ""
	for _, b := range placed {
		got += fmt.Sprint(b.Verified, b.Line, ";")
	}
	if got != "true 14;true 9;false 0;false 0;false 0;" {
		t.Errorf("got %s", got)
	}
	c.breakAt("lib/idle.hoon", dap.SourceBreakpoint{Line: 2})
	c.ask("configurationDone", nil)
	c.ask("launch", debugTest("test-total"))
	wantContains(t, c.await("breakpoint"), `"verified":false`, "does not import this file")
	c.wantStop("breakpoint", "+double:14 +total:8 +test-total:4")
	c.wantVariables(c.variables(0, 0), "n=3")
	c.ask("continue", nil)
	c.wantEnd(0, "2 after 0\n4 after 2\n6 after 6\ngot=12\npass  test-total\n")
}

func TestDebugStopsAtABadCondition(t *testing.T) {
	for condition, want := range map[string]string{"nowhere": "does not compile", "n": "must be a flag", "!!": "failed", "(": "does not compile"} {
		c := startDebugging(t, sumsDesk, debugExpression("(double (double 1))"), "lib/sums.hoon:14")
		c.wantStop("breakpoint", "+double:14 expression:1")
		c.breakAt("lib/sums.hoon", dap.SourceBreakpoint{Line: 14, Condition: condition})
		c.ask("continue", nil)
		c.wantStop("breakpoint", "+double:14 expression:1")
		wantContains(t, c.console, "lib/sums.hoon:14: the breakpoint's condition "+want)
	}
}

func TestDebugCrashes(t *testing.T) {
	c := startDebugging(t, sumsDesk, debugTest("test-odd"))
	c.wantStop("exception", "+halve:19 +test-odd:9")
	c.wantVariables(c.variables(0, 0), "n=3, rest=1")
	wantContains(t, c.ask("exceptionInfo", nil), "crashed: odd", "unhandled")
	c.ask("next", nil)
	wantContains(t, c.await("exited"), `"exitCode":1`)
	wantContains(t, c.console, "crash  test-odd\n", "lib/sums.hoon:19:3")

	startDebugging(t, sumsDesk, debugTest("test-caught")).wantEnd(0, "pass  test-caught\n")
	startDebugging(t, sumsDesk, debugTest("test-fails")).wantEnd(1, "fail  test-fails\n  no good\n")

	c = startDebugging(t, sumsDesk, debugTest("test-caught"), "tests/sums.hoon:13", "lib/sums.hoon:17")
	c.wantStop("breakpoint", "+halve:17 +test-caught:12 +test-caught:12")
	c.wantRefusal("exceptionInfo", nil, "not stopped at a crash")
	c.ask("setExceptionBreakpoints", arguments{"filters": []string{"caught"}})
	c.ask("continue", nil)
	c.wantStop("exception", "+halve:19 +test-caught:12 +test-caught:12")
	c.wantValue(0, "", "n", "5")
	c.ask("continue", nil)
	c.wantStop("breakpoint", "+test-caught:13")
}

func TestDebugTellsOfACrashThatEndsAStep(t *testing.T) {
	c := startDebugging(t, sumsDesk, debugTest("test-caught"), "lib/sums.hoon:19")
	c.wantStop("breakpoint", "+halve:19 +test-caught:12 +test-caught:12")
	c.ask("next", nil)
	c.await("stopped")
	wantContains(t, c.console, "a crash was caught during this step: the expression crashed: odd")
}

func TestDebugAbridgesAVastCore(t *testing.T) {
	text := "=/  vast\n  =+  0\n" + strings.Repeat("  =>  [- -]  =+  .\n", 40) + "  |.(1)\n|.\n+(1)\n"
	c := startDebugging(t, files{"a.hoon": text}, arguments{"program": "a.hoon", "expression": "$"}, "a.hoon:45")
	c.wantStop("breakpoint", "a.hoon:45 expression:1")
	if got := c.variables(0, 0)[0].Value; !strings.HasPrefix(got, "<1.") {
		t.Errorf("got %.80s", got)
	}
}

func TestDebugUnfoldsValues(t *testing.T) {
	c := startDebugging(t, files{"a.hoon": `=/  task  [id=7 title='milk' due=[~ 3]]
=/  ages  (~(put by *(map @t @ud)) 'ann' 30)
=/  boxed  !>([x=1 y="hi"])
=/  long  (gulf 1 2.500)
=/  id  1
=/  id  2
|.
id
`}, arguments{"program": "a.hoon", "expression": "$"}, "a.hoon:8")
	c.wantStop("breakpoint", "a.hoon:8 expression:1")
	faces := c.variables(0, 0)
	long := faces[3]
	c.wantVariables(append(faces[:3], faces[4:]...), `task=[id=7 title='milk' due=[~ 3]], ages=[n=[p='ann' q=30] l={} r={}], boxed=!>([x=1 y="hi"]), ^id=1, id=2`)
	c.wantVariables(c.variables(0, 0, "task"), "id=7, title='milk', due=[~ 3]")
	c.wantVariables(c.variables(0, 0, "ages"), "'ann'=30")
	c.wantVariables(c.variables(0, 0, "boxed"), `x=1, y="hi"`)
	if long.IndexedVariables != 2500 || len(long.Value) > 5000 {
		t.Errorf("got %d items in %d bytes", long.IndexedVariables, len(long.Value))
	}
	c.wantVariables(c.unfold(arguments{"variablesReference": long.VariablesReference, "filter": "named"}), "")
	c.wantVariables(c.unfold(arguments{"variablesReference": long.VariablesReference, "start": 2498, "count": 9}), "2498=2.499, 2499=2.500")
	c.wantVariables(c.variables(0, 0, "long", "…")[999:], "1999=2.000, …=500 more")
	c.wantValue(0, "", "~&(%here title.task)", "'milk'")
	c.ask("continue", nil)
	c.wantEnd(0, "%here\n2\n")
}

func TestDebugShowsBindingsThatASelectionDoesNotNeed(t *testing.T) {
	c := startDebugging(t, files{"a.hoon": `|=  n=@ud
=/  spare  ~&(%unheard (add n 1))
=/  broken  (dec 0)
=/  spoilt  +(broken)
(mul n 2)
`}, arguments{
		"program":   "a.hoon",
		"selection": arguments{"line": 5, "column": 1, "endLine": 5, "endColumn": 10},
		"bindings":  arguments{"n": "4"},
	}, "a.hoon:5")
	c.wantStop("breakpoint", "a.hoon:5")
	c.wantVariables(c.variables(0, 0), "n=4, spare=5, broken=(could not be computed), spoilt=(could not be computed)")
	c.ask("continue", nil)
	c.wantEnd(0, "8\n")
}

func TestDebugTakesTheBindingsOfTheSelectedArm(t *testing.T) {
	startDebugging(t, sumsDesk, arguments{
		"program":     "lib/sums.hoon",
		"selection":   arguments{"line": 14, "column": 3, "endLine": 14, "endColumn": 3},
		"armBindings": arguments{"double": arguments{"n": "21"}, "halve": arguments{"n": "1"}},
	}).wantEnd(0, "42\n")
}

func TestDebugEntry(t *testing.T) {
	launch := debugExpression("(double 4)")
	launch["stopOnEntry"] = true
	c := startDebugging(t, sumsDesk, launch)
	c.wantStop("entry", "expression:1")
	wantContains(t, c.ask("source", arguments{"sourceReference": c.frames()[0].Source.SourceReference}), "(double 4)")
	c.step("stepIn", "+double:14 expression:1")
	c.ask("stepIn", nil)
	c.wantEnd(0, "8\n")

	launch["noDebug"] = true
	startDebugging(t, sumsDesk, launch, "lib/sums.hoon:14").wantEnd(0, "8\n")

	launch = arguments{"program": "tests/sums.hoon", "selection": arguments{"line": 4, "column": 12, "endLine": 4, "endColumn": 99}, "stopOnEntry": true}
	c = startDebugging(t, sumsDesk, launch)
	c.wantStop("entry", "+test-total:4")
	c.ask("continue", nil)
	c.wantEnd(0, "12\n")
}

func TestDebugEntersTheKernelIfAsked(t *testing.T) {
	launch := debugExpression("=/  u  (fall `1 0)\n(double u)")
	launch["stopOnEntry"], launch["enterKernel"] = true, true
	c := startDebugging(t, sumsDesk, launch)
	c.wantStop("entry", "expression:1")
	c.ask("stepIn", nil)
	c.await("stopped")
	if frame := c.frames()[0]; frame.Name != "+fall" {
		t.Errorf("got %+v", frame)
	}
	c.ask("continue", nil)
	c.wantEnd(0, "2\n")
}

func TestDebugCountsAsTheClientDoes(t *testing.T) {
	c := startAdapter(t, files{"a.hoon": "|%\r\n++  f\r\n  ['😀' (g 1)]\r\n++  g  |=(@ 1)\r\n--\r\n"})
	c.ask("initialize", arguments{"linesStartAt1": false, "columnsStartAt1": false})
	c.await("initialized")
	c.ask("launch", arguments{"program": "a.hoon", "expression": "f"})
	c.breakAt("a.hoon", dap.SourceBreakpoint{Line: 3})
	c.ask("configurationDone", nil)
	c.wantStop("breakpoint", "+g:3 +f:2 expression:0")
	if got := c.frames()[1].Column; got != 8 {
		t.Errorf("got column %d", got)
	}
}

// startEndless returns once an endless loop has begun.
func startEndless(t *testing.T, loop string) *debugClient {
	c := startDebugging(t, files{"a.hoon": "|%\n++  spin\n  ~&  %begun\n  " + loop + "\n--\n"}, arguments{"program": "a.hoon", "expression": "spin"})
	for c.console == "" {
		c.read()
	}
	return c
}

func TestDebugPauses(t *testing.T) {
	for _, loop := range []string{endless, ".*([2 [0 1] 0 1] [2 [0 1] 0 1])"} {
		c := startEndless(t, loop)
		c.wantRefusal("stackTrace", nil, "not stopped")
		c.wantRefusal("next", nil, "not stopped")
		for range 2 {
			c.ask("pause", nil)
			c.wantStop("pause", "+spin:4 expression:1")
			c.ask("continue", nil)
		}
		c.ask("terminate", nil)
		c.await("terminated")
		c.wantRefusal("pause", nil, "no program is running")
	}
}

func TestDebugEndsInMidRun(t *testing.T) {
	c := startEndless(t, endless)
	c.ask("disconnect", nil)
	c.wantExit(0)

	c = startEndless(t, endless)
	c.in.Close()
	c.wantExit(0)

	c = startDebugging(t, sumsDesk, debugTest("test-odd"))
	c.await("stopped")
	c.send("evaluate", arguments{"expression": endless, "context": "repl"})
	c.send("disconnect", nil)
	wantContains(t, c.response().Message, "interrupted")
	c.wantExit(0)
}

func TestDebugRefusesBadInput(t *testing.T) {
	c := startAdapter(t, sumsDesk)
	for _, content := range []string{"{", "[]", `{"type":"event"}`} {
		_ = dap.WriteBaseMessage(c.in, []byte(content))
		wantContains(t, c.response().Message, "this message is no request")
	}
	c.wantRefusal("stepBack", nil, `does not support the request "stepBack"`)
	c.wantRefusal("continue", nil, "no program is running")
	c.wantRefusal("launch", nil, "needs `program`")
	c.wantRefusal("launch", 5, "must be an object")
	c.wantRefusal("launch", arguments{"program": 5}, "`program` cannot be this number")
	c.wantRefusal("launch", arguments{"program": "tests/sums.hoon"}, "just one of")
	c.wantRefusal("launch", arguments{"program": "tests/sums.hoon", "arm": "test-odd", "expression": "1"}, "just one of")
	c.wantRefusal("launch", arguments{"program": "gone.hoon", "expression": "1"}, "gone.hoon does not exist")
	c.wantRefusal("launch", arguments{"program": "lib", "expression": "1"}, "lib is a folder")
	c.wantRefusal("launch", arguments{"program": "lib/idle.hoon", "expression": "1", "kernel": "nowhere"}, "nowhere")
	c.wantRefusal("launch", debugTest("test-none"), "has no test `test-none`")
	c.wantRefusal("launch", debugTest("total"), "no test- arm")
	c.wantRefusal("setBreakpoints", nil, "`source.path` is missing")
	c.wantRefusal("setExceptionBreakpoints", arguments{"filters": []string{"all"}}, `no filter "all"`)
	c.wantRefusal("source", arguments{"sourceReference": 4}, "no source 4")
	if b := c.breakAt("gone.hoon", dap.SourceBreakpoint{Line: 1})[0]; b.Verified || b.Message == "" {
		t.Errorf("got %+v", b)
	}
	c.breakAt("gone.hoon")

	c.breakAt("lib/sums.hoon", dap.SourceBreakpoint{Line: 14})
	c.ask("launch", debugTest("test-total"))
	c.wantRefusal("launch", debugTest("test-total"), "only one program")
	c.ask("configurationDone", nil)
	c.await("stopped")
	c.wantRefusal("scopes", arguments{"frameId": -3}, "no frame -3")
	c.wantRefusal("evaluate", arguments{"expression": "nowhere"}, "find: ")
	c.wantRefusal("evaluate", arguments{"expression": "(add"}, "syntax")
	c.wantRefusal("evaluate", arguments{"expression": "!!"}, "crash")
	c.wantRefusal("evaluate", arguments{"expression": endless, "context": "hover"}, "limit: ")
	stale := c.frames()[0].Id
	c.ask("continue", nil)
	c.await("stopped")
	c.wantRefusal("scopes", arguments{"frameId": stale}, "no frame")
	c.wantRefusal("variables", arguments{"variablesReference": stale}, "no variable")

	_, _ = io.WriteString(c.in, "GET / HTTP/1.1\r\n\r\n")
	c.wantExit(2)
	wantContains(t, c.notes.String(), "does not speak the Debug Adapter Protocol")
}

func TestDebugSaysWhyAFileDoesNotBuild(t *testing.T) {
	c := startDebugging(t, files{"a.hoon": "|%\n++  test-a  nowhere\n--\n"}, arguments{"program": "a.hoon", "arm": "test-a"})
	wantContains(t, c.await("exited"), `"exitCode":1`)
	wantContains(t, c.console, "find: a.hoon:2:13")
}
