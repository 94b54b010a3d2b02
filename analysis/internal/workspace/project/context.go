package project

import (
	"fmt"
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

	view *View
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
		c.orderDesks(folder)
		return c
	})
}

func (c *Context) locate(path string, folder Folder) {
	c.place = folder.Path
	if filepath.IsAbs(path) {
		c.place, c.Role = filepath.Dir(path), roleOf(path)
	}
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

func (c *Context) chooseKernel(path string, folder Folder) {
	kernel, err := c.findKernel(path, folder)
	switch {
	case err != nil:
		c.Notices = append(c.Notices, Notice{true, codes.Kernel, err.Error()})
		kernel = builtin(err.Error())
	case kernel == nil:
		kernel = builtin("no kernel is set, none is in or near the workspace, and no remembered one fits")
	}
	c.Kernel = kernel
	c.NockApp = kernel.NockApp || c.NockApp && kernel.Builtin
	if kernel.NockApp && c.Desk == "" && filepath.IsAbs(path) {
		// hoonc takes any folder as its root, and by custom that is the one called hoon.
		for above := range upFrom(c.place) {
			if filepath.Base(above) == "hoon" {
				c.Desk = above
				c.place = above
				c.InProject = true
				break
			}
		}
	}
}

func (c *Context) findKernel(path string, folder Folder) (*Kernel, error) {
	v := c.view
	if c.Role != RoleDeskFile {
		if own, err := v.KernelAt(path); err == nil {
			return own.because("which this file is part of"), nil
		}
	}
	if kernel, err := v.chosenKernel(folder); kernel != nil || err != nil {
		return kernel, err
	}
	if !c.NockApp && filepath.Base(c.Desk) == "hoon" && !v.isMarkedDesk(c.Desk) {
		if kernel, _ := v.discoverKernel(c.place, folder, true, nil); kernel != nil {
			return kernel, nil
		}
	}
	kernel, err := v.discoverKernel(c.place, folder, c.NockApp, v.declaredVersions(c.Desk))
	if kernel == nil && c.Desk == "" {
		kernel, _ = v.discoverKernel(c.place, folder, true, nil)
		return kernel, nil // a broken kernel near by is no concern of a file outside any project
	}
	return kernel, err
}

// noteVersions says, once, that the kernel or the desk is of a version outside those supported.
func (c *Context) noteVersions() {
	if len(c.Notices) > 0 {
		return
	}
	var message string
	declared := c.view.declaredVersions(c.Desk)
	switch {
	case c.Kernel.isNewer:
		message = fmt.Sprintf("the kernel, %s, is newer than any that hoon-lsp knows; it is tried as Hoon %d (zuse %d)",
			c.Kernel.Name, newestHoon, newestZuse)
	case declared == nil || !c.InProject:
		return
	case slices.Max(declared) < newestZuse:
		message = fmt.Sprintf("this desk's sys.kelvin asks for zuse %d, newer than any that hoon-lsp knows; it is tried with %s",
			slices.Max(declared), c.Kernel.phrase())
	case slices.Min(declared) > oldestZuse:
		message = fmt.Sprintf("this desk's sys.kelvin asks for zuse %d, older than the oldest supported, zuse %d; "+
			"it is checked with %s, so some errors may be due to the difference",
			slices.Min(declared), oldestZuse, c.Kernel.phrase())
	default:
		return
	}
	c.Notices = append(c.Notices, Notice{Code: codes.Kernel, Message: message})
}

func (k *Kernel) phrase() string {
	if k.Builtin {
		return "the " + k.Name
	}
	return k.Name
}

func (c *Context) orderDesks(folder Folder) {
	if c.Desk != "" {
		c.ownDesks = append(c.ownDesks, c.Desk)
	}
	for _, path := range folder.Settings.Paths {
		if desk := absolute(folder.Path, path); !slices.Contains(c.ownDesks, desk) {
			c.ownDesks = append(c.ownDesks, desk)
		}
	}
	c.otherDesks = sync.OnceValue(func() []string {
		var others []string
		add := func(desk string) {
			if desk != "" && !slices.Contains(c.ownDesks, desk) && !slices.Contains(others, desk) {
				others = append(others, desk)
			}
		}
		for _, root := range c.view.workspaceRoots(c.place) {
			// An Urbit desk and a NockApp cannot use each other's libraries.
			if c.NockApp && !c.view.isMarkedDesk(root) || !c.NockApp && !c.view.isNockAppRoot(root) {
				add(root)
			}
		}
		add(c.Kernel.BaseDesk)
		return others
	})
}
