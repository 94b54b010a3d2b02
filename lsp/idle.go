package lsp

import (
	"context"
	"maps"
	"slices"
	"time"

	"go.uber.org/zap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

const (
	// preparePause is how long all must be quiet, before the open files' checks end and again after, for values to be
	// prepared for hovers. The two are longer than the gaps in typing.
	preparePause = 300 * time.Millisecond
	// freePause is the quiet that comes before closed files are freed. An editor that closes one file to show another
	// keeps what they share.
	freePause = 3 * time.Second
	// Once this many files with this much text have been closed, they are freed without waiting for a pause.
	manyClosed, muchClosed = 4, 192 << 10
)

// closings counts what has been closed since closed files were last freed.
type closings struct{ files, bytes int }

func (c closings) areMany() bool { return c.files >= manyClosed && c.bytes >= muchClosed }

// keepHouse uses the pauses in the user's work. Any change stops it, so that it never competes with a keystroke.
func (s *server) keepHouse() {
	<-s.awaitingSettings.Done()
	var keeper analysis.Housekeeper
	for s.lifetime.Err() == nil {
		r := s.newRequest()
		if s.hasClosedMany() {
			s.freeClosed(s.lifetime, &keeper)
		}
		if !r.pause(preparePause) {
			continue
		}
		s.openChecks.Wait(openPatience)
		if !r.pause(preparePause) {
			continue
		}
		s.prepareValues(r.epoch, &keeper)
		// A search of the workspace leaves files behind too, and ends no epoch.
		for wait := freePause; r.pause(wait); {
			began := time.Now()
			if s.freeClosed(r.epoch, &keeper) {
				s.prepareValues(r.epoch, &keeper)
			} else {
				wait = max(freePause, pollInterval(time.Since(began)))
			}
		}
	}
}

func (s *server) hasClosedMany() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.closings.areMany()
}

func (s *server) freeClosed(ctx context.Context, keeper *analysis.Housekeeper) (isFreed bool) {
	s.mu.Lock()
	s.closings = closings{}
	s.mu.Unlock()
	r := s.newRequest()
	// A panic has been logged, and must not end the housekeeping.
	_ = s.guard("freeing closed files", func() error {
		isFreed = keeper.FreeClosed(ctx, r.snapshot, slices.Collect(maps.Keys(r.documents)))
		return nil
	})
	if isFreed {
		s.log.Debug("freed closed files")
	}
	return isFreed
}

// prepareValues is for the file that was last opened or edited.
func (s *server) prepareValues(ctx context.Context, keeper *analysis.Housekeeper) {
	s.mu.Lock()
	path := s.delivery.lastEdited
	s.mu.Unlock()
	r := s.newRequest()
	if r.documents[path] == nil || ctx.Err() != nil {
		return
	}
	_ = s.guard("preparing values", func() error {
		keeper.PrepareValues(ctx, r.snapshot, path)
		return nil
	})
	s.log.Debug("prepared values", zap.String("path", path), zap.Error(ctx.Err()))
}
