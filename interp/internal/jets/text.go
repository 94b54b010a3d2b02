package jets

import (
	"math/big"
	"strings"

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
	pair("slaw", parseNumber)
}

func tape(m Machine, text string) Noun {
	m.Reserve(uint64(len(text)) * uint64(noun.CellSize))
	return noun.Tape(text)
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
func parseNumber(m Machine, aura, cord, _ Noun) (Noun, bool) {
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
