package literal

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func atom(t *testing.T, text string) noun.Noun {
	v, ok := new(big.Int).SetString(text, 0)
	if !ok {
		t.Fatalf("bad number %q", text)
	}
	return noun.OwnBig(v)
}

func TestCanonicalForms(t *testing.T) {
	for _, c := range []struct{ text, aura, value string }{
		{"0", "ud", "0"}, {"1.234.567", "ud", "1234567"}, {"0x1.00ff", "ux", "0x100ff"}, {"0b1.0110", "ub", "22"},
		{"0v1.0000v", "uv", "0x200001f"}, {"0w~-", "uw", "4094"}, {"0i1000", "ui", "1000"},
		{"0c1111111111111111111114oLvT2", "uc", "0"}, {"-1", "sd", "1"}, {"--0x10", "sx", "32"}, {"--0", "sd", "0"},
		{"~zod", "p", "0"}, {"~marzod", "p", "256"}, {"~dapnep-ronmyl", "p", "65536"},
		{"~sampel-palnet", "p", "1624961343"}, {"~doznec-dozzod-dozzod", "p", "0x100000000"},
		{"~doznec--dozzod-dozzod-dozzod-dozzod", "p", "0x10000000000000000"}, {".~nec-dozzod", "q", "65536"},
		{".127.0.0.1", "if", "0x7f000001"}, {".0.0.0.0.0.0.a.1", "is", "0xa0001"}, {".y", "f", "0"}, {"~", "n", "0"},
		{".1.5", "rs", "0x3fc00000"}, {".~-0.01", "rd", "0xbf847ae147ae147b"}, {".~~1", "rh", "0x3c00"},
		{".~~~2", "rq", "0x40000000000000000000000000000000"}, {".100", "rs", "0x42c80000"}, {".1e3", "rs", "0x447a0000"},
		{".1e-3", "rs", "0x3a83126f"}, {".-inf", "rs", "0xff800000"}, {".nan", "rs", "0x7fc00000"},
		{"~1970.1.1", "da", "0x8000000cce9e0d800000000000000000"}, {"~292277024401-.1.1", "da", "0"},
		{"~1970.1.1..00.00.01..8000", "da", "0x8000000cce9e0d818000000000000000"},
		{"~s0", "dr", "0"}, {"~m1.s1..0000.0001", "dr", "0x3d0000000100000000"},
		{"abc", "tas", "0x636261"}, {"~.a_b", "ta", "0x625f61"}, {"~~a.~41.~.", "t", "0x2e412061"},
		{"~-a~2603.", "c", "0x260300000061"},
	} {
		want := atom(t, c.value)
		if coin, ok := Parse(c.text, 138); !ok || coin.Aura != c.aura || !noun.Equal(coin.Value, want) {
			t.Errorf("Parse(%q) = @%s %v, %t; want @%s %v", c.text, coin.Aura, coin.Value, ok, c.aura, want)
		}
		if got := Render(c.aura, want, 138); got != c.text {
			t.Errorf("Render(@%s %v) = %q, want %q", c.aura, want, got, c.text)
		}
	}
}

