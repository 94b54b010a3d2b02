package mapper

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

func at(line, character uint32) protocol.Position {
	return protocol.Position{Line: line, Character: character}
}

func TestPositionsAndOffsets(t *testing.T) {
	for _, c := range []struct {
		text     string
		encoding Encoding
		position protocol.Position
		offset   int
	}{
		{"", UTF16, at(0, 0), 0},
		{"a\nb", UTF16, at(1, 1), 3},
		{"a\n", UTF16, at(1, 0), 2},
		{"'é😀'x", UTF16, at(0, 5), 8},
		{"'é😀'x", UTF8, at(0, 8), 8},
		{"a\r\nb\r\nc", UTF16, at(2, 0), 4},
		{"a\r\nb", UTF16, at(0, 1), 1},
		{"a\rb", UTF16, at(1, 0), 2},
		{"\ufeffab\nc", UTF16, at(0, 2), 1},
		{"\ufeffab\nc", UTF8, at(0, 4), 1},
		{"\ufeffab\r\nc", UTF16, at(1, 1), 4},
		{"\xffa", UTF16, at(0, 1), 1},
	} {
		m := New(c.text, c.encoding)
		if offset, position := m.Offset(c.position), m.Position(c.offset); offset != c.offset || position != c.position {
			t.Errorf("%q: got %d and %v, want %d and %v", c.text, offset, position, c.offset, c.position)
		}
	}
}

func TestOutOfBoundsIsMovedInside(t *testing.T) {
	m := New("😀\r\nb", UTF16)
	for position, want := range map[protocol.Position]int{at(0, 1): 0, at(0, 99): 4, at(99, 0): 6, at(1<<32-1, 1<<32-1): 6} {
		if got := m.Offset(position); got != want {
			t.Errorf("%v: got %d, want %d", position, got, want)
		}
	}
	if got := m.Range(-5, 99); got != (protocol.Range{End: at(1, 1)}) {
		t.Errorf("got %v", got)
	}
}

func TestOffsetsCountInTheCleanedText(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", "é", "😀", "\n", "\r\n", "\r", "\xff"}
	for range 500 {
		text := []string{"", byteOrderMark}[random.IntN(2)]
		for range random.IntN(20) {
			text += pieces[random.IntN(len(pieces))]
		}
		clean := strings.NewReplacer("\r\n", "\n", "\r", "\n", byteOrderMark, "").Replace(text)
		m := New(text, Encoding(random.IntN(2)))
		for offset := range clean {
			position := m.Position(offset)
			if m.Offset(position) != offset || int(position.Line) != strings.Count(clean[:offset], "\n") {
				t.Fatalf("%q: offset %d is at %v, which is offset %d", text, offset, position, m.Offset(position))
			}
		}
		if whole, _ := m.Replace(m.EditRange(0, len(clean)), clean); whole.Text() != clean {
			t.Fatalf("%q: replacing the whole text left %q", text, whole.Text())
		}
	}
}

func TestEditedIndexEqualsAFreshOne(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	pieces := []string{"", "a", "😀", "\n", "b\n\nc", "\n\n", "de", "\r", byteOrderMark}
	anywhere := func() protocol.Position { return at(random.Uint32N(5), random.Uint32N(4)) }
	for range 300 {
		m := New("one\ntwo\nthree", UTF16)
		for range 10 {
			next, ok := m.Replace(protocol.Range{Start: anywhere(), End: anywhere()}, pieces[random.IntN(len(pieces))])
			if !ok {
				continue
			}
			m = next
			fresh := New(m.Text(), UTF16)
			for offset := range len(m.Text()) + 1 {
				if m.Position(offset) != fresh.Position(offset) {
					t.Fatalf("%q: offset %d is at %v, not %v", m.Text(), offset, fresh.Position(offset), m.Position(offset))
				}
			}
		}
	}
}

func TestEverySpellingOfAURIHasOnePath(t *testing.T) {
	for _, c := range []struct {
		platform  uri.Platform
		want      string
		spellings string
	}{
		{uri.PlatformWindows, `C:\my désk\a+b.hoon`, "file:///C:/my%20d%C3%A9sk/a+b.hoon file:///c%3A/my%20désk/a%2Bb.hoon"},
		{uri.PlatformWindows, `\\host\share\a.hoon`, "file://host/share/a.hoon"},
		{uri.PlatformPOSIX, "/my désk/a.hoon", "file:///my%20d%c3%a9sk/a.hoon file:/my%20désk/lib/../a.hoon"},
		{uri.PlatformPOSIX, "untitled:Untitled-1", "untitled:Untitled-1"},
	} {
		for spelling := range strings.FieldsSeq(c.spellings) {
			if got, err := pathOn(c.platform, uri.URI(spelling)); got != filepath.Clean(c.want) || err != nil {
				t.Errorf("%s: got %q, %v", spelling, got, err)
			}
		}
	}
}

// BenchmarkKeystroke is one edit to a file of 500 KB.
func BenchmarkKeystroke(b *testing.B) {
	m := New(strings.Repeat("  =/  name  (add first second)  :: why\n", 13000), UTF16)
	for b.Loop() {
		m, _ = m.Replace(protocol.Range{Start: at(7000, 6), End: at(7000, 7)}, "n")
	}
}

func TestPositionsOnLongLines(t *testing.T) {
	line := strings.Repeat("ab😀é\xff", stride)
	text := line + "\n\n" + line
	m := New(text, UTF16)
	var want, previous protocol.Position
	for offset, r := range text {
		if got, after := m.Position(offset), m.PositionAfter(previous, offset); got != want || after != want {
			t.Fatalf("offset %d is at %v and %v, not %v", offset, got, after, want)
		}
		previous = want
		want.Character += uint32(utf16.RuneLen(r))
		if r == '\n' {
			want = at(want.Line+1, 0)
		}
	}
}

// BenchmarkLongLine finds the position of each word of a line, as semantic tokens do.
func BenchmarkLongLine(b *testing.B) {
	const word = "'é' "
	for _, words := range []int{10_000, 100_000} {
		b.Run(fmt.Sprintf("words=%d", words), func(b *testing.B) {
			for b.Loop() {
				m := New(strings.Repeat(word, words), UTF16)
				for i := range words {
					m.Position(i * len(word))
				}
			}
		})
	}
}
