package mcp

import (
	"context"
	"errors"
	"fmt"
	"strings"
)

type describeArguments struct {
	Path   string `json:"path" jsonschema:"a Hoon file"`
	Line   int    `json:"line" jsonschema:"from 1"`
	Column int    `json:"column" jsonschema:"from 1, in characters"`
}

type describeResult struct {
	place
	Markdown string `json:"markdown"`
}

func (s *server) describe(ctx context.Context, arguments describeArguments) (describeResult, error) {
	if arguments.Path == "" {
		return describeResult{}, errors.New("the path is empty")
	}
	snapshot, path, err := s.file(arguments.Path)
	if err != nil {
		return describeResult{}, err
	}
	text, err := snapshot.Text(path)
	if err != nil {
		return describeResult{}, err
	}
	offset, err := offsetOf(text, arguments.Line, arguments.Column)
	if err != nil {
		return describeResult{}, err
	}
	hover, err := snapshot.Hover(ctx, path, offset)
	if err != nil {
		return describeResult{}, err
	}
	if hover == nil {
		return describeResult{}, fmt.Errorf("nothing is known of line %d, column %d; point at a name or a rune", arguments.Line, arguments.Column)
	}
	return describeResult{s.place(snapshot, path, hover.Range), hover.Markdown}, nil
}

const mostArms = 20

type searchArguments struct {
	Query string `json:"query" jsonschema:"part of a name, a wing such as put:by, or words from a comment"`
	Path  string `json:"path,omitempty" jsonschema:"a file whose standard library is meant; by default, the workspace's"`
}

type searchResult struct {
	Kernel  string `json:"kernel" jsonschema:"the standard library that was searched"`
	Arms    []arm  `json:"arms"`
	Omitted int    `json:"omitted,omitempty" jsonschema:"how many worse matches there are"`
}

type arm struct {
	Name      string `json:"name"`
	Container string `json:"container,omitempty" jsonschema:"the arms around it, innermost first"`
	InLibrary bool   `json:"inLibrary"`
	Path      string `json:"path"`
	Line      int    `json:"line"`
	Excerpt   string `json:"excerpt" jsonschema:"its comment and first lines"`
}

func (s *server) search(ctx context.Context, arguments searchArguments) (searchResult, error) {
	if strings.TrimSpace(arguments.Query) == "" {
		return searchResult{}, errors.New("the query is empty")
	}
	snapshot, path, err := s.file(arguments.Path)
	if err != nil {
		return searchResult{}, err
	}
	found, err := snapshot.LookUpArms(ctx, path, arguments.Query)
	result := searchResult{Kernel: snapshot.Kernel(path).Name, Arms: []arm{}, Omitted: max(len(found)-mostArms, 0)}
	for _, entry := range found[:len(found)-result.Omitted] {
		result.Arms = append(result.Arms, arm{entry.Name, entry.Container, entry.IsInLibrary, s.shown(entry.Path), entry.Line, entry.Excerpt})
	}
	return result, err
}
