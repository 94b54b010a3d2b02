package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
	"github.com/hoon-lsp/hoon-lsp/cmd/hoon-lsp/internal/report"
)

// sharedFlags are the flags that stand for settings.
type sharedFlags struct {
	kernel  string
	paths   []string
	timeout float64
}

func (f *sharedFlags) addPathFlag(command *cobra.Command) {
	command.Flags().StringArrayVar(&f.paths, "path", nil, "another `DESK` in which to look for imports; may be repeated")
}

func (f *sharedFlags) addTimeoutFlag(command *cobra.Command) {
	command.Flags().Float64Var(&f.timeout, "timeout", analysis.DefaultSettings().EvaluationTimeout.Seconds(),
		"give up on an evaluation after this many `SECONDS`")
}

// kernelSetting makes a relative path absolute: a flag starts at the current folder, a setting at the workspace.
func (f *sharedFlags) kernelSetting() (string, error) {
	_, err := os.Stat(f.kernel)
	isVersion := err != nil && slices.Contains(analysis.KernelVersions(), f.kernel)
	if f.kernel == "" || f.kernel == "builtin" || isVersion || strings.HasPrefix(f.kernel, "~") {
		return f.kernel, nil
	}
	return filepath.Abs(f.kernel)
}

func (f *sharedFlags) settings() (settings analysis.Settings, err error) {
	settings = analysis.DefaultSettings()
	if !(f.timeout > 0 && f.timeout < 1e9) {
		return settings, errors.New("--timeout must be a number of seconds above 0")
	}
	settings.EvaluationTimeout = time.Duration(f.timeout * float64(time.Second))
	settings.Paths, err = existing(f.paths)
	if err != nil {
		return settings, err
	}
	settings.Kernel, err = f.kernelSetting()
	return settings, err
}

// snapshot returns the workspace around some absolute paths as it is now.
func (f *sharedFlags) snapshot(paths ...string) (*analysis.Snapshot, error) {
	workspace, err := f.workspace(paths...)
	if err != nil {
		return nil, err
	}
	return workspace.Snapshot(), nil
}

// workspace returns the workspace around some absolute paths, or around the current folder if there are none.
func (f *sharedFlags) workspace(paths ...string) (*analysis.Workspace, error) {
	settings, err := f.settings()
	if err != nil {
		return nil, err
	}
	workspace := analysis.NewWorkspace()
	workspace.SetSettings(settings)
	if len(paths) == 0 {
		paths, err = existing([]string{"."})
		if err != nil {
			return nil, err
		}
	}
	var folders []analysis.Folder
	bare := workspace.Snapshot()
	for _, path := range paths {
		if folder := (analysis.Folder{Path: bare.FolderAround(path)}); !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	workspace.SetFolders(folders...)
	return workspace, nil
}

// files returns the Hoon files that some arguments name, and their workspace. wanted filters those found in folders.
func (f *sharedFlags) files(arguments []string, wanted func(*analysis.Snapshot, string) bool) (*fileSet, error) {
	paths, err := existing(arguments)
	if err != nil {
		return nil, err
	}
	snapshot, err := f.snapshot(paths...)
	if err != nil {
		return nil, err
	}
	files := &fileSet{snapshot: snapshot}
	seen := map[string]bool{}
	for i, path := range paths {
		found, isFolder := []string{path}, false
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			found, isFolder = snapshot.HoonFilesUnder(path), true
			if len(found) == 0 {
				return nil, fmt.Errorf("there are no .hoon files in %s", arguments[i])
			}
			found = append(found, snapshot.ManifestsUnder(path, found)...)
		}
		for _, file := range found {
			if seen[file] || isFolder && wanted != nil && !wanted(snapshot, file) {
				continue
			}
			seen[file] = true
			if err := files.add(file); err != nil {
				return nil, err
			}
		}
	}
	return files, nil
}

// existing returns the absolute forms of paths that must exist.
func existing(paths []string) ([]string, error) {
	var resolved []string
	for _, path := range paths {
		if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
			return nil, fmt.Errorf("%s does not exist", path)
		} else if err != nil {
			return nil, err
		}
		absolute, err := filepath.Abs(path)
		if err != nil {
			return nil, err
		}
		resolved = append(resolved, absolute)
	}
	return resolved, nil
}

// folderOrHere returns the absolute path of the folder that the first argument names, or of the current one.
func folderOrHere(arguments []string) (string, error) {
	if len(arguments) == 0 {
		arguments = []string{"."}
	}
	folders, err := existing(arguments)
	if err != nil {
		return "", err
	}
	if info, err := os.Stat(folders[0]); err != nil || !info.IsDir() {
		return "", fmt.Errorf("%s is not a folder", arguments[0])
	}
	return folders[0], nil
}

func newPrinter(command *cobra.Command) *report.Printer {
	printer := report.New(command.OutOrStdout(), command.ErrOrStderr())
	if annotates, err := command.Flags().GetBool("github"); err == nil && annotates {
		printer.AnnotateForGitHub(os.Getenv("GITHUB_WORKSPACE"))
	}
	return printer
}

// withGitHubFlag adds --github, which newPrinter obeys, to a command that prints diagnostics and has --json.
func withGitHubFlag(command *cobra.Command) *cobra.Command {
	command.Flags().Bool("github", false, "also print each diagnostic as an annotation for GitHub Actions")
	command.MarkFlagsMutuallyExclusive("json", "github")
	return command
}

// needs returns an argument check that says what is missing.
func needs(what string, most int) cobra.PositionalArgs {
	return func(command *cobra.Command, arguments []string) error {
		if len(arguments) == 0 || len(arguments) > most {
			return fmt.Errorf("%s needs %s; see '%s --help'", command.Name(), what, command.CommandPath())
		}
		return nil
	}
}

func completeHoonFiles(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return []cobra.Completion{"hoon"}, cobra.ShellCompDirectiveFilterFileExt
}

func completeFolders(*cobra.Command, []string, string) ([]cobra.Completion, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}
