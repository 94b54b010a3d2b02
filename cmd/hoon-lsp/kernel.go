package main

import (
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/hoon-lsp/hoon-lsp/analysis"
)

func kernelCommand(shared *sharedFlags) *cobra.Command {
	command := &cobra.Command{
		Use:   "kernel",
		Short: "Show which kernel applies here, and why",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			here, err := os.Getwd()
			if err != nil {
				return err
			}
			snapshot, err := shared.snapshot(here)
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
			printer.Kernel(kernel, snapshot.ImportDesks(path))
			remembered, err := snapshot.RememberedKernels()
			printer.RememberedKernels(remembered)
			if kernel.Builtin && shared.kernel == "" {
				printer.Note("To use a ship's kernel, run |mount %%base in its Dojo, then: hoon-lsp kernel add PIER")
			}
			return err
		},
	}
	shared.addPathFlag(command)
	command.AddCommand(&cobra.Command{
		Use:     "add PATH",
		Short:   "Remember a kernel, for projects that have none near by",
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
	})
	return command
}
