package project

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

func TestRoots(t *testing.T) {
	for _, c := range []struct{ name, file, others, want string }{
		{"marked", "desk/app/a.hoon", "desk/sys.kelvin", "desk"},
		{"unmarked", "desk/lib/deep/a.hoon", "", "desk"},
		{"tests in the desk", "desk/tests/lib/a.hoon", "desk/lib/b.hoon", "desk"},
		{"deep in tests", "desk/tests/ph/app/a.hoon", "desk/lib/b.hoon", "desk"},
		{"a source folder in another", "desk/mar/ted/a.hoon", "desk/lib/b.hoon", "desk"},
		{"tests beside the desk", "repo/tests/lib/a.hoon", "repo/desk/sys.kelvin", "repo"},
		{"vendored", "desk/deps/x/lib/a.hoon", "desk/sys.kelvin", "desk/deps/x"},
		{"under an unrelated lib", "lib/repo/desk/lib/a.hoon", "", "lib/repo/desk"},
		{"at the top of a desk", "desk/a.hoon", "desk/lib/b.hoon", "desk"},
		{"NockApp", "p/hoon/apps/x/lib/a.hoon", "", "p/hoon"},
		{"NockApp by its crate", "p/hoon/main.hoon", "p/Cargo.toml", "p/hoon"},
		{"desk under a folder called hoon", "hoon/desk/lib/a.hoon", "", "hoon/desk"},
		{"no desk", "notes/a.hoon", "", ""},
	} {
		f := newFixture(t, append(strings.Fields(c.others), c.file)...)
		got := f.context(c.file)
		if f.name(got.Desk) != c.want || got.InProject != (c.want != "") || got.NockApp != strings.HasPrefix(c.name, "NockApp") {
			t.Errorf("%s: got desk %q, InProject %v, NockApp %v", c.name, got.Desk, got.InProject, got.NockApp)
		}
	}
}

// wantOrder checks that each file is found only once those before it have gone.
func wantOrder(f *fixture, name string, files ...string) {
	f.Helper()
	f.add(files...)
	for _, file := range files {
		f.wantLibrary("work/pkg/desk/app/a.hoon", name, file)
		if err := os.Remove(f.path(file)); err != nil {
			f.Fatal(err)
		}
	}
	f.wantLibrary("work/pkg/desk/app/a.hoon", name, "")
}

func TestDesksAreSearchedInOrder(t *testing.T) {
	f := newFixture(t, "work/pkg/desk/app/a.hoon").open("work")
	f.addKernel("far/away/base/sys", 408)
	f.config.Folders[0].Settings = Settings{Kernel: "../far/away", Paths: []string{"../extra"}}
	wantOrder(f, "x", "work/pkg/desk/lib/x.hoon", "extra/lib/x.hoon", "work/pkg/sibling/lib/x.hoon",
		"work/another/lib/x.hoon", "far/away/base/lib/x.hoon")
}

func TestHyphensStandForSlashesInFordsOrder(t *testing.T) {
	var files []string
	for _, name := range strings.Fields("a-b-c-d a/b-c-d a-b/c-d a/b/c-d a-b-c/d a/b-c/d a-b/c/d a/b/c/d") {
		files = append(files, "work/pkg/desk/lib/"+name+".hoon")
	}
	f := newFixture(t, "work/pkg/desk/sys.kelvin")
	wantOrder(f, "a-b-c-d", files...)
	f.wantLibrary("work/pkg/desk/app/a.hoon", strings.Repeat("a-", 200)+"a", "")
}

