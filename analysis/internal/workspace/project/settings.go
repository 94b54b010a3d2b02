package project

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/config"
)

// ProjectFile is a hoon.toml. The zero one stands for none.
type ProjectFile struct {
	Path string
	config.File
}

var noProjectFile = &ProjectFile{}

// IsProjectFile reports whether a path names a hoon.toml.
func IsProjectFile(path string) bool { return filepath.Base(path) == config.FileName }

// ProjectFileAt returns the hoon.toml in a folder, or the nearest above it. It is never nil.
func (v *View) ProjectFileAt(folder string) *ProjectFile {
	return v.projectFiles.get(folder, func() *ProjectFile {
		if !filepath.IsAbs(folder) {
			return noProjectFile
		}
		// Asking for the one name is quicker than listing folders such as the temporary one, which are large and busy.
		path := filepath.Join(folder, config.FileName)
		if v.config.Buffers[path] != nil || statKind(path) == entryFile {
			return v.readProjectFile(path)
		}
		if parent := filepath.Dir(folder); parent != folder {
			return v.ProjectFileAt(parent)
		}
		return noProjectFile
	})
}

type parsedProjectFile struct {
	source *Source
	file   *ProjectFile
}

func (v *View) readProjectFile(path string) *ProjectFile {
	source, err := v.Read(path)
	if err != nil || source.Unusable {
		problem := config.Problem{Message: "this file is not read: it is too large, or is not text"}
		if err != nil {
			problem.Message = fmt.Sprintf("this file cannot be read: %v", err)
		}
		return &ProjectFile{path, config.File{Problems: []config.Problem{problem}, IsCutShort: true}}
	}
	if known, ok := v.disk.projectFiles.Load(path); ok && known.(parsedProjectFile).source == source {
		return known.(parsedProjectFile).file
	}
	file := &ProjectFile{path, *config.Parse(source.Text)}
	v.disk.projectFiles.Store(path, parsedProjectFile{source, file})
	return file
}

func (f *ProjectFile) folder() string { return filepath.Dir(f.Path) }

// nameOf returns a path as the file's globs see it, or "".
func (f *ProjectFile) nameOf(path string) string {
	name, _ := below(f.folder(), path)
	return filepath.ToSlash(name)
}

// IsExcluded reports whether hoon.toml's exclude leaves out a file or folder.
func (v *View) IsExcluded(path string) bool {
	file := v.ProjectFileAt(filepath.Dir(path))
	return len(file.Exclude) > 0 && file.Excludes(file.nameOf(path))
}

// GivenImports returns the imports of each subject in hoon.toml that applies to a file.
func (v *View) GivenImports(path string) []string {
	file := v.ProjectFileAt(filepath.Dir(path))
	if len(file.Subjects) == 0 {
		return nil
	}
	return file.Imports(file.nameOf(path))
}

// Ignores reports whether hoon.toml turns off the warnings and hints with a code.
func (c *Context) Ignores(code string) bool { return slices.Contains(c.ProjectFile.Ignore, code) }

// noteProjectFile explains why settings that the user has written may not apply.
func (c *Context) noteProjectFile() {
	if c.ProjectFile.IsCutShort {
		message := c.ProjectFile.Path + " has an error, so some of its settings are not in force"
		c.Notices = append(c.Notices, Notice{Code: codes.Config, Message: message})
	}
}

// settingPath resolves a path from a setting or hoon.toml, unless the workspace is untrusted and it names another
// machine: merely looking at such a path can hand that machine the user's credentials.
func (v *View) settingPath(base, path string) (string, error) {
	resolved := absolute(base, path)
	if !v.config.IsUntrusted {
		return resolved, nil
	}
	// A workspace that is itself on a share may name other places there.
	share := shareOf(resolved)
	if share != "" && share != shareOf(base) || share == "" && shareOf(path) != "" {
		return "", fmt.Errorf("%s is a network path, which is not used until the workspace is trusted", path)
	}
	return resolved, nil
}

// shareOf returns the machine and share at the start of a network path, or "". Every system's forms count on all.
func shareOf(path string) string {
	path = strings.ToLower(strings.ReplaceAll(path, `\`, "/"))
	for _, prefix := range []string{"//", "/??/", "/net/", "/network/"} {
		if rest, ok := strings.CutPrefix(path, prefix); ok {
			segments := strings.Split(rest, "/")
			return prefix + strings.Join(segments[:min(len(segments), 2)], "/")
		}
	}
	return ""
}
