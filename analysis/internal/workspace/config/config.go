// Package config reads hoon.toml. It never fails: what is wrong becomes a Problem, and the rest still applies.
package config

import (
	"path"
	"slices"

	"github.com/bmatcuk/doublestar/v4"
)

// FileName is the name of a project's configuration file.
const FileName = "hoon.toml"

// File is what one hoon.toml says. Paths and globs are as written, and start at its folder.
type File struct {
	Kernel   string
	Paths    []string
	Exclude  []string
	Ignore   []string
	Subjects []Subject
	Problems []Problem
	// IsCutShort marks a file that is not valid TOML. Only what comes before the fault has been read.
	IsCutShort bool
}

// Subject gives imports to the files that a program compiles against a subject of its own.
type Subject struct {
	Files []string
	// Imports holds Ford runes, and ImportsSpan is where they are written.
	Imports     string
	ImportsSpan Span
}

// Span is a run of bytes in the file.
type Span struct{ Start, End int }

// Problem is a fault in the file.
type Problem struct {
	Span
	Message, Help string
}

// Excludes reports whether a path is left out. The path has forward slashes, and starts at the file's folder.
func (f *File) Excludes(name string) bool { return matches(f.Exclude, name) }

// Imports returns the imports of each subject that applies to a file. The path is as for Excludes.
func (f *File) Imports(name string) (lines []string) {
	for _, subject := range f.Subjects {
		if subject.Imports != "" && matches(subject.Files, name) {
			lines = append(lines, subject.Imports)
		}
	}
	return lines
}

// matches reports whether any glob matches a path, or a folder that holds it.
func matches(globs []string, name string) bool {
	return slices.ContainsFunc(globs, func(glob string) bool {
		for place := name; place != "." && place != "/"; place = path.Dir(place) {
			if doublestar.MatchUnvalidated(glob, place) {
				return true
			}
		}
		return false
	})
}
