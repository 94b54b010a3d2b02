package project

import (
	"fmt"
	"iter"
	"path/filepath"
	"slices"
)

const (
	// levelsAround is how far above a project a pier or checkout that holds it is looked for.
	levelsAround = 4
	// maxNeighbours bounds the look at the folders beside a workspace folder.
	maxNeighbours = 200

	foundAround = "found near the workspace"
)

// nockAppKernelPlaces are where a NockApp's kernel lies under a project or a checkout of its tools.
var nockAppKernelPlaces = []string{".", "hoon", "crates/hoonc/hoon", "hoonc/hoon"}

// discoverKernel finds the kernel that comes nearest to a need, and returns nil if there is none of its kind. The error
// is that of a broken kernel in the workspace, and comes only when no other will do.
func (v *View) discoverKernel(place string, folder Folder, wanted need) (*Kernel, error) {
	var candidates []*Kernel
	var fault error
	for path, reason := range v.kernelsNear(place, folder, wanted.nockApp) {
		kernel, err := v.KernelAt(path)
		switch {
		case err == nil && wanted.gap(kernel) == 0:
			return kernel.because(reason), nil
		case err == nil:
			candidates = append(candidates, kernel.because(reason))
		case fault == nil && reason != foundAround:
			fault = fmt.Errorf("%w (%s)", err, reason)
		}
	}
	candidates = append(candidates, v.keptKernels(wanted.nockApp)...)
	if len(candidates) == 0 {
		return nil, fault
	}
	nearest := slices.MinFunc(candidates, func(a, b *Kernel) int { return wanted.gap(a) - wanted.gap(b) })
	if wanted.gap(nearest) > 0 {
		nearest.Why += ", although the desk's sys.kelvin does not list it"
	}
	return nearest, nil
}

// kernelsNear yields the kernels in the place's own workspace folder, then around it, then in the other folders.
func (v *View) kernelsNear(place string, folder Folder, nockApp bool) iter.Seq2[string, string] {
	places, name := []string{"sys", "base/sys", "pkg/arvo/sys"}, "hoon.hoon"
	if nockApp {
		places, name = nockAppKernelPlaces, nockAppKernelName
	}
	under := func(folder string) (found []string) {
		for _, place := range places {
			switch holder := filepath.Join(folder, place); {
			case !v.hasFile(holder, name):
			case nockApp:
				found = append(found, filepath.Join(holder, name))
			default:
				found = append(found, holder)
			}
		}
		return found
	}
	within := func(folder string) (found []string) {
		if nockApp {
			return nearestFirst(place, slices.Clone(v.survey(folder).nockAppKernels))
		}
		for _, root := range v.survey(folder).roots {
			found = append(found, under(root)...)
		}
		return nearestFirst(place, found)
	}
	return func(yield func(path, reason string) bool) {
		offer := func(paths []string, reason string) bool {
			return !slices.ContainsFunc(paths, func(path string) bool { return !yield(path, reason) })
		}
		if place == "" || !offer(under(place), "found in the project") {
			return
		}
		top := place
		if _, inside := below(folder.Path, place); inside || place == folder.Path {
			top = folder.Path
			if !offer(within(top), "found in the workspace") {
				return
			}
		}
		for _, near := range v.foldersAround(top) {
			if !offer(under(near), foundAround) {
				return
			}
		}
		for _, other := range v.config.Folders {
			if other.Path != top && !offer(within(other.Path), "found in another workspace folder") {
				return
			}
		}
	}
}

// foldersAround lists the folders above a folder, and then those beside it.
func (v *View) foldersAround(folder string) []string {
	var around []string
	parent := filepath.Dir(folder)
	for above := range upFrom(parent) {
		if isCommonGround(above) || len(around) == levelsAround {
			break
		}
		around = append(around, above)
	}
	if isCommonGround(parent) {
		return around
	}
	for _, name := range v.folder(parent).names {
		if len(around) < maxNeighbours && !isSkippedFolder(name) && v.hasFolder(parent, name) {
			around = append(around, filepath.Join(parent, name))
		}
	}
	return around
}
