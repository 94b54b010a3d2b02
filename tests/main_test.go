// Package tests tries hoon-lsp from outside: scripted LSP exchanges and the command line.
package tests

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"go.uber.org/goleak"

	"github.com/hoon-lsp/hoon-lsp/tests/internal/mirror"
)

// binary is hoon-lsp, built for this run. pinnedBinary differs only in that it installs the mirror's small kernels.
var binary, pinnedBinary string

func TestMain(m *testing.M) {
	scratch, err := os.MkdirTemp("", "hoon-lsp-tests")
	if err == nil {
		err = prepare(scratch)
	}
	status := 0
	if err == nil {
		status = m.Run()
		err = goleak.Find()
	}
	os.RemoveAll(scratch)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		status = 1
	}
	os.Exit(status)
}

// prepare builds the binary, and hides the user's own kernels and caches.
func prepare(scratch string) error {
	binary = filepath.Join(scratch, "hoon-lsp.exe")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", binary, "../cmd/hoon-lsp").CombinedOutput(); err != nil {
		return fmt.Errorf("building hoon-lsp: %w\n%s", err, output)
	}
	pinnedBinary = filepath.Join(scratch, "pinned.exe")
	if err := mirror.Build(pinnedBinary); err != nil {
		return err
	}
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME", "AppData", "LocalAppData"} {
		os.Setenv(name, scratch)
	}
	os.Setenv("HOON_KERNEL_MIRROR", mirror.Nowhere)
	return os.Unsetenv("HOON_KERNEL")
}

type files map[string]string

const (
	library  = "|%\n++  answer  42\n--\n"
	importer = "/+  facts\n+(answer:facts)\n"
	endless  = "=/  n=@  0  |-  ^-  @  $(n +(n))"
)

// project makes files in a new folder, whose name has a space and an accent.
func project(t *testing.T, content files) string {
	root := filepath.Join(t.TempDir(), "my désk")
	if err := os.Mkdir(root, 0o755); err != nil {
		t.Fatal(err)
	}
	write(t, root, content)
	return root
}

func write(t *testing.T, root string, content files) {
	t.Helper()
	for name, text := range content {
		path := filepath.Join(root, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

// tinyKernel is a sys folder of zuse 410 that holds nothing but its version numbers.
var tinyKernel = files{
	"sys/hoon.hoon": "=>  %137  =>\n~\n|%\n++  ride  0\n--\n",
	"sys/arvo.hoon": "|%\n++  arvo  %236\n++  part  0\n--\n",
	"sys/lull.hoon": "|%\n++  lull  %322\n--\n",
	"sys/zuse.hoon": "|%\n++  zuse  %410\n--\n",
}

func wantContains(t *testing.T, got string, wants ...string) {
	t.Helper()
	for _, want := range wants {
		if !strings.Contains(got, want) {
			t.Errorf("no %q in:\n%s", want, got)
		}
	}
}
