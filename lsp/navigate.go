package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

func definition(ctx context.Context, r *request, params *protocol.TextDocumentPositionParams) ([]protocol.Location, error) {
	return r.locate(ctx, params, r.snapshot.Definition)
}

func typeDefinition(ctx context.Context, r *request, params *protocol.TextDocumentPositionParams) ([]protocol.Location, error) {
	return r.locate(ctx, params, r.snapshot.TypeDefinition)
}

func (r *request) locate(ctx context.Context, params *protocol.TextDocumentPositionParams,
	find func(context.Context, string, int) ([]analysis.Location, error)) ([]protocol.Location, error) {
	doc, offset, err := r.cursor(*params)
	if err != nil {
		return nil, err
	}
	found, err := find(ctx, doc.path, offset)
	locations := []protocol.Location{}
	for _, at := range found {
		if location, ok := r.location(at); ok {
			locations = append(locations, location)
		}
	}
	return locations, err
}

func references(ctx context.Context, r *request, params *protocol.ReferenceParams) ([]protocol.Location, error) {
	doc, offset, err := r.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	ctx, progress := r.server.startProgress(ctx, progressOptions{"Finding references", params.WorkDoneToken, true})
	defer progress.end()
	found, err := r.snapshot.References(ctx, doc.path, offset)
	locations := []protocol.Location{}
	for _, reference := range found {
		if location, ok := r.location(reference.Location); ok && (params.Context.IncludeDeclaration || !reference.IsDefinition) {
			locations = append(locations, location)
		}
	}
	return locations, err
}

func highlights(ctx context.Context, r *request, params *protocol.TextDocumentPositionParams) ([]protocol.DocumentHighlight, error) {
	doc, offset, err := r.cursor(*params)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.Highlights(ctx, doc.path, offset)
	marks := make([]protocol.DocumentHighlight, len(found))
	for i, reference := range found {
		marks[i] = protocol.DocumentHighlight{Range: doc.rangeOf(reference.Range), Kind: protocol.DocumentHighlightKindRead}
		if reference.IsWrite {
			marks[i].Kind = protocol.DocumentHighlightKindWrite
		}
	}
	return marks, err
}

func advertiseRename(c *capabilities) {
	c.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
}

func prepareRename(ctx context.Context, r *request, params *protocol.TextDocumentPositionParams) (*protocol.PrepareRenamePlaceholder, error) {
	doc, offset, err := r.cursor(*params)
	if err != nil {
		return nil, err
	}
	name, span, err := r.snapshot.PrepareRename(ctx, doc.path, offset)
	if err != nil {
		return nil, err
	}
	return &protocol.PrepareRenamePlaceholder{Range: doc.rangeOf(span), Placeholder: name}, nil
}

func rename(ctx context.Context, r *request, params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	doc, offset, err := r.cursor(params.TextDocumentPositionParams)
	if err != nil {
		return nil, err
	}
	ctx, progress := r.server.startProgress(ctx, progressOptions{"Renaming", params.WorkDoneToken, true})
	defer progress.end()
	edits, err := r.snapshot.Rename(ctx, doc.path, offset, params.NewName)
	if err != nil {
		return nil, err
	}
	return r.workspaceEdit(edits)
}
