package analysis

import "github.com/hoon-lsp/hoon-lsp/analysis/internal/lang/codes"

// The codes of the diagnostics that are about hoon-lsp's own state, and which a client may want to treat apart.
const (
	CodeKernel   = codes.Kernel
	CodeNoKernel = codes.NoKernel
	CodeLimit    = codes.Limit
	CodeInternal = codes.Internal
)
