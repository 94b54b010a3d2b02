package project

import (
	"path/filepath"
	"slices"
)

// IsVendoredKernel reports whether a file came into the workspace with a copy of a kernel: it is in that kernel's sys
// folder, in a pier's base desk, or in the pkg folder of a checkout of Urbit. The last two are the user's own work if
// they are what was opened as the workspace.
func (v *View) IsVendoredKernel(path string) bool {
	if loneKernelName.MatchString(filepath.Base(path)) {
		return true
	}
	for folder := range upFrom(filepath.Dir(path)) {
		parent := filepath.Dir(folder)
		switch filepath.Base(folder) {
		case "sys":
			if v.holdsKernel(parent) {
				return true
			}
		case "base":
			if v.holdsKernel(folder) && !v.isWorkedIn(folder) {
				return true
			}
		case "arvo", "base-dev":
			if v.holdsKernel(filepath.Join(parent, "arvo")) && filepath.Base(parent) != "pkg" && !v.isWorkedIn(folder) {
				return true
			}
		case "pkg":
			if v.holdsKernel(filepath.Join(folder, "arvo")) && !v.isWorkedIn(parent) {
				return true
			}
		}
	}
	return false
}

func (v *View) holdsKernel(desk string) bool {
	sys := filepath.Join(desk, "sys")
	return v.hasFile(sys, "hoon.hoon") && v.hasFile(sys, "zuse.hoon")
}

// isWorkedIn reports whether a workspace folder is a folder, or lies in it.
func (v *View) isWorkedIn(folder string) bool {
	return slices.ContainsFunc(v.config.Folders, func(workspace Folder) bool { return workspace.Path == folder }) || v.holdsWorkspace(folder)
}

// Desks lists the desks and NockApp projects in the workspace's folders.
func (v *View) Desks() (desks []string) {
	for _, folder := range v.config.Folders {
		desks = append(desks, v.survey(folder.Path).roots...)
	}
	return desks
}
