package parser

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// Random strings of tokens reach corners of recovery that edits to a valid file do not.
func TestTokenSoup(t *testing.T) {
	tokens := append(strings.Fields(`a b.c 1 1000 0x1. %a ~ @ * (f [a ) ] "a 'b """ ''' {a} ;p ;p: ;> ;= # - + = : , \ / $ ~& >
		|% |_ |^ |= ++ +$ +| +* -- == ?- ?+ ?~ =/ =: =* ^= .^ %= %~ %. $~ $% $= ~% |$ !: !@ /+ /= /~ ‘ ” é`), "::", "\x00", "\xff")
	gaps := []string{"", "", " ", "  ", "  ", "  ", "\n", "\n", "\n  ", "\n    ", "\u00a0"}
	random := rand.New(rand.NewPCG(5, 6))
	for range 4000 {
		parts := []string{[]string{"", "|%\n++  a  "}[random.IntN(2)]}
		for range 1 + random.IntN(16) {
			parts = append(parts, tokens[random.IntN(len(tokens))], gaps[random.IntN(len(gaps))])
		}
		text, options := strings.Join(parts, ""), Options{Kelvin: 135 + random.IntN(2)}
		old := ParseFile("test", text, options)
		if problem := flaw(old) + flaw(ParseExpression("test", text, options)); problem != "" {
			t.Fatalf("%q: %s", text, problem)
		}
		parts[random.IntN(len(parts))] = tokens[random.IntN(len(tokens))]
		if edited := strings.Join(parts, ""); dump(Reparse(old, edited, options)) != dump(ParseFile("test", edited, options)) {
			t.Fatalf("the trees differ on going from %q to %q", text, edited)
		}
	}
}
