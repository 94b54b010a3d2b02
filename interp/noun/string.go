package noun

import (
	"fmt"
	"strconv"
)

// Bounds on the debug form.
const (
	maxStringBytes = 2000
	maxStringBits  = 1024
)

// String returns n in brackets and decimal, for debugging, cut short with "..." if it is large.
func (n Noun) String() string {
	text := n.appendString(nil)
	if len(text) > maxStringBytes {
		text = append(text[:maxStringBytes], "..."...)
	}
	return string(text)
}

func (n Noun) appendString(text []byte) []byte {
	switch {
	case len(text) > maxStringBytes:
		return text
	case n.ptr == nil:
		return strconv.AppendUint(text, n.word, 10)
	case n.BitLen() > maxStringBits:
		return fmt.Appendf(text, "<atom of %d bits>", n.BitLen())
	case n.IsAtom():
		return n.BigInt().Append(text, 10)
	}
	text = append(text, '[')
	for ; n.IsCell() && len(text) <= maxStringBytes; n = n.Tail() {
		text = append(n.Head().appendString(text), ' ')
	}
	return append(n.appendString(text), ']')
}
