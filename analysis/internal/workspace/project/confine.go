package project

import (
	"path/filepath"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/config"
)

// baseDeskParts is what a desk may borrow from a kernel's base desk. The rest of the folder around a sys is not the
// kernel's.
var baseDeskParts = []string{"app", "gen", "lib", "mar", "sur", "sys", "ted", "tests", "sys.kelvin"}

// confinement lists the files and folders that may be read. No link is in their paths.
type confinement []string

// hides goes by where a path leads. The folders above an open place can be listed, since kernels are found that way.
func (c confinement) hides(path string) bool {
	target, _, _ := followTextLinks(path)
	target = resolved(target)
	return !slices.ContainsFunc(c, func(place string) bool {
		_, isInside := below(place, target)
		_, isAbove := below(target, place)
		return target == place || isInside || isAbove
	})
}

// resolved is realPath for a path whose end may not exist.
func resolved(path string) string {
	for place := range upFrom(path) {
		if real, err := filepath.EvalSymlinks(place); err == nil {
			return filepath.Join(real, path[len(place):])
		}
	}
	return path
}

// Confined returns a view that reads only the workspace's folders, the desks in its settings, a hoon.toml above
// them, the user's kernels and the kernels of some files. Neither a link nor a hoon.toml leads it anywhere else.
func (v *View) Confined(files ...string) *View {
	var open confinement
	for _, folder := range v.config.Folders {
		open = append(open, realPath(folder.Path))
		for _, desk := range folder.Settings.Paths {
			open = append(open, realPath(absolute(folder.Path, desk)))
		}
		for above := range upFrom(folder.Path) {
			open = append(open, filepath.Join(realPath(above), config.FileName))
		}
	}
	for _, store := range []string{v.config.KernelStore, string(v.config.InstallStore)} {
		if store != "" {
			open = append(open, realPath(store))
		}
	}
	for _, kernel := range v.kernelsFor(files) {
		open = append(open, kernel.places()...)
	}
	confined := v.config
	confined.Hides = open.hides
	return NewView(v.disk, confined)
}

// kernelsFor lists the kernels of some files, and the remembered ones among which those were chosen.
func (v *View) kernelsFor(files []string) map[string]*Kernel {
	kernels := map[string]*Kernel{}
	remembered, _ := v.RememberedKernels() // each file is told of a damaged list
	for _, path := range remembered {
		if kernel, err := v.KernelAt(path); err == nil {
			kernels[kernel.Path] = kernel
		}
	}
	for _, file := range files {
		kernel := v.Context(file).Kernel
		kernels[kernel.Path] = kernel
	}
	return kernels
}

// places lists what belongs to a kernel. In Urbit's repository the base desk links to base-dev beside it.
func (k *Kernel) places() []string {
	var places []string
	for _, file := range k.Files {
		target, _, _ := followTextLinks(file)
		places = append(places, realPath(target))
	}
	if k.BaseDesk == "" {
		return places
	}
	base := realPath(k.BaseDesk)
	for _, part := range baseDeskParts {
		places = append(places, filepath.Join(base, part), filepath.Join(filepath.Dir(base), "base-dev", part))
	}
	return places
}

// Hides reports whether a path leads out of what a confined view reads.
func (v *View) Hides(path string) bool { return v.config.hides(path) }
