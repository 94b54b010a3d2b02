package dojo

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
)

// plain returns a value that has no mark of its own.
func plain(value eval.Value) clay.Cage { return clay.Cage{Mark: clay.NounMark, Value: value} }

// evaluate returns what a source gives.
func (s *Session) evaluate(from source) (clay.Cage, *eval.Failure) {
	switch from := from.(type) {
	case expression:
		// A variable that stands alone keeps its mark.
		if i := s.findVariable(string(from)); i >= 0 && s.variables[i].face != "" {
			return s.variables[i].Cage, nil
		}
		value, failure := s.e.Evaluate(s.subject(), string(from), s.here())
		return plain(value), failure
	case generator:
		return s.generate(from)
	case thread:
		return s.runThread(from)
	case marked:
		return s.mark(from)
	case example:
		return s.desk.Example(from.mark)
	case applied:
		values, failure := s.evaluateAll(from.source, from.gate)
		if failure != nil {
			return clay.Cage{}, failure
		}
		value, failure := s.e.Call(values[1], values[0])
		return plain(value), failure
	}
	values, failure := s.evaluateAll(from.(tuple)...)
	if failure != nil {
		return clay.Cage{}, failure
	}
	return plain(s.e.Tuple(values...)), nil
}

func (s *Session) evaluateAll(sources ...source) ([]eval.Value, *eval.Failure) {
	var values []eval.Value
	for _, from := range sources {
		cage, failure := s.evaluate(from)
		if failure != nil {
			return nil, failure
		}
		values = append(values, cage.Value)
	}
	return values, nil
}

// mark converts a value to a mark. As in the Dojo, a mark that has no file is put on the value unchecked.
func (s *Session) mark(from marked) (clay.Cage, *eval.Failure) {
	cage, failure := s.evaluate(from.source)
	if failure != nil {
		return cage, failure
	}
	if !s.desk.HasMark(from.mark) {
		return clay.Cage{Mark: from.mark, Value: cage.Value}, nil
	}
	return s.desk.Convert(cage, from.mark)
}
