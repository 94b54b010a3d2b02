package commit

import (
	"fmt"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/warn"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// source is one of a desk's Hoon files, once it has been checked.
type source struct {
	path string
	plan *ford.Plan
	// mark is the one that the file is, or "".
	mark string
	// errors are those of the compiler, and of Clay if the file is a mark or in the bill.
	errors []explain.Diagnostic
	report warn.Report
}

func (j *judge) judgeSources(paths []string) error {
	sources := make([]*source, len(paths))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, path := range paths {
		group.Go(func() (err error) {
			sources[i], err = j.check(path)
			return err
		})
	}
	if err := group.Wait(); err != nil {
		return err
	}
	buildsAllMarks := len(j.agents) > 0 && j.near.Context.Kernel.Zuse() < lastZuseToSkipMarks
	for _, s := range sources {
		if j.agents[s.path] {
			j.build(&ford.Part{File: s.plan.Root})
			j.noteImportedMarks(s.plan)
		}
		if s.mark != "" && buildsAllMarks {
			j.builtMarks[s.mark] = true
		}
	}
	for name := range j.builtMarks {
		core, _ := j.marks.Core(name)
		j.build(core)
		if file := j.marks.Find(name).File; file != nil {
			j.build(&ford.Part{File: file})
		}
	}
	for _, s := range sources {
		j.judgeSource(s)
	}
	return nil
}

// noteImportedMarks notes the marks whose cores a /% builds.
func (j *judge) noteImportedMarks(plan *ford.Plan) {
	for _, file := range plan.Files {
		for _, item := range file.Imports {
			if item.Kind == ast.ImportMark && len(item.Marks) == 1 {
				j.builtMarks[item.Marks[0]] = true
			}
		}
	}
}

func (j *judge) check(path string) (*source, error) {
	plan, err := j.engine.Plan(j.ctx, j.view, path)
	if err == nil {
		err = plan.Check()
	}
	if err != nil {
		return nil, err
	}
	s := &source{path: path, plan: plan, report: warn.Find(j.ctx, plan)}
	if name := markNamed(plan.Context.ClayPath(path)); plan.Context.Desk == j.root {
		s.mark = name
	}
	s.errors = slices.DeleteFunc(explain.Advise(plan, explain.Plan(plan)), func(d explain.Diagnostic) bool { return d.IsNotice })
	if len(s.errors) > 0 {
		return s, nil
	}
	if d := BadMark(plan); d != nil {
		s.errors = append(s.errors, *d)
	}
	if j.agents[path] {
		s.errors = append(s.errors, notAnAgent(plan)...)
	}
	return s, nil
}

func (j *judge) judgeSource(s *source) {
	isBuilt := j.isBuilt[s.path]
	if !isBuilt && j.view.IsExcluded(s.path) {
		return
	}
	j.need(s.plan, &ford.Part{File: s.plan.Root})
	borrowed := NotInDesk(j.view, s.plan, j.root)
	if s.mark != "" {
		core, _ := j.marks.Core(s.mark)
		j.need(j.near, core)
		if j.builtMarks[s.mark] {
			borrowed = append(borrowed, j.notInDesk(j.near, doorSpan(s.plan.Root.Tree), core)...)
		}
	}
	for _, name := range s.report.Given {
		if file := j.marks.Find(name).File; file != nil {
			j.need(j.near, &ford.Part{File: file})
		}
	}

	for i, d := range s.errors {
		// A mark that is only converted from or to is compiled, and no more.
		if isBuilt && (d.Code != codes.BadMark || j.builtMarks[s.mark]) {
			j.add(s.path, Refusal, d)
		} else if i == 0 {
			d.Message = "Clay does not build this on a commit, but it fails when it is used: " + d.Message
			j.add(s.path, Remark, d)
		}
	}
	for _, d := range borrowed {
		if isBuilt {
			j.add(s.path, Refusal, d)
		} else if !warn.IsTurnedOff(s.plan.Root.Source.Text, d) {
			j.add(s.path, Warning, d)
		}
	}
	for _, w := range s.report.Warnings {
		j.add(s.path, Warning, w.Diagnostic)
	}
}

// notAnAgent holds the root of a plan to being what Clay hands to Gall.
func notAnAgent(plan *ford.Plan) (found []explain.Diagnostic) {
	c, example := plan.NewChecker(), plan.Library.Glue("*agent:gall")
	c.Guard(example, func() {
		need, have := c.Infer(plan.CheckedType(nil), example), plan.CheckedType(&ford.Part{File: plan.Root})
		if c.Nests(need, have) {
			return
		}
		const width = 60
		why := fmt.Sprintf("it is `%s`", show.Type(c.Solver, have, width))
		if mismatch := c.FindMismatch(need, have); mismatch.LastArm() >= 0 {
			why = fmt.Sprintf("its `%s` is not what Gall calls", mismatch.Steps[mismatch.LastArm()].Name)
		} else if c.Bare(have).Kind == types.Core {
			why = "it is not a door on the bowl with just the ten arms of one"
		}
		found = []explain.Diagnostic{{
			Span: doorSpan(plan.Root.Tree), Code: codes.NestFail,
			Message: "desk.bill names this file, but it is no agent: " + why,
			Help:    "put `^-  agent:gall` before the door, to be shown what differs",
		}}
	})
	return found
}
