package builtin_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/builtin"
)

// A fact is an expression and its printed value, or its error code after a !.
type fact struct{ expression, want string }

// facts is keyed by the file that holds the arms under test.
var facts = map[string][]fact{
	"02-arithmetic.hoon": {
		{"[(add 7 5) (sub 7 5) (mul 7 5) (div 7 5) (mod 7 5) (dec 7)]", "[12 2 35 1 2 6]"},
		{"[(lth 3 3) (lte 3 3) (gth 4 3) (gte 2 3) (min 4 9) (max 4 9)]", "[%.n %.y %.y %.n 4 9]"},
		{"[(pow 3 5) (pow 0 0) (sqt 50) (dvr 100 7)]", "[243 1 [p=7 q=1] p=14 q=2]"},
		{"[(cap 13) (mas 13) (peg 5 6)]", "[%3 5 22]"},
		{"(sub 2 3)", "!crash"},
		{"(div 2 0)", "!crash"},
		{"(cap 1)", "!crash"},
	},
	"03-units.hoon": {
		{"[(need `3) (fall `(unit @)`~ 9) (bind `3 dec) (biff `3 some)]", "[3 9 [~ u=2] ~ u=3]"},
		{"^-(* [(clap `4 `5 mul) (hunt gth `4 `5) (both `4 ~) (drop `4)])", "[[0 20] [0 5] 0 4 0]"},
		{"[((cork trip lent) 'four') ((cury sub 9) 4) ((curr sub 4) 9) (head x=1 2)]", "[4 5 5 1]"},
		{"[(hunt lth ~ `2) (hunt lth `1 ~) (hunt lth `1 `2) (hunt lth `2 `1)]", "[[~ 2] [~ 1] [~ 1] [~ 1]]"},
		{"=>((corl dec |=(a=@ !!)) %made)", "%made"},
		{"(mate `1 `2)", "!crash"},
		{"(cork trip dec)", "!nest-fail"},
	},
	"04-lists.hoon": {
		{`^-((list tape) ~[(flop "stop") (weld "a" "bc") (scag 2 "stop") (slag 2 "stop")])`, `<<"pots" "abc" "st" "op">>`},
		{`^-((list tape) ~[(oust [1 2] "stop") (swag [1 2] "stop") (into "sop" 1 't') (snap "stop" 2 'e')])`, `<<"sp" "to" "stop" "step">>`},
		{`[(find "an" "banana") (fand "ana" "banana") (find "" "a")]`, "[[~ 1] ~[1 3] ~]"},
		{"(sort ~[5 2 8 2] gth)", "~[8 5 2 2]"},
		{"[(roll (gulf 1 4) mul) (reel (gulf 5 7) |=([a=@ b=@] (add a (mul 10 b))))]", "[24 765]"},
		{"(spin (gulf 1 3) 0 |=([a=@ b=@] [b (add a b)]))", "[p=~[0 1 3] q=6]"},
		{"(welp ~[1 'a'] ~[%b])", "[1 'a' %b ~]"},
		{"(zing ~[~[1 2] ~ ~['a']])", "[1 2 'a' ~]"},
		{`=/(l (welp "ab" "c") ?>(?=(^ l) i.l))`, "'a'"},
		{"(crip (zing (turn `wain`~['ab' '' 'c'] trip)))", "'abc'"},
		{"(turn `(list @)`~ |=(a=@ !!))", "~"},
		{"(murn (gulf 1 4) |=(a=@ ?:(=(2 a) ~ `a)))", "~[1 3 4]"},
		{"[(skid (gulf 1 5) |=(a=@ =(0 (mod a 2)))) (skid ~ |=(@ &))]", "[[p=[i=2 t=~[4]] q=[i=1 t=~[3 5]]] p=~ q=~]"},
		{"(sort ~[[2 1] [1 2] [2 3] [1 4]] |=([a=^ b=^] (aor -.a -.b)))", "~[[1 4] [1 2] [2 3] [2 1]]"},
		{"(reel (limo ~[[%a 1] [%b 'c']]) |=([a=^ b=@] +(b)))", "2"},
		{`(spin "ab" 0 |*([a=@ b=@] [b a]))`, "!nest-fail"},
		{"=/(l `(list @ud)`~[1 2] ?~(l 0 (snag 0 l)))", "!nest-fail"},
		{`(snag 4 "stop")`, "!crash"},
		{`(weld "a" ~[[1 2]])`, "!nest-fail"},
	},
	"05-bits.hoon": {
		{"`(list @ux)`~[(lsh 2 0xab) (rsh 2 0xab) (cut 2 [1 2] 0xabcd) (cat 3 0x1 0x2) (swp 3 0x102)]", "~[0xab0 0xa 0xbc 0x201 0x201]"},
		{"`(list @ux)`~[(can 2 ~[[2 0x1] [1 0xff]]) (rev 2 3 0x12) (fil 2 3 0xa) (sew 2 [1 1 0] 0xfff)]", "~[0xf01 0x210 0xaaa 0xf0f]"},
		{"[(con 6 3) (dis 6 3) (mix 6 3) (not 2 1 6) (met 3 256) (rip 2 0x21)]", "[7 2 5 9 2 ~[1 2]]"},
		{"[(~(rol fe 3) 0 1 0x81) (~(ror fe 3) 0 1 0x81) (~(dif fe 3) 1 2) (~(net fe 4) 1)]", "[3 192 255 256]"},
	},
	"06-order.hoon": {
		{"`@ux`(muk 0 5 'hello')", "0x248b.fa47"},
		{"[(mug 0) (mug [0 0])]", "[2.046.756.072 422.532.488]"},
		{"[(aor 'ab' 'b') (dor 'ab' 'b') (dor 9 [0 0]) (gor 1 0) (mor 5 5)]", "[%.y %.n %.y %.y %.y]"},
	},
	"07-sets.hoon": {
		{"=((silt (gulf 1 40)) (silt (flop (gulf 1 40))))", "%.y"},
		{"=/  [a=(set @) b=(set @)]  [(silt (gulf 1 20)) (silt (gulf 11 30))]\n" +
			".=  [(~(uni in a) b) (~(int in a) b) (~(dif in a) b) (~(del in a) 20)]\n" +
			"[(silt (gulf 1 30)) (silt (gulf 11 20)) (silt (gulf 1 10)) (silt (gulf 1 19))]", "%.y"},
		{"=/(a (silt (gulf 1 9)) [~(apt in a) ~(wyt in a) (~(has in a) 9) (~(has in a) 0)])", "[%.y 9 %.y %.n]"},
		{"((set @) [1 [1 ~ ~] ~])", "!crash"},
		{"(~(put in *(set @t)) 1)", "!nest-fail"},
	},
	"08-maps.hoon": {
		{"=/(m (my ~[[1 'a'] [2 'b']]) [(~(get by m) 2) (~(gut by m) 3 'z') (~(has by (~(del by m) 1)) 1)])", "[[~ 'b'] 'z' %.n]"},
		{"=/  [a=(map @ @) b=(map @ @)]  [(my ~[[1 1] [2 2]]) (my ~[[2 5] [3 6]])]\n" +
			".=  [(~(uni by a) b) (~(int by a) b) (~(dif by a) b) (~(jab by a) 2 dec)]\n" +
			"[(my ~[[1 1] [2 5] [3 6]]) (my ~[[2 5]]) (my ~[[1 1]]) (my ~[[1 1] [2 1]])]", "%.y"},
		{"^-(* (~(get ja (~(add ja (~(add ja *(jar @ @)) 1 2)) 1 3)) 1))", "[3 2 0]"},
		{"^-(* (~(del ju (~(put ju *(jug @ @)) 1 2)) 1 2))", "0"},
		{"(~(run by (my ~[[1 2]])) dec)", "{[p=1 q=1]}"},
		{"=/(m (~(urn by (my ~[[1 2] [3 4] [5 6]])) add) [(sort ~(val by m) lth) ~(val by ~)])", "[~[3 7 11] ~]"},
		{"=/(m (~(gas by *(map @ @)) ~[[1 2] [3 4] [1 5]]) [(~(got by m) 1) ~(wyt by m)])", "[5 2]"},
		{"=((~(rib by (my ~[[1 2]])) 7 |=([[k=@ v=@] s=@] [v k s])) [2 (my ~[[1 7]])])", "%.y"},
		{"=((~(get ju (~(gas ju *(jug @ @)) ~[[1 2] [1 3]])) 1) (sy ~[2 3]))", "%.y"},
		{"(~(got by *(map @ @)) 1)", "!crash"},
	},
	"09-queues.hoon": {
		{"=/(q (~(gas to *(qeu @)) ~[4 1 4 9]) [~(top to q) ~(tap to q:~(get to q)) ~(apt to q)])", "[[~ 4] ~[1 4 9] %.y]"},
		{"~(get to *(qeu @))", "!crash"},
	},
	"10-jam.hoon": {
		{"[(jam 0) (jam 1) (jam [0 0]) (jam [[1 2] 1 2])]", "[2 12 41 4.835.525]"},
		{`=/(n ["echo" (bex 70) "echo" (bex 70)] =(n (cue (jam n))))`, "%.y"},
		{"(cue 0)", "!crash"},
	},
	"11-integers.hoon": {
		{"[(sum:si -5 --3) (dif:si -5 --3) (pro:si -5 -3) (fra:si -5 --3) (rem:si -5 --3) (cmp:si -5 --3)]", "[-2 -8 --15 -1 -2 -1]"},
		{"[(egcd 12 18) (~(inv fo 7) 3) (~(exp fo 7) 5 2)]", "[[d=6 u=-1 v=--1] 5 4]"},
	},
	"12-sha.hoon": {
		{"`@ux`(rev 3 8 (shax 'abc'))", "0xba78.16bf.8f01.cfea"},
		{"`@ux`(rev 3 8 (shax 'abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq'))", "0x248d.6a61.d206.38b8"},
		{"=/(g ~(. og 420) =^(a g (rads:g 100) [a (rad:g 100)]))", "[23 29]"},
	},
	"13-time.hoon": {
		{"(yore ~2024.2.29..13.04.05..8000)", "[[a=%.y y=2.024] m=2 t=[d=29 h=13 m=4 s=5 f=~[0x8000]]]"},
		{"[=(~44-.3.15 (year (yore ~44-.3.15))) (yelp 1.900) (yelp 2.000)]", "[%.y %.n %.y]"},
	},
	"14-text.hoon": {
		{`[(cass "A-z") (cuss "A-z") (runt [2 '0'] "7") (tufa (tuba "aé€😀"))]`, `["a-z" "A-Z" "007" "aé€😀"]`},
		{"[(wood 'Hi there.') (woad (wood 'é ~')) (wick (wack '_~'))]", "[~.~48.i.there~. 'é ~' [~ ~._~]]"},
		{"[((sane %tas) 'a-1') ((sane %tas) '-a') ((sane %t) 0xc3)]", "[%.y %.n %.n]"},
	},
	"15-names.hoon": {
		{"[(tos:po 1) (ind:po %nec) (fynd:ob (fein:ob 123.456.789))]", "[7.496.045 [~ 1] 123.456.789]"},
	},
	"17-printing.hoon": {
		{"[(scow %ud 1.000) (scow %sx -0x1f) (scow %uw 63) (scow %if .10.0.0.1)]", `["1.000" "-0x1f" "0w~" ".10.0.0.1"]`},
		{"[(scow %p ~sampel-palnet) (scow %da ~2024.12.25..01.02.03) (scow %dr ~d1.m5)]", `["~sampel-palnet" "~2024.12.25..01.02.03" "~d1.m5"]`},
		{"[(scow %rs .0.1) (scow %rd .~-1.5e300) (scow %rs .100) (scow %rs 1) (scow %rh .~~inf)]", `[".0.1" ".~-1.5e300" ".100" ".1e-45" ".~~inf"]`},
		{"[~(rud at 1.234) ~(rux at 0x1.0000) (a-co:co 1.234)]", `["1,234" "0x1-0000" "1234"]`},
	},
	"18-tanks.hoon": {
		{`(wash [0 80] rose+[[", " "(" ")"] ~['one' leaf+"two"]])`, `<<"(one, two)">>`},
		{`(wash [0 8] rose+[[", " "(" ")"] ~['one' leaf+"two"]])`, `<<"( one" "  two" ")">>`},
		{"[(spud /a/b) (spat /)]", `["/a/b" '/']`},
	},
	"19-virtual.hoon": {
		{"[(mack [1 2] [10 [2 4 0 3] 0 1]) (mack 1 [0 2]) (mack 5 [6 [3 0 1] [1 7] 8 [1 9] 0 2])]", "[[~ [3 2]] ~ [~ 9]]"},
		{"[(mink [0 12 [1 0] 1 7] |=(^ ~)) (mink [0 4 12 [1 0] 1 7] |=(^ ``8))]", "[[%1 block=7] [%0 product=9]]"},
		{`=/(r (mule |.(~|(%why ~_(leaf+"inner" !!)))) ?>(?=(%| -.r) (turn p.r |=(t=tank ~(ram re t)))))`, `<<"inner" "why">>`},
		{"[(mole |.('a')) (mure |.(!!)) (mute |.(3)) ((soft @t) [1 2])]", "[[~ 'a'] ~ [%.y p=3] ~]"},
		{"=/(t (mook %2 (reap 2.000 [%lose 'x'])) ?>(?=(%2 -.t) ~(ram re (snag 512 p.t))))", `"[skipped 976 frames]"`},
	},
	"20-reading.hoon": {
		{"[(slaw %ud '1.000') (slaw %ud '1000') (slaw %sd '-2') (slaw %p '~marzod') (slaw %p '~zodzod')]", "[[~ 1.000] ~ [~ 3] [~ 256] ~]"},
		{"[=(~2024.2.9 (slav %da '~2024.02.9')) =(~m90 (slav %dr '~h1.m30')) =(.0.1 (slav %rs '.1e-1'))]", "[%.y %.y %.y]"},
		{"[(slay '0x10') (stab '/a/b')]", "[[~ [%$ p=[p=~.ux q=16]]] /a/b]"},
		{"(slav %ux '0xg')", "!crash"},
	},
	"22-vases.hoon": {
		{"(crip <[a=1 'b' %c ~ & -4 (gulf 1 2) \"d\" `path`/e]>)", `'[a=1 \'b\' %c ~ %.y -4 ~[1 2] "d" /e]'`},
		{"(crip <[`(unit @)``1 `(set @)`(sy ~[1 2]) `wain`~['a'] `*`[1 2 3]]>)", "'[[~ 1] {1 2} <|a|> [1 2 3]]'"},
		{"(crip <!>(`(list @ux)`~)>)", "'[#t/it(@ux) q=0]'"},
		{`[!<((list @) !>("a")) !<(?(%a %b) !>(%b))]`, "[~[97] %b]"},
		{"!<((list @ud) !>(\"a\"))", "!crash"},
		{"!<(@tD !>(`@tE`'a'))", "!crash"},
	},
}

