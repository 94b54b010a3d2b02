package project

import (
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
)

// BuiltinKernel is the setting that selects the built-in library.
const BuiltinKernel = "builtin"

// Kelvins count down. Across the supported releases the four sys files count down in step.
const (
	newestHoon, oldestHoon = 135, 138
	newestZuse, oldestZuse = 408, 411
	nockAppKernelName      = "hoon-138.hoon"
)

// Kernel is a standard library.
type Kernel struct {
	// Name is short, such as "zuse 408". Why says where the kernel is and how it came to be chosen.
	Name, Why string
	// Kelvin is the version of Hoon to speak, from 135 to 138.
	Kelvin           int
	NockApp, Builtin bool
	// Files are hoon, arvo, lull and zuse; the one file of a NockApp; or none for the built-in library.
	Files []string
	// BaseDesk is the desk around the sys folder, or "".
	BaseDesk string
	// Path is the sys folder, or the one file of a NockApp.
	Path string

	zuse int
	// isNewer marks a kernel from after the newest that is known.
	isNewer bool
}

// sysFiles describes hoon, arvo, lull and zuse, in the order of Kernel.Files.
var sysFiles = [...]struct {
	name    string
	role    Role
	newest  int
	version *regexp.Regexp
}{
	{"hoon", RoleHoon, newestHoon, regexp.MustCompile(`(?m)^=>\s+%(\d+)`)},
	{"arvo", RoleArvo, 234, regexp.MustCompile(`(?m)^\+\+\s+arvo\s+%(\d+)`)},
	{"lull", RoleLull, 320, regexp.MustCompile(`(?m)^\+\+\s+lull\s+%(\d+)`)},
	{"zuse", RoleZuse, newestZuse, regexp.MustCompile(`(?m)^\+\+\s+zuse\s+%(\d+)`)},
}

var loneKernelName = regexp.MustCompile(`^hoon-\d+\.hoon$`)

// sysPlaces are where a sys folder lies under a path: the folder itself, a desk, a checkout and a pier.
var sysPlaces = []string{"sys", "pkg/arvo/sys", "arvo/sys", "base/sys", "."}

func builtin(why string) *Kernel {
	return &Kernel{Name: "built-in library", Why: why, Kelvin: newestHoon, Builtin: true}
}

// because returns a copy of the kernel that says why it was chosen.
func (k *Kernel) because(reason string) *Kernel {
	chosen := *k
	chosen.Why = k.Path + ", " + reason
	return &chosen
}

type kernelResult struct {
	kernel *Kernel
	err    error
}

// KernelAt returns the kernel that an absolute path names, or an error that says which file is at fault.
func (v *View) KernelAt(path string) (*Kernel, error) {
	result := v.kernels.get(path, func() kernelResult {
		kernel, err := v.locateKernel(path)
		return kernelResult{kernel, err}
	})
	return result.kernel, result.err
}

func (v *View) locateKernel(path string) (*Kernel, error) {
	switch statKind(path) {
	case entryMissing:
		return nil, fmt.Errorf("%s does not exist", path)
	case entryFile:
		if parent := filepath.Dir(path); roleOf(path) != RoleDeskFile && filepath.Base(parent) == "sys" {
			return v.readSys(parent)
		}
		return v.readLoneKernel(path)
	}
	for _, place := range sysPlaces {
		sys := filepath.Join(path, place)
		for _, file := range sysFiles {
			if v.hasFile(sys, file.name+extension) {
				return v.readSys(sys)
			}
		}
	}
	for _, place := range nockAppKernelPlaces {
		if folder := filepath.Join(path, place); v.hasFile(folder, nockAppKernelName) {
			return v.readLoneKernel(filepath.Join(folder, nockAppKernelName))
		}
	}
	if v.hasFolder(path, ".urb") {
		return nil, fmt.Errorf("%s is a pier without base/sys/hoon.hoon; run |mount %%base in its Dojo", path)
	}
	return nil, fmt.Errorf("%s holds no kernel: there is no hoon.hoon in it, in sys, in pkg/arvo/sys or in base/sys", path)
}

func (v *View) readLoneKernel(path string) (*Kernel, error) {
	version, err := v.readVersion(path, sysFiles[0].version)
	if err != nil {
		return nil, err
	}
	if version > oldestHoon {
		return nil, fmt.Errorf("%s is Hoon %d, older than the oldest supported, Hoon %d", path, version, oldestHoon)
	}
	return &Kernel{
		Name: fmt.Sprintf("NockApp %d", version), Kelvin: max(version, newestHoon), NockApp: true,
		Files: []string{path}, Path: path, isNewer: version < newestHoon,
	}, nil
}

func (v *View) readSys(sys string) (*Kernel, error) {
	kernel := &Kernel{Path: sys}
	if filepath.Base(sys) == "sys" {
		kernel.BaseDesk = filepath.Dir(sys)
	}
	var versions [len(sysFiles)]int
	for i, file := range sysFiles {
		path := filepath.Join(sys, file.name+extension)
		var err error
		versions[i], err = v.readVersion(path, file.version)
		if err != nil {
			return nil, err
		}
		kernel.Files = append(kernel.Files, path)
	}
	if err := checkRelease(kernel.Files, versions); err != nil {
		return nil, err
	}
	hoon, zuse := versions[0], versions[3]
	kernel.Name = fmt.Sprintf("zuse %d", zuse)
	kernel.Kelvin = max(hoon, newestHoon)
	kernel.zuse = zuse
	kernel.isNewer = zuse < newestZuse
	return kernel, nil
}

// checkRelease refuses a release that is too old, and blames the odd one out among files of different releases.
func checkRelease(paths []string, versions [len(sysFiles)]int) error {
	var ages [len(sysFiles)]int
	votes := map[int]int{}
	for i, file := range sysFiles {
		// Nothing is known of how later releases pair their versions, so they all count as the newest.
		ages[i] = max(versions[i]-file.newest, 0)
		votes[ages[i]]++
	}
	if versions[0] > oldestHoon && versions[3] > oldestZuse {
		return fmt.Errorf("%s is zuse %d, older than the oldest supported, zuse %d (Hoon %d)",
			paths[3], versions[3], oldestZuse, oldestHoon)
	}
	usual := 3
	for i, age := range ages {
		if votes[age] > votes[ages[usual]] {
			usual = i
		}
	}
	for i, age := range ages {
		if age != ages[usual] {
			return fmt.Errorf("the kernel has mixed versions: %s is %s %d, which does not go with %s %d",
				paths[i], sysFiles[i].name, versions[i], sysFiles[usual].name, versions[usual])
		}
	}
	return nil
}

// versionWindow is how far into a kernel file its version is looked for.
const versionWindow = 16 << 10

func (v *View) readVersion(path string, declaration *regexp.Regexp) (int, error) {
	source, err := v.Read(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return 0, fmt.Errorf("the kernel is incomplete: %s is missing", path)
	case err != nil:
		return 0, fmt.Errorf("the kernel cannot be read: %w", err)
	}
	for line := range strings.Lines(source.Text[:min(len(source.Text), versionWindow)]) {
		if line[0] != '=' && line[0] != '+' {
			continue
		}
		if match := declaration.FindStringSubmatch(line); match != nil {
			if version, err := strconv.Atoi(match[1]); err == nil {
				return version, nil
			}
		}
	}
	return 0, fmt.Errorf("%s is not a kernel file: it does not begin by declaring its version", path)
}
