package parser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

func checkTree(t *testing.T, options Options, text, want string) {
	t.Helper()
	f := ParseExpression("test", text, options)
	if errors := f.Errors(); len(errors) > 0 {
		t.Errorf("%q: %s", text, errors[0].Message)
	} else if got := sketch(f.Root.Body); got != want {
		t.Errorf("%q\n got %s\nwant %s", text, got, want)
	}
	if problem := flaw(f); problem != "" {
		t.Errorf("%q: %s", text, problem)
	}
}

func TestTrees(t *testing.T) {
	for _, c := range [][2]string{
		// Wings and irregular forms.
		{"a.^^b.$.,.+6", "a.^^b.$.,.+6"},
		{"..add", "(%= +1.add)"},
		{"[-> +<- &3 |2]", "(:* (%= +5) (%= +12) (%= +14) (%= +7))"},
		{"[(f a) ~[a] [a]~ <a> >a<]", "(:* (%: f a) (:~ a) (:~ (:* a)) (Tell a) (Yell a))"},
		{"[a+b 1/b &+b ~+b a^b `b]", "(:* (Cell %a b) (Cell %1 b) (Cell %.y b) (Cell ~ b) (Cell a b) (Cell %~ b))"},
		{"[!a !! !=(a b) !=(a) +(a)]", "(:* (?! a) !! (?! (.= a b)) (!= a) (.+ a))"},
		{"[&(a b) |(a) :(f a b) ~(g d a b)]", "(:* (?& a b) (?| a) (;: f a b) (%~ g d a b))"},
		{"a:b(c 1, d 2)", "(=< a (%= b c ud:1 d ud:2))"},
		{"[`@t`a `*`a `b`a `+b`a]", "(:* (^+ t:~~ (^+ :0x0 a)) (^- * a) (^- (SpecLike b) a) (^+ b a))"},
		{"[* ^ ? @ud *a ,a _a $a]", "(:* * ^ ? @ud (^* (SpecLike a)) (^: (SpecLike a)) (^: ($_ a)) %a)"},
		{"[ a  :-  b  c  ]", "(:* a (:- b c))"},
		{":-  %~  1", "(:- %~ ud:1)"},

		// Literals.
		{"[%a %$ %& %1 -1 .y ~zod ._1_a__]", "(:* %a % %.y %1 sd:-1 f:.y p:~zod (:* ud:1 tas:a))"},
		{"~04hh", "(Cell :0x1 :0x2)"},
		{"'a\\'\\0A\\\n  /b'", "t:~~a~27.~a.b"},
		{" \n'''  :: note\na\n\n b\n'''", "t:~~a~a.~a..b"},
		{`"a\{{b c}\0a"."d"`, `(Knit "a{" (:* b c) "\n" "d")`},
		{":-  1\n  \"\"\"\n  a\"{b}\n   c\n  \"\"\"", `(:- ud:1 (Knit "a\"" (:* b) "\n c"))`},
		{`[+"a" -"a{b}"]`, `(:* (;/ (Knit "a")) (:~ (;/ (Knit "a")) (:* b)))`},
		{"/a//0x1/[b]/(c)/'d'/$", "(:~ tas:a tas: ta:~.0x1 b (%: c) t:~~d tas:)"},
		{"[/ /=/x % %%/x]", "(:* :~ (:~ ta:~.p tas:x) (:~ ta:~.p ta:~.q) (:~ ta:~.p tas:x))"},
		{"#/a/1/ud+[b]", "(:~ %a (:- %ud ud:1) (:- %ud b))"},

		// Specs and skins.
		{",[=a =b=c d=?(%e ~) (f @) /g =@]", "(^: ($: ($= SkinTerm=a (SpecLike a)) ($= SkinTerm=b-c (SpecLike c)) " +
			"($= SkinTerm=d ($? %e ~)) (SpecMake f @) SpecLoop=g ($= SkinTerm=atom @)))"},
		{"^-  %.  @  list  a", "(^- (SpecMake list @) a)"},
		{",#/a/b=@f/*", "(^: ($: %a ($: %f ($= SkinTerm=b ?)) *))"},
		{"[a b=@ ~ ,]=c", "(^= (SkinCell SkinTerm=a (SkinCell (SkinName=b @) (SkinCell %~ SkinWash))) c)"},
		{"=/  =a:b  c  d", "(=/ (SkinName=a (SkinSpec (SpecLike a b) *)) c d)"},
		{"=a", "(^= SkinTerm=a (^* (SpecLike a)))"},

		// Runes with unusual children.
		{"?~  a=(f)  b  c", "(?~ (Tiki=a (%: f)) b c)"},
		{"?+(a b %c d, %e f)", "(?+ a b %c d %e f)"},
		{"=:  a  1  ==  b", "(=: a ud:1 b)"},
		{"=*  a=@  b  c", "(=* Term=a @ b c)"},
		{".^(@ a b)", "(.^ @ (:* a b))"},
		{"~&  >>  a  ~+  ==  b", "(~&#2 a (~+#2 b))"},
		{"~>  %a.b  ~<(%c d)", "(~> Term=a b (~< Term=c d))"},
		{"~%  %a.1  b  ==  %c  d  ==  e", "(~% [97 1] b (List Term=c d) e)"},
		{"!?([2 1] !@(a:b c d))", "(!? [2 1] (!@ (List a b) c d))"},
		{"|$  [a b]  a", "(|$ (List Term=a Term=b) (SpecLike a))"},
		{"|_  @  +*  a  b  +|  %c  ++  $  d  +$  e  @  --", "(|_ @ Term=a b +c/ d +c/e (^: (SpecName=e @)))"},
		{"!:  [a ,b !.(c)]", "(!: (!:* !a (!^: (!SpecLike b)) (!!. c)))"},

		// Sail.
		{`;a#b.c.d/"e"(f "g", h i):"j"`, `(Xray <a id="b" class="c d" href="e" f="g" h=i>"j"</>)`},
		{";p\n  =a  \"b\"\n  ;br;\n  ; c {d}\n  ;*  e\n==", `(Xray <p a="b"><br></> "c " (Splice (:* d)) "\n" (Splice#2 e)</>)`},
		{";p: a ;{b \"c\"}", `(Xray <p>"a " <b>"c"</></>)`},
		{";script\n  ; a{b}\n==", `(Xray <script>"a{b}"</>)`},
		{"[;(a; +b) 1]", "(:* (;= <a></> (Splice#1 b)) ud:1)"},
		{";>\n  # A *b*\n\n  c `d` [e](f)\n  ~zod \"g\"\n", `(Xray <div><h1 id="a-b-">"A " <b>"b"</> " "</> ` +
			`<p>"c " <code>"d"</> " " <a href="f">"e"</> " " <code>"~zod"</> " “g” "</></>)`},
		{";>\n  a #(f b) ++c\n", `(Xray <div><p>"a " <code>"(f b)"</> " " <code>"++c"</> " "</></>)`},
		{";p\n  - a\n    + b\n  - c\n\n  > d\n\n  ---\n  ```\n  e\n  ```\n\n          f\n==", `(Xray <p><ul><li><p>"a "</> <ol><li><p>"b "</></></></> ` +
			`<li><p>"c "</></></> <blockquote><p>"d "</></> <hr></> <pre>"e\n"</> <div><p>"f\n"</></></>)`},
	} {
		checkTree(t, Options{Path: []string{"p", "q"}}, c[0], c[1])
	}
}

