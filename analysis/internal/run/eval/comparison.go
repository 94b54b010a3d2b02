package eval

import (
	"regexp"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// Comparison is two values that a test found to differ. A long one takes several lines, so that a diff finds the place.
type Comparison struct{ Expected, Actual string }

// comparisonWidth lets the two values stand side by side.
const comparisonWidth = 48

// The two lines with which +expect-eq complains. A category indents them.
var (
	expectedLine = regexp.MustCompile(`(?s)^ *expected *: *(.*)`)
	actualLine   = regexp.MustCompile(`(?s)^ *actual *: *(.*)`)
)

func comparisonsIn(tanks []noun.Noun) []Comparison {
	var found []Comparison
	for i := 0; i+1 < len(tanks); i++ {
		expected, isExpected := labelledValue(tanks[i], expectedLine)
		if !isExpected {
			continue
		}
		if actual, isActual := labelledValue(tanks[i+1], actualLine); isActual {
			found = append(found, Comparison{expected, actual})
		}
	}
	return found
}

// labelledValue returns what follows a tank's label. It can be broken over lines only if it is a tank of its own.
func labelledValue(tank noun.Noun, label *regexp.Regexp) (string, bool) {
	match := label.FindStringSubmatch(show.Tank(tank))
	if match == nil {
		return "", false
	}
	parts := partsOf(tank)
	for len(parts) == 1 { // a category
		parts = partsOf(parts[0])
	}
	if len(parts) == 2 && show.Tank(parts[1]) == match[1] {
		return show.TankText(parts[1]).Wrap(comparisonWidth), true
	}
	return match[1], true
}

// partsOf returns the tanks within a %rose or a %palm.
func partsOf(tank noun.Noun) []noun.Noun {
	if kind := tank.Head(); kind != noun.Cord("rose") && kind != noun.Cord("palm") {
		return nil
	}
	parts, _ := tank.Tail().Tail().Items()
	return parts
}
