// Command pin pins a release, or holds the checkout's Go API to the pinned ones with apidiff. Run it at the root.
//
//	pin APIDIFF COMMIT   write the pin of that commit, with that commit's own binary
//	pin APIDIFF          report what the checkout breaks
package main

import (
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/probeaudit/probeaudit/cmd/probeaudit/internal/released"
)

const (
	pins       = "cmd/probeaudit/internal/released/testdata"
	exportFile = "apidiff.export"
)

func main() {
	log.SetFlags(0)
	err := errors.New("usage: pin APIDIFF [COMMIT]")
	switch args := os.Args[1:]; len(args) {
	case 1:
		err = compare(args[0])
	case 2:
		err = pin(args[0], args[1])
	}
	if err != nil {
		log.Fatal(err)
	}
}

func run(dir, program string, args ...string) (string, error) {
	cmd := exec.Command(program, args...)
	var complaints strings.Builder
	cmd.Dir, cmd.Stderr = dir, &complaints
	output, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", cmd, err, &complaints)
	}
	return string(output), nil
}

func compare(apidiff string) error {
	api, err := released.LoadAPI(".")
	if err != nil {
		return err
	}
	exports, _ := filepath.Glob(filepath.Join(pins, "*", exportFile)) // The pattern is well formed.
	if len(exports) == 0 {
		return fmt.Errorf("%s has no pin; run this at the repository's root", pins)
	}
	for _, export := range exports {
		report, err := run(".", apidiff, "-m", "-incompatible", export, released.Module)
		if err != nil {
			return err
		}
		if breaks := api.Breaks(report); len(breaks) > 0 {
			return fmt.Errorf("these changes break release %s; keep each name in its package's compat.go:\n%s",
				filepath.Base(filepath.Dir(export)), strings.Join(breaks, "\n"))
		}
	}
	return nil
}

func pin(apidiff, commit string) error {
	target, err := filepath.Abs(filepath.Join(pins, commit))
	if err != nil {
		return err
	}
	if _, err := os.Stat(target); err == nil {
		return fmt.Errorf("%s exists, and a pin is never rewritten", target)
	}
	scratch, err := os.MkdirTemp("", "probeaudit-pin-")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(scratch) }() // It is a temporary folder.
	checkout, binary := filepath.Join(scratch, "checkout"), filepath.Join(scratch, "probeaudit")
	files, tourDir := filepath.Join(target, "files"), filepath.Join(scratch, "tour")
	if err := errors.Join(os.MkdirAll(files, 0o755), os.Mkdir(tourDir, 0o755), os.Mkdir(checkout, 0o755)); err != nil {
		return err
	}
	here, err := os.Getwd()
	if err != nil {
		return err
	}
	for _, command := range [][]string{
		{"git", "clone", "--quiet", here, "."},
		{"git", "checkout", "--quiet", commit},
		{"go", "build", "-o", binary, "./cmd/probeaudit"},
		{"env", "GOFLAGS=-trimpath", apidiff, "-m", "-w", filepath.Join(target, exportFile), released.Module},
	} {
		if _, err := run(checkout, command[0], command[1:]...); err != nil {
			return err
		}
	}
	api, err := released.LoadAPI(checkout)
	if err != nil {
		return err
	}
	surface, err := released.Surface(api, binary, tourDir)
	if err != nil {
		return err
	}
	tour := released.StartTour(binary, files)
	defer tour.Close()
	listing := []byte(strings.Join(surface, "\n") + "\n")
	return errors.Join(tour.WriteFiles(), os.WriteFile(filepath.Join(target, "surface.txt"), listing, 0o600))
}
