package analysis

import "testing"

// These values print by the names of the standard library's molds, which the language cases do not have.
func TestLibraryValuesPrint(t *testing.T) {
	for expression, want := range map[string]string{
		"[`(list @ud)`~[1 2] `path`/a/b \"hi\\{\" `(set @ud)`[1 ~ ~] `(unit @t)``'x']": "[~[1 2] /a/b \"hi\\{\" {1} [~ 'x']]",
		"`(list @t)`~['a' 'b']": "<|a b|>",
		"\"a{<(add 1 1)>}b\"":   "\"a2b\"",
	} {
		if got, result := outcome(t, builtinWorkspace, Selection{Expression: expression}); got != want {
			t.Errorf("%s\n got %s, want %s (%v)", expression, got, want, result.Error)
		}
	}
}
