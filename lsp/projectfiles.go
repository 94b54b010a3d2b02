package lsp

import (
	"encoding/json"
	"reflect"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// Editors do not open hoon.toml with this server, and so never pull its diagnostics. They are pushed to every client.

// pushProjectFiles shows the faults of each hoon.toml that applies to an open file, and clears those that are gone.
func (s *server) pushProjectFiles(r *request) {
	current := map[string]shownDiagnostics{}
	for path := range r.documents {
		file := r.snapshot.ProjectFile(path)
		if _, isSeen := current[file]; file == "" || isSeen || r.documents[file] != nil {
			continue
		}
		if doc, err := r.documentAt(file); err == nil {
			items, _ := r.check(r.epoch, doc) // it fails only if the epoch has ended
			current[file] = shownDiagnostics{doc, items}
		}
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if r.epoch.Err() != nil || s.phase != serving {
		return
	}
	push := func(doc *document, items []protocol.Diagnostic) {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: doc.uri, Diagnostics: items})
	}
	for file, shown := range s.delivery.projectFiles {
		// One that has been opened gets its own diagnostics, which replace these only if they are pushed.
		isReplaced := r.documents[file] != nil && !s.client.pulls
		if len(shown.items) > 0 && len(current[file].items) == 0 && !isReplaced {
			push(shown.doc, []protocol.Diagnostic{})
		}
	}
	for file, now := range current {
		if len(now.items) > 0 && !reflect.DeepEqual(now.items, s.delivery.projectFiles[file].items) {
			push(now.doc, now.items)
		}
	}
	s.delivery.projectFiles = current
}

// isAboutProjectFile holds for a request that would take an open hoon.toml, desk.bill or the like for Hoon.
func (r *request) isAboutProjectFile(method string, params []byte) bool {
	hasOne := false
	for path := range r.documents {
		hasOne = hasOne || analysis.IsProjectFile(path) || analysis.IsManifest(path)
	}
	var about struct{ TextDocument struct{ URI string } }
	if !hasOne || method == protocol.MethodTextDocumentDiagnostic || method == kernelMethod || json.Unmarshal(params, &about) != nil {
		return false
	}
	path, _ := documentPath(uri.URI(about.TextDocument.URI))
	return analysis.IsProjectFile(path) || analysis.IsManifest(path)
}
