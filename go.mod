module github.com/hoon-lsp/hoon-lsp

go 1.26.8
