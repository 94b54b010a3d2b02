package lsp

import (
	"context"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// A client asks again for a document's inlay hints and semantic tokens when it edits that document. When the kernel
// or an import changes, it has to be told.

// knownInputs is what an open document was last seen to be built from.
type knownInputs struct {
	// inputs is nil until the first look. opening is the epoch that began when the document was opened.
	inputs  *analysis.Inputs
	opening context.Context
}

// refreshAnnotations tells the client if anything that an open document is built from has changed.
func (s *server) refreshAnnotations(r *request) {
	if !s.client.refreshesHints && !s.client.refreshesTokens {
		return
	}
	current := map[string]*analysis.Inputs{}
	for path := range r.documents {
		if inputs, err := r.snapshot.Inputs(r.epoch, path); err == nil {
			current[path] = inputs
		}
	}

	s.mu.Lock()
	defer s.mu.Unlock()
	if r.epoch.Err() != nil {
		return
	}
	isStale := false
	for path, inputs := range current {
		if known := s.delivery.inputs[path]; known.inputs != nil {
			isStale = isStale || !known.inputs.Equal(inputs)
		} else {
			// Whatever has happened since it was opened may have come after the client asked.
			isStale = isStale || known.opening != r.epoch
		}
		s.delivery.inputs[path] = knownInputs{inputs: inputs}
	}
	if isStale && s.client.refreshesHints {
		s.refresh(protocol.MethodWorkspaceInlayHintRefresh)
	}
	if isStale && s.client.refreshesTokens {
		s.refresh(protocol.MethodWorkspaceSemanticTokensRefresh)
	}
}

func (s *server) refresh(method string) {
	s.background("refreshing", func() { s.ask(s.lifetime, method, nil, nil) })
}
