package project

import (
	"os"
	"slices"
	"strings"
	"testing"
)

func TestEveryWayToNameAKernel(t *testing.T) {
	f := newFixture(t, "tools/hoon-138.hoon==>  %138  =>")
	f.addKernel("urbit/pkg/arvo/sys", 409)
	f.addKernel("zod/base/sys", 411)
	for path, want := range map[string]int{
		"urbit": 136, "urbit/pkg/arvo": 136, "urbit/pkg/arvo/sys": 136, "urbit/pkg/arvo/sys/hoon.hoon": 136,
		"zod": 138, "tools/hoon-138.hoon": 138,
	} {
		kernel, err := f.view().KernelAt(f.path(path))
		if err != nil || kernel.Kelvin != want || kernel.NockApp != strings.HasPrefix(path, "tools") {
			t.Errorf("%s: got %+v, %v", path, kernel, err)
		}
	}
}

func TestKernelsAreChosenInOrder(t *testing.T) {
	const file = "home/work/desk/app/a.hoon"
	f := newFixture(t, file).open("home/work")
	f.wantKernel(file, "")

	f.addKernel("far/kept/sys", 408)
	if _, err := f.view().RememberKernel(f.path("far/kept")); err != nil {
		t.Fatal(err)
	}
	f.wantKernel(file, "far/kept/sys")
	for _, nearer := range []string{"home/zod/base/sys", "home/work/urbit/pkg/arvo/sys", "home/work/desk/sys"} {
		f.addKernel(nearer, 408)
		f.wantKernel(file, nearer)
	}
	f.config.EnvironmentKernel = f.path("far/kept")
	f.wantKernel(file, "far/kept/sys")
	f.config.Folders[0].Settings.Kernel = BuiltinKernel
	f.wantKernel(file, "")
}

func TestDeskInAPierUsesItsBase(t *testing.T) {
	f := newFixture(t, "zod/mine/app/a.hoon", "zod/base/lib/dbug.hoon").open("zod/mine")
	f.addKernel("zod/base/sys", 410)
	f.addKernel("zod/another/sys", 408)
	f.wantKernel("zod/mine/app/a.hoon", "zod/base/sys")
	f.wantLibrary("zod/mine/app/a.hoon", "dbug", "zod/base/lib/dbug.hoon")
}

func TestEachFolderHasItsOwnKernel(t *testing.T) {
	f := newFixture(t, "x/a/desk/lib/a.hoon", "y/b/desk/lib/b.hoon", "z/c/hoon/apps/c.hoon", "z/c/hoon/hoon-138.hoon==>  %138").
		open("x/a", "y/b", "z/c")
	f.addKernel("x/a/base/sys", 408)
	f.addKernel("far/old/sys", 411)
	f.config.Folders[1].Settings.Kernel = f.path("far/old")
	f.wantKernel("x/a/desk/lib/a.hoon", "x/a/base/sys")
	f.wantKernel("y/b/desk/lib/b.hoon", "far/old/sys")
	f.wantKernel("z/c/hoon/apps/c.hoon", "z/c/hoon/hoon-138.hoon")
}

func TestSysKelvinChoosesAmongRememberedKernels(t *testing.T) {
	f := newFixture(t, "home/work/sys.kelvin=[%zuse 410]\n:: [%zuse 408]\n").open("home/work")
	for path, zuse := range map[string]int{"far/new": 408, "far/old": 410} {
		f.addKernel(path+"/sys", zuse)
		if _, err := f.view().RememberKernel(f.path(path)); err != nil {
			t.Fatal(err)
		}
	}
	f.wantKernel("home/work/lib/a.hoon", "far/old/sys")
	f.add("home/work/sys.kelvin=[%zuse 410]\n[%zuse 408]")
	f.wantKernel("home/work/lib/a.hoon", "far/new/sys")
	f.add("home/work/sys.kelvin=[%zuse 409]")
	f.wantKernel("home/work/lib/a.hoon", "far/new/sys")
	f.add("home/work/sys.kelvin=[%zuse 411]")
	f.wantKernel("home/work/lib/a.hoon", "far/old/sys")
}

