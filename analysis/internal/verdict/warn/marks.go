package warn

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/verdict/explain"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// agentioFacts are the arms of the base desk's agentio that make a fact of a cage.
var agentioFacts = []string{"fact", "fact-all", "fact-init", "fact-init-kick", "fact-kick"}

// vaneMarks are those that Eyre and Gall read for themselves, with no regard to any mark's file.
var vaneMarks = map[role][]string{
	factRole:       {"http-response-header", "http-response-data", "http-response-cancel"},
	scryResultRole: {"mass"},
}

// newMark is a mark that takes any noun, for its author to narrow.
const newMark = `|_  value=*
++  grab
  |%
  ++  noun  *
  --
++  grow
  |%
  ++  noun  value
  --
++  grad  %noun
--
`

func (f *finder) checkCages(arm placedArm) {
	for _, c := range arm.cages {
		name, ok := f.markName(arm, c.mark)
		use := f.roleOf(c)
		if !ok || slices.Contains(vaneMarks[use], name) || len(c.values) == 0 && !f.isVase(arm.typeOf(c.vase)) {
			continue
		}
		mark := f.marks.Find(name)
		switch {
		case use == otherRole:
		case mark.File != nil:
			f.report.Given = append(f.report.Given, name)
		case !f.isKernelsOwn():
			f.missingMark(arm, c, name, use)
		}
		if use == otherRole && f.isKernelsOwn() {
			continue
		}
		for _, value := range c.values {
			have := arm.typeOf(value)
			if found := f.compare(mark.Sample, have); found.isConflict {
				w := f.warn(arm, c.mark, codes.MarkMismatch,
					"%%%s is the mark of %s, but this vase holds %s%s; on a ship, converting or unpacking it fails",
					name, f.describe(mark.Sample), f.describe(have), found.detail)
				w.Related = []explain.Related{sampleOf(mark, name)}
			}
		}
	}
}

// isKernelsOwn holds in the base desk, whose agents serve the vanes and each other. Within a ship, a vase goes through
// no mark's file. A mounted base desk is left out, since that is where many people put their first agents.
func (f *finder) isKernelsOwn() bool {
	where := f.plan.Context
	return where.Desk != "" && where.Desk == where.Kernel.BaseDesk && !where.IsMounted()
}

// markName returns the mark that an expression is, if it can be only one.
func (f *finder) markName(arm placedArm, n *ast.Node) (string, bool) {
	name, ok := term(n)
	if !ok {
		t := f.Bare(arm.typeOf(n))
		value, isConstant := t.Constant()
		name, ok = value.Text(), isConstant && t.Name == "tas"
	}
	return name, ok && name != ""
}

func (f *finder) isVase(t *types.Type) bool {
	vase := f.Infer(f.plan.CheckedType(nil), f.plan.Library.Glue("*vase"))
	return f.Bare(t).Kind == types.Cell && f.Nests(vase, t)
}

func (f *finder) roleOf(c *cage) role {
	if c.role != otherRole || c.gate == "" {
		return c.role
	}
	helpers := f.armsNamed(c.gate)
	isGiver := len(helpers) == 1 && helpers[0].givesCage
	if isGiver || len(helpers) == 0 && slices.Contains(agentioFacts, c.gate) {
		return factRole
	}
	return otherRole
}

func (f *finder) missingMark(arm placedArm, c *cage, name string, use role) {
	// With no kernel the base desk's marks are not known, and a test's cards go nowhere.
	if f.plan.Library.IsBuiltin || f.plan.Context.Desk == "" || f.folder == "tests" || !isTermText(name) {
		return
	}
	// A library that wraps agents offers more than most of them use, and leaves the marks to those that do.
	if f.folder == "lib" && len(f.armsNamed("on-poke")) > 0 {
		return
	}
	outcome := "a subscriber in a browser or on another ship cannot take this fact"
	if use == scryResultRole {
		outcome = "a scry over HTTP, or for any mark but this one and %noun, gets no result"
	}
	w := f.warn(arm, c.mark, codes.MarkMissing, "there is no `mar/%s.hoon`, so %s", name, outcome)
	w.Help = "create the mark, or use one that the desk has"
	w.NewFile = &NewFile{filepath.Join(f.plan.Context.Desk, "mar", name+".hoon"), newMark}
}

func isTermText(name string) bool {
	return !strings.ContainsFunc(name, func(r rune) bool { return r != '-' && (r < 'a' || r > 'z') && (r < '0' || r > '9') })
}

func (f *finder) checkUnpackings(arm placedArm) {
	if f.isKernelsOwn() {
		return
	}
	for _, u := range arm.unpackings {
		wanted := arm.typeOf(u.node)
		mayFit := func(name string) bool { return !f.compare(wanted, f.marks.Find(name).Sample).isConflict }
		if slices.ContainsFunc(u.marks, mayFit) {
			continue
		}
		name := u.marks[0]
		mark := f.marks.Find(name)
		w := f.warn(arm, u.node.Kids[0], codes.MarkMismatch,
			"%%%s is the mark of %s, but its vase is unpacked as %s%s; on a ship, this !< crashes",
			name, f.describe(mark.Sample), f.describe(wanted), f.compare(wanted, mark.Sample).detail)
		w.Related = []explain.Related{sampleOf(mark, name)}
	}
}

// sampleOf points at the sample of a mark's door.
func sampleOf(mark ford.Mark, name string) explain.Related {
	related := explain.Related{Path: mark.File.Path, Message: fmt.Sprintf("the type of %%%s is declared here", name)}
	ast.Inspect(mark.File.Tree.Root.Body, func(n *ast.Node) bool {
		if n.Op == ast.BarCab {
			related.Span = n.Kids[0].Span
		}
		return true
	})
	return related
}
