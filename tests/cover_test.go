package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

var signsDesk = files{
	"sys.kelvin": "[%zuse 408]\n",
	"lib/signs.hoon": `|%
+$  sign  ?(%less %more)
++  flip
  |=  =sign
  ?-  sign
    %less  %more
    %more  %less
  ==
++  clip
  |=  n=@
  =?  n  (gth n 9)  9
  n
++  idle
  |=  n=@
  ?:  =(n 0)  1  2
++  folded
  ^~
  (add 1 2)
++  untraced
  !.
  :-  1
  2
--
`,
	"tests/one.hoon": "/+  *signs\n|%\n++  test-one  ?>(=([%more 9 1 2] [(flip %less) (clip 10) untraced]) ~)\n--\n",
	"tests/two.hoon": "/+  *signs\n|%\n++  test-two  ?>(=([1 2 3] [(clip 1) (clip 2) folded]) ~)\n--\n",
}

func TestCover(t *testing.T) {
	root := project(t, signsDesk)
	got := run(t, root, "", 0, "test", "--kernel", "builtin", "--cover", "out/lcov.info", ".")
	wantContains(t, got.out, " 75% 6/8            50% 3/6           "+filepath.FromSlash("lib/signs.hoon"))
	written, err := os.ReadFile(filepath.Join(root, "out/lcov.info"))
	want := "TN:\nSF:" + filepath.Join(root, "lib/signs.hoon") + "\n" + strings.ReplaceAll(
		"BRDA:5,0,0,1 BRDA:5,0,1,0 BRDA:11,1,0,1 BRDA:11,1,1,2 BRDA:15,2,0,- BRDA:15,2,1,- BRF:6 BRH:3 "+
			"DA:5,1 DA:6,1 DA:7,0 DA:11,3 DA:12,3 DA:15,0 DA:17,1 DA:20,1 LF:8 LH:6 end_of_record ", " ", "\n")
	if string(written) != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, written, want)
	}

	got = run(t, root, "", 0, "test", "--kernel", "builtin", "--json", "--cover", "lcov.info", ".")
	if entries := decode[[]any](got.out); len(entries) != 2 {
		t.Errorf("got %s", got.out)
	}
	wantContains(t, got.notes, "signs.hoon")
}

func TestCoverOverwritesNoHoon(t *testing.T) {
	root := project(t, signsDesk)
	for _, arguments := range [][]string{{"tests/one.hoon", "tests/two.hoon"}, {"tests"}, {"", "tests"}} {
		got := run(t, root, "", 2, append([]string{"test", "--cover"}, arguments...)...)
		wantContains(t, got.notes, "--cover needs the name of a file to write")
	}
	wantContains(t, run(t, root, "", 2, "test", "--cover", "sys.kelvin/lcov.info", "tests").notes, "--cover: ")
}

func TestCoverCommand(t *testing.T) {
	c := start(t, signsDesk, `{}`)
	two := c.about("tests/two.hoon")
	two["arms"] = []string{"test-absent"}
	type line struct {
		Line, Runs int
		Branches   []struct{ Runs int }
	}
	answer := c.execute("hoon.cover", object{"tests": []any{c.about("tests/one.hoon"), two}})
	got := decode[struct {
		Tests []struct{ Results []struct{ Outcome string } }
		Files []struct{ Lines []line }
	}](answer)
	const want = "{[{[{pass}]} {[]}] [{[{4 1 [{1} {0}]} {5 1 []} {6 0 []} {10 1 [{1} {0}]} {11 1 []} {14 0 [{0} {0}]} {16 0 []} {19 1 []}]}]}"
	if fmt.Sprint(got) != want {
		t.Errorf("got  %v\nwant %s", got, want)
	}
	wantContains(t, answer, "lib/signs.hoon")
	c.wantError(c.ask("workspace/executeCommand", object{"command": "hoon.cover", "arguments": []any{object{}}}), invalidParams)
}
