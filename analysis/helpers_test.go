package analysis

import (
	"slices"
	"testing"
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
