package tests

import (
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/lsp"
)

const (
	parseError     = -32700
	invalidRequest = -32600
	methodNotFound = -32601
	invalidParams  = -32602
	notInitialized = -32002
	cancelled      = -32800
	requestFailed  = -32803
)

func TestLifecycle(t *testing.T) {
	c := connect(t, nil)
	c.wantError(c.ask("hoon/kernel", nil), notInitialized)
	c.open("early.hoon", "1")
	wantContains(t, c.initialize(object{}), `"hoverProvider":true`, `"positionEncoding":"utf-16"`, `"hoon.evaluate"`, `"diagnosticProvider"`)
	c.wantError(c.ask("textDocument/diagnostic", c.about("early.hoon")), requestFailed)
	c.wantError(c.ask("initialize", object{}), invalidRequest)
	if got := c.call("shutdown", nil); got != "null" {
		t.Errorf("shutdown: %s", got)
	}
	c.wantError(c.ask("hoon/kernel", nil), invalidRequest)
	c.notify("exit", nil)
	if err := <-c.exited; err != nil {
		t.Error(err)
	}
}

func TestExitWithoutShutdownIsAFailure(t *testing.T) {
	c := start(t, nil, `{}`)
	c.notify("exit", nil)
	if err := <-c.exited; !errors.Is(err, lsp.ErrNoShutdown) {
		t.Errorf("got %v", err)
	}
}

func TestCapabilitiesAsLuaWritesThem(t *testing.T) {
	c := start(t, nil, `{"workspace": [], "textDocument": {"hover": []}}`)
	c.open("a.hoon", "nowhere")
	c.awaitPushed("a.hoon", "find")
}

func TestBadFramesGetOneAnswerEach(t *testing.T) {
	for _, bad := range []struct {
		name, bytes, id string
		code            int
	}{
		{"invalid JSON", frame(`{"jsonrpc": "2.0", "id": 1,`), "null", parseError},
		{"empty body", frame(""), "null", parseError},
		{"not an object", frame(`[]`), "null", invalidRequest},
		{"method of the wrong type", frame(`{"jsonrpc": "2.0", "id": "x", "method": 7}`), `"x"`, invalidRequest},
		{"not a header", "hello\r\n\r\n", "null", parseError},
		{"no length", "Content-Type: text\r\n\r\n{}", "null", parseError},
		{"length in words", "Content-Length: two\r\n\r\n{}", "null", parseError},
		{"negative length", "Content-Length: -2\r\n\r\n{}", "null", parseError},
		{"endless header", strings.Repeat("x", 200000), "null", parseError},
		{"false huge length", "Content-Length: 999999999999\r\n\r\n{}", "null", invalidRequest},
		{"oversized", frame(`"` + strings.Repeat("x", 64<<20) + `"`), "null", invalidRequest},
	} {
		t.Run(bad.name, func(t *testing.T) {
			c := start(t, nil, `{}`)
			c.write(bad.bytes)
			wantContains(t, c.call("hoon/kernel", nil), `"builtin":true`)
			c.wantError(bad.id, bad.code)
			if len(c.unread) > 0 {
				t.Errorf("also sent %s", must(json.Marshal(c.unread)))
			}
		})
	}
}

func TestBadRequests(t *testing.T) {
	c := start(t, nil, `{}`)
	c.open("a.hoon", "1")
	hoverAt := func(line, character int) object {
		return object{"textDocument": object{"uri": c.uri("a.hoon")}, "position": position{line, character}}
	}
	c.notify("$/unknown", object{})
	c.notify("textDocument/didOpen", []int{1})
	c.notify("$/cancelRequest", object{"id": true})
	c.send(object{"id": 12345, "result": nil})
	c.wantError(c.ask("textDocument/unknown", object{}), methodNotFound)
	c.wantError(c.ask("$/unknown", object{}), methodNotFound)
	for _, params := range []any{nil, object{}, []int{1}, object{"textDocument": 7}, hoverAt(-1, 0), hoverAt(0, -1)} {
		c.wantError(c.ask("textDocument/hover", params), invalidParams)
	}
	for _, params := range []object{
		command("hoon.unknown", nil), {"command": "hoon.evaluate"}, command("hoon.evaluate", object{}),
		command("hoon.evaluate", object{"expression": 7}), command("hoon.test", object{}),
	} {
		c.wantError(c.ask("workspace/executeCommand", params), invalidParams)
	}
	c.call("textDocument/hover", hoverAt(500, 500))
	c.wantValue("a.hoon", "1")
}

func TestEditsNeverCorruptADocument(t *testing.T) {
	good := object{"range": between(0, 1, 0, 1), "text": "x"}
	for _, edit := range []struct {
		name    string
		changes []any
		want    string
	}{
		{"two in a row", []any{good, good}, "'xxab'"},
		{"whole text", []any{object{"text": "'c'"}}, "'c'"},
		{"null range", []any{object{"range": nil, "text": "'c'"}}, "'c'"},
		{"past the line's end", []any{object{"range": between(0, 2, 0, 99), "text": "'"}}, "'a'"},
		{"past the last line", []any{object{"range": between(0, 2, 99, 0), "text": "'"}}, "'a'"},
		{"negative", []any{good, object{"range": between(0, -1, 0, 1), "text": "y"}}, "'ab'"},
		{"backwards", []any{good, object{"range": between(0, 2, 0, 1), "text": "y"}}, "'ab'"},
		{"half a range", []any{object{"range": object{"end": position{}}, "text": "y"}}, "'ab'"},
		{"no text", []any{object{}}, "'ab'"},
	} {
		t.Run(edit.name, func(t *testing.T) {
			c := start(t, nil, `{}`)
			c.open("a.hoon", "'ab'")
			c.change("a.hoon", edit.changes...)
			c.wantValue("a.hoon", edit.want)
		})
	}
}

