package tests

import (
	"os"
	"path/filepath"
	"testing"
)

// TestDefinitionFollowsChanges guards the reuse of a file's imports from one request to the next.
func TestDefinitionFollowsChanges(t *testing.T) {
	const name = "gen/main.hoon"
	texts := files{"sys.kelvin": "[%zuse 408]\n", "lib/a/b.hoon": library, "lib/other.hoon": "\n\n\n" + library, name: "/+  *a-b\nanswer\n"}
	c := start(t, texts, markerCapabilities)
	c.open(name, texts[name])
	want := func(place string) {
		t.Helper()
		if got := (marker{client: c, texts: texts, file: name, where: between(1, 0, 1, 0)}).locations("definition", nil); got != place {
			t.Errorf("got %q, want %q", got, place)
		}
	}
	want("answer@lib/a/b.hoon:2:5")

	texts["lib/a/b.hoon"] = "\n" + library
	c.open("lib/a/b.hoon", texts["lib/a/b.hoon"])
	want("answer@lib/a/b.hoon:3:5")

	texts["lib/a-b.hoon"] = library
	write(t, c.root, files{"lib/a-b.hoon": library})
	want("answer@lib/a-b.hoon:2:5")

	if err := os.Remove(filepath.Join(c.root, "lib/a-b.hoon")); err != nil {
		t.Fatal(err)
	}
	want("answer@lib/a/b.hoon:3:5")

	c.edit(name, between(0, 5, 0, 8), "other")
	want("answer@lib/other.hoon:5:5")
}
