package jets

import (
	"cmp"
	"crypto/ed25519"
	"crypto/hmac"
	"crypto/sha1"
	"slices"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

type example struct {
	gate, sample Noun
	want         any
}

func expectAll(t *testing.T, examples []example) {
	t.Helper()
	for _, c := range examples {
		expect(t, c.gate, c.sample, c.want)
	}
}

const yes, no = 0, 1

func TestNumberExamples(t *testing.T) {
	expectAll(t, []example{
		{arm("min"), tuple(3, 2), 2},
		{arm("max"), tuple(3, 2), 3},
		{arm("div"), tuple(fromHex("700000000000000003"), fromHex("100000000000000000")), 7},
		{arm("mod"), tuple(fromHex("700000000000000003"), fromHex("100000000000000000")), 3},
		{arm("dec"), fromHex("10000000000000000"), noun.Uint(1<<64 - 1)},
		{arm("cap"), tuple(13), 3},
		{arm("peg"), tuple(5, 6), 22},
		{arm("bex"), tuple(64), fromHex("10000000000000000")},
		{arm("xeb"), tuple(8), 4},
		{arm("clz"), tuple(3, 1), 7},
		{arm("ctz"), tuple(40), 3},
		{arm("ham"), tuple(0xf01), 5},
		{arm("con"), tuple(12, 10), 14},
		{arm("dis"), tuple(12, 10), 8},
		{arm("swp"), tuple(3, "abcdefghij"), "jihgfedcba"},
		{arm("swp"), tuple(2, 0x123), 0x321},
		{arm("muk"), tuple(0, 5, "hello"), 0x248bfa47},
		{arm("muk"), tuple(0, 2, "hello"), crash("crash ")},
		{arm("aor"), tuple("ab", "b"), yes},
		{arm("dor"), tuple("ab", "b"), no},
		{arm("jam"), tuple(0, 0), 41},
		{arm("cue"), tuple(41), tuple(0, 0)},
		{arm("cue"), tuple(0), crash("crash ")},
	})
}

func TestListExamples(t *testing.T) {
	// +ctz is 0, or yes, for odd numbers, and 1 for twice an odd number.
	list, isOdd := tuple(1, 2, 3, 6, 0), arm("ctz")
	expectAll(t, []example{
		{arm("lent"), list, 4},
		{arm("flop"), list, tuple(6, 3, 2, 1, 0)},
		{arm("weld"), tuple(tuple(9, 0), list), tuple(9, list)},
		{arm("reap"), tuple(2, 7), tuple(7, 7, 0)},
		{arm("slag"), tuple(3, list), tuple(6, 0)},
		{arm("snag"), tuple(2, list), 3},
		{arm("rear"), list, 6},
		{arm("snip"), list, tuple(1, 2, 3, 0)},
		{arm("need"), tuple(0, 5), 5},
		{arm("turn"), tuple(list, arm("dec")), tuple(0, 1, 2, 5, 0)},
		{arm("murn"), tuple(tuple(tuple("tas", "a"), tuple("tas", "A"), 0), arm("slaw")), tuple("a", 0)},
		{arm("skim"), tuple(list, isOdd), tuple(1, 3, 0)},
		{arm("skip"), tuple(list, isOdd), tuple(2, 6, 0)},
		{arm("levy"), tuple(list, isOdd), no},
		{arm("lien"), tuple(list, isOdd), yes},
		{arm("reel"), tuple(tuple(9, 5, 2, 0), arm("sub")), 6},
		{arm("by/get", noun.Map(tuple(1, 2), tuple(3, 4))), tuple(3), tuple(0, 4)},
		{arm("by/put", noun.Map(tuple(1, 2))), tuple(1, 5), noun.Map(tuple(1, 5))},
		{arm("in/wyt", noun.Set(number(1), number(2))), null, 2},
	})
}

func TestTextExamples(t *testing.T) {
	expectAll(t, []example{
		{arm("trip"), tuple("hi"), noun.Tape("hi")},
		{arm("leer"), tuple("\n"), tuple(0, 0)},
		{arm("scow"), tuple("ub", 17), noun.Tape("0b1.0001")},
		{arm("scot"), tuple("p", 256), "~marzod"},
		{arm("slaw"), tuple("p", "~marzod"), tuple(0, 256)},
		{arm("slaw"), tuple("p", "~doznec"), tuple(0, 1)},
		{arm("slaw"), tuple("p", "~dozzod-marzod"), tuple(0, 256)},
		{arm("slaw"), tuple("p", "~dozzod-nec"), crash("declined")},
		{arm("slaw"), tuple("p", "~s1"), crash("declined")},
		{arm("slaw"), tuple("tas", "a-1"), tuple(0, "a-1")},
		{arm("slaw"), tuple("tas", "a.b"), 0},
		{arm("base16/en"), tuple(3, 0xabc), "000abc"},
		{arm("base16/de"), tuple("aBc"), tuple(0, 2, 0xabc)},
		{arm("base16/de"), tuple("x"), crash("declined")},
	})
}

func TestParserExamples(t *testing.T) {
	at := func(column int) Noun { return tuple(1, column) }
	input := func(column int, text string) Noun { return tuple(at(column), noun.Tape(text)) }
	match := func(reached int, result any, column int, rest string) Noun {
		return tuple(at(reached), 0, result, input(column, rest))
	}
	digit, comma := arm("shim/fun", "0", "9"), arm("just/fun", ",")
	lower := tuple(tuple("a", "z"), arm("easy/fun", "letter"))
	choices := tuple("stew/fun", 0, tuple(lower, tuple(tuple(",", comma), 0, 0), 0), 0)
	expectAll(t, []example{
		{arm("mask/fun", noun.Tape("ab")), input(1, "b"), match(2, "b", 2, "")},
		{arm("cold/fun", 7, digit), input(1, "1"), match(2, 7, 2, "")},
		{arm("cook/fun", arm("dec"), digit), input(1, "1"), match(2, "0", 2, "")},
		{arm("stag/fun", 7, digit), input(1, "1"), match(2, tuple(7, "1"), 2, "")},
		{arm("pfix"), tuple(match(2, 7, 2, "1"), digit), match(3, "1", 3, "")},
		{arm("sfix"), tuple(match(2, 7, 2, "1"), digit), match(3, 7, 3, "")},
		{arm("comp/fun", arm("add")), tuple(match(2, 1, 2, "1"), digit), match(3, "2", 3, "")},
		{arm("pose"), tuple(tuple(at(5), 0), "just/fun", input(1, ","), comma.Tail().Tail()), match(5, ",", 2, "")},
		{arm("glue/fun", comma), tuple(match(2, 7, 2, ",1"), digit), match(4, tuple(7, "1"), 4, "")},
		{arm("glue/fun", comma), tuple(match(2, 7, 2, ",x"), digit), tuple(at(3), 0)},
		{arm("bend/fun", arm("slaw")), tuple(match(2, "ud", 2, "1"), digit), match(3, 1, 3, "")},
		{arm("bend/fun", arm("slaw")), tuple(match(2, "tas", 2, "1"), digit), match(3, "tas", 2, "1")},
		{arm("bend/fun", arm("slaw")), tuple(match(2, "ud", 2, "x"), digit), match(2, "ud", 2, "x")},
		{choices, input(1, ","), match(2, ",", 2, "")},
		{choices, input(1, "q"), match(1, "letter", 1, "q")},
		{choices, input(1, "1"), tuple(at(1), 0)},
		{choices, input(1, ""), tuple(at(1), 0)},
	})
}

func TestTypeExamples(t *testing.T) {
	leaf := func(name string) Noun { return tuple(tuple(name, "body"), 0, 0) }
	// This arranges three names as a map would if its middle one were on top.
	names := []Noun{tuple("a"), tuple("b"), tuple("c")}
	slices.SortFunc(names, func(a, b Noun) int { return cmp.Compare(a.Mug(), b.Mug()) })
	low := names[0].Text()
	middle := names[1].Text()
	high := names[2].Text()
	both, one := tuple(tuple(middle, "top"), leaf(low), leaf(high)), tuple(tuple(middle, "top"), leaf(low), 0)
	expectAll(t, []example{
		{arm("look"), tuple(low, leaf(low)), tuple(0, 1, "body")},
		{arm("look"), tuple(middle, both), tuple(0, 2, "top")},
		{arm("look"), tuple(low, both), tuple(0, 6, "body")},
		{arm("look"), tuple(high, both), tuple(0, 7, "body")},
		{arm("look"), tuple(low, one), tuple(0, 3, "body")},
		{arm("look"), tuple(high, one), 0},
		{arm("fork"), tuple("void", 0), "void"},
		{arm("fork"), tuple("noun", "void", "noun", 0), "noun"},
		{arm("fork"), tuple(1, tuple("fork", noun.Set(number(2), number(3))), 0), tuple("fork", noun.Set(number(1), number(2), number(3)))},
		{arm("fitz"), tuple("u", "udD"), yes},
		{arm("fitz"), tuple("tas", "tD"), yes},
		{arm("fitz"), tuple("udD", "uE"), no},
		{arm("fitz"), tuple("ud", "ux"), no},
	})
}

func TestHashExamples(t *testing.T) {
	reversed := func(digits string) Noun { return fromBigEndian(fromHex(digits).Bytes()) }
	expectAll(t, []example{
		{arm("shay"), tuple(0, 0), reversed("e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855")},
		{arm("adler/adler32"), tuple(9, "Wikipedia"), 0x11e60398},
		{arm("blake/blake2b"), tuple(tuple(0, 0), tuple(0, 0), 32), fromHex("0e5751c026e543b2e8ab2eb06099daa1d1e5df47778f7787faab45cdf12fe3a8")},
		{arm("scr/pbk"), tuple("passwd", "salt", 1, 8), reversed("55ac046e56e3089f")},
		{arm("ecba/de", fromHex("000102030405060708090a0b0c0d0e0f")), fromHex("69c4e0d86a7b0430d8cdb78070b4c55a"), fromHex("00112233445566778899aabbccddeeff")},
	})

	for _, key := range []string{"key", strings.Repeat("long", 20)} {
		mac := hmac.New(sha1.New, []byte(key))
		mac.Write([]byte("message"))
		sample := tuple(tuple(arm("sha/sha1"), 64, 20), tuple(len(key), fromBigEndian([]byte(key))), 7, "egassem")
		expect(t, arm("hmac/hmac"), sample, fromBigEndian(mac.Sum(nil)))
	}

	const seed = "a seed that is 32 bytes in total"
	key := ed25519.NewKeyFromSeed([]byte(seed))
	signature := noun.FromBytes(ed25519.Sign(key, []byte("hi")))
	expect(t, arm("ed/sign"), tuple("hi", seed), signature)
	expect(t, arm("ed/veri"), tuple(signature, "hi", noun.FromBytes(key[32:])), yes)
	expect(t, arm("ed/veri"), tuple(signature, "ho", noun.FromBytes(key[32:])), crash("declined"))
}

func BenchmarkJets(b *testing.B) {
	large := fromHex(strings.Repeat("9e3779b97f4a7c15", 4))
	var pairs []Noun
	for i := range 10_000 {
		pairs = append(pairs, tuple(i, i))
	}
	for _, c := range []example{
		{gate: arm("mul"), sample: tuple(large, large)},
		{gate: arm("mod"), sample: tuple(large, fromHex("123456789abcdef0123"))},
		{gate: arm("rd/mul", "z"), sample: tuple(double(1.1), double(2.3))},
		{gate: arm("by/gas", 0), sample: noun.List(pairs...)},
		{gate: arm("stir/fun", 0, arm("add"), arm("shim/fun", "0", "9")), sample: tuple(tuple(1, 1), noun.Tape(strings.Repeat("7", 1000)))},
	} {
		b.Run(c.gate.Head().Text(), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				fakeMachine{}.Slam(c.gate, c.sample)
			}
		})
	}
}
