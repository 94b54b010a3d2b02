package tests

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

type hook struct {
	ID, Entry, Files string
	Args             []string
	PassFilenames    *bool `yaml:"pass_filenames"`
}

// runHooks calls each hook as pre-commit would for one staged file, and returns those that failed, and the log.
func runHooks(t *testing.T, root, staged string) (failed, log string) {
	for _, h := range readYAML[[]hook](t, "../.pre-commit-hooks.yaml") {
		if !regexp.MustCompile(h.Files).MatchString(staged) {
			continue
		}
		call := append([]string{h.Entry}, h.Args...)
		if h.PassFilenames == nil || *h.PassFilenames {
			call = append(call, staged)
		}
		output, err := runScript(t, strings.Join(call, " "), root, append(os.Environ(), pinnedPath(t)))
		log += output
		if err != nil {
			failed += h.ID + " "
		}
	}
	return failed, log
}

func TestCommitHooks(t *testing.T) {
	_, requests := newUser(t)
	root := soundDeskWith(t, files{"desk/lib/b.hoon": "|%\n   ++  b  1\n--\n", "desk/gen/c.hoon": "/+  b\nb:b\n"})
	failed, log := runHooks(t, root, "desk/lib/b.hoon")
	if failed != "hoon-desk " {
		t.Errorf("failed: %s\n%s", failed, log)
	}
	wantContains(t, log, "installed zuse 410", "0 errors", "1 passed", "not-in-desk")
	wantContains(t, string(must(os.ReadFile(filepath.Join(root, "desk/lib/b.hoon")))), "\n++  b  1\n")

	write(t, root, files{"desk/lib/b.hoon": library, "desk/tests/a.hoon": "|%\n++  test-a  !!\n--\n"})
	failed, log = runHooks(t, root, "desk/lib/b.hoon")
	if failed != "hoon-check hoon-test hoon-desk " || requests.Load() != 1 {
		t.Errorf("after %d requests, failed: %s\n%s", requests.Load(), failed, log)
	}
	wantContains(t, log, "desk/gen/c.hoon:2:1: find")
}
