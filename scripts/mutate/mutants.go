package main

import (
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"os"
	"path/filepath"
	"strconv"
	"strings"
)

// A span is a range of bytes in a source file.
type span struct{ start, end int }

type source struct {
	path, text, packageName string
}

// A mutant replaces one span of a function's body.
type mutant struct {
	id          string
	source      *source
	body, at    span
	replacement string
}

func (m *mutant) String() string {
	text := m.source.text
	line := 1 + strings.Count(text[:m.at.start], "\n")
	column := m.at.start - strings.LastIndexByte(text[:m.at.start], '\n')
	return fmt.Sprintf("%s:%d:%d: %.60q becomes %.60q", m.source.path, line, column, text[m.at.start:m.at.end], m.replacement)
}

var swappedOperators = map[token.Token]token.Token{
	token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.LSS: token.LEQ, token.LEQ: token.LSS,
	token.GTR: token.GEQ, token.GEQ: token.GTR,
	token.LAND: token.LOR, token.LOR: token.LAND,
	token.ADD: token.SUB, token.SUB: token.ADD,
}

var swappedTruths = map[string]string{"true": "false", "false": "true"}

// findMutants lists every mutant of the functions in some folders, tests apart.
func findMutants(folders []string) ([]*mutant, error) {
	var mutants []*mutant
	for _, folder := range folders {
		paths, err := filepath.Glob(filepath.Join(folder, "*.go"))
		if err != nil {
			return nil, err
		}
		for _, path := range paths {
			if strings.HasSuffix(path, "_test.go") {
				continue
			}
			found, err := mutantsOfFile(path)
			if err != nil {
				return nil, err
			}
			mutants = append(mutants, found...)
		}
	}
	for i, m := range mutants {
		m.id = strconv.Itoa(i)
	}
	return mutants, nil
}

func mutantsOfFile(path string) ([]*mutant, error) {
	text, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file, err := parser.ParseFile(token.NewFileSet(), path, text, 0)
	if err != nil {
		return nil, err
	}
	f := finder{source: &source{path, string(text), file.Name.Name}, base: file.FileStart}
	ast.Inspect(file, func(n ast.Node) bool {
		switch n := n.(type) {
		case *ast.FuncDecl:
			f.body = n.Body
		case *ast.FuncLit:
			f.body = n.Body
		default:
			return true
		}
		ast.Inspect(f.body, f.visit)
		return false
	})
	return f.found, nil
}

// finder collects the mutants of one file.
type finder struct {
	source *source
	base   token.Pos
	// body is that of the outermost function around the node being visited.
	body  *ast.BlockStmt
	found []*mutant
}

func (f *finder) visit(n ast.Node) bool {
	switch n := n.(type) {
	case *ast.BinaryExpr:
		if other, ok := swappedOperators[n.Op]; ok {
			f.add(n.OpPos, n.OpPos+token.Pos(len(n.Op.String())), other.String())
		}
	case *ast.UnaryExpr:
		if n.Op == token.NOT {
			f.add(n.Pos(), n.End(), f.textOf(n.X))
		}
	case *ast.IfStmt:
		f.add(n.Cond.Pos(), n.Cond.End(), "!("+f.textOf(n.Cond)+")")
	case *ast.Ident:
		if other, ok := swappedTruths[n.Name]; ok {
			f.add(n.Pos(), n.End(), other)
		}
	case *ast.BasicLit:
		if n.Kind == token.INT {
			f.add(n.Pos(), n.End(), "("+n.Value+"+1)")
		}
	case *ast.ExprStmt, *ast.IncDecStmt:
		f.add(n.Pos(), n.End(), "")
	case *ast.AssignStmt:
		if n.Tok != token.DEFINE {
			f.add(n.Pos(), n.End(), "")
		}
	case *ast.ArrayType:
		// The length of a scratch buffer changes no result.
		return false
	}
	return true
}

func (f *finder) spanOf(start, end token.Pos) span {
	return span{int(start - f.base), int(end - f.base)}
}

func (f *finder) textOf(n ast.Node) string {
	at := f.spanOf(n.Pos(), n.End())
	return f.source.text[at.start:at.end]
}

func (f *finder) add(start, end token.Pos, replacement string) {
	f.found = append(f.found, &mutant{
		source: f.source, body: f.spanOf(f.body.Pos(), f.body.End()), at: f.spanOf(start, end), replacement: replacement,
	})
}
