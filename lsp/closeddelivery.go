package lsp

import (
	"context"
	"crypto/sha256"
	"fmt"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/wire"
)

// cleanID is the result id of every file that has no diagnostics.
const cleanID = "clean"

// closedDelivery holds the verdicts of closed files. No capability says that a client will pull them, so they are
// pushed until one that can be told when to pull first does, and never after.
type closedDelivery struct {
	verdicts map[string]closedVerdict
	pulling  bool
	// pulls counts the pulls that are waiting for a round. hasUnpulled says that a verdict changed while there was none.
	pulls       int
	hasUnpulled bool
	// everOpened holds the files that have been open, whose diagnostics a client may keep until it is given others.
	everOpened map[string]bool
	// begun counts rounds, and finished is the last that ran to its end.
	begun    int
	finished finishedRound
	// news is closed and replaced when a verdict changes or a round ends.
	news chan struct{}
}

type closedVerdict struct {
	id    string
	items []protocol.Diagnostic
}

var cleanVerdict = closedVerdict{cleanID, []protocol.Diagnostic{}}

// newClosedVerdict names diagnostics by their content, so that an id from an earlier run of the server is still right.
func newClosedVerdict(items []protocol.Diagnostic) closedVerdict {
	if len(items) == 0 {
		return cleanVerdict
	}
	raw, _ := wire.Codec{}.Marshal(items) // they are plain data
	return closedVerdict{fmt.Sprintf("%x", sha256.Sum256(raw)), items}
}

type finishedRound struct {
	number  int
	epoch   context.Context
	watched []string
}

func newClosedDelivery() closedDelivery {
	return closedDelivery{verdicts: map[string]closedVerdict{}, everOpened: map[string]bool{}, news: make(chan struct{})}
}

func (d *closedDelivery) announce() {
	close(d.news)
	d.news = make(chan struct{})
}

// beginRound numbers a round before its snapshot is taken, so that it sees all that an earlier pull could know of.
// After shutdown there is no request.
func (s *server) beginRound() (*request, int) {
	s.mu.Lock()
	s.closed.begun++
	round, phase := s.closed.begun, s.phase
	s.mu.Unlock()
	if phase != serving {
		return nil, round
	}
	return s.newRequest(), round
}

func (s *server) endRound(r *request, round int, watched []string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if !s.isCurrent(r) {
		return
	}
	s.closed.finished = finishedRound{round, r.epoch, watched}
	s.closed.announce()
	if s.closed.pulling && s.closed.hasUnpulled {
		s.refresh(protocol.MethodWorkspaceDiagnosticRefresh)
	}
	s.closed.hasUnpulled = false
}

// isCurrent reports whether what was found for a request may still be sent. s.mu is held, as it is when epochs end.
func (s *server) isCurrent(r *request) bool { return r.epoch.Err() == nil && s.phase == serving }

func (s *server) hasClosedVerdict(path string) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	_, ok := s.closed.verdicts[path]
	return ok
}

// storeClosedVerdict reports false if the verdict is already out of date.
func (s *server) storeClosedVerdict(r *request, path string, items []protocol.Diagnostic) bool {
	verdict := newClosedVerdict(items)
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.isCurrent(r) {
		s.setClosedVerdict(path, verdict)
	}
	return s.isCurrent(r)
}

// setClosedVerdict tells the client if a file's diagnostics are news. s.mu is held.
func (s *server) setClosedVerdict(path string, verdict closedVerdict) {
	known, ok := s.closed.verdicts[path]
	if !ok {
		known = cleanVerdict
		s.closed.verdicts[path] = known
	}
	if known.id == verdict.id {
		return
	}
	s.closed.verdicts[path] = verdict
	s.closed.hasUnpulled = s.closed.hasUnpulled || s.closed.pulls == 0
	s.closed.announce()
	s.pushClosed(path, verdict.items)
}

func (s *server) pushClosed(path string, items []protocol.Diagnostic) {
	if !s.closed.pulling {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: mapper.URI(path), Diagnostics: items})
	}
}

// keepClosedVerdicts clears those of all other files: they have been deleted, excluded or the like.
func (s *server) keepClosedVerdicts(r *request, isKept map[string]bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	for path := range s.closed.verdicts {
		if s.isCurrent(r) && !isKept[path] {
			s.setClosedVerdict(path, cleanVerdict)
			delete(s.closed.verdicts, path)
		}
	}
}

// noteOpened leaves a file's diagnostics to the check of open files. s.mu is held.
func (s *server) noteOpened(doc *document) {
	switch {
	case len(s.closed.verdicts[doc.path].items) == 0:
	case s.client.pulls || doc.uri != mapper.URI(doc.path):
		s.pushClosed(doc.path, cleanVerdict.items)
	default:
		// They stay, with no gap, until the open file's replace them or it is closed again.
		s.delivery.shown[doc.path] = shownDiagnostics{doc: &document{uri: doc.uri}}
	}
	delete(s.closed.verdicts, doc.path)
	s.closed.everOpened[doc.path] = true
}

// stopPushingClosed withdraws what was pushed, so that nothing is shown twice. s.mu is held.
func (s *server) stopPushingClosed() {
	for path, verdict := range s.closed.verdicts {
		if len(verdict.items) > 0 {
			s.pushClosed(path, cleanVerdict.items)
		}
	}
	s.closed.pulling = true
}