func TestSysFilesBelongToTheirOwnKernel(t *testing.T) {
	f := newFixture(t)
	f.addKernel("arvo/sys", 410)
	f.config.Folders[0].Settings.Kernel = BuiltinKernel
	for file, want := range map[string]Role{
		"arvo/sys/hoon.hoon": RoleHoon, "arvo/sys/arvo.hoon": RoleArvo, "arvo/sys/lull.hoon": RoleLull,
		"arvo/sys/zuse.hoon": RoleZuse, "hoon-138.hoon": RoleHoon, "arvo/sys/vane/behn.hoon": RoleDeskFile,
		"arvo/mar/hoon.hoon": RoleDeskFile, "arvo/tests/sys/zuse.hoon": RoleDeskFile,
	} {
		if got := f.context(file).Role; got != want {
			t.Errorf("%s: got role %d, want %d", file, got, want)
		}
	}
	f.wantKernel("arvo/sys/lull.hoon", "arvo/sys")
}

func TestOneNoticeNamesTheFault(t *testing.T) {
	for _, c := range []struct {
		name    string
		spoil   func(*fixture)
		isError bool
		want    string
	}{
		{"wrong path", func(f *fixture) { f.config.Folders[0].Settings.Kernel = "typo" }, true, "typo does not exist"},
		{"no kernel there", func(f *fixture) { f.config.Folders[0].Settings.Kernel = "desk" }, true, "holds no kernel"},
		{"unmounted pier", func(f *fixture) { f.add("zod/.urb/log"); f.config.Folders[0].Settings.Kernel = "zod" }, true, "|mount %base"},
		{"incomplete", func(f *fixture) { os.Remove(f.path("k/sys/lull.hoon")) }, true, "lull.hoon is missing"},
		{"not a kernel file", func(f *fixture) { f.add("k/sys/arvo.hoon=hello") }, true, "arvo.hoon is not a kernel file"},
		{"mixed", func(f *fixture) { f.add("k/sys/zuse.hoon=++  zuse  %410") }, true, "zuse.hoon is zuse 410, which does not go"},
		{"older kernel", func(f *fixture) { f.addKernel("k/sys", 413) }, true, "zuse 413, older than"},
		{"newer kernel", func(f *fixture) { f.addKernel("k/sys", 407) }, false, "tried as Hoon 135"},
		{"newer desk", func(f *fixture) { f.add("desk/sys.kelvin=[%zuse 406]") }, false, "zuse 406, newer"},
		{"older desk", func(f *fixture) { f.add("desk/sys.kelvin=[%zuse 415]") }, false, "zuse 415, older"},
	} {
		f := newFixture(t, "desk/lib/a.hoon")
		f.addKernel("k/sys", 408)
		f.config.Folders[0].Settings.Kernel = "k"
		c.spoil(f)
		got := f.context("desk/lib/a.hoon")
		if len(got.Notices) != 1 || got.Notices[0].IsError != c.isError || !strings.Contains(got.Notices[0].Message, c.want) ||
			got.Kernel.Builtin != c.isError || got.Kernel.Kelvin != 135 {
			t.Errorf("%s: got %v with %s", c.name, got.Notices, got.Kernel.Name)
		}
	}
}

func TestStoredKernels(t *testing.T) {
	f := newFixture(t, `.config/kernels.json={"version": 1, "kernels": [{"path": "/first"}]}`)
	f.addKernel("k/sys", 408)
	for range 2 {
		if _, err := f.view().RememberKernel(f.path("k")); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := f.view().RememberedKernels(); err != nil || !slices.Equal(got, []string{"/first", f.path("k/sys")}) {
		t.Errorf("got %q, %v", got, err)
	}
	for _, unreadable := range []string{`{"version": 1, "ker`, `{"version": 2}`} {
		f.add(".config/kernels.json=" + unreadable)
		if _, err := f.view().RememberKernel(f.path("k")); err == nil || f.read(".config/kernels.json").Text != unreadable {
			t.Errorf("%s was overwritten", unreadable)
		}
	}
}
