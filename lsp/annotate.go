package lsp

import (
	"context"
	"math"

	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// tokenTypes uses only LSP's own names, so that every theme has a colour for each.
var tokenTypes = []string{
	analysis.TokenRune:      "keyword",
	analysis.TokenArm:       "function",
	analysis.TokenFace:      "variable",
	analysis.TokenMold:      "type",
	analysis.TokenAura:      "typeParameter",
	analysis.TokenConstant:  "enumMember",
	analysis.TokenNumber:    "number",
	analysis.TokenString:    "string",
	analysis.TokenComment:   "comment",
	analysis.TokenNamespace: "namespace",
}

const (
	modifierDeclaration = 1 << iota
	modifierDefaultLibrary
)

func advertiseTokens(c *capabilities) {
	c.SemanticTokensProvider = &protocol.SemanticTokensOptions{
		Legend: protocol.SemanticTokensLegend{TokenTypes: tokenTypes, TokenModifiers: []string{"declaration", "defaultLibrary"}},
		Full:   yes, Range: yes,
	}
}

// rangeParams is about a whole document if it has no range.
type rangeParams struct {
	TextDocument protocol.TextDocumentIdentifier `json:"textDocument"`
	Range        *protocol.Range                 `json:"range"`
}

func (r *request) extent(params *rangeParams) (*document, analysis.Range, error) {
	doc, err := r.document(params.TextDocument)
	if err != nil || params.Range == nil {
		return doc, analysis.Range{End: math.MaxInt32}, err
	}
	return doc, doc.offsetsOf(*params.Range), nil
}

func semanticTokens(ctx context.Context, r *request, params *rangeParams) (*protocol.SemanticTokens, error) {
	doc, extent, err := r.extent(params)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.Tokens(ctx, doc.path, extent)
	data := make([]uint32, 0, 5*len(found))
	var previous protocol.Position
	for _, token := range found {
		span := doc.rangeOf(token.Range)
		if span.Start.Line != previous.Line {
			previous.Character = 0
		}
		var modifiers uint32
		if token.IsDefinition {
			modifiers |= modifierDeclaration
		}
		if token.IsInLibrary {
			modifiers |= modifierDefaultLibrary
		}
		data = append(data, span.Start.Line-previous.Line, span.Start.Character-previous.Character,
			span.End.Character-span.Start.Character, uint32(token.Class), modifiers)
		previous = span.Start
	}
	return &protocol.SemanticTokens{Data: data}, err
}

func inlayHints(ctx context.Context, r *request, params *rangeParams) ([]protocol.InlayHint, error) {
	doc, extent, err := r.extent(params)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.TypeHints(ctx, doc.path, extent)
	hints := make([]protocol.InlayHint, len(found))
	for i, hint := range found {
		hints[i] = protocol.InlayHint{Position: doc.Position(hint.Offset), Label: protocol.String(hint.Label), Kind: protocol.InlayHintKindType}
	}
	return hints, err
}
