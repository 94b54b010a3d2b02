package lsp

import (
	"bytes"
	"context"
	"fmt"
	"strings"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"
)

// The rest of the server is tested from outside, in tests/. No input is known to panic, so this one adds a handler.
func TestPanicBecomesAnInternalError(t *testing.T) {
	features["test/panic"] = feature{answer: func(context.Context, *request, []byte) (any, error) { panic("oops") }}
	defer delete(features, "test/panic")
	var in, out bytes.Buffer
	for id, method := range []string{"initialize", "test/panic", "hoon/kernel", "shutdown"} {
		body := fmt.Sprintf(`{"jsonrpc":"2.0","id":%d,"method":%q}`, id, method)
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(body), body)
	}
	core, log := observer.New(zap.ErrorLevel)
	if err := Serve(t.Context(), &in, &out, Options{Kernel: "builtin", Log: zap.New(core)}); err != nil {
		t.Fatal(err)
	}
	for _, want := range []string{`"id":1,"error":{"code":-32603,"message":"internal: `, `"id":2,"result":{"name":"built-in`} {
		if !strings.Contains(out.String(), want) {
			t.Errorf("no %s in %s", want, &out)
		}
	}
	if log.FilterMessage("panic").Len() != 1 {
		t.Errorf("log: %v", log.All())
	}
}
