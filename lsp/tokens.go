package lsp

import (
	"context"
	"math"
	"strconv"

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

// numbersPerToken is the size of a token in LSP's encoding.
const numbersPerToken = 5

func advertiseTokens(c *capabilities) {
	c.SemanticTokensProvider = &protocol.SemanticTokensOptions{
		Legend: protocol.SemanticTokensLegend{TokenTypes: tokenTypes, TokenModifiers: []string{"declaration", "defaultLibrary"}},
		Full:   &protocol.SemanticTokensFullDelta{Delta: new(true)},
		Range:  yes,
	}
}

// sentTokens is the last full answer for each open document, from which the next may be given as a delta.
type sentTokens struct {
	byPath map[string]*protocol.SemanticTokens
	count  int
}

func tokensInRange(ctx context.Context, r *request, params *rangeParams) (*protocol.SemanticTokens, error) {
	doc, extent, err := r.extent(params)
	if err != nil {
		return nil, err
	}
	found, err := r.snapshot.Tokens(ctx, doc.path, extent)
	return &protocol.SemanticTokens{Data: doc.encodeTokens(found)}, err
}

func allTokens(ctx context.Context, r *request, params *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	now, _, err := r.replaceTokens(ctx, params.TextDocument)
	return now, err
}

// changedTokens gives all the tokens if it no longer has those that the client does.
func changedTokens(ctx context.Context, r *request, params *protocol.SemanticTokensDeltaParams) (any, error) {
	now, before, err := r.replaceTokens(ctx, params.TextDocument)
	if err != nil || before == nil || *before.ResultID != params.PreviousResultID {
		return now, err
	}
	return &protocol.SemanticTokensDelta{ResultID: now.ResultID, Edits: editsBetween(before.Data, now.Data)}, nil
}

// replaceTokens returns the tokens of a document, and those that were sent for it before, if any.
func (r *request) replaceTokens(ctx context.Context, id protocol.TextDocumentIdentifier) (now, before *protocol.SemanticTokens, err error) {
	doc, err := r.document(id)
	if err != nil {
		return nil, nil, err
	}
	found, err := r.snapshot.Tokens(ctx, doc.path, analysis.Range{End: math.MaxInt32})
	if err != nil {
		return nil, nil, err
	}
	now = &protocol.SemanticTokens{Data: doc.encodeTokens(found)}

	s := r.server
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.documents[doc.path] == nil {
		return now, nil, nil
	}
	s.tokens.count++
	now.ResultID = new(strconv.Itoa(s.tokens.count))
	before = s.tokens.byPath[doc.path]
	s.tokens.byPath[doc.path] = now
	return now, before, nil
}

func (d *document) encodeTokens(tokens []analysis.Token) []uint32 {
	data := make([]uint32, 0, numbersPerToken*len(tokens))
	var previous protocol.Position
	for _, token := range tokens {
		start := d.PositionAfter(previous, token.Start)
		end := d.PositionAfter(start, token.End)
		if start.Line != previous.Line {
			previous.Character = 0
		}
		var modifiers uint32
		if token.IsDefinition {
			modifiers |= modifierDeclaration
		}
		if token.IsInLibrary {
			modifiers |= modifierDefaultLibrary
		}
		data = append(data, start.Line-previous.Line, start.Character-previous.Character,
			end.Character-start.Character, uint32(token.Class), modifiers)
		previous = start
	}
	return data
}

// editsBetween returns at most one edit, of whole tokens. Each token counts from the one before, so those that an edit
// only moves stay the same.
func editsBetween(before, after []uint32) []protocol.SemanticTokensEdit {
	shorter := min(len(before), len(after))
	head := 0
	for head < shorter && before[head] == after[head] {
		head++
	}
	if head == len(before) && head == len(after) {
		return []protocol.SemanticTokensEdit{}
	}
	head -= head % numbersPerToken
	tail := 0
	for head+tail < shorter && before[len(before)-1-tail] == after[len(after)-1-tail] {
		tail++
	}
	tail -= tail % numbersPerToken
	return []protocol.SemanticTokensEdit{{
		Start:       uint32(head),
		DeleteCount: uint32(len(before) - head - tail),
		Data:        after[head : len(after)-tail],
	}}
}
