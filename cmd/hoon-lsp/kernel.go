package main

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

func kernelCommand(shared *sharedFlags) *cobra.Command {
	command := &cobra.Command{
		Use:   "kernel",
		Short: "Show which kernel applies here, and why; install, add, list or remove kernels",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			here, snapshot, err := shared.here()
			if err != nil {
				return err
			}
			// What applies here is what would apply to a new file here.
			path := filepath.Join(here, "new.hoon")
			kernel := snapshot.Kernel(path)
			if kernel.Fault != nil {
				return kernel.Fault
			}
			printer := newPrinter(command)
			noteProjectFiles(command.Context(), printer, snapshot, path)
			printer.Kernel(kernel, snapshot.ImportDesks(path))
			remembered, err := snapshot.RememberedKernels()
			printer.RememberedKernels(remembered)
			if kernel.Builtin && snapshot.KernelNeed(path).Version != "" {
				printer.Note("To get a kernel, run: hoon-lsp kernel install")
			}
			return err
		},
	}
	shared.addPathFlag(command)
	command.AddCommand(kernelInstallCommand(shared), kernelAddCommand(), kernelListCommand(), kernelRemoveCommand())
	return command
}

// here returns the current folder and the workspace around it.
func (f *sharedFlags) here() (string, *analysis.Snapshot, error) {
	here, err := os.Getwd()
	if err != nil {
		return "", nil, err
	}
	snapshot, err := f.snapshot(here)
	return here, snapshot, err
}

func kernelInstallCommand(shared *sharedFlags) *cobra.Command {
	return &cobra.Command{
		Use:   "install [VERSION]",
		Short: "Download a kernel, which every project then finds",
		Long: "Download a kernel, check it against its pinned hash, and keep it in your data folder.\n\n" +
			"VERSION is one of " + strings.Join(analysis.KernelVersions(), ", ") + "; by default, what the project here needs.\n" +
			"HOON_KERNEL_MIRROR replaces https://github.com, and HTTPS_PROXY and NO_PROXY apply.",
		Example:   "  hoon-lsp kernel install\n  hoon-lsp kernel install 410",
		Args:      cobra.MaximumNArgs(1),
		ValidArgs: analysis.KernelVersions(),
		RunE: func(command *cobra.Command, arguments []string) error {
			if len(arguments) == 0 {
				here, snapshot, err := shared.here()
				if err != nil {
					return err
				}
				arguments = []string{snapshot.KernelVersionUnder(here)}
			}
			printer := newPrinter(command)
			defer printer.EndProgress()
			done, err := analysis.NewWorkspace().InstallKernel(command.Context(), arguments[0], printer.Progress)
			switch {
			case err != nil:
				return err
			case done.IsNew:
				printer.Line("installed %s in %s", done.Title, done.Path)
			default:
				printer.Line("%s is already installed in %s", done.Title, done.Path)
			}
			return nil
		},
	}
}

func kernelAddCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "add PATH",
		Short:   "Remember a kernel of your own, for projects that have none near by",
		Long:    "Remember a kernel. PATH is a sys folder, a desk, an Urbit checkout, a pier with %base mounted, or hoon-138.hoon.",
		Example: "  hoon-lsp kernel add ~/zod",
		Args:    needs("the path of one kernel", 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			kernel, err := analysis.NewWorkspace().RememberKernel(arguments[0])
			if err != nil {
				return err
			}
			newPrinter(command).Line("remembered %s at %s", kernel.Name, kernel.Path)
			return nil
		},
	}
}

func kernelListCommand() *cobra.Command {
	return &cobra.Command{
		Use:               "list",
		Short:             "List the installed and remembered kernels",
		Args:              cobra.NoArgs,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(command *cobra.Command, _ []string) error {
			kernels, err := analysis.NewWorkspace().Snapshot().KeptKernels()
			printer := newPrinter(command)
			printer.KeptKernels(kernels)
			if len(kernels) == 0 && err == nil {
				printer.Note("No kernel is installed or remembered. To get one, run: hoon-lsp kernel install")
			}
			return err
		},
	}
}

func kernelRemoveCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "remove WHICH",
		Short:   "Delete an installed kernel, or forget a remembered one",
		Long:    "Delete an installed kernel, or forget a remembered one and leave its files alone. WHICH is a version or a path.",
		Example: "  hoon-lsp kernel remove 410\n  hoon-lsp kernel remove ~/zod",
		Args:    needs("the version or the path of one kernel", 1),
		RunE: func(command *cobra.Command, arguments []string) error {
			removed, err := analysis.NewWorkspace().RemoveKernel(arguments[0])
			switch {
			case err != nil:
				return err
			case removed.IsInstalled:
				newPrinter(command).Line("removed %s", removed.Path)
			default:
				newPrinter(command).Line("forgot %s; its files are untouched", removed.Path)
			}
			return nil
		},
	}
}
