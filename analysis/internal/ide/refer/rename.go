package refer

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/check"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/types"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/project"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Edit replaces a span of a file.
type Edit struct {
	Path string
	Span ast.Span
	Text string
}

var validName = regexp.MustCompile(`^[a-z][a-z0-9-]*$`)

// CanRename returns the reason why the name cannot be changed to any other, or nil.
func (s *Search) CanRename() error {
	if s.Name == "" {
		return errors.New("`$` cannot be renamed")
	}
	workspace, beyond := s.files()
	files := slices.Concat(workspace, beyond, []string{s.origin.Source.Path})
	for key, d := range s.targets {
		switch {
		case s.isKernel(d.Source.Path):
			return fmt.Errorf("`%s` is defined in the kernel, so it cannot be renamed", s.Name)
		case d.Form == browse.Unwritten:
			return fmt.Errorf("`%s` is a name that the compiler makes up here, so it cannot be renamed", s.Name)
		case s.isSoughtByClay(d):
			return fmt.Errorf("`%s` is a name that Clay looks for in a mark, so it cannot be renamed", s.Name)
		case !slices.Contains(files, d.Source.Path) && !slices.ContainsFunc(files, func(path string) bool { return s.realPath(path) == key.Path }):
			return fmt.Errorf("`%s` is defined outside the workspace, in %s", s.Name, d.Source.Path)
		}
	}
	return nil
}

// isSoughtByClay holds for a mark's +grab, +grow and +grad, and for the arms directly within them.
func (s *Search) isSoughtByClay(d *browse.Definition) bool {
	if d.Arm == nil {
		return false
	}
	place := s.view.Context(d.Source.Path).ClayPath(d.Source.Path)
	outer, inner, _ := strings.Cut(d.Arm.Path, ":")
	return len(place) > 2 && place[0] == "mar" && !strings.Contains(inner, ":") && slices.Contains([]string{"grab", "grow", "grad"}, outer)
}

// Rename returns the edits that change the name everywhere. It tries them first, and refuses unless every name
// then means what it did and every file has the faults that it had.
func (s *Search) Rename(name string) ([]Edit, error) {
	if !validName.MatchString(name) {
		return nil, fmt.Errorf("`%s` is not a valid name: use lower-case letters, digits and hyphens, and start with a letter", name)
	}
	for isGrowing := true; isGrowing; isGrowing = s.takeInTwins() {
		if err := s.CanRename(); err != nil || name == s.Name {
			return nil, err
		}
		if err := s.widen(); err != nil {
			return nil, err
		}
	}
	if err := s.refusePartialSearch(); err != nil {
		return nil, err
	}
	if s.isTag {
		if err := s.refuseTwin(name); err != nil {
			return nil, err
		}
	}
	changes := changeSet{}
	for _, file := range s.sheets {
		if err := s.doubt(file); err != nil {
			return nil, err
		}
		for _, m := range file.mentions {
			for _, edit := range s.editsFor(file, m, name) {
				changes.add(s.realPath(edit.Path), file.Source, edit)
			}
		}
	}
	err := s.try(changes, name)
	if err == nil {
		return changes.all(), nil
	}
	if wider := s.withNeededTerms(changes, name); wider != nil {
		return wider.all(), nil
	}
	return nil, err
}

// isShared reports whether a name is of a kind that other files use: an arm, or a field or a tag of a mold.
func isShared(d *browse.Definition) bool {
	_, owner := browse.PathTo(d.Tree, d.Span.Start)
	return d.Kind == browse.Arm || browse.ShapeOf(owner) == browse.Mold
}

// refusePartialSearch refuses a name that may be used in a file that the search of the workspace never came to.
func (s *Search) refusePartialSearch() error {
	if !slices.ContainsFunc(slices.Collect(maps.Values(s.targets)), isShared) {
		return nil
	}
	if why := s.view.WhyPartial(); why != nil {
		return fmt.Errorf("some uses of `%s` may be missed: %w; open the project's own folder instead", s.Name, why)
	}
	return nil
}

// takeInTwins aims at all that must change along with a target, and reports whether there was any.
func (s *Search) takeInTwins() (isAny bool) {
	for isNew := true; isNew; isAny = isAny || isNew {
		isNew = false
		for _, file := range s.sheets {
			for _, m := range file.mentions {
				if s.hits(m.means) || s.hits(m.fills) {
					isNew = s.aim(m.means) || isNew
				}
			}
		}
	}
	return isAny
}

