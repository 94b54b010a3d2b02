package analysis

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// Long chains are walked by short cuts, which must give the answers that short chains do.

func TestAChainOfAliasesLeadsToItsLeg(t *testing.T) {
	for _, n := range []int{2, 100} {
		links := repeat(n, func(i int) string { return fmt.Sprintf("=*  a%d  +.a%d\n", i+1, i) })
		start := fmt.Sprintf("=/  a0  [%s7]\n", strings.Repeat("0 ", n))
		for last, want := range map[string]string{
			"a%d":                "7",
			"=.  a%d  9  a%[1]d": "9",
			"b.a%d":              "!find",
		} {
			text := start + links + fmt.Sprintf(last, n)
			if got, _ := outcome(t, builtinWorkspace, Selection{Expression: text}); got != want {
				t.Errorf("%s after %d aliases is %s, not %s", last, n, got, want)
			}
		}
	}
}

func TestEveryItemOfALongLiteralCounts(t *testing.T) {
	w := workspaceWith("builtin")
	for _, n := range []int{3, 100} {
		for _, odd := range []int{0, n / 2, n - 1} {
			text := "^-  (map @tas @ud)\n" + strings.Replace(distinctTags(n), fmt.Sprintf("t%d %[1]d]", odd), "odd ODD]", 1)
			if found := diagnose(t, w, "file", strings.Replace(text, "ODD", "1", 1)); len(found) > 0 {
				t.Errorf("%d sound items: %s", n, found[0].Message)
			}
			if found := diagnose(t, w, "file", strings.Replace(text, "ODD", "'text'", 1)); len(found) != 1 || found[0].Code != "nest-fail" {
				t.Errorf("text in item %d of %d gives %v", odd, n, found)
			}
		}
	}
}

func TestALargeUnionIsSearchedByTag(t *testing.T) {
	cases := repeat(100, func(i int) string { return fmt.Sprintf("[%%a%d @ud] ", i) })
	w := workspaceWith("builtin")
	for value, fits := range map[string]bool{
		"[%a70 1]":         true,
		"[tag=%a70 1]":     true,
		"[%other 'text']":  true,
		"[%a70 %.y]":       false,
		"[%other [1 2]]":   false,
		"[`@tas`%a70 %.y]": false,
	} {
		text := fmt.Sprintf("^-  ?(%s[@tas @t])\n%s\n", cases, value)
		if found := diagnose(t, w, "file", text); fits != (len(found) == 0) {
			t.Errorf("%s gives %v", value, found)
		}
	}
}

func TestNestedCallsOfAWetArmStayWithinTheLimit(t *testing.T) {
	w := workspaceWith("builtin")
	if found := diagnose(t, w, "file", nestedPuts(40)); len(found) > 0 {
		t.Error(found[0].Message)
	}
	text := strings.Replace(nestedPuts(40), "1 2)\n", "1 [2 3])\n", 1)
	if found := diagnose(t, w, "file", text); len(found) != 1 || found[0].Code != "nest-fail" {
		t.Errorf("a cell among atoms gives %v", found)
	}
}

func TestEachOfManyUnknownNamesIsReported(t *testing.T) {
	text := strings.Replace(unknownNames(1000), "missing0", "arm1x", 1)
	found := diagnose(t, workspaceWith("builtin"), "file", text)
	if len(found) != 1000 || slices.ContainsFunc(found, func(d Diagnostic) bool { return d.Code != "find" }) {
		t.Fatalf("there are %d diagnostics", len(found))
	}
	if !strings.Contains(found[0].Help, "arm1") {
		t.Errorf("the first has the help %q", found[0].Help)
	}
}
