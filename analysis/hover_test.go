package analysis

import (
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/runes"
)

// hoverBench hovers over and expands texts that have only the built-in library.
type hoverBench struct {
	*Workspace
	t testing.TB
}

const hoveredPath = "untitled:hover"

func newHoverBench(t testing.TB, evaluates bool) hoverBench {
	w, settings := NewWorkspace(), DefaultSettings()
	settings.Kernel, settings.EvaluateOnHover = "builtin", evaluates
	w.SetSettings(settings)
	return hoverBench{w, t}
}

// hover returns the hover at the ‸ in a text, however long its value takes to compile.
func (b hoverBench) hover(marked string) string {
	b.t.Helper()
	before, after, _ := strings.Cut(marked, "‸")
	b.SetBuffer(hoveredPath, before+after+"\n")
	found, err := b.Snapshot().hover(b.t.Context(), hoveredPath, len(before), time.Minute)
	if err != nil {
		b.t.Fatal(err)
	}
	if found == nil {
		return ""
	}
	return found.Markdown
}

func (b hoverBench) value(expression string) string {
	b.t.Helper()
	result, err := b.Snapshot().Evaluate(b.t.Context(), Selection{Expression: expression}, EvaluateOptions{})
	if err != nil || result.Error != nil {
		b.t.Errorf("%v %+v in\n%s", err, result, expression)
		return ""
	}
	return result.Value
}

func TestHover(t *testing.T) {
	b := newHoverBench(t, true)
	// A part that starts with ¬ must be absent. With no parts there must be no hover.
	for text, parts := range map[string][]string{
		"‸:_(1 2)":             {"`:_` **colcab**", "```hoon\n:-(2 1)\n```", "Type: `[@ud @ud]`", "Value: `[2 1]`", ":_  tail\nhead", "`:_(tail head)`"},
		"‸.+(1)":               {"primitive", "`[4 atom]`", "`[4 1 1]`", "`+(atom)`"},
		"‸(add 2 2)":           {"cencol", "Value: `4`", "`%:(add 2 2)`"},
		"‸?.  &\n  1\n2":       {"?:  &\n  2\n1"},
		"‸`5":                  {"**unit**", "`:-(~ 5)`"},
		"/a/‸b":                {"**path**"},
		"\"a‸b\"":              {"**tape**", "¬Value"},
		"|=(‸[a=@ b=?] a)":     {"buccol", "Type: `[a=@ b=?]`"},
		"|=(a=‸@uxD a)":        {"hexadecimal", "8 bits"},
		";p\n  ‸;b: hi\n==":    {"Sail tag", "Type: ", "Expands to"},
		"‸~zod":                {"ship", "`0`"},
		"‸'a'":                 {"`0x61`", "`97`"},
		"(‸add 2 2)":           {"++  add  $-([a=@ b=@] @)", "sum", "built-in library"},
		"=/  ‸a  (add 1 2)\na": {"a=@", "Value: `3`"},
		"=+  [1 2]\n‸-<":       {"head of the head", "Value: `1`"},

		"=/  a  [b=1 c=[d=2 e=3]]\nd.‸c.a":                  {"c=[d=@ud e=@ud]", "Value: `[d=2 e=3]`"},
		"|%\n::  a chore\n+$  ‸task  [id=@ud]\n--":          {"+$  task  id=@ud", "a chore"},
		"|%\n+$  task  [id=@ud]\n++  f  |=(t=task ‸t)\n--":  {"t=task", "Structure: `id=@ud`", "¬Value"},
		"|%\n++  one  (dec 2)  ::  beside\n++  f  ‸one\n--": {"++  one  @", "beside", "Value: `1`"},
		"|%\n+|  %ch‸apter\n++  a  1\n--":                   {"lusbar"},
		"|%\n+$  ‸ids  (list @ud)\n--":                      {"+$  ids  (list @ud)"},
		"=/  a‸=@ux  0x1\na":                                {"a=@ux"},
		"=/  ‸=term  %a\nterm":                              {"term=term"},
		"/+  ‸gone\n1":                                      {"there is no lib/gone.hoon"},

		// Values appear only where they are certain, and cheap.
		"|=(a=@ ‸+(a))":                         {"Type: `@`", "¬Value"},
		"=/  a  0\n|-  ?:(=(a 5) ‸a $(a +(a)))": {"a=@ud", "¬Value"},
		"=/  a  0\n|-  ?:(=(a 5) a ‸$(a +(a)))": {"++  $  @ud", "`|-` on line 2"},
		"=/  a  1\n=/  b  [a=2 c=3]\nb(‸a 4)":   {"a=@ud", "¬Value"},
		"=/  a  0\n‸|-  ^-  @\n$(a +(a))":       {"Type: `@`", "¬Value"},
		"‸(bex (bex 40))":                       {"Type: `@`", "¬Value"},
		"‸(dec 0)":                              {"Type: `@`", "¬Value"},

		// Half-typed code.
		"|=  a=@ux\n‸?:  =(a":    {"wutcol"},
		"|=  a=@ux\n?:  =(‸a":    {"a=@ux"},
		"|=  a=@\n‸=/":           {"tisfas", "¬Expands"},
		"|%\n++  f\n  (‸add\n--": {"++  add"},

		// The user's text stays text.
		"|%\n::  [x](command:a) <img>\n++  ‸f  1\n--": {`\[x\](command:a) \<img\>`},
		"‸(cat 3 '`' '[x](y)')":                       {"Value: `", "```hoon\n~($ cat 3 '`' '[x](y)')\n```"},
		"‸:_('```' 1)":                                {"````hoon\n:-(1 '```')\n````", "Value: ```` [1 '```'] ````"},

		"1  ::  ‸:_ here": nil,
		":-  1 ‸ 2":       nil,
		"‸nowhere":        nil,
		"‸":               nil,
	} {
		got := b.hover(text)
		if parts == nil && got != "" {
			t.Errorf("%q should have no hover, but has:\n%s", text, got)
		}
		for _, part := range parts {
			if part, isAbsent := strings.CutPrefix(part, "¬"); strings.Contains(got, part) == isAbsent {
				t.Errorf("%q: %q should be absent (%v) from:\n%s", text, part, isAbsent, got)
			}
		}
	}
}

