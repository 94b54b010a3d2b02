package ford

import (
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/config"
	"github.com/hoon-lsp/hoon-lsp/parser"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// ParseImports parses lines that hoon.toml has a file begin with. The fault is "" if they are imports and nothing else.
func ParseImports(lines string, options parser.Options) (items []ast.Import, fault string) {
	tree := parser.ParseFile(config.FileName, lines+"\n~\n", options)
	if errors := tree.Errors(); len(errors) > 0 {
		return nil, errors[0].Message
	}
	if int(tree.Root.Body.Span.Start) <= len(lines) {
		return nil, "only imports, such as `/+  name`, may stand here"
	}
	return tree.Imports, ""
}

// givenImports returns the imports that hoon.toml gives a file.
func (p *Plan) givenImports(file *File) []*Import {
	path := file.Path
	var imports []*Import
	for _, lines := range p.lookUpAll(func(p *Plan) []string { return p.view.GivenImports(path) }) {
		items, fault := ParseImports(lines, file.Options)
		if fault != "" {
			imports = append(imports, &Import{Import: ast.Import{Kind: ast.ImportUnknown}, Problem: problem("%s", fault)})
		}
		imports = append(imports, p.resolveAll(items)...)
	}
	for _, item := range imports {
		item.IsGiven = true
		item.Import = ast.Import{Kind: item.Kind, Face: item.Face, Name: item.Name, Path: item.Path, Marks: item.Marks, Spec: item.Spec}
		if item.Problem != nil {
			item.Problem.Message += " (in the imports that " + config.FileName + " gives this file)"
		}
	}
	return imports
}
