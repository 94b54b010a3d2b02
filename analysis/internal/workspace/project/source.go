package project

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"
)

// MaxFileSize is the size in bytes past which a file is not read.
const MaxFileSize = 16 << 20

// MaxDataSize is that for a file which /* imports.
const MaxDataSize = 256 << 20

// ErrDataTooLarge is the error for a file past MaxDataSize.
var ErrDataTooLarge = fmt.Errorf("it is past the limit of %d MiB for data", MaxDataSize>>20)

const byteOrderMark = "\ufeff"

// Source is the content of a file. It is immutable, and its identity lasts for as long as the content does.
type Source struct {
	Path string
	// Text is UTF-8 with no byte-order mark and LF line ends. It has the same lines as the file.
	Text string
	// Raw is the content as saved, for /* imports. Past MaxFileSize, only View.ReadData gives it.
	Raw string
	// Problems says, once each, what a ship would refuse in the way that the file is saved.
	Problems []Problem
	// Unusable marks a binary or oversized file: Text is empty, and Problems is all that there is to say.
	Unusable bool

	isOversized bool
	// withLF is the same file with nothing said about its line ends. It is nil if they are LF.
	withLF *Source
}

// IgnoringLineEnds returns the file as it would be with LF line ends.
func (s *Source) IgnoringLineEnds() *Source { return cmp.Or(s.withLF, s) }

// Problem is a fault in how a file is saved. Its offsets count in Source.Text.
type Problem struct {
	Start, End          int
	Code, Message, Help string
	Fix                 *Fix
}

// Fix replaces a range of Source.Text. One that covers the whole text also replaces what cleaning removed.
type Fix struct {
	Title      string
	Start, End int
	Text       string
}

func newSource(path, raw string) *Source {
	if len(raw) > MaxFileSize {
		return oversized(path, int64(len(raw)))
	}
	source := &Source{Path: path, Raw: raw}
	text, isUTF16 := decodeUTF16(raw)
	if looksBinary(text) {
		source.Unusable = true
		source.Problems = []Problem{{
			Code:    codes.Syntax,
			Message: "this is a binary file, not Hoon source",
			Help:    "Hoon source is text, saved as UTF-8",
		}}
		return source
	}
	text, hasMark := strings.CutPrefix(text, byteOrderMark)
	firstReturn := strings.IndexByte(text, '\r')
	lineEnds := "carriage-return (CR)"
	if firstReturn >= 0 {
		if strings.HasPrefix(text[firstReturn:], "\r\n") {
			lineEnds = "Windows (CRLF)"
		}
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	source.Text = text

	rewrite := func(title string) *Fix { return &Fix{Title: title, End: len(text), Text: text} }
	_, firstRune := utf8.DecodeRuneInString(text)
	switch {
	case isUTF16:
		source.Problems = append(source.Problems, Problem{
			End: firstRune, Code: codes.Syntax,
			Message: "this file is saved as UTF-16, which a ship cannot read",
			Help:    "save it as UTF-8, without a byte-order mark",
		})
	case hasMark:
		source.Problems = append(source.Problems, Problem{
			End: firstRune, Code: codes.Syntax,
			Message: "this file starts with a byte-order mark (BOM), which a ship refuses",
			Help:    "save it as UTF-8, without a byte-order mark",
			Fix:     rewrite("Remove the byte-order mark"),
		})
	}
	if firstReturn >= 0 {
		source.withLF = &Source{Path: path, Text: text, Raw: raw, Problems: slices.Clone(source.Problems)}
		source.Problems = append(source.Problems, Problem{
			Start: firstReturn, End: firstReturn + 1, Code: codes.Syntax,
			Message: "this file has " + lineEnds + " line ends; a ship refuses the carriage return",
			Help:    "save it with LF line ends",
			Fix:     rewrite("Convert line ends to LF"),
		})
	}
	return source
}

func oversized(path string, size int64) *Source {
	return &Source{Path: path, Unusable: true, isOversized: true, Problems: []Problem{{
		Code:    codes.Limit,
		Message: fmt.Sprintf("this file has %d bytes, past the file size limit of %d MiB", size, MaxFileSize>>20),
		Help:    "split it, or move its data to a file imported with /*",
	}}}
}

// decodeUTF16 recognises UTF-16 by its byte-order mark, or else by the zero bytes between its ASCII characters.
func decodeUTF16(raw string) (text string, ok bool) {
	var low int
	switch {
	case strings.HasPrefix(raw, "\xff\xfe"), isWideASCII(raw, 0):
		low = 0
	case strings.HasPrefix(raw, "\xfe\xff"), isWideASCII(raw, 1):
		low = 1
	default:
		return raw, false
	}
	units := make([]uint16, len(raw)/2)
	for i := range units {
		units[i] = uint16(raw[2*i+low]) | uint16(raw[2*i+1-low])<<8
	}
	return string(utf16.Decode(units)), true
}

func isWideASCII(raw string, low int) bool {
	if len(raw) < 4 || len(raw)%2 != 0 {
		return false
	}
	for i := 0; i < min(len(raw), 8); i += 2 {
		if c := raw[i+low]; c < '\t' || c > '~' || raw[i+1-low] != 0 {
			return false
		}
	}
	return true
}

// looksBinary goes by the share of control bytes, so that one stray byte is left for the parser to point at.
func looksBinary(text string) bool {
	sample, controls := text[:min(len(text), 4096)], 0
	for i := range len(sample) {
		if c := sample[i]; c < ' ' && c != '\n' && c != '\r' && c != '\t' {
			controls++
		}
	}
	return controls > 2 && controls*25 > len(sample)
}
