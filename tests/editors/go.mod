// There is no Go here. This file keeps ./... out of node_modules, where some npm packages have Go files.
module github.com/hoon-lsp/hoon-lsp/tests/editors

go 1.26
