// Package commit says whether a ship would accept a folder as a desk, and makes a copy of it that one would.
//
// To commit a desk and set it live, Clay reads sys.kelvin, takes in each file through the mark of its extension, and
// builds the agents in desk.bill. From zuse 408 on it also builds every mark of a desk that has agents. Nothing else
// is built until it is used, so nothing else can make a ship refuse the desk.
package commit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/manifest"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// lastZuseToSkipMarks is the newest kernel that builds a mark only when it is used. Kelvins count down.
const lastZuseToSkipMarks = 409

// Weight says what a finding means for the desk.
type Weight uint8

const (
	Refusal Weight = iota // a ship refuses the desk
	Warning               // a ship accepts it, and something in it fails later
	Remark                // an error in a file that Clay does not build on a commit
)

// Finding is a diagnostic about one of a desk's files.
type Finding struct {
	explain.Diagnostic
	Path   string
	Weight Weight
}

// Verdict is what there is to say about a desk.
type Verdict struct {
	// Findings are in the order of their paths, and then of their places.
	Findings []Finding
	// Files counts those that a ship takes in.
	Files int
	// Borrowed maps the name of each file that only another desk has, such as lib/dbug.hoon, to where that is.
	Borrowed map[string]string
}

type judge struct {
	desk
	ctx    context.Context
	engine *ford.Engine
	// near is the plan that finds things as the desk does, and marks are its marks.
	near  *ford.Plan
	marks *ford.MarkSet

	Verdict
	agents map[string]bool // by path
	// builtMarks names the marks whose cores Clay builds, and isBuilt has the path of each file that it compiles.
	builtMarks, isBuilt map[string]bool
	isReached           map[string]bool
}

// Judge returns the verdict on the desk at root. Its kernel must not be the built-in library.
func Judge(ctx context.Context, engine *ford.Engine, view *project.View, root string, run Runner) (*Verdict, error) {
	near, err := engine.PlanNear(ctx, view, filepath.Join(root, project.KelvinName))
	if err != nil {
		return nil, err
	}
	if near.Context.NockApp || near.Context.Kernel.NockApp {
		return nil, errors.New("this is a NockApp, which no ship commits; `hoon-lsp check` checks it")
	}
	j := &judge{
		desk: desk{view, root}, ctx: ctx, engine: engine, near: near, marks: near.Marks(nil),
		agents: map[string]bool{}, builtMarks: map[string]bool{}, isBuilt: map[string]bool{}, isReached: map[string]bool{},
	}
	j.Borrowed = map[string]string{}
	paths := slices.DeleteFunc(view.FilesUnder(root), func(path string) bool { return !j.isTakenIn(path) })
	j.Files = len(paths)
	if err := j.judgeManifests(); err != nil {
		return nil, err
	}
	j.judgeKinds(paths)
	j.judgeContents(paths, run)
	if err := j.judgeSources(slices.DeleteFunc(paths, func(path string) bool { return kindOf(path) != "hoon" })); err != nil {
		return nil, err
	}
	slices.SortStableFunc(j.Findings, func(a, b Finding) int {
		return cmp.Or(strings.Compare(a.Path, b.Path), cmp.Compare(a.Span.Start, b.Span.Start))
	})
	return &j.Verdict, ctx.Err()
}

// isTakenIn reports whether a ship's runtime passes a file on to Clay: its name is a @ta, and has an extension.
func (j *judge) isTakenIn(path string) bool {
	isOdd := func(r rune) bool {
		return (r < 'a' || r > 'z') && (r < '0' || r > '9') && !strings.ContainsRune("-._~", r)
	}
	name := filepath.Base(path)
	return kindOf(path) != "" && !strings.HasSuffix(name, "~") && !strings.ContainsFunc(name, isOdd)
}

func kindOf(path string) string { return strings.TrimPrefix(filepath.Ext(path), ".") }

func (j *judge) add(path string, weight Weight, found ...explain.Diagnostic) {
	for _, d := range found {
		j.Findings = append(j.Findings, Finding{d, path, weight})
	}
}

