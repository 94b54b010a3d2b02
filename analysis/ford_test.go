package analysis

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"
)

const twoNockApps = `
-- one/Cargo.toml --
-- one/hoon/lib/own.hoon --
|%  ++  seven  7  --
-- one/hoon/data/small.txt --
a
-- two/Cargo.toml --
-- two/hoon/lib/other.hoon --
|%  ++  eight  8  --
`

// nockAppWorkspace returns the root of the first of two NockApps, and the path of a new file in it.
func nockAppWorkspace(t *testing.T) (w *Workspace, root, path string) {
	top := layOut(t, twoNockApps)
	w = workspaceWith("builtin")
	w.SetFolders(Folder{Path: top})
	root = filepath.Join(top, "one", "hoon")
	return w, root, filepath.Join(root, "apps", "it.hoon")
}

func wantValue(t *testing.T, w *Workspace, path, marked, want string) {
	t.Helper()
	if got, result := outcome(t, w, selectMarked(w, path, marked)); got != want {
		t.Errorf("%s: got %s (%v), want %s", marked, got, result.Error, want)
	}
}

func TestNockAppHasOneRoot(t *testing.T) {
	w, root, path := nockAppWorkspace(t)
	if got := w.Snapshot().ImportDesks(path); len(got) != 1 || got[0] != root {
		t.Errorf("got %q", got)
	}
	wantValue(t, w, path, "/+  other\n«eight:other»", "!import")
}

func TestNockAppData(t *testing.T) {
	w, _, path := nockAppWorkspace(t)
	wantValue(t, w, path, "/*  text  %txt  /data/small/txt\n«p.text»", "2")
}

func TestDataIsImportedWholeOrRefused(t *testing.T) {
	w, root, path := nockAppWorkspace(t)
	const marked = "/*  big  %jam  /big/jam\n«p.big»"
	file := filepath.Join(root, "big.jam")
	for size, want := range map[int]string{3: "3", 5: "5", 17 << 20: "17.825.792"} {
		if err := os.WriteFile(file, []byte(strings.Repeat("a", size)), 0o644); err != nil {
			t.Fatal(err)
		}
		wantValue(t, w, path, marked, want)
	}
	if err := os.Truncate(file, 257<<20); err != nil {
		t.Fatal(err)
	}
	wantValue(t, w, path, marked, "!import")
	wantSummary(t, w, path, "/*  big  %jam  /big/jam\nbig\n", "limit big  %jam  /big/jam")
}

// A hard link stands in for a file system that ignores case: in both, two paths that no link explains are one file.
func TestBufferUnderAnotherSpellingCoversItsImport(t *testing.T) {
	w, root, path := nockAppWorkspace(t)
	imported, opened := filepath.Join(root, "lib", "own.hoon"), filepath.Join(root, "lib", "OWN.hoon")
	if err := os.Link(imported, opened); err != nil && !os.IsExist(err) {
		t.Skip("cannot make hard links:", err)
	}
	w.SetBuffer(opened, "|%  ++  seven  70  --\n")
	wantValue(t, w, path, "/+  own\n«seven:own»", "70")
	if got := w.Snapshot().OpenPath(imported); got != opened {
		t.Errorf("got %s", got)
	}
}

func TestNamedFilesAreReadAgain(t *testing.T) {
	w, root, path := nockAppWorkspace(t)
	library, longAgo := filepath.Join(root, "lib", "own.hoon"), time.Unix(1e9, 0)
	for _, number := range []string{"1", "2"} {
		err := os.WriteFile(library, []byte("|%  ++  seven  "+number+"  --\n"), 0o644)
		if err != nil || os.Chtimes(library, longAgo, longAgo) != nil {
			t.Fatal(err)
		}
		w.FilesChanged(library)
		wantValue(t, w, path, "/+  own\n«seven:own»", number)
	}
}

func TestWithNoKernelAMarkIsGivenTheBenefitOfTheDoubt(t *testing.T) {
	root := layOut(t, `
-- sys.kelvin --
[%zuse 408]
-- mar/blob.hoon --
|_  bytes=@
++  grab  |%  ++  noun  @  --
++  grad  %mime
--
-- a.blob --
a
`)
	wantValue(t, workspaceWith("builtin"), filepath.Join(root, "lib", "it.hoon"), "/*  file  %blob  /a/blob\n«`@`file»", "2.657")
}
