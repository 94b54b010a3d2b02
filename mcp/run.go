package mcp

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

type evaluateArguments struct {
	Expression string `json:"expression" jsonschema:"Hoon, in wide or tall form"`
	Path       string `json:"path,omitempty" jsonschema:"a file whose imports and arms the expression may use"`
}

type evaluateResult struct {
	Value   string   `json:"value,omitempty"`
	Type    string   `json:"type,omitempty"`
	Output  []string `json:"output,omitempty" jsonschema:"the lines that ~& printed"`
	Assumed []string `json:"assumed,omitempty" jsonschema:"the samples that took their default value"`
	Failure *failure `json:"failure,omitempty"`
}

// failure is a fault in the Hoon. That is an answer, and not an error of the tool.
type failure struct {
	Path    string   `json:"path,omitempty"`
	Code    string   `json:"code"`
	Message string   `json:"message"`
	Trace   []string `json:"trace,omitempty"`
	Help    string   `json:"help,omitempty"`
}

func (s *server) failure(snapshot *analysis.Snapshot, path string, cause *analysis.Failure) *failure {
	if cause == nil {
		return nil
	}
	found := &failure{Path: s.shown(path), Code: cause.Code, Message: cause.Message, Trace: cause.Trace}
	if cause.Code == analysis.CodeNoKernel {
		found.Help = snapshot.KernelNeed(path).Advice
	}
	return found
}

func (s *server) evaluate(ctx context.Context, arguments evaluateArguments) (evaluateResult, error) {
	if strings.TrimSpace(arguments.Expression) == "" {
		return evaluateResult{}, errors.New("the expression is empty")
	}
	snapshot, path, err := s.file(arguments.Path)
	if err != nil {
		return evaluateResult{}, err
	}
	found, err := snapshot.Evaluate(ctx, analysis.Selection{Path: path, Expression: arguments.Expression}, analysis.EvaluateOptions{})
	if err != nil {
		return evaluateResult{}, err
	}
	return evaluateResult{
		Value: found.Value, Type: found.Type, Output: found.Output, Assumed: found.Assumed,
		Failure: s.failure(snapshot, path, found.Error),
	}, nil
}

type testArguments struct {
	Path string `json:"path,omitempty" jsonschema:"a file or folder; by default, the whole workspace"`
	Run  string `json:"run,omitempty" jsonschema:"a regular expression that an arm's name must match"`
}

type testResult struct {
	Passed  int          `json:"passed"`
	Failed  []failedTest `json:"failed"`
	Unbuilt []*failure   `json:"unbuilt,omitempty" jsonschema:"why files did not build, so that none of their tests ran"`
}

type failedTest struct {
	Path    string `json:"path"`
	Name    string `json:"name"`
	Outcome string `json:"outcome" jsonschema:"fail or crash"`
	Message string `json:"message"`
}

func (s *server) test(ctx context.Context, arguments testArguments) (testResult, error) {
	match, err := regexp.Compile(arguments.Run)
	if err != nil {
		return testResult{}, fmt.Errorf("run: %w", err)
	}
	set, err := s.files(arguments.Path)
	if err != nil {
		return testResult{}, err
	}
	result := testResult{Failed: []failedTest{}}
	for _, path := range set.paths {
		if !set.snapshot.MayHoldTests(path) {
			continue
		}
		arms, cause, err := set.snapshot.Test(ctx, path, match.MatchString)
		if err != nil {
			return testResult{}, err
		}
		if cause != nil {
			result.Unbuilt = append(result.Unbuilt, s.failure(set.snapshot, path, cause))
		}
		for _, arm := range arms {
			if arm.Outcome == "pass" {
				result.Passed++
			} else {
				result.Failed = append(result.Failed, failedTest{s.shown(path), arm.Name, arm.Outcome, arm.Message})
			}
		}
	}
	if result.Passed+len(result.Failed)+len(result.Unbuilt) == 0 {
		return testResult{}, errors.New("no test- arm was found to run")
	}
	return result, nil
}
