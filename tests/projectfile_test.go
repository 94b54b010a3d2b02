package tests

import (
	"strings"
	"testing"
)

const pluginSubject = "[[subject]]\nfiles = [\"desk/plugins/*.hoon\"]\nimports = \"/+  facts, *more\"\n"

func TestProjectFileOnTheCommandLine(t *testing.T) {
	root := project(t, files{
		"hoon.toml":                    "kernel = \"builtin\"\npaths = [\".vendor\"]\nexclude = [\"desk/old/**\"]\nignore = [\"unused\", \"find\"]\n" + pluginSubject,
		".vendor/lib/facts.hoon":       library,
		"desk/lib/more.hoon":           "|%\n++  seven  7\n--\n",
		"desk/plugins/a.hoon":          "=/(idle 1 (add seven answer:facts))\n",
		"desk/old/deep/forgotten.hoon": "(",
	})
	wantContains(t, run(t, root, "", 0, "check", "desk").notes, "2 files checked: 0 errors, 0 warnings; hoon.toml excludes 1 file")
	if got := run(t, root, "", 0, "check", "--json", "desk").out; got != "[]\n" {
		t.Errorf("got %s", got)
	}
	wantContains(t, run(t, root, "", 0, "eval", "--file", "desk/plugins/a.hoon", "(add seven answer:facts)").out, "49")
	wantContains(t, run(t, root, "", 0, "kernel").out, "chosen by", "hoon.toml")

	kernel := project(t, tinyKernel)
	wantContains(t, run(t, root, "", 0, "kernel", "--kernel", kernel).out, "zuse 410")
	other := project(t, files{"lib/facts.hoon": "|%\n++  answer  1\n--\n"})
	wantContains(t, run(t, root, "", 0, "eval", "--path", other, "--file", "desk/plugins/a.hoon", "answer:facts").out, "1")

	write(t, root, files{"loose.hoon": "nowhere\n"})
	wantContains(t, run(t, root, "", 1, "check", "loose.hoon").out, "find")
}

func TestProjectFileFaults(t *testing.T) {
	root := project(t, files{"hoon.toml": "\nkernal = 1\npaths = 2\n[[subject]]\nfiles = [\"a.hoon\"]\nimports = \"tools\"\n", "a.hoon": "one:tools\n"})
	got := run(t, root, "", 1, "check", ".")
	wantContains(t, got.out, "hoon.toml:2:1: config: unknown key", "did you mean `kernel`?", "hoon.toml:3:1: config:", "hoon.toml:6:1: config: `imports`")
	wantContains(t, got.notes, "4 errors")
	wantContains(t, run(t, root, "", 0, "eval", "1").notes, "hoon.toml:2:1")

	write(t, root, files{"hoon.toml": `kernel = "411"`})
	wantContains(t, run(t, root, "", 2, "check", ".").notes, "neither installed nor remembered", "kernel install 411")
}

func TestProjectFileIsLive(t *testing.T) {
	c := start(t, files{"desk/lib/facts.hoon": library, "desk/lib/more.hoon": library}, `{}`)
	changed := func(text string) {
		write(t, c.root, files{"hoon.toml": text})
		c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": c.uri("hoon.toml"), "type": 2}}})
	}
	const plugin = "desk/plugins/a.hoon"
	write(t, c.root, files{"desk/desk.bill": "~\n"})
	c.open(plugin, "^-(@t answer:facts)\n")
	c.awaitPushed(plugin, "find")
	changed(pluginSubject + "typo = 1\n")
	c.awaitPushed(plugin, "nest-fail")
	if fault := c.awaitPushed("hoon.toml", "config").Diagnostics[0]; fault.Range != between(3, 0, 3, 4) {
		t.Errorf("got %v", fault)
	}
	changed(strings.Replace(pluginSubject, "facts", "fact", 1))
	c.awaitPushed("hoon.toml", "")

	// A client may also open it.
	c.open("hoon.toml", `exclude = ["desk"]`+"\nkernel = 4\n")
	c.awaitPushed("hoon.toml", "config")
	if got := c.pull(plugin); len(got) > 0 {
		t.Errorf("an excluded file has %v", got)
	}
	if got := c.call("textDocument/semanticTokens/full", c.about("hoon.toml")); got != "null" {
		t.Errorf("hoon.toml was taken for Hoon: %s", got)
	}
}

func TestUntrustedWorkspaceCannotNameAnotherMachine(t *testing.T) {
	// On other systems than Windows these are local paths that do not exist, and there the guard comes first.
	c := connect(t, files{"hoon.toml": `paths = ['\\127.0.0.1\toml']`})
	options := object{"untrustedWorkspace": true, "kernel": "//127.0.0.1/kernel", "paths": []string{"//127.0.0.1/desk", "local"}}
	c.initialize(object{"capabilities": object{}, "initializationOptions": options})
	c.open("a.hoon", "1\n")
	got := c.pull("a.hoon")
	if len(got) != 3 {
		t.Fatalf("got %v", got)
	}
	for _, d := range got {
		wantContains(t, d.Message, "is a network path")
	}
}
