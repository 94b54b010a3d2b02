package tests

import (
	"slices"
	"testing"
)

type tokenAnswer struct {
	ResultID string
	Data     []uint32
	Edits    []struct {
		Start, DeleteCount int
		Data               []uint32
	}
}

func (c *client) tokensSince(name, resultID string) tokenAnswer {
	params := c.about(name)
	params["previousResultId"] = resultID
	return decode[tokenAnswer](c.call("textDocument/semanticTokens/full/delta", params))
}

func TestTokenDeltasLeadToTheWholeAnswer(t *testing.T) {
	const name = "lib/a.hoon"
	c := start(t, files{}, `{}`)
	c.open(name, "|%\n++  one  1\n++  two  (add one one)\n++  last  'é'\n--\n")
	held := decode[tokenAnswer](c.call("textDocument/semanticTokens/full", c.about(name)))
	for _, edit := range []struct {
		where span
		text  string
		sent  int
	}{
		{between(1, 9, 1, 10), "2", 0},
		{between(1, 9, 1, 10), "'😀'", 1},
		{between(2, 0, 2, 0), "++  new  one\n", 2},
		{between(2, 0, 4, 0), "", 0},
	} {
		c.edit(name, edit.where, edit.text)
		delta := c.tokensSince(name, held.ResultID)
		sent := 0
		for _, change := range delta.Edits {
			held.Data = slices.Replace(held.Data, change.Start, change.Start+change.DeleteCount, change.Data...)
			sent += len(change.Data) / 5
		}
		if delta.Data != nil || sent > edit.sent+1 {
			t.Errorf("after %q the answer is %v", edit.text, delta)
		}
		// An answer that the server no longer has cannot be built on.
		whole := c.tokensSince(name, held.ResultID)
		if len(whole.Data) == 0 || !slices.Equal(held.Data, whole.Data) {
			t.Fatalf("after %q the deltas give %v, not %v", edit.text, held.Data, whole.Data)
		}
		held = whole
	}
}
