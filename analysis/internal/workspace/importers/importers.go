// Package importers finds the files that may depend on a file, by the text of their headers. It errs towards too many,
// and is far quicker than resolving every import in a workspace.
package importers

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
)

// Of returns the workspace's files that may import any of some files, directly or through others, in order.
func Of(view *project.View, paths ...string) []*project.Source {
	return inOrder(find(view, paths, target.isIn))
}

// NearestFirst returns the paths of what Of finds, with direct importers first, then theirs, and so on.
func NearestFirst(view *project.View, paths ...string) (found []string) {
	for _, source := range find(view, paths, target.isIn) {
		found = append(found, source.Path)
	}
	return found
}

// ByName is Of without the imports of marks and folders, which never put a file's own product in the subject.
func ByName(view *project.View, paths ...string) []*project.Source {
	return inOrder(find(view, paths, target.isNamedIn))
}

func inOrder(sources []*project.Source) []*project.Source {
	slices.SortFunc(sources, func(a, b *project.Source) int { return strings.Compare(a.Path, b.Path) })
	return sources
}

func find(view *project.View, paths []string, isIn func(t target, header string) bool) []*project.Source {
	type file struct {
		source *project.Source
		header string
	}
	var others []file
	for _, path := range view.HoonFiles() {
		if source, err := view.Read(path); err == nil {
			if header := strings.Join(append(view.GivenImports(path), headerOf(source.Text)), "\n"); header != "" {
				others = append(others, file{source, header})
			}
		}
	}
	var found []*project.Source
	isAsked := map[target]bool{}
	for queue := slices.Clone(paths); len(queue) > 0; queue = queue[1:] {
		t := targetOf(queue[0])
		if isAsked[t] {
			continue
		}
		isAsked[t] = true
		others = slices.DeleteFunc(others, func(other file) bool {
			isImporter := isIn(t, other.header)
			if isImporter {
				found, queue = append(found, other.source), append(queue, other.source.Path)
			}
			return isImporter
		})
	}
	return found
}

// target is what a header would have to say to import a file.
type target struct {
	stem, folder string
	// isNamed marks a file that /-, /+ or /# can reach, and isMark one that any import with a mark may need.
	isNamed, isMark bool
}

func targetOf(path string) target {
	folders := strings.Split(filepath.ToSlash(filepath.Dir(path)), "/")
	return target{
		stem: strings.TrimSuffix(filepath.Base(path), ".hoon"), folder: folders[len(folders)-1],
		isNamed: slices.ContainsFunc(folders, func(name string) bool { return name == "lib" || name == "sur" || name == "dat" }),
		isMark:  slices.Contains(folders, "mar"),
	}
}

func (t target) isIn(header string) bool {
	has := func(text string) bool { return strings.Contains(header, text) }
	return t.isMark && (has("/%") || has("/$") || has("/*")) || has("/~") && has("/"+t.folder) || t.isNamedIn(header)
}

func (t target) isNamedIn(header string) bool {
	for from := 0; t.stem != ""; from++ {
		i := strings.Index(header[from:], t.stem)
		if i < 0 {
			break
		}
		from += i
		end := from + len(t.stem)
		if from > 0 && (end == len(header) || !literal.IsNameByte(header[end])) {
			if before := header[from-1]; before == '/' || t.isNamed && (before == '-' || !literal.IsNameByte(before)) {
				return true
			}
		}
	}
	return false
}

// headerOf returns the lines from the first import to the last that may be part of one.
func headerOf(text string) string {
	start := 0
	end := 0
	isContinued := false
	for line := range strings.Lines(text) {
		code, _, _ := strings.Cut(line, "::")
		code = strings.TrimSpace(code)
		switch {
		case code == "" && start == end:
			start += len(line)
		case code == "":
		case code[0] == '/' || isContinued || start < end && (line[0] == ' ' || line[0] == '%'):
			isContinued = strings.HasSuffix(code, ",") || len(code) == len("/+")
		default:
			return text[start:end]
		}
		end += len(line)
	}
	return text[start:end]
}