func TestBrokenLinksAreSkipped(t *testing.T) {
	f := newFixture(t, "desk/app/a.hoon", "desk/lib/gone.hoon->nowhere", "desk/lib/loop.hoon->loop.hoon",
		"desk/lib/up->..", "desk/lib/top->../../..", "dev/lib/gone.hoon", "dev/lib/loop.hoon")
	f.wantLibrary("desk/app/a.hoon", "gone", "dev/lib/gone.hoon")
	f.wantLibrary("desk/app/a.hoon", "loop", "dev/lib/loop.hoon")
	want := []string{f.path("desk/app/a.hoon"), f.path("dev/lib/gone.hoon"), f.path("dev/lib/loop.hoon")}
	if got := f.view().HoonFiles(); !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestLinkedDeskIsASibling(t *testing.T) {
	f := newFixture(t, "work/desk/app/a.hoon", "elsewhere/dev/lib/x.hoon", "work/dev->../elsewhere/dev").open("work")
	f.wantLibrary("work/desk/app/a.hoon", "x", "work/dev/lib/x.hoon")
}

func TestTestsBesideTheDeskSeeIt(t *testing.T) {
	f := newFixture(t, "tests/lib/x.hoon", "desk/lib/x.hoon", "node_modules/p/lib/y.hoon")
	f.wantLibrary("tests/lib/x.hoon", "x", "desk/lib/x.hoon")
	f.wantLibrary("tests/lib/x.hoon", "y", "")
}

func TestNewFilesAreNoticed(t *testing.T) {
	f := newFixture(t, "desk/app/a.hoon")
	f.wantLibrary("desk/app/a.hoon", "x", "")
	f.add("dev/lib/x.hoon")
	f.wantLibrary("desk/app/a.hoon", "x", "dev/lib/x.hoon")
	f.config.Buffers[f.path("desk/lib/x.hoon")] = NewBuffer(f.path("desk/lib/x.hoon"), "")
	f.wantLibrary("desk/app/a.hoon", "x", "desk/lib/x.hoon")
}

func TestUnsavedBufferImportsFromTheWorkspace(t *testing.T) {
	f := newFixture(t, "desk/lib/x.hoon")
	if got, _ := f.view().Context("untitled:1").FindNamed("lib", "x"); f.name(got) != "desk/lib/x.hoon" {
		t.Errorf("got %q", got)
	}
}

func TestClayPaths(t *testing.T) {
	f := newFixture(t, "desk/sys.kelvin", "desk/lib/w/b.hoon", "desk/lib/w/a.hoon", "desk/lib/w/deep/c.hoon",
		"desk/web/page.html", "secret.hoon")
	c := f.context("desk/app/a.hoon")
	if got, _ := c.FindPath([]string{"web", "page", "html"}); f.name(got) != "desk/web/page.html" {
		t.Errorf("FindPath: %q", got)
	}
	if got := c.ListFolder([]string{"lib", "w"}); !slices.Equal(got, []string{f.path("desk/lib/w/a.hoon"), f.path("desk/lib/w/b.hoon")}) {
		t.Errorf("ListFolder: %q", got)
	}
	if got := strings.Join(c.ClayPath(f.path("desk/lib/w/a.hoon")), " "); got != "lib w a hoon" {
		t.Errorf("ClayPath: %q", got)
	}
	if got := strings.Join(c.ImportNames("lib"), " "); got != "w-a w-b w-deep-c" {
		t.Errorf("ImportNames: %q", got)
	}
	for _, climb := range [][]string{{"..", "secret", "hoon"}, {"../secret", "hoon"}, {"lib", "..", "..", "secret", "hoon"}} {
		if got, ok := c.FindPath(climb); ok {
			t.Errorf("%q climbed out to %s", climb, got)
		}
	}
	if got := c.ListFolder([]string{".."}); got != nil {
		t.Errorf("/~ climbed out to %q", got)
	}
	f.wantLibrary("desk/app/a.hoon", "..-..-secret", "")
}

func TestWorkspaceAroundALonePath(t *testing.T) {
	f := newFixture(t, "repo/.git/HEAD", "repo/a/b/desk/lib/x.hoon", "loose/desk/lib/x.hoon", "notes/x.hoon",
		"code/mine/sys.kelvin", "code/theirs/desk/sys.kelvin")
	for path, want := range map[string]string{
		"repo/a/b/desk/lib/x.hoon": "repo", "loose/desk/lib": "loose", "loose/desk": "loose", "notes/x.hoon": "notes",
		"code/mine": "code/mine",
	} {
		if got := f.name(f.view().WorkspaceAround(f.path(path))); got != want {
			t.Errorf("%s: got %q, want %q", path, got, want)
		}
	}
}

// BenchmarkResolveImports is the cost, on each keystroke, of finding and validating a hundred imports.
func BenchmarkResolveImports(b *testing.B) {
	f := newFixture(b, "desk/sys.kelvin")
	var names []string
	for i := range 100 {
		names = append(names, fmt.Sprintf("group%d-lib%d", i%5, i))
		f.add(fmt.Sprintf("%s/lib/group%d/lib%d.hoon", []string{"desk", "dev"}[i%2], i%5, i))
	}
	past := time.Now().Add(-time.Hour)
	if err := filepath.WalkDir(f.root, func(path string, _ os.DirEntry, _ error) error { return os.Chtimes(path, past, past) }); err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		c := f.context("desk/app/a.hoon")
		for _, name := range names {
			path, _ := c.FindNamed("lib", name)
			if _, err := c.view.Read(path); err != nil {
				b.Fatal(err)
			}
		}
	}
}
