package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

// fileSet is the Hoon files that a command's arguments name.
type fileSet struct {
	snapshot *analysis.Snapshot
	paths    []string
	// projectFiles lists each hoon.toml that was named, or that applies to a file that was, and the sys.kelvin,
	// desk.bill and desk.docket-0 that were named, or are in a folder that was.
	projectFiles []string
	// excluded counts the files that hoon.toml leaves out.
	excluded int
}

func (s *fileSet) add(path string) error {
	if file := s.snapshot.ProjectFile(path); file != "" && !slices.Contains(s.projectFiles, file) {
		s.projectFiles = append(s.projectFiles, file)
	}
	switch {
	case analysis.IsProjectFile(path):
	case analysis.IsManifest(path):
		s.projectFiles = append(s.projectFiles, path)
	case s.snapshot.IsExcluded(path):
		s.excluded++
	default:
		s.paths = append(s.paths, path)
		return s.snapshot.Kernel(path).Fault
	}
	return nil
}

// exclusions returns the end of a summary, which may be "".
func (s *fileSet) exclusions() string {
	if s.excluded == 0 {
		return ""
	}
	return fmt.Sprintf("; hoon.toml excludes %s", report.Count(s.excluded, "file"))
}

// noteProjectFiles writes the faults of the hoon.toml of each path, for a command whose results are not diagnostics.
func noteProjectFiles(ctx context.Context, printer *report.Printer, snapshot *analysis.Snapshot, paths ...string) {
	for _, path := range paths {
		if file := snapshot.ProjectFile(path); file != "" {
			diagnostics, _ := snapshot.Verdict(ctx, file) // that of a hoon.toml cannot fail
			for _, d := range diagnostics {
				at := printer.Locate(snapshot, file, d)
				printer.Note("%s:%d:%d: %s: %s", at.Path, at.Line, at.Column, at.Code, at.Message)
			}
		}
	}
}

// kernelGap counts the files that needed a kernel and had none.
type kernelGap struct {
	files  int
	advice string
}

func lacksKernel(diagnostics []analysis.Diagnostic) bool {
	return slices.ContainsFunc(diagnostics, func(d analysis.Diagnostic) bool { return d.Code == analysis.CodeNoKernel })
}

func (g *kernelGap) add(snapshot *analysis.Snapshot, path string) {
	g.files++
	g.advice = cmp.Or(g.advice, snapshot.KernelNeed(path).Advice)
}

// note ends a summary, so that a clean one is not taken for a whole one.
func (g *kernelGap) note(printer *report.Printer, done string) {
	if g.files > 0 {
		printer.Note("no kernel: %s needed one, and could be only partly %s\nhelp: %s", report.Count(g.files, "file"), done, g.advice)
	}
}
