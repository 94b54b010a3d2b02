package analysis

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
	"weak"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func planOf(t *testing.T, w *Workspace, path string) *ford.Plan {
	plan, err := w.engine.Plan(t.Context(), w.Snapshot().view, path)
	if err != nil {
		t.Fatal(err)
	}
	return plan
}

// visit uses a large file in every way that keeps something of it, closes it, and returns one of its arms.
func visit(t *testing.T, w *Workspace, path string) weak.Pointer[ast.Arm] {
	text := strings.Replace(manyArms(400), "|%\n", "|%\n++  five  (add 2 3)\n", 1)
	diagnose(t, w, path, text)
	colours(t, w, path)
	if found, err := w.Snapshot().hover(t.Context(), path, strings.Index(text, "(add 2"), time.Minute); err != nil || !strings.Contains(found.Markdown, "`5`") {
		t.Fatal(found, err)
	}
	defer w.CloseBuffer(path)
	return weak.Make(planOf(t, w, path).Root.Tree.Root.Nested[0].Arm)
}

func TestClosedFilesAreFreed(t *testing.T) {
	root := layOut(t, ledgerDesk)
	app := filepath.Join(root, "app", "ledger.hoon")
	w := workspaceWith("builtin")
	w.SetFolders(Folder{Path: root})
	text, _ := w.Snapshot().Text(app)
	diagnose(t, w, app, text)
	imported := planOf(t, w, app).Files[0].Tree
	var keeper Housekeeper
	if keeper.FreeClosed(t.Context(), w.Snapshot(), []string{app}) {
		t.Error("something was freed before anything was closed")
	}

	var closed []weak.Pointer[ast.Arm]
	for i := range 2 {
		closed = append(closed, visit(t, w, fmt.Sprint("closed", i)))
	}
	ended, end := context.WithCancel(t.Context())
	end()
	if keeper.FreeClosed(ended, w.Snapshot(), []string{app}) {
		t.Error("freeing went on after a keystroke")
	}
	if !keeper.FreeClosed(t.Context(), w.Snapshot(), []string{app}) || keeper.FreeClosed(t.Context(), w.Snapshot(), []string{app}) {
		t.Error("freeing did not happen just once")
	}
	runtime.GC()
	for i, arm := range closed {
		if arm.Value() != nil {
			t.Errorf("closed file %d is still in memory", i)
		}
	}
	if planOf(t, w, app).Files[0].Tree != imported {
		t.Error("an import of the open file was parsed again")
	}
	wantSummary(t, w, app, strings.Replace(text, "-:bounds", "nowhere", 1), "find nowhere")
}