func TestHoverWithoutEvaluation(t *testing.T) {
	if got := newHoverBench(t, false).hover("‸.+(1)"); strings.Contains(got, "Value") || !strings.Contains(got, "[4 atom]") {
		t.Errorf("got:\n%s", got)
	}
}

func TestHoverAbbreviatesLongBodies(t *testing.T) {
	got := newHoverBench(t, false).hover("‸=/  a  1\n" + strings.Repeat("=.  a  2\n", 500) + "a")
	if !strings.Contains(got, "=+  a=1\n=.  a  2\n=.  a  2\n…\n```") {
		t.Errorf("got:\n%s", got)
	}
}

func TestHoverAnywhereInAnyPrefix(t *testing.T) {
	const text = "/+  a\n|_  b=[c=@ =tape]\n+*  d  ~(e . b)\n++  e  ?~(f=c.b \"{<f>}\" ;p:\"g\")\n+$  h  $%([%i j=(list @)])\n--"
	b := newHoverBench(t, false)
	for end := range len(text) + 1 {
		for offset := max(0, end-25); offset <= end; offset++ {
			if got := b.hover(text[:offset] + "‸" + text[offset:end]); strings.Count(got, "```")%2 != 0 {
				t.Errorf("a fence is left open in:\n%s", got)
			}
		}
	}
}

