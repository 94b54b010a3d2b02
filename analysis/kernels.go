package analysis

import (
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/install"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// Kernel returns the kernel that applies to a file or, for "", to a lone expression.
func (s *Snapshot) Kernel(path string) Kernel {
	context := s.view.Context(path)
	kernel := describeKernel(context.Kernel)
	for _, notice := range context.Notices {
		if notice.IsError {
			kernel.Fault = errors.New(notice.Message)
		}
	}
	return kernel
}

// ReadKernel parses the kernel of the first workspace folder, so that the first check need not wait for that.
func (s *Snapshot) ReadKernel() { s.engine.ReadKernel(s.view) }

// RememberedKernels lists the kernels that RememberKernel has stored, the most recent last.
func (s *Snapshot) RememberedKernels() ([]Kernel, error) {
	paths, err := s.view.RememberedKernels()
	var kernels []Kernel
	for _, path := range paths {
		if kernel, fault := s.view.KernelAt(path); fault != nil {
			kernels = append(kernels, Kernel{Path: path, Fault: fault})
		} else {
			kernels = append(kernels, describeKernel(kernel))
		}
	}
	return kernels, err
}

// RememberKernel stores a kernel's path in the user's configuration, for projects that have none near by.
func (w *Workspace) RememberKernel(path string) (Kernel, error) {
	kernel, err := w.Snapshot().view.RememberKernel(path)
	if err != nil {
		return Kernel{}, err
	}
	return describeKernel(kernel), nil
}

func describeKernel(k *project.Kernel) Kernel {
	return Kernel{Name: k.Name, Why: k.Why, Path: k.Path, Kelvin: k.Kelvin, Builtin: k.Builtin}
}

// KernelNeed is what a file lacks by way of a kernel.
type KernelNeed struct {
	// Version names a kernel that would be used, and serve better, if it were installed. It is "" if there is none.
	// Title is how to speak of it, such as "zuse 408".
	Version, Title string
	// InProject says that the file is in a desk or a NockApp, and so is meant for a real kernel.
	InProject, NockApp bool
	// Advice says how to have a real kernel, if the built-in library is in use.
	Advice string
}

// KernelNeed returns what a file or, for "", a lone expression lacks by way of a kernel.
func (s *Snapshot) KernelNeed(path string) KernelNeed {
	context := s.view.Context(path)
	need := KernelNeed{Version: context.Installable, InProject: context.InProject, NockApp: context.NockApp}
	if need.Version != "" {
		need.Title = install.Title(need.Version)
	}
	if context.Kernel.Builtin {
		need.Advice = context.KernelAdvice()
	}
	return need
}

// KernelVersions lists the versions that InstallKernel takes, the newest first.
func KernelVersions() []string { return install.Versions() }

// KernelVersionFor returns the version that suits a file or, for "", the first workspace folder.
func (s *Snapshot) KernelVersionFor(path string) string { return s.view.Context(path).NeededVersion() }

// KernelVersionUnder returns the version that suits the project which a folder is in, or else the first one under it.
func (s *Snapshot) KernelVersionUnder(folder string) string { return s.view.NeededVersionUnder(folder) }

// Installation is the outcome of InstallKernel.
type Installation struct {
	// Title is such as "zuse 408", and Path the folder that holds the kernel.
	Title, Path string
	// IsNew is false if the kernel was there already, and so the network was not used.
	IsNew bool
}

// InstallKernel downloads a kernel into the user's data folder, where every later snapshot finds it. It is the only
// call that uses the network. progress, if not nil, is told how far the download has come.
func (w *Workspace) InstallKernel(ctx context.Context, version string, progress func(string)) (Installation, error) {
	release, err := install.Find(version)
	if err != nil {
		return Installation{}, err
	}
	store := install.DefaultStore()
	done := Installation{Title: install.Title(version), Path: store.Folder(version)}
	shown := ""
	done.IsNew, err = store.Install(ctx, release, os.Getenv("HOON_KERNEL_MIRROR"), func(received, total int64) {
		if message := describeDownload(done.Title, received, total); message != shown && progress != nil {
			shown = message
			progress(message)
		}
	})
	switch {
	case err == nil:
		return done, nil
	case ctx.Err() != nil:
		return Installation{}, ctx.Err()
	}
	return Installation{}, fmt.Errorf("cannot install %s: %w.\n%s", done.Title, err, w.manualWay(release))
}

func describeDownload(title string, received, total int64) string {
	const megabyte = 1e6
	if total < 0 {
		return fmt.Sprintf("downloading %s: %.1f MB", title, float64(received)/megabyte)
	}
	return fmt.Sprintf("downloading %s: %.1f of %.1f MB", title, float64(received)/megabyte, float64(total)/megabyte)
}

func (w *Workspace) manualWay(release install.Release) string {
	w.mu.Lock()
	defer w.mu.Unlock()
	lastStep := "run `hoon-lsp kernel add` with the clone's path"
	if w.editor != nil {
		lastStep = "point the `kernel` setting at the clone"
	}
	repository, commit := release.Source()
	return fmt.Sprintf("To do it by hand, clone %s, check out %s, and %s.", repository, commit, lastStep)
}

// KeptKernel is a kernel that has been installed or remembered.
type KeptKernel struct {
	// Version is such as "408" or "nockapp". It is "" for a remembered kernel that cannot be read.
	Version, Path string
	IsInstalled   bool
	// Fault says why it cannot be used.
	Fault error
}

func describeKept(k project.KeptKernel) KeptKernel {
	return KeptKernel{Version: k.Version, Path: k.Path, IsInstalled: k.IsInstalled, Fault: k.Fault}
}

// KeptKernels lists the installed kernels, and then the remembered ones. If the list of those is damaged, it returns
// the installed ones and an error.
func (s *Snapshot) KeptKernels() ([]KeptKernel, error) {
	all, err := s.view.KeptKernels()
	var kernels []KeptKernel
	for _, kept := range all {
		kernels = append(kernels, describeKept(kept))
	}
	return kernels, err
}

// RemoveKernel deletes an installed kernel, or forgets a remembered one and leaves its files alone. It takes a version
// or a path. A version means the installed kernel, if there is one.
func (w *Workspace) RemoveKernel(which string) (KeptKernel, error) {
	view := w.Snapshot().view
	named, err := view.KeptKernels()
	named = slices.DeleteFunc(named, func(kept project.KeptKernel) bool { return !kept.IsNamedBy(which) })
	switch {
	case len(named) > 0 && named[0].IsInstalled:
		return describeKept(named[0]), install.DefaultStore().Remove(named[0].Version)
	case err != nil:
		return KeptKernel{}, err
	case len(named) == 0:
		return KeptKernel{}, fmt.Errorf("%s is neither installed nor remembered", which)
	case len(named) == 1:
		return describeKept(named[0]), view.ForgetKernel(named[0].Path)
	}
	var paths []string
	for _, kept := range named {
		paths = append(paths, kept.Path)
	}
	return KeptKernel{}, fmt.Errorf("%s could mean any of these, so give its path: %s", which, strings.Join(paths, ", "))
}
