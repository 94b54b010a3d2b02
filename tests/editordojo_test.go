package tests

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var dojoDesk = files{
	"desk/sys.kelvin":           "[%zuse 408]\n",
	"desk/gen/twice.hoon":       "::  doubles\n/+  far\n|=(n=@ud (mul two:far n))\n",
	"desk/gen/deep/er.hoon":     "|=(n=@ n)\n",
	"desk/gen/tally/add.hoon":   "|=(n=@ n)\n",
	"desk/gen/Not a name.hoon":  "|=(n=@ n)\n",
	"desk/app/tally.hoon":       "=|  n=@\n|_  bowl=*\n++  on-poke  ~\n--\n",
	"desk/app/tally/part.hoon":  "|%\n++  part  ~\n--\n",
	"desk/app/tally/store.hoon": "|_  bowl=*\n++  on-poke  ~\n--\n",
	"desk/lib/plain.hoon":       "|=(n=@ n)\n",
	"elsewhere/lib/far.hoon":    "|%  ++  two  2  --\n",
}

func dojoLenses(c *client, name string) string {
	type lens struct {
		Range   span
		Command struct{ Arguments []struct{ Text string } }
	}
	var found []string
	for _, l := range decode[[]lens](c.call("textDocument/codeLens", c.about(name))) {
		found = append(found, fmt.Sprintf("%d %q", l.Range.Start.Line+1, l.Command.Arguments[0].Text))
	}
	return strings.Join(found, ", ")
}

func TestLensesAboveGeneratorsAndAgents(t *testing.T) {
	c := connect(t, dojoDesk)
	c.initialize(object{"initializationOptions": object{"opensDojo": true}})
	for name, want := range map[string]string{
		"gen/twice.hoon":       `3 "+twice "`,
		"gen/deep/er.hoon":     `1 "+deep/er "`,
		"gen/tally/add.hoon":   `1 ":tally|add "`,
		"gen/Not a name.hoon":  "",
		"app/tally.hoon":       `2 ":tally ", 2 ":tally +dbug\n"`,
		"app/tally/part.hoon":  "",
		"app/tally/store.hoon": `1 ":tally-store ", 1 ":tally-store +dbug\n"`,
		"lib/plain.hoon":       "",
	} {
		if got := dojoLenses(c, "desk/"+name); got != want {
			t.Errorf("%s has %s, want %s", name, got, want)
		}
	}
	if got := dojoLenses(start(t, dojoDesk, `{}`), "desk/gen/twice.hoon"); got != "" {
		t.Errorf("a client that has no Dojo got %s", got)
	}
}

func TestTheDojoHasTheEditorsSettings(t *testing.T) {
	c := connect(t, dojoDesk)
	c.initialize(object{"initializationOptions": object{"paths": []string{"elsewhere", "absent"}, "evaluationTimeout": 2.5}})
	got := decode[struct{ Arguments []string }](c.call("hoon/dojo", c.about("desk/gen/twice.hoon"))).Arguments
	want := []string{"repl", filepath.Join(c.root, "desk"), "--kernel=builtin", "--timeout=2.5", "--path=" + filepath.Join(c.root, "elsewhere")}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestTheDojoIsNotOpenedOnAMissingKernel(t *testing.T) {
	c := connect(t, dojoDesk)
	c.initialize(object{"initializationOptions": object{"kernel": "no-such-pier"}})
	answer := c.answer(c.ask("hoon/dojo", c.about("desk/gen/twice.hoon")))
	wantContains(t, fmt.Sprint(answer.Error), "no-such-pier")
}

func TestTheDojoStartsWithWhatIsTypedAhead(t *testing.T) {
	root := project(t, dojoDesk)
	got := run(t, root, "x\n+(x)\n", 0, "repl", "desk", "--type", "=x 21\r\n%+  add  1\n2\n+twice ")
	if got.out != "3\n42\n22\n" {
		t.Errorf("got %q", got)
	}
	if got := run(t, root, "", 0, "repl", "desk", "--type", "+twice 5"); got.out != "10\n" {
		t.Errorf("with nothing to follow, got %q", got)
	}
}
