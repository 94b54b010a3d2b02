package jets

import (
	"encoding/json"
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/interp/noun"
)

var (
	jsonArray   = noun.Cord("a")
	jsonBoolean = noun.Cord("b")
	jsonNumber  = noun.Cord("n")
	jsonObject  = noun.Cord("o")
	jsonString  = noun.Cord("s")
)

const maxJSONDepth = 1000

func init() {
	gate("json/en", func(m Machine, value, _ Noun) (Noun, bool) {
		w := jsonWriter{m: m}
		ok := w.value(value, 0)
		return noun.FromBytes(w.text), ok
	})
	gate("json/de", func(m Machine, cord, _ Noun) (Noun, bool) {
		text := cord.Text()
		m.Reserve(uint64(len(text)) * 16)
		var parsed any
		var valid bool
		m.Detach(uint64(len(text)), func() {
			decoder := json.NewDecoder(strings.NewReader(text))
			decoder.UseNumber()
			valid = utf8.ValidString(text) && json.Valid([]byte(text)) && decoder.Decode(&parsed) == nil
		})
		if !valid {
			return decline()
		}
		value, ok := fromJSON(m, parsed)
		return some(value), ok
	})
}

// plainString excludes a null, which a cord drops, and the mark that Go leaves for a lone surrogate.
func plainString(s string) bool { return !strings.ContainsAny(s, "\x00\ufffd") }

func fromJSON(m Machine, parsed any) (Noun, bool) {
	m.Spend(4)
	var members []Noun
	switch parsed := parsed.(type) {
	case bool:
		return noun.Cons(jsonBoolean, noun.Bool(parsed)), true
	case json.Number:
		return noun.Cons(jsonNumber, noun.Cord(string(parsed))), true
	case string:
		return noun.Cons(jsonString, noun.Cord(parsed)), plainString(parsed)
	case []any:
		for _, member := range parsed {
			value, ok := fromJSON(m, member)
			if !ok {
				return decline()
			}
			members = append(members, value)
		}
		return noun.Cons(jsonArray, noun.List(members...)), true
	case map[string]any:
		for key, member := range parsed {
			value, ok := fromJSON(m, member)
			if !ok || !plainString(key) {
				return decline()
			}
			members = append(members, noun.Cons(noun.Cord(key), value))
		}
		return noun.Cons(jsonObject, noun.Map(members...)), true
	}
	return null, true
}

type jsonWriter struct {
	m        Machine
	text     []byte
	reserved int // the length at which to reserve memory again
}

func (w *jsonWriter) value(value Noun, depth int) bool {
	w.m.Spend(1)
	if len(w.text) >= w.reserved {
		w.reserved = 2 * len(w.text)
		w.m.Reserve(uint64(w.reserved))
	}
	switch tag, body := value.Head(), value.Tail(); {
	case value.IsZero():
		w.text = append(w.text, "null"...)
	case depth > maxJSONDepth:
		return false
	case tag == jsonBoolean && (body.IsZero() || body == number(1)):
		w.text = fmt.Append(w.text, body.IsZero())
	case tag == jsonNumber && body.IsAtom():
		w.text = body.AppendBytes(w.text)
	case tag == jsonString:
		return w.quoted(body)
	case tag == jsonArray:
		members, ok := items(w.m, body)
		return ok && w.sequence('[', members, ']', func(member Noun) bool { return w.value(member, depth+1) })
	case tag == jsonObject:
		var list Noun
		t := treap{m: w.m, isMap: true}
		t.each(body, func(member Noun) { list = noun.Cons(member, list) })
		members, _ := list.Items()
		return !t.odd && w.sequence('{', members, '}', func(member Noun) bool {
			ok := w.quoted(member.Head())
			w.text = append(w.text, ':')
			return ok && w.value(member.Tail(), depth+1)
		})
	default:
		return false
	}
	return true
}

func (w *jsonWriter) sequence(opening byte, members []Noun, closing byte, write func(Noun) bool) bool {
	w.text = append(w.text, opening)
	for i, member := range members {
		if i > 0 {
			w.text = append(w.text, ',')
		}
		if !write(member) {
			return false
		}
	}
	w.text = append(w.text, closing)
	return true
}

func (w *jsonWriter) quoted(cord Noun) bool {
	w.text = append(w.text, '"')
	for _, c := range []byte(cord.Text()) {
		switch {
		case c == '\n':
			w.text = append(w.text, `\n`...)
		case c == '"' || c == '\\':
			w.text = append(w.text, '\\', c)
		case c < ' ' || c == 0x7f:
			w.text = fmt.Appendf(w.text, `\u%04x`, c)
		default:
			w.text = append(w.text, c)
		}
	}
	w.text = append(w.text, '"')
	return cord.IsAtom()
}