func TestChangeToAClosedDocumentIsDropped(t *testing.T) {
	c := start(t, files{"a.hoon": "1"}, `{}`)
	c.change("a.hoon", object{"text": "2"})
	wantContains(t, string(c.awaitMethod("window/logMessage").Params), "is not open")
	c.wantValue("a.hoon", "1")
}

func TestBurstOfEdits(t *testing.T) {
	c := start(t, nil, `{}`)
	c.open("a.hoon", "''")
	want := ""
	for i := range 1000 {
		c.edit("a.hoon", between(0, i+1, 0, i+1), fmt.Sprint(i%10))
		want += fmt.Sprint(i % 10)
	}
	c.wantValue("a.hoon", "'"+want+"'")
	last := c.change("a.hoon", object{"text": "nowhere"})
	if got := c.awaitPushed("a.hoon", "find"); got.Version != last {
		t.Errorf("got version %d, want %d", got.Version, last)
	}
}

func TestBytesThatAreNotUTF8KeepTheirWidth(t *testing.T) {
	c := start(t, nil, `{"general": {"positionEncodings": ["utf-8"]}}`)
	c.write(frame(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","text":"['` + "\xff" + `' 1]\n"}}}`))
	c.edit("untitled:1", between(0, 5, 0, 6), "nowhere")
	if got := c.pull("untitled:1"); errorCodes(got) != "find" || got[0].Range != between(0, 5, 0, 12) {
		t.Errorf("got %v", got)
	}
}

func TestCancellationLeavesTheServerWorking(t *testing.T) {
	c := connect(t, nil)
	c.initialize(object{"initializationOptions": object{"evaluationTimeout": 600}})
	id := c.ask("workspace/executeCommand", command("hoon.evaluate", object{"expression": endless}))
	c.open("a.hoon", "nowhere")
	c.awaitPushed("a.hoon", "find")
	c.notify("$/cancelRequest", object{"id": id})
	c.wantError(id, cancelled)
}

func TestSlowWorkShowsProgressThatCanBeCancelled(t *testing.T) {
	c := start(t, nil, `{"window": {"workDoneProgress": true}}`)
	id := c.ask("workspace/executeCommand", command("hoon.evaluate", object{"expression": endless}))
	create := c.awaitMethod("window/workDoneProgress/create")
	c.send(object{"id": create.ID, "result": nil})
	wantContains(t, string(c.awaitMethod("$/progress").Params), `"begin"`, `"cancellable":true`)
	c.notify("window/workDoneProgress/cancel", create.Params)
	c.wantError(id, cancelled)
	c.await("the end of progress", func(m message) bool { return strings.Contains(string(m.Params), `"end"`) })
}

// launch starts the binary as a server whose output nobody reads.
func launch(t *testing.T) (c *client, exited <-chan int) {
	server := exec.CommandContext(t.Context(), binary, "--kernel", "builtin")
	c = &client{T: t, root: project(t, nil), in: must(server.StdinPipe())}
	must(server.StdoutPipe())
	if err := server.Start(); err != nil {
		t.Fatal(err)
	}
	status := make(chan int, 1)
	go func() {
		_ = server.Wait() // the status says it all
		status <- server.ProcessState.ExitCode()
	}()
	return c, status
}

func wantExit(t *testing.T, exited <-chan int, want int) {
	t.Helper()
	select {
	case got := <-exited:
		if got != want {
			t.Errorf("exit status %d, want %d", got, want)
		}
	case <-time.After(patience):
		t.Error("the server outlived its client")
	}
}

func TestClientThatStopsReadingCanStillExit(t *testing.T) {
	c, exited := launch(t)
	c.ask("initialize", object{})
	for range 5000 {
		c.ask("hoon/kernel", nil)
	}
	c.ask("shutdown", nil)
	c.notify("exit", nil)
	wantExit(t, exited, 0)
}

func TestServerExitsWhenItsInputEndsMidEvaluation(t *testing.T) {
	c, exited := launch(t)
	c.ask("initialize", object{"initializationOptions": object{"evaluationTimeout": 600}})
	c.ask("workspace/executeCommand", command("hoon.evaluate", object{"expression": endless}))
	c.write("Content-Length: 100\r\n\r\n{")
	c.in.Close()
	wantExit(t, exited, 1)
}

func TestServerExitsWithTheEditorsProcess(t *testing.T) {
	editor := exec.CommandContext(t.Context(), binary)
	editorInput := must(editor.StdinPipe())
	if err := editor.Start(); err != nil {
		t.Fatal(err)
	}
	c := connect(t, nil)
	c.initialize(object{"processId": editor.Process.Pid})
	editorInput.Close()
	_ = editor.Wait() // only its going matters
	select {
	case <-c.exited:
	case <-time.After(patience):
		t.Error("the server outlived the editor")
	}
}
