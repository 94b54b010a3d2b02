package runes

import "strings"

// Aura describes one way of reading an atom.
type Aura struct {
	// Name has no @.
	Name    string
	Summary string
	// Example is a literal, and empty for an aura that has no notation of its own.
	Example string
}

// Auras returns the standard auras in alphabetical order. The caller must not change the result.
func Auras() []Aura { return auras }

// AuraOf returns the most specific standard aura that name refines: that of @ux for @uxH.
func AuraOf(name string) Aura {
	best := auras[0]
	for _, aura := range auras {
		if strings.HasPrefix(name, aura.Name) {
			best = aura
		}
	}
	return best
}

var auras = []Aura{
	{"", "any atom", ""},
	{"c", "Unicode text in UTF-32", "~-hoon"},
	{"d", "date or span of time", ""},
	{"da", "absolute date", "~2024.2.29..13.30.00"},
	{"dr", "span of time", "~h1.m30"},
	{"f", "flag, where 0 is yes", "&"},
	{"i", "internet address", ""},
	{"if", "IPv4 address", ".192.0.2.1"},
	{"is", "IPv6 address", ".2001.db8.0.0.0.0.0.1"},
	{"n", "null", "~"},
	{"p", "ship name", "~sampel-palnet"},
	{"q", "bytes as syllables, unscrambled", ".~marzod"},
	{"r", "floating-point number", ""},
	{"rd", "64-bit floating-point number", ".~2.5"},
	{"rh", "16-bit floating-point number", ".~~2.5"},
	{"rq", "128-bit floating-point number", ".~~~2.5"},
	{"rs", "32-bit floating-point number", ".2.5"},
	{"s", "signed integer", ""},
	{"sb", "signed binary", "-0b101"},
	{"sd", "signed decimal", "--1.000"},
	{"si", "signed decimal without dots", "-0i1000"},
	{"sv", "signed base 32", "-0v1f"},
	{"sw", "signed base 64", "-0w1F"},
	{"sx", "signed hexadecimal", "-0x1f"},
	{"t", "UTF-8 text (a cord)", "'some text'"},
	{"ta", "text that is safe in a path (a knot)", "~.some.text"},
	{"tas", "lower-case name (a term)", "%some-name"},
	{"u", "unsigned integer", ""},
	{"ub", "unsigned binary", "0b1.0110"},
	{"uc", "Bitcoin address in base 58", "0c1111111111111111111114oLvT2"},
	{"ud", "unsigned decimal", "1.000"},
	{"ui", "unsigned decimal without dots", "0i1000"},
	{"uv", "unsigned base 32", "0v1f.3abcd"},
	{"uw", "unsigned base 64", "0w1F.3ab-~"},
	{"ux", "unsigned hexadecimal", "0x1f.beef"},
}
