package tests

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"
)

// assistant drives hoon-lsp mcp with the protocol library's own client.
type assistant struct {
	t       *testing.T
	session *mcp.ClientSession
}

func startAssistant(t *testing.T, folder string, flags ...string) assistant {
	command := exec.Command(binary, append([]string{"mcp"}, flags...)...)
	command.Dir = folder
	client := mcp.NewClient(&mcp.Implementation{Name: "test", Version: "1"}, nil)
	session := must(client.Connect(t.Context(), &mcp.CommandTransport{Command: command}, nil))
	t.Cleanup(func() {
		if err := session.Close(); err != nil {
			t.Errorf("the server did not end cleanly: %v", err)
		}
	})
	return assistant{t, session}
}

// answer returns a result as JSON, with its keys in order.
func (a assistant) answer(tool string, arguments object) string {
	a.t.Helper()
	result := must(a.session.CallTool(a.t.Context(), &mcp.CallToolParams{Name: tool, Arguments: arguments}))
	if result.IsError {
		a.t.Errorf("%s %v: %s", tool, arguments, must(json.Marshal(result.Content)))
	}
	return string(must(json.Marshal(result.StructuredContent)))
}

func (a assistant) refusal(tool string, arguments object) string {
	a.t.Helper()
	result := must(a.session.CallTool(a.t.Context(), &mcp.CallToolParams{Name: tool, Arguments: arguments}))
	text := result.Content[0].(*mcp.TextContent).Text
	if !result.IsError {
		a.t.Errorf("%s %v was answered: %s", tool, arguments, text)
	}
	return text
}

func TestAssistantTools(t *testing.T) {
	root := project(t, files{
		"lib/facts.hoon": "|%\n::  what the oracle said\n++  answer  42\n--\n",
		"gen/a.hoon":     "/+  facts\n['é' answer:facts]\n",
		"gen/bad.hoon":   "['é' nowhere]\n",
		"tests/a.hoon":   "|%\n++  test-good  `tang`~\n++  test-bad  `tang`~[leaf+\"wrong\"]\n--\n",
	})
	a := startAssistant(t, root, "--kernel", "builtin", "--timeout", "2")
	var names []string
	for _, tool := range must(a.session.ListTools(t.Context(), nil)).Tools {
		if tool.Annotations.ReadOnlyHint {
			names = append(names, tool.Name)
		}
	}
	wantContains(t, strings.Join(names, " "), "check describe evaluate search test")

	wantContains(t, a.answer("check", object{}), `"code":"find","column":6,"endColumn":13`, `"path":"gen/bad.hoon"`, `"errors":1,"files":4`)
	write(t, root, files{"gen/bad.hoon": "1\n"})
	wantContains(t, a.answer("check", object{"path": "gen/bad.hoon"}), `"diagnostics":[],"errors":0,"files":1`)

	wantContains(t, a.answer("evaluate", object{"expression": "~&(%hi (add 2 2))"}), `"value":"4"`, `"output":["%hi"]`)
	wantContains(t, a.answer("evaluate", object{"expression": "+(answer)", "path": "lib/facts.hoon"}), `"value":"43"`)
	wantContains(t, a.answer("evaluate", object{"expression": "!!"}), `"code":"crash"`)
	wantContains(t, a.answer("evaluate", object{"expression": endless}), `"code":"limit"`)

	wantContains(t, a.answer("test", object{}), `"name":"test-bad"`, "wrong", `"passed":1`)
	wantContains(t, a.answer("test", object{"path": "tests/a.hoon", "run": "good"}), `"failed":[],"passed":1`)

	wantContains(t, a.answer("describe", object{"path": "gen/a.hoon", "line": 2, "column": 6}), "@ud", "what the oracle said")

	wantContains(t, a.answer("search", object{"query": "Oracle said"}), `"inLibrary":false,"line":3,"name":"answer","path":"lib/facts.hoon"`)
	wantContains(t, a.answer("search", object{"query": "+snag"}), `"inLibrary":true`, `"name":"snag"`)
	wantContains(t, a.answer("search", object{"query": "put:by"}), `"arms":[{"container":"by"`)

	wantContains(t, a.refusal("check", object{"path": "gone.hoon"}), "does not exist")
	wantContains(t, a.refusal("evaluate", object{"expression": " "}), "empty")
	wantContains(t, a.refusal("evaluate", object{"expression": "1", "path": "lib"}), "not a .hoon file")
	wantContains(t, a.refusal("test", object{"run": "("}), "missing closing")
	wantContains(t, a.refusal("test", object{"path": "lib"}), "no test- arm")
	wantContains(t, a.refusal("describe", object{"path": "gen/a.hoon", "line": 9, "column": 1}), "no line 9")
	wantContains(t, a.refusal("describe", object{"path": "gen/a.hoon", "line": 1, "column": 0}), "no column 0")
	wantContains(t, a.refusal("search", object{}), "query")
}

