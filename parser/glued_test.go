package parser

import (
	"slices"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func TestTypingBeforeAnArmKeepsIt(t *testing.T) {
	for _, typed := range []string{"++  new  (add 1 2)", "+$  new  [a=@ud b=@t]"} {
		for _, next := range []string{"++  old\n  |=  a=@\n  a\n", "+$  old  @\n"} {
			for end := 1; end <= len(typed); end++ {
				text := "|%\n++  first  1\n" + typed[:end] + next + "++  last  2\n--\n"
				tree := ParseFile("file", text, Options{Kelvin: 135})
				var names []string
				tree.Arms(func(arm *ast.Arm, _ int32) { names = append(names, arm.Path) })
				if len(tree.Errors()) == 0 || !slices.Contains(names, "old") || !slices.Contains(names, "last") {
					t.Errorf("%q has the arms %q and %d errors", text, names, len(tree.Errors()))
				}
			}
		}
	}
}
