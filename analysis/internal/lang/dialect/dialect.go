// Package dialect holds the few ways in which the supported versions of Hoon differ once parsed.
package dialect

// Dialect is the version of Hoon to speak. Kelvin versions count down, so 135 is the newest.
type Dialect struct{ Kelvin int }

// Newest is the dialect of the built-in library.
var Newest = Dialect{Kelvin: 135}

// NarrowsThroughNot reports whether ?! passes a type test on to the branches of a conditional.
func (d Dialect) NarrowsThroughNot() bool { return d.Kelvin <= 135 }

// ChecksStatePair reports whether =^ demands a cell before it takes the pair apart.
func (d Dialect) ChecksStatePair() bool { return d.Kelvin <= 135 }

// FoldsConstantMessages reports whether ~| passes a %term on as it is, without printing it.
func (d Dialect) FoldsConstantMessages() bool { return d.Kelvin <= 135 }

// DocumentsChapters reports whether a chapter's noun has a slot for its doc comment.
func (d Dialect) DocumentsChapters() bool { return d.Kelvin >= 136 }

// PresentBranchLast reports whether !@ takes its second branch, not its first, when the wings exist.
func (d Dialect) PresentBranchLast() bool { return d.Kelvin <= 136 }

// PrintsWithinTest reports whether ~? prints from inside its test, rather than carrying the message out of it.
func (d Dialect) PrintsWithinTest() bool { return d.Kelvin <= 136 }

// FoldsDefaults reports whether =| works out its default value at compile time.
func (d Dialect) FoldsDefaults() bool { return d.Kelvin <= 137 }

// ConvertsThroughMarks reports whether a mark's +grab may name another mark to convert through.
func (d Dialect) ConvertsThroughMarks() bool { return d.Kelvin >= 136 }

// GrabsAnyName reports whether a conversion may use any name that a mark's +grab can see, not only its own arms.
func (d Dialect) GrabsAnyName() bool { return d.Kelvin >= 138 }