// runeExamples has a use of each rune, marked where it is not at the start. Those that can be run give no core.
var runeExamples = strings.Split(strings.ReplaceAll(strings.TrimSpace(`
((‸|$([a] [a a]) @) 1 2)
=<  b↵‸|_  a=@↵+*  c  +(a)↵++  b  c↵--
(‸|:(a=5 +(a)))
=<  a↵‸|%↵++  a  1↵--
(‸|.(1))
|^  a↵+|  %body↵++  a  1↵--
|-(1)
(‸|~(a=@ +(a)) 1)
(‸|*(a=* [a a]) 'x')
(‸|=([a=@ b=(unit @)] [b a]) 1 ~)
=<  a↵‸|@↵++  a  1↵--
(‸|?(1))
:_(1 2)
:^(1 2 3 4)
:-(1 2)
:+(1 2 3)
:~(1 2)
:*(1 2 3)
=/(a [b=1 c=2] ‸%_(a b 3, c 4))
%.(1 dec)
%-(dec 1)
%:(add 1 2)
%*($ add a 1, b 2)
%^(cat 3 'a' 'b')
%+(add 1 2)
%~(has in ~)↵⊘
=/(a [b=1 c=2] ‸%=(a b 3))
.^(@ %cx /a)↵⊘
.+(1)
.*(1 [0 1])
.=(1 2)
.?(1)
(‸^|(dec) 1)
^.(dec 5)
^+(0x1 0x2)
^-((list @) ~[1 2])
=<($ ‸^&(|.(1)))
^~((add 1 2))
^=([a b] [1 2])
(‸^?(|.(1)))
^*([a=@da b=? c=* d=^])
(‸^:([a=@ b=? c=^ d=~]) [1 0 [2 3] 0])
^_(*@ 1)
~|('a' 1)
~_(leaf+"a" 1)
(‸~%(%a + (%b .) |.(1)))
=>  |%  ++  a  ‸~/(%a |=(b=@ b))  --↵(a 1)
~<(%a.1 2)
~>(%a.1 2)
~$(%a 1)
~+(1)
~&(>> 'a' 1)
~=(1 1)
~?(& 'a' 1)
~!(1 2)
;:(add 1 2 3)
;/("a")
;<(a=@ _biff (some 1) (some +(a)))
(‸;~(biff |=(a=@ (some +(a))) |=(a=@ (some [a a]))) 1)
;;([@ ?(%a %b)] [1 'a'])
;=↵  ;p: a↵  ;*  ~[;b; ;i;]↵==
=|(a=@ud a)
=/(a [b=1 c=2] ‸=:(b.a 3, c.a 4 a))
=/(a=(unit @) [~ 1] a)
=;(a +(a) 1)
=/(a 1 ‸=.(a 2 a))
=/(a 1 ‸=?(a & 2 a))
=<(- [1 2])
=-(- 1)
=>([1 2] -)
=/(s 1 ‸=^(a=(unit @) s [~ 3] [a s]))
=+(1 -)
=~(1 +(.) +(.))
=*(a=@ 1 a)
=,([a=1 b=2] a)
?|(| &)
=/(a *?(%b %c) ‸?-(a %b 1, %c 2))
?:(& 1 2)
?.(& 1 2)
?^(a=(some 1) u.a !!)↵⊘
?<(| 1)
?>(& 1)
?+((dec 2) 0 %1 5)
?&(& |)
=/(a *(unit @) ‸?@(a 1 u.a))
?~(a=(slaw %ud '1') 0 u.a)
?#(@ (dec 2))
?=(term (dec 2))
?!(&)
!,(** 1)
q:‸!>(1)
!<(@ !>(1))
!;(* 1)↵⊘
!=(1)
!@(add 1 2)
!?(140 1)
!!↵⊘
!:(1)
!.(1)
(‸$>(%a $%([%a @] [%b @])) [%a 1])
(‸$|(@ |=(a=@ &)) 1)
(‸$_(5) 1)
(‸$:(a=@ b=@) 1 2)
(‸$%([%a @] [%b ?]) [%a 1])
(‸$<(%a $%([%a @] [%b @])) [%b 1])
((‸$-(@ @ud) 1) 2)
(‸$^([^ @] [@ @]) 1 2)
(‸$+(a @) 1)
^*(‸$;(term))↵⊘
(‸$&(@ |=(a=@ (min a 3))) 5)
(‸$~(5 @))
(‸$=(a @) 1)
(‸$@(~ [@ @]) 1 2)
(‸$?(%a %b) %a)
|%↵‸++  a  1↵--↵⊘
|%↵‸+$  a  @↵--↵⊘
|_  @↵‸+*  a  1↵++  b  a↵--↵⊘
|%↵‸+|  %a↵++  b  1↵--↵⊘
|%↵‸--↵⊘
:~  1↵‸==↵⊘
;p↵  ‸;+  ;b;↵==↵⊘
;p↵  ‸;*  ~↵==↵⊘
;p↵  ‸;-  "a"↵==↵⊘
;p↵  ‸;%  flop↵==↵⊘
;>↵  a↵↵⊘
/?  310↵1↵⊘
/-  a↵1↵⊘
/+  a↵1↵⊘
/=  a  /b↵1↵⊘
/~  a  @  /b↵1↵⊘
/%  a  %b↵1↵⊘
/$  a  %b  %c↵1↵⊘
/*  a  %b  /c/b↵1↵⊘
/#  a↵1↵⊘
`), "↵⊘", "⊘"), "\n")

