package analysis

import (
	"context"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/outline"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/builtin"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser"
)

// ArmEntry is an arm that was looked up.
type ArmEntry struct {
	// Container names the arms around it, innermost first. Excerpt is its comment and its first lines.
	Name, Container, Excerpt string
	// Path starts with "builtin:" for the built-in library, which is not on disk. Line counts from 1.
	Path        string
	Line        int
	IsInLibrary bool
}

// LookUpArms searches the standard library of a file or, for "", of a lone expression, and then the workspace. Arms
// whose names hold the query come first, and then those whose excerpts hold all its words.
func (s *Snapshot) LookUpArms(ctx context.Context, path, query string) ([]ArmEntry, error) {
	kernel := s.view.Context(path).Kernel
	var files []outline.Shelved
	library := slices.Clone(kernel.Files)
	if kernel.Builtin {
		for _, file := range builtin.Files() {
			source := &project.Source{Path: ford.BuiltinPrefix + file.Name, Text: file.Text}
			files = append(files, outline.Shelved{Source: source, Options: parser.Options{Kelvin: kernel.Kelvin}})
			library = append(library, source.Path)
		}
	}
	others := slices.DeleteFunc(slices.Clone(s.view.HoonFiles()), func(file string) bool { return slices.Contains(library, file) })
	for _, file := range slices.Concat(kernel.Files, others) {
		if source, err := s.view.Read(file); err == nil {
			own := s.view.Context(file)
			files = append(files, outline.Shelved{Source: source, Options: parser.Options{Kelvin: own.Kernel.Kelvin, NockApp: own.NockApp}})
		}
	}
	found, err := outline.LookUp(ctx, files, query)
	entries := make([]ArmEntry, len(found))
	for i, entry := range found {
		entries[i] = ArmEntry{
			Name: entry.Name, Container: entry.Container, Excerpt: entry.Excerpt,
			Path: entry.Path, Line: entry.Line, IsInLibrary: slices.Contains(library, entry.Path),
		}
	}
	return entries, err
}
