package analysis

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/internal/bugs"
)

func TestAHintOnATestIsPartOfTheType(t *testing.T) {
	const hinted, plain = "|=(u=(unit @ud) ?>(~|(%empty ?=(^ u)) u))", "|=(u=(unit @ud) ?>(?=(^ u) u))"
	w := workspaceWith("builtin")
	for _, gate := range []string{plain, hinted, plain} {
		text := "|%\n++  get  " + gate + "\n++  use  u:(get `1)\n--\n"
		if found := diagnose(t, w, "file", text); (len(found) > 0) != (gate == hinted) {
			t.Errorf("%s gave %v", text, found)
		}
	}
	text := "[u:(" + plain + " `1) u:(" + hinted + " `1)]\n"
	if got := summary(text, diagnose(t, w, "file", text)); !slices.Equal(got, []string{"find-fork u"}) {
		t.Errorf("%s gave %v", text, got)
	}
}

func TestImportsWithOneMugAreToldApart(t *testing.T) {
	root := layOut(t, "-- lib/k.hoon --\n0\n-- lib/m.hoon --\n/+  k\nk\n-- lib/u.hoon --\n/+  m\nm\n-- sys.kelvin --\n[%zuse 408]\n")
	w := workspaceWith("builtin")
	w.SetFolders(Folder{Path: root})
	for _, number := range []string{"48.093.000.336.651", "51.240.000.358.680"} {
		w.SetBuffer(filepath.Join(root, "lib", "k.hoon"), number+"\n")
		if got, _ := outcome(t, w, Selection{Path: filepath.Join(root, "lib", "u.hoon"), Range: Range{6, 7}}); got != number {
			t.Errorf("got %.60s, want %s", got, number)
		}
	}
}

func TestLongConstantsAreToldApart(t *testing.T) {
	const text = "^-(%0xe703.7ed1.a0b4.28db.0000.0000.0000.0001 %0xe703.7ed1.a0b4.28db.0000.0000.0000.0002)\n"
	if found := diagnose(t, workspaceWith("builtin"), "file", text); len(found) != 1 || found[0].Code != "nest-fail" {
		t.Errorf("got %v", found)
	}
}

// Each arm of a cycle is cut short at itself, whichever was worked out first.
func TestAProductInACycleDoesNotDependOnTheOrder(t *testing.T) {
	products := func(order ...int) (hashes [2]uint64) {
		w := workspaceWith("builtin")
		plan, err := w.engine.Plan(t.Context(), w.Snapshot().view, "")
		if err != nil {
			t.Fatal(err)
		}
		c := plan.NewChecker()
		arms := c.Infer(plan.CheckedType(nil), parseExpression("|%  ++  a  [%a -:b]  ++  b  [%b -:a]  --").Root.Body)
		for _, arm := range order {
			hashes[arm] = c.Open(c.Hold(arms, arm)).Hash
		}
		return hashes
	}
	if forward, backward := products(0, 1), products(1, 0); forward != backward {
		t.Errorf("got %x one way and %x the other", forward, backward)
	}
}

func TestACaughtPanicIsReported(t *testing.T) {
	var seen []string
	defer bugs.Watch(func(bug bugs.Bug) { seen = append(seen, bug.Cause) })()
	w := workspaceWith("builtin")
	plan, err := w.engine.Plan(t.Context(), w.Snapshot().view, "")
	if err != nil {
		t.Fatal(err)
	}
	c := plan.NewChecker()
	c.Guard(parseExpression("1").Root.Body, func() { panic("on purpose") })
	if !slices.Equal(seen, []string{"on purpose"}) || len(c.Faults) != 1 || c.Faults[0].Code != CodeInternal {
		t.Errorf("the watcher saw %q, and the faults are %v", seen, c.Faults)
	}
}
