//go:build unix

package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"os/exec"
	"runtime"
	"slices"
	"syscall"
	"time"
)

func check(err error) {
	if err != nil {
		log.Fatal("bench: ", err)
	}
}

func must[T any](value T, err error) T {
	check(err)
	return value
}

// A work prepares commands, which are then run in turn and timed together.
type work func() [][]string

func fixed(commands ...[]string) work { return func() [][]string { return commands } }

// A sample is the wall time, the processor time and the peak resident memory of whole processes.
type sample struct {
	elapsed, processor time.Duration
	megabytes          float64
}

func (s sample) over(other sample) float64 { return s.elapsed.Seconds() / other.elapsed.Seconds() }

func (s sample) time() string {
	if s.elapsed < time.Second {
		return fmt.Sprintf("%.1f ms", s.elapsed.Seconds()*1000)
	}
	return fmt.Sprintf("%.2f s", s.elapsed.Seconds())
}

func (s sample) String() string { return fmt.Sprintf("%s, %.0f MB", s.time(), s.megabytes) }

func (s sample) ratio(name string, ours sample) string {
	return fmt.Sprintf("%s %s: %.2fx", name, s.time(), ours.over(s))
}

// run stops the benchmark if a command fails, since a failure may well be quick.
func run(commands ...[]string) (s sample) {
	for _, command := range commands {
		cmd := exec.Command(command[0], command[1:]...)
		cmd.Stderr, cmd.Env = os.Stderr, append(os.Environ(), "no_proxy=127.0.0.1")
		start := time.Now()
		if err := cmd.Run(); err != nil {
			log.Fatalf("bench: %s: %v", cmd, err)
		}
		s.elapsed += time.Since(start)
		s.processor += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
		peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
		if runtime.GOOS != "darwin" {
			peak *= 1024
		}
		s.megabytes = max(s.megabytes, peak/1e6)
	}
	return s
}

// compare runs the works in alternation, and returns for each its median times and its highest memory.
func compare(rounds int, works ...work) []sample {
	samples, results := make([][]sample, len(works)), make([]sample, len(works))
	for range rounds {
		for i, w := range works {
			s := run(w()...)
			samples[i], results[i].megabytes = append(samples[i], s), max(results[i].megabytes, s.megabytes)
		}
	}
	for i := range works {
		slices.SortFunc(samples[i], func(a, b sample) int { return cmp.Compare(a.elapsed, b.elapsed) })
		results[i].elapsed = samples[i][rounds/2].elapsed
		slices.SortFunc(samples[i], func(a, b sample) int { return cmp.Compare(a.processor, b.processor) })
		results[i].processor = samples[i][rounds/2].processor
	}
	return results
}
