package unparse

import (
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/dialect"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/reify"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func parse(t *testing.T, text string) *ast.File {
	t.Helper()
	tree := parser.ParseExpression("test", text, parser.Options{})
	if errors := tree.Errors(); len(errors) > 0 {
		t.Fatalf("%s at byte %d of\n%s", errors[0].Message, errors[0].Span.Start, text)
	}
	return tree
}

// meaning returns a tree as a noun, in which the spellings that the printer is free to choose between are one.
func meaning(n *ast.Node) noun.Noun {
	syntax := reify.Syntax{Dialect: dialect.Newest}
	return syntax.Node(canonical(newSpeller(dialect.Newest), n))
}

func canonical(s speller, n *ast.Node) *ast.Node {
	switch {
	case isAuraCast(n) && slices.Contains([]ast.Op{ast.Sand, ast.Rock}, n.Kids[1].Kids[1].Op):
		return &ast.Node{Op: ast.Sand, Name: n.Kids[0].Name, Value: n.Kids[1].Kids[1].Value}
	case n.Op == ast.Axis:
		return &ast.Node{Op: ast.Wing, Wing: ast.Limbs{{Kind: ast.ByAxis, Axis: n.Value}}}
	case n.Op == ast.CenTis && len(n.Kids) == 1:
		return n.Kids[0]
	case n.Op == ast.Name:
		return &ast.Node{Op: ast.Wing, Wing: n.Wing}
	case n.Op == ast.Bust, n.Op == ast.Rock && n.Name == "n":
		return &ast.Node{Op: ast.Rock, Name: "n"}
	case n.Op == ast.Rock && (n.Name == "t" || n.Name == "ta"):
		return &ast.Node{Op: ast.Rock, Name: "tas", Value: n.Value}
	case slices.Contains([]ast.Op{ast.Xray, ast.MicTis, ast.ColTar, ast.ColSig}, n.Op):
		return canonical(s, s.step(withKids(n, n.Kids)))
	}
	other := withKids(n, slices.Clone(n.Kids))
	if n.Op == ast.ColHep {
		other.Op = ast.Cell
	}
	for i, kid := range n.Kids {
		other.Kids[i] = canonical(s, kid)
	}
	if n.Core != nil {
		other.Core = &ast.Core{Chapters: n.Core.Chapters, Arms: slices.Clone(n.Core.Arms)}
		for i, member := range n.Core.Arms {
			other.Core.Arms[i].Arm = &ast.Arm{Name: member.Arm.Name, Body: canonical(s, member.Arm.Body)}
		}
	}
	return other
}

// In these shapes H stands for an expression, S for a spec, W for a wing and P for a pattern.
var (
	leaves = map[string][]string{
		"H": strings.Fields(`a b.c ^d $ . -< +6 ..e 1 1.000 0x1f --2 .1.5 ~zod ~s1 ~.k 'it\'s' 'é\0a' %tag %$ %5 %.y %'A' & | ~ !! @ud ^ ? * $tag "" "a\{\"" /a/1/'b' / ._1_2__ #/a/1`),
		"S": strings.Fields(`@ @ud * ^ ? ~ !! %tag %1 %.n a a.b:c =a =b=a`),
		"W": strings.Fields(`a b.c ^d $ . - +>.a ,.+6 &2`),
		"P": strings.Fields(`a * @ud ^ ~ %tag ,`),
	}
	shapes = map[string][]string{
		"H": strings.Split("[H H H];~[H H];[H]~;(H H);(H);~(W H H);~(W H H H);a(W H, W H);a=H;a:H;a^H;a+H;`H;`S`H;`@ux`H;`+a`H;*S;,S;_H;"+
			`=(H H);+(H);!H;&(H H);|(H H);:(H H H);<H H>;[>H<];"a{H}b";/a/[H];?(S S);|$([a b] S);|:(H H);|.(H);|-(H);|~(S H);|*(S H);`+
			"|=(S H);|?(H);:_(H H);:^(H H H H);:-(H H);:+(H H H);:~(H);:*(H H);%_(W W H);%.(H H);%-(H H);%:(H H H);%*(W H W H, W H);"+
			"%^(H H H H);%+(H H H);%~(W H H);%=(W W H);.^(S H H);.*(H H);.?(H);^|(H);^.(H H);^+(H H);^-(S H);^&(H);^~(H);^=(P H);"+
			"^?(H);^_(H H);~|(H H);~_(H H);~%(%a.1 H (%b H, %c H) H);~%(%a:b.2 H ~ H);~/(%a H);~<(%a H);~>(%a.H H);~$(%a H);~+(H);"+
			"~&(>> H H);~=(H H);~?(H H H);~!(H H);=|(S H);=:(W H, W H H);=/(a H H);=/(a=S H H);=/(=a H H);=/([S S] H H);=.(W H H);"+
			"=?(W H H H);=<(H H);=-(H H);=>(H H);=^(a W H H);=+(H H);=~(H H H);=*(a H H);=*(a=S H H);=,(H H);?-(W S H, S H);?:(H H H);"+
			"?.(H H H);?^(a=(H) H H);?<(H H);?>(H H);?+((H) H S H);?@(W H H);?~(a=b H H);?#(P W);?=(S W);!,(H H);!>(H);!<(S H);"+
			"!@(a:b H H);!?([140 130] H);!.(H);$:(S S);$-(S S)", ";"),
		"S": strings.Split("[S S];a=S;(a S S);?(S S);_H;,H;$>(S S);$|(S H);$%(S S);$<(S S);$-(S S);$^(S S);$+(a S);$&(S H);$~(H S);$@(S S)", ";"),
		"W": {"a"},
		"P": {"[P P]", "a=P", "*S"},
	}
	moreShapes = []string{";:(H H H)", ";~(H H H)", ";<(S H H H)", ";;(S H)", ";/(H)", "=;(a H H)", "!;(H H)", `;p(a "b"):"c{H}"`}
	tallShapes = []string{
		"|%\n++  a  T\n+$  b  S\n--", "|@\n+|  %one\n++  $  T\n+|  %two\n++  b  T\n--", "|^  T\n++  a  T\n--",
		"|_  S\n+*  a  T\n  b  T\n++  c  T\n--", "=/  a  T\nT", "?-  W\nS  T\nS  T\n==", "=:  W  T\n==\nT", "~>  %a.\nT\nT", "H", "H", "H",
	}
	placeholder = regexp.MustCompile(`[HSWPT]`)
)

func generate(random *rand.Rand, kind string, depth int) string {
	pick := func(from []string) string { return from[random.IntN(len(from))] }
	var shape string
	switch {
	case depth <= 0 || kind != "T" && random.IntN(5) == 0:
		return pick(leaves[strings.ReplaceAll(kind, "T", "H")])
	case kind == "T":
		shape = pick(tallShapes)
	case kind == "H" && random.IntN(15) == 0:
		shape = pick(moreShapes)
	default:
		shape = pick(shapes[kind])
	}
	return placeholder.ReplaceAllStringFunc(shape, func(kind string) string { return generate(random, kind, depth-1) })
}

func TestWrittenTreesParseBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	const rounds = 1500
	parsed := 0
	for range rounds {
		source := generate(random, "T", 2+random.IntN(3))
		tree := parser.ParseExpression("test", source, parser.Options{})
		if len(tree.Errors()) > 0 {
			continue // some irregular forms cannot stand side by side
		}
		parsed++
		for _, write := range []func(*ast.Node) (string, error){Printer{}.Text, Printer{Width: 1}.Tall, Printer{Width: 500}.Text} {
			text, err := write(tree.Root.Body)
			if err != nil {
				t.Fatalf("%v:\n%s", err, source)
			}
			if !noun.Equal(meaning(parse(t, text).Root.Body), meaning(tree.Root.Body)) {
				t.Fatalf("this:\n%s\nwas written as:\n%s", source, text)
			}
		}
	}
	if parsed < rounds*3/4 {
		t.Errorf("only %d of %d texts parse", parsed, rounds)
	}
}

func TestEveryStepParses(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		source := generate(random, "T", 3)
		tree := parser.ParseExpression("test", source, parser.Options{})
		if len(tree.Errors()) > 0 {
			continue
		}
		steps, err := Printer{File: tree, MaxSize: 30_000}.Steps(tree.Root.Body, 100)
		if err != nil && err != ErrTooLong {
			t.Fatalf("%v, after %d steps of:\n%s", err, len(steps), source)
		}
		for _, step := range steps {
			parse(t, step)
		}
	}
}