func where(source *project.Source, offset int32) string {
	return fmt.Sprintf("%s:%d", filepath.Base(source.Path), 1+strings.Count(source.Text[:offset], "\n"))
}

// doubt refuses a limb that may mean a target, for all that the checker can tell.
func (s *Search) doubt(file *sheet) (err error) {
	if !file.isWhole {
		return fmt.Errorf("%s could not be checked to its end, so some uses of `%s` may be missed", filepath.Base(file.Source.Path), s.Name)
	}
	if s.isTag {
		return s.doubtTerms(file)
	}
	uses := map[int32]*browse.Use{}
	for _, m := range file.mentions {
		if m.use != nil {
			uses[m.span.End] = m.use
		}
	}
	browse.EachNode(file.Tree, func(n *ast.Node, start int32) {
		for i, limb := range n.Wing {
			if limb.Kind != ast.ByName || limb.Name != s.Name || err != nil {
				continue
			}
			// A name that is missing from a known type is an error already, and so is one that no search can see.
			use := uses[start+limb.Span.End]
			if use != nil && (use.IsBound() || !isOpaque(file, use.Within, i == len(n.Wing)-1)) {
				continue
			}
			if at := start + limb.Span.Start; s.couldReach(file, at, i == len(n.Wing)-1) {
				err = fmt.Errorf("the `%s` at %s may or may not be this one, because the code there is unreachable or its types are unknown", s.Name, where(file.Source, at))
			}
		}
	})
	return err
}

func isOpaque(file *sheet, within *types.Type, isOutermost bool) (isOpaque bool) {
	file.Solve(func(c *check.Checker) {
		isOpaque = c.Bare(within).Kind == types.Unknown || !isOutermost && within.IsTainted
	})
	return isOpaque
}

// couldReach reports whether a limb is placed where it might see a target. A face that is bound in code is taken to
// be seen only from its own arm, unless the checker shows otherwise.
func (s *Search) couldReach(file *sheet, offset int32, isOutermost bool) bool {
	for _, d := range s.targets {
		_, owner := browse.PathTo(d.Tree, d.Span.Start)
		start, _ := d.Tree.Start(owner)
		isNear := d.Source.Path == file.Source.Path && (owner == d.Tree.Root || start <= offset && offset <= start+owner.Length)
		if isShared(d) || isNear && isOutermost {
			return true
		}
	}
	return false
}

func (s *Search) editsFor(file *sheet, m *mention, name string) []Edit {
	edit := func(start, end int32, text string) Edit {
		return Edit{file.Source.Path, ast.Span{Start: start, End: end}, text}
	}
	isTarget := s.hits(m.means)
	if m.use == nil && !isTarget {
		return nil
	}
	if m.use == nil {
		switch d := m.means[0]; {
		case d.Form == browse.Spelled:
			return []Edit{edit(m.span.Start, m.span.End, name)}
		case d.Kind == browse.Import:
			return []Edit{edit(m.span.Start, m.span.Start, name+"=")}
		default:
			return []Edit{spellOut(file, d.Whole.Start, name)}
		}
	}

	var edits []Edit
	if isTarget {
		edits = append(edits, edit(m.span.Start, m.span.End, name))
		if face, start := shorthandOf(file, m.span); face != nil && !s.isFaceAt(file, start) {
			edits = append(edits, spellOut(file, start, face.Name))
		}
	}
	// Each ^ passes over one match, and only those that keep the same name as this one are still in its way.
	skip := m.use.Limb.Skip
	var needless int32
	for i := range skip {
		file.Solve(func(c *check.Checker) {
			_, binding := c.Lookup(m.use.Within, ast.Limb{Name: s.Name, Skip: i})
			if s.hits(file.Definitions(s.Name, binding)) != isTarget {
				needless++
			}
		})
	}
	if needless > 0 {
		edits = append(edits, edit(m.span.Start-needless, m.span.Start, ""))
	}
	return edits
}

func (s *Search) isFaceAt(file *sheet, start int32) bool {
	for _, d := range s.targets {
		if d.Source.Path == file.Source.Path && d.Whole.Start == start && d.Form == browse.Shorthand {
			return true
		}
	}
	return false
}

