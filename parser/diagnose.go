package parser

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hoon-lsp/hoon-lsp/internal/literal"
	"github.com/hoon-lsp/hoon-lsp/parser/ast"
)

var slotNames = map[slot]string{
	hoonSlot: "an expression", specSlot: "a type", wingSlot: "a wing", bindingSlot: "a name or a type",
	patternSlot: "a pattern", testSlot: "a value to test", nameSlot: "a name", faceSlot: "a name", termSlot: "a %term",
	aliasSlot: "a name", hintSlot: "a %hint", labelSlot: "a %label", hooksSlot: "`~` or a list of hooks",
	versionSlot: "a version", wingsSlot: "a wing", paramsSlot: "a name or [names]", hoonsSlot: "expressions",
	specsSlot: "types", editsSlot: "pairs of a wing and an expression", casesSlot: "pairs of a type and an expression",
	coreSlot: "arms", doorSlot: "arms",
}

// shapeOf says what a rune takes.
func shapeOf(r *runeSyntax) string {
	names := make([]string, len(r.slots))
	for i := range names {
		names[i] = slotNames[r.slots[i]]
	}
	return fmt.Sprintf("`%s` takes %s", r.glyphs, strings.Join(names, ", then "))
}

func countChildren(n int) string {
	if n == 1 {
		return "a child"
	}
	return fmt.Sprint(n, " children")
}

func only(n int) string {
	if n == 0 {
		return "none"
	}
	return fmt.Sprint("only ", n)
}

// wordAt returns the span from pos to the next space, which is short enough to underline.
func (p *parser) wordAt(pos int) ast.Span {
	const longest = 60
	end := pos
	for !p.atBreak(end) && (end-pos < longest || !utf8.RuneStart(p.at(end)) && end-pos < longest+utf8.UTFMax) {
		end++
	}
	p.saw(end)
	return p.between(pos, end)
}

func (p *parser) errorAt(start, end int, format string, arguments ...any) ast.Error {
	return ast.Error{Span: p.between(start, end), Message: fmt.Sprintf(format, arguments...)}
}

func helped(e ast.Error, help string) ast.Error {
	e.Help = help
	return e
}

// fixed adds a fix that replaces the error's own span.
func fixed(e ast.Error, title, text string) ast.Error {
	e.Fix = &ast.Fix{Title: title, Span: e.Span, Text: text}
	return e
}

// unexpected names the character at pos.
func (p *parser) unexpected(pos int) ast.Error {
	c, size := utf8.DecodeRuneInString(p.src[pos:])
	switch {
	case size == 0:
		return p.errorAt(pos, pos, "the file ends too soon")
	case c == '\n':
		return p.errorAt(pos, pos, "the line ends too soon")
	case c == ' ':
		return p.errorAt(pos, pos+1, "unexpected space")
	case isControl(p.at(pos)):
		return ast.Error{Span: p.between(pos, pos+1), Message: controlMessage(p.at(pos)), Once: true}
	case c == utf8.RuneError && size == 1:
		return p.errorAt(pos, pos+1, "unexpected byte 0x%02x, which is not UTF-8", p.at(pos))
	case c > unicode.MaxASCII:
		return helped(p.errorAt(pos, pos+size, "unexpected %#U", c), "outside strings and comments, Hoon is ASCII")
	}
	return p.errorAt(pos, pos+1, "unexpected `%c`", c)
}

// leftOver describes a token that follows a complete expression.
func (p *parser) leftOver(pos int) ast.Error {
	switch c := p.at(pos); {
	case p.isMarker(pos) && c == '+':
		return helped(p.errorAt(pos, pos+2, "`%s` is outside any core", p.src[pos:pos+2]),
			"open a core with `|%`, `|_` or `|^`, or look for a `--` that closes one too soon")
	case p.isMarker(pos) || p.closesList(pos):
		e := p.errorAt(pos, pos+2, "this `%s` closes nothing", p.src[pos:pos+2])
		e.Fix = p.removingLine(pos)
		return e
	case p.endsChildren(pos):
		return fixed(p.errorAt(pos, pos+1, "this `%c` closes nothing", c), "Remove it", "")
	}
	return ast.Error{
		Span:    p.wordAt(pos),
		Message: "the expression before this is already complete",
		Help:    "a rune above has one child too many, or a rune is missing",
	}
}

