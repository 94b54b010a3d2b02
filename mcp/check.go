package mcp

import (
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// mostDiagnostics keeps a broken desk from filling an assistant's context.
const mostDiagnostics = 100

type checkArguments struct {
	Path string `json:"path,omitempty" jsonschema:"a file or folder; by default, the whole workspace"`
}

type checkResult struct {
	Files       int          `json:"files"`
	Errors      int          `json:"errors"`
	Warnings    int          `json:"warnings"`
	Diagnostics []diagnostic `json:"diagnostics"`
	Omitted     int          `json:"omitted,omitempty" jsonschema:"how many more diagnostics there are"`
	Excluded    int          `json:"excluded,omitempty" jsonschema:"how many files hoon.toml leaves out"`
}

type diagnostic struct {
	place
	Severity string    `json:"severity"`
	Code     string    `json:"code"`
	Message  string    `json:"message"`
	Help     string    `json:"help,omitempty"`
	Related  []related `json:"related,omitempty"`

	severity analysis.Severity
}

type related struct {
	place
	Message string `json:"message"`
}

func (s *server) check(ctx context.Context, arguments checkArguments) (checkResult, error) {
	set, err := s.files(arguments.Path)
	if err != nil {
		return checkResult{}, err
	}
	result := checkResult{Files: len(set.paths), Excluded: set.excluded, Diagnostics: []diagnostic{}}
	noticed := map[string]bool{}
	for _, path := range set.withProjectFiles() {
		found, err := set.snapshot.Verdict(ctx, path)
		if err != nil {
			return checkResult{}, err
		}
		for _, d := range found {
			if d.Code == analysis.CodeKernel || d.Code == analysis.CodeNoKernel {
				if noticed[d.Message] {
					continue
				}
				noticed[d.Message] = true
			}
			result.add(s.diagnostic(set.snapshot, path, d))
		}
	}
	slices.SortStableFunc(result.Diagnostics, func(a, b diagnostic) int { return int(a.severity - b.severity) })
	result.Omitted = max(len(result.Diagnostics)-mostDiagnostics, 0)
	result.Diagnostics = result.Diagnostics[:len(result.Diagnostics)-result.Omitted]
	return result, nil
}

// withProjectFiles puts before the files each hoon.toml that applies to one, and the manifests.
func (f *fileSet) withProjectFiles() []string {
	var projectFiles []string
	for _, path := range f.paths {
		if file := f.snapshot.ProjectFile(path); file != "" && file != path && !slices.Contains(projectFiles, file) {
			projectFiles = append(projectFiles, file)
		}
	}
	return slices.Concat(projectFiles, f.manifests, f.paths)
}

func (r *checkResult) add(d diagnostic) {
	r.Diagnostics = append(r.Diagnostics, d)
	switch d.severity {
	case analysis.SeverityError:
		r.Errors++
	case analysis.SeverityWarning:
		r.Warnings++
	}
}

func (s *server) diagnostic(snapshot *analysis.Snapshot, path string, d analysis.Diagnostic) diagnostic {
	located := diagnostic{
		place: s.place(snapshot, path, d.Range), Severity: d.Severity.String(), severity: d.Severity,
		Code: d.Code, Message: d.Message, Help: d.Help,
	}
	for _, other := range d.Related {
		located.Related = append(located.Related, related{s.place(snapshot, other.Path, other.Range), other.Message})
	}
	return located
}
