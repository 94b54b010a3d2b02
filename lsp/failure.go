package lsp

import (
	"go.lsp.dev/protocol"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

type failure struct {
	Code     string             `json:"code"`
	Message  string             `json:"message"`
	Trace    []string           `json:"trace"`
	Frames   []frame            `json:"frames,omitempty"`
	Location *protocol.Location `json:"location,omitzero"`
}

// frame is a line of a trace, with the code that it names if it is no message.
type frame struct {
	Text     string             `json:"text"`
	Location *protocol.Location `json:"location,omitzero"`
}

func (r *request) failure(f *analysis.Failure) *failure {
	if f == nil {
		return nil
	}
	return &failure{Code: f.Code, Message: f.Message, Trace: f.Trace, Frames: r.frames(f.Frames), Location: r.optionalLocation(f.Location)}
}

func (r *request) frames(found []analysis.Frame) []frame {
	var frames []frame
	for _, line := range found {
		frames = append(frames, frame{line.Text, r.optionalLocation(line.Location)})
	}
	return frames
}

func (r *request) optionalLocation(at analysis.Location) *protocol.Location {
	if at.Path == "" {
		return nil
	}
	if location, ok := r.location(at); ok {
		return &location
	}
	return nil
}
