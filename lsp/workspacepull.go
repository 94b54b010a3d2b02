package lsp

import (
	"context"
	"maps"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/wire"
)

// smallWorkspace is the most files for which every pull has the disk looked at again. VS Code pulls every two seconds.
const smallWorkspace = 100

// workspaceReport is the answer to workspace/diagnostic, or a part of it.
type workspaceReport struct {
	Items []fileReport `json:"items"`
}

// fileReport has no Items if it says that nothing has changed, and a null Version if the file is closed.
type fileReport struct {
	Kind     string                 `json:"kind"`
	URI      uri.URI                `json:"uri"`
	Version  *int32                 `json:"version"`
	ResultID string                 `json:"resultId"`
	Items    *[]protocol.Diagnostic `json:"items,omitzero"`
}

// workspacePull is one workspace/diagnostic request.
type workspacePull struct {
	server *server
	// known holds the result id that the client has for each file.
	known map[string]string
	// firstRound is the earliest round that the answer may come from.
	firstRound int
}

// pullWorkspace answers once every file has been checked as it now stands. A client that takes partial results gets
// each verdict as it is reached.
func pullWorkspace(ctx context.Context, r *request, params *protocol.WorkspaceDiagnosticParams) (*workspaceReport, error) {
	pull := r.server.beginPull(params.PreviousResultIds)
	defer pull.end()
	hasStreamed := false
	stream := func(reports []fileReport) {
		if raw, err := (wire.Codec{}).Marshal(workspaceReport{reports}); err == nil && len(reports) > 0 {
			r.server.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: params.PartialResultToken, Value: raw})
			hasStreamed = true
		}
	}
	for ; ctx.Err() == nil; r = r.server.newRequest() {
		if pull.isAbandoned() {
			return nil, context.Canceled
		}
		verdicts, finished, news := pull.look(r)
		if finished == nil {
			if params.PartialResultToken != nil {
				stream(pull.changes(verdicts))
			}
			select {
			case <-news:
			case <-ctx.Done():
			}
			continue
		}
		reports := append(pull.closedReports(verdicts), pull.openReports(ctx, r, finished.watched)...)
		switch {
		case r.epoch.Err() != nil || ctx.Err() != nil:
		case hasStreamed: // LSP then wants all of the answer that way
			stream(reports)
			return &workspaceReport{[]fileReport{}}, nil
		default:
			return &workspaceReport{reports}, nil
		}
	}
	return nil, ctx.Err()
}

func (s *server) beginPull(previous []protocol.PreviousResultId) *workspacePull {
	pull := &workspacePull{server: s, known: map[string]string{}}
	for _, result := range previous {
		if path, err := documentPath(result.URI); err == nil {
			pull.known[path] = result.Value
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.client.pulls && !s.closed.pulling {
		s.stopPushingClosed()
	}
	s.closed.pulls++
	s.closed.hasUnpulled = false
	if len(s.closed.finished.watched) <= smallWorkspace {
		pull.firstRound = s.closed.begun + 1
		select {
		case s.roundDue <- struct{}{}:
		default:
		}
	}
	return pull
}

func (p *workspacePull) end() {
	p.server.mu.Lock()
	defer p.server.mu.Unlock()
	p.server.closed.pulls--
}

// isAbandoned holds after shutdown, when no round will come.
func (p *workspacePull) isAbandoned() bool {
	p.server.mu.Lock()
	defer p.server.mu.Unlock()
	return p.server.phase != serving
}

// look returns the verdicts so far, the round that makes them complete if there is one, and a way to wait for more.
func (p *workspacePull) look(r *request) (map[string]closedVerdict, *finishedRound, <-chan struct{}) {
	p.server.mu.Lock()
	defer p.server.mu.Unlock()
	closed := &p.server.closed
	verdicts := maps.Clone(closed.verdicts)
	if closed.finished.epoch != p.server.epoch || closed.finished.number < p.firstRound {
		return verdicts, nil, closed.news
	}
	// The client may be showing diagnostics for these, though they have none.
	for _, path := range slices.Concat(slices.Collect(maps.Keys(closed.everOpened)), slices.Collect(maps.Keys(p.known))) {
		if _, ok := verdicts[path]; !ok && r.documents[path] == nil && filepath.IsAbs(path) {
			verdicts[path] = cleanVerdict
		}
	}
	maps.DeleteFunc(verdicts, func(path string, verdict closedVerdict) bool {
		return verdict.id == cleanID && p.known[path] == "" && !closed.everOpened[path]
	})
	return verdicts, new(closed.finished), nil
}

// changes returns the reports that would change what the client shows, and takes them as sent.
func (p *workspacePull) changes(verdicts map[string]closedVerdict) (reports []fileReport) {
	for _, path := range slices.Sorted(maps.Keys(verdicts)) {
		verdict, known := verdicts[path], p.known[path]
		if verdict.id != known && (verdict.id != cleanID || known != "") {
			reports = append(reports, p.report(path, verdict))
			p.known[path] = verdict.id
		}
	}
	return reports
}

func (p *workspacePull) closedReports(verdicts map[string]closedVerdict) []fileReport {
	reports := []fileReport{}
	for _, path := range slices.Sorted(maps.Keys(verdicts)) {
		reports = append(reports, p.report(path, verdicts[path]))
	}
	return reports
}

// openReports covers the files that a client has opened without showing them, and so does not pull one by one.
func (p *workspacePull) openReports(ctx context.Context, r *request, watched []string) (reports []fileReport) {
	for _, path := range watched {
		doc := r.documents[path]
		if doc == nil {
			continue
		}
		if items, err := r.check(ctx, doc); err == nil {
			report := p.report(path, newClosedVerdict(items))
			report.URI = doc.uri
			report.Version = &doc.version
			reports = append(reports, report)
		}
	}
	return reports
}

func (p *workspacePull) report(path string, verdict closedVerdict) fileReport {
	report := fileReport{Kind: "unchanged", URI: mapper.URI(path), ResultID: verdict.id}
	if p.known[path] != verdict.id {
		report.Kind = "full"
		report.Items = &verdict.items
	}
	return report
}
