package warn

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// checkAgents checks the saved state and the scry paths of each agent that is written directly in an arm.
func (f *finder) checkAgents(outer placedArm) {
	if !slices.ContainsFunc(outer.arm.Nested, func(member ast.Member) bool { return member.Arm.Name == "on-poke" }) {
		return
	}
	for _, core := range coresOf(outer.arm) {
		arms := map[string]placedArm{}
		for _, member := range core.Arms {
			arms[member.Arm.Name] = placedArm{f.memory.arms[member.Arm], outer.start + member.Offset}
		}
		save, hasSave := arms["on-save"]
		if load, ok := arms["on-load"]; ok && hasSave {
			f.checkState(save, load)
		}
		if peek, ok := arms["on-peek"]; ok && hasSave {
			f.checkPeek(peek)
		}
	}
}

// handlers lists an arm and the helpers in this file that it hands its sample on to. isAll is false if some are
// elsewhere, or cannot be told by their names.
func (f *finder) handlers(first placedArm) (arms []placedArm, isAll bool) {
	arms, isAll = []placedArm{first}, true
	for i := 0; i < len(arms); i++ {
		for _, name := range arms[i].sample.handedTo {
			helpers := slices.DeleteFunc(slices.Clone(f.armsNamed(name)), func(arm placedArm) bool { return arm == arms[i] })
			if name == "" || len(helpers) != 1 {
				isAll = false
			} else if !slices.Contains(arms, helpers[0]) {
				arms = append(arms, helpers[0])
			}
		}
	}
	return arms, isAll
}

// checkState warns if each !< of on-load's vase refuses what on-save writes, and nothing else looks at that vase.
func (f *finder) checkState(save, load placedArm) {
	savers, _ := f.handlers(save)
	saver := savers[len(savers)-1]
	loaders, isAll := f.handlers(load)
	if !isAll || len(saver.vases) != 1 {
		return
	}
	saved := saver.typeOf(saver.vases[0])
	var reader placedArm
	for _, arm := range loaders {
		accepts := func(n *ast.Node) bool { return f.Nests(arm.typeOf(n), saved) }
		if arm.hasOtherUses() || slices.ContainsFunc(arm.sample.unpacked, accepts) {
			return
		}
		if len(arm.sample.unpacked) > 0 {
			reader = arm
		}
	}
	if reader.knownArm == nil {
		return
	}
	unpacking := reader.sample.unpacked[0]
	read := reader.typeOf(unpacking)
	w := f.warn(reader, unpacking.Kids[0], codes.StateMismatch,
		"`on-load` reads %s, but `on-save` writes %s%s; on a ship, the next reload or upgrade of this agent fails",
		f.describe(read), f.describe(saved), f.detail(f.FindMismatch(read, saved)))
	w.Help = "read a union of every version of the state, the present one included"
	w.Related = f.related(saver, saver.vases[0], "`on-save` writes this")
}

// hasOtherUses reports whether an arm may do more with its sample than unpack it and hand it on.
func (a *knownArm) hasOtherUses() bool {
	return a.sample.mentions != len(a.sample.unpacked)+len(a.sample.handedTo) || a.sample.mentions == 0
}

// checkPeek warns of the cases of on-peek that start with no care. Gall puts one before every path.
func (f *finder) checkPeek(peek placedArm) {
	arms, _ := f.handlers(peek)
	for _, arm := range arms {
		for _, pattern := range arm.sample.patterns {
			for _, choice := range choices(pattern) {
				f.checkCare(arm, choice)
			}
		}
	}
}

func (f *finder) checkCare(arm placedArm, pattern *ast.Node) {
	if pattern.Op != ast.BucCol || len(pattern.Kids) < 2 {
		return
	}
	first := pattern.Kids[0]
	segments := terms(first)
	if segments == nil || slices.ContainsFunc(segments, func(segment string) bool { return len(segment) <= 1 }) {
		return
	}
	w := f.warn(arm, pattern, codes.ScryPath,
		"no scry reaches this case: the path that `on-peek` gets starts with a care, such as %%x, and not with %%%s", segments[0])
	w.Help = "put the care first"
	span := pattern.Span.Shift(arm.start)
	if f.plan.Root.Source.Text[span.Start] == '[' {
		w.Fixes = []ast.Fix{{Title: "Add the care %x", Span: ast.Span{Start: span.Start + 1, End: span.Start + 1}, Text: "%x "}}
	}
}
