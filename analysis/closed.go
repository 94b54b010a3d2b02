package analysis

import (
	"context"
	"maps"
	"path/filepath"
	"runtime"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/importers"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// mostClosedEntries bounds the tables of a ClosedChecker, and with them its memory.
const mostClosedEntries = 800_000

// WatchedFiles lists, in order, the files that deserve diagnostics whether or not they are open: the manifests of each
// open file's desk and, with CheckClosedFiles, the workspace's Hoon files and manifests. It leaves out what is excluded,
// and copies of kernels.
func (s *Snapshot) WatchedFiles(open []string) []string {
	var paths []string
	for _, path := range open {
		paths = append(paths, s.Manifests(path)...)
	}
	if s.settings.CheckClosedFiles {
		paths = append(paths, s.view.HoonFiles()...)
		for _, desk := range s.view.Desks() {
			paths = append(paths, s.Manifests(filepath.Join(desk, project.KelvinName))...)
		}
	}
	slices.Sort(paths)
	return slices.DeleteFunc(slices.Compact(paths), func(path string) bool {
		return !filepath.IsAbs(path) || s.IsExcluded(path) || s.view.IsVendoredKernel(path)
	})
}

// Basis stands for all that a verdict was reached from, including the files that were looked for and not found.
type Basis struct{ trail *project.Trail }

// Holds reports whether checking the file in a snapshot would give the same verdict. It checks nothing.
func (b *Basis) Holds(s *Snapshot) bool { return b.trail.Holds(s.view) }

// Changed lists the files of the basis that have another text in a snapshot.
func (b *Basis) Changed(s *Snapshot) []string { return b.trail.Changed(s.view) }

// NearestFirst returns some paths in the order in which they are likely to matter after a change to other files:
// those files, their importers, the importers of those, and so on, and then the rest.
func (s *Snapshot) NearestFirst(paths, changed []string) []string {
	waiting := map[string]bool{}
	for _, path := range paths {
		waiting[path] = true
	}
	var ordered []string
	for _, path := range slices.Concat(changed, importers.NearestFirst(s.view, changed...)) {
		if waiting[path] {
			ordered = append(ordered, path)
			delete(waiting, path)
		}
	}
	return append(ordered, slices.Sorted(maps.Keys(waiting))...)
}

// ClosedChecker checks files that are not open. It has caches of its own, so that it never evicts or waits on what a
// keystroke needs, and can let go of them all. The zero value is ready to use, on one goroutine at a time.
type ClosedChecker struct{ engine *ford.Engine }

// Prepare returns the check of a file, and the basis that running it fills in. The check is Verdict, without what is
// said of the kernel and the settings: that is the same for every file, and shows in those that are open.
func (c *ClosedChecker) Prepare(s *Snapshot, path string) (func(context.Context) ([]Diagnostic, error), *Basis) {
	if c.engine != nil && c.engine.Size() > mostClosedEntries {
		c.engine = nil
		// The collector paces itself by what was live, and so would let the new caches grow on top of the old.
		runtime.GC()
	}
	if c.engine == nil {
		c.engine = ford.NewEngine()
	}
	view, trail := s.view.Traced(path)
	traced := *s
	traced.view = view
	traced.engine = c.engine
	check := func(ctx context.Context) ([]Diagnostic, error) {
		found, err := traced.Verdict(ctx, path)
		return slices.DeleteFunc(found, isAboutSetUp), err
	}
	return check, &Basis{trail}
}

func isAboutSetUp(d Diagnostic) bool {
	return d.Code == codes.Kernel || d.Code == codes.NoKernel || d.Code == codes.Config
}

// Release lets go of the caches, and reports whether there were any.
func (c *ClosedChecker) Release() bool {
	hadCaches := c.engine != nil
	c.engine = nil
	return hadCaches
}
