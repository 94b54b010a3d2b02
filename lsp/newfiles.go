package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
)

// newFileOffers offers to create the files that warnings miss, to a client that can.
func (r *request) newFileOffers(ctx context.Context, doc *document, selected analysis.Range) (offers []offer, err error) {
	if client := r.server.client; !client.createsFiles || !client.versionedEdits || !client.actionLiterals {
		return nil, nil
	}
	files, err := r.snapshot.NewFiles(ctx, doc.path, selected)
	for _, file := range files {
		// With no options, creating a file that has appeared meanwhile fails, and the text is not added to it.
		create := &protocol.CreateFile{Kind: "create", URI: mapper.URI(file.Path)}
		fill := &protocol.TextDocumentEdit{}
		fill.TextDocument.URI = create.URI
		fill.Edits = append(fill.Edits, &protocol.TextEdit{NewText: file.Text})
		offers = append(offers, offer{
			Fix:         analysis.Fix{Title: file.Title},
			creation:    &protocol.WorkspaceEdit{DocumentChanges: []protocol.DocumentChange{create, fill}},
			kind:        protocol.CodeActionKindQuickFix,
			diagnostics: []protocol.Diagnostic{r.diagnostic(doc, file.Diagnostic)},
			isPreferred: true,
		})
	}
	return offers, err
}
