package lsp

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

func advertiseDiagnostics(c *capabilities) {
	c.DiagnosticProvider = &protocol.DiagnosticOptions{InterFileDependencies: true, WorkspaceDiagnostics: true}
}

// pullDiagnostics always answers for the current text: if an edit outdates its work, it starts again.
func pullDiagnostics(ctx context.Context, r *request, params *protocol.DocumentDiagnosticParams) (*protocol.FullDocumentDiagnosticReport, error) {
	r.server.notePull()
	for r = r.configured(ctx); ctx.Err() == nil; r = r.server.newRequest() {
		doc, err := r.document(params.TextDocument)
		// VS Code asks once more as a file is closed, and if that fails it keeps the old diagnostics for good.
		if errors.Is(err, fs.ErrNotExist) && r.server.hasOpened(params.TextDocument) {
			return &protocol.FullDocumentDiagnosticReport{Kind: "full", Items: []protocol.Diagnostic{}}, nil
		}
		if err != nil {
			return nil, err
		}
		items, err := r.check(ctx, doc)
		if err != nil && r.epoch.Err() == nil {
			return nil, err
		}
		if err == nil && r.server.notePulled(r, doc, items) {
			return &protocol.FullDocumentDiagnosticReport{Kind: "full", Items: items}, nil
		}
	}
	return nil, ctx.Err()
}

// hasOpened reports whether a document has been open in this session.
func (s *server) hasOpened(id protocol.TextDocumentIdentifier) bool {
	path, _ := documentPath(id.URI)
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.closed.everOpened[path]
}

// check returns a document's diagnostics, never nil. It stops when ctx or the request's epoch ends.
func (r *request) check(ctx context.Context, doc *document) ([]protocol.Diagnostic, error) {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(r.epoch, cancel)()
	ctx, progress := r.server.startProgress(ctx, progressOptions{title: "Checking " + filepath.Base(doc.path)})
	defer progress.end()

	r.server.openChecks.Add()
	defer r.server.openChecks.Done()

	found, err := r.server.guardedCheck(ctx, doc.path, func(ctx context.Context) ([]analysis.Diagnostic, error) {
		return r.snapshot.Diagnostics(ctx, doc.path)
	})
	if err != nil {
		return nil, err
	}
	return r.diagnostics(doc, found), nil
}

// guardedCheck turns a panic in the check of a file into a diagnostic.
func (s *server) guardedCheck(ctx context.Context, path string, check func(context.Context) ([]analysis.Diagnostic, error)) ([]analysis.Diagnostic, error) {
	var found []analysis.Diagnostic
	err := s.guard("checking "+path, func() (err error) {
		found, err = check(ctx)
		return err
	})
	if errors.Is(err, jsonrpc2.ErrInternal) {
		return []analysis.Diagnostic{{Severity: analysis.SeverityError, Code: analysis.CodeInternal, Message: err.Error()}}, nil
	}
	return found, err
}

func (r *request) diagnostics(doc *document, found []analysis.Diagnostic) []protocol.Diagnostic {
	items := make([]protocol.Diagnostic, len(found))
	for i, diagnostic := range found {
		items[i] = r.diagnostic(doc, diagnostic)
	}
	return items
}

func (r *request) diagnostic(doc *document, d analysis.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Range:    doc.rangeOf(d.Range),
		Severity: protocol.DiagnosticSeverity(max(d.Severity, analysis.SeverityError)),
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional("hoon"),
	}
	message := d.Message
	for _, related := range d.Related {
		switch location, ok := r.location(related.Location); {
		case !ok:
		case r.server.client.relatedInformation:
			converted.RelatedInformation = append(converted.RelatedInformation,
				protocol.DiagnosticRelatedInformation{Location: location, Message: related.Message})
		default:
			message += fmt.Sprintf("\n%s:%d: %s", filepath.Base(related.Path), location.Range.Start.Line+1, related.Message)
		}
	}
	if d.Help != "" {
		message += "\nhelp: " + d.Help
	}
	converted.Message = protocol.String(message)
	if d.Unused && r.server.client.diagnosticTags {
		converted.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	return converted
}
