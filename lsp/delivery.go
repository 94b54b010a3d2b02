package lsp

import (
	"maps"
	"reflect"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"
)

const (
	// typingPause is how long typing must stop before the files that were not edited are checked again.
	typingPause = 150 * time.Millisecond
	// pullPatience is how long a client that says that it pulls has to do so, before it is pushed to.
	pullPatience = 300 * time.Millisecond
	// Editors watch only some files, or none, so open files are checked every diskPoll in any case. That takes a
	// stat of each import, and is spaced out so as to take at most one part in pollShare of the time.
	diskPoll, slowestDiskPoll = time.Second, 30 * time.Second
	pollShare                 = 100
)

// delivery is what the client has been shown. Diagnostics are pushed until a client that can be told when to pull
// first pulls, and never after.
type delivery struct {
	pulling bool
	// hasAsked says that a client which cannot be told when to pull has pulled. It is still pushed to, but later.
	hasAsked   bool
	lastEdited string
	shown      map[string]shownDiagnostics
	// projectFiles holds what was pushed for each hoon.toml that is not open.
	projectFiles map[string]shownDiagnostics
	inputs       map[string]knownInputs
}

type shownDiagnostics struct {
	doc   *document
	items []protocol.Diagnostic
}

// checkInBackground keeps the diagnostics of open files current. Any change may matter to any file, through imports,
// links or the kernel, and a file whose inputs are unchanged is cheap to check, so all are checked and the client
// hears only of differences.
func (s *server) checkInBackground() {
	<-s.awaitingSettings.Done()
	s.background("reading the kernel", s.newRequest().snapshot.ReadKernel)
	poll := time.NewTimer(diskPoll)
	defer poll.Stop()
	for {
		select {
		case <-s.lifetime.Done():
			return
		case <-s.checksDue:
			s.sweep(true)
			poll.Reset(diskPoll)
		case <-poll.C:
			began := time.Now()
			s.sweep(false)
			poll.Reset(pollInterval(time.Since(began)))
		}
	}
}

// pollInterval returns the time until the next look at the disk, given what the last one took.
func pollInterval(cost time.Duration) time.Duration {
	return min(max(diskPoll, pollShare*cost), slowestDiskPoll)
}

// sweep checks every open file, those that were edited first. It gives up when the epoch ends.
func (s *server) sweep(afterChange bool) {
	r := s.newRequest()
	mayPull := s.mayPull()
	if afterChange && mayPull && !r.pause(pullPatience) {
		return
	}
	edited, others := s.plan(r)
	for _, doc := range edited {
		s.recheck(r, doc)
	}
	s.pushProjectFiles(r)
	if afterChange && !mayPull && !r.pause(typingPause) {
		return
	}
	outdated := false
	for _, doc := range others {
		outdated = s.recheck(r, doc) || outdated
	}
	if outdated {
		s.refresh(protocol.MethodWorkspaceDiagnosticRefresh)
	}
	s.refreshAnnotations(r)
}

// mayPull reports whether the client is likely to ask for the diagnostics of what it edits.
func (s *server) mayPull() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.client.pulls || s.delivery.hasAsked
}

// pause waits, and reports false if the epoch ended meanwhile.
func (r *request) pause(duration time.Duration) bool {
	select {
	case <-r.epoch.Done():
		return false
	case <-time.After(duration):
		return true
	}
}

// plan sorts the open files into those whose text the client has had no diagnostics for, and the others.
func (s *server) plan(r *request) (edited, others []*document) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.phase != serving {
		return nil, nil
	}
	for _, path := range slices.Sorted(maps.Keys(r.documents)) {
		switch doc := r.documents[path]; {
		case s.delivery.shown[path].doc == doc:
			others = append(others, doc)
		case s.delivery.pulling: // the client will ask
		case path == s.delivery.lastEdited:
			edited = slices.Insert(edited, 0, doc)
		default:
			edited = append(edited, doc)
		}
	}
	return edited, others
}

// recheck pushes a file's diagnostics if they are news, or else reports that a pulling client should ask again.
func (s *server) recheck(r *request, doc *document) (outdated bool) {
	if r.epoch.Err() != nil {
		return false
	}
	items, err := r.check(r.epoch, doc)
	s.mu.Lock()
	defer s.mu.Unlock()
	// Epochs end under s.mu, so what passes this test is current when it is queued.
	if r.epoch.Err() != nil {
		return false
	}
	if err != nil {
		s.log.Warn("could not check", zap.String("path", doc.path), zap.Error(err))
		return false
	}
	if shown := s.delivery.shown[doc.path]; shown.doc == doc && reflect.DeepEqual(shown.items, items) {
		return false
	}
	s.delivery.shown[doc.path] = shownDiagnostics{doc, items}
	if !s.delivery.pulling {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics,
			&protocol.PublishDiagnosticsParams{URI: doc.uri, Version: protocol.NewOptional(doc.version), Diagnostics: items})
	}
	return s.delivery.pulling
}

// withdraw forgets what was shown for a file, and clears it if it was pushed. s.mu is held.
func (s *server) withdraw(path string) {
	if shown, ok := s.delivery.shown[path]; ok && !s.delivery.pulling {
		s.notify(protocol.MethodTextDocumentPublishDiagnostics,
			&protocol.PublishDiagnosticsParams{URI: shown.doc.uri, Diagnostics: []protocol.Diagnostic{}})
	}
	delete(s.delivery.shown, path)
}

// notePull stops pushing to a client that has begun to pull, so that nothing is shown twice. One that never said
// that it would is only asking a question, and is still pushed to.
func (s *server) notePull() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.delivery.hasAsked = s.client.pullsUntold
	if s.delivery.pulling || !s.client.pulls {
		return
	}
	for path := range s.delivery.shown {
		s.withdraw(path)
	}
	s.delivery.pulling = true
}

// notePulled records the answer to a pull, and reports false if it is already out of date.
func (s *server) notePulled(r *request, doc *document, items []protocol.Diagnostic) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if r.epoch.Err() != nil {
		return false
	}
	if s.delivery.pulling && s.documents[doc.path] == doc {
		s.delivery.shown[doc.path] = shownDiagnostics{doc, items}
	}
	return true
}
