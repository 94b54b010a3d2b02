package tests

import (
	"encoding/json"
	"regexp"
	"strings"
	"testing"
)

const actionLiterals = `"codeAction": {"codeActionLiteralSupport": {"codeActionKind": {"valueSet": []}}}`

// richFile has a mold, a documented gate, a call, a test, an unused face and a misspelt name.
const richFile = `|%
+$  point  [x=@ud y=@ud]
::  +double: twice **a**
++  double  |=(a=@ud (add a a))
++  use  =/(idle 1 (double 2))
++  typo  (doubel 2)
++  test-it  ~(wyt by *(map @ @))
--
`

func (c *client) at(name string, line, character int) object {
	params := c.about(name)
	params["position"] = position{line, character}
	return params
}

func (c *client) actionsOn(name string, line int) string {
	params := c.about(name)
	params["range"] = between(line, 11, line, 17)
	params["context"] = object{"diagnostics": []any{}}
	return c.call("textDocument/codeAction", params)
}

// askEverything returns the answer to each request about richFile.
func askEverything(c *client) map[string]string {
	c.open("lib/a.hoon", richFile)
	answers := map[string]string{"textDocument/codeAction": c.actionsOn("lib/a.hoon", 5)}
	for _, method := range strings.Fields(`diagnostic hover definition typeDefinition references documentHighlight prepareRename
		rename completion documentSymbol foldingRange selectionRange codeLens semanticTokens/full semanticTokens/range inlayHint
		formatting rangeFormatting onTypeFormatting`) {
		params := c.at("lib/a.hoon", 4, 20)
		params["newName"] = "twice"
		params["ch"] = "\n"
		params["range"] = between(0, 0, 8, 0)
		params["positions"] = []position{{4, 20}}
		answers["textDocument/"+method] = c.call("textDocument/"+method, params)
	}
	answers["textDocument/signatureHelp"] = c.call("textDocument/signatureHelp", c.at("lib/a.hoon", 4, 27))
	answers["workspace/symbol"] = c.call("workspace/symbol", object{"query": "point"})
	answers["door completion"] = c.call("textDocument/completion", c.at("lib/a.hoon", 6, 16))
	for _, item := range decode[struct{ Items []json.RawMessage }](answers["textDocument/completion"]).Items {
		if strings.Contains(string(item), `"label":"double"`) {
			answers["completionItem/resolve"] = c.call("completionItem/resolve", item)
		}
	}
	return answers
}

func TestClientThatDeclaresNothing(t *testing.T) {
	c := connect(t, nil)
	offered := c.initialize(object{"capabilities": object{}})
	wantContains(t, offered, `"renameProvider":true`, `"codeActionProvider":true`)
	undeclared := regexp.MustCompile("```|" + `"markdown"|"kind":(19|2\d)\b|"(children|selectionRange|edit|documentChanges|isPreferred|` +
		`labelDetails|insertTextFormat|insertTextMode|preselect|commitCharacters|tags|relatedInformation)"|"label":\[`)
	answers := askEverything(c)
	for method, answer := range answers {
		if found := undeclared.FindString(answer); found != "" {
			t.Errorf("%s has %s: %.300s", method, found, answer)
		}
	}
	wantContains(t, answers["textDocument/hover"], `"plaintext"`, "twice")
	wantContains(t, answers["textDocument/signatureHelp"], `"documentation":"`)
	wantContains(t, answers["completionItem/resolve"], `"documentation":"`)
	wantContains(t, answers["textDocument/documentSymbol"], `"location"`)
	wantContains(t, answers["textDocument/codeAction"], `"command":"hoon.evaluate"`)
	for _, m := range c.unread {
		if m.ID != nil {
			t.Errorf("the server asked for %s", m.Method)
		}
	}
}

func TestEachTextFollowsItsOwnPreference(t *testing.T) {
	answers := askEverything(start(t, nil, `{"textDocument": {
		"hover": {"contentFormat": ["html", "plaintext", "markdown"]},
		"completion": {"completionItem": {"documentationFormat": ["markdown", "plaintext"]}},
		"signatureHelp": {"signatureInformation": {"documentationFormat": ["plaintext"]}},
		"publishDiagnostics": {"tagSupport": {"valueSet": [1]}},
		"documentSymbol": {"hierarchicalDocumentSymbolSupport": true, "symbolKind": {"valueSet": [23]}}}}`))
	wantContains(t, answers["textDocument/hover"], `"plaintext"`)
	wantContains(t, answers["completionItem/resolve"], `"markdown"`)
	wantContains(t, answers["textDocument/signatureHelp"], `"plaintext"`)
	wantContains(t, answers["textDocument/diagnostic"], `"tags":[1]`)
	wantContains(t, answers["textDocument/documentSymbol"], `"selectionRange"`, `"kind":23`)
}

