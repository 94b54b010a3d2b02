package dap

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"github.com/google/go-dap"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

// A handler returns the body of a response.
type handler func(*server, context.Context, request) (any, error)

var handlers = map[string]handler{
	"initialize":              taking((*server).initialize),
	"launch":                  taking((*server).launch),
	"setBreakpoints":          taking((*server).setBreakpoints),
	"setExceptionBreakpoints": taking((*server).setExceptionBreakpoints),
	"configurationDone":       taking((*server).configurationDone),
	"terminate":               taking((*server).terminate),
	"disconnect":              taking((*server).disconnect),
	"threads":                 taking((*server).threads),
	"source":                  taking((*server).source),
	"continue":                during(resume(analysis.DebugContinue)),
	"next":                    during(resume(analysis.DebugStepOver)),
	"stepIn":                  during(resume(analysis.DebugStepInto)),
	"stepOut":                 during(resume(analysis.DebugStepOut)),
	"pause":                   during((*server).pause),
	"exceptionInfo":           during((*server).exceptionInfo),
	"stackTrace":              during((*server).stackTrace),
	"scopes":                  during((*server).scopes),
	"variables":               during((*server).variables),
	"evaluate":                during((*server).evaluate),
}

// none stands for arguments that are not read.
type none struct{}

// taking decodes a request's arguments for a method.
func taking[Arguments any](method func(*server, context.Context, Arguments) (any, error)) handler {
	return func(s *server, ctx context.Context, r request) (any, error) {
		var arguments Arguments
		if len(r.Arguments) == 0 {
			return method(s, ctx, arguments)
		}
		var mistyped *json.UnmarshalTypeError
		err := json.Unmarshal(r.Arguments, &arguments)
		switch {
		case err == nil:
			return method(s, ctx, arguments)
		case errors.As(err, &mistyped) && mistyped.Field != "":
			return nil, fmt.Errorf("%s: `%s` cannot be this %s", r.Command, mistyped.Field, mistyped.Value)
		}
		return nil, fmt.Errorf("%s: the arguments must be an object", r.Command)
	}
}

// during is taking, for a method that needs a run.
func during[Arguments any](method func(*server, context.Context, Arguments) (any, error)) handler {
	return taking(func(s *server, ctx context.Context, arguments Arguments) (any, error) {
		if s.run == nil {
			return nil, errors.New("no program is running")
		}
		return method(s, ctx, arguments)
	})
}

// initializeArguments tells an absent flag, which means true, from a false one. The library's type cannot.
type initializeArguments struct {
	LinesStartAt1   *bool `json:"linesStartAt1"`
	ColumnsStartAt1 *bool `json:"columnsStartAt1"`
}

func (s *server) initialize(_ context.Context, arguments initializeArguments) (any, error) {
	first := func(isOne *bool) int {
		if isOne != nil && !*isOne {
			return 0
		}
		return 1
	}
	s.origin = origin{first(arguments.LinesStartAt1), first(arguments.ColumnsStartAt1)}
	s.raise("initialized", nil)
	return dap.Capabilities{
		SupportsConfigurationDoneRequest: true,
		SupportsConditionalBreakpoints:   true,
		SupportsLogPoints:                true,
		SupportsEvaluateForHovers:        true,
		SupportsExceptionInfoRequest:     true,
		SupportsDelayedStackTraceLoading: true,
		SupportsTerminateRequest:         true,
		ExceptionBreakpointFilters:       crashFilters,
	}, nil
}

// disconnect has nothing to do, since Serve returns after it.
func (s *server) disconnect(context.Context, none) (any, error) { return nil, nil }
