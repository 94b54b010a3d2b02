package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

// renameAnswer renames the arm of desk/lib/facts.hoon, with only that file open, in a workspace that may be "".
func renameAnswer(t *testing.T, workspace string, prepare func(root string)) (*client, message) {
	const name = "desk/lib/facts.hoon"
	c := connect(t, files{name: library, "desk/gen/a.hoon": importer, "desk/sys.kelvin": "[%zuse 408]\n"})
	prepare(c.root)
	params := object{"capabilities": object{}}
	if workspace != "" {
		params["rootUri"] = c.uri(workspace)
	}
	c.initialize(params)
	c.open(name, library)
	request := c.about(name)
	request["position"], request["newName"] = position{1, 4}, "truth"
	return c, c.answer(c.ask("textDocument/rename", request))
}

func TestRenameReachesTheWholeDesk(t *testing.T) {
	for _, workspace := range []string{"", "desk/lib"} {
		c, answer := renameAnswer(t, workspace, func(string) {})
		edits := decode[workspaceEdit](string(answer.Result)).Changes[c.uri("desk/gen/a.hoon")]
		if got := applyEdits(importer, edits); got != "/+  facts\n+(truth:facts)\n" {
			t.Errorf("in the workspace %q, the importer became %q", workspace, got)
		}
	}
}

func TestRenameRefusesASearchThatWasCutShort(t *testing.T) {
	_, answer := renameAnswer(t, ".", func(root string) {
		for i := range 5001 {
			if err := os.Mkdir(filepath.Join(root, fmt.Sprint("a", i)), 0o755); err != nil {
				t.Fatal(err)
			}
		}
	})
	if answer.Error == nil {
		t.Fatalf("got %s", answer.Result)
	}
	wantContains(t, answer.Error.Message, "may be missed", "more than 5000 folders")
}
