// Command pin writes the pin of a release, with that release's own binary. Run it at the repository's root:
//
//	pin COMMIT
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

const pins = "cmd/probeaudit/internal/released/testdata"

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 {
		log.Fatal("usage: pin COMMIT")
	}
	if err := pin(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func pin(commit string) error {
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
	} {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Dir, cmd.Stderr = checkout, os.Stderr
		if err := cmd.Run(); err != nil {
			return fmt.Errorf("%s: %w", cmd, err)
		}
	}
	surface, err := released.Surface(binary, tourDir)
	if err != nil {
		return err
	}
	tour := released.StartTour(binary, files)
	defer tour.Close()
	listing := []byte(strings.Join(surface, "\n") + "\n")
	return errors.Join(tour.WriteFiles(), tour.WriteRarerFiles(),
		os.WriteFile(filepath.Join(target, "surface.txt"), listing, 0o600))
}
