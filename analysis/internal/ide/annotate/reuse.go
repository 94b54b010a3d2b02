package annotate

import (
	"slices"
	"sort"

	"github.com/hoon-lsp/hoon-lsp/analysis/internal/ide/browse"
	"github.com/hoon-lsp/hoon-lsp/analysis/internal/workspace/ford"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

// Coloured is the tokens of a whole file, with what tells whether those of an arm hold after an edit. It is immutable.
//
// They hold if the arm kept its verdict, since its names then mean what they did. Two things colour a name and yet are
// no part of a verdict: whether an arm looks like a mold, and code that the check passes over.
type Coloured struct {
	Tokens []Token

	tree   *ast.File
	stamps map[*ast.Arm][]ford.Stamp
	// trees holds the root and its imports, by path.
	trees map[string]*ast.File
	// hasUnchecked says of each arm whether it, or one within it, has code that the check passes over.
	hasUnchecked map[*ast.Arm]bool
}

// keptArm is where an arm whose tokens hold lies now, and how far it has moved.
type keptArm struct {
	span  ast.Span
	moved int32
}

// recolouring sorts the text of a file into the arms that are kept and the gaps between them. Both are in order.
type recolouring struct {
	earlier, now *Coloured
	// doubts are the places where an arm is named that has become a mold or has ceased to be one.
	doubts []ast.Span
	kept   []keptArm
	gaps   []ast.Span
}

// Colour returns the tokens of a file whose plan has been checked, taking what it can from earlier, which may be nil.
func Colour(f *browse.File, earlier *Coloured) *Coloured {
	now := &Coloured{tree: f.Tree, stamps: f.Plan.Stamps(), trees: map[string]*ast.File{}, hasUnchecked: map[*ast.Arm]bool{}}
	for _, file := range f.Plan.Files {
		now.trees[file.Path] = file.Tree
	}
	// An arm that is left out may be the one through which a door's aliases would be seen.
	if earlier == nil || len(endlessArms(f)) > 0 {
		earlier = &Coloured{}
	}
	r := recolouring{earlier: earlier, now: now}
	r.findDoubts()
	r.sortArm(f.Tree.Root, 0)

	fresh, isWhole := tokensOf(f, f.Overlapping(r.gaps...))
	now.Tokens = r.merge(fresh)
	if !isWhole {
		now.stamps = nil
	}
	return now
}

func (r *recolouring) findDoubts() {
	names := map[string]bool{}
	for path, tree := range r.now.trees {
		before := r.earlier.trees[path]
		if before == nil || before == tree {
			continue
		}
		balance := map[[2]string]int{}
		countMolds(tree, balance, 1)
		countMolds(before, balance, -1)
		for pathAndName, count := range balance {
			if count != 0 {
				names[pathAndName[1]] = true
			}
		}
	}
	for name := range names {
		r.doubts = append(r.doubts, browse.Words(r.now.tree.Text, name)...)
	}
	slices.SortFunc(r.doubts, byStart)
}

func countMolds(tree *ast.File, balance map[[2]string]int, weight int) {
	tree.Arms(func(arm *ast.Arm, _ int32) {
		if arm != tree.Root && classOfArm(arm) == Mold {
			balance[[2]string{arm.Path, arm.Name}] += weight
		}
	})
}

func (r *recolouring) holds(arm *ast.Arm, span ast.Span) bool {
	stamps := r.now.stamps[arm]
	if arm == r.now.tree.Root || len(stamps) == 0 || !slices.Equal(stamps, r.earlier.stamps[arm]) {
		return false
	}
	next := sort.Search(len(r.doubts), func(i int) bool { return r.doubts[i].Start >= span.Start })
	isInDoubt := next < len(r.doubts) && r.doubts[next].Start < span.End
	return !isInDoubt && !r.noteUnchecked(arm, span.Start)
}

func (r *recolouring) sortArm(arm *ast.Arm, start int32) {
	span := ast.Span{Start: start, End: start + arm.Length}
	if r.holds(arm, span) {
		before, _ := r.earlier.tree.Start(arm)
		r.kept = append(r.kept, keptArm{span, start - before})
		return
	}
	for _, member := range arm.Nested {
		r.addGap(span.Start, start+member.Offset)
		r.sortArm(member.Arm, start+member.Offset)
		span.Start = start + member.Offset + member.Arm.Length
	}
	r.addGap(span.Start, span.End)
}

// addGap leaves out the ends, at which a gap would touch the arms beside it.
func (r *recolouring) addGap(start, end int32) {
	if end-start >= 2 {
		r.gaps = append(r.gaps, ast.Span{Start: start + 1, End: end - 1})
	}
}

// noteUnchecked fills in hasUnchecked for an arm, and returns that.
func (r *recolouring) noteUnchecked(arm *ast.Arm, start int32) bool {
	hasAny, isKnown := r.now.hasUnchecked[arm]
	if isKnown {
		return hasAny
	}
	hasAny, isKnown = r.earlier.hasUnchecked[arm]
	if !isKnown {
		hasAny = len(r.now.stamps[arm]) == 0 || isPartlyChecked(arm, r.now.tree.Text[start:start+arm.Length])
		for _, member := range arm.Nested {
			hasAny = r.noteUnchecked(member.Arm, start+member.Offset) || hasAny
		}
	}
	r.now.hasUnchecked[arm] = hasAny
	return hasAny
}

// isPartlyChecked reports whether an arm's own code has a broken form, a ~!, or an alias whose name is written nowhere
// else in the arm.
func isPartlyChecked(arm *ast.Arm, text string) bool {
	isIdleName := func(n *ast.Node) bool { return n.Op == ast.Term && len(browse.Words(text, n.Name)) < 2 }
	found := false
	ast.Inspect(arm.Body, func(n *ast.Node) bool {
		switch n.Op {
		case ast.Hole, ast.SigZap:
			found = true
		case ast.TisTar, ast.BarCab:
			found = found || slices.ContainsFunc(n.Kids, isIdleName)
		}
		return !found
	})
	return found
}

// merge returns the tokens of the kept arms, and the fresh ones that lie between them.
func (r *recolouring) merge(fresh []Token) []Token {
	if len(r.kept) == 0 {
		return fresh
	}
	old := r.earlier.Tokens
	all := make([]Token, 0, len(old)+len(fresh))
	for _, arm := range r.kept {
		all = append(all, fresh[:firstFrom(fresh, arm.span.Start)]...)
		fresh = fresh[firstFrom(fresh, arm.span.End):]
		before := arm.span.Shift(-arm.moved)
		for _, token := range old[firstFrom(old, before.Start):firstFrom(old, before.End)] {
			token.Span = token.Span.Shift(arm.moved)
			all = append(all, token)
		}
	}
	return append(all, fresh...)
}

// firstFrom returns the index of the first token that starts at an offset or later.
func firstFrom(tokens []Token, offset int32) int {
	return sort.Search(len(tokens), func(i int) bool { return tokens[i].Span.Start >= offset })
}
