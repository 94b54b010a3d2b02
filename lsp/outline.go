package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

type aboutDocument struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
}

var symbolKinds = map[analysis.Kind]protocol.SymbolKind{
	analysis.KindArm:     protocol.SymbolKindProperty,
	analysis.KindGate:    protocol.SymbolKindFunction,
	analysis.KindMold:    protocol.SymbolKindStruct,
	analysis.KindCore:    protocol.SymbolKindModule,
	analysis.KindChapter: protocol.SymbolKindNamespace,
}

func documentSymbols(ctx context.Context, r *request, params *aboutDocument) (any, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.Symbols(ctx, doc.path)
	if r.server.client.flatSymbols {
		return doc.flatSymbols([]protocol.SymbolInformation{}, found, ""), err
	}
	return doc.symbolTree(found), err
}

func (d *document) symbolTree(found []analysis.Symbol) []protocol.DocumentSymbol {
	symbols := make([]protocol.DocumentSymbol, len(found))
	for i, symbol := range found {
		symbols[i] = protocol.DocumentSymbol{
			Name: symbol.Name, Kind: symbolKinds[symbol.Kind], Children: d.symbolTree(symbol.Children),
			Range: d.rangeOf(symbol.Range), SelectionRange: d.rangeOf(symbol.NameRange),
		}
		if symbol.Detail != "" {
			symbols[i].Detail = &symbol.Detail
		}
	}
	return symbols
}

func (d *document) flatSymbols(list []protocol.SymbolInformation, found []analysis.Symbol, container string) []protocol.SymbolInformation {
	for _, symbol := range found {
		list = append(list, symbolInformation(symbol, container, protocol.Location{URI: d.uri, Range: d.rangeOf(symbol.Range)}))
		list = d.flatSymbols(list, symbol.Children, symbol.Name)
	}
	return list
}

func symbolInformation(symbol analysis.Symbol, container string, at protocol.Location) protocol.SymbolInformation {
	information := protocol.SymbolInformation{Location: at}
	information.Name, information.Kind = symbol.Name, symbolKinds[symbol.Kind]
	if container != "" {
		information.ContainerName = &container
	}
	return information
}

func workspaceSymbols(ctx context.Context, r *request, params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	found, err := r.snapshot.SearchSymbols(ctx, params.Query)
	symbols := []protocol.SymbolInformation{}
	for _, symbol := range found {
		if at, ok := r.location(analysis.Location{Path: symbol.Path, Range: symbol.NameRange}); ok {
			symbols = append(symbols, symbolInformation(symbol, symbol.Detail, at))
		}
	}
	return symbols, err
}

func foldingRanges(ctx context.Context, r *request, params *aboutDocument) ([]protocol.FoldingRange, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.Folds(ctx, doc.path)
	folds := make([]protocol.FoldingRange, len(found))
	for i, fold := range found {
		span := doc.rangeOf(fold.Range)
		folds[i] = protocol.FoldingRange{StartLine: span.Start.Line, EndLine: span.End.Line, Kind: protocol.FoldingRangeKind(fold.Kind)}
	}
	return folds, err
}

func selectionRanges(ctx context.Context, r *request, params *protocol.SelectionRangeParams) ([]*protocol.SelectionRange, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil {
		return nil, err
	}
	// The chain is sent as nested JSON, which clients read only so deep.
	const deepest = 100
	selections := make([]*protocol.SelectionRange, len(params.Positions))
	for i, position := range params.Positions {
		found, err := r.snapshot.Enclosing(ctx, doc.path, doc.Offset(position))
		if err != nil {
			return nil, err
		}
		if len(found) > deepest {
			found = slices.Delete(found, deepest/2, len(found)-deepest/2)
		}
		for _, span := range slices.Backward(found) {
			selections[i] = &protocol.SelectionRange{Range: doc.rangeOf(span), Parent: selections[i]}
		}
	}
	return selections, nil
}
