// Package mirror stands in for the host of kernels in tests. It serves small kernels of its own on loopback.
//
// A released hoon-lsp refuses them, as it does anything that fails its pins. Build makes one that is pinned to these.
package mirror

import (
	"archive/tar"
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"os/exec"
	"slices"
	"strings"
)

// Nowhere is a mirror for tests that should download nothing. No server can listen on port 0.
const Nowhere = "http://127.0.0.1:0"

const module = "github.com/hoon-lsp/hoon-lsp"

// commits gives the versions that are served. Zuse 409 and 411 are not found.
var commits = map[int]string{408: "0a9a312e133891937de9c4df1ebecad5cf669c7c", 410: "109fbbbaf86f79d1858b373ea5e11889cf23c517"}

const (
	nockAppAddress = "/nockchain/nockchain/raw/fe4f5870d0622031de900ac18ef93a8ed4e0b094/crates/hoonc/hoon/hoon-138.hoon"
	nockAppKernel  = "=>  %138  =>\n~\n|%\n++  vast  'hello'\n--\n"
	linkedLibrary  = "lib/borrowed.hoon"
)

// baseDesk is a kernel that has one library, and defines little more than `vast`, here a cord. Every real kernel has
// that name and the built-in library lacks it, so a use of it is unchecked until a kernel is installed.
func baseDesk(zuse int) map[string]string {
	age := zuse - 408
	return map[string]string{
		"sys/hoon.hoon": fmt.Sprintf("=>  %%%d  =>\n~\n|%%\n++  ride  0\n--\n", 135+age),
		"sys/arvo.hoon": fmt.Sprintf("|%%\n++  arvo  %%%d\n++  part  0\n--\n", 234+age),
		"sys/lull.hoon": fmt.Sprintf("|%%\n++  lull  %%%d\n--\n", 320+age),
		"sys/zuse.hoon": fmt.Sprintf("|%%\n++  zuse  %%%d\n++  vast  'hello'\n--\n", zuse),
		linkedLibrary:   "|%\n++  seven  7\n--\n",
	}
}

// archive lays a desk out as Urbit's repository does, with its library in base-dev and a link to that.
func archive(commit string, desk map[string]string) []byte {
	var packed bytes.Buffer
	zipper := gzip.NewWriter(&packed)
	writer := tar.NewWriter(zipper)
	top := "urbit-" + commit + "/pkg/"
	// Writes to memory cannot fail.
	for name, text := range desk {
		folder := "arvo/"
		if name == linkedLibrary {
			folder = "base-dev/"
			_ = writer.WriteHeader(&tar.Header{Name: top + "arvo/" + name, Typeflag: tar.TypeSymlink, Linkname: "../../base-dev/" + name})
		}
		_ = writer.WriteHeader(&tar.Header{Name: top + folder + name, Size: int64(len(text))})
		_, _ = writer.Write([]byte(text))
	}
	_ = writer.Close()
	_ = zipper.Close()
	return packed.Bytes()
}

// Start serves the kernels, each behind a redirect to a second server, and tells heard of each address asked for.
func Start(heard func(path string)) (address string, stop func()) {
	bodies := map[string][]byte{nockAppAddress: []byte(nockAppKernel)}
	for zuse, commit := range commits {
		bodies["/urbit/urbit/archive/"+commit+".tar.gz"] = archive(commit, baseDesk(zuse))
	}
	store := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if body, ok := bodies[r.URL.Path]; ok {
			_, _ = w.Write(body) // a client may leave early
		} else {
			http.NotFound(w, r)
		}
	}))
	front := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		heard(r.URL.Path)
		http.Redirect(w, r, store.URL+r.URL.Path, http.StatusFound)
	}))
	return front.URL, func() {
		front.Close()
		store.Close()
	}
}

func digest(files map[string]string) string {
	var listing strings.Builder
	for _, name := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintf(&listing, "%x  %s\n", sha256.Sum256([]byte(files[name])), name)
	}
	return fmt.Sprintf("%x", sha256.Sum256([]byte(listing.String())))
}

// Build writes a hoon-lsp whose pins are those of the kernels here. It must run inside the module.
func Build(path string) error {
	pins := "nockapp:" + digest(map[string]string{"hoon-138.hoon": nockAppKernel})
	for _, zuse := range slices.Sorted(maps.Keys(commits)) {
		pins += fmt.Sprintf(",%d:%s", zuse, digest(baseDesk(zuse)))
	}
	flags := "-s -w -X " + module + "/analysis/internal/workspace/install.testPins=" + pins
	output, err := exec.Command("go", "build", "-trimpath", "-buildvcs=false", "-ldflags", flags, "-o", path, module+"/cmd/hoon-lsp").CombinedOutput()
	if err != nil {
		return fmt.Errorf("building a hoon-lsp with the tests' pins: %w\n%s", err, output)
	}
	return nil
}
