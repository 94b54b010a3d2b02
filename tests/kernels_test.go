package tests

import (
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/tests/internal/mirror"
)

// needsKernel is clean with no kernel, and a nest-fail with the mirror's.
const needsKernel = "^-  @ud\nvast\n"

// newUser gives the test a home of its own, and a mirror. It returns the home, and the count of requests.
func newUser(t *testing.T) (string, *atomic.Int32) {
	home := t.TempDir()
	for _, name := range []string{"HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "AppData", "LocalAppData"} {
		t.Setenv(name, home)
	}
	var requests atomic.Int32
	address, stop := mirror.Start(func(string) { requests.Add(1) })
	t.Cleanup(stop)
	t.Setenv("HOON_KERNEL_MIRROR", address)
	return home, &requests
}

func runPinned(t *testing.T, folder string, status int, call string) outcome {
	t.Helper()
	return runProgram(t, pinnedBinary, folder, "", status, strings.Fields(call)...)
}

func TestInstallListAndRemove(t *testing.T) {
	home, requests := newUser(t)
	root := project(t, files{
		"desk/sys.kelvin": "[%zuse 407]\n[%zuse 410]\n[%zuse 411]\n", "desk/app/a.hoon": needsKernel, "desk/gen/b.hoon": "/+  borrowed\nseven:borrowed\n",
	})
	wantContains(t, runPinned(t, root, 0, "check desk").notes, "no kernel: 2 files needed one", "`hoon-lsp kernel install 410`")
	runPinned(t, root, 2, "check --strict desk")
	wantContains(t, runPinned(t, root, 0, "kernel list").notes, "No kernel")
	if requests.Load() != 0 {
		t.Error("something was downloaded unasked")
	}

	wantContains(t, runPinned(t, root, 0, "kernel install").out, "installed zuse 410")
	wantContains(t, runPinned(t, root, 1, "check desk").out, "a.hoon:2:1: nest-fail")
	runPinned(t, root, 0, "check --strict desk/gen")
	wantContains(t, runPinned(t, root, 0, "kernel install 410").out, "already installed")
	if requests.Load() != 1 {
		t.Errorf("got %d requests, want 1", requests.Load())
	}

	folder := filepath.Join(home, "hoon-lsp", "kernels", "410")
	if info, err := os.Lstat(filepath.Join(folder, "lib", "borrowed.hoon")); err != nil || !info.Mode().IsRegular() {
		t.Errorf("the link was not turned into a file: %v", err)
	}
	os.Remove(filepath.Join(folder, "sys", "lull.hoon"))
	wantContains(t, runPinned(t, root, 0, "check desk").out, "410 is damaged")
	wantContains(t, runPinned(t, root, 0, "kernel install").out, "installed zuse 410")

	wantContains(t, runPinned(t, root, 0, "kernel list").out, "410      installed   "+folder+"\n")
	wantContains(t, runPinned(t, root, 0, "kernel remove 410").out, "removed")
	wantContains(t, runPinned(t, root, 2, "kernel remove 410").notes, "neither installed nor remembered")
	if left := must(os.ReadDir(filepath.Dir(folder))); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestInstallPicksWhatTheProjectNeeds(t *testing.T) {
	newUser(t)
	for _, c := range []struct {
		want    string
		content files
	}{
		{"installed the NockApp kernel ", files{"hoon/apps/a.hoon": "1\n"}},
		{"installed zuse 408", files{"notes.txt": ""}},
		{"installed zuse 410", files{"hoon.toml": `kernel = "410"`, "sys.kelvin": "[%zuse 408]"}},
	} {
		wantContains(t, runPinned(t, project(t, c.content), 0, "kernel install").out, c.want)
	}
	wantContains(t, runPinned(t, project(t, files{"sys.kelvin": "[%zuse 415]"}), 0, "kernel install").out, "zuse 408")
	wantContains(t, runPinned(t, project(t, files{"hoon/apps/a.hoon": needsKernel}), 1, "check .").out, "nest-fail")
}

func TestFailedInstallLeavesNothing(t *testing.T) {
	home, _ := newUser(t)
	wantContains(t, run(t, "", "", 2, "kernel", "install", "408").notes, "do not match the pinned hash", "clone", "hoon-lsp kernel add")
	wantContains(t, run(t, "", "", 2, "kernel", "install", "nockapp").notes, "do not match the pinned hash")
	wantContains(t, runPinned(t, "", 2, "kernel install 409").notes, "404 Not Found", "clone")
	wantContains(t, runPinned(t, "", 2, "kernel install 412").notes, "408, 409, 410, 411, nockapp")
	if left := must(fs.Glob(os.DirFS(home), "*")); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestRememberedKernelsAreUsedOrExplained(t *testing.T) {
	home, _ := newUser(t)
	kernel, desk := project(t, tinyKernel), project(t, files{"sys.kelvin": "[%zuse 408]", "lib/a.hoon": "zuse\n"})
	run(t, kernel, "", 0, "kernel", "add", ".")
	wantContains(t, run(t, desk, "", 0, "check", ".").out, "checked with zuse 410, the nearest at hand", "kernel install 408")

	if err := os.Rename(filepath.Join(kernel, "sys"), filepath.Join(kernel, "moved")); err != nil {
		t.Fatal(err)
	}
	wantContains(t, run(t, desk, "", 0, "check", ".").out, "has moved or been deleted")
	wantContains(t, run(t, desk, "", 0, "kernel", "list").out, "remembered", "unusable")
	wantContains(t, run(t, desk, "", 0, "kernel", "remove", kernel).out, "forgot")
	must(os.Stat(filepath.Join(kernel, "moved", "zuse.hoon")))

	write(t, home, files{"hoon-lsp/kernels.json": "{", "Library/Application Support/hoon-lsp/kernels.json": "{"})
	wantContains(t, run(t, desk, "", 0, "check", ".").out, "kernels.json is damaged")
}

func TestTestsSayWhenTheyLackedAKernel(t *testing.T) {
	root := project(t, files{"sys.kelvin": "[%zuse 408]", "tests/a.hoon": "|%\n++  test-a  `tang`~\n++  other  *bowl:gall\n--\n"})
	wantContains(t, run(t, root, "", 1, "test", ".").notes, "did not build", "no kernel: 1 file needed one")
	run(t, root, "", 2, "test", "--strict", ".")
}

func TestAdviceFitsANockApp(t *testing.T) {
	got := run(t, project(t, files{"hoon/apps/a.hoon": "vast\n"}), "", 0, "check", ".")
	wantContains(t, got.out, "kernel install nockapp")
	if all := got.out + got.notes; strings.Contains(all, "mount") || strings.Contains(all, "pier") {
		t.Errorf("advice about ships:\n%s", all)
	}
}

func TestQuickFixInstallsAKernel(t *testing.T) {
	_, requests := newUser(t)
	c := connectToProgram(t, files{"sys.kelvin": "[%zuse 410]"}, pinnedBinary)
	c.initialize(object{"capabilities": object{}})
	c.open("app/a.hoon", needsKernel)
	if notice := c.awaitPushed("app/a.hoon", "").Diagnostics[0]; notice.Code != "no-kernel" || strings.Contains(notice.Message, "hoon-lsp ") {
		t.Errorf("got %v", notice)
	}
	params := c.about("app/a.hoon")
	params["range"] = between(0, 0, 0, 0)
	params["context"] = object{"diagnostics": []any{}}
	fix := decode[[]object](c.call("textDocument/codeAction", params))[0]
	if inner, ok := fix["command"].(object); ok {
		fix = inner
	}
	if fix["title"] != "Download and install zuse 410" || requests.Load() != 0 {
		t.Fatalf("got %v after %d requests", fix, requests.Load())
	}
	fix["workDoneToken"] = "mine"
	wantContains(t, c.call("workspace/executeCommand", fix), `"isNew":true`)
	wantContains(t, string(c.awaitMethod("$/progress").Params), "Installing a kernel")
	wantContains(t, string(c.awaitMethod("window/showMessage").Params), "zuse 410 is installed")
	c.awaitPushed("app/a.hoon", "nest-fail")

	failure := c.execute("hoon.installKernel", object{"version": "409"})
	wantContains(t, failure, "404", "`kernel` setting")
}
