package project

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// sourceFolders are the folders at the top of a desk in which Hoon files live.
var sourceFolders = []string{"lib", "sur", "app", "mar", "gen", "ted", "sys", "tests"}

// isMarkedDesk reports whether a folder holds a file that only the root of a desk does.
func (v *View) isMarkedDesk(folder string) bool {
	return v.hasFile(folder, "sys.kelvin") || v.hasFile(folder, "desk.bill") || v.hasFile(folder, "desk.docket-0")
}

// hasSources reports whether a folder has a source folder with Hoon files directly in it.
func (v *View) hasSources(folder string) bool {
	return slices.ContainsFunc(sourceFolders, func(name string) bool {
		return v.hasFolder(folder, name) && slices.ContainsFunc(v.names(filepath.Join(folder, name)), isHoonName)
	})
}

func isHoonName(name string) bool {
	return strings.HasSuffix(name, extension) && !strings.HasPrefix(name, ".")
}

// isNockAppRoot reports whether a folder is the hoon/ folder of a NockApp project.
func (v *View) isNockAppRoot(folder string) bool {
	if filepath.Base(folder) != "hoon" || v.isMarkedDesk(folder) {
		return false
	}
	parent := filepath.Dir(folder)
	if slices.Contains(sourceFolders, filepath.Base(parent)) {
		return false
	}
	return v.hasFolder(folder, "common") || v.hasFolder(folder, "apps") ||
		v.hasFile(filepath.Join(folder, "lib"), "wrapper.hoon") || v.hasFile(folder, nockAppKernelName) ||
		v.hasFile(parent, "Cargo.toml") || v.hasFile(parent, "nockapp.toml")
}

// rootOf returns the root of the desk or NockApp project that holds a folder, or "".
//
// Without a marker, the root is the folder above a source folder. Source folders nest (tests/lib, mar/ted), so an
// outer candidate wins, but only if it has sources of its own: /var/lib and /app are not desks.
func (v *View) rootOf(folder string) string {
	root, child := "", ""
	for current := range upFrom(folder) {
		throughSources := slices.Contains(sourceFolders, filepath.Base(child))
		switch {
		case v.isMarkedDesk(current):
			if root == "" || throughSources {
				return current
			}
			return root // a vendored desk inside another
		case v.isNockAppRoot(current):
			return current
		case !throughSources || filepath.Dir(current) == current:
		case root == "" && (child == folder || !v.holdsWorkspace(child) || v.hasSources(current)):
			root = current
		case root == child && filepath.Base(child) == "tests", root != "" && v.hasSources(current):
			root = current
		}
		if root != "" && v.isRepository(current) {
			break
		}
		child = current
	}
	if root == "" && v.hasSources(folder) {
		return folder
	}
	return root
}

func (v *View) isRepository(folder string) bool { return v.kind(folder, ".git") != entryMissing }

// holdsWorkspace reports whether a workspace folder lies strictly inside folder.
func (v *View) holdsWorkspace(folder string) bool {
	return slices.ContainsFunc(v.config.Folders, func(workspace Folder) bool {
		_, inside := below(folder, workspace.Path)
		return inside
	})
}

var zuseDeclaration = regexp.MustCompile(`%zuse\s+(\d+)`)

// declaredVersions returns the zuse kelvins that a desk's sys.kelvin allows, and nil if it does not say.
func (v *View) declaredVersions(desk string) []int {
	if desk == "" || !v.hasFile(desk, "sys.kelvin") {
		return nil
	}
	source, err := v.Read(filepath.Join(desk, "sys.kelvin"))
	if err != nil {
		return nil
	}
	var versions []int
	for line := range strings.Lines(source.Text) {
		code, _, _ := strings.Cut(line, "::")
		for _, match := range zuseDeclaration.FindAllStringSubmatch(code, -1) {
			if version, err := strconv.Atoi(match[1]); err == nil {
				versions = append(versions, version)
			}
		}
	}
	return versions
}

// WorkspaceAround returns the folder that stands in for the workspace when only a path is given, as on the command
// line: its repository, or else the folder of its hoon.toml or the one that holds its desk and the desk's siblings,
// whichever is wider.
func (v *View) WorkspaceAround(path string) string {
	folder := path
	if statKind(path) != entryFolder {
		folder = filepath.Dir(path)
	}
	for current := range upFrom(folder) {
		if tooWide(current) {
			break
		}
		if v.isRepository(current) {
			return current
		}
	}
	workspace, configured := v.workspaceOfDesk(folder), v.ProjectFileAt(folder).folder()
	if _, isWider := below(configured, workspace); isWider && !tooWide(configured) {
		return configured
	}
	return workspace
}

func tooWide(folder string) bool { return isHome(folder) || isCommonGround(folder) }

func (v *View) workspaceOfDesk(folder string) string {
	root := v.rootOf(folder)
	switch {
	case root == "":
		return folder
	case tooWide(filepath.Dir(root)), v.holdsOtherProjects(filepath.Dir(root)):
		return root
	case !v.isMarkedDesk(root) && !v.isNockAppRoot(root) && len(v.survey(root).roots) > 1:
		return root // it has desks inside it, so it is the project itself
	}
	return filepath.Dir(root)
}

// holdsOtherProjects tells a folder of projects from a project's folder of desks: it has a repository in it, or a
// marked desk further down.
func (v *View) holdsOtherProjects(folder string) bool {
	return slices.ContainsFunc(v.names(folder), func(name string) bool {
		child := filepath.Join(folder, name)
		if isSkippedFolder(name) || !v.hasFolder(folder, name) {
			return false
		}
		return v.isRepository(child) || slices.ContainsFunc(v.names(child), func(inner string) bool {
			return v.hasFolder(child, inner) && v.isMarkedDesk(filepath.Join(child, inner))
		})
	})
}