func TestOtherSpellings(t *testing.T) {
	for _, c := range []struct {
		kelvin     int
		text, want string
	}{
		{138, "1.\n  000", "1.000"}, {138, "0xaB", "0xab"}, {138, "~h25", "~d1.h1"}, {138, ".1e999999999999", ".inf"},
		{138, ".1e-999999999999", ".0"}, {138, "~2023.2.29", "~2023.3.1"}, {135, "~2023.2.03", "~2023.02.03"},
		{138, "._1_~~zod__", "._1_~~zod__"}, {138, "~04hh", "~04hh"}, {138, ".0.0.0.256", ".0.0.1.0"},
		{138, "1000", ""}, {138, "01", ""}, {138, "0xA", ""}, {138, "~2023.02.3", ""}, {138, "~2023.13.1", ""},
		{138, "~doznec", ""}, {138, "~dozzod-marzod", ""}, {138, "0c1111111111111111111114oLvT3", ""},
		{138, "~0-.1.1", ""}, {138, "~s1..0001.0002.0003.0004.0005", ""}, {138, "~-~1.", ""}, {138, ".__", ""},
	} {
		got := ""
		if coin, ok := Parse(c.text, c.kelvin); ok {
			got = coin.Render(c.kelvin)
		}
		if got != c.want {
			t.Errorf("%q in Hoon %d reads back as %q, want %q", c.text, c.kelvin, got, c.want)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	widths := map[string]int{"if": 4, "is": 16, "rh": 2, "rs": 4, "rd": 8, "rq": 16}
	for _, aura := range strings.Fields("ub uc ud ui uv uw ux sb sc sd si sv sw sx p q da dr if is rh rs rd rq t c") {
		for range 300 {
			bytes := make([]byte, random.IntN(24))
			if width, ok := widths[aura]; ok {
				bytes = make([]byte, width)
			}
			for i := range bytes {
				bytes[i] = byte(random.Uint32())
				if aura == "t" || aura == "c" {
					bytes[i] = bytes[i]%95 + ' '
				}
				if aura == "c" && i%4 > 1 {
					bytes[i] = 0
				}
			}
			value, kelvin := noun.FromBytes(bytes), 135+random.IntN(4)
			text := Render(aura, value, kelvin)
			if strings.HasSuffix(text, "nan") && aura[0] == 'r' {
				continue
			}
			if coin, ok := Parse(text, kelvin); !ok || coin.Aura != aura || !noun.Equal(coin.Value, value) {
				t.Fatalf("@%s %v is written %q and read as @%s %v, %t", aura, value, text, coin.Aura, coin.Value, ok)
			}
		}
	}
}

func TestFloatsRoundAsGoDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 2000 {
		text := fmt.Sprintf("%d.%de%d", random.IntN(100), random.Uint64(), random.IntN(680)-345)
		want, _ := strconv.ParseFloat(text, 64)
		if coin, ok := Parse(".~"+text, 135); !ok || coin.Value != noun.Uint(math.Float64bits(want)) {
			t.Fatalf("%s is read as %v, %t; want %d", text, coin.Value, ok, math.Float64bits(want))
		}
	}
}

func TestCanRender(t *testing.T) {
	for text, want := range map[string]bool{"é\n": true, "\t": false, "\xff": false, "a\x00b": false} {
		if got := CanRender("t", noun.Cord(text)); got != want {
			t.Errorf("CanRender(%q) = %t", text, got)
		}
	}
}

func TestTooLong(t *testing.T) {
	s := Scanner{Text: "1" + strings.Repeat(".000", MaxDigits/3+1)}
	if _, ok := s.Coin(); ok || !s.TooLong || s.Pos != 0 {
		t.Errorf("read %t, too long %t, at %d", ok, s.TooLong, s.Pos)
	}
}

// FuzzLiteral checks that whatever is read is written in a form that reads as the same value.
func FuzzLiteral(f *testing.F) {
	for _, seed := range strings.Fields("1.000 -0x1 .~1.5e3 ~2020.1.1..1.2.3..abcd ~d1.s2 ~sampel-palnet .~nec ._1_a__ ~04hh ~~a~2603.") {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		coin, ok := Parse(text, 135)
		// An address whose fields overflow, and text that the printer refuses, have no spelling.
		if !ok || coin.Kind == Many || strings.HasPrefix(coin.Aura, "i") || !CanRender(coin.Aura, coin.Value) {
			return
		}
		written := coin.Render(135)
		if again, ok := Parse(written, 135); !ok || again.Aura != coin.Aura || !noun.Equal(again.Value, coin.Value) {
			t.Errorf("%q is written %q and read as %v, %t", text, written, again, ok)
		}
	})
}

func BenchmarkNumber(b *testing.B) {
	for _, form := range []struct{ name, first, group string }{{"hex", "0x1", ".abcd"}, {"decimal", "1", ".234"}} {
		for _, groups := range []int{1000, 10_000} {
			text := form.first + strings.Repeat(form.group, groups)
			b.Run(fmt.Sprint(form.name, "/", groups), func(b *testing.B) {
				for b.Loop() {
					Parse(text, 135)
				}
			})
		}
	}
}
