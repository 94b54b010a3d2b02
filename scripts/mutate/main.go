// Mutate breaks the checker in small random ways, and reports which of those mutants the tests fail to notice.
// Run it from the root of the repository:
//
//	go run ./scripts/mutate -n 200 -seed 1
//
// All the mutants are compiled into one build, through an overlay, and an environment variable switches one on.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

var (
	count   = flag.Int("n", 200, "how many mutants to try")
	seed    = flag.Uint64("seed", 1, "which random sample to take")
	isQuick = flag.Bool("quick", false, "run only the language cases and the mutated packages' own tests")
	only    = flag.String("only", "", "try just the mutants of the sample with these `numbers`, parted by commas")
)

var mutatedFolders = []string{
	"./analysis/internal/lang/check",
	"./analysis/internal/lang/types",
	"./analysis/internal/lang/expand",
}

// A stage is one run of a package's tests. A mutant goes through the stages until one fails.
type stage struct {
	folder, binary string
	arguments      []string
	// limit is how long the stage may take before the mutant counts as a hang.
	limit time.Duration
}

func main() {
	flag.Parse()
	log.SetFlags(0)
	scratch, err := os.MkdirTemp("", "mutate")
	if err == nil {
		err = run(scratch)
		os.RemoveAll(scratch)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func run(scratch string) error {
	mutants, err := findMutants(mutatedFolders)
	if err != nil {
		return err
	}
	fmt.Printf("%d possible mutants\n", len(mutants))
	rand.New(rand.NewPCG(*seed, 0)).Shuffle(len(mutants), func(i, j int) { mutants[i], mutants[j] = mutants[j], mutants[i] })

	// Some will not compile, so more are drawn than are needed.
	mutants, err = keepCompiling(scratch, mutants[:min(len(mutants), *count*3/2)])
	if err != nil {
		return err
	}
	mutants = mutants[:min(len(mutants), *count)]
	stages, err := prepareStages(scratch)
	if err != nil {
		return err
	}

	var killed atomic.Int32
	tried := 0
	var group errgroup.Group
	group.SetLimit(runtime.NumCPU())
	for i, m := range mutants {
		if *only != "" && !slices.Contains(strings.Split(*only, ","), strconv.Itoa(i+1)) {
			continue
		}
		tried++
		group.Go(func() error {
			fate := fateOf(m, stages)
			if fate != failed {
				fmt.Printf("%d %s: %v\n", i+1, fate, m)
			}
			if fate != survived {
				killed.Add(1)
			}
			return nil
		})
	}
	err = group.Wait()
	fmt.Printf("%d of %d mutants died\n", killed.Load(), tried)
	return err
}

// prepareStages builds the tests, cheapest first, and sees that they pass with no mutant switched on.
func prepareStages(scratch string) ([]stage, error) {
	patterns := []string{"./analysis/...", "./tests"}
	if *isQuick {
		patterns = mutatedFolders
	}
	listed, err := exec.Command("go", append([]string{"list", "-f", "{{if or .TestGoFiles .XTestGoFiles}}{{.Dir}}{{end}}"}, patterns...)...).Output()
	if err != nil {
		return nil, fmt.Errorf("listing the packages: %w", err)
	}
	var stages []stage
	for folder := range strings.Lines(string(listed)) {
		stages = append(stages, stage{folder: strings.TrimSpace(folder)})
	}
	// Only one file's cases are about the older versions of Hoon.
	stages = append(stages, stage{folder: "analysis", arguments: []string{"-test.run=^TestLanguage/135|^TestLanguage$//dialects"}})
	for i := range stages {
		s := &stages[i]
		s.binary = filepath.Join(scratch, fmt.Sprintf("stage%d.test", i))
		build := exec.Command("go", "test", "-c", "-vet=off", "-o", s.binary)
		build.Dir = s.folder
		if output, err := build.CombinedOutput(); err != nil {
			return nil, fmt.Errorf("building the tests of %s: %w\n%s", s.folder, err, output)
		}
		s.limit = 10 * time.Minute
		start := time.Now()
		if output, err := s.run(""); err != nil {
			return nil, fmt.Errorf("the tests of %s fail with no mutant: %w\n%s", s.folder, err, output)
		}
		s.limit = 10*time.Second + 5*time.Since(start)
	}
	// The language cases kill the most, so they go first.
	others := stages[:len(stages)-1]
	slices.SortFunc(others, func(a, b stage) int { return cmp.Compare(a.limit, b.limit) })
	return slices.Concat(stages[len(others):], others), nil
}

func (s stage) run(mutantID string) ([]byte, error) {
	ctx, cancel := context.WithTimeout(context.Background(), s.limit)
	defer cancel()
	// A test that is cut short cannot remove its own files.
	temporary, err := os.MkdirTemp(filepath.Dir(s.binary), "run")
	if err != nil {
		log.Fatal(err)
	}
	defer os.RemoveAll(temporary)
	command := exec.CommandContext(ctx, s.binary, append(s.arguments, "-test.failfast")...)
	command.Dir = s.folder
	command.Env = append(os.Environ(), switchVariable+"="+mutantID, "TMPDIR="+temporary)
	command.WaitDelay = time.Second
	output, err := command.CombinedOutput()
	return output, cmp.Or(ctx.Err(), err)
}

// The fates of a mutant. One that hangs has died, but is listed, since a busy machine can look the same.
const (
	survived = "survived"
	failed   = "failed"
	hung     = "hung"
)

func fateOf(m *mutant, stages []stage) string {
	for _, s := range stages {
		switch _, err := s.run(m.id); {
		case errors.Is(err, context.DeadlineExceeded):
			return hung
		case err != nil:
			return failed
		}
	}
	return survived
}
