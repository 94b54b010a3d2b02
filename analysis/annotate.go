package analysis

import (
	"context"
	"math"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/annotate"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
)

// TokenClass is the sort of thing that a token is.
type TokenClass int

const (
	TokenRune     = TokenClass(annotate.Rune)
	TokenArm      = TokenClass(annotate.Arm)
	TokenFace     = TokenClass(annotate.Face)
	TokenMold     = TokenClass(annotate.Mold)
	TokenAura     = TokenClass(annotate.Aura)
	TokenConstant = TokenClass(annotate.Constant)
	TokenNumber   = TokenClass(annotate.Number)
	TokenString   = TokenClass(annotate.String)
	TokenComment  = TokenClass(annotate.Comment)
	// TokenNamespace is an import or a chapter.
	TokenNamespace = TokenClass(annotate.Namespace)
)

// Token is a run of text on one line.
type Token struct {
	Range
	Class                     TokenClass
	IsDefinition, IsInLibrary bool
}

// Tokens returns, in order, the tokens that touch a range. None overlaps another.
func (s *Snapshot) Tokens(ctx context.Context, path string, r Range) ([]Token, error) {
	found, err := s.tokens(ctx, path, r)
	if err != nil {
		return nil, err
	}
	tokens := make([]Token, len(found))
	for i, token := range found {
		tokens[i] = Token{rangeOf(token.Span), TokenClass(token.Class), token.IsDefinition, token.IsInLibrary}
	}
	return tokens, ctx.Err()
}

var wholeFile = Range{End: math.MaxInt32}

// colouredNote is the topic of the engine's note of a file's last tokens.
const colouredNote = "tokens"

func (s *Snapshot) tokens(ctx context.Context, path string, r Range) ([]annotate.Token, error) {
	f, err := s.browse(ctx, path)
	if err != nil {
		return nil, err
	}
	if r.Start > 0 || r.End < len(f.Source.Text) {
		return annotate.Tokens(f, spanOf(rangeWithin(f.Syntax, r))), nil
	}
	if err := f.Plan.Check(); err != nil {
		return nil, err
	}
	key := ford.NoteKey{Path: path, Topic: colouredNote}
	note, _ := s.engine.Notes.Load(key)
	earlier, _ := note.(*annotate.Coloured)
	now := annotate.Colour(f, earlier)
	if ctx.Err() == nil {
		s.engine.Notes.Store(key, now)
	}
	return now.Tokens, nil
}

// TypeHint is a type to show at an offset.
type TypeHint struct {
	Offset int
	Label  string
}

// TypeHints returns, in order, the types of the bindings in a range that have none written.
func (s *Snapshot) TypeHints(ctx context.Context, path string, r Range) ([]TypeHint, error) {
	f, err := s.browse(ctx, path)
	if err != nil {
		return nil, err
	}
	var hints []TypeHint
	for _, hint := range annotate.Hints(f, spanOf(rangeWithin(f.Syntax, r))) {
		hints = append(hints, TypeHint{int(hint.Offset), hint.Label})
	}
	return hints, ctx.Err()
}
