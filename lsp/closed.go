package lsp

import (
	"context"
	"fmt"
	"maps"
	"runtime/debug"
	"slices"
	"time"

	"go.lsp.dev/protocol"
	"go.uber.org/zap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

const (
	// closedPause is how long all must be quiet before closed files are looked at. It is longer than the gaps in typing.
	closedPause = 600 * time.Millisecond
	// startPause takes its place until a file is opened, so that an editor's first tabs have the machine to themselves.
	startPause = 3 * time.Second
	// closedRetention is how long the caches for closed files are kept after their last use.
	closedRetention = time.Minute
	// openPatience is the longest that a closed file gives way to the check of an open one.
	openPatience = 30 * time.Second
)

// closedWatcher keeps the verdicts of closed files current, in rounds. It belongs to one goroutine.
type closedWatcher struct {
	server  *server
	checker analysis.ClosedChecker
	// bases holds what each file's present verdict rests on.
	bases       map[string]*analysis.Basis
	lastChecked time.Time
}

// watchClosedFiles runs a round after each change, when a client pulls, and now and then for changes that no one reports.
func (s *server) watchClosedFiles() {
	<-s.awaitingSettings.Done()
	w := &closedWatcher{server: s, bases: map[string]*analysis.Basis{}}
	pause := startPause
	for s.lifetime.Err() == nil {
		r := s.newRequest()
		if len(r.documents) > 0 {
			pause = closedPause
		}
		if r.pause(pause) {
			pause = closedPause
			w.watchDuring(r.epoch)
		}
	}
}

func (w *closedWatcher) watchDuring(epoch context.Context) {
	for epoch.Err() == nil {
		w.server.openChecks.Wait(openPatience)
		r, round := w.server.beginRound()
		if r == nil || r.epoch != epoch {
			return
		}
		cost := w.round(r, round)
		if time.Since(w.lastChecked) > closedRetention && w.checker.Release() {
			debug.FreeOSMemory()
		}
		select {
		case <-epoch.Done():
		case <-w.server.roundDue:
		case <-time.After(pollInterval(cost)):
		}
	}
}

// round checks the closed files whose inputs have changed, until the epoch ends. It returns how long finding them took.
func (w *closedWatcher) round(r *request, round int) time.Duration {
	began := time.Now()
	watched := r.snapshot.WatchedFiles(slices.Sorted(maps.Keys(r.documents)))
	isClosed := map[string]bool{}
	var outdated, changed []string
	for _, path := range watched {
		if r.epoch.Err() != nil {
			return 0
		}
		if r.documents[r.snapshot.OpenPath(path)] != nil {
			continue
		}
		isClosed[path] = true
		switch basis := w.bases[path]; {
		case basis == nil:
			outdated = append(outdated, path)
		case !basis.Holds(r.snapshot):
			outdated = append(outdated, path)
			changed = append(changed, basis.Changed(r.snapshot)...)
		case !w.server.hasClosedVerdict(path): // it has been opened and closed since the last round
			outdated = append(outdated, path)
		}
	}
	cost := time.Since(began)

	maps.DeleteFunc(w.bases, func(path string, _ *analysis.Basis) bool { return !isClosed[path] })
	w.server.keepClosedVerdicts(r, isClosed)
	if len(outdated) > 0 {
		w.checkAll(r, r.snapshot.NearestFirst(outdated, w.origins(r, changed)))
	}
	w.server.endRound(r, round, watched)
	return cost
}

// origins lists the files from which nearness is measured, the one that the user is working in first.
func (w *closedWatcher) origins(r *request, changed []string) []string {
	if len(changed) == 0 {
		changed = slices.Collect(maps.Keys(r.documents))
	}
	slices.Sort(changed)
	changed = slices.Compact(changed)
	w.server.mu.Lock()
	defer w.server.mu.Unlock()
	if edited := w.server.delivery.lastEdited; slices.Contains(changed, edited) {
		return slices.Insert(changed, 0, edited)
	}
	return changed
}

func (w *closedWatcher) checkAll(r *request, paths []string) {
	reported := time.Now()
	_, progress := w.server.startProgress(r.epoch, progressOptions{title: "Checking closed files"})
	defer progress.end()
	for i, path := range paths {
		w.server.openChecks.Wait(openPatience)
		if r.epoch.Err() != nil {
			return
		}
		if time.Since(reported) > progressDelay {
			reported = time.Now()
			progress.report(fmt.Sprintf("%d of %d", i+1, len(paths)))
		}
		w.check(r, path)
		w.lastChecked = time.Now()
	}
}

func (w *closedWatcher) check(r *request, path string) {
	check, basis := w.checker.Prepare(r.snapshot, path)
	items := []protocol.Diagnostic{}
	found, err := w.server.guardedCheck(r.epoch, path, check)
	if err == nil && len(found) > 0 {
		var doc *document
		doc, err = r.documentAt(path)
		if err == nil {
			items = r.diagnostics(doc, found)
		}
	}
	if w.server.storeClosedVerdict(r, path, items) {
		w.bases[path] = basis
		w.server.log.Debug("checked a closed file", zap.String("path", path), zap.Error(err))
	}
}
