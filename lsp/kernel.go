package lsp

import (
	"context"

	"go.lsp.dev/protocol"
)

type kernelParams struct {
	TextDocument *protocol.TextDocumentIdentifier `json:"textDocument"`
}

type kernelResult struct {
	Name    string `json:"name"`
	Why     string `json:"why"`
	Kelvin  int    `json:"kelvin"`
	Builtin bool   `json:"builtin"`
}

// describeKernel answers hoon/kernel, for editors' status bars.
func describeKernel(_ context.Context, r *request, params *kernelParams) (*kernelResult, error) {
	path := ""
	if params.TextDocument != nil {
		var err error
		path, err = documentPath(params.TextDocument.URI)
		if err != nil {
			return nil, err
		}
	}
	kernel := r.snapshot.Kernel(path)
	return &kernelResult{kernel.Name, kernel.Why, kernel.Kelvin, kernel.Builtin}, nil
}
