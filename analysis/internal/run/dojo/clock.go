package dojo

import (
	"crypto/rand"
	"fmt"
	"math/big"
	"slices"
	"time"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/gall"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

// clock gives each line its our, now and eny.
type clock struct {
	our noun.Noun
	// now and entropy are nil unless they are fixed.
	now, entropy *noun.Noun
	// ahead is how far |wait has moved the clock.
	ahead *big.Int
}

func newClock(our, now, entropy string) (clock, error) {
	c := clock{ahead: new(big.Int)}
	ship, err := fixed(our, "our must be a ship, such as ~zod", "p")
	if err != nil {
		return c, err
	}
	if ship != nil {
		c.our = *ship
	}
	c.now, err = fixed(now, "now must be a date, such as ~2026.1.1 or ~2026.1.1..12.00.00", "da")
	if err != nil {
		return c, err
	}
	c.entropy, err = fixed(entropy, "eny must be a number, such as 42 or 0v1f", "ud", "ub", "ui", "uv", "uw", "ux")
	return c, err
}

// fixed reads a literal of one of some auras, and gives nil for "". A shell may eat a ~, so that can be left out.
func fixed(text, rule string, auras ...string) (*noun.Noun, error) {
	if text == "" {
		return nil, nil
	}
	for _, spelling := range []string{text, "~" + text, "0i" + text} {
		if coin, ok := literal.Parse(spelling, 0); ok && slices.Contains(auras, coin.Aura) {
			return &coin.Value, nil
		}
	}
	return nil, fmt.Errorf("%s, and not %s", rule, text)
}

func (c *clock) read() gall.Ship {
	ship := gall.Ship{Our: c.our}
	now := dateOf(time.Now())
	if c.now != nil {
		now = c.now.BigInt()
	}
	ship.Now = noun.Big(new(big.Int).Add(now, c.ahead))
	if c.entropy != nil {
		ship.Entropy = *c.entropy
		return ship
	}
	entropy := make([]byte, 64)
	rand.Read(entropy)
	ship.Entropy = noun.FromBytes(entropy)
	return ship
}

// skip puts the clock ahead by the time between two dates.
func (c *clock) skip(from, to noun.Noun) {
	c.ahead.Add(c.ahead, to.BigInt())
	c.ahead.Sub(c.ahead, from.BigInt())
}

// dateOf returns a time as a @da, which has 64 bits for parts of a second. A ship fills the first 16.
func dateOf(t time.Time) *big.Int {
	const secondsTo1970 = 0x8000000cce9e0d80
	date := new(big.Int).SetUint64(secondsTo1970 + uint64(t.Unix()))
	date.Lsh(date, 16)
	date.Add(date, big.NewInt(int64(t.Nanosecond())<<16/int64(time.Second)))
	return date.Lsh(date, 48)
}

func shipText(ship noun.Noun) string { return literal.Render("p", ship, 0) }
