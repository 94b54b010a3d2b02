package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// judge lists a desk's diagnostics as "severity code path".
func judge(t *testing.T, w *Workspace, desk string) string {
	t.Helper()
	verdict, err := w.Snapshot().Desk(t.Context(), desk)
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, d := range verdict.Diagnostics {
		name, _ := filepath.Rel(desk, d.Path)
		lines = append(lines, fmt.Sprint(d.Severity, " ", d.Code, " ", filepath.ToSlash(name)))
		t.Log(d.Message)
	}
	return strings.Join(lines, "; ")
}

func TestDesk(t *testing.T) {
	useScratchCache(t)
	type files = map[string]string
	const agent, noGrad = "|%\n++  on-save  !>(0)\n--\n", "|_  @\n++  grab  |%  ++  noun  @  --\n--\n"
	const oneByte = "|_  @\n++  grab  |%  ++  noun  @  ++  mime  |=([* n=@ a=@] ?>(=(1 n) a))  --\n++  grad  %noun\n--\n"
	for _, c := range []struct {
		name  string
		files files
		want  string
	}{
		{"whole", files{"README.md": "a", ".hidden.png": "a", "license": "a"}, ""},
		{"borrowed by an agent", files{"app/tally.hoon": "/+  debug\n" + agent}, "error not-in-desk app/tally.hoon"},
		{"by its library", files{"app/tally.hoon": "/+  own\n" + agent, "lib/own.hoon": "/+  debug\n1\n"}, "error not-in-desk lib/own.hoon"},
		{"by what is not built", files{"gen/a.hoon": "/+  debug\n1\n"}, "warning not-in-desk gen/a.hoon"},
		{"broken and not built", files{"gen/a.hoon": "[nope nada]\n"}, "information find gen/a.hoon"},
		{"no agent", files{"app/tally.hoon": "1\n"}, "error nest-fail app/tally.hoon"},
		{"no such agent", files{"desk.bill": "~[%ghost]\n"}, "error bill desk.bill"},
		{"no kelvin", files{"sys.kelvin": ""}, "error kelvin sys.kelvin"},
		{"another kelvin", files{"sys.kelvin": "[%zuse 409]\n"}, "error kelvin sys.kelvin"},
		{"no mark", files{"a.png": "a", "web/b.svg": "b"}, "error mark-missing a.png; error mark-missing web/b.svg"},
		{"a mark that takes no file", files{"a.count": "a"}, "error mark-missing a.count"},
		{"a file that its mark takes", files{"mar/one.hoon": oneByte, "a.one": "\xff"}, ""},
		{"one that it crashes on", files{"mar/one.hoon": oneByte, "a.one": strings.Repeat("'", 1001)}, "error crash a.one"},
		{"a docket that its own mark takes", files{"mar/docket-0.hoon": oneByte, "desk.docket-0": "~"}, "warning docket desk.docket-0; warning docket desk.docket-0"},
		{"a bad mark", files{"mar/a.hoon": noGrad}, "error bad-mark mar/a.hoon"},
		{"in a desk with no agents", files{"mar/a.hoon": noGrad, "desk.bill": "~\n"}, "information bad-mark mar/a.hoon"},
		{"a warning", files{"lib/a.hoon": "count+!>(1)\n"}, "warning mark-mismatch lib/a.hoon"},
	} {
		t.Run(c.name, func(t *testing.T) {
			w, desk := layOutShip(t, c.files)
			if got := judge(t, w, desk); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAnOlderKernelBuildsOnlyTheMarksInUse(t *testing.T) {
	useScratchCache(t)
	w, desk := layOutShip(t, map[string]string{"mar/a.hoon": "|_  @\n++  grab  ~\n--\n"})
	older := strings.NewReplacer("408", "409", "%135", "%136", "%234", "%235", "%320", "%321")
	for _, name := range []string{"hoon", "arvo", "lull", "zuse"} {
		name = "../base/sys/" + name + ".hoon"
		text, _ := os.ReadFile(filepath.Join(desk, name))
		writeFiles(t, desk, map[string]string{name: older.Replace(string(text))})
	}
	if got := judge(t, w, desk); got != "information bad-mark mar/a.hoon" {
		t.Errorf("got %q", got)
	}
}

func TestBorrowingIsAWarningOnlyInAPier(t *testing.T) {
	const text = "/+  debug\ndebug\n"
	for marker, want := range map[string][]string{"../notes/a": {}, "../.urb/a": {"not-in-desk debug"}} {
		w, desk := layOutShip(t, map[string]string{marker: "a"})
		if got := summary(text, diagnose(t, w, filepath.Join(desk, "lib", "it.hoon"), text)); !slices.Equal(got, want) {
			t.Errorf("with %s: got %q, want %q", marker, got, want)
		}
	}
}

func TestAssemble(t *testing.T) {
	useScratchCache(t)
	w, desk := layOutShip(t, map[string]string{"gen/a.hoon": "/+  debug\n1\n", "a.svg": "a", "../out/mine.hoon": "1\n"})
	out := filepath.Join(filepath.Dir(desk), "out")
	assemble := func() (string, error) {
		w.FilesChanged(filepath.Dir(desk))
		verdict, err := w.Snapshot().AssembleDesk(t.Context(), desk, out)
		if err != nil {
			return "", err
		}
		var names []string
		for _, file := range verdict.Borrowed {
			names = append(names, file.Name)
		}
		return strings.Join(names, " "), nil
	}
	content := func(name string) string {
		text, _ := os.ReadFile(filepath.Join(out, name))
		return string(text)
	}
	if got, err := assemble(); got != "lib/debug.hoon lib/deeper.hoon mar/svg.hoon" {
		t.Fatalf("got %q, %v", got, err)
	}
	if got := judge(t, w, out); got != "" {
		t.Errorf("the copy has %s", got)
	}

	writeFiles(t, desk, map[string]string{"a.svg": "", "../base/lib/deeper.hoon": "22\n"})
	if _, err := assemble(); err != nil || content("lib/deeper.hoon") != "22\n" || content("mar/svg.hoon") != "" || content("mine.hoon") != "1\n" {
		t.Errorf("the second copy is not up to date: %v", err)
	}

	writeFiles(t, out, map[string]string{"gen/a.hoon": "edited", "../desk/lib/new.hoon": "1\n"})
	if _, err := assemble(); err == nil || content("gen/a.hoon") != "edited" || content("lib/new.hoon") != "" {
		t.Errorf("an edited file did not stop the copy: %v", err)
	}
	if _, err := w.Snapshot().AssembleDesk(t.Context(), desk, filepath.Join(desk, "out")); err == nil {
		t.Error("a copy was written into the desk")
	}
}
