package analysis

// Range is a run of bytes in a file's text, as Snapshot.Text gives it.
type Range struct{ Start, End int }

// Location is a range in a file.
type Location struct {
	Path string
	Range
}

// Severity says how much a diagnostic matters. The values are those of LSP.
type Severity int

const (
	SeverityError Severity = iota + 1
	SeverityWarning
	SeverityInformation
	SeverityHint
)

// String returns error, warning, information or hint.
func (s Severity) String() string {
	switch s {
	case SeverityWarning:
		return "warning"
	case SeverityInformation:
		return "information"
	case SeverityHint:
		return "hint"
	}
	return "error"
}

// Diagnostic is one thing to say about a file.
type Diagnostic struct {
	Range
	Severity Severity
	// Code is the name that Hoon programmers know, such as nest-fail. Help, if any, is a way out.
	Code, Message, Help string
	Related             []Related
	Fixes               []Fix
	// Unused marks code that does nothing, which editors fade.
	Unused bool
}

// Related is another place that explains a diagnostic.
type Related struct {
	Location
	Message string
}

// Fix is a set of edits that removes a diagnostic.
type Fix struct {
	Title string
	Edits []Edit
}

// Edit replaces the text at a location. One that covers a file's whole text also replaces its byte-order mark.
type Edit struct {
	Location
	Text string
}

// Hover describes the code in a range.
type Hover struct {
	Range
	Markdown string
}

// Selection is an expression to evaluate or expand. An empty range is a cursor, and one that cuts an expression
// short grows to the whole of it.
type Selection struct {
	Path string
	Range
	// Expression is used in place of Range when it is not empty. Path then supplies the subject, and may be "".
	Expression string
}

// Evaluation is the outcome of running an expression.
type Evaluation struct {
	// Value is the Dojo's rendering, on one line.
	Value, Type, Nock string
	// Wrapped is Value over as many lines as the Dojo takes, in the width that was asked for.
	Wrapped string
	// Output holds the lines that ~& printed, and Assumed the samples that took their default value.
	Output, Assumed []string
	// Samples are all that the code can read, with a default or not.
	Samples []Sample
	// Code is what the selection's range was taken to mean. It is empty for an expression.
	Code  Range
	Error *Failure
}

// Sample is a part of a gate's or a door's sample.
type Sample struct {
	// Name is a face, or an axis such as +6 for a part that has none.
	Name, Type string
	// IsGiven is true if it took its value from the bindings.
	IsGiven bool
	// IsBlamed is true if the evaluation failed on its default, or on a fault in the text given for it.
	IsBlamed bool
}

// Failure is a fault in the user's Hoon that stopped an evaluation, an expansion or a file's tests.
type Failure struct {
	// Code is a diagnostic code, or crash for a failure at run time.
	Code, Message string
	// Trace is as the Dojo prints it, outermost first. Frames has an entry for each of its lines.
	Trace  []string
	Frames []Frame
	// Location is the innermost frame in the user's code. Its Path is "" if there is none.
	Location Location
}

// Frame is one line of a trace or of a test's report.
type Frame struct {
	// Text is a message, or name:line:column with the file named as it is in its desk.
	Text string
	// Location is the code that the line names. Its Path is "" if the line is a message.
	Location Location
	// Line and Column are where that starts. They count from 1, columns in characters.
	Line, Column int
}

// Expansion is an expression rewritten step by step, down to primitive runes.
type Expansion struct {
	Steps []string
	Nock  string
	Error *Failure
}

// TestResult is the outcome of one test- arm: pass, fail or crash.
type TestResult struct {
	Name, Outcome, Message string
}

// TestReport is a TestResult with the places and the values that it speaks of.
type TestReport struct {
	TestResult
	// Arm is the test's name. Location is where to show the outcome: the innermost frame of a crash in the user's
	// code, and otherwise Arm.
	Arm, Location Location
	// Lines make up the Message.
	Lines       []Frame
	Comparisons []Comparison
}

// Comparison is two values that +expect-eq found to differ.
type Comparison struct{ Expected, Actual string }

// Kernel describes the standard library that applies to a file.
type Kernel struct {
	// Name is short, such as "zuse 408". Why says where the kernel is and how it came to be chosen.
	Name, Why string
	// Path is the sys folder, the one file of a NockApp's kernel, or "" for the built-in library.
	Path string
	// Kelvin is the version of Hoon that is spoken.
	Kelvin  int
	Builtin bool
	// Fault says why the kernel at Path, or the one that the built-in library stands in for, cannot be used.
	Fault error
}