func TestAssistantReadsOnlyTheWorkspace(t *testing.T) {
	const private = "|%\n++  private  'outside'\n--\n"
	root := project(t, files{
		"other/lib/far.hoon":   private,
		"work/hoon.toml":       `paths = ["../other"]`,
		"work/lib/text.hoon":   "../../other/lib/far.hoon",
		"work/gen/listed.hoon": "/+  far\nprivate:far\n",
		"work/gen/linked.hoon": "/+  link\nprivate:link\n",
		"work/gen/folder.hoon": "/-  far\nprivate:far\n",
		"work/gen/text.hoon":   "/+  text\nprivate:text\n",
	})
	kernel := project(t, tinyKernel) // with none, a missing import is no error
	far := filepath.Join(root, "other/lib/far.hoon")
	for link, target := range map[string]string{"work/lib/link.hoon": far, "work/sur": filepath.Dir(far)} {
		if err := os.Symlink(target, filepath.Join(root, link)); err != nil {
			t.Skip(err)
		}
	}
	run(t, root, "", 0, "check", "--kernel", kernel, "work/gen")

	a := startAssistant(t, root, "--kernel", kernel, "work")
	for _, path := range []string{far, "../other/lib/far.hoon", "../gone.hoon", "..", "lib/link.hoon", "lib/text.hoon", "sur/far.hoon", "sur/gone.hoon"} {
		wantContains(t, a.refusal("check", object{"path": path}), "outside the workspace")
		wantContains(t, a.refusal("evaluate", object{"path": path, "expression": "private"}), "outside the workspace")
	}
	wantContains(t, a.answer("check", object{}), `"errors":4,"files":4`)
	unlinked := startAssistant(t, root, "--kernel", "builtin", "work")
	wantContains(t, unlinked.answer("evaluate", object{"path": "gen/linked.hoon", "expression": "private:link"}), `"failure":{"code":"import"`)
	wantContains(t, a.answer("search", object{"query": "private outside"}), `"arms":[]`)

	allowed := startAssistant(t, root, "--kernel", kernel, "--path", "other", "work")
	wantContains(t, allowed.answer("check", object{"path": "gen"}), `"errors":0,"files":4`)
}

func TestAssistantReadsAKernelOutsideTheWorkspace(t *testing.T) {
	root := project(t, files{"work/sys.kelvin": "[%zuse 410]", "work/gen/a.hoon": "/+  facts\n[zuse answer:facts]\n"})
	write(t, filepath.Join(root, "base"), tinyKernel)
	write(t, root, files{"base/lib/facts.hoon": library, "base/notes.hoon": "1\n"})
	a := startAssistant(t, filepath.Join(root, "work"))
	wantContains(t, a.answer("check", object{}), `"diagnostics":[]`)
	write(t, root, files{"work/desk.bill": "~[%gone]\n"})
	wantContains(t, a.answer("check", object{}), `"code":"bill"`)
	wantContains(t, a.answer("search", object{"query": "ride"}), `"inLibrary":true,"line":4,"name":"ride"`, `"kernel":"zuse 410"`)
	wantContains(t, a.answer("describe", object{"path": "../base/lib/facts.hoon", "line": 2, "column": 5}), "answer")
	wantContains(t, a.refusal("check", object{"path": "../base/notes.hoon"}), "outside the workspace")
}
