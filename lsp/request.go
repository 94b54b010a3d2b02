package lsp

import (
	"context"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
)

// request is what a handler works with: the state at one moment, and the means to turn analysis's paths and offsets
// into LSP's URIs and positions. It belongs to one goroutine.
type request struct {
	server    *server
	snapshot  *analysis.Snapshot
	documents map[string]*document
	// epoch ends when the state has moved on.
	epoch context.Context
	// isConfigured says that the client's first settings are not still on their way.
	isConfigured bool
	// closed holds the files that have been read from disk.
	closed map[string]*document
}

func (s *server) newRequest() *request {
	s.mu.Lock()
	defer s.mu.Unlock()
	return &request{
		server: s, snapshot: s.workspace.Snapshot(), documents: s.documents, epoch: s.epoch,
		isConfigured: s.awaitingSettings.Err() != nil,
	}
}

// document returns the document that a client names, open or not.
func (r *request) document(id protocol.TextDocumentIdentifier) (*document, error) {
	path, err := documentPath(id.URI)
	if err != nil {
		return nil, err
	}
	return r.documentAt(path)
}

func documentPath(name uri.URI) (string, error) {
	if name == "" {
		return "", invalidParams("textDocument.uri is missing")
	}
	path, err := mapper.Path(name)
	if err != nil {
		return "", invalidParams("%v", err)
	}
	return path, nil
}

func (r *request) documentAt(path string) (*document, error) {
	if doc := r.documents[path]; doc != nil {
		return doc, nil
	}
	if doc := r.closed[path]; doc != nil {
		return doc, nil
	}
	text, err := r.snapshot.Text(path)
	if err != nil {
		return nil, err
	}
	if r.closed == nil {
		r.closed = map[string]*document{}
	}
	r.closed[path] = &document{path: path, uri: mapper.URI(path), Mapper: mapper.New(text, r.server.client.encoding)}
	return r.closed[path], nil
}

// cursor returns the document and the offset that a request points at.
func (r *request) cursor(params protocol.TextDocumentPositionParams) (doc *document, offset int, err error) {
	doc, err = r.document(params.TextDocument)
	if err != nil {
		return nil, 0, err
	}
	return doc, doc.Offset(params.Position), nil
}

// location converts a location, and reports false for one that an editor cannot open.
func (r *request) location(at analysis.Location) (protocol.Location, bool) {
	doc, err := r.documentAt(at.Path)
	if err != nil {
		return protocol.Location{}, false
	}
	return protocol.Location{URI: doc.uri, Range: doc.rangeOf(at.Range)}, true
}
