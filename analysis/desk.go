package analysis

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/commit"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// DeskVerdict says whether a ship would accept a folder as it stands: it would if no diagnostic is an error.
type DeskVerdict struct {
	// Diagnostics are in the order of their paths.
	Diagnostics []DeskDiagnostic
	// Files counts those that a ship takes in.
	Files  int
	Kernel Kernel
	// Borrowed lists, in order, the files that the desk needs and that only other desks have.
	Borrowed []Borrowed
}

// DeskDiagnostic is a diagnostic about one of a desk's files, or about one that it lacks.
type DeskDiagnostic struct {
	Path string
	Diagnostic
}

// Borrowed is a file of another desk. Name is its place in a desk, such as lib/dbug.hoon.
type Borrowed struct{ Name, Path string }

var severityOf = map[commit.Weight]Severity{commit.Refusal: SeverityError, commit.Warning: SeverityWarning, commit.Remark: SeverityInformation}

// Desk returns the verdict on a folder. It fails if there is no Urbit kernel to hold the folder to.
func (s *Snapshot) Desk(ctx context.Context, folder string) (*DeskVerdict, error) {
	inside := filepath.Join(folder, project.KelvinName)
	kernel := s.Kernel(inside)
	if kernel.Fault != nil {
		return nil, kernel.Fault
	}
	if kernel.Builtin && !s.view.Context(inside).NockApp {
		return nil, fmt.Errorf("whether a ship accepts a desk depends on its kernel, and there is none; %s", s.KernelNeed(inside).Advice)
	}
	found, err := commit.Judge(ctx, s.engine, s.view, folder, s.markRunner(ctx))
	if err != nil {
		return nil, err
	}
	verdict := &DeskVerdict{Files: found.Files, Kernel: kernel}
	for _, finding := range found.Findings {
		d := newDiagnostic(finding.Path, finding.Diagnostic)
		d.Severity = severityOf[finding.Weight]
		for _, d := range s.withoutIgnored(finding.Path, []Diagnostic{d}) {
			verdict.Diagnostics = append(verdict.Diagnostics, DeskDiagnostic{finding.Path, d})
		}
	}
	for _, name := range slices.Sorted(maps.Keys(found.Borrowed)) {
		verdict.Borrowed = append(verdict.Borrowed, Borrowed{name, found.Borrowed[name]})
	}
	return verdict, nil
}

func (s *Snapshot) markRunner(ctx context.Context) commit.Runner {
	return func(path, expression string) commit.Outcome {
		switch result, err := s.evaluate(ctx, Selection{Path: path, Expression: expression}, s.evalOptions()); {
		case err != nil:
			return commit.Undecided
		case result.Failure == nil:
			return commit.Succeeded
		case result.Failure.Code == codes.Crash:
			return commit.Crashed
		}
		return commit.Undecided
	}
}

// AssembleDesk writes to out a copy of a folder with the files that it borrows, and returns the folder's verdict.
// It overwrites nothing but what an earlier call wrote.
func (s *Snapshot) AssembleDesk(ctx context.Context, folder, out string) (*DeskVerdict, error) {
	if isWithin(out, folder) || isWithin(folder, out) {
		return nil, fmt.Errorf("the copy must lie apart from the desk, but one of %s and %s is in the other", out, folder)
	}
	// An earlier copy is a desk like any other, and would lend its old files to the new one.
	blind := *s
	blind.view = s.view.Without(out)
	verdict, err := blind.Desk(ctx, folder)
	if err != nil {
		return nil, err
	}
	borrowed := map[string]string{}
	for _, file := range verdict.Borrowed {
		borrowed[file.Name] = file.Path
	}
	return verdict, commit.Assemble(blind.view, folder, out, borrowed)
}

// isWithin reports whether a path, which need not exist, is a folder or lies in it, also by way of links.
func isWithin(path, folder string) bool {
	outer, err := os.Stat(folder)
	for ; err == nil; path = filepath.Dir(path) {
		if real, err := filepath.EvalSymlinks(path); err == nil {
			path = real
		}
		if info, err := os.Stat(path); err == nil && os.SameFile(info, outer) {
			return true
		}
		if path == filepath.Dir(path) {
			break
		}
	}
	return false
}