func (p *parser) badName(start, end int) ast.Error {
	written := p.src[start:end]
	e := p.errorAt(start, end, "`%s` is not a name: names start with a-z and go on with a-z, 0-9 and -", written)
	var name strings.Builder
	for i, c := range written {
		if c == '_' || i > 0 && isUpper(written[i]) && isLower(written[i-1]) {
			name.WriteByte('-')
		}
		if c != '_' {
			name.WriteRune(unicode.ToLower(c))
		}
	}
	if !isLetter(written[0]) {
		return e
	}
	return fixed(e, "Write "+name.String(), name.String())
}

// diagnose names what is wrong with the word at start, which fills a slot of f and which the grammar gave up on
// at far. It is closed if its brackets and quotes match.
func (p *parser) diagnose(start, far int, closed bool, f *frame, s slot) ast.Error {
	var open nesting
	for pos := start; pos < far; {
		open, pos = p.step(open, pos)
	}
	inner := p.innermost(open)
	if r := p.refusal; r.message != "" && r.end >= far {
		return ast.Error{Span: p.wordAt(r.start), Message: r.message}
	}
	if inner != "" && oneOf(inner[0], `'"`) {
		return p.diagnoseQuote(open[len(open)-1], inner, far)
	}
	if e, ok := p.diagnoseHabit(start, far, open, s); ok {
		return e
	}
	if e, ok := p.diagnoseAtom(start, far); ok {
		return e
	}
	if r := p.runeAt(hoonRunes, far-2); r != nil && far-2 > start && p.atBreak(far) && p.at(far+1) <= ' ' {
		return helped(p.errorAt(far-2, far, "a tall `%s` cannot stand inside a wide form", r.glyphs),
			fmt.Sprintf("write `%s(...)`, or make the enclosing form tall", r.glyphs))
	}
	if inner != "" {
		return p.diagnoseBrackets(open[len(open)-1], far, closed)
	}
	return p.diagnoseBare(start, far, f, s)
}

// diagnoseBare explains a mistake that is outside all brackets.
func (p *parser) diagnoseBare(start, far int, f *frame, s slot) ast.Error {
	pair := glyphIndex[p.at(start)] != 0 && glyphIndex[p.at(start+1)] != 0
	_, isImport := p.importAt(start)
	switch {
	case oneOf(p.at(far), ")]}"):
		return fixed(p.errorAt(far, far+1, "this `%c` closes nothing", p.at(far)), "Remove it", "")
	case s != hoonSlot && f != nil && (far == start || p.tallRuneAt(start, hoonSlot) != nil):
		return ast.Error{Span: p.wordAt(start), Message: fmt.Sprintf("`%s` needs %s here", p.src[f.start:f.start+2], slotNames[s])}
	case p.has(start, cordFence) || p.has(start, tapeFence):
		return p.diagnoseQuote(start, p.src[start:start+3], len(p.src))
	case p.has(start, `;"`):
		return helped(p.errorAt(start, start+2, "in tall Sail, text is not quoted"), "write `; text`")
	case p.has(start, "^_") && !p.dialect.ketCab:
		return p.errorAt(start, start+2, "`^_` is new in Hoon 135, and this is Hoon %d", p.dialect.kelvin)
	case isImport:
		return p.errorAt(start, start+2, "an import belongs at the top of a file, before all code")
	case pair && p.atBreak(start+2):
		return p.notARune(start)
	case pair && p.runeAt(hoonRunes, start) != nil && far <= start+2:
		return p.errorAt(start, start+2, "`%s` must be followed by two spaces, a newline or `(`", p.src[start:start+2])
	case p.atBreak(far) && far > start:
		return ast.Error{Span: p.wordAt(start), Message: fmt.Sprintf("something must follow `%c`", p.at(far-1))}
	case far > start && oneOf(p.at(far-1), ")]") && p.at(far) == '.':
		return helped(p.unexpected(far), "a dot joins only names; to look inside a result, write `name:(...)`")
	case (s == testSlot || s == wingSlot) && oneOf(p.at(far), ":("):
		return helped(p.unexpected(far), "only a plain wing can start with a name here; name the value first with `=/`")
	}
	return p.unexpected(far)
}

