package wire

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	jsonv2 "github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"
	"go.lsp.dev/protocol"
)

// Codec is the jsonrpc2.Codec for LSP's types.
type Codec struct{}

// buffers spare a long answer from being grown step by step, which leaves several times its size as garbage.
var buffers = sync.Pool{New: func() any { return new([]byte) }}

// Marshal encodes v. Messages quote the user's text, so bytes that are not UTF-8 are replaced and not refused.
func (Codec) Marshal(v any) ([]byte, error) {
	buffer := buffers.Get().(*[]byte)
	defer buffers.Put(buffer)
	data, err := protocol.AppendMarshal((*buffer)[:0], v)
	if err != nil {
		return jsonv2.Marshal(v, jsontext.AllowInvalidUTF8(true))
	}
	*buffer = data
	return slices.Clone(data), nil
}

// Unmarshal decodes data into v.
func (Codec) Unmarshal(data []byte, v any) error { return protocol.Unmarshal(data, v) }

// Text is a JSON string that keeps bytes that are not UTF-8. Replacing them would change their width, and a client
// that counts in bytes would then edit the wrong place.
type Text string

// UnmarshalJSON implements json.Unmarshaler.
func (t *Text) UnmarshalJSON(data []byte) error {
	if len(data) < 2 || data[0] != '"' {
		return errors.New("text must be a string")
	}
	if utf8.Valid(data) {
		if text, err := jsontext.AppendUnquote(make([]byte, 0, len(data)), data); err == nil {
			*t = Text(text)
			return nil
		}
	}
	var text strings.Builder
	for rest := data[1 : len(data)-1]; len(rest) > 0; {
		valid := validPrefix(rest)
		var piece string
		if err := json.Unmarshal([]byte(`"`+string(rest[:valid])+`"`), &piece); err != nil {
			return err
		}
		end := min(valid+1, len(rest))
		text.WriteString(piece)
		text.Write(rest[valid:end])
		rest = rest[end:]
	}
	*t = Text(text.String())
	return nil
}

func validPrefix(data []byte) (length int) {
	for length < len(data) {
		r, size := utf8.DecodeRune(data[length:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		length += size
	}
	return length
}
