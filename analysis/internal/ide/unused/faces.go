package unused

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/usage"
)

// faces returns the =/ faces that neither their own arm nor any other uses.
func (f *finder) faces() (found []candidate) {
	isReached := f.reachedFromAfar()
	for i, home := range f.arms {
		if i > 0 && f.arms[i-1].Arm == home.Arm {
			continue
		}
		for _, local := range home.Idle {
			if local.Outlives && (isReached[local.Key] || isReached[usage.NameKey(local.Name)]) || isUsedWithin(local, home, f.arms[i+1:]) {
				continue
			}
			c := candidate{Finding: Finding{Span: local.Span.Shift(home.start), Message: "`" + local.Name + "` is never used"}}
			if local.Outlives && f.exposes(usage.FileKey(f.tree.Name)) {
				c.names = []string{local.Name}
			}
			found = append(found, c)
		}
	}
	return found
}

// reachedFromAfar says which keys of the idle faces that outlive their scopes are reached from anywhere in the file.
func (f *finder) reachedFromAfar() map[usage.Key]bool {
	isReached := map[usage.Key]bool{}
	for _, arm := range f.arms {
		for _, local := range arm.Idle {
			if local.Outlives {
				isReached[local.Key], isReached[usage.NameKey(local.Name)] = false, false
			}
		}
	}
	// Few keys are wanted, so their low bits rule out nearly all others without a look into the map.
	var mayBeWanted [1024]bool
	for key := range isReached {
		mayBeWanted[key%1024] = true
	}
	for i := 0; i < len(f.arms) && len(isReached) > 0; i++ {
		for _, key := range f.arms[i].Keys {
			if !mayBeWanted[key%1024] {
				continue
			}
			if _, isWanted := isReached[key]; isWanted {
				isReached[key] = true
			}
		}
	}
	return isReached
}

// isUsedWithin reports whether another check of a face's own arm, or an arm in its scope, may use it.
func isUsedWithin(local usage.Local, home placedArm, later []placedArm) bool {
	scope := local.Scope.Shift(home.start)
	for _, arm := range later {
		switch {
		case arm.Arm == home.Arm:
			if !slices.ContainsFunc(arm.Idle, func(other usage.Local) bool { return other.Span == local.Span }) {
				return true
			}
		case arm.start > scope.End:
			return false
		case arm.start >= scope.Start && (arm.Reaches(local.Key) || arm.Reaches(usage.NameKey(local.Name)) || arm.Reaches(usage.AnyPosition)):
			return true
		}
	}
	return false
}
