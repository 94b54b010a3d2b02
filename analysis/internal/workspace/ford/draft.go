package ford

import (
	"sync"

	"github.com/hoon-lsp/hoon-lsp/parser"
)

// Drafts are texts that stand in for files, to find out what an edit would do. The engine keeps none of their
// parses, so the real files' arms stay as they were. It is safe for concurrent use.
type Drafts struct {
	// Text returns the draft of a file, if it has one.
	Text func(path string) (string, bool)

	parses sync.Map // the real *Syntax to the draft's
}

func (d *Drafts) over(real *Syntax) *Syntax {
	if d == nil {
		return real
	}
	text, ok := d.Text(real.Source.Path)
	if !ok {
		return real
	}
	draft, ok := d.parses.Load(real)
	if !ok {
		source := *real.Source
		source.Text = text
		draft, _ = d.parses.LoadOrStore(real, newSyntax(&source, real.Options, parser.Reparse(real.Tree, text, real.Options)))
	}
	return draft.(*Syntax)
}

// With returns the plan that the root would have if some files, other than the kernel's, were their drafts.
func (p *Plan) With(drafts *Drafts) *Plan {
	q := &Plan{
		Context: p.Context, Library: p.Library, ctx: p.ctx, engine: p.engine, view: p.view, realm: p.realm, drafts: drafts,
		byPath: map[string]*File{}, parts: map[string]*Part{},
	}
	q.checking = q.typeAssembler(q.realm)
	q.Root = q.add(p.Root.Source, p.Root.Options)
	return q
}

// WithText returns the plan that the root would have with another text.
func (p *Plan) WithText(text string) *Plan {
	drafts := &Drafts{Text: func(path string) (string, bool) { return text, path == p.Root.Path }}
	if q := p.withRoot(drafts.over(p.Root.Syntax)); q != nil {
		q.drafts = drafts
		return q
	}
	return p.With(drafts)
}
