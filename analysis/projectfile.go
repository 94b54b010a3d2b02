package analysis

import (
	"cmp"
	"path/filepath"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// CodeConfig is the code of a fault in hoon.toml or in a setting.
const CodeConfig = codes.Config

// IsProjectFile reports whether a path names a hoon.toml, of which only Diagnostics and Verdict may be asked.
func IsProjectFile(path string) bool { return project.IsProjectFile(path) }

// ProjectFile returns the path of the hoon.toml that applies to a file or, for "", to a lone expression; or "".
func (s *Snapshot) ProjectFile(path string) string {
	if filepath.IsAbs(path) {
		return s.view.ProjectFileAt(filepath.Dir(path)).Path
	}
	return s.view.Context(path).ProjectFile.Path
}

// IsExcluded reports whether hoon.toml's exclude leaves a file out. Such a file has no diagnostics, but may be imported.
func (s *Snapshot) IsExcluded(path string) bool { return s.view.IsExcluded(path) }

// unchecked returns the diagnostics of a file that is not checked as Hoon, and false for any other.
func (s *Snapshot) unchecked(path string) ([]Diagnostic, bool) {
	if IsProjectFile(path) {
		return s.projectFileDiagnostics(path), true
	}
	return nil, s.IsExcluded(path) || s.view.IsOpenTextLink(path)
}

// withoutIgnored drops the warnings and hints that hoon.toml turns off. An error cannot be turned off.
func (s *Snapshot) withoutIgnored(path string, diagnostics []Diagnostic) []Diagnostic {
	context := s.view.Context(path)
	return slices.DeleteFunc(diagnostics, func(d Diagnostic) bool {
		return (d.Severity == SeverityWarning || d.Severity == SeverityHint) && context.Ignores(d.Code)
	})
}

func (s *Snapshot) projectFileDiagnostics(path string) (diagnostics []Diagnostic) {
	file := s.view.ProjectFileAt(filepath.Dir(path))
	if file.Path != path {
		return nil
	}
	add := func(at Range, message, help string) {
		diagnostics = append(diagnostics, Diagnostic{Range: at, Severity: SeverityError, Code: codes.Config, Message: message, Help: help})
	}
	for _, problem := range file.Problems {
		add(Range(problem.Span), problem.Message, problem.Help)
	}
	for _, subject := range file.Subjects {
		// Which files it is for, and so which runes they have, is not known here.
		_, fault := ford.ParseImports(subject.Imports, parser.Options{})
		_, nockAppFault := ford.ParseImports(subject.Imports, parser.Options{NockApp: true})
		if fault != "" && nockAppFault != "" {
			add(Range(subject.ImportsSpan), "`imports` does not parse: "+fault, `for example, imports = "/+  tools, io=fiberio"`)
		}
	}
	slices.SortStableFunc(diagnostics, func(a, b Diagnostic) int { return cmp.Compare(a.Start, b.Start) })
	return diagnostics
}
