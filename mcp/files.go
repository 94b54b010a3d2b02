package mcp

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// snapshot is how every tool sees the disk: confined to the workspace, and the kernels of some files.
func (s *server) snapshot(files ...string) (*analysis.Snapshot, error) {
	snapshot := s.workspace.Snapshot().Confined(files...)
	for _, file := range files {
		if fault := snapshot.Kernel(file).Fault; fault != nil {
			return nil, fault
		}
	}
	return snapshot, nil
}

// resolve returns the absolute form of a client's path. It says nothing of whether a path outside exists.
func (s *server) resolve(name string) (path string, isFolder bool, err error) {
	s.workspace.DiskChanged() // a client does not say when it writes
	path = filepath.Clean(name)
	if !filepath.IsAbs(path) {
		path = filepath.Join(s.folder, path)
	}
	if !s.mayName(path) {
		return "", false, fmt.Errorf("%s is outside the workspace, %s, and its kernel", name, s.folder)
	}
	info, err := os.Stat(path)
	if errors.Is(err, os.ErrNotExist) {
		return "", false, fmt.Errorf("%s does not exist in %s", name, s.folder)
	} else if err != nil {
		return "", false, err
	}
	if !info.IsDir() && filepath.Ext(path) != ".hoon" && !analysis.IsProjectFile(path) && !analysis.IsManifest(path) {
		return "", false, fmt.Errorf("%s is not a .hoon file", name)
	}
	return path, info.IsDir(), nil
}

func (s *server) mayName(path string) bool {
	isAbove := path != s.folder && isWithin(path, s.folder)
	return !isAbove && !s.workspace.Snapshot().Confined("").Hides(path)
}

func isWithin(folder, path string) bool {
	relative, err := filepath.Rel(folder, path)
	return err == nil && filepath.IsLocal(relative)
}

// file returns the one Hoon file that a client names, and "" for no name.
func (s *server) file(name string) (*analysis.Snapshot, string, error) {
	path, isFolder, err := s.resolve(name)
	switch {
	case err != nil:
		return nil, "", err
	case name == "":
		path = ""
	case isFolder || filepath.Ext(path) != ".hoon":
		return nil, "", fmt.Errorf("%s is not a .hoon file", name)
	}
	snapshot, err := s.snapshot(path)
	return snapshot, path, err
}

// fileSet is the files that a client's path stands for.
type fileSet struct {
	snapshot *analysis.Snapshot
	paths    []string
	// manifests lists the sys.kelvin, desk.bill and desk.docket-0 in a folder.
	manifests []string
	// excluded counts the files that hoon.toml leaves out.
	excluded int
}

func (s *server) files(name string) (*fileSet, error) {
	path, isFolder, err := s.resolve(name)
	if err != nil {
		return nil, err
	}
	paths := []string{path}
	listing := s.workspace.Snapshot().Confined("")
	if isFolder {
		paths = slices.DeleteFunc(slices.Clone(listing.HoonFilesUnder(path)), listing.Hides)
	}
	found := len(paths)
	if found == 0 {
		return nil, fmt.Errorf("there are no .hoon files in %s", cmp.Or(name, s.folder))
	}
	paths = slices.DeleteFunc(paths, listing.IsExcluded)
	snapshot, err := s.snapshot(paths...)
	if err != nil {
		return nil, err
	}
	set := &fileSet{snapshot: snapshot, paths: paths, excluded: found - len(paths)}
	if isFolder {
		set.manifests = slices.DeleteFunc(snapshot.ManifestsUnder(path, paths), snapshot.Hides)
	}
	return set, nil
}

// shown returns a path as a client would write it.
func (s *server) shown(path string) string {
	if relative, err := filepath.Rel(s.folder, path); err == nil && filepath.IsLocal(relative) {
		return filepath.ToSlash(relative)
	}
	return path
}