// Every rune whose children are plain must read alike in tall and wide form.
func TestTallAndWideAgree(t *testing.T) {
	examples := map[rune]string{'h': "a", 's': "@", 'w': "b", 'b': "c", 'p': "d", 't': "e", 'n': "f", 'f': "g",
		'%': "%h", 'a': "i", 'i': "%j", 'l': "%k", 'o': "~", 'v': "135", ':': "l", '$': "m", 'H': "n", 'S': "*",
		'E': "o  p", 'C': "%q  r"}
	for op, slots := range runeSlots {
		if strings.ContainsAny(slots, "|_") {
			continue
		}
		var tall, wide []string
		for _, s := range slots {
			tall, wide = append(tall, examples[s]), append(wide, strings.ReplaceAll(examples[s], "  ", " "))
			if listItems(slot(s)) != "" {
				tall = append(tall, "==")
			}
		}
		lead := map[bool]string{true: "^:  "}[op.IsSpec()] + op.Glyphs()
		want := sketch(ParseExpression("test", lead+"("+strings.Join(wide, " ")+")", Options{}).Root.Body)
		if !strings.Contains(want, "("+op.Glyphs()+" ") {
			t.Errorf("%v in wide form is %s", op, want)
		}
		checkTree(t, Options{}, lead+"  "+strings.Join(tall, "  "), want)
	}
}