func TestEditsCarryVersions(t *testing.T) {
	c := start(t, files{"gen/a.hoon": importer}, `{"workspace": {"workspaceEdit": {"documentChanges": true}}, "textDocument": {`+actionLiterals+`}}`)
	c.open("lib/facts.hoon", "")
	version := c.change("lib/facts.hoon", object{"text": library})
	params := c.at("lib/facts.hoon", 1, 5)
	params["newName"] = "reply"
	type change struct {
		TextDocument struct {
			URI     string
			Version *int
		}
	}
	changes := decode[struct{ DocumentChanges []change }](c.call("textDocument/rename", params)).DocumentChanges
	for _, change := range changes {
		got, isOpen := change.TextDocument.Version, change.TextDocument.URI == c.uri("lib/facts.hoon")
		if isOpen != (got != nil) || isOpen && *got != version {
			t.Errorf("got %s", must(json.Marshal(change)))
		}
	}
	if len(changes) != 2 {
		t.Errorf("got %d changes", len(changes))
	}
	c.open("lib/a.hoon", richFile)
	wantContains(t, c.actionsOn("lib/a.hoon", 5), `"documentChanges"`, `"version":0`)
}

func TestFixesAsCommands(t *testing.T) {
	c := start(t, nil, `{"workspace": {"applyEdit": true}}`)
	c.open("lib/a.hoon", "^- @  1\n")
	fix := decode[[]object](c.actionsOn("lib/a.hoon", 0))[0]
	id := c.ask("workspace/executeCommand", fix)
	request := c.awaitMethod("workspace/applyEdit")
	wantContains(t, string(request.Params), `"newText":"  "`)
	c.send(object{"id": request.ID, "result": object{"applied": true}})
	if answer := c.answer(id); answer.Error != nil {
		t.Error(*answer.Error)
	}
	c.edit("lib/a.hoon", between(0, 0, 0, 0), "::\n")
	c.wantError(c.ask("workspace/executeCommand", fix), -32801)
}

func TestHintsAndTokensAreRefreshed(t *testing.T) {
	c := start(t, files{"lib/facts.hoon": library}, `{"workspace": {"inlayHint": {"refreshSupport": true}, "semanticTokens": {"refreshSupport": true}}}`)
	c.open("gen/a.hoon", importer)
	c.awaitPushed("gen/a.hoon", "")
	c.open("lib/facts.hoon", strings.ReplaceAll(library, "42", "'a'"))
	c.awaitMethod("workspace/inlayHint/refresh")
	c.awaitMethod("workspace/semanticTokens/refresh")

	write(t, c.root, files{"lib/facts.hoon": library + "::\n"})
	c.notify("textDocument/didClose", c.about("lib/facts.hoon"))
	c.awaitMethod("workspace/inlayHint/refresh")
}

func TestClientThatCannotBeRefreshedIsPushedTo(t *testing.T) {
	c := connect(t, files{"lib/facts.hoon": library})
	if offered := c.initialize(object{"capabilities": json.RawMessage(`{"textDocument": {"diagnostic": {}}}`)}); strings.Contains(offered, "diagnosticProvider") {
		t.Errorf("got %s", offered)
	}
	c.open("gen/a.hoon", importer)
	c.wantPulled("gen/a.hoon", "")
	c.open("lib/facts.hoon", strings.ReplaceAll(library, "42", "[4 2]"))
	c.awaitPushed("gen/a.hoon", "nest-fail")
}

func TestFirstCheckWaitsForTheSettings(t *testing.T) {
	c := start(t, nil, `{"workspace": {"configuration": true}}`)
	c.open("a.hoon", "zuse\n")
	pulled := c.ask("textDocument/diagnostic", c.about("a.hoon"))
	request := c.awaitMethod("workspace/configuration")
	c.call("textDocument/documentSymbol", c.about("a.hoon"))
	c.send(object{"id": request.ID, "result": []any{object{"kernel": project(t, tinyKernel)}, nil}})
	wantContains(t, string(c.answer(pulled).Result), `"items":[]`)
	wantContains(t, string(c.awaitMethod("textDocument/publishDiagnostics").Params), `"diagnostics":[]`)
}

func TestClientThatNeverGivesItsSettingsIsStillServed(t *testing.T) {
	c := start(t, nil, `{"workspace": {"configuration": true}}`)
	c.open("a.hoon", "nowhere\n")
	c.awaitPushed("a.hoon", "find")
}