// build notes that Clay compiles all that a part is made from.
func (j *judge) build(part *ford.Part) { reach(part, j.isBuilt, func(string) {}) }

// need notes the borrowed files that a part is made from, and those that the marks among them need in turn.
func (j *judge) need(plan *ford.Plan, part *ford.Part) {
	reach(part, j.isReached, func(path string) {
		if !j.borrows(plan, path) {
			return
		}
		j.Borrowed[plan.Name(path)] = path
		if name := markNamed(plan.Context.ClayPath(path)); name != "" {
			core, _ := j.marks.Core(name)
			j.need(j.near, core)
		}
	})
}

func (j *judge) judgeManifests() error {
	for _, name := range project.ManifestNames {
		path := j.pathOf(name)
		if !j.view.HasFile(path) {
			if name == project.KelvinName {
				j.refuseKelvin("this desk has no sys.kelvin, without which Clay refuses it")
			}
			continue
		}
		file, err := manifest.Read(j.ctx, j.engine, j.view, path)
		if err != nil {
			return err
		}
		j.add(path, Refusal, file.Faults...)
		if kernel := j.near.Context.Kernel; name == project.KelvinName && file.IsWhole && !slices.Contains(file.Zuses, kernel.Zuse()) {
			j.refuseKelvin(fmt.Sprintf("this does not list %s, so the desk is not meant for a ship with that kernel", kernel.Name))
		}
		for _, agent := range file.Agents {
			source := j.pathOf("app/" + agent.Name + ".hoon")
			j.agents[source] = true
			if !j.view.HasFile(source) {
				j.add(path, Refusal, agent.Missing())
			}
		}
	}
	return nil
}

func (j *judge) refuseKelvin(message string) {
	help := fmt.Sprintf("give it the line `[%%zuse %d]`", j.near.Context.Kernel.Zuse())
	j.add(j.pathOf(project.KelvinName), Refusal, explain.Diagnostic{Code: codes.Kelvin, Message: message, Help: help})
}

// judgeKinds holds each file to having a mark through which a ship can take it in.
func (j *judge) judgeKinds(paths []string) {
	faults := map[string][]explain.Diagnostic{}
	for _, path := range paths {
		kind := kindOf(path)
		_, isSeen := faults[kind]
		if !isSeen {
			faults[kind] = j.kindFaults(kind)
		}
		// To say it of every source file would bury all else.
		if !isSeen || kind != "hoon" {
			j.add(path, Refusal, faults[kind]...)
		}
	}
}

func (j *judge) kindFaults(kind string) []explain.Diagnostic {
	if kind == "mime" {
		return nil // that is how files arrive
	}
	d := explain.Diagnostic{Code: codes.MarkMissing}
	file := j.marks.Find(kind).File
	if file == nil || j.borrows(j.near, file.Path) {
		d.Message = fmt.Sprintf("this desk has no `mar/%s.hoon`, so a ship cannot take in a .%[1]s file", kind)
		d.Help = "add that mark, or move the file out of the desk"
	}
	if file == nil {
		return []explain.Diagnostic{d}
	}

	// Clay reads source without its mark, and needs that only to write the file out to a mounted desk.
	from, to := kind, "mime"
	if kind != "hoon" {
		from, to = to, from
		j.builtMarks[kind] = true
	}
	converter, trouble := j.marks.Converter(from, to)
	j.need(j.near, &ford.Part{File: file})
	j.need(j.near, converter)
	j.build(converter)
	switch {
	case d.Message != "":
		d.Help = assembleHelp
		d.Related = []explain.Related{{Path: file.Path, Message: "another desk has it here"}}
	case trouble != nil && len(file.Errors) == 0:
		d.Message = fmt.Sprintf("a ship cannot take in a .%s file, because its mark has no conversion from %%%s to %%%s", kind, from, to)
		d.Related = []explain.Related{{Path: file.Path, Message: "the mark is here"}}
	default:
		return j.notInDesk(j.near, ast.Span{}, converter)
	}
	return []explain.Diagnostic{d}
}
