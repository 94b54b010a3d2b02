package project

import (
	"path/filepath"
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
)

// Role says which subject a file is built against.
type Role uint8

const (
	RoleDeskFile Role = iota // the whole kernel, and its imports
	RoleHoon
	RoleArvo
	RoleLull
	RoleZuse
)

// Notice is something to say about a file's project or kernel.
type Notice struct {
	// IsError marks a kernel that cannot be used. The built-in library stands in for it, and this notice stands
	// in for the one about having no kernel.
	IsError       bool
	Code, Message string
}

// Context is a file's place among desks and kernels. It belongs to one View, and is safe for concurrent use.
type Context struct {
	Kernel *Kernel
	Role   Role
	// Desk is the root of the file's desk or NockApp project, or "".
	Desk string
	// InProject says that the file is meant for a real kernel, whether or not one was found.
	InProject bool
	NockApp   bool
	Notices   []Notice
	// Installable is the version of the kernel that would be used, and serve better, if it were installed; or "".
	Installable string
	// ProjectFile is the hoon.toml that applies. It is never nil.
	ProjectFile *ProjectFile

	view   *View
	choice choice
	// place is the folder from which nearness is measured, or "".
	place string
	// ownDesks are searched first. otherDesks takes a survey of the workspace, which many files never need.
	ownDesks   []string
	otherDesks func() []string
	named      memo[[2]string, string]
}

// Context returns the context of a file, of a buffer that has never been saved, or, for "", of a lone expression.
func (v *View) Context(path string) *Context {
	return v.contexts.get(path, func() *Context {
		c := &Context{view: v}
		folder := v.folderOf(path)
		c.locate(path, folder)
		c.chooseKernel(path, folder)
		c.noteVersions()
		c.noteProjectFile()
		c.orderDesks(folder)
		return c
	})
}

func (c *Context) locate(path string, folder Folder) {
	c.place = folder.Path
	if filepath.IsAbs(path) {
		c.place, c.Role = filepath.Dir(path), roleOf(path)
	}
	c.ProjectFile = c.view.ProjectFileAt(c.place)
	if c.place == "" {
		return
	}
	c.Desk = c.view.rootOf(c.place)
	if c.Desk != "" {
		c.place = c.Desk
		c.InProject = path != ""
		c.NockApp = c.view.isNockAppRoot(c.Desk)
	}
}

func roleOf(path string) Role {
	name := filepath.Base(path)
	if loneKernelName.MatchString(name) {
		return RoleHoon
	}
	if filepath.Base(filepath.Dir(path)) == "sys" && filepath.Base(filepath.Dir(filepath.Dir(path))) != "tests" {
		for _, file := range sysFiles {
			if name == file.name+extension {
				return file.role
			}
		}
	}
	return RoleDeskFile
}

// Read is View.Read for a file that is built in this context. Git may give a checkout of the kernel CRLF line ends,
// which are no fault of the user's: a ship has its own copy of those files.
func (c *Context) Read(path string) (*Source, error) {
	source, err := c.view.Read(path)
	if err == nil && source.withLF != nil && c.isInKernel(path) {
		return source.withLF, nil
	}
	return source, err
}

// isInKernel holds for a kernel's own files, its base desk, and base-dev, to which a checkout's base desk links.
func (c *Context) isInKernel(path string) bool {
	if c.Kernel.BaseDesk == "" {
		return slices.Contains(c.Kernel.Files, path)
	}
	_, isInBase := below(c.Kernel.BaseDesk, path)
	_, isInBaseDev := below(filepath.Join(filepath.Dir(c.Kernel.BaseDesk), "base-dev"), path)
	// A desk that merely carries a copy of sys is still the user's to commit.
	isOwnDesk := c.Desk == c.Kernel.BaseDesk && filepath.Base(c.Desk) != "arvo"
	return slices.Contains(c.Kernel.Files, path) || isInBase && !isOwnDesk || isInBaseDev
}

// IsBorrowedFromKernel holds for the kernel's own files, and for those that came with it and lie outside this desk.
func (c *Context) IsBorrowedFromKernel(path string) bool {
	_, isInDesk := below(c.Desk, path)
	return slices.Contains(c.Kernel.Files, path) || c.isInKernel(path) && (c.Desk == "" || !isInDesk)
}

func (c *Context) addDesks(base string, paths []string) {
	for _, path := range paths {
		desk, err := c.view.settingPath(base, path)
		if err != nil {
			c.Notices = append(c.Notices, Notice{Code: codes.Config, Message: err.Error()})
		} else if !slices.Contains(c.ownDesks, desk) {
			c.ownDesks = append(c.ownDesks, desk)
		}
	}
}

// GivenDesks returns the desks that the settings and hoon.toml name, without those that are not there.
func (c *Context) GivenDesks() []string {
	return slices.DeleteFunc(slices.Clone(c.ownDesks), func(desk string) bool { return desk == c.Desk || statKind(desk) != entryFolder })
}

// Place returns the file's desk or, outside any, its folder. For an unsaved buffer that is the workspace's, or "".
func (c *Context) Place() string { return c.place }

func (c *Context) orderDesks(folder Folder) {
	if c.Desk != "" {
		c.ownDesks = append(c.ownDesks, c.Desk)
	}
	c.addDesks(folder.Path, folder.Settings.Paths)
	c.addDesks(c.ProjectFile.folder(), c.ProjectFile.Paths)
	c.otherDesks = sync.OnceValue(func() []string {
		if c.NockApp && c.Desk != "" {
			return nil // hoonc is given one root
		}
		var others []string
		add := func(desk string) {
			if desk != "" && !slices.Contains(c.ownDesks, desk) && !slices.Contains(others, desk) {
				others = append(others, desk)
			}
		}
		for _, root := range c.view.workspaceRoots(c.place) {
			// An Urbit desk and a NockApp cannot use each other's libraries.
			isOfSameKind := c.NockApp && !c.view.isMarkedDesk(root) || !c.NockApp && !c.view.isNockAppRoot(root)
			if isOfSameKind && !c.view.IsExcluded(root) {
				add(root)
			}
		}
		add(c.Kernel.BaseDesk)
		return others
	})
}
