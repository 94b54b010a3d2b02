package analysis

import (
	"context"
	"path/filepath"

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
