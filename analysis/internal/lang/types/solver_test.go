package types_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

const languageFolder = "../../../testdata/language"

func parse(text string) *ast.Node {
	return parser.ParseExpression("test", text, parser.Options{}).Root.Body
}

func parseFile(t *testing.T, path string) *ast.Node {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return parser.ParseFile(path, string(text), parser.Options{}).Root.Body
}

func newChecker(t *testing.T) (c *check.Checker, prelude *types.Type) {
	c = check.NewWorld(dialect.Newest, types.Checking).NewChecker(t.Context())
	return c, c.Infer(types.NounType, parseFile(t, filepath.Join(languageFolder, "prelude.hoon")))
}

// Depth that is not given back would make a long arm pass for a deep one, and depth that is not counted would let
// the stack overflow.
func TestSolverComesToRest(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(languageFolder, "*.hoon"))
	if len(paths) == 0 {
		t.Fatal("found no cases")
	}
	for _, path := range paths {
		c, prelude := newChecker(t)
		core, _ := c.Compile(prelude, check.Anything, parseFile(t, path))
		c.Names(core)
		c.OpenAlong(core, core)
		if !c.IsAtRest() {
			t.Errorf("%s leaves work open", path)
		}
	}
}

func TestAnswersAreRemembered(t *testing.T) {
	c, prelude := newChecker(t)
	typeOf := func(text string) *types.Type { return c.Infer(prelude, parse(text)) }
	wide := strings.Repeat("@ ", 40)
	list := typeOf("*(list [" + wide + "])")
	other := typeOf("*(list [" + wide + "*])")
	narrower := typeOf("*(list [" + strings.Repeat("@ud ", 40) + "])")
	shape, faced := typeOf("*shape"), typeOf("*[a=[b=* c=*] d=[e=* f=*]]")
	pairs := typeOf("[[1 2] 3 4]")
	deep := typeOf("[" + strings.Repeat("[0 0] ", 200) + "last=1]")
	for name, question := range map[string]struct {
		ask  func()
		most int
	}{
		"a proof":        {func() { c.Nests(list, narrower) }, 1},
		"a refutation":   {func() { c.Nests(narrower, other) }, 1},
		"disjointness":   {func() { c.Disjoint(shape, pairs) }, 1},
		"an overlap":     {func() { c.Disjoint(list, other) }, 1},
		"a part":         {func() { c.Peek(shape, types.Read, noun.Uint(7)) }, 0},
		"intersection":   {func() { c.Intersect(list, c.AnyCell) }, 0},
		"subtraction":    {func() { c.Subtract(list, c.AnyCell) }, 0},
		"faces":          {func() { c.Reface(pairs, faced) }, 0},
		"testability":    {func() { c.CheckTestable(shape) }, 1},
		"a far name":     {func() { c.Lookup(deep, ast.Limb{Name: "last"}) }, 100},
		"a missing name": {func() { c.Lookup(deep, ast.Limb{Name: "other"}) }, 100},
		"a large core":   {func() { c.Lookup(prelude, ast.Limb{Name: "other"}) }, 0},
	} {
		question.ask()
		c.Refill()
		question.ask()
		if c.Steps() > question.most {
			t.Errorf("%s took %d steps the second time", name, c.Steps())
		}
	}
}

func TestDisjoint(t *testing.T) {
	c, prelude := newChecker(t)
	for _, pair := range []struct {
		a, b       string
		isDisjoint bool
	}{
		{"%a", "%b", true}, {"%a", "%a", false}, {"%a", "1", false}, {"'x'", "1", false},
		{"1", "[1 2]", true}, {"[%a 1]", "[%b 1]", true}, {"[1 %a]", "[1 %b]", true}, {"[1 %a]", "['x' 1]", false},
		{"**", "1", false}, {"**", "**", false}, {"**", "!!", true}, {"!!", "!!", true}, {"1", "!!", true},
		{"|.(1)", "1", true}, {"|.(1)", "[1 2]", false}, {"a=%a", "b=%b", true},
		{"*shape", "[%ring 1]", true}, {"*shape", "[%line 1]", false},
		{"*(list %a)", "[%a %b ~]", true}, {"*(list %a)", "*(list %b)", false},
		{"|-([1 $])", "|-(['x' $])", true},
		{"missing", "1", false}, {"missing", "**", false}, {"missing", "missing", false},
	} {
		a, b := c.Infer(prelude, parse(pair.a)), c.Infer(prelude, parse(pair.b))
		if c.Disjoint(a, b) != pair.isDisjoint || c.Disjoint(b, a) != pair.isDisjoint {
			t.Errorf("%s and %s: want disjoint to be %v", pair.a, pair.b, pair.isDisjoint)
		}
	}
}

// Nothing can be concluded from a test that a broken value, or a broken pattern, did not pass.
func TestSubtractingWithTheUnknown(t *testing.T) {
	c, _ := newChecker(t)
	broken := c.Cell(types.UnknownType, c.AnyAtom)
	for name, pair := range map[string][2]*types.Type{
		"a sound type from itself":  {c.Subtract(c.Flag, c.Flag), types.VoidType},
		"void":                      {c.Subtract(c.Flag, types.VoidType), c.Flag},
		"from the unknown":          {c.Subtract(types.UnknownType, c.Flag), types.UnknownType},
		"a broken pattern":          {c.Subtract(c.AnyCell, broken), types.UnknownType},
		"a pattern that cannot fit": {c.Subtract(c.Flag, broken), c.Flag},
		"from under a face":         {c.Subtract(c.Face("a", c.AnyCell, nil), broken), c.Face("a", types.UnknownType, nil)},
		"from a broken head":        {c.Subtract(broken, c.Cell(c.Flag, types.NounType)), types.UnknownType},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: got %+v, want %+v", name, pair[0], pair[1])
		}
	}
}
