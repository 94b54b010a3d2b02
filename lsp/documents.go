package lsp

import (
	"errors"
	"fmt"
	"maps"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/mapper"
	"github.com/hoon-lsp/hoon-lsp/lsp/internal/wire"
)

// document is one version of a file. It is immutable.
type document struct {
	*mapper.Mapper
	path string
	// uri is spelled as the client spelled it, if the file is open.
	uri     uri.URI
	version int32
}

func (d *document) rangeOf(span analysis.Range) protocol.Range { return d.Range(span.Start, span.End) }

func (d *document) offsetsOf(span protocol.Range) analysis.Range {
	start, end := d.Offset(span.Start), d.Offset(span.End)
	return analysis.Range{Start: min(start, end), End: max(start, end)}
}

type documentParams struct {
	TextDocument struct {
		URI     string
		Version int32
		Text    *wire.Text
	}
	ContentChanges []contentChange
}

func (p *documentParams) path() (string, error) { return documentPath(uri.URI(p.TextDocument.URI)) }

// contentChange replaces a range, or the whole text if there is none. Pointers tell a missing part from a zero.
type contentChange struct {
	Range *struct{ Start, End changePosition }
	Text  *wire.Text
}

type changePosition struct{ Line, Character *uint32 }

func (p changePosition) position() (protocol.Position, bool) {
	if p.Line == nil || p.Character == nil {
		return protocol.Position{}, false
	}
	return protocol.Position{Line: *p.Line, Character: *p.Character}, true
}

func (c contentChange) apply(text *mapper.Mapper, encoding mapper.Encoding) (*mapper.Mapper, error) {
	if c.Text == nil {
		return nil, errors.New("a change has no text")
	}
	if c.Range == nil {
		return mapper.New(string(*c.Text), encoding), nil
	}
	start, hasStart := c.Range.Start.position()
	end, hasEnd := c.Range.End.position()
	if !hasStart || !hasEnd {
		return nil, errors.New("a change's range lacks a line or a character")
	}
	changed, ok := text.Replace(protocol.Range{Start: start, End: end}, string(*c.Text))
	if !ok {
		return nil, errors.New("a change's range ends before it starts")
	}
	return changed, nil
}

func (s *server) didOpen(params *documentParams) error {
	path, err := params.path()
	if err != nil {
		return err
	}
	opened := params.TextDocument
	if opened.Text == nil {
		return invalidParams("textDocument.text is missing")
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.store(&document{mapper.New(string(*opened.Text), s.client.encoding), path, uri.URI(opened.URI), opened.Version})
	s.delivery.inputs[path] = knownInputs{opening: s.epoch}
	s.noteOpened(s.documents[path])
	return nil
}

// didChange applies all of the changes or none.
func (s *server) didChange(params *documentParams) error {
	path, err := params.path()
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	doc := s.documents[path]
	if doc == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	text := doc.Mapper
	for _, change := range params.ContentChanges {
		text, err = change.apply(text, s.client.encoding)
		if err != nil {
			return invalidParams("%v", err)
		}
	}
	s.store(&document{text, path, doc.uri, params.TextDocument.Version})
	return nil
}

// store makes doc the current version of its file. s.mu is held.
func (s *server) store(doc *document) {
	s.documents = maps.Clone(s.documents)
	s.documents[doc.path] = doc
	s.workspace.SetBuffer(doc.path, doc.Text())
	s.delivery.lastEdited = doc.path
	s.advance()
}

func (s *server) didClose(params *documentParams) error {
	path, err := params.path()
	if err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.documents[path] == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	s.closings.files++
	s.closings.bytes += len(s.documents[path].Text())
	s.withdraw(path)
	delete(s.delivery.inputs, path)
	delete(s.tokens.byPath, path)
	s.documents = maps.Clone(s.documents)
	delete(s.documents, path)
	s.workspace.CloseBuffer(path)
	s.advance()
	return nil
}

// diskChange is the params of didSave, or of didChangeWatchedFiles.
type diskChange struct {
	TextDocument struct{ URI string }
	Changes      []struct{ URI string }
}

// diskChanged has the named files read again. Every snapshot looks at the disk afresh, but goes by sizes and times,
// which some tools preserve.
func (s *server) diskChanged(params *diskChange) error {
	var paths []string
	for _, change := range append(params.Changes, params.TextDocument) {
		if path, err := documentPath(uri.URI(change.URI)); err == nil {
			paths = append(paths, path)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.workspace.FilesChanged(paths...)
	s.advance()
	return nil
}
