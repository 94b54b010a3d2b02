package analysis

import (
	"context"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/commit"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/manifest"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// IsManifest reports whether a path names a sys.kelvin, a desk.bill or a desk.docket-0, of which only Diagnostics,
// Verdict and Review may be asked.
func IsManifest(path string) bool { return project.IsManifest(path) }

// Manifests lists those that the desk of a file has.
func (s *Snapshot) Manifests(path string) (paths []string) {
	desk := s.view.Context(path).Desk
	for _, name := range project.ManifestNames {
		if file := filepath.Join(desk, name); desk != "" && s.view.HasFile(file) && !s.IsExcluded(file) {
			paths = append(paths, file)
		}
	}
	return paths
}

func (s *Snapshot) manifestDiagnostics(ctx context.Context, path string) ([]Diagnostic, error) {
	if s.IsExcluded(path) {
		return nil, nil
	}
	file, err := manifest.Read(ctx, s.engine, s.view, path)
	if err != nil {
		return nil, err
	}
	found := file.Faults
	for _, agent := range file.Agents {
		// Like an import, an agent may be in another folder until the desk is put together.
		if _, ok := s.view.Context(path).FindPath([]string{"app", agent.Name, "hoon"}); !ok {
			found = append(found, agent.Missing())
		}
	}
	text, err := s.Text(path)
	return s.asWarnings(path, text, found), err
}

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
	found, err := commit.Judge(ctx, s.engine, s.view, folder)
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

// ManifestsUnder lists those in a folder, for the desks of some files in it.
func (s *Snapshot) ManifestsUnder(folder string, files []string) (paths []string) {
	isSeen := map[string]bool{}
	for _, file := range files {
		desk := s.view.Context(file).Desk
		if !isSeen[desk] && desk != "" && isWithin(desk, folder) {
			paths = append(paths, s.Manifests(file)...)
		}
		isSeen[desk] = true
	}
	return paths
}
