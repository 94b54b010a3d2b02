package dap

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

type launchArguments struct {
	Program    string            `json:"program"`
	Arm        string            `json:"arm"`
	Expression string            `json:"expression"`
	Selection  *selection        `json:"selection"`
	Bindings   map[string]string `json:"bindings"`
	// ArmBindings has bindings for each arm, of which the selection's applies.
	ArmBindings map[string]map[string]string `json:"armBindings"`
	// Cwd is the editor's workspace folder, at which relative paths start.
	Cwd         string   `json:"cwd"`
	Kernel      string   `json:"kernel"`
	Paths       []string `json:"paths"`
	StopOnEntry bool     `json:"stopOnEntry"`
	EnterKernel bool     `json:"enterKernel"`
	NoDebug     bool     `json:"noDebug"`
}

type selection struct {
	Line      int `json:"line"`
	Column    int `json:"column"`
	EndLine   int `json:"endLine"`
	EndColumn int `json:"endColumn"`
}

func (a launchArguments) validate() error {
	targets := 0
	for _, isGiven := range []bool{a.Arm != "", a.Expression != "", a.Selection != nil} {
		if isGiven {
			targets++
		}
	}
	switch {
	case a.Program == "":
		return errors.New("launch needs `program`, the path of a Hoon file")
	case targets != 1:
		return errors.New("launch needs just one of `arm`, `expression` and `selection`")
	}
	info, err := os.Stat(a.absolute(a.Program))
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s does not exist", a.Program)
	case err == nil && info.IsDir():
		return fmt.Errorf("%s is a folder, but `program` must be a Hoon file", a.Program)
	}
	return err
}

func (a launchArguments) absolute(path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(a.Cwd, path)
	}
	if whole, err := filepath.Abs(path); err == nil {
		return whole
	}
	return path
}

// setting makes a path absolute, but leaves what is none, such as a kernel's version or a name that starts with ~.
func (a launchArguments) setting(value string) string {
	if _, err := os.Stat(a.absolute(value)); err != nil || value == "builtin" {
		return value
	}
	return a.absolute(value)
}

func (a launchArguments) snapshot(settings analysis.Settings) *analysis.Snapshot {
	if a.Kernel != "" {
		settings.Kernel = a.setting(a.Kernel)
	}
	if len(a.Paths) > 0 {
		settings.Paths = nil
	}
	for _, path := range a.Paths {
		settings.Paths = append(settings.Paths, a.setting(path))
	}
	workspace := analysis.NewWorkspace()
	workspace.SetSettings(settings)
	program := a.absolute(a.Program)
	folder := a.absolute(".")
	if within, err := filepath.Rel(folder, program); a.Cwd == "" || err != nil || !filepath.IsLocal(within) {
		folder = workspace.Snapshot().FolderAround(program)
	}
	workspace.SetFolders(analysis.Folder{Path: folder})
	return workspace.Snapshot()
}

func (a launchArguments) bindingsAt(ctx context.Context, snapshot *analysis.Snapshot, span ast.Span) (map[string]string, error) {
	selected := analysis.Range{Start: int(span.Start), End: int(span.End)}
	arm, err := snapshot.ArmOf(ctx, analysis.Location{Path: a.absolute(a.Program), Range: selected})
	bindings := map[string]string{}
	maps.Copy(bindings, a.ArmBindings[arm])
	maps.Copy(bindings, a.Bindings)
	return bindings, err
}

func (s *server) launch(ctx context.Context, a launchArguments) (any, error) {
	if s.isLaunched {
		return nil, errors.New("a session launches only one program")
	}
	if err := a.validate(); err != nil {
		return nil, err
	}
	program := a.absolute(a.Program)
	snapshot := a.snapshot(s.options.Settings)
	text, err := snapshot.Text(program)
	if err != nil {
		return nil, err
	}
	target := analysis.DebugTarget{
		Arm:         a.Arm,
		Expression:  a.Expression,
		StopOnEntry: a.StopOnEntry,
		EnterKernel: a.EnterKernel,
		NoDebug:     a.NoDebug,
	}
	if at := a.Selection; at != nil {
		target.Selection = &ast.Span{Start: s.origin.offset(text, at.Line, at.Column), End: s.origin.offset(text, at.EndLine, at.EndColumn)}
		target.Bindings, err = a.bindingsAt(ctx, snapshot, *target.Selection)
		if err != nil {
			return nil, err
		}
	}
	debugger, err := snapshot.Debug(ctx, program, target)
	if err != nil {
		return nil, err
	}
	s.isLaunched = true
	s.run = &run{Debugger: debugger}
	s.applyBreakpoints()
	return nil, nil
}