var shownExpansion = regexp.MustCompile("(?s)xpands to:\n```hoon\n(.*?)\n```")

func TestEveryRuneHasAHoverAndAFaithfulExpansion(t *testing.T) {
	b := newHoverBench(t, false)
	seen := map[*runes.Rune]bool{}
	for _, example := range runeExamples {
		example, cannotRun := strings.CutSuffix(strings.ReplaceAll(example, "↵", "\n"), "⊘")
		if !strings.Contains(example, "‸") {
			example = "‸" + example
		}
		before, after, _ := strings.Cut(example, "‸")
		r, got := runes.ByGlyphs(after[:2]), b.hover(example)
		seen[r] = true
		if !strings.Contains(got, "**"+r.Name+"**") || !strings.Contains(got, r.Summary) {
			t.Errorf("%s has the hover:\n%s", example, got)
		}
		isRune := r.Kind == runes.Expression || r.Kind == runes.Structure
		if isRune && shownExpansion.MatchString(got) == strings.Contains(got, "is primitive") {
			t.Errorf("%s must either expand or be primitive:\n%s", example, got)
		}
		if cannotRun {
			continue
		}
		want := b.value(before + after)
		expansion, err := b.Snapshot().Expand(t.Context(), Selection{Expression: before + after})
		if err != nil || expansion.Error != nil || expansion.Nock == "" {
			t.Fatalf("%s: %v %+v", example, err, expansion)
		}
		steps := expansion.Steps[1:]
		if shown := shownExpansion.FindStringSubmatch(got); shown != nil && before == "" && !strings.Contains(shown[1], "…") {
			steps = append(steps, shown[1])
		}
		for _, step := range steps {
			if value := b.value(step); value != want {
				t.Errorf("%s is %s, but this step of it is %s:\n%s", example, want, value, step)
				break
			}
		}
	}
	for _, r := range runes.All() {
		if !seen[r] {
			t.Errorf("%s has no example", r.Glyphs)
		}
	}
}

func BenchmarkHover(b *testing.B) {
	var text strings.Builder
	text.WriteString("|%\n")
	for i := range 2_900 {
		text.WriteString("++  arm-" + string(rune('a'+i%26)) + string(rune('a'+i/26%26)) + string(rune('a'+i/676)))
		text.WriteString("\n  |=  a=@\n  ^-  @\n  ?.  =(a 0)  a\n  (add a 1)\n")
	}
	bench := newHoverBench(b, false)
	bench.SetBuffer(hoveredPath, text.String()+"--\n")
	for b.Loop() {
		if found, err := bench.Snapshot().Hover(b.Context(), hoveredPath, strings.LastIndex(text.String(), "?.")); found == nil {
			b.Fatal(err)
		}
	}
}
