package manifest

import "github.com/hoon-lsp/hoon-lsp/parser/ast"

// readKelvin reads a series of pairs, each of a part of the kernel and a version.
func (r *reader) readKelvin(file *ast.Node) {
	for _, line := range file.Kids {
		if !r.expect(line, r.example("*[@tas @ud]"), "a name and a version", "write one on each line, such as `[%zuse 408]`") {
			continue
		}
		pair := r.primitive(line)
		if pair.Op != ast.Cell {
			r.IsWhole = false
			continue
		}
		name, hasName := r.atom(pair.Kids[0])
		number, hasNumber := r.atom(pair.Kids[1])
		version, isSmall := number.Uint64()
		r.IsWhole = r.IsWhole && hasName && hasNumber
		if hasName && hasNumber && isSmall && name.Text() == "zuse" {
			r.Zuses = append(r.Zuses, int(version))
		}
	}
}