func TestDialects(t *testing.T) {
	for text, want := range map[string]string{
		"^_(a b)":       "135",
		"~2020.01.02":   "135",
		"1  :: note":    "135",
		"1  ::  note":   "135 136 137 138",
		"#/a//b":        "135 136",
		"(f [   a  ])":  "136 137 138",
		"?~  a:b  c  d": "",
		"a(b c):d":      "",
	} {
		var accepted []string
		for kelvin := 135; kelvin <= 138; kelvin++ {
			if len(ParseExpression("test", text, Options{Kelvin: kelvin}).Errors()) == 0 {
				accepted = append(accepted, fmt.Sprint(kelvin))
			}
		}
		if got := strings.Join(accepted, " "); got != want {
			t.Errorf("%q is accepted in [%s], want [%s]", text, got, want)
		}
	}
}

func TestImports(t *testing.T) {
	for _, c := range []struct {
		nockApp    bool
		text, want string
	}{
		{false, "/?  310\n/-  a, *b,\n    c=d\n/+  e\n/=  f  /g/h\n/~  i  @  /j\n/%  k  %l\n/$  m  %n  %o\n/*  p  %q  /r\n1",
			"/? =310 /- a=a /- =b /- c=d /+ e=e /= f=/g/h /~ i=/j /% k=%l /$ m=%n  %o /* p=/r"},
		{true, "/=  *  /a\n/#  b\n1", "/= =/a /# b=b"},
	} {
		f := ParseFile("test", c.text, Options{NockApp: c.nockApp})
		var got []string
		for _, i := range f.Imports {
			got = append(got, c.text[i.Rune.Start:i.Rune.End], i.Face+"="+c.text[i.TargetSpan.Start:i.TargetSpan.End])
		}
		if got := strings.Join(got, " "); got != c.want || len(f.Errors()) > 0 {
			t.Errorf("got %s, errors %v\nwant %s", got, f.Errors(), c.want)
		}
	}
}

func TestArmsAndComments(t *testing.T) {
	const text = "::  top\n|%\n++  a  ::  own\n  |^  b\n  ++  b  1\n  --\n::  between\n+$  c  @\n--\n"
	var got []string
	ParseFile("test", text, Options{}).Arms(func(arm *ast.Arm, start int32) {
		own := text[start : start+arm.Length]
		got = append(got, arm.Path, own[arm.NameSpan.Start:arm.NameSpan.End], own[len(own)-2:])
		for _, comment := range arm.Comments {
			got = append(got, own[comment.Start:comment.End])
		}
	})
	if got, want := strings.Join(got, "|"), "||-\n|::  top|::  between|a|a|--|::  own|a:b|b| 1|c|c| @"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestLimits(t *testing.T) {
	const many = 100_000
	for name, text := range map[string]string{
		"brackets":  strings.Repeat("[", many),
		"runes":     strings.Repeat(":-  1\n", many) + "1",
		"cores":     strings.Repeat("|%  ++  a  ", many),
		"tags":      strings.Repeat(";a\n", many),
		"lists":     ";>\n" + strings.Repeat("- ", many) + "a\n",
		"markup":    ";>\n" + strings.Repeat("[", many) + "\n",
		"embedding": ";p: " + strings.Repeat("{;\"", many),
		"pattern":   "[" + strings.Repeat("a ", many) + "a]=1",
		"digits":    "1" + strings.Repeat(".000", 333_333),
		"axis":      "&1000000000",
		"lark":      strings.Repeat("+<", many),
	} {
		f := ParseFile("test", text, Options{})
		if errors := f.Errors(); len(errors) != 1 || !errors[0].Limit || flaw(f) != "" {
			t.Errorf("%s: %d errors, %s; want one limit", name, len(errors), flaw(f))
		}
	}
}

// Each level of these is read twice before it is refused, so without memory they would never finish.
func TestBacktrackingEnds(t *testing.T) {
	for _, opener := range []string{"!=(", "`(f ", "=(", "a(b ", "~[", "*(", ";p:\"{", "a=[", ",_"} {
		if f := ParseExpression("test", strings.Repeat(opener, 200)+"#", Options{}); len(f.Errors()) != 1 {
			t.Errorf("%q: %d errors", opener, len(f.Errors()))
		}
	}
}
