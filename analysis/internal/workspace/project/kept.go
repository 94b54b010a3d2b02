package project

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/install"
)

// KeptKernel is a kernel that the user has installed or remembered.
type KeptKernel struct {
	// Path is the folder of an installed kernel, or what is in the list of remembered ones.
	Path string
	// Version is as `kernel install` takes it. It is "" for a remembered kernel that cannot be read.
	Version     string
	IsInstalled bool
	// Kernel is nil if there is a Fault.
	Kernel *Kernel
	Fault  error
}

// KeptKernels lists the installed kernels, and then the remembered ones with the most recent last. An error is about
// the list of remembered ones, and comes with the others.
func (v *View) KeptKernels() ([]KeptKernel, error) {
	var all []KeptKernel
	store := v.config.InstallStore
	for _, version := range install.Versions() {
		if store != "" && v.hasFolder(string(store), version) {
			kept := KeptKernel{Path: store.Folder(version), Version: version, IsInstalled: true}
			kept.Kernel, kept.Fault = v.KernelAt(kept.Path)
			all = append(all, kept)
		}
	}
	remembered, err := v.RememberedKernels()
	for _, path := range remembered {
		kept := KeptKernel{Path: path}
		kept.Kernel, kept.Fault = v.KernelAt(path)
		if kept.Fault == nil {
			kept.Version = kept.Kernel.version()
		}
		all = append(all, kept)
	}
	return all, err
}

func (k *Kernel) version() string {
	if k.NockApp {
		return install.NockApp
	}
	return strconv.Itoa(k.zuse)
}

// keptKernels lists the usable kernels of one kind, the best first: the newest, and then the user's own.
func (v *View) keptKernels(nockApp bool) []*Kernel {
	all, _ := v.KeptKernels() // unusableKernels reports a damaged list
	var kernels []*Kernel
	for _, kept := range slices.Backward(all) {
		switch {
		case kept.Fault != nil || kept.Kernel.NockApp != nockApp:
		case kept.IsInstalled:
			kernels = append(kernels, kept.Kernel.because("installed by hoon-lsp"))
		default:
			kernels = append(kernels, kept.Kernel.because("remembered by `hoon-lsp kernel add`"))
		}
	}
	slices.SortStableFunc(kernels, func(a, b *Kernel) int { return a.zuse - b.zuse })
	return kernels
}

// unusableKernels says what is wrong with the kept kernels of one kind, and with the list of them.
func (v *View) unusableKernels(nockApp bool) (causes []string) {
	all, err := v.KeptKernels()
	if err != nil {
		causes = append(causes, fmt.Sprintf("no remembered kernel is used, because %v", err))
	}
	for _, kept := range all {
		isNockApp := kept.Version == install.NockApp || filepath.Ext(kept.Path) == extension
		switch {
		case kept.Fault == nil || isNockApp != nockApp:
		case kept.IsInstalled:
			causes = append(causes, fmt.Sprintf("the installed kernel %s is damaged, and needs installing again: %v", kept.Version, kept.Fault))
		case statKind(kept.Path) == entryMissing:
			causes = append(causes, fmt.Sprintf("the remembered kernel at %s has moved or been deleted", kept.Path))
		default:
			causes = append(causes, fmt.Sprintf("a remembered kernel cannot be used: %v", kept.Fault))
		}
	}
	return causes
}

// IsNamedBy reports whether a word is the kernel's version, its path, or a path from which `kernel add` would find it.
func (k KeptKernel) IsNamedBy(word string) bool {
	path := absolute("", word)
	leadsHere := func(place string) bool {
		return filepath.Join(path, place) == k.Path || filepath.Join(path, place, nockAppKernelName) == k.Path
	}
	if install.IsVersion(word) {
		return word == k.Version
	}
	return word != "" && (word == k.Version || slices.ContainsFunc(slices.Concat(sysPlaces, nockAppKernelPlaces), leadsHere))
}
