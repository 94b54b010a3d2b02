package tests

import (
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"go.uber.org/zap"
	"go.uber.org/zap/zaptest/observer"

	"github.com/hoon-lsp/hoon-lsp/lsp"
)

const (
	twoActions   = "|%\n+$  action  $%([%add n=@] [%sub n=@])\n--\n"
	threeActions = "|%\n+$  action  $%([%add n=@] [%sub n=@] [%zap ~])\n--\n"
	handler      = "/-  *todo\n|=  =action\n?-  -.action\n  %add  1\n  %sub  2\n==\n"
)

type fileReport struct {
	Kind, URI, ResultID string
	Version             *int
	Items               []diagnostic
}

type workspaceReport struct{ Items []fileReport }

// pullWorkspace returns the reports by the names of their files.
func (c *client) pullWorkspace(previous map[string]fileReport) map[string]fileReport {
	c.Helper()
	known := []object{}
	for _, report := range previous {
		known = append(known, object{"uri": report.URI, "value": report.ResultID})
	}
	reports := map[string]fileReport{}
	for _, report := range decode[workspaceReport](c.call("workspace/diagnostic", object{"previousResultIds": known})).Items {
		reports[strings.TrimPrefix(report.URI, c.uri("")+"/")] = report
	}
	return reports
}

// wantFaulty takes the names of the closed files that have diagnostics, in order.
func (c *client) wantFaulty(want ...string) {
	c.Helper()
	reports := c.pullWorkspace(nil)
	maps.DeleteFunc(reports, func(_ string, report fileReport) bool { return len(report.Items) == 0 || report.Version != nil })
	if got := slices.Sorted(maps.Keys(reports)); !slices.Equal(got, want) {
		c.Errorf("got %v, want %v", reports, want)
	}
}

func TestClosedFilesArePushed(t *testing.T) {
	c := start(t, files{"sur/todo.hoon": twoActions, "app/todo.hoon": handler}, `{}`)
	c.open("sur/todo.hoon", twoActions)
	c.change("sur/todo.hoon", object{"text": threeActions})
	c.awaitPushed("app/todo.hoon", "mint-lost")
	c.change("sur/todo.hoon", object{"text": twoActions})
	c.awaitPushed("app/todo.hoon", "")
}

func TestClosedFilesFollowTheDiskUnasked(t *testing.T) {
	c := start(t, files{"app/todo.hoon": handler}, `{}`)
	c.pullWorkspace(nil) // so that the import has been looked for
	write(t, c.root, files{"sur/todo.hoon": threeActions})
	c.awaitPushed("app/todo.hoon", "mint-lost")
	if err := os.Remove(filepath.Join(c.root, "app/todo.hoon")); err != nil {
		t.Fatal(err)
	}
	c.awaitPushed("app/todo.hoon", "")
}

func TestAClosedFileShowsItsSavedText(t *testing.T) {
	c := start(t, files{"lib/a.hoon": "nowhere\n"}, `{}`)
	c.awaitPushed("lib/a.hoon", "find")
	c.open("lib/a.hoon", "1\n")
	c.awaitPushed("lib/a.hoon", "")
	c.notify("textDocument/didClose", c.about("lib/a.hoon"))
	c.awaitPushed("lib/a.hoon", "find")
}

func TestWhatWasPushedIsWithdrawnOnceItIsPulled(t *testing.T) {
	c := start(t, files{"lib/a.hoon": "nowhere\n", "lib/b.hoon": "nowhere\n"}, pullingClient)
	c.awaitPushed("lib/a.hoon", "find")
	c.awaitPushed("lib/b.hoon", "find")
	c.open("lib/a.hoon", "nowhere\n")
	c.awaitPushed("lib/a.hoon", "")
	c.wantFaulty("lib/b.hoon")
	c.awaitPushed("lib/b.hoon", "")
}

func TestWorkspacePullsSayWhatChanged(t *testing.T) {
	c := start(t, files{"sur/todo.hoon": threeActions, "app/todo.hoon": handler}, pullingClient)
	first := c.pullWorkspace(nil)
	if got := first["app/todo.hoon"]; got.Kind != "full" || got.Version != nil || errorCodes(got.Items) != "mint-lost" {
		t.Errorf("at first: got %v", first)
	}
	if got := c.pullWorkspace(first)["app/todo.hoon"]; got.Kind != "unchanged" || got.Items != nil {
		t.Errorf("with no change: got %v", got)
	}
	c.open("sur/todo.hoon", twoActions)
	c.awaitMethod("workspace/diagnostic/refresh")
	mended := c.pullWorkspace(first)
	if got := mended["app/todo.hoon"]; got.Kind != "full" || got.Items == nil || len(got.Items) > 0 {
		t.Errorf("once mended: got %v", got)
	}
	if got := mended["sur/todo.hoon"]; got.Version == nil {
		t.Errorf("an open file has no version: %v", got)
	}
}

