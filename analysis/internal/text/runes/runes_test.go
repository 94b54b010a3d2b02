package runes

import (
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func TestEveryOpHasItsRune(t *testing.T) {
	for op := range ast.OpCount {
		if r := ByOp(op); op.Glyphs() != "" && (r == nil || r.Op != op || r.Name != strings.ToLower(op.String())) {
			t.Errorf("%s has the entry %+v", op, r)
		}
	}
}

func TestShapesParse(t *testing.T) {
	once := strings.NewReplacer(", ...", "", " ...", "", "kelvin", "135", "  node\n", "  ;br;\n")
	for _, r := range All() {
		if r.Kind != Expression && r.Kind != Structure || r.Op == ast.MicTis {
			continue
		}
		for _, shape := range append([]string{r.Tall, r.Wide}, r.Irregular...) {
			if shape == "" {
				continue
			}
			if r.Kind == Structure {
				shape = "^*  " + shape
			}
			if errors := parser.ParseExpression("", once.Replace(shape), parser.Options{}).Errors(); len(errors) > 0 {
				t.Errorf("%q: %s", shape, errors[0].Message)
			}
		}
	}
}

func TestChildrenAndSnippet(t *testing.T) {
	r := ByGlyphs("=:")
	var names []string
	for i := range 5 {
		names = append(names, r.Children[r.Child(i, 5)])
	}
	if got := strings.Join(names, " "); got != "wing value wing value body" {
		t.Errorf("the children of =: are %s", got)
	}
	if got := ByGlyphs("$-").Snippet; got != "\\$-  ${1:input}\n${2:output}" {
		t.Errorf("the snippet of $- is %q", got)
	}
}

func TestAuraExamples(t *testing.T) {
	for _, aura := range Auras() {
		if aura.Example == "" || strings.ContainsAny(aura.Example[:1], "&'%") {
			continue
		}
		if coin, ok := literal.Parse(aura.Example, 135); !ok || coin.Aura != aura.Name {
			t.Errorf("%s is no literal of @%s", aura.Example, aura.Name)
		}
	}
	if got := AuraOf("uxH").Name; got != "ux" {
		t.Errorf("@uxH refines @%s", got)
	}
}
