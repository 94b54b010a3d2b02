package lsp

import (
	"context"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

const kernelMethod = "hoon/kernel"

type kernelParams struct {
	TextDocument *protocol.TextDocumentIdentifier `json:"textDocument"`
}

type kernelResult struct {
	Name    string `json:"name"`
	Why     string `json:"why"`
	Kelvin  int    `json:"kelvin"`
	Builtin bool   `json:"builtin"`
	Path    string `json:"path,omitzero"`

	InProject   bool         `json:"inProject"`
	NockApp     bool         `json:"nockApp"`
	Installable *installable `json:"installable,omitzero"`
}

// installable is a kernel that would be used, and serve better, if it were installed.
type installable struct {
	Version string `json:"version"`
	Title   string `json:"title"`
}

// describeKernel answers hoon/kernel, for editors' status bars.
func describeKernel(ctx context.Context, r *request, params *kernelParams) (*kernelResult, error) {
	r = r.configured(ctx)
	path := ""
	if params.TextDocument != nil {
		var err error
		path, err = documentPath(params.TextDocument.URI)
		if err != nil {
			return nil, err
		}
	}
	kernel := r.snapshot.Kernel(path)
	need := r.snapshot.KernelNeed(path)
	result := &kernelResult{
		Name: kernel.Name, Why: kernel.Why, Kelvin: kernel.Kelvin, Builtin: kernel.Builtin, Path: kernel.Path,
		InProject: need.InProject, NockApp: need.NockApp,
	}
	if need.Version != "" {
		result.Installable = &installable{need.Version, need.Title}
	}
	return result, nil
}

const installCommand = "hoon.installKernel"

type installResult struct {
	Title string `json:"title"`
	Path  string `json:"path"`
	IsNew bool   `json:"isNew"`
}

// installKernel downloads a version or, by default, the one that a document or the workspace needs.
func installKernel(ctx context.Context, r *request, argument *commandArgument, progress *progress) (any, error) {
	version := argument.Version
	if version == "" {
		path, err := optionalPath(argument.TextDocument.URI)
		if err != nil {
			return nil, err
		}
		version = r.snapshot.KernelVersionFor(path)
	}
	done, err := r.server.workspace.InstallKernel(ctx, version, progress.report)
	switch {
	case err == nil:
		return &installResult{done.Title, done.Path, done.IsNew}, r.server.diskChanged(&diskChange{})
	case ctx.Err() != nil:
		return nil, err
	}
	return &failureResult{Error: &failure{Code: analysis.CodeKernel, Message: err.Error()}}, nil
}

func optionalPath(name uri.URI) (string, error) {
	if name == "" {
		return "", nil
	}
	return documentPath(name)
}

// installOffers returns the quick fix, if any, for the notices about a document's kernel, which stand at its start.
func (r *request) installOffers(ctx context.Context, doc *document) ([]offer, error) {
	need := r.snapshot.KernelNeed(doc.path)
	if need.Version == "" {
		return nil, nil
	}
	found, err := r.snapshot.Diagnostics(ctx, doc.path)
	var notices []protocol.Diagnostic
	for _, d := range found {
		if d.Code == analysis.CodeNoKernel || d.Code == analysis.CodeKernel {
			notices = append(notices, r.diagnostic(doc, d))
		}
	}
	if notices == nil {
		return nil, err
	}
	// It is never preferred, since an editor may apply a preferred fix unasked.
	command := doc.command("Download and install "+need.Title, installCommand, map[string]any{"version": need.Version})
	return []offer{{command: command, kind: protocol.CodeActionKindQuickFix, diagnostics: notices}}, nil
}
