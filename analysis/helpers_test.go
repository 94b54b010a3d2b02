package analysis

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"
)

func workspaceWith(kernel string) *Workspace {
	w, settings := NewWorkspace(), DefaultSettings()
	settings.Kernel = kernel
	w.SetSettings(settings)
	return w
}

// diagnose sets a buffer and returns its diagnostics, without hints.
func diagnose(t testing.TB, w *Workspace, path, text string) []Diagnostic {
	t.Helper()
	w.SetBuffer(path, text)
	found, err := w.Snapshot().Diagnostics(t.Context(), path)
	if err != nil {
		t.Fatal(err)
	}
	return slices.DeleteFunc(found, func(d Diagnostic) bool { return d.Severity == SeverityHint })
}

// builtinWorkspace is shared by the tests that only evaluate, so that the library is compiled once.
var builtinWorkspace = workspaceWith("builtin")

// outcome gives an evaluation's value, or ! and its error code.
func outcome(t testing.TB, w *Workspace, selection Selection) (string, *Evaluation) {
	t.Helper()
	result, err := w.Snapshot().Evaluate(t.Context(), selection, EvaluateOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if result.Error != nil {
		return "!" + result.Error.Code, result
	}
	return result.Value, result
}

// layOut writes a txtar archive to a new folder.
func layOut(t testing.TB, archive string) string {
	t.Helper()
	root, err := filepath.EvalSymlinks(t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	files, err := txtar.FS(txtar.Parse([]byte(archive)))
	if err == nil {
		err = os.CopyFS(root, files)
	}
	if err != nil {
		t.Fatal(err)
	}
	return root
}

// summary lists diagnostics as "code text", where text is what each underlines.
func summary(text string, found []Diagnostic) []string {
	lines := []string{}
	for _, d := range found {
		lines = append(lines, strings.TrimSpace(d.Code+" "+text[d.Start:d.End]))
	}
	return lines
}
