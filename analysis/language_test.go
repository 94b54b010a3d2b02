package analysis

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
)

// Each file in testdata/language is a core, and each of its arms is one case. An arm sees only prelude.hoon, and
// must compile unless a comment in it says otherwise:
//
//	::  ERROR nest-fail    the compiler refuses this line, with this code
//	::  VALUE [a=1 0x2]    the arm's product, as the Dojo prints it
//	::  CRASH              the arm compiles, and crashes when it is run
//
// ERROR(135) and VALUE(136-138) hold only in those versions of Hoon.
const (
	languageFolder = "testdata/language"
	preludeName    = "prelude.hoon"

	newestKelvin, oldestKelvin = 135, 138
)

var markerPattern = regexp.MustCompile(`^(ERROR|VALUE|CRASH)(?:\((\d+)(?:-(\d+))?\))?(?: (.*))?$`)

type marker struct {
	kind, text     string
	line           int
	newest, oldest int
}

type languageCase struct {
	name, body string
	line       int
	markers    []marker
}

type languageFile struct {
	name, text string
	cases      []*languageCase
}

func readPrelude(t testing.TB) string {
	t.Helper()
	text, err := os.ReadFile(filepath.Join(languageFolder, preludeName))
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func readLanguageFiles(t testing.TB) []languageFile {
	t.Helper()
	entries, err := os.ReadDir(languageFolder)
	if err != nil {
		t.Fatal(err)
	}
	var files []languageFile
	for _, entry := range entries {
		if entry.Name() == preludeName {
			continue
		}
		text, err := os.ReadFile(filepath.Join(languageFolder, entry.Name()))
		if err != nil {
			t.Fatal(err)
		}
		files = append(files, languageFile{entry.Name(), string(text), splitCases(string(text))})
	}
	return files
}

// splitCases goes by indentation, so that it does not rest on the parser that is under test.
func splitCases(text string) []*languageCase {
	var cases []*languageCase
	for i, line := range strings.Split(text, "\n") {
		if header, ok := strings.CutPrefix(line, "++  "); ok {
			name, rest, _ := strings.Cut(header, "  ")
			cases = append(cases, &languageCase{name: name, line: i + 1})
			line = "  " + rest
		}
		if !strings.HasPrefix(line, "  ") {
			continue
		}
		last := cases[len(cases)-1]
		last.body += line + "\n"
		for _, comment := range strings.Split(line, "  ::  ")[1:] {
			if match := markerPattern.FindStringSubmatch(comment); match != nil {
				last.markers = append(last.markers, newMarker(match, i+1))
			}
		}
	}
	return cases
}

func newMarker(match []string, line int) marker {
	m := marker{kind: match[1], text: match[4], line: line, newest: newestKelvin, oldest: oldestKelvin}
	if kelvin, err := strconv.Atoi(match[2]); err == nil {
		m.newest, m.oldest = kelvin, kelvin
	}
	if kelvin, err := strconv.Atoi(match[3]); err == nil {
		m.oldest = kelvin
	}
	return m
}

func (c *languageCase) markersIn(kelvin int) []marker {
	return slices.DeleteFunc(slices.Clone(c.markers), func(m marker) bool { return kelvin < m.newest || kelvin > m.oldest })
}

// outcomesIn lists what evaluating the case may give, in the form of outcome: any of its errors, since a compiler
// stops at one, or else its value. It is empty if any value will do.
func (c *languageCase) outcomesIn(kelvin int) []string {
	var outcomes []string
	for _, m := range c.markersIn(kelvin) {
		switch m.kind {
		case "ERROR":
			outcomes = append(outcomes, "!"+m.text)
		case "CRASH":
			outcomes = append(outcomes, "!"+codes.Crash)
		default:
			outcomes = append(outcomes, m.text)
		}
	}
	return outcomes
}

func (c *languageCase) expectOutcome(t *testing.T, file string, kelvin int, got string, detail any) {
	t.Helper()
	want := c.outcomesIn(kelvin)
	isPlainlyAccepted := len(want) == 0 && !strings.HasPrefix(got, "!")
	if !isPlainlyAccepted && !slices.Contains(want, got) {
		t.Errorf("%s:%d: %s\n got %s\nwant %s\n%v", file, c.line, c.name, got, strings.Join(want, " or "), detail)
	}
}

// preludeKernel writes the least kernel of one version of Hoon, with the prelude as its whole library.
func preludeKernel(t *testing.T, kelvin int) string {
	age := kelvin - newestKelvin
	return layOut(t, fmt.Sprintf(`
-- sys/hoon.hoon --
=>  %%%d
%s
-- sys/arvo.hoon --
|%%
++  arvo  %%%d
++  part  ~
--
-- sys/lull.hoon --
|%%
++  lull  %%%d
--
-- sys/zuse.hoon --
|%%
++  zuse  %%%d
--
`, kelvin, readPrelude(t), 234+age, 320+age, 408+age))
}

// TestLanguage holds each file to both checkers: the one that answers keystrokes, and the one that compiles.
func TestLanguage(t *testing.T) {
	useScratchCache(t)
	files := readLanguageFiles(t)
	for kelvin := newestKelvin; kelvin <= oldestKelvin; kelvin++ {
		t.Run(strconv.Itoa(kelvin), func(t *testing.T) {
			w := workspaceWith(preludeKernel(t, kelvin))
			for _, file := range files {
				t.Run(file.name, func(t *testing.T) {
					expectMarkedErrors(t, w, file, kelvin)
					for _, c := range file.cases {
						got, result := outcome(t, w, Selection{Expression: c.body})
						c.expectOutcome(t, file.name, kelvin, got, result.Error)
					}
				})
			}
		})
	}
}

// useScratchCache keeps compiled test kernels out of the user's cache.
func useScratchCache(t *testing.T) {
	scratch := t.TempDir()
	for _, name := range []string{"HOME", "XDG_CACHE_HOME", "LocalAppData"} {
		t.Setenv(name, scratch)
	}
}

// expectMarkedErrors checks a whole file, and wants an error on each marked line and on no other.
func expectMarkedErrors(t *testing.T, w *Workspace, file languageFile, kelvin int) {
	t.Helper()
	var missing []marker
	for _, c := range file.cases {
		missing = append(missing, c.markersIn(kelvin)...)
	}
	missing = slices.DeleteFunc(missing, func(m marker) bool { return m.kind != "ERROR" })

	for _, d := range diagnose(t, w, filepath.Join(t.TempDir(), file.name), file.text) {
		if d.Severity != SeverityError {
			continue
		}
		line := 1 + strings.Count(file.text[:d.Start], "\n")
		i := slices.IndexFunc(missing, func(m marker) bool { return m.line == line && m.text == d.Code })
		if i < 0 {
			t.Errorf("%s:%d: unexpected %s: %s", file.name, line, d.Code, d.Message)
			continue
		}
		missing = slices.Delete(missing, i, i+1)
	}
	for _, m := range missing {
		t.Errorf("%s:%d: no %s was reported", file.name, m.line, m.text)
	}
}
