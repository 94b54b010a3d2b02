package tests

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const pullingClient = `{"textDocument": {"diagnostic": {}}, "workspace": {"diagnostics": {"refreshSupport": true}}}`

func TestPushedDiagnosticsFollowTheText(t *testing.T) {
	c := start(t, nil, `{}`)
	c.open("a.hoon", "[1 nowhere]\n")
	if got := c.awaitPushed("a.hoon", "find").Diagnostics[0].Range; got != between(0, 3, 0, 10) {
		t.Errorf("got %v", got)
	}
	version := c.edit("a.hoon", between(0, 3, 0, 10), "2")
	if got := c.awaitPushed("a.hoon", "").Version; got != version {
		t.Errorf("got version %d, want %d", got, version)
	}
	c.edit("a.hoon", between(0, 3, 0, 4), "nowhere")
	c.awaitPushed("a.hoon", "find")
	c.notify("textDocument/didClose", c.about("a.hoon"))
	c.awaitPushed("a.hoon", "")
}

func TestPositionsCountInTheClientsEncoding(t *testing.T) {
	for encoding, column := range map[string]int{"utf-16": 7, "utf-8": 10} {
		c := start(t, nil, `{"general": {"positionEncodings": ["`+encoding+`"]}}`)
		c.open("a.hoon", "['é😀' nowhere]\n")
		if got := c.pull("a.hoon"); len(got) != 1 || got[0].Range != between(0, column, 0, column+7) {
			t.Errorf("%s: got %v", encoding, got)
		}
	}
}

func TestAnswersUseTheClientsSpellingOfAURI(t *testing.T) {
	c := start(t, nil, `{}`)
	spelling := c.uri("") + "/a+b.hoon"
	c.open(spelling, "nowhere")
	c.awaitPushed(spelling, "find")
	c.change(c.uri("")+"/a%2Bb.hoon", object{"text": "1"})
	c.awaitPushed(spelling, "")
}

func TestPullingStopsPushing(t *testing.T) {
	c := start(t, nil, pullingClient)
	c.open("a.hoon", "nowhere")
	c.awaitPushed("a.hoon", "find")
	c.wantPulled("a.hoon", "find")
	c.awaitPushed("a.hoon", "")
}

func TestPullingClientIsToldWhenAnImporterChanges(t *testing.T) {
	c := start(t, files{"lib/facts.hoon": library}, pullingClient)
	c.open("gen/a.hoon", importer)
	c.wantPulled("gen/a.hoon", "")
	c.open("lib/facts.hoon", strings.ReplaceAll(library, "42", "[4 2]"))
	c.awaitMethod("workspace/diagnostic/refresh")
	c.wantPulled("gen/a.hoon", "nest-fail")
}

func TestImportersFollowTheirLibrary(t *testing.T) {
	broken := strings.ReplaceAll(library, "42", "[4 2]")
	c := start(t, files{"far/away/lib/facts.hoon": broken}, `{}`)
	c.open("desk/gen/a.hoon", importer)
	c.awaitPushed("desk/gen/a.hoon", "nest-fail")

	write(t, c.root, files{"dev/lib/facts.hoon": library})
	c.awaitPushed("desk/gen/a.hoon", "") // with no word from the client

	c.open("dev/lib/facts.hoon", library)
	c.edit("dev/lib/facts.hoon", between(1, 12, 1, 14), "[4 2]")
	c.awaitPushed("desk/gen/a.hoon", "nest-fail")

	c.notify("textDocument/didClose", c.about("dev/lib/facts.hoon"))
	c.awaitPushed("desk/gen/a.hoon", "")

	if err := os.Remove(filepath.Join(c.root, "dev/lib/facts.hoon")); err != nil {
		t.Fatal(err)
	}
	c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": c.uri("dev/lib/facts.hoon"), "type": 3}}})
	c.awaitPushed("desk/gen/a.hoon", "nest-fail")
}