// shorthandOf returns the face that takes its name from the limb in a span, as in =name, and where the = is.
func shorthandOf(file *sheet, span ast.Span) (face *ast.Node, start int32) {
	path, _ := browse.PathTo(file.Tree, span.Start)
	for _, n := range slices.Backward(path) {
		if face := shorthandIn(n); face != nil {
			whole, name := file.SpanOf(face), file.Text(span)
			lender := browse.Words(file.Text(whole), name)
			isLent := face.Name == name || strings.HasSuffix(face.Name, "-"+name)
			if prefix := prefixOf(file.Text(whole), face.Name); prefix == name {
				lender = lender[1:]
			}
			if isLent && len(lender) > 0 && lender[0].Shift(whole.Start) == span {
				return face, whole.Start
			}
		}
	}
	return nil, 0
}

// shorthandIn returns the skin that n names with a shorthand, or nil.
func shorthandIn(n *ast.Node) *ast.Node {
	if (n.Op == ast.BucTis || n.Op == ast.KetTis) && n.Kids[0].Op == ast.SkinTerm {
		n = n.Kids[0]
	}
	if (n.Op == ast.SkinTerm || n.Op == ast.SkinName) && n.Form == ast.Implied && n.Name != "" {
		return n
	}
	return nil
}

// prefixOf returns the old of =old=name, and otherwise "".
func prefixOf(shorthand, face string) string {
	if prefix, _, ok := strings.Cut(shorthand[1:], "="); ok && strings.HasPrefix(face, prefix+"-") {
		return prefix
	}
	return ""
}

// spellOut turns the shorthand at start into a face with a name of its own: =task into name=task in a spec, and
// into name=*task in an expression.
func spellOut(file *sheet, start int32, name string) Edit {
	edit := Edit{file.Source.Path, ast.Span{Start: start, End: start + 1}, name + "=*"}
	path, _ := browse.PathTo(file.Tree, start)
	for i, n := range path {
		face := shorthandIn(n)
		if face == nil || file.SpanOf(face).Start != start {
			continue
		}
		isBinding := i > 0 && n == face && slices.Contains([]ast.Op{ast.TisFas, ast.TisMic, ast.TisKet}, path[i-1].Op)
		if n.Op == ast.BucTis || isBinding {
			edit.Text = name + "="
		}
		if prefix := prefixOf(file.Text(file.SpanOf(face)), face.Name); prefix != "" {
			edit.Span.End += int32(len(prefix) + 1)
		}
		break
	}
	return edit
}

// changeSet holds the edits of each real file.
type changeSet map[string]*change

// change is the edits of one file, in order, under the first of its paths that was met.
type change struct {
	source *project.Source
	edits  []Edit
}

func (set changeSet) add(realPath string, source *project.Source, edit Edit) {
	if set[realPath] == nil {
		set[realPath] = &change{source: source}
	}
	c := set[realPath]
	edit.Path = c.source.Path
	i, isKnown := slices.BinarySearchFunc(c.edits, edit, func(a, b Edit) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	if !isKnown {
		c.edits = slices.Insert(c.edits, i, edit)
	}
}

func (set changeSet) clone() changeSet {
	cloned := changeSet{}
	for path, c := range set {
		cloned[path] = &change{c.source, slices.Clone(c.edits)}
	}
	return cloned
}

func (set changeSet) all() []Edit {
	var edits []Edit
	for _, c := range set {
		edits = append(edits, c.edits...)
	}
	slices.SortStableFunc(edits, func(a, b Edit) int { return strings.Compare(a.Path, b.Path) })
	return edits
}

func (c *change) apply() string {
	var text strings.Builder
	var done int32
	for _, edit := range c.edits {
		text.WriteString(c.source.Text[done:edit.Span.Start])
		text.WriteString(edit.Text)
		done = edit.Span.End
	}
	return text.String() + c.source.Text[done:]
}

// moved returns where an offset lies after the edits. One at the start of an edit stays at its start.
func (c *change) moved(offset int32) int32 {
	result := offset
	for i := 0; c != nil && i < len(c.edits) && c.edits[i].Span.Start < offset; i++ {
		result += int32(len(c.edits[i].Text)) - (min(c.edits[i].Span.End, offset) - c.edits[i].Span.Start)
	}
	return result
}
