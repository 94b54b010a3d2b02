package tests

import (
	"testing"
	"unicode/utf8"
)

// TestEveryPrefix types a file one character at a time. Any request that panics fails the test.
func TestEveryPrefix(t *testing.T) {
	const name = "lib/ledger.hoon"
	texts := exampleFiles(t)
	c := start(t, texts, markerCapabilities)
	c.open(name, "")
	text := texts[name]
	hovers := 0
	completions := 0
	// These take turns, to keep the test quick.
	others := []string{
		"signatureHelp", "definition", "typeDefinition", "documentHighlight", "documentSymbol", "foldingRange",
		"selectionRange", "semanticTokens/range", "inlayHint", "codeAction", "codeLens",
	}
	for offset, char := range text {
		at := positionIn(text, offset)
		c.edit(name, span{at, at}, string(char))
		for _, d := range c.pull(name) {
			if d.Code == "internal" {
				t.Errorf("after %d bytes: %s", offset, d.Message)
			}
		}
		params := c.about(name)
		params["position"] = positionIn(text, offset+utf8.RuneLen(char))
		if c.call("textDocument/hover", params) != "null" {
			hovers++
		}
		if len(decode[struct{ Items []struct{} }](c.call("textDocument/completion", params)).Items) > 0 {
			completions++
		}
		params["range"], params["context"] = span{at, at}, object{"diagnostics": []any{}}
		params["positions"] = []position{at}
		c.call("textDocument/"+others[offset%len(others)], params)
	}
	c.wantPulled(name, "")
	// Comments, spaces and half-typed names get no hover.
	if hovers < len(text)/5 || completions < len(text)/2 {
		t.Errorf("of %d prefixes, only %d got a hover and %d a completion", len(text), hovers, completions)
	}
}
