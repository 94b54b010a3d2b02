package project

import (
	"reflect"
	"slices"
	"strings"
	"sync"
)

// Trail is all that a View was asked for the sake of one file, with the answers. As long as later views give the same
// answers, whatever was worked out from them still holds. It keeps no View alive, and is safe for concurrent use.
type Trail struct {
	path      string
	situation situation

	mu sync.Mutex // guards the maps
	// sources holds nil for a file that could not be read.
	sources  map[string]*Source
	kinds    map[folderEntry]entryKind
	listings map[string][]string
}

type folderEntry struct{ folder, name string }

// situation is what a Context has concluded. Reaching it takes a look at many folders that change for other reasons,
// such as the home folder, so a trail keeps the conclusion and not those looks.
type situation struct {
	kernel             Kernel
	role               Role
	searched           []string
	inProject, nockApp bool
	notices            []Notice
	projectFile        *ProjectFile
}

func (c *Context) situation() situation {
	return situation{*c.Kernel, c.Role, c.Searched(), c.InProject, c.NockApp, c.Notices, c.ProjectFile}
}

// Traced returns a view of the same moment, which leaves a trail as it is used to build a file.
func (v *View) Traced(path string) (*View, *Trail) {
	traced := &View{disk: v.disk, config: v.config, sights: v.sights}
	trail := &Trail{
		path:      path,
		situation: traced.Context(path).situation(),
		sources:   map[string]*Source{},
		kinds:     map[folderEntry]entryKind{},
		listings:  map[string][]string{},
	}
	traced.trail = trail
	return traced, trail
}

// record runs a change to the trail, if there is one.
func (t *Trail) record(change func()) {
	if t != nil {
		t.mu.Lock()
		defer t.mu.Unlock()
		change()
	}
}

// Holds reports whether a view, which is not itself traced, gives all the same answers.
func (t *Trail) Holds(v *View) bool {
	t.mu.Lock()
	defer t.mu.Unlock()
	for path, source := range t.sources {
		if !isSameContent(source, v.read(path).source) {
			return false
		}
	}
	for entry, kind := range t.kinds {
		if v.kind(entry.folder, entry.name) != kind {
			return false
		}
	}
	for folder, names := range t.listings {
		if !slices.Equal(withoutScratch(names), withoutScratch(v.names(folder))) {
			return false
		}
	}
	return reflect.DeepEqual(t.situation, v.Context(t.path).situation())
}

// Changed lists the files on the trail whose content is different in a view.
func (t *Trail) Changed(v *View) (paths []string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	for path, source := range t.sources {
		if !isSameContent(source, v.read(path).source) {
			paths = append(paths, path)
		}
	}
	return paths
}

func isSameContent(a, b *Source) bool {
	if a == b || a == nil || b == nil {
		return a == b
	}
	return !a.Unusable && !b.Unusable && a.Raw == b.Raw
}

// withoutScratch leaves out the swap files and backups that editors make beside a file.
func withoutScratch(names []string) []string {
	return slices.DeleteFunc(slices.Clone(names), func(name string) bool {
		return strings.HasPrefix(name, ".") || strings.HasPrefix(name, "#") || strings.HasSuffix(name, "~")
	})
}
