package tests

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/tools/txtar"
)

// ship returns a small kernel under base, and a desk that it would accept under desk.
func ship() files {
	content := files{"hoon.toml": `kernel = "base"`}
	for _, file := range txtar.Parse(must(os.ReadFile(filepath.Join("..", "analysis", "testdata", "ship.txtar")))).Files {
		content[file.Name] = string(file.Data)
	}
	return content
}

func TestDeskCommand(t *testing.T) {
	root := project(t, ship())
	wantContains(t, run(t, root, "", 0, "desk", "desk").notes, "a ship on zuse 408 would accept this desk of 8 files")

	write(t, root, files{"desk/app/tally.hoon": "/+  debug\n|%\n++  on-save  +:count+!>(debug)\n--\n"})
	got := run(t, root, "", 1, "desk", "desk")
	wantContains(t, got.out, "desk/app/tally.hoon:1:5: not-in-desk: `lib/debug.hoon` is not in this desk")
	wantContains(t, got.notes, "would refuse", "1 error, 1 warning")
	wantContains(t, run(t, root, "", 1, "desk", "--json", "desk").out, `"code": "not-in-desk"`, `"code": "mark-mismatch"`)
	wantContains(t, run(t, root, "", 0, "check", "desk").out, "mark-mismatch: warning")
	run(t, root, "", 1, "check", "--strict", "desk")

	got = run(t, root, "", 0, "desk", "--assemble", "out", "desk")
	wantContains(t, got.out, "lib/debug.hoon from base/lib/debug.hoon", "lib/deeper.hoon from")
	wantContains(t, got.notes, "2 borrowed files", "would accept")
	wantContains(t, run(t, root, "", 2, "desk", "--kernel", "builtin", "desk").notes, "depends on its kernel")
}
