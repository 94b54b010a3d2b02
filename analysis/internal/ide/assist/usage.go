package assist

import (
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/internal/literal"
)

// usage is what a file already has in it, going by its text alone, so that broken code counts too.
type usage struct {
	// words has the names, wings and terms that start with what is typed, in the order in which they first come.
	words  []string
	counts map[string]int
	// isNear marks those that come close to the cursor.
	isNear map[string]bool
	// isHolder marks what stands to the right of a . or a :, such as the bowl of src.bowl.
	isHolder map[string]bool
}

// nearBytes is about a screenful.
const nearBytes = 1000

// usageOf reads a text, apart from its comments and the word that starts at the cursor.
func usageOf(text, prefix string, cursor int) *usage {
	u := &usage{counts: map[string]int{}, isNear: map[string]bool{}, isHolder: map[string]bool{}}
	for i := 0; i < len(text); i++ {
		if text[i] == ':' && strings.HasPrefix(text[i:], "::") {
			i = int(browse.LineEnd(text, int32(i)))
			continue
		}
		if !isLower(text[i]) {
			continue
		}
		start, end := i, wingEnd(text, i)
		i = end - 1
		if start <= cursor && cursor <= end || !isUse(text[:start]) {
			continue
		}
		wing := text[start:end]
		if split := strings.IndexAny(wing, ".:"); split > 0 {
			u.isHolder[wing[split+1:]] = true
		}
		if !strings.HasPrefix(wing, prefix) {
			continue
		}
		if start > 0 && text[start-1] == '%' {
			wing = text[start-1 : end]
		}
		u.counts[wing]++
		if u.counts[wing] == 1 {
			u.words = append(u.words, wing)
		}
		u.isNear[wing] = u.isNear[wing] || max(start-cursor, cursor-start) < nearBytes
	}
	return u
}

// isUse reports whether the word after some text refers to something, unlike an arm's own name or a part of a literal.
func isUse(before string) bool {
	isLiteral := before != "" && strings.IndexByte("/~@", before[len(before)-1]) >= 0
	return !isLiteral && !strings.HasSuffix(before, "++  ") && !strings.HasSuffix(before, "+$  ")
}

func isLower(c byte) bool { return 'a' <= c && c <= 'z' }

// wingEnd returns where a run of names, joined by . and :, ends.
func wingEnd(text string, i int) int {
	for i < len(text) {
		isJoint := (text[i] == '.' || text[i] == ':') && i+1 < len(text) && isLower(text[i+1])
		if !isJoint && !literal.IsNameByte(text[i]) {
			break
		}
		i++
	}
	return i
}
