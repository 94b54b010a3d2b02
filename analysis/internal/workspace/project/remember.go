package project

import (
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
)

// storeVersion is the format of the list of remembered kernels. Every later release must read every earlier format.
const storeVersion = 1

type kernelStore struct {
	Version int            `json:"version"`
	Kernels []storedKernel `json:"kernels"`
}

type storedKernel struct {
	Path string `json:"path"`
}

// DefaultKernelStore returns the file that lists the user's remembered kernels, or "" if there is no place for it.
func DefaultKernelStore() string {
	folder, err := os.UserConfigDir()
	if err != nil {
		return ""
	}
	return filepath.Join(folder, "hoon-lsp", "kernels.json")
}

// RememberedKernels lists the paths of the remembered kernels, the most recent last.
func (v *View) RememberedKernels() ([]string, error) {
	source, err := v.Read(v.config.KernelStore)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	} else if err != nil {
		return nil, err
	}
	var store kernelStore
	if err := json.Unmarshal([]byte(source.Text), &store); err != nil {
		return nil, fmt.Errorf("%s is damaged; mend or remove it: %w", source.Path, err)
	}
	if store.Version > storeVersion {
		return nil, fmt.Errorf("%s was written by a later hoon-lsp (format %d)", source.Path, store.Version)
	}
	var paths []string
	for _, kernel := range store.Kernels {
		paths = append(paths, kernel.Path)
	}
	return paths, nil
}

// RememberKernel checks the kernel at a path and adds it to the list. A list that cannot be read is left as it is.
func (v *View) RememberKernel(path string) (*Kernel, error) {
	if v.config.KernelStore == "" {
		return nil, errors.New("there is no configuration folder in which to remember a kernel; set HOME")
	}
	kernel, err := v.KernelAt(absolute("", path))
	if err != nil {
		return nil, err
	}
	return kernel, v.rewriteRemembered(kernel.Path, kernel.Path)
}

// ForgetKernel takes a path off the list, and leaves the kernel's files alone.
func (v *View) ForgetKernel(path string) error { return v.rewriteRemembered(path) }

func (v *View) rewriteRemembered(removed string, added ...string) error {
	paths, err := v.RememberedKernels()
	if err != nil {
		return err
	}
	paths = slices.DeleteFunc(paths, func(known string) bool { return known == removed })
	store := kernelStore{Version: storeVersion, Kernels: []storedKernel{}}
	for _, path := range append(paths, added...) {
		store.Kernels = append(store.Kernels, storedKernel{path})
	}
	content, err := json.MarshalIndent(store, "", "  ")
	if err != nil {
		return err
	}
	return writeAtomically(realPath(v.config.KernelStore), append(content, '\n'))
}

func writeAtomically(path string, content []byte) error {
	if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
		return err
	}
	file, err := os.CreateTemp(filepath.Dir(path), filepath.Base(path)+".*")
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, err = file.Write(content)
	if err := errors.Join(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), path)
}