func TestSavingFaultsAreSaidOnceAndFixed(t *testing.T) {
	for name, text := range map[string]string{
		"CRLF": "::  one\r\n::  two\r\n[1 nowhere]\r\n", "byte-order mark": "\ufeff::  one\n::  two\n[1 nowhere]\n",
	} {
		c := start(t, nil, `{"textDocument": {`+actionLiterals+`}}`)
		c.open("a.hoon", text)
		got := c.pull("a.hoon")
		if errorCodes(got) != "syntax find" || !strings.Contains(got[0].Message, name) || got[1].Range != between(2, 3, 2, 10) {
			t.Fatalf("%s: got %v", name, got)
		}
		params := c.about("a.hoon")
		params["range"], params["context"] = got[0].Range, object{"diagnostics": []any{}}
		actions := decode[[]struct {
			Edit struct {
				Changes map[string][]struct {
					Range   span
					NewText string
				}
			}
		}](c.call("textDocument/codeAction", params))
		for _, edit := range actions[0].Edit.Changes[c.uri("a.hoon")] {
			c.edit("a.hoon", edit.Range, edit.NewText)
		}
		c.wantPulled("a.hoon", "find")
	}
}

func TestSettingsAreLive(t *testing.T) {
	c := start(t, nil, `{}`)
	c.open("a.hoon", "1")
	c.awaitPushed("a.hoon", "")
	configure := func(settings object) {
		c.notify("workspace/didChangeConfiguration", object{"settings": object{"hoon": settings}})
	}
	configure(object{"kernel": "typo"})
	wantContains(t, c.awaitPushed("a.hoon", "kernel").Diagnostics[0].Message, "typo does not exist")
	configure(object{"kernel": "", "evaluationTimeout": "soon"})
	c.awaitPushed("a.hoon", "")
	wantContains(t, string(c.awaitMethod("window/showMessage").Params), "evaluationTimeout must be a number")
}

func TestEachFolderIsAskedForItsSettings(t *testing.T) {
	kernel, other := project(t, tinyKernel), project(t, nil)
	c := start(t, nil, `{"workspace": {"configuration": true}}`)
	outdated := c.awaitMethod("workspace/configuration")
	added := (&client{root: other}).uri("")
	c.notify("workspace/didChangeWorkspaceFolders", object{"event": object{"added": []object{{"uri": added}}}})
	request := c.awaitMethod("workspace/configuration")
	wantContains(t, string(request.Params), added)

	// The complaint about paths shows when the answer has been applied.
	c.send(object{"id": request.ID, "result": []any{nil, nil, object{"kernel": kernel, "paths": 7}}})
	c.send(object{"id": outdated.ID, "result": json.RawMessage(`[{"kernel": "typo"}, null]`)})
	c.awaitMethod("window/showMessage")
	wantContains(t, c.call("hoon/kernel", c.about(added+"/a.hoon")), `"name":"zuse 410"`, `"kelvin":137`, `"builtin":false`)
	wantContains(t, c.call("hoon/kernel", c.about("a.hoon")), `"builtin":true`, "chosen by")
}

func TestAClosedFileThatHasGoneHasNoDiagnostics(t *testing.T) {
	c := start(t, nil, `{}`)
	for _, name := range []string{"gone.hoon", "gone/too.hoon"} {
		c.open(name, "nowhere\n")
		c.notify("textDocument/didClose", c.about(name))
		wantContains(t, c.call("textDocument/diagnostic", c.about(name)), `"items":[]`)
	}
}

func TestNeovimIsPushedToThoughItCanPull(t *testing.T) {
	capabilities := object{"textDocument": object{"diagnostic": object{}}, "workspace": object{"diagnostics": object{"refreshSupport": true}}}
	for name, mayPull := range map[string]bool{"Neovim": false, "another": true} {
		got := connect(t, nil).initialize(object{"clientInfo": object{"name": name}, "capabilities": capabilities})
		if strings.Contains(got, `"diagnosticProvider"`) != mayPull {
			t.Errorf("%s was offered %s", name, got)
		}
	}
}
