package unused

import (
	"cmp"
	"maps"
	"path/filepath"
	"slices"
	"sync"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/usage"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/importers"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// budget bounds the search for importers, which holds up the diagnostics. Past it, a candidate is taken to be used.
type budget struct {
	// files counts the workspace's, and bytes the text of the importers that must be checked.
	files, bytes int
}

func (c candidate) budget() budget {
	if c.Removal.End > 0 {
		return budget{2000, 256 << 10}
	}
	// A face gets less: it is unused whenever it has just been typed, and is a new candidate with each letter.
	return budget{200, 64 << 10}
}

// exposes reports whether other files may reach something through this one's product.
func (f *finder) exposes(key usage.Key) bool {
	if f.exposed == nil {
		f.exposed = []usage.Key{usage.AnyPosition}
		if c, product := f.plan.NewChecker(), f.plan.CheckedType(&ford.Part{File: f.plan.Root}); !product.IsTainted {
			c.Guard(f.tree.Root.Body, func() { f.exposed = append([]usage.Key{}, usage.Exposed(c.Solver, product)...) })
		}
	}
	return slices.Contains(f.exposed, key) || slices.Contains(f.exposed, usage.AnyPosition)
}

// inquiry is what has been learnt from a file's importers. It outlasts edits to the file's arms, which would otherwise
// have every importer looked into at each keystroke. It is immutable once stored.
type inquiry struct {
	subject uint64
	answers map[question]*answer
}

// inquiryKey is the key in Engine.Notes of the inquiry about the file with that path.
func inquiryKey(path string) ford.NoteKey { return ford.NoteKey{Path: path, Topic: "inquiry"} }

// question asks whether an importer may use the candidate with a message.
type question struct{ importer, candidate string }

type answer struct {
	// hasWord says whether any of the candidate's names is written in the importer at all.
	hasWord, isResolved, mayUse bool
	// sources are the importer and, once resolved, all that it is built from but the candidate's file.
	sources []*project.Source
}

// dropUsedElsewhere drops the candidates that other files may use. A file's imports, and the faces around its cores,
// stay in the context of its product, where its importers can find them.
func (f *finder) dropUsedElsewhere(candidates []candidate) []candidate {
	isPassedOn := func(c candidate) bool { return len(c.names) > 0 }
	files := sync.OnceValue(f.view.WorkspaceSize)
	candidates = slices.DeleteFunc(candidates, func(c candidate) bool {
		return isPassedOn(c) && (f.plan.Context.Role != project.RoleDeskFile || files() > c.budget().files)
	})
	if !slices.ContainsFunc(candidates, isPassedOn) {
		return candidates
	}
	now := &inquiry{subject: f.plan.CheckedSubject().Hash, answers: map[question]*answer{}}
	if note, ok := f.engine.Notes.Load(inquiryKey(f.tree.Name)); ok && note.(*inquiry).subject == now.subject {
		now.answers = maps.Clone(note.(*inquiry).answers)
	}
	// What is gone is forgotten, but not while an error may merely be hiding it.
	if f.isSound() {
		maps.DeleteFunc(now.answers, func(q question, _ *answer) bool {
			return !slices.ContainsFunc(candidates, func(c candidate) bool { return c.Message == q.candidate })
		})
	}
	defer f.engine.Notes.Store(inquiryKey(f.tree.Name), now)
	others := slices.DeleteFunc(importers.ByName(f.view, f.tree.Name), func(other *project.Source) bool { return other.Path == f.tree.Name })
	return slices.DeleteFunc(candidates, func(c candidate) bool { return isPassedOn(c) && f.mayBeUsed(c, others, now.answers) })
}

// isSound reports whether the file has no error, which would keep its importers' names from being resolved.
func (f *finder) isSound() bool {
	root := f.plan.Root
	return len(root.Errors) == 0 && !slices.ContainsFunc(f.plan.Faults(root), (*types.Fault).IsError) &&
		!slices.ContainsFunc(root.Imports, func(item *ford.Import) bool { return item.Part == nil })
}

func (f *finder) mayBeUsed(c candidate, others []*project.Source, answers map[question]*answer) bool {
	room := c.budget().bytes
	var asked []question
	for _, other := range others {
		q := question{other.Path, c.Message}
		if a := answers[q]; a == nil || slices.ContainsFunc(a.sources, f.hasChanged) {
			answers[q] = &answer{hasWord: hasAnyWord(other.Text, c.names), sources: []*project.Source{other}}
		}
		if answers[q].hasWord {
			asked, room = append(asked, q), room-len(other.Text)
		}
	}
	if len(asked) > 0 && (room < 0 || !f.isSound()) {
		return true
	}
	return slices.ContainsFunc(asked, func(q question) bool {
		a := answers[q]
		if !a.isResolved {
			a = f.resolve(a.sources[0], c)
			if f.ctx.Err() != nil {
				return true
			}
			answers[q] = a
		}
		return a.mayUse
	})
}

func (f *finder) hasChanged(source *project.Source) bool {
	now, _ := f.view.Read(source.Path) // one that cannot be read has changed
	return now != source
}

func hasAnyWord(text string, names []string) bool {
	return slices.ContainsFunc(names, func(name string) bool { return len(browse.Words(text, name)) > 0 })
}

// isThisFile also recognises a link to the file, since desks often share their libraries that way.
func (f *finder) isThisFile(path string) bool {
	if path == f.tree.Name || filepath.Base(path) != filepath.Base(f.tree.Name) {
		return path == f.tree.Name
	}
	ours, err := filepath.EvalSymlinks(f.tree.Name)
	theirs, _ := filepath.EvalSymlinks(path) // an error leaves it empty
	return err == nil && ours == theirs
}

func (f *finder) resolve(importer *project.Source, c candidate) *answer {
	a := &answer{hasWord: true, isResolved: true, mayUse: true, sources: []*project.Source{importer}}
	plan, err := f.engine.Plan(f.ctx, f.view, importer.Path)
	if err != nil {
		return a
	}
	isImported := false
	for _, file := range plan.Files {
		if f.isThisFile(file.Path) {
			isImported = true
		} else {
			a.sources = append(a.sources, file.Source)
		}
	}
	a.mayUse = isImported && f.dependsOn(plan, c)
	return a
}

// dependsOn reports whether any limb in an importer might mean something else without a candidate.
func (f *finder) dependsOn(importer *ford.Plan, c candidate) bool {
	// Whatever else this file binds under the name counts too, since an edit could take that away.
	with, isSure := f.meanings(importer, c.names)
	if !isSure || slices.ContainsFunc(with, func(key browse.Key) bool { return f.isThisFile(key.Path) }) {
		return true
	}
	if !c.isExposed || len(with) == 0 {
		return false
	}
	text := f.tree.Text[:c.Removal.Start] + f.tree.Text[c.Removal.End:]
	without, isSure := f.meanings(importer.With(&ford.Drafts{Text: func(path string) (string, bool) { return text, f.isThisFile(path) }}), c.names)
	return !isSure || !slices.Equal(with, without)
}

// meanings returns, in written order, the definitions of the limbs in a plan's root that have one of some names.
func (f *finder) meanings(plan *ford.Plan, names []string) (all []browse.Key, isSure bool) {
	var spans []ast.Span
	browse.EachNode(plan.Root.Tree, func(n *ast.Node, start int32) {
		for _, limb := range n.Wing {
			if limb.Kind == ast.ByName && limb.Span.End > 0 && slices.Contains(names, limb.Name) {
				spans = append(spans, ast.Span{Start: limb.Span.Start + limb.Skip, End: limb.Span.End}.Shift(start))
			}
		}
	})
	if len(plan.Root.Errors) > 0 || len(spans) == 0 {
		return nil, len(plan.Root.Errors) == 0
	}
	slices.SortFunc(spans, func(a, b ast.Span) int { return cmp.Compare(a.Start, b.Start) })
	file := browse.Open(f.ctx, plan)
	survey := file.Survey(file.Overlapping(spans...))
	for _, span := range spans {
		if use := survey.UseAt(span.Start); use == nil || !use.IsBound() {
			return nil, false
		}
	}
	for _, use := range slices.Concat(survey.Uses, survey.Repeats) {
		if use.Limb.Kind == ast.ByName && slices.Contains(names, use.Limb.Name) {
			for _, d := range file.Definitions(use.Limb.Name, use.Binding) {
				all = append(all, d.Key())
			}
		}
	}
	return all, survey.IsWhole
}