// VS Code keeps a closed tab's diagnostics until a workspace report replaces them.
func TestAFileThatWasOpenIsReportedEvenIfClean(t *testing.T) {
	c := start(t, nil, pullingClient)
	c.open("unsaved.hoon", "nowhere")
	c.wantPulled("unsaved.hoon", "find")
	c.notify("textDocument/didClose", c.about("unsaved.hoon"))
	if got := c.pullWorkspace(nil)["unsaved.hoon"]; got.Kind != "full" || len(got.Items) > 0 {
		t.Errorf("got %v", got)
	}
}

func TestVerdictsAreStreamedWhileASlowerOneIsAwaited(t *testing.T) {
	c := start(t, files{"lib/a.hoon": "nowhere\n"}, pullingClient)
	answer := c.call("workspace/diagnostic", object{"previousResultIds": []any{}, "partialResultToken": "part"})
	// If the round ended before the request woke, there was nothing to stream.
	if !strings.Contains(answer, `"find"`) {
		wantContains(t, string(c.awaitMethod("$/progress").Params), `"token":"part"`, `"find"`)
	}
}

func TestAWorkspacePullEndsWhenCancelledOrShutDown(t *testing.T) {
	// No round starts until the settings come, which they do not.
	c := start(t, nil, `{"workspace": {"configuration": true}}`)
	cancelled := c.ask("workspace/diagnostic", object{"previousResultIds": []any{}})
	abandoned := c.ask("workspace/diagnostic", object{"previousResultIds": []any{}})
	c.notify("$/cancelRequest", object{"id": cancelled})
	c.call("shutdown", nil)
	c.wantError(cancelled, -32800)
	c.wantError(abandoned, -32800)
}

func TestKernelsAndExcludedFilesAreSkipped(t *testing.T) {
	content := files{"hoon.toml": `exclude = ["desk/old/**"]`}
	for _, desk := range []string{"desk", "zod/base", "vendor/urbit/pkg/arvo"} {
		for name, text := range tinyKernel {
			content[desk+"/"+name] = text
		}
		content[desk+"/sys/vane/a.hoon"] = "nowhere\n"
		content[desk+"/lib/a.hoon"] = "nowhere\n"
	}
	content["desk/old/a.hoon"] = "nowhere\n"
	content["vendor/urbit/pkg/base-dev/lib/a.hoon"] = "nowhere\n"
	start(t, content, pullingClient).wantFaulty("desk/lib/a.hoon")
}

func TestClosedFilesDoNotRepeatThatThereIsNoKernel(t *testing.T) {
	c := connectTo(t, files{"sys.kelvin": "[%zuse 408]\n", "lib/a.hoon": "vast\n"}, func(in io.Reader, out io.Writer) error {
		return lsp.Serve(t.Context(), in, out, lsp.Options{})
	})
	c.initialize(object{})
	if got := c.pull("lib/a.hoon"); len(got) != 1 || got[0].Code != "no-kernel" {
		t.Errorf("got %v", got)
	}
	c.wantFaulty()
}

func TestClosedManifestsAreChecked(t *testing.T) {
	c := start(t, files{"desk.bill": "~[%todo]\n", "lib/a.hoon": "1\n"}, pullingClient)
	c.wantFaulty("desk.bill")
	write(t, c.root, files{"app/todo.hoon": "1\n"})
	c.wantFaulty()
}

func TestCheckingClosedFilesCanBeTurnedOff(t *testing.T) {
	c := start(t, files{"lib/a.hoon": "nowhere\n"}, `{}`)
	c.awaitPushed("lib/a.hoon", "find")
	c.notify("workspace/didChangeConfiguration", object{"settings": object{"hoon": object{"checkClosedFiles": false}}})
	c.awaitPushed("lib/a.hoon", "")
	c.wantFaulty()
}

func TestOnlyWhatAChangeReachesIsCheckedNearestFirst(t *testing.T) {
	content := files{
		"sur/todo.hoon":  twoActions,
		"lib/near.hoon":  "/-  todo\n1\n",
		"app/far.hoon":   "/+  near\n1\n",
		"app/other.hoon": "1\n",
	}
	core, log := observer.New(zap.DebugLevel)
	c := connectTo(t, content, func(in io.Reader, out io.Writer) error {
		return lsp.Serve(t.Context(), in, out, lsp.Options{Kernel: "builtin", Log: zap.New(core)})
	})
	wantChecked := func(want string) {
		t.Helper()
		c.pullWorkspace(nil)
		var names []string
		for _, entry := range log.TakeAll() {
			if entry.Message == "checked a closed file" {
				names = append(names, filepath.Base(entry.ContextMap()["path"].(string)))
			}
		}
		if got := strings.Join(names, " "); got != want {
			t.Errorf("checked %q, want %q", got, want)
		}
	}
	c.initialize(object{})
	wantChecked("far.hoon other.hoon near.hoon todo.hoon")
	c.open("sur/todo.hoon", twoActions)
	wantChecked("")
	c.change("sur/todo.hoon", object{"text": threeActions})
	wantChecked("near.hoon far.hoon")
	write(t, c.root, files{"lib/new.hoon": "1\n"})
	wantChecked("new.hoon")
}
