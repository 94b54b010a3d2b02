package tests

import (
	"encoding/json"
	"testing"
)

func TestManifestsOnTheCommandLine(t *testing.T) {
	root := project(t, ship())
	write(t, root, files{"desk/desk.bill": "~[%ghost]\n"})
	wantContains(t, run(t, root, "", 0, "check", "desk").out, "desk/desk.bill:1:3: bill: warning")
	wantContains(t, run(t, root, "", 1, "check", "--strict", "desk/desk.bill").out, "app/ghost.hoon")
	wantContains(t, run(t, root, "", 0, "check", "desk/app").notes, "0 warnings")
}

func TestManifestsAndNewMarksInTheEditor(t *testing.T) {
	c := connectToProgram(t, ship(), binary)
	c.initialize(object{"capabilities": json.RawMessage(`{
		"workspace": {"workspaceEdit": {"documentChanges": true, "resourceOperations": ["create"]}},
		"textDocument": {"codeAction": {"codeActionLiteralSupport": {}}}}`)})
	const agent = "desk/app/it.hoon"
	c.open(agent, "[%give %fact ~ news+!>(1)]\n")
	c.open("desk/desk.bill", "~[%ghost]\n")
	for name, code := range map[string]string{agent: "mark-missing", "desk/desk.bill": "bill"} {
		if got := c.pull(name); len(got) != 1 || got[0].Code != code {
			t.Errorf("%s: got %v, want %s", name, got, code)
		}
	}
	params := c.about(agent)
	params["range"] = between(0, 16, 0, 16)
	params["context"] = object{"diagnostics": []object{}}
	wantContains(t, c.call("textDocument/codeAction", params), "Create mar/news.hoon", `"kind":"create"`, c.uri("desk/mar/news.hoon"), "++  grad")
}
