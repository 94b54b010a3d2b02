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

// chosenKernel returns the kernel that a setting or the environment names, and nil if neither names one.
func (v *View) chosenKernel(folder Folder) (*Kernel, error) {
	choice := folder.Settings.Kernel
	origin := "the kernel setting or --kernel"
	base := folder.Path
	if choice == "" {
		choice = v.config.EnvironmentKernel
		origin = "HOON_KERNEL"
		base = ""
	}
	switch choice {
	case "":
		return nil, nil
	case BuiltinKernel:
		return builtin("chosen by " + origin), nil
	}
	kernel, err := v.KernelAt(absolute(base, choice))
	if err != nil {
		return nil, fmt.Errorf("%w (named by %s)", err, origin)
	}
	return kernel.because("chosen by " + origin), nil
}

// discoverKernel finds a kernel of the right kind for a place, and returns nil if there is none. The error is that
// of a broken kernel in the workspace, and comes only when no other will do.
func (v *View) discoverKernel(place string, folder Folder, nockApp bool, allowed []int) (*Kernel, error) {
	isAllowed := func(kernel *Kernel) bool { return nockApp || allowed == nil || slices.Contains(allowed, kernel.zuse) }
	var fallback *Kernel
	var fault error
	for path, reason := range v.kernelsNear(place, folder, nockApp) {
		kernel, err := v.KernelAt(path)
		switch {
		case err != nil:
			if fault == nil && reason != foundAround {
				fault = fmt.Errorf("%w (%s)", err, reason)
			}
		case isAllowed(kernel):
			return kernel.because(reason), nil
		case fallback == nil:
			fallback = kernel.because(reason + ", although the desk's sys.kelvin does not list it")
		}
	}
	if fallback != nil {
		return fallback, nil
	}
	remembered, _ := v.RememberedKernels() // `hoon-lsp kernel` reports a damaged list
	var newest *Kernel
	for _, path := range remembered {
		kernel, err := v.KernelAt(path)
		if err == nil && kernel.NockApp == nockApp && isAllowed(kernel) && (newest == nil || kernel.zuse <= newest.zuse) {
			newest = kernel
		}
	}
	if newest != nil {
		return newest.because("remembered by `hoon-lsp kernel add`"), nil
	}
	return nil, fault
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
