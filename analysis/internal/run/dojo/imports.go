package dojo

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/run/eval"
)

// importFiles binds each file to its face. The Dojo binds only the group, as in `stats.lib`, and that works too.
func (s *Session) importFiles(c importing) *eval.Failure {
	var variables []variable
	if c.group != "" {
		variables = append(variables, variable{key: c.group, face: c.group, files: c.files})
	}
	for _, file := range c.files {
		v := variable{key: file.face, face: file.face}
		if file.face == "" {
			v.key = file.folder + "/" + file.name
		}
		file.face = ""
		v.files = []imported{file}
		variables = append(variables, v)
	}
	for i := range variables {
		if failure := s.load(&variables[i]); failure != nil {
			return failure
		}
	}
	for _, v := range variables {
		s.remember(v)
	}
	return nil
}

// load gives a variable the products of its files.
func (s *Session) load(v *variable) *eval.Failure {
	var values []eval.Value
	for _, file := range v.files {
		value, failure := s.buildImport(file)
		if failure != nil {
			return failure
		}
		values = append(values, s.e.Face(file.face, value))
	}
	v.Cage = plain(s.e.Tuple(values...))
	return nil
}

func (s *Session) buildImport(file imported) (eval.Value, *eval.Failure) {
	if file.path != nil {
		return s.desk.BuildPath(file.path)
	}
	return s.desk.BuildNamed(file.folder, file.name)
}

// reloadImports has what was imported follow its files. One that no longer builds keeps its value, which is said once
// for each fault, since the line in hand may have no use for it.
func (s *Session) reloadImports() {
	faults := map[string]bool{}
	for i := range s.variables {
		if s.variables[i].files == nil {
			continue
		}
		failure := s.load(&s.variables[i])
		if failure == eval.Interrupted {
			return
		}
		if failure == nil || faults[failure.Message] {
			continue
		}
		faults[failure.Message] = true
		if !s.importFaults[failure.Message] {
			s.report(eval.Because(failure, "an import keeps its old value"))
		}
	}
	s.importFaults = faults
}
