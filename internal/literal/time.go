package literal

import (
	"fmt"
	"math/big"
	"strings"
	"time"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

const (
	// yearZero is the year, counted from the start of Urbit's time, that precedes 1 AD. It begins an era.
	yearZero = 292_277_024_400
	// The Gregorian calendar repeats every era. Any one era, such as that from eraModel, stands for all.
	eraYears, eraDays, eraModel = 400, 146_097, 2000
	daySeconds                  = 86_400
	// fractionBits is the part of a time that lies below one second.
	fractionBits = 64
	// paddedDates is the kelvin from which on months and days have two digits.
	paddedDates = 135
)

var (
	eraStart  = time.Date(eraModel, 1, 1, 0, 0, 0, 0, time.UTC)
	timeUnits = [...]struct {
		letter  byte
		seconds int64
	}{{'d', daySeconds}, {'h', 3600}, {'m', 60}, {'s', 1}}
)

// date reads an absolute time (+when). Days, hours and so on that are too large carry over.
func (s *Scanner) date() (Coin, bool) {
	written, ok := s.Undotted()
	if !ok {
		return Coin{}, false
	}
	year := written.Value.BigInt()
	if s.eat('-') {
		if year.Sign() == 0 {
			return Coin{}, false
		}
		year.Sub(big.NewInt(1), year)
	}
	if year.Add(year, big.NewInt(yearZero)).Sign() < 0 || !s.eat('.') {
		return Coin{}, false
	}
	month := s.month()
	if month == 0 || !s.eat('.') {
		return Coin{}, false
	}
	day, ok := s.day()
	if !ok {
		return Coin{}, false
	}

	eras, years := new(big.Int).QuoRem(year, big.NewInt(eraYears), new(big.Int))
	first := time.Date(eraModel+int(years.Int64()), time.Month(month), 1, 0, 0, 0, 0, time.UTC)
	seconds := big.NewInt(first.Unix() - eraStart.Unix() - daySeconds)
	addTimes(seconds, eras, eraDays*daySeconds)
	addTimes(seconds, day.Value.BigInt(), daySeconds)

	start := s.Pos
	clock, ok := s.clock()
	if !ok {
		s.back(start)
		return dime("da", noun.OwnBig(seconds.Lsh(seconds, fractionBits)))
	}
	return s.withFraction("da", seconds.Add(seconds, clock))
}

func addTimes(sum, count *big.Int, size int64) {
	sum.Add(sum, new(big.Int).Mul(count, big.NewInt(size)))
}

// month returns 0 if there is none.
func (s *Scanner) month() int {
	for month := 10; month <= 12; month++ {
		if s.eatString(fmt.Sprint(month)) {
			return month
		}
	}
	return s.oneDigit()
}

// oneDigit reads 1 to 9, with a leading zero where the dialect allows one, and returns 0 if there is none.
func (s *Scanner) oneDigit() int {
	if s.Kelvin <= paddedDates {
		s.eat('0')
	}
	if c := s.peek(); '1' <= c && c <= '9' {
		s.Pos++
		return int(c - '0')
	}
	return 0
}

func (s *Scanner) day() (Coin, bool) {
	if s.peek() != '0' {
		return s.Undotted()
	}
	day := s.oneDigit()
	return Coin{Value: noun.Uint(uint64(day))}, day != 0
}

func (s *Scanner) clock() (*big.Int, bool) {
	if !s.eat('.') {
		return nil, false
	}
	seconds := new(big.Int)
	for _, unit := range timeUnits[1:] {
		if !s.eat('.') {
			return nil, false
		}
		start := s.Pos
		count, ok := s.decimal(start, s.run(isDigit))
		if !ok {
			return nil, false
		}
		addTimes(seconds, count.Value.BigInt(), unit.seconds)
	}
	return seconds, true
}

func (s *Scanner) duration() (Coin, bool) {
	var seconds *big.Int
	for {
		start := s.Pos
		if seconds != nil && !s.eat('.') {
			break
		}
		count, size, ok := s.durationPart()
		if !ok {
			s.back(start)
			break
		}
		if seconds == nil {
			seconds = new(big.Int)
		}
		addTimes(seconds, count.Value.BigInt(), size)
	}
	if seconds == nil {
		return Coin{}, false
	}
	return s.withFraction("dr", seconds)
}

func (s *Scanner) durationPart() (count Coin, seconds int64, ok bool) {
	for _, unit := range timeUnits {
		if s.eat(unit.letter) {
			count, ok = s.Undotted()
			return count, unit.seconds, ok
		}
	}
	return Coin{}, 0, false
}

// withFraction reads the fraction of a second, if there is one, and returns the whole time.
func (s *Scanner) withFraction(aura string, seconds *big.Int) (Coin, bool) {
	seconds.Lsh(seconds, fractionBits)
	for shift, lead := fractionBits-16, ".."; ; shift, lead = shift-16, "." {
		start := s.Pos
		if !s.eatString(lead) || !s.fullGroup(base16) {
			s.back(start)
			return dime(aura, noun.OwnBig(seconds))
		}
		if shift < 0 {
			return Coin{}, false
		}
		addTimes(seconds, new(big.Int).Lsh(base16.value(s.Text[s.Pos-4:s.Pos]).BigInt(), uint(shift)), 1)
	}
}

// splitTime returns whole seconds, and the fraction as it is written.
func splitTime(atom noun.Noun) (seconds *big.Int, fraction string) {
	v := atom.BigInt()
	for rest := cut(v, 0, fractionBits).Uint64(); rest != 0; rest <<= 16 {
		fraction += fmt.Sprintf(".%04x", rest>>48)
	}
	if fraction != "" {
		fraction = "." + fraction
	}
	return v.Rsh(v, fractionBits), fraction
}

func renderDate(atom noun.Noun, kelvin int) string {
	seconds, fraction := splitTime(atom)
	eras, rest := new(big.Int).QuoRem(seconds, big.NewInt(eraDays*daySeconds), new(big.Int))
	t := time.Unix(eraStart.Unix()+rest.Int64(), 0).UTC()
	year := big.NewInt(int64(t.Year()) - eraModel - yearZero)
	addTimes(year, eras, eraYears)

	text := "~" + year.String()
	if year.Sign() <= 0 {
		text = "~" + year.Sub(big.NewInt(1), year).String() + "-"
	}
	if kelvin <= paddedDates {
		text += fmt.Sprintf(".%02d.%02d", t.Month(), t.Day())
	} else {
		text += fmt.Sprintf(".%d.%d", t.Month(), t.Day())
	}
	if fraction != "" || rest.Int64()%daySeconds != 0 {
		text += fmt.Sprintf("..%02d.%02d.%02d", t.Hour(), t.Minute(), t.Second())
	}
	return text + fraction
}

func renderDuration(atom noun.Noun) string {
	seconds, fraction := splitTime(atom)
	var parts []string
	for _, unit := range timeUnits {
		count, rest := new(big.Int).QuoRem(seconds, big.NewInt(unit.seconds), new(big.Int))
		seconds = rest
		if count.Sign() != 0 {
			parts = append(parts, string(unit.letter)+count.String())
		}
	}
	if parts == nil {
		parts = []string{"s0"}
	}
	return "~" + strings.Join(parts, ".") + fraction
}
