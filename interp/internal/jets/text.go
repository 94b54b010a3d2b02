package jets

import (
	"encoding/hex"
	"math/big"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

func init() {
	gate("trip", func(m Machine, cord, _ Noun) (Noun, bool) { return tape(m, cord.Text()), cord.IsAtom() })
	gate("leer", func(m Machine, cord, _ Noun) (Noun, bool) {
		if cord.BitLen() == 0 {
			return null, cord.IsAtom()
		}
		m.Reserve(uint64(strings.Count(cord.Text(), "\n"))*uint64(noun.CellSize) + uint64(cord.ByteLen()))
		text, ended := strings.CutSuffix(cord.Text(), "\n")
		if ended { // the Nock adds an empty line
			m.Depart()
		}
		var lines []Noun
		for line := range strings.SplitSeq(text, "\n") {
			lines = append(lines, noun.Cord(line))
		}
		return noun.List(lines...), true
	})
	pair("scot", func(m Machine, aura, value, _ Noun) (Noun, bool) {
		text, ok := formatNumber(m, aura, value)
		return noun.Cord(text), ok
	})
	pair("scow", func(m Machine, aura, value, _ Noun) (Noun, bool) {
		text, ok := formatNumber(m, aura, value)
		return tape(m, text), ok
	})
	pair("slaw", func(m Machine, aura, cord, _ Noun) (Noun, bool) {
		switch {
		case cord.IsCell():
			return decline()
		case aura == auraShip:
			return parseShip(m, cord.Text())
		case aura == auraTerm:
			m.Spend(uint64(cord.ByteLen() / 8))
			return choose(isTerm(cord.Text()), some(cord), null), true
		}
		return parseNumber(m, aura, cord)
	})
	gate("base16/en", func(m Machine, octs, _ Noun) (Noun, bool) {
		data, ok := readByts(m, octs)
		m.Reserve(2 * uint64(len(data)))
		return noun.Cord(hex.EncodeToString(data)), ok
	})
	gate("base16/de", func(m Machine, cord, _ Noun) (Noun, bool) {
		m.Reserve(uint64(cord.ByteLen()))
		data, err := hex.DecodeString(strings.Repeat("0", cord.ByteLen()%2) + cord.Text())
		return some(noun.Cons(number(len(data)), fromBigEndian(data))), err == nil && cord.IsAtom()
	})
}

func tape(m Machine, text string) Noun {
	m.Reserve(uint64(len(text)) * uint64(noun.CellSize))
	return noun.Tape(text)
}

var auraShip, auraTerm = noun.Cord("p"), noun.Cord("tas")

// anyKelvin will do for ships' names, which every kernel writes alike.
const anyKelvin = 135

func isTerm(text string) bool {
	return text != "" && 'a' <= text[0] && text[0] <= 'z' && strings.Trim(text, "abcdefghijklmnopqrstuvwxyz0123456789-") == ""
}

// parseShip reads names of up to four words. Unlike the Nock, it allows leading zeros, as in ~doznec.
func parseShip(m Machine, text string) (Noun, bool) {
	const longest = len("~dozzod-dozzod-dozzod-dozzod")
	name, ok := strings.CutPrefix(text, "~")
	if !ok || len(text) > longest {
		return decline()
	}
	for strings.HasPrefix(name, "dozzod-") && len(name) >= len("dozzod-dozzod") {
		name = name[len("dozzod-"):]
	}
	if len(name) == len("dozzod") {
		name = strings.TrimPrefix(name, "doz")
	}
	coin, ok := literal.Parse("~"+name, anyKelvin)
	if !ok || coin.Kind != literal.Dime || coin.Aura != "p" {
		return decline()
	}
	if len(name)+1 < len(text) {
		m.Depart()
	}
	return some(coin.Value), true
}

// A numeral is how an unsigned aura is written: digits in groups, with dots between.
type numeral struct {
	prefix      string
	base, group int
}

var numerals = map[Noun]numeral{
	noun.Cord("ub"): {"0b", 2, 4},
	noun.Cord("ud"): {"", 10, 3},
	noun.Cord("ux"): {"0x", 16, 4},
	noun.Cord("uv"): {"0v", 32, 5},
}

func formatNumber(m Machine, aura, value Noun) (string, bool) {
	if _, small := value.Uint64(); small && aura == auraShip {
		return literal.Render("p", value, anyKelvin), true
	}
	style, ok := numerals[aura]
	if !ok || value.IsCell() {
		return "", false
	}
	var digits string
	bytes := uint64(value.ByteLen())
	m.Reserve(10 * bytes)
	m.Detach(product(multiplySteps(bytes, bytes), 8), func() { digits = view(value).Text(style.base) })
	first := (len(digits)-1)%style.group + 1
	text := append([]byte(style.prefix), digits[:first]...)
	for digits = digits[first:]; digits != ""; digits = digits[style.group:] {
		text = append(append(text, '.'), digits[:style.group]...)
	}
	return string(text), true
}

// parseNumber answers only for text exactly as +scot writes it. The grammar allows more.
func parseNumber(m Machine, aura, cord Noun) (Noun, bool) {
	const longest = 1 << 16
	style, ok := numerals[aura]
	if !ok || cord.ByteLen() > longest {
		return decline()
	}
	m.Spend(uint64(cord.ByteLen()))
	parsed, ok := new(big.Int).SetString(strings.ReplaceAll(strings.TrimPrefix(cord.Text(), style.prefix), ".", ""), style.base)
	if !ok {
		return decline()
	}
	value := noun.OwnBig(parsed)
	text, _ := formatNumber(m, aura, value)
	return some(value), text == cord.Text()
}