func evaluate(t *testing.T, snapshot *analysis.Snapshot, expression string) (got, detail string) {
	t.Helper()
	result, err := snapshot.Evaluate(t.Context(), analysis.Selection{Expression: expression}, analysis.EvaluateOptions{})
	if err != nil {
		t.Fatal(err)
	}
	if result.Error != nil {
		return "!" + result.Error.Code, result.Error.Message
	}
	return result.Value, ""
}

// checkFacts evaluates each file's facts, with prelude's text for that file before them.
func checkFacts(t *testing.T, prelude func(builtin.File) string) {
	snapshot := newSnapshot()
	found := 0
	for _, file := range builtin.Files() {
		if len(facts[file.Name]) > 0 {
			found++
		}
		for _, f := range facts[file.Name] {
			if got, detail := evaluate(t, snapshot, prelude(file)+f.expression); got != f.want {
				t.Errorf("%s: %s\n got %s %s\nwant %s", file.Name, f.expression, got, detail, f.want)
			}
		}
	}
	if found != len(facts) {
		t.Errorf("only %d of the %d files that have facts exist", found, len(facts))
	}
}

func TestArmsWithJets(t *testing.T) {
	checkFacts(t, func(builtin.File) string { return "" })
}

// A copy of a file without its hints gets no jets, while the files beneath it keep theirs and stay quick.
func TestArmsWithoutTheirJets(t *testing.T) {
	hint := regexp.MustCompile(`(?m)^ *~[/%]  .*\n`)
	checkFacts(t, func(file builtin.File) string {
		return "=>\n" + strings.TrimSpace(hint.ReplaceAllString(file.Text, "")) + "\n"
	})
}