// diagnoseBrackets explains a mistake at far, inside the bracket at opener.
func (p *parser) diagnoseBrackets(opener, far int, closed bool) ast.Error {
	closer := ")]}"[strings.IndexByte("([{", p.at(opener))]
	if p.has(far-1, "::") {
		far--
	}
	start, end := far, p.tokenAfter(far)
	for start > opener+1 && p.at(start-1) <= ' ' {
		start--
	}
	blank := ast.Error{Span: p.between(start, min(end, p.lineEnd(start)))}
	multiline := end > p.lineEnd(start) || end == len(p.src)
	r := p.runeAt(hoonRunes, opener-2)
	switch {
	case closer == '}' && !closed:
		return p.strayBrace(opener, "in a tape, `{` starts an expression that `}` must end")
	case closer == '}' && (far == opener+1 || !oneOf(p.at(far), "()[]")):
		return p.strayBrace(opener, "in a tape, { } holds code, and what is in these braces is not")
	case closer == ']' && p.at(opener+1) == ' ' && end-start <= 1 && !multiline && closed:
		return helped(p.errorAt(opener, opener+2, "after `[` and a space the items are tall, with two spaces between and after"),
			"write `[a b]`, with no space just inside the brackets")
	case !closed && (multiline || end-start > 1):
		e := p.errorAt(opener, opener+1, "this `%c` is never closed", p.at(opener))
		e.Fix = p.fix("Close with "+string(closer), start, start, string(closer))
		return e
	case end > start && (start == opener+1 || p.at(end) == closer) && !multiline:
		blank.Message = "a wide form has no space just inside its brackets"
		return fixed(blank, "Remove the space", "")
	case multiline:
		blank.Message = "a wide form must stay on one line, with no comments"
		return helped(blank, "to use several lines, write it in tall form")
	case end-start > 1:
		blank.Message = "two spaces where one is needed"
		return fixed(helped(blank, "in wide form, one space stands between the parts"), "Use one space", " ")
	case p.at(far) == closer && far == opener+1:
		return p.errorAt(opener, far+1, "`%s` cannot be empty", p.src[opener:far+1])
	case oneOf(p.at(far), ")]}") && p.at(far) != closer:
		return fixed(p.errorAt(far, far+1, "`%c` does not match `%c`", p.at(far), p.at(opener)), "Match it", string(closer))
	case closer != ')' || p.at(far) != ')' && p.at(far) != ' ':
		return p.unexpected(far)
	case oneOf(p.at(far-1), ".:=/^`"):
		return p.errorAt(far-1, far, "something must follow `%c`", p.at(far-1))
	case r != nil && p.at(far) == ')':
		return helped(p.errorAt(opener-2, opener, "`%s` is short of a child", r.glyphs), shapeOf(r))
	case r != nil && strings.ContainsAny(r.slots, "EC"), isLower(p.at(opener-1)) || p.at(opener-1) == '$':
		return p.errorAt(far, far+1, "each item here is a pair, and `, ` stands between the pairs")
	case r != nil:
		return helped(p.errorAt(opener-2, opener, "`%s` has too many children", r.glyphs), shapeOf(r))
	case p.at(opener-1) == '=':
		return p.errorAt(opener-1, opener+1, "`=(a b)` compares exactly two values")
	case p.at(opener-1) == '+':
		return p.errorAt(opener-1, opener+1, "`+(a)` increments exactly one value")
	}
	return p.unexpected(far)
}

func (p *parser) strayBrace(opener int, message string) ast.Error {
	e := helped(p.errorAt(opener, opener+1, "%s", message), "for a brace that is just text, write `\\{`")
	return fixed(e, "Escape it", `\{`)
}

// diagnoseQuote explains a mistake at far, inside the quote at opener.
func (p *parser) diagnoseQuote(opener int, quote string, far int) ast.Error {
	switch {
	case p.at(far-1) == '\\' && far < p.lineEnd(far):
		return helped(p.errorAt(far-1, far+1, "unknown escape"),
			fmt.Sprintf(`write \\, \%c, or two lower-case hexadecimal digits, as in \0a for a newline`, quote[0]))
	case len(quote) == 1:
		return helped(p.errorAt(opener, opener+1, "this quote is not closed on its line"),
			fmt.Sprintf("text of several lines goes between lines of %s", strings.Repeat(quote, 3)))
	case far == opener+len(quote):
		return p.errorAt(opener, far, "the text of a block starts on the line after its %s", quote)
	case far < len(p.src) && p.startsLine(far) && !p.isMarker(far):
		return ast.Error{Span: p.wordAt(far), Message: "each line of a block must be indented as far as its opening " + quote}
	case far < p.lineEnd(far) && !p.startsLine(far):
		return p.unexpected(far)
	}
	return helped(p.errorAt(opener, opener+len(quote), "this block is never closed"),
		"a block has at least one line, and its closing "+quote+" stands directly below the opening one")
}

