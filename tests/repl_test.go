package tests

import (
	"strings"
	"testing"
)

func TestReplInAPipe(t *testing.T) {
	root := project(t, files{
		"sys.kelvin":     "[%zuse 408]\n",
		"lib/facts.hoon": library,
		"gen/scale.hoon": ":-  %say\n|=  [* [n=@ud ~] by=_2]\n[%noun (mul n by)]\n",
	})
	const script = "\ufeff=x 21\r\n+scale x, =by 3\n=/  a  1\n~&  %noted\n+(a)\n" +
		"=lib -build-file /=desk=/lib/facts/hoon\nanswer:lib\n[our now eny]"
	got := run(t, root, script, 0, "repl", "--our", "nec", "--now", "2026.11.11", "--eny", "7")
	if want := (outcome{"63\n2\n42\n[~nec ~2026.11.11 0v7]\n", "%noted\n"}); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestReplGoesOnAfterAFailure(t *testing.T) {
	root := project(t, nil)
	for line, cause := range map[string]string{
		"nowhere":                  "find: nothing named `nowhere`",
		"~|(%why !!)":              "crash: why",
		":agent 5":                 "no-kernel: agents need an Urbit kernel",
		endless:                    "--timeout",
		strings.Repeat("1", 2<<20): "limit: this input is past the limit of 1 MiB",
	} {
		got := run(t, root, line+"\n(add 2 2)\n", 1, "repl", "--timeout", "2")
		wantContains(t, got.notes, cause)
		if got.out != "4\n" {
			t.Errorf("after %q: got %q", cause, got.out)
		}
	}
	wantContains(t, run(t, root, "|%\n", 1, "repl").notes, "the input ends in the middle of a command")
	wantContains(t, run(t, root, "", 2, "repl", "--now", "soon").notes, "now must be a date")
}

func TestReplPrintsNoEscapes(t *testing.T) {
	const escape = `'\1b[2J'`
	root := project(t, files{
		"sys.kelvin":   "[%zuse 408]\n",
		"gen/say.hoon": "[%say |=(* [%tang ~[" + escape + "]])]\n",
		"tests/a.hoon": "|%\n++  test-a  `tang`~[" + escape + "]\n--\n",
	})
	for line, status := range map[string]int{
		"`@ta`" + escape:                    0,
		"`@tas`" + escape:                   0,
		"`path`~[" + escape + "]":           0,
		"~>(%slog.[0 " + escape + "] 1)":    0,
		"+say":                              0,
		"~|(`@ta`" + escape + " !!)":        1,
		"-test":                             1,
		"-build-file ~[" + escape + "]":     1,
		".^(* %cx %/(same " + escape + "))": 1,
		"|nuke `@tas`" + escape:             1,
	} {
		got := run(t, root, line, status, "repl")
		if all := got.out + got.notes; strings.Contains(all, "\x1b") || !strings.Contains(all, "[2J") {
			t.Errorf("%s: got %q", line, all)
		}
	}
}
