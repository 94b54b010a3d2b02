package check_test

import (
	"context"
	"slices"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/nock"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/interp"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// The rules of the language are held in analysis/testdata/language. These tests hold what the checker offers to the
// layers above it, which no verdict shows.

// fixture is a checker for expressions whose subject is any noun.
type fixture struct {
	*check.Checker
	world *check.World
}

func newFixture(t *testing.T, purpose types.Purpose) fixture {
	world := check.NewWorld(dialect.Newest, purpose)
	if purpose == types.Compiling {
		world.Host = plainHost{}
	}
	c := world.NewChecker(t.Context())
	c.Emit = purpose == types.Compiling
	return fixture{c, world}
}

func parse(text string) *ast.Node {
	return parser.ParseExpression("test", text, parser.Options{}).Root.Body
}

func (f fixture) compileIn(subject *types.Type, text string) (product *types.Type, formula noun.Noun) {
	n := parse(text)
	f.Guard(n, func() { product, formula = f.Compile(subject, check.Anything, n) })
	return product, formula
}

func (f fixture) typeOf(text string) *types.Type {
	product, _ := f.compileIn(types.NounType, text)
	return product
}

func (f fixture) codes() []string {
	var codes []string
	for _, fault := range f.Faults {
		codes = append(codes, fault.Code)
	}
	return codes
}

func expectList[T comparable](t *testing.T, what string, got []T, want ...T) {
	t.Helper()
	if !slices.Equal(got, want) {
		t.Errorf("%s\n got %v\nwant %v", what, got, want)
	}
}

// plainHost compiles broken code to a crash that names the fault's code.
type plainHost struct{}

func (plainHost) TypeNoun(*types.Solver, *types.Type) noun.Noun { return noun.Cord("type") }
func (plainHost) SyntaxNoun(*ast.Node) noun.Noun                { return noun.Cord("syntax") }
func (plainHost) Spot(*ast.Node) noun.Noun                      { return noun.Cord("here") }
func (plainHost) IsDocumented(*ast.Node) bool                   { return false }
func (plainHost) Broken(fault *types.Fault) noun.Noun           { return brokenBy(fault.Code) }

func (plainHost) Run(ctx context.Context, subject, formula noun.Noun) (noun.Noun, bool) {
	value, err := interp.NewRuntime().Run(ctx, subject, formula, interp.Options{MaxSteps: 10_000})
	return value, err == nil
}

func brokenBy(code string) noun.Noun {
	return nock.Hint("mean", nock.Quote(noun.Cord(code)), nock.Crash)
}
