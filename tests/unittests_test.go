package tests

import (
	"strings"
	"testing"
)

var deskWithTests = files{
	"desk/sys.kelvin":      "[%zuse 408]\n",
	"desk/lib/risky.hoon":  "|%\n++  halve\n  |=  n=@\n  ~|  %odd\n  ?>  =(0 (mod n 2))\n  (div n 2)\n--\n",
	"desk/lib/suite.hoon":  "|%\n++  check-it  1\n++  test-shared  *tang\n--\n",
	"desk/lib/idle.hoon":   "::  ++  test-later\nnowhere\n",
	"desk/lib/terse.hoon":  "|%  ++  test-on-one-line  *tang  --\n",
	"desk/tests/lent.hoon": "/+  suite\nsuite\n",
	"desk/tests/risky.hoon": `/+  risky
|%
++  test-order  ~[leaf+"first" leaf+"second"]
++  test-crash
  ^-  tang
  ?:  =(1 (halve:risky 3))  ~
  ~
++  test-differs  ~[leaf+"expected: 1" leaf+"actual  : 2"]
--
`,
}

func TestTestCommandFindsEveryTest(t *testing.T) {
	root := project(t, deskWithTests)
	got := run(t, root, "", 1, "test", "--kernel", "builtin", "desk")
	wantContains(t, got.out, "pass  desk/tests/lent.hoon: test-shared", "pass  desk/lib/terse.hoon: test-on-one-line")
	wantContains(t, got.notes, "3 passed, 3 failed\n")

	write(t, root, files{"desk/tests/broken.hoon": "nowhere\n"})
	wantContains(t, run(t, root, "", 1, "test", "--kernel", "builtin", "desk").notes, "1 file did not build")
}

func TestTestCommandSaysWhereAndWhy(t *testing.T) {
	got := run(t, project(t, deskWithTests), "", 1, "test", "--kernel", "builtin", "desk/tests/risky.hoon")
	wantContains(t, got.out, "      first\n      second\n", "      desk/tests/risky.hoon:6:11\n", "desk/lib/risky.hoon:5:3: the expression crashed: odd")
}

func TestTestCommandAsJSON(t *testing.T) {
	type place struct {
		Path         string
		Line, Column int
	}
	type entry struct {
		Path, Name, Outcome, Code, Message string
		Location                           place
		Frames                             []place
		Comparisons                        []struct{ Expected, Actual string }
	}
	root := project(t, deskWithTests)
	write(t, root, files{"desk/tests/broken.hoon": "nowhere\n"})
	byName := map[string]entry{}
	for _, found := range decode[[]entry](run(t, root, "", 1, "test", "--json", "--kernel", "builtin", "desk/tests").out) {
		byName[found.Name] = found
	}
	if got := byName[""]; got.Path != "desk/tests/broken.hoon" || got.Outcome != "error" || got.Code != "find" {
		t.Errorf("the file that does not build: %v", got)
	}
	if got := byName["test-order"]; got.Message != "first\nsecond" || got.Location != (place{"desk/tests/risky.hoon", 3, 5}) {
		t.Errorf("the failure: %v", got)
	}
	if got := byName["test-crash"]; got.Location != (place{"desk/lib/risky.hoon", 5, 3}) || got.Frames[0].Path != "desk/tests/risky.hoon" {
		t.Errorf("the crash: %v", got)
	}
	if got := byName["test-differs"].Comparisons; len(got) != 1 || got[0].Expected != "1" || got[0].Actual != "2" {
		t.Errorf("the comparison: %v", got)
	}
	if got := run(t, root, "", 2, "test", "--json", "--kernel", "builtin", "desk/lib/risky.hoon").out; got != "[]\n" {
		t.Errorf("with no tests: %q", got)
	}
}

func TestUnitTestsGiveTheirPlaces(t *testing.T) {
	c := start(t, deskWithTests, `{}`)
	type location struct {
		URI   string
		Range span
	}
	type result struct {
		Message       string
		Arm, Location location
	}
	argument := c.about("desk/tests/risky.hoon")
	argument["arm"] = "test-crash"
	got := decode[struct{ Results []result }](c.execute("hoon.test", argument)).Results[0]
	if !strings.HasSuffix(got.Location.URI, "lib/risky.hoon") || got.Location.Range != between(4, 2, 5, 11) || got.Arm.Range != between(3, 4, 3, 14) {
		t.Errorf("got %v", got)
	}
	wantContains(t, got.Message, "\nlib/risky.hoon:5:3\n")
}

func TestLongComparisonsTakeSeveralLines(t *testing.T) {
	const source = `|%
++  say  |=([label=tape n=@] ^-(tank palm+[[": " ~ ~ ~] ~[leaf+label (sell !>((gulf 1 n)))]]))
++  test-plain  ~[(say "expected" 30) (say "actual" 2)]
++  test-in-a-category  (turn ^-(tang test-plain) |=(=tank ^-(^tank rose+[[~ "  " ~] ~[tank]])))
--
`
	c := start(t, files{"tests/a.hoon": source}, `{}`)
	got := c.execute("hoon.test", c.about("tests/a.hoon"))
	if strings.Count(got, `\n  29\n  30\n]","actual":"~[1 2]"}`) != 2 {
		t.Errorf("got %s", got)
	}
}
