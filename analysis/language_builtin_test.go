package analysis

import (
	"strings"
	"testing"
)

// languageRules pins one rule of the language each: an expression, and its value or ! and its error code.
var languageRules = map[string][][2]string{
	"names": {
		{"=/  a  1  =/  a  2  [a ^a]", "[2 1]"},
		{"=/  a  [b=[c=5]]  c.b.a", "5"},
		{"=/  a  [b=[c=5]]  c.a", "!find"},
		{"=/  a  [b=1 c=2]  =,  a  [c b]", "[2 1]"},
		{"=/  a  1  =*  b  +(a)  =.  a  7  b", "8"},
		{"=/  a  [1 2]  =*  b  -.a  =.  b  9  a", "[9 2]"},
		{"=/  a  1  =*  b  +(a)  =.  b  3  a", "!tack"},
		{"=/  a  p=q=3  ,.a", "q=3"},
		{"=/  a  ?:(=(1 1) [k=1 2] [3 k=4])  k.a", "!find-fork"},
		{"(1 2)", "!find.$"},
		{"=+  a=1  [!@(a %no %yes) !@(zz %no %yes)]", "[%yes %no]"},
	},
	"auras": {
		{"^-(@ux `@`5)", "0x5"},
		{"^-(@ux 5)", "!nest-fail"},
		{"^-(@t %abc)", "'abc'"},
		{"^-(@uvH `@uvI`1)", "!nest-fail"},
		{"^-(@uvI `@uvH`1)", "0v1"},
		{"^-(%a %b)", "!nest-fail"},
	},
	"narrowing": {
		{"=/  u  `(unit @ud)``5  ?~(u 0 u.u)", "5"},
		{"=/  u  `(unit @ud)``5  u.u", "!find-fork"},
		{"=/  u  `(unit @ud)``5  ?:(&(?=(^ u) (gth u.u 1)) u.u 0)", "5"},
		{"=/  u  `(unit @ud)``5  ?:(|(?=(~ u) =(0 u.u)) 0 u.u)", "5"},
		{"=/  u  `(unit @ud)``5  ?:(!?=(~ u) u.u 0)", "5"},
		{"?~(u=`(unit @ud)``5 0 u.u)", "5"},
		{"=/  a  5  ?^(a 1 2)", "!mint-vain"},
		{"=/  a  5  ?^(a !! 2)", "2"},
		{"=/  a  `?(%x %y)`%x  ?-(a %x 1)", "!mint-lost"},
		{"=/  a  `$%([%x p=@] [%y q=@t])`[%y 'z']  ?-(-.a %x p.a, %y q.a)", "122"},
		{"=/  a  `*`0  ?=((list @) a)", "!fish-loop"},
		{"=/  a  `*`0  ?=($-(@ @) a)", "!fish-core"},
		{"=/  a  `*`[1 2]  ?:(?#([@ @] a) +(-.a) 0)", "2"},
	},
	"cores": {
		{"=<  (f 1)  |%  ++  f  |=(a=@ (g a))  ++  g  |=(a=@ +(a))  --", "2"},
		{"=<  a  |%  ++  a  1  ++  a  2  --", "!duplicate-arm"},
		{"=<  a  |%  ++  a  =,(a b)  --", "!rest-loop"},
		{"=/  d  |_  n=@  +*  m  +(n)  ++  g  m  --  ~(g d 4)", "5"},
		{"|^  (f 2)  ++  f  |=(a=@ (mul a a))  --", "4"},
		{"(^-($-(@ud @) |=(a=@ a)) 3)", "3"},
		{"^-($-(* @) |=(a=@ a))", "!nest-fail"},
		{"^-($-(@ @) |=(a=@ [a a]))", "!nest-fail"},
		{"(|=(a=@ [a a]) 1)", "[1 1]"},
		{"=/  g  ^|(|=(a=@ a))  a.g", "!find"},
		{"=/  g  ^&(|=(a=@ud a))  a.g", "0"},
		{"=/  g  ^&(|=(a=@ a))  (g 1)", "!payload-block"},
		{"=/  g  ^?(|=(a=@ a))  [$:g]", "0"},
		{"^|(^?(|.(1)))", "!wrap"},
	},
	"wet arms": {
		{"(|*([a=* b=*] [b a]) 'x' 0x1)", "[0x1 'x']"},
		{"(|*(a=* +(a)) [1 2])", "!nest-fail"},
		{"(|*(a=[p=* q=*] q.a) [x=1 y=2])", "y=2"},
		{"(|*(a=@ ?@(a 1 !!)) [3 3])", "!mull-bonk-c"},
		{"(|*([a=* b=*] ?=(_a b)) %1 1)", "!mull-bonk-a"},
		{"=/  l  `(list @ud)`~[1 2]  ?~(l 0 (snag 0 l))", "!nest-fail"},
	},
	"molds": {
		{"*[a=@ud b=? c=(unit @) d=$~(7 @ud)]", "[a=0 b=%.y c=~ d=7]"},
		{"*$%([%a p=@] [%b q=@t])", "[%b q='']"},
		{"*@da", "~2000.01.01"},
		{";;($@(@t [@ux @ux]) [1 2])", "[0x1 0x2]"},
		{";;($%([%a p=@] [%b q=@t]) [%c 1])", "!crash"},
		{";;($^([^ @] [%a @]) [%a 1])", "[%a 1]"},
		{";;($|(@ud |=(a=@ (gth a 1))) 0)", "!crash"},
		{";;($&(@ud |=(a=@ud (max a 5))) 0)", "5"},
		{"=/  m  |$([t] [t t])  *(m @ux)", "[0x0 0x0]"},
	},
	"formulas": {
		{"=>  [a=1 b=2]  !=([b a])", "[[0 3] 0 2]"},
		{"=>  [a=1 b=2 c=3]  !=(.(b 4, c 5))", "[10 [3 1 4 5] 0 1]"},
		{"=>  ~  !=(^~((|=(a=@ +(a)) 2)))", "[1 3]"},
		{"=>  a=`@`1  !=(^~(+(a)))", "[4 0 1]"},
		{"^-(* !,(*@ +(a)))", "[1.936.487.524 1.735.289.207 97 0]"},
	},
	"printing": {
		{"[`(list @ud)`~[1 2] `path`/a/b \"hi\\{\" `(set @ud)`[1 ~ ~] `(unit @t)``'x']", "[~[1 2] /a/b \"hi\\{\" {1} [~ 'x']]"},
		{"`(list @t)`~['a' 'b']", "<|a b|>"},
		{"`*`[1 [2 3] 4]", "[1 [2 3] 4]"},
		{"\"a{<(add 1 1)>}b\"", "\"a2b\""},
	},
}

func TestRulesWithBuiltinLibrary(t *testing.T) {
	for topic, rules := range languageRules {
		t.Run(topic, func(t *testing.T) {
			for _, rule := range rules {
				if got, result := outcome(t, builtinWorkspace, Selection{Expression: rule[0]}); got != rule[1] {
					t.Errorf("%s\n got %s, want %s (%v)", rule[0], got, rule[1], result.Error)
				}
			}
		})
	}
}

// The checker that answers keystrokes identifies types more loosely than the one that compiles, but must agree.
func TestCheckingAgreesWithCompiling(t *testing.T) {
	w := workspaceWith("builtin")
	for _, rules := range languageRules {
		for _, rule := range rules {
			want, isError := strings.CutPrefix(rule[1], "!")
			found := diagnose(t, w, "file", rule[0]+"\n")
			isError = isError && want != "crash"
			if isError != (len(found) > 0) || isError && found[0].Code != want {
				t.Errorf("%s\n got %v, want %s", rule[0], found, rule[1])
			}
		}
	}
}
