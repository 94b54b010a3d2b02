package project

import (
	"cmp"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/install"
)

// need is the kernel that a project asks for.
type need struct {
	nockApp bool
	// versions lists the zuse kelvins that will do, and is nil if any will.
	versions []int
}

func needOfVersion(version string) need {
	if zuse, err := strconv.Atoi(version); err == nil {
		return need{versions: []int{zuse}}
	}
	return need{nockApp: true}
}

// gap is how many releases lie between a kernel and the nearest that will do.
func (n need) gap(kernel *Kernel) int {
	if n.nockApp || n.versions == nil {
		return 0
	}
	gap := math.MaxInt
	for _, version := range n.versions {
		gap = min(gap, max(version-kernel.zuse, kernel.zuse-version))
	}
	return gap
}

// installable returns the newest version that will do and can be installed, or "".
func (n need) installable() string {
	if n.nockApp {
		return install.NockApp
	}
	for zuse := newestZuse; zuse <= oldestZuse; zuse++ {
		if slices.Contains(n.versions, zuse) {
			return strconv.Itoa(zuse)
		}
	}
	return ""
}

func (c *Context) need() need { return need{c.NockApp, c.view.declaredVersions(c.Desk)} }

// NeededVersion returns the version of the kernel that suits the file, whether or not it is at hand.
func (c *Context) NeededVersion() string {
	if install.IsVersion(c.choice.kernel) {
		return c.choice.kernel
	}
	wanted := c.need()
	// A file in no project falls back on a NockApp's kernel if that is all there is, but does not need it.
	wanted.nockApp = wanted.nockApp && c.Desk != ""
	return cmp.Or(wanted.installable(), strconv.Itoa(newestZuse))
}

// NeededVersionUnder is NeededVersion for the project that a folder is in or, failing that, the first one under it.
func (v *View) NeededVersionUnder(folder string) string {
	here := v.Context(filepath.Join(folder, "new"+extension))
	isProject := func(root string) bool { return root != "" && (v.isMarkedDesk(root) || v.isNockAppRoot(root)) }
	if !isProject(here.Desk) {
		for _, root := range nearestFirst(folder, slices.Clone(v.survey(folder).roots)) {
			if isProject(root) && !v.IsExcluded(root) {
				return v.Context(filepath.Join(root, "new"+extension)).NeededVersion()
			}
		}
	}
	return here.NeededVersion()
}

// choice is a kernel that the user has named.
type choice struct {
	// kernel is a path from base, a version or BuiltinKernel. It is "" if nothing names one.
	kernel, base, origin string
}

func (c *Context) findChoice(folder Folder) choice {
	switch {
	case folder.Settings.Kernel != "":
		return choice{folder.Settings.Kernel, folder.Path, "the kernel setting or --kernel"}
	case c.view.config.EnvironmentKernel != "":
		return choice{c.view.config.EnvironmentKernel, "", "HOON_KERNEL"}
	}
	return choice{c.ProjectFile.Kernel, c.ProjectFile.folder(), c.ProjectFile.Path}
}

