package project

import (
	"os"
	"strings"
	"testing"
	"time"
)

func TestFilesAsPeopleSaveThem(t *testing.T) {
	for _, c := range []struct{ name, raw, text, problems string }{
		{"plain", "1\n", "1\n", ""},
		{"empty", "", "", ""},
		{"not UTF-8", ":: \xff\n1", ":: \xff\n1", ""},
		{"one stray NUL", "1\x00\n", "1\x00\n", ""},
		{"CRLF", "1\r\n2\r\n", "1\n2\n", "CRLF"},
		{"CR", "1\r2", "1\n2", "(CR)"},
		{"mark", "\ufeff1\n", "1\n", "byte-order"},
		{"mark and CRLF", "\ufeff1\r\n", "1\n", "byte-order,CRLF"},
		{"UTF-16 LE", "\xff\xfe1\x00\xe9\x00", "1é", "UTF-16"},
		{"UTF-16 BE", "\xfe\xff\x001\xd8\x3d\xde\x00", "1😀", "UTF-16"},
		{"UTF-16 unmarked", "|\x00%\x00\n\x00", "|%\n", "UTF-16"},
		{"binary", "\x7fELF\x02\x01\x01\x00\x00\x00", "", "binary"},
		{"oversized", strings.Repeat("1", MaxFileSize+1), "", "size limit"},
	} {
		source, want := newSource("a.hoon", c.raw), strings.FieldsFunc(c.problems, func(r rune) bool { return r == ',' })
		if source.Text != c.text || len(source.Problems) != len(want) {
			t.Errorf("%s: got %q with %v", c.name, source.Text, source.Problems)
			continue
		}
		for i, problem := range source.Problems {
			if !strings.Contains(problem.Message, want[i]) || problem.End > len(source.Text) {
				t.Errorf("%s: got %v, want %s", c.name, problem, want[i])
			}
		}
	}
}

func TestSourceKeepsItsIdentityWhileUnchanged(t *testing.T) {
	f := newFixture(t, "a.hoon=1")
	first := f.read("a.hoon")
	f.add("a.hoon=1")
	if f.read("a.hoon") != first {
		t.Error("saving the same text made a new Source")
	}
	f.config.Buffers[f.path("a.hoon")] = NewBuffer(f.path("a.hoon"), "1")
	if f.read("a.hoon") != first {
		t.Error("opening the file made a new Source")
	}
}

func TestChangeUnderTheSameTimestampIsSeen(t *testing.T) {
	f := newFixture(t)
	now := time.Now()
	for _, text := range []string{"1", "2"} {
		f.add("a.hoon=" + text)
		if err := os.Chtimes(f.path("a.hoon"), now, now); err != nil {
			t.Fatal(err)
		}
		if got := f.read("a.hoon").Text; got != text {
			t.Errorf("got %q, want %q", got, text)
		}
	}
}

func TestViewDoesNotChange(t *testing.T) {
	f := newFixture(t, "a.hoon=1")
	view := f.view()
	before, _ := view.Read(f.path("a.hoon"))
	f.add("a.hoon=22")
	if after, _ := view.Read(f.path("a.hoon")); after != before || f.read("a.hoon").Text != "22" {
		t.Error("the old view should keep the old text, and a new one see the new")
	}
}

func TestBufferCoversItsLinksAndOutlivesItsFile(t *testing.T) {
	f := newFixture(t, "dev/lib/a.hoon=saved", "desk/lib/a.hoon->../../dev/lib/a.hoon")
	f.config.Buffers[f.path("dev/lib/a.hoon")] = NewBuffer(f.path("dev/lib/a.hoon"), "typed")
	linked := f.read("desk/lib/a.hoon")
	if linked.Text != "typed" || linked.Path != f.path("desk/lib/a.hoon") || linked != f.read("desk/lib/a.hoon") {
		t.Errorf("through the link: %+v", linked)
	}
	if err := os.Remove(f.path("dev/lib/a.hoon")); err != nil {
		t.Fatal(err)
	}
	if got := f.read("dev/lib/a.hoon").Text; got != "typed" {
		t.Errorf("after deletion: %q", got)
	}
	f.wantLibrary("dev/app/b.hoon", "a", "dev/lib/a.hoon")
}

func TestMarkThatTheEditorHidesIsReported(t *testing.T) {
	f := newFixture(t, "a.hoon=\ufeff1")
	path := f.path("a.hoon")
	f.config.Buffers[path] = NewBuffer(path, "1")
	if len(f.read("a.hoon").Problems) != 1 {
		t.Error("the saved file's mark went unreported")
	}
	f.config.Buffers[path] = NewBuffer(path, "\ufeff1").WithText("1")
	if len(f.read("a.hoon").Problems) != 0 {
		t.Error("a mark that the user removed is still reported")
	}
}

func TestFolderIsNotReadAsAFile(t *testing.T) {
	f := newFixture(t, "a.hoon/b")
	if _, err := f.view().Read(f.path("a.hoon")); err == nil || !strings.Contains(err.Error(), "not a regular file") {
		t.Errorf("got %v", err)
	}
}
