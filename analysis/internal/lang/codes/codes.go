// Package codes names the kinds of diagnostic and of failure. Programs match on these strings, so none may change.
//
// docs/diagnostics.md has an example of each.
package codes

// What the real compiler refuses, under the names that it gives them.
const (
	Syntax           = "syntax"
	Find             = "find"
	FindGate         = "find.$"
	FindFork         = "find-fork"
	Tack             = "tack"
	Mate             = "mate"
	DuplicateArm     = "duplicate-arm"
	DuplicateChapter = "duplicate-chapter"
	NestFail         = "nest-fail"
	MintLost         = "mint-lost"
	MintVain         = "mint-vain"
	RestLoop         = "rest-loop"
	FishLoop         = "fish-loop"
	FishCore         = "fish-core"
	FuseLoop         = "fuse-loop"
	Crop             = "crop"
	AtomMismatch     = "atom-mismatch"
	FendFragment     = "fend-fragment"
	PayloadBlock     = "payload-block"
	Wrap             = "wrap"
	FireCore         = "fire-core"
	Loop             = "loop"
	EmptyComposition = "open-mcsg"
	HoonVersion      = "hoon-version"
)

// The ways in which a wet arm's one formula can be wrong for a call's sample.
const (
	WetFacesDiffer     = "redo-match"
	WetNoSubject       = "mull-none"
	WetUncovered       = "mull-skip"
	WetTestDiffers     = "mull-bonk-a"
	WetYesBranch       = "mull-bonk-b"
	WetNoBranch        = "mull-bonk-c"
	WetNameDiffers     = "mull-bonk-e"
	WetPresenceDiffers = "mull-bonk-f"
	WetMatchDiffers    = "mull-bonk-x"
	WetTestNotOnLeg    = "cove"
)

// What is not a verdict on the code itself.
const (
	Import   = "import"
	Kernel   = "kernel"
	NoKernel = "no-kernel"
	Config   = "config"
	Limit    = "limit"
	Internal = "internal"
	Unused   = "unused"
	// Crash is a failure at run time.
	Crash = "crash"
	// Varies refuses a hover the value of code that depends on how it is run.
	Varies = "varies"
)
