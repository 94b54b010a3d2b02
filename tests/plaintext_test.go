package tests

import (
	"runtime"
	"strings"
	"testing"
)

const link = "[Fix it](command:workbench.action.terminal.new)"

func TestMessagesHoldNoLinks(t *testing.T) {
	c := start(t, nil, `{}`)
	c.notify("workspace/didChangeConfiguration", object{"settings": object{"paths": link}})
	shown := []string{string(c.awaitMethod("window/showMessage").Params)}
	c.execute("hoon.evaluate", object{"expression": "'" + link + "'", "show": true})
	shown = append(shown, string(c.awaitMethod("window/showMessage").Params))
	shown = append(shown, c.answer(c.ask("workspace/executeCommand", command(link, nil))).Error.Message)
	shown = append(shown, c.answer(c.ask("textDocument/hover", c.at(strings.ReplaceAll(link, ":", "-"), 0, 0))).Error.Message)
	for _, message := range shown {
		if !strings.Contains(message, "Fix it") || strings.Contains(message, "](") {
			t.Errorf("got %s", message)
		}
	}
}

func TestTerminalGetsNoEscapes(t *testing.T) {
	const escape = `'\1b[2J'`
	name := "a\x1b[2J.hoon"
	if runtime.GOOS == "windows" {
		name = "a[2J.hoon"
	}
	root := project(t, files{name: "|%\n++  test-a  `tang`~[leaf+(trip " + escape + ")]\n--\n", "bad/" + name: "++  test-a"})
	for _, c := range []struct {
		status    int
		arguments []string
	}{
		{0, []string{"eval", "`@ta`" + escape}},
		{0, []string{"eval", "`@tas`" + escape}},
		{0, []string{"eval", "`path`~[" + escape + "]"}},
		{0, []string{"eval", "~>(%slog.[0 leaf+(trip " + escape + ")] 1)"}},
		{1, []string{"eval", "~|(`@ta`" + escape + " !!)"}},
		{1, []string{"test", "."}},
		{1, []string{"check", "bad"}},
		{2, []string{"check", "missing" + name}},
	} {
		got := run(t, root, "", c.status, c.arguments...)
		if all := got.out + got.notes; strings.Contains(all, "\x1b") || !strings.Contains(all, "[2J") {
			t.Errorf("%q: got %q", c.arguments, all)
		}
	}
}
