package assist

import (
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/text/show"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// mostWings bounds what wings add to a list of names.
const mostWings = 60

// resolve finds a wing, or several joined by colons, in a subject. If it is not there, the place is Absent.
func resolve(k *check.Checker, subject *types.Type, wing string) (found candidate) {
	limbs := strings.FieldsFunc(wing, func(r rune) bool { return r == '.' || r == ':' })
	found.Label, found.extraLimbs = wing, len(limbs)-1
	for i, name := range slices.Backward(limbs) {
		name = strings.TrimPrefix(name, "$")
		found.place, found.binding = k.Lookup(subject, ast.Limb{Name: name})
		if found.place.Kind == check.Absent {
			break
		}
		found.Kind = kindOf(name, found.binding)
		if i > 0 {
			subject = k.Product(found.place)
		}
	}
	return found
}

// wings returns the wings whose first limb starts with what is typed: those in the file, and those one search finds.
func (c *completer) wings(f *browse.File, k *check.Checker, spot *browse.Spot) (found []candidate) {
	isListed := map[string]bool{}
	add := func(wing candidate) {
		if wing.place.Kind != check.Absent && !isListed[wing.Label] {
			found, isListed[wing.Label] = append(found, wing), true
		}
	}
	for _, word := range c.used.words {
		if last := strings.LastIndexAny(word, ".:"); last > 0 && word[0] != '%' {
			wing := resolve(k, spot.Subject, word)
			wing.reach = c.reachOf(spot, resolve(k, spot.Subject, word[last+1:]).binding)
			add(wing)
		}
	}
	for _, h := range c.holders(f, k, spot) {
		for _, name := range h.names {
			if strings.HasPrefix(name, c.prefix) {
				wing := resolve(k, spot.Subject, name+":"+h.wing)
				wing.Label, wing.reach = h.wingTo(name, wing.place.Kind == check.Arm), h.reach
				if c.used.isHolder[h.wing] || !isDetour(k, spot.Subject, name, wing) {
					add(wing)
				}
			}
		}
	}
	return found
}

// isDetour reports whether a wing leads to the arm that its first limb alone does, as emit:this does.
func isDetour(k *check.Checker, subject *types.Type, name string, wing candidate) bool {
	arm := writtenArm(name, wing.binding)
	return arm != nil && arm == writtenArm(name, resolve(k, subject, name).binding)
}

// holdersOfLeading returns what holds the limbs before the cursor, as bowl does after `src.`. Each has the place and
// the kind of the whole wing, for ranking.
func (c *completer) holdersOfLeading(f *browse.File, k *check.Checker, spot *browse.Spot) (found []candidate) {
	leading := c.leading[:len(c.leading)-1]
	last := leading[strings.LastIndexAny(leading, ".:")+1:]
	for _, h := range c.holders(f, k, spot) {
		if !c.matches(h.wing) || !slices.Contains(h.names, last) {
			continue
		}
		if whole := resolve(k, spot.Subject, c.leading+h.wing); whole.place.Kind != check.Absent {
			whole.Label, whole.reach = h.wing, h.reach
			found = append(found, whole)
		}
	}
	return found
}

// leadingLimbs returns the limbs that end a text, each with the . or : after it, as the `p.cage.` of `(f p.cage.`.
func leadingLimbs(text string) string {
	start := len(text)
	for continuesWing(text[:start]) {
		rest := strings.TrimRight(text[:start-1], nameBytes)
		if !isLower(text[len(rest)]) {
			break
		}
		start = len(rest)
	}
	return text[start:]
}

const nameBytes = "abcdefghijklmnopqrstuvwxyz0123456789-"

// cardOf returns the type of an agent's effects as a subject knows it, or an unknown one.
func cardOf(k *check.Checker, subject *types.Type) *types.Type {
	for _, wing := range []string{"card", "card:agent:gall"} {
		if card := show.MoldOf(k.Solver, k.Product(resolve(k, subject, wing).place)); card != nil {
			return card
		}
	}
	return types.UnknownType
}
