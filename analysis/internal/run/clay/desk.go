// Package clay stands in for a ship's file system (Clay): it builds a desk's files, converts between its marks and
// answers scries about it, all from the disk as it is now.
package clay

import (
	"context"
	"fmt"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
)

// Desk is a desk at one moment. It looks at each file once, so a new one is the way to notice changes.
type Desk struct {
	// Name is what paths call the desk, and Root is its folder.
	Name, Root string
	// Evaluator builds the files. It must be set before any is.
	Evaluator *eval.Evaluator

	ctx    context.Context
	engine *ford.Engine
	view   *project.View
	plan   *ford.Plan
	marks  *ford.MarkSet
	// listed holds the Clay path of every file, once that has been asked for.
	listed [][]string
	// base is the kernel's desk, once that has been asked for.
	base *Desk
}

const baseName = "base"

var term = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

// IsTerm reports whether a name can be written after a %.
func IsTerm(name string) bool { return term.MatchString(name) }

// Open returns the desk that a folder is in. A folder that is in none stands for the nearest desk within it, and
// failing that for itself.
func Open(ctx context.Context, engine *ford.Engine, view *project.View, folder string) (*Desk, error) {
	root := rootAround(view, folder)
	plan, err := engine.PlanNear(ctx, view, AnyFileIn(root))
	if err != nil {
		return nil, err
	}
	d := &Desk{Name: filepath.Base(root), Root: root, ctx: ctx, engine: engine, view: view, plan: plan, marks: plan.Marks(nil)}
	switch {
	case root == plan.Context.Kernel.BaseDesk:
		d.Name = baseName
	case !IsTerm(d.Name):
		d.Name = "desk"
	}
	return d, nil
}

// AnyFileIn returns a path that has the kernel and the imports of a folder's files.
func AnyFileIn(folder string) string { return filepath.Join(folder, "dojo") }

func rootAround(view *project.View, folder string) string {
	place := view.Context(AnyFileIn(folder))
	if place.Desk != "" {
		return place.Desk
	}
	for _, desk := range place.Searched() {
		if filepath.Dir(desk) == folder && desk != place.Kernel.BaseDesk {
			return desk
		}
	}
	return folder
}

// Plan returns the plan that has the desk's kernel, and no file.
func (d *Desk) Plan() *ford.Plan { return d.plan }

// Named returns the desk that a path means by a name. %base is the kernel's, and any other name is this desk.
func (d *Desk) Named(name string) *Desk {
	root := d.plan.Context.Kernel.BaseDesk
	if name != baseName || d.Name == baseName || root == "" {
		return d
	}
	if d.base == nil {
		base, err := Open(d.ctx, d.engine, d.view, root)
		if err != nil {
			return d
		}
		base.Evaluator = d.Evaluator
		d.base = base
	}
	return d.base
}

// Find returns the file that a name means in a folder such as gen, here or in a desk that imports come from.
func (d *Desk) Find(folder, name string) (path string, ok bool) {
	return d.plan.Context.FindNamed(folder, name)
}

// FindPath is Find for a Clay path, whose last segment is the file's extension.
func (d *Desk) FindPath(segments []string) (path string, ok bool) {
	return d.plan.Context.FindPath(segments)
}

// Names lists the names that Find knows in a folder.
func (d *Desk) Names(folder string) []string { return d.plan.Context.ImportNames(folder) }

// Missing is the failure for a file that is in none of the desks.
func (d *Desk) Missing(name string) *eval.Failure {
	desks := d.plan.Context.Searched()
	if len(desks) == 0 {
		return importFailure("there is no `%s`: %s is not a desk", name, d.Root)
	}
	return importFailure("there is no `%s` in %s", name, strings.Join(desks, ", "))
}

func importFailure(format string, arguments ...any) *eval.Failure {
	return &eval.Failure{Code: codes.Import, Message: fmt.Sprintf(format, arguments...)}
}

// Bill returns the agents that the desk's own desk.bill lists.
func (d *Desk) Bill() ([]string, *eval.Failure) {
	source, err := d.view.ReadData(filepath.Join(d.Root, "desk.bill"))
	if err != nil {
		return nil, importFailure("there is no `desk.bill` in %s; `|start %%agent` starts one agent", d.Root)
	}
	e := d.Evaluator
	bill, failure := e.Evaluate(e.Subject(), source.Text, nil)
	if failure != nil {
		return nil, eval.Because(failure, "desk.bill cannot be read")
	}
	agents, isList := Segments(bill.Noun)
	if !isList {
		return nil, &eval.Failure{Code: codes.Bill, Message: "desk.bill must be a list of agents, such as `~[%chat]`"}
	}
	return agents, nil
}

// PlanOf returns the plan of a Hoon file.
func (d *Desk) PlanOf(path string) (*ford.Plan, *eval.Failure) {
	plan, err := d.engine.Plan(d.ctx, d.view, path)
	switch {
	case d.ctx.Err() != nil:
		return nil, eval.Interrupted
	case err != nil:
		return nil, importFailure("`%s` cannot be read: %v", d.plan.Name(path), err)
	}
	return plan, nil
}

// Build returns the product of a Hoon file.
func (d *Desk) Build(path string) (eval.Value, *eval.Failure) {
	plan, failure := d.PlanOf(path)
	if failure != nil {
		return eval.Value{}, failure
	}
	return d.Evaluator.Build(plan, &ford.Part{File: plan.Root})
}

// BuildNamed builds the file that Find gives.
func (d *Desk) BuildNamed(folder, name string) (eval.Value, *eval.Failure) {
	path, ok := d.Find(folder, name)
	if !ok {
		return eval.Value{}, d.Missing(folder + "/" + name + ".hoon")
	}
	return d.Build(path)
}

// BuildPath builds the file that FindPath gives.
func (d *Desk) BuildPath(segments []string) (eval.Value, *eval.Failure) {
	if len(segments) < 2 || segments[len(segments)-1] != "hoon" {
		return eval.Value{}, importFailure("%s is not the path of a Hoon file, which ends in /hoon", PathText(segments))
	}
	path, ok := d.FindPath(segments)
	if !ok {
		return eval.Value{}, d.Missing(strings.Join(segments[:len(segments)-1], "/") + ".hoon")
	}
	return d.Build(path)
}
