package project

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// fixture is a folder of files. Its methods take and return paths relative to it, with forward slashes.
type fixture struct {
	testing.TB
	root   string
	disk   *Disk
	config Config
}

// newFixture makes each entry: "path", "path=content" or "link->target".
func newFixture(t testing.TB, entries ...string) *fixture {
	f := &fixture{TB: t, root: filepath.Join(t.TempDir(), "my désks"), disk: NewDisk()}
	f.config = Config{Buffers: map[string]*Buffer{}, KernelStore: f.path(".config/kernels.json")}
	f.add(entries...)
	return f.open(".")
}

func (f *fixture) path(name string) string { return filepath.Join(f.root, name) }

func (f *fixture) name(path string) string {
	rest, _ := below(f.root, path)
	return filepath.ToSlash(rest)
}

func (f *fixture) add(entries ...string) {
	f.Helper()
	for _, entry := range entries {
		name, content, _ := strings.Cut(entry, "=")
		name, target, isLink := strings.Cut(name, "->")
		if err := os.MkdirAll(filepath.Dir(f.path(name)), 0o755); err != nil {
			f.Fatal(err)
		}
		if isLink {
			if err := os.Symlink(target, f.path(name)); err != nil {
				f.Skip("cannot make symbolic links:", err)
			}
		} else if err := os.WriteFile(f.path(name), []byte(content), 0o644); err != nil {
			f.Fatal(err)
		}
	}
}

// addKernel makes a sys folder that declares the versions of a release.
func (f *fixture) addKernel(sys string, zuse int) {
	age := zuse - newestZuse
	f.add(
		fmt.Sprintf("%s/hoon.hoon==>  %%%d  =>\n~\n", sys, 135+age),
		fmt.Sprintf("%s/arvo.hoon=|%%\n++  arvo  %%%d\n--\n", sys, 234+age),
		fmt.Sprintf("%s/lull.hoon=|%%\n++  lull  %%%d\n--\n", sys, 320+age),
		fmt.Sprintf("%s/zuse.hoon=|%%\n++  zuse  %%%d\n--\n", sys, zuse),
	)
}

func (f *fixture) open(folders ...string) *fixture {
	f.config.Folders = nil
	for _, folder := range folders {
		f.config.Folders = append(f.config.Folders, Folder{Path: f.path(folder)})
	}
	return f
}

func (f *fixture) view() *View                  { return NewView(f.disk, f.config) }
func (f *fixture) context(name string) *Context { return f.view().Context(f.path(name)) }

func (f *fixture) read(name string) *Source {
	f.Helper()
	source, err := f.view().Read(f.path(name))
	if err != nil {
		f.Fatal(err)
	}
	return source
}

func (f *fixture) wantLibrary(importer, name, want string) {
	f.Helper()
	if got, ok := f.context(importer).FindNamed("lib", name); f.name(got) != want || ok != (want != "") {
		f.Errorf("/+  %s in %s: got %q, want %q", name, importer, got, want)
	}
}

// wantKernel takes "" for the built-in library.
func (f *fixture) wantKernel(file, want string) {
	f.Helper()
	if got := f.context(file).Kernel; f.name(got.Path) != want || got.Builtin != (want == "") {
		f.Errorf("kernel of %s: got %s, want %q", file, got.Why, want)
	}
}
