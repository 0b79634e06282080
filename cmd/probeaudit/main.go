package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"os"
	"os/signal"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// An exitCode ends a command that has said all it has to say.
type exitCode int

const (
	exitFinding      exitCode = 1
	exitUsage        exitCode = 2
	exitInconclusive exitCode = 3
)

func (c exitCode) Error() string { return fmt.Sprintf("exit %d", int(c)) }

func main() {
	log.SetOutput(io.Discard)       // net/http logs stray bytes from a server, which may be an echo of the key.
	debug.SetMemoryLimit(512 << 20) // With a large file in hand, the collector must not let the heap double.
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop) // A second interrupt ends the process at once.
	a := &app{program: os.Args[0], stdin: os.Stdin, stdout: os.Stdout, stderr: os.Stderr}
	os.Exit(int(a.run(ctx, os.Args[1:])))
}

func (a *app) run(ctx context.Context, args []string) exitCode {
	root := a.root()
	root.SetArgs(args)
	err := root.ExecuteContext(ctx)
	fmt.Fprint(a.stderr, a.lastWords.String())
	var code exitCode
	switch {
	case err == nil:
		return 0
	case errors.Is(err, context.Canceled):
		fmt.Fprintln(a.stderr, "probeaudit: interrupted")
		return exitInconclusive
	case errors.As(err, &code):
		return code
	}
	a.printError(err, args)
	return exitUsage
}

type failure struct {
	Code    string `json:"code"`
	Message string `json:"message"`
}

func (a *app) printError(err error, args []string) {
	message := err.Error()
	for _, arg := range args {
		// A key typed where an id or a name belongs must not be shown again.
		_, value, hasValue := strings.Cut(arg, "=")
		if hasValue && strings.HasPrefix(arg, "-") {
			arg = value
		}
		_, missing := os.Stat(arg)
		if core.MayBeKey(arg) && !strings.ContainsAny(arg, `/\`) && missing != nil {
			message = strings.ReplaceAll(message, arg, "[redacted]")
		}
	}
	for line := range strings.Lines(message) {
		line = terminal.Text(line)
		if line != "" {
			fmt.Fprintln(a.stderr, "probeaudit:", line)
		}
	}
	if a.format == formatJSON && !a.printed {
		document := withSchema(map[string]failure{"error": {errorCode(err), message}})
		_ = values.WriteJSON(a.stdout, document) // The same error is on standard error already.
	}
}

func errorCode(err error) string {
	var store *keys.Error
	switch {
	case errors.As(err, &store):
		return string(store.Code)
	case errors.As(err, new(*textfile.Error)), errors.As(err, new(*fs.PathError)):
		return "E_BAD_FILE"
	}
	return "E_USAGE"
}
