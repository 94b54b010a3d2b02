package tests

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

const (
	untidy = "|%\n++  a\n?:  &\n'é😀'  \n2\n--"
	tidy   = "|%\n++  a\n  ?:  &\n    'é😀'\n  2\n--\n"
)

func wantFile(t *testing.T, root, name, want string) {
	t.Helper()
	if got := string(must(os.ReadFile(filepath.Join(root, name)))); got != want {
		t.Errorf("%s holds %q, not %q", name, got, want)
	}
}

func TestFormattingRequests(t *testing.T) {
	const name = "untitled:Untitled-1"
	c := start(t, nil, "{}")
	c.open(name, untidy)
	for method, test := range map[string]struct {
		params object
		want   string
	}{
		"formatting":       {object{}, tidy},
		"rangeFormatting":  {object{"range": between(3, 0, 4, 0)}, "|%\n++  a\n?:  &\n  'é😀'\n2\n--"},
		"onTypeFormatting": {object{"position": position{2, 0}, "ch": "\n"}, "|%\n++  a\n  ?:  &\n'é😀'  \n2\n--"},
	} {
		test.params["textDocument"] = object{"uri": name}
		test.params["options"] = object{"tabSize": 8, "insertSpaces": false}
		if got := applyEdits(untidy, decode[[]textEdit](c.call("textDocument/"+method, test.params))); got != test.want {
			t.Errorf("%s gives %q", method, got)
		}
	}
}

func TestFmt(t *testing.T) {
	root := project(t, files{"lib/a.hoon": untidy, "lib/b.hoon": tidy, "notes.txt": untidy})
	if got := run(t, root, "", 1, "fmt", "--check", ".").out; got != "lib/a.hoon\n" {
		t.Errorf("got %q", got)
	}
	wantContains(t, run(t, root, "", 1, "fmt", "--diff", "lib").out, "+++ lib/a.hoon\n", "-?:  &\n", "+  ?:  &\n")
	wantFile(t, root, "lib/a.hoon", untidy)

	wantContains(t, run(t, root, "", 0, "fmt", "--kernel", "nowhere", ".").notes, "2 files read: 1 changed")
	wantFile(t, root, "lib/a.hoon", tidy)
	run(t, root, "", 0, "fmt", "--check", ".")
	wantContains(t, run(t, root, "", 2, "fmt", "notes.txt").notes, "not a .hoon file")
	wantFile(t, root, "notes.txt", untidy)
	if left := must(os.ReadDir(filepath.Join(root, "lib"))); len(left) != 2 {
		t.Errorf("files were left behind: %v", left)
	}
}

func TestFmtOnStandardInput(t *testing.T) {
	root := project(t, nil)
	windows := strings.NewReplacer("\n", "\r\n")
	for before, after := range map[string]string{untidy: tidy, tidy: tidy, "\ufeff" + windows.Replace(untidy): "\ufeff" + windows.Replace(tidy)} {
		if got := run(t, root, before, 0, "fmt", "-"); got != (outcome{after, ""}) {
			t.Errorf("%q gives %q", before, got)
		}
	}
	got := run(t, root, "|%\n++  a\n(1\n++  b\n2\n--\n", 1, "fmt", "-")
	wantContains(t, got.out, "++  a\n(1\n++  b\n  2\n")
	wantContains(t, got.notes, "<stdin>:3:", "syntax: ", "left as it is")
	wantContains(t, run(t, root, "1\r\n2\n", 2, "fmt", "-").notes, "line end")
	wantContains(t, run(t, root, "\x00\x01\x02\x00\x00", 2, "fmt", "-").notes, "binary")
}

func TestFmtKeepsLinksAndPermissions(t *testing.T) {
	root := project(t, files{"dev/a.hoon": untidy, "desk/locked.hoon": untidy})
	target, link := filepath.Join(root, "dev/a.hoon"), filepath.Join(root, "desk/a.hoon")
	if err := os.Symlink(target, link); err != nil {
		t.Skip(err)
	}
	os.Chmod(target, 0o640)
	os.Chmod(filepath.Join(root, "desk/locked.hoon"), 0o444)
	wantContains(t, run(t, root, "", 2, "fmt", "desk").notes, "locked.hoon: it is read-only")
	wantFile(t, root, "desk/locked.hoon", untidy)
	wantFile(t, root, "dev/a.hoon", tidy)
	if must(os.Lstat(link)).Mode()&os.ModeSymlink == 0 || must(os.Stat(target)).Mode().Perm() != 0o640 {
		t.Error("the link or the permissions were lost")
	}
}
