package parser

import "testing"

func TestExtent(t *testing.T) {
	for _, c := range []struct {
		text          string
		start, end    int
		isAtEndOfText bool
	}{
		{"+gen (add 1 2), =by 3\n", 5, 14, false},
		{"'a b' 'c'\n", 0, 5, false},
		{"%+  add  1  2 x\n", 0, 13, false},
		{"%+  add  1\n", 0, 1, true}, // % alone is a path
		{"|%\n++  a  1\n", 0, 1, true},
		{"|%\n++  a\n  %+  add\n", 0, -1, true},
		{"|%\n++  a  (add 1\n", 0, -1, false},
		{"'''\nsome text\n", 0, -1, true},
		{"(add 1\n", 0, -1, false},
		{"'open\n", 0, -1, false},
	} {
		end, reached := Extent(c.text, c.start, Options{})
		if end != c.end || (reached >= len(c.text)) != c.isAtEndOfText {
			t.Errorf("%q: ends at %d and reaches %d", c.text, end, reached)
		}
	}
}
