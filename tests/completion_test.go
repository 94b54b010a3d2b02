package tests

import (
	"encoding/json"
	"slices"
	"testing"
)

func TestCompletionIsResolvedAfterMoreTyping(t *testing.T) {
	const name = "untitled:Untitled-1"
	c := start(t, nil, markerCapabilities)
	c.open(name, "=/  a  1\n(")
	params := c.about(name)
	params["position"] = position{1, 1}
	items := decode[struct{ Items []json.RawMessage }](c.call("textDocument/completion", params)).Items
	i := slices.IndexFunc(items, func(raw json.RawMessage) bool { return decode[completionItem](string(raw)).Label == "dec" })
	if i < 0 || decode[completionItem](string(items[i])).Detail != "" {
		t.Fatalf("dec should be offered, too far down to have a type yet: %s", items)
	}

	c.edit(name, between(1, 1, 1, 1), "de")
	if item := decode[completionItem](c.call("completionItem/resolve", items[i])); item.Detail != "$-(a=@ @)" || item.Documentation.Value == "" {
		t.Errorf("got %v", item)
	}
	c.change(name, object{"text": "=>  ~\n(de"})
	if item := decode[completionItem](c.call("completionItem/resolve", items[i])); item.Label != "dec" || item.Detail != "" {
		t.Errorf("a name that is out of reach became %v", item)
	}
	c.wantError(c.ask("completionItem/resolve", object{"label": "dec", "data": 5}), -32602)
}
