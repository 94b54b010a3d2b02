package ford

import (
	"weak"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Stamp stands for one check of an arm and of the arms within it. An arm keeps its stamps for as long as no edit, to
// any file, can have changed what its check finds by name. A stamp keeps no types alive.
type Stamp weak.Pointer[checkedArm]

// Stamps returns the stamps of the root's arms, one for each time that an arm is checked. It is empty unless Check has
// just checked this version of the file.
func (p *Plan) Stamps() map[*ast.Arm][]Stamp {
	latest := p.realm.state(p.Root.Path, p.CheckedSubject()).checkOf(p)
	if latest == nil {
		return nil
	}
	stamps := map[*ast.Arm][]Stamp{}
	var add func(arm *checkedArm)
	add = func(arm *checkedArm) {
		stamps[arm.key.arm] = append(stamps[arm.key.arm], Stamp(weak.Make(arm)))
		for _, nested := range arm.within {
			add(nested)
		}
	}
	add(latest.root)
	return stamps
}

// checkOf returns the finished check of a plan's root, or nil.
func (s *fileState) checkOf(p *Plan) *checkedFile {
	select {
	case s.turn <- struct{}{}:
		defer func() { <-s.turn }()
	case <-p.ctx.Done():
		return nil
	}
	if !s.holds(p.Root.Tree) {
		return nil
	}
	return s.checked
}
