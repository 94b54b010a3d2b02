// Package install downloads kernels and keeps them in the user's data folder. It is the only package that uses the
// network, and it stores nothing that does not match a pinned hash.
package install

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// NockApp is the version of the kernel that NockApps use. Every other version is a zuse kelvin.
const NockApp = "nockapp"

// DefaultMirror is where kernels come from unless HOON_KERNEL_MIRROR says otherwise.
const DefaultMirror = "https://github.com"

const (
	nockAppFile   = "hoon-138.hoon"
	nockAppFolder = "crates/hoonc/hoon"
	// baseDesk is the folder of Urbit's repository that is kept.
	baseDesk = "pkg/arvo"
)

// Release is a kernel that can be installed.
type Release struct {
	Version string
	commit  string
	// digest pins the files that are kept, since the bytes of an archive are not stable.
	digest string
}

// releases lists the newest first.
var releases = []Release{
	{"408", "0a9a312e133891937de9c4df1ebecad5cf669c7c", "89594368fa84c7720dd32ef16b551777686cbb2dd69921e8ab1fe628b666cc6d"},
	{"409", "d0ac04d3fe7eddaa8a4066d51b030263c25cdb70", "cd75dfd057dd1fe2fe2232e836bc7e10614eb71b4e1c66aa17726febf158717e"},
	{"410", "109fbbbaf86f79d1858b373ea5e11889cf23c517", "fe246b2e23c146592a1715a94fd1b3c2eaf10457e125e08eae5ab67c73721a7d"},
	{"411", "1242fd2de356421e4c0c1e87659dfa04a7a95ca4", "acdf132512041091b2d58eea97e35011870fa234aaef0528117b1e00447f1b75"},
	{NockApp, "fe4f5870d0622031de900ac18ef93a8ed4e0b094", "02f7c0503b124dcb917f4abc566f5f33a31370fbe8577ba5c7cd6efdc82702da"},
}

// testPins holds "version:digest,...", which replace the pins. Only the linker can set it, so the project's tests can
// build a program that installs their own small kernels, and nothing at run time can loosen a released one.
var testPins string

// Versions lists what can be installed, the newest first.
func Versions() []string {
	var versions []string
	for _, release := range releases {
		versions = append(versions, release.Version)
	}
	return versions
}

// IsVersion reports whether a word is one of Versions.
func IsVersion(word string) bool { return slices.Contains(Versions(), word) }

// Find returns the release of a version.
func Find(version string) (Release, error) {
	i := slices.Index(Versions(), version)
	if i < 0 {
		return Release{}, fmt.Errorf("there is no kernel %q to install; the versions are %s", version, strings.Join(Versions(), ", "))
	}
	release := releases[i]
	for pin := range strings.SplitSeq(testPins, ",") {
		if digest, ok := strings.CutPrefix(pin, version+":"); ok {
			release.digest = digest
		}
	}
	return release, nil
}

// Title returns how to speak of a version.
func Title(version string) string {
	if version == NockApp {
		return "the NockApp kernel"
	}
	return "zuse " + version
}

func (r Release) repository() string {
	if r.Version == NockApp {
		return "/nockchain/nockchain"
	}
	return "/urbit/urbit"
}

func (r Release) address(mirror string) string {
	repository := strings.TrimRight(cmp.Or(mirror, DefaultMirror), "/") + r.repository()
	if r.Version == NockApp {
		return repository + "/raw/" + r.commit + "/" + nockAppFolder + "/" + nockAppFile
	}
	return repository + "/archive/" + r.commit + ".tar.gz"
}

// Source returns the repository and the commit from which the kernel can be had with Git.
func (r Release) Source() (repository, commit string) {
	return DefaultMirror + r.repository(), r.commit
}

// files holds contents by their paths, which are relative and have forward slashes.
type files map[string][]byte

// digest is the SHA-256 of what sha256sum prints for the files, in the order of their paths.
func (f files) digest() string {
	listing := sha256.New()
	for _, name := range slices.Sorted(maps.Keys(f)) {
		fmt.Fprintf(listing, "%x  %s\n", sha256.Sum256(f[name]), name)
	}
	return fmt.Sprintf("%x", listing.Sum(nil))
}

// isHidden holds for names that are never kept: Git leaves some out of archives, and file managers add others.
func isHidden(name string) bool { return strings.HasPrefix(name, ".") }
