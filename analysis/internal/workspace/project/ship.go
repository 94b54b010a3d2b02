package project

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
)

// Zuse returns the kelvin of an Urbit kernel, and 0 for any other.
func (k *Kernel) Zuse() int { return k.zuse }

// IsMounted reports whether the file's desk lies in a pier, from where a ship commits it as it stands.
func (c *Context) IsMounted() bool {
	return c.Desk != "" && c.view.hasFolder(filepath.Dir(c.Desk), ".urb")
}

// HasFile reports whether there is a file at a path, on disk or in the editor.
func (v *View) HasFile(path string) bool { return v.hasFile(filepath.Dir(path), filepath.Base(path)) }

// FilesUnder lists, in order, the files of every kind under a folder, but for hidden ones. It follows links, other
// than those that lead back to a folder that it is in.
func (v *View) FilesUnder(folder string) []string {
	var files []string
	isEntered := map[string]bool{}
	var list func(folder string)
	list = func(folder string) {
		real := realPath(folder)
		if isEntered[real] {
			return
		}
		isEntered[real] = true
		defer delete(isEntered, real)
		for _, name := range v.names(folder) {
			switch {
			case strings.HasPrefix(name, "."):
			case v.hasFolder(folder, name):
				list(filepath.Join(folder, name))
			case v.hasFile(folder, name):
				files = append(files, filepath.Join(folder, name))
			}
		}
	}
	list(folder)
	return files
}

// Without returns a view in which a folder is empty, so that nothing is imported from it.
func (v *View) Without(folder string) *View {
	// The disk keeps what views have surveyed, so this one needs its own.
	blind := NewView(NewDisk(), v.config)
	_ = filepath.WalkDir(folder+separator, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.IsDir() {
			blind.folders.get(filepath.Clean(path), func() *diskFolder { return emptyFolder })
		}
		return nil // what cannot be listed cannot be imported either
	})
	return blind
}

// The names of the files at the top of a desk that tell a ship about it.
const (
	KelvinName = "sys.kelvin"
	BillName   = "desk.bill"
	DocketName = "desk.docket-0"
)

// ManifestNames lists them.
var ManifestNames = []string{KelvinName, BillName, DocketName}

// IsManifest reports whether a path has one of those names.
func IsManifest(path string) bool { return slices.Contains(ManifestNames, filepath.Base(path)) }
