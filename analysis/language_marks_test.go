package analysis

import (
	"path/filepath"
	"slices"
	"testing"
)

// Each mark has one way to or from another, and only some kernels take that way.
const markWays = `
-- desk/sys.kelvin --
-- desk/mar/start.hoon --
|_  n=@
++  grow  |%  ++  middle  n  --
++  jump  |%  ++  jumped  %middle  --
--
-- desk/mar/middle.hoon --
|_  n=@
++  grow  |%  ++  jumped  n  ++  relayed  n  --
--
-- desk/mar/jumped.hoon --
|_  n=@
++  grab  |%  ++  noun  @  --
--
-- desk/mar/relayed.hoon --
|_  n=@
++  grab  |%  ++  start  %middle  --
--
-- desk/mar/inherited.hoon --
=/  start  |=(n=@ n)
|_  n=@
++  grab  |%  ++  noun  @  --
--
`

// Marks are converted by Clay and not by the compiler, so these differences cannot be put as cases for +mint.
func TestMarkConversionsByDialect(t *testing.T) {
	allowedIn := map[string][]int{
		"middle":    {135, 136, 137, 138},
		"jumped":    {136, 137, 138},
		"relayed":   {136, 137, 138},
		"inherited": {138},
	}
	path := filepath.Join(layOut(t, markWays), "desk", "lib", "it.hoon")
	for kelvin := newestKelvin; kelvin <= oldestKelvin; kelvin++ {
		w := workspaceWith(preludeKernel(t, kelvin))
		for target, kelvins := range allowedIn {
			text := "/$  convert  %start  %" + target + "\n(convert 1)\n"
			found := diagnose(t, w, path, text)
			isRefused := slices.ContainsFunc(found, func(d Diagnostic) bool { return d.Severity == SeverityError })
			if isRefused == slices.Contains(kelvins, kelvin) {
				t.Errorf("Hoon %d, %%start to %%%s: got %v", kelvin, target, found)
			}
		}
	}
}