var numberPattern = regexp.MustCompile(`^(-{0,2})(0[xbvw]|)([0-9a-zA-Z.,]*[0-9a-zA-Z])$`)

// diagnoseAtom explains a mistake at far if it lies in a name or a literal.
func (p *parser) diagnoseAtom(wordStart, far int) (ast.Error, bool) {
	part := func(pos int) bool {
		c := p.at(pos)
		return literal.IsKnotByte(c) || isUpper(c) || c == ',' && isDigit(p.at(pos-1)) && isDigit(p.at(pos+1))
	}
	start, end := far, far
	for start > wordStart && part(start-1) {
		start--
	}
	for part(end) {
		end++
	}
	p.saw(end)
	written := p.src[start:end]
	if _, whole := literal.Parse(written, p.dialect.kelvin); whole || written == "" {
		return ast.Error{}, false
	}
	if parts := numberPattern.FindStringSubmatch(written); parts != nil && isDigit(written[len(parts[1])]) {
		return p.badNumber(start, end, parts[1], parts[2], parts[3]), true
	}
	switch c := p.at(far); {
	case written[0] == '~' && len(written) > 1 && isDigit(written[1]):
		return helped(p.errorAt(start, end, "this is not a date"), p.dateHelp()), true
	case written[0] == '~' && len(written) > 1:
		return p.errorAt(start, end, "this is not a ship's name, a duration or any other literal that starts with `~`"), true
	case written[0] == '.' && strings.ContainsAny(written, "0123456789") && !isLower(p.at(start+1)):
		return helped(p.errorAt(start, end, "this is not a float or an address"), "write `.1.5`, `.~1e-3` or `.127.0.0.1`"), true
	case isUpper(c) || c == '_' && literal.IsNameByte(p.at(far-1)):
		start += strings.LastIndexAny(p.src[start:far], ".~") + 1
		if n := strings.IndexAny(p.src[far:end], ".~"); n >= 0 {
			end = far + n
		}
		return p.badName(start, end), true
	}
	return ast.Error{}, false
}

func (p *parser) dateHelp() string {
	if p.dialect.kelvin > 135 {
		return "write `~2024.1.9` or `~2024.1.9..08.30.00`; before Hoon 135, months and days have no leading zero"
	}
	return "write `~2024.01.09` or `~2024.01.09..08.30.00`"
}

// badNumber describes a number that is not grouped as Hoon requires.
func (p *parser) badNumber(start, end int, sign, base, digits string) ast.Error {
	size := map[string]int{"": 3, "0x": 4, "0b": 4, "0v": 5, "0w": 5}[base]
	whole, fraction, _ := strings.Cut(digits, ".")
	if base == "" && fraction != "" && len(fraction) < size && len(whole) <= size {
		e := p.errorAt(start, end, "a dot in a number is followed by three digits, and a float starts with a dot")
		if _, ok := literal.Parse("."+sign+digits, p.dialect.kelvin); ok {
			return fixed(e, "Write the float ."+sign+digits, "."+sign+digits)
		}
		return e
	}
	plain := strings.TrimLeft(strings.NewReplacer(".", "", ",", "").Replace(digits), "0")
	if plain == "" {
		plain = "0"
	}
	if base == "0x" {
		plain = strings.ToLower(plain)
	}
	right := sign + base + literal.Group(plain, size)
	if _, ok := literal.Parse(right, p.dialect.kelvin); !ok {
		return p.errorAt(start, end, "this is not a number, and a name cannot start with a digit")
	}
	e := p.errorAt(start, end, "a number has a dot before every %d digits from the right, and no leading zero", size)
	if len(right) > 60 {
		return fixed(e, "Group the digits", right)
	}
	return fixed(helped(e, "write `"+right+"`"), "Write "+right, right)
}
