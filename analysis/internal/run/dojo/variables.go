package dojo

import (
	"slices"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/clay"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
)

// variable is something that the user has put in the subject.
type variable struct {
	// key is its face. For a file whose own names are exposed, it is no name that can be written.
	key, face string
	clay.Cage
	// files, if it was imported, are what it is made of.
	files []imported
}

// subject returns what an expression sees: the variables, then our, now and eny, then the kernel.
func (s *Session) subject(nearest ...eval.Named) eval.Value {
	e := s.e
	values := slices.Clone(nearest)
	for _, v := range s.variables {
		values = append(values, eval.Named{Face: v.face, Value: v.Value})
	}
	ship := e.Tuple(e.Face("our", e.Atom("p", s.gall.Our)), s.now(), s.entropy())
	return e.Subject(append(values, eval.Named{Value: ship})...)
}

func (s *Session) now() eval.Value { return s.e.Face("now", s.e.Atom("da", s.gall.Now)) }

func (s *Session) entropy() eval.Value { return s.e.Face("eny", s.e.Atom("uvJ", s.gall.Entropy)) }

func (s *Session) findVariable(key string) int {
	return slices.IndexFunc(s.variables, func(v variable) bool { return v.key == key })
}

func (s *Session) forget(key string) {
	if i := s.findVariable(key); i >= 0 {
		s.variables = slices.Delete(s.variables, i, i+1)
	}
}

func (s *Session) remember(v variable) {
	s.forget(v.key)
	s.variables = slices.Insert(s.variables, 0, v)
}

func (s *Session) bind(c binding) *eval.Failure {
	switch {
	case c.name == "our" || c.name == "now" || c.name == "eny":
		return refusal("%s is immutable; the flag --%[1]s fixes it for a session", c.name)
	case c.source == nil && c.name == "dir":
		s.directory = nil
		return nil
	case c.source == nil:
		s.forget(c.name)
		return nil
	}
	cage, failure := s.evaluate(c.source)
	switch {
	case failure != nil:
		return failure
	case c.name == "dir":
		return s.changeDirectory(cage.Value)
	}
	s.remember(variable{key: c.name, face: c.name, Cage: cage})
	return nil
}

func (s *Session) changeDirectory(value eval.Value) *eval.Failure {
	desk, path, failure := s.locate(value, "=dir")
	if failure != nil {
		return failure
	}
	if len(desk.FilesUnder(path)) == 0 {
		return refusal("%%%s has no %s", desk.Name, clay.PathText(path))
	}
	s.directory = append([]string{desk.Name}, path...)
	return nil
}

// locate reads a path that starts with a ship, a desk and a date (a beam). One that has no ship is within this desk.
func (s *Session) locate(value eval.Value, taker string) (*clay.Desk, []string, *eval.Failure) {
	const beak = 3
	path, isPath := clay.Segments(value.Noun)
	switch {
	case !isPath:
		return nil, nil, nestFail("%s takes a path, such as %%/lib, but this is %s", taker, s.e.Describe(value.Type))
	case len(path) == 0 || !isShip(path[0]):
		return s.desk, path, nil
	case len(path) < 2:
		return s.desk, nil, nil
	}
	return s.desk.Named(path[1]), path[min(beak, len(path)):], nil
}
