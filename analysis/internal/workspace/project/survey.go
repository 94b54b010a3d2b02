package project

import (
	"cmp"
	"io/fs"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

const (
	// maxSurveyFolders bounds the search for desks. A home folder gets less: it is where commands are run with no
	// project in mind, and they should not wait for a walk of it.
	maxSurveyFolders, maxHomeFolders = 5000, 300
	// A survey of at most cheapSurveyFolders is repeated for each View. A larger one is kept for surveyPatience
	// times as long as it took, or until Disk.Changed.
	cheapSurveyFolders = 64
	surveyPatience     = 200
)

// survey is what a walk of one workspace folder found.
type survey struct {
	files, roots, nockAppKernels []string
	expires                      time.Time
}

func isSkippedFolder(name string) bool {
	return strings.HasPrefix(name, ".") || name == "node_modules"
}

func (v *View) survey(folder string) *survey {
	return v.surveys.get(folder, func() *survey {
		v.disk.mu.Lock()
		known := v.disk.surveys[folder]
		v.disk.mu.Unlock()
		if known != nil && time.Now().Before(known.expires) {
			return known
		}
		began := time.Now()
		found := &survey{}
		limit, visited := maxSurveyFolders, 0
		if isCommonGround(folder) {
			limit = 1
		} else if isHome(folder) {
			limit = maxHomeFolders
		}
		found.files, visited = v.walk(folder, limit)
		lastFolder := ""
		for _, path := range found.files {
			if loneKernelName.MatchString(filepath.Base(path)) {
				found.nockAppKernels = append(found.nockAppKernels, path)
			}
			if parent := filepath.Dir(path); parent != lastFolder {
				lastFolder = parent
				if root := v.rootOf(parent); root != "" && !slices.Contains(found.roots, root) {
					found.roots = append(found.roots, root)
				}
			}
		}
		if visited > cheapSurveyFolders {
			found.expires = time.Now().Add(surveyPatience * time.Since(began))
			v.disk.mu.Lock()
			v.disk.surveys[folder] = found
			v.disk.mu.Unlock()
		}
		return found
	})
}

// walk lists the Hoon files under a folder, shallowest first. Linked folders come last, and are entered only if
// they lead somewhere new, which is what ends circular links.
func (v *View) walk(top string, maxFolders int) (files []string, visited int) {
	type place struct{ path, real string }
	queue, links := []place{{top, realPath(top)}}, []string(nil)
	seen := map[string]bool{}
	for len(queue)+len(links) > 0 && len(seen) < maxFolders {
		var current place
		if len(queue) > 0 {
			current, queue = queue[0], queue[1:]
		} else {
			target, _, _ := followTextLinks(links[0])
			current, links = place{links[0], realPath(target)}, links[1:]
			if _, leadsAbove := below(current.real, realPath(top)); leadsAbove {
				continue
			}
		}
		if seen[current.real] {
			continue
		}
		seen[current.real] = true
		types := v.folder(current.path).types
		if _, isBuildCache := types["CACHEDIR.TAG"]; isBuildCache && current.path != top {
			continue
		}
		for _, name := range v.names(current.path) {
			mode, onDisk := types[name]
			switch {
			case isHoonName(name) && !mode.IsDir():
				if v.hasFile(current.path, name) {
					files = append(files, filepath.Join(current.path, name))
				}
			case onDisk && mode.IsRegular(), isSkippedFolder(name), !v.hasFolder(current.path, name):
			case mode&(fs.ModeSymlink|fs.ModeIrregular) != 0:
				links = append(links, filepath.Join(current.path, name))
			default:
				queue = append(queue, place{filepath.Join(current.path, name), filepath.Join(current.real, name)})
			}
		}
	}
	return files, len(seen)
}

// HoonFilesUnder lists the Hoon files under a folder, in order, leaving out hidden folders and build products.
func (v *View) HoonFilesUnder(folder string) []string {
	files, _ := v.walk(folder, math.MaxInt)
	slices.Sort(files)
	return files
}

// HoonFiles lists, in order, the Hoon files in the workspace's folders and the files that are open.
func (v *View) HoonFiles() []string {
	var files []string
	for _, folder := range v.config.Folders {
		for _, path := range v.survey(folder.Path).files {
			files = append(files, v.openable(folder.Path, path))
		}
	}
	for path := range v.config.Buffers {
		if !IsProjectFile(path) && !IsManifest(path) && !v.IsOpenTextLink(path) {
			files = append(files, path)
		}
	}
	slices.Sort(files)
	return slices.Compact(files)
}

// WorkspaceSize counts the Hoon files in the workspace's folders. Unlike HoonFiles, it does no work for each.
func (v *View) WorkspaceSize() (files int) {
	for _, folder := range v.config.Folders {
		files += len(v.survey(folder.Path).files)
	}
	return files
}

// workspaceRoots lists the workspace's desks, nearest to a folder first.
func (v *View) workspaceRoots(from string) []string {
	var roots []string
	for _, folder := range v.config.Folders {
		roots = append(roots, v.survey(folder.Path).roots...)
	}
	return nearestFirst(from, roots)
}

// nearestFirst sorts paths by how much of their way they share with from, then by depth, and drops repeats.
func nearestFirst(from string, paths []string) []string {
	slices.SortFunc(paths, func(a, b string) int {
		upA, downA := distance(from, a)
		upB, downB := distance(from, b)
		return cmp.Or(upA-upB, downA-downB, strings.Compare(a, b))
	})
	return slices.Compact(paths)
}
