package lsp

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
)

// No real request can be made to last until a change arrives, so this adds one that makes the change itself.
func TestEditForChangedText(t *testing.T) {
	const name = "untitled:a"
	features["test/edit"] = feature{answer: func(_ context.Context, r *request, _ []byte) (any, error) {
		r.server.mu.Lock()
		r.server.store(&document{mapper.New("2", mapper.UTF8), name, name, 2})
		r.server.mu.Unlock()
		return r.workspaceEdit([]analysis.Edit{{Location: analysis.Location{Path: name}, Text: "+"}})
	}}
	defer delete(features, "test/edit")
	for declared, want := range map[bool]string{false: `"code":-32801`, true: `"uri":"untitled:a","version":1}`} {
		var in, out bytes.Buffer
		for _, fields := range []string{
			fmt.Sprintf(`"id":1,"method":"initialize","params":{"capabilities":{"workspace":{"workspaceEdit":{"documentChanges":%v}}}}`, declared),
			`"method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:a","version":1,"text":"1"}}`,
			`"id":2,"method":"test/edit"`,
			`"id":3,"method":"shutdown"`,
		} {
			body := `{"jsonrpc":"2.0",` + fields + `}`
			fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
		}
		if err := Serve(t.Context(), &in, &out, Options{Kernel: "builtin"}); err != nil || !strings.Contains(out.String(), want) {
			t.Errorf("got %v and %s, want %s", err, &out, want)
		}
	}
}
