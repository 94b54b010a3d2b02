package tests

import (
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

const module = "github.com/hoon-lsp/hoon-lsp/"

// layers lists the folders from the bottom up. Those in one row stand apart, and may not import each other.
var layers = [][]string{
	{"interp/noun"},
	{"internal"},
	{"parser", "interp"},
	{"analysis/internal/lang"},
	{"analysis/internal/text"},
	{"analysis/internal/workspace"},
	{"analysis/internal/verdict"},
	{"analysis/internal/run"},
	{"analysis/internal/ide"},
	{"analysis"},
	{"lsp", "dap", "mcp"},
	{"cmd"},
	{"tests", "scripts"},
}

// layerOf returns the innermost listed folder that holds a package, and its row.
func layerOf(folder string) (layer string, row int) {
	for layer = folder; layer != "." && layer != "analysis/internal"; layer = path.Dir(layer) {
		row = slices.IndexFunc(layers, func(row []string) bool { return slices.Contains(row, layer) })
		if row >= 0 {
			return layer, row
		}
	}
	return "", -1
}

// eachGoFile calls visit on every Go file of the module, with its path from the root.
func eachGoFile(t *testing.T, visit func(name string, positions *token.FileSet, file *ast.File)) {
	err := filepath.WalkDir("..", func(name string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.Name() == "node_modules" || entry.Name() == "testdata" || entry.Name() == ".git":
			if entry.IsDir() {
				return fs.SkipDir
			}
		case strings.HasSuffix(name, ".go"):
			positions := token.NewFileSet()
			file, err := parser.ParseFile(positions, name, nil, parser.SkipObjectResolution)
			if err != nil {
				return err
			}
			visit(strings.TrimPrefix(filepath.ToSlash(name), "../"), positions, file)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestImportsPointDown(t *testing.T) {
	eachGoFile(t, func(name string, _ *token.FileSet, file *ast.File) {
		layer, row := layerOf(path.Dir(name))
		if row < 0 {
			t.Errorf("%s is in no layer", name)
		}
		// A test of a package from outside may drive it through the layers above.
		if strings.HasSuffix(file.Name.Name, "_test") {
			return
		}
		for _, spec := range file.Imports {
			imported, _ := strconv.Unquote(spec.Path.Value)
			imported, isOurs := strings.CutPrefix(imported, module)
			if other, otherRow := layerOf(imported); isOurs && other != layer && otherRow >= row {
				t.Errorf("%s imports %s, which is not below %s", name, imported, layer)
			}
		}
	})
}

func TestOneThingALine(t *testing.T) {
	eachGoFile(t, func(_ string, positions *token.FileSet, file *ast.File) {
		ast.Inspect(file, func(n ast.Node) bool {
			var header ast.Stmt
			switch n := n.(type) {
			case *ast.IfStmt:
				header = n.Init
			case *ast.SwitchStmt:
				header = n.Init
			case *ast.AssignStmt:
				if len(n.Rhs) > 2 {
					t.Errorf("%s: give each of these values its own line", positions.Position(n.Pos()))
				}
			}
			if assignment, ok := header.(*ast.AssignStmt); header != nil && (!ok || assignment.Tok != token.DEFINE) {
				t.Errorf("%s: move this statement out of the condition", positions.Position(header.Pos()))
			}
			return true
		})
	})
}
