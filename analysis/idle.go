package analysis

import (
	"context"
	"maps"
	"runtime/debug"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/hover"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// Housekeeper does what is best done while the user is not typing. Its methods stop soon after their context ends. The
// zero value is ready to use, on one goroutine at a time.
type Housekeeper struct {
	// tolerated holds the files that the diagnostics of the files in open were last seen to need. Beside their imports,
	// those may be marks and importers.
	open      []string
	tolerated map[string]bool
	// prepared holds the open files that PrepareValues has dealt with.
	prepared map[string]*Inputs
}

// FreeClosed lets go of what is known of files that are neither open nor imported by one that is, once that is enough to
// be worth checking the open ones again. It reports whether it did.
func (h *Housekeeper) FreeClosed(ctx context.Context, s *Snapshot, open []string) bool {
	open = slices.Sorted(slices.Values(open))
	if !slices.Equal(open, h.open) {
		h.open = open
		h.tolerated = nil
		maps.DeleteFunc(h.prepared, func(path string, _ *Inputs) bool { return !slices.Contains(open, path) })
	}
	plans := s.plansOf(ctx, open)
	if ctx.Err() != nil || !s.engine.KeepOnly(ctx, plans, h.tolerated) {
		return false
	}
	hoverValues.Forget()
	h.prepared = nil
	for _, path := range open {
		s.warmUp(ctx, path)
	}
	h.tolerated = s.engine.Parsed()
	if ctx.Err() == nil {
		debug.FreeOSMemory()
	}
	return true
}

// plansOf leaves out files that are not checked, and those that cannot be read.
func (s *Snapshot) plansOf(ctx context.Context, paths []string) (plans []*ford.Plan) {
	for _, path := range paths {
		if plan := s.planIfChecked(ctx, path); plan != nil {
			plans = append(plans, plan)
		}
	}
	return plans
}

func (s *Snapshot) planIfChecked(ctx context.Context, path string) *ford.Plan {
	if IsManifest(path) || IsProjectFile(path) {
		return nil
	}
	plan, err := s.engine.Plan(ctx, s.view, path)
	if err != nil || plan.Root == nil {
		return nil
	}
	return plan
}

// warmUp does again what the next keystroke in a file would otherwise have to. If it fails, the keystroke will say so.
func (s *Snapshot) warmUp(ctx context.Context, path string) {
	_, _ = s.Diagnostics(ctx, path)
	if _, isColoured := s.engine.Notes.Load(ford.NoteKey{Path: path, Topic: colouredNote}); isColoured {
		_, _ = s.tokens(ctx, path, wholeFile)
	}
}

// PrepareValues compiles what the first hover in an open file would need for a value, unless hovers show none.
func (h *Housekeeper) PrepareValues(ctx context.Context, s *Snapshot, path string) {
	if _, isUnchecked := s.unchecked(path); isUnchecked || !s.settings.EvaluateOnHover {
		return
	}
	plan := s.planIfChecked(ctx, path)
	// A file of the kernel is built against the part below it, which would be one more kernel to compile.
	if plan == nil || plan.Context.Role != project.RoleDeskFile {
		return
	}
	inputs, err := s.Inputs(ctx, path)
	if err != nil || h.prepared[path] != nil && h.prepared[path].Equal(inputs) {
		return
	}
	hover.Prepare(ctx, plan)
	if ctx.Err() != nil {
		return
	}
	if h.prepared == nil {
		h.prepared = map[string]*Inputs{}
	}
	h.prepared[path] = inputs
}
