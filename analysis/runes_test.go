package analysis

import (
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// runeForms has a wide form of every rune, and of the irregular forms that are no rune. H stands for an expression, S
// for a spec, W for a wing and N for a new name. A core has no wide form, so it goes on a line of its own.
var runeForms = []string{
	"|$([N] S)", "|:(H H)", "|.(H)", "|-(H)", "|~(S H)", "|*(S H)", "|=(S H)", "|?(H)",
	"|%  ++  N  H  --", "|@  ++  N  H  --", "|^  H  ++  N  H  --", "|_  S  +*  N  H  ++  N  H  --",
	":_(H H)", ":^(H H H H)", ":-(H H)", ":+(H H H)", ":~(H)", ":*(H)", ":*(H H)",
	"%_(W W H)", "%.(H H)", "%-(H H)", "%:(H H)", "%*(W H W H)", "%^(H H H H)", "%+(H H H)", "%~(W H H)", "%=(W W H)",
	".^(S H)", ".+(H)", ".*(H H)", ".=(H H)", ".?(H)",
	"^|(H)", "^.(H H)", "^+(H H)", "^-(S H)", "^&(H)", "^~(H)", "^=(N H)", "^=(* H)", "^?(H)", "^*(S)", "^:(S)", "^_(H H)",
	"~|(H H)", "~_(H H)", "~%(%a H ~ H)", "~/(%a H)", "~<(%a.H H)", "~>(%a.H H)", "~>(%a H)", "~$(%a H)", "~+(H)", "~&(H H)",
	"~=(H H)", "~?(H H H)", "~!(H H)",
	";=  ;+  H  ==", ";:(H H)", ";:(H H H)", ";/(H)", ";<(S H H H)", ";~(H H)", ";~(H H H)", ";;(S H)",
	"=|(S H)", "=:  W  H  ==  H", "=/(N H H)", "=/(N=S H H)", "=;(N H H)", "=.(W H H)", "=?(W H H H)", "=<(H H)", "=-(H H)", "=>(H H)",
	"=^(N W H H)", "=+(H H)", "=~(H H)", "=*(N H H)", "=,(H H)",
	"?|(H H)", "?-(W S H)", "?:(H H H)", "?.(H H H)", "?^(W H H)", "?<(H H)", "?>(H H)", "?+(W H S H)", "?&(H H)", "?@(W H H)",
	"?~(W H H)", "?~(N=H H H)", "?#(^ W)", "?=(S W)", "?=(S H)", "?!(H)",
	"!,(H H)", "!>(H)", "!<(S H)", "!;(H H)", "!=(H)", "!@(W H H)", "!?(140 H)", "!!", "!:(H)", "!.(H)",
	`"a{H}"`, "<H>", ">H<", "`H", "`S`H",
	"*$>(S S)", "*$|(S H)", "*$_(H)", "*$:(S S)", "*$%([%a S] [%b S])", "*$<(S S)", "*$-(S S)", "*$^(S S)", "*$+(N S)", "*$;(H)",
	"*$&(S H)", "*$~(H S)", "*$=(N S)", "*$@(S S)", "*$?(S S)", "*(list S)",
}

var formHole = regexp.MustCompile(`[HSWN]`)

// fillers lists what may stand in each kind of hole.
type fillers map[string][]string

// fill writes a form with a random filler in each hole.
func (f fillers) fill(random *rand.Rand, form string) string {
	return formHole.ReplaceAllStringFunc(form, func(hole string) string { return pick(random, f[hole]) })
}

// around writes a form with an expression in one of its holes, if it has one for that.
func (f fillers) around(random *rand.Rand, form, expression string) string {
	parts := strings.Split(form, "H")
	if len(parts) == 1 {
		return f.fill(random, form)
	}
	at := 1 + random.IntN(len(parts)-1)
	return f.fill(random, strings.Join(parts[:at], "H")) + expression + f.fill(random, strings.Join(parts[at:], "H"))
}

func pick[T any](random *rand.Rand, choices []T) T { return choices[random.IntN(len(choices))] }

func parseExpression(text string) *ast.File {
	return parser.ParseExpression("expression", text, parser.Options{Kelvin: 135})
}

func TestRuneFormsCoverEveryRune(t *testing.T) {
	plain := fillers{"H": {"a"}, "S": {"@"}, "W": {"a"}, "N": {"a"}}
	isSeen := map[ast.Op]bool{}
	for _, form := range runeForms {
		tree := parseExpression(plain.fill(rand.New(rand.NewPCG(0, 0)), form))
		if errors := tree.Errors(); len(errors) > 0 {
			t.Errorf("%s does not parse: %s", form, errors[0].Message)
		}
		ast.Inspect(tree.Root.Body, func(n *ast.Node) bool {
			isSeen[n.Op] = true
			return true
		})
	}
	for op := range ast.OpCount {
		if op.Glyphs() != "" && !isSeen[op] {
			t.Errorf("runeForms has no %s", op.Glyphs())
		}
	}
}