func (c *Context) chooseKernel(path string, folder Folder) {
	c.choice = c.findChoice(folder)
	kernel, err := c.findKernel(path, folder)
	switch {
	case err != nil:
		c.Notices = append(c.Notices, Notice{true, codes.Kernel, err.Error()})
		kernel = builtin(err.Error())
	case kernel == nil:
		kernel = builtin("no kernel is set, none is in or near the workspace, and none is installed or remembered")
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
	if c.choice.kernel != "" {
		return c.chosenKernel(folder)
	}
	if !c.NockApp && filepath.Base(c.Desk) == "hoon" && !v.isMarkedDesk(c.Desk) {
		if kernel, _ := v.discoverKernel(c.place, folder, need{nockApp: true}); kernel != nil {
			return kernel, nil
		}
	}
	wanted := c.need()
	kernel, err := v.discoverKernel(c.place, folder, wanted)
	switch {
	case kernel == nil && c.Desk == "":
		// A broken kernel near by is no concern of a file outside any project.
		err = nil
		kernel, _ = v.discoverKernel(c.place, folder, need{nockApp: true})
	case kernel != nil && wanted.gap(kernel) > 0:
		c.Installable = wanted.installable()
		c.noteUnusableKernels()
	case kernel == nil:
		c.noteUnusableKernels()
	}
	if kernel == nil {
		c.Installable = c.NeededVersion()
	}
	return kernel, err
}

func (c *Context) chosenKernel(folder Folder) (*Kernel, error) {
	chosen := c.choice
	if chosen.kernel == BuiltinKernel {
		return builtin("chosen by " + chosen.origin), nil
	}
	var kernel *Kernel
	path, err := c.view.settingPath(chosen.base, chosen.kernel)
	if err == nil {
		kernel, err = c.view.KernelAt(path)
	}
	switch {
	case err == nil:
		return kernel.because("chosen by " + chosen.origin), nil
	case install.IsVersion(chosen.kernel):
		return c.chosenVersion(folder)
	}
	return nil, fmt.Errorf("%w (named by %s)", err, chosen.origin)
}

func (c *Context) chosenVersion(folder Folder) (*Kernel, error) {
	wanted := needOfVersion(c.choice.kernel)
	kernel, _ := c.view.discoverKernel(c.place, folder, wanted)
	if kernel != nil && wanted.gap(kernel) == 0 {
		kernel.Why += "; its version was chosen by " + c.choice.origin
		return kernel, nil
	}
	c.Installable = c.choice.kernel
	message := fmt.Sprintf("%s asks for %s, which is neither installed nor remembered", c.choice.origin, install.Title(c.Installable))
	causes := slices.Concat([]string{message}, c.view.unusableKernels(wanted.nockApp), []string{c.InstallAdvice()})
	return nil, fmt.Errorf("%s", strings.Join(causes, "; "))
}

// InstallAdvice says how the reader can install the kernel that Installable names. An editor's user may have the
// program only inside an extension, so they are given no command line.
func (c *Context) InstallAdvice() string {
	if c.view.config.IsEditor {
		return "the quick fix here installs " + install.Title(c.Installable)
	}
	return "`hoon-lsp kernel install " + c.Installable + "` downloads " + install.Title(c.Installable)
}

// KernelAdvice says how the reader can have a real kernel in place of the built-in library.
func (c *Context) KernelAdvice() string {
	own := "a pier with %base mounted, or an Urbit checkout"
	if c.NockApp {
		own = "your own " + nockAppKernelName
	}
	switch {
	case c.Installable == "":
		return "the built-in library is chosen by " + c.choice.origin + "; unset that, or point it at " + own
	case c.view.config.IsEditor:
		return c.InstallAdvice() + "; or point the `kernel` setting at " + own
	}
	return c.InstallAdvice() + "; or give `hoon-lsp kernel add` the path of " + own
}

// noteUnusableKernels says why a kernel that the user once had is not used.
func (c *Context) noteUnusableKernels() {
	if causes := c.view.unusableKernels(c.NockApp); c.InProject && len(causes) > 0 {
		c.Notices = append(c.Notices, Notice{Code: codes.Kernel, Message: strings.Join(causes, "; ")})
	}
}

// noteVersions says, once, that the kernel is of an unknown version, or not of one that the desk asks for.
func (c *Context) noteVersions() {
	if slices.ContainsFunc(c.Notices, func(n Notice) bool { return n.IsError }) {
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
	case c.Installable != "" && !c.Kernel.Builtin:
		message = fmt.Sprintf("this desk's sys.kelvin asks for zuse %s; it is checked with %s, the nearest at hand, "+
			"so some errors may be due to the difference; %s", c.Installable, c.Kernel.Name, c.InstallAdvice())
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
