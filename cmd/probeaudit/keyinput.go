package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// keyFromVariable returns the key that --key-env names.
func keyFromVariable(name string, getenv func(string) string) (*keys.Credential, error) {
	switch key := keys.FromVariable(name, getenv); {
	case key.Code == keys.OK:
		return &key, nil
	case core.MayBeKey(name) || strings.ContainsAny(name, "-. "):
		return nil, errors.New("--key-env takes the name of a variable, such as ACME_API_KEY, and never the key itself")
	}
	return nil, fmt.Errorf("the variable %s is not set, or is empty; export the key in it", name)
}

// keyFlags say where a command's key comes from. A key is never an argument.
type keyFlags struct {
	variable, envFile, profiles string
	stdin                       bool
	// ignoreEnvironment leaves the env file as the one source of variables and keys.
	ignoreEnvironment bool
}

func (f *keyFlags) register(cmd *cobra.Command) {
	f.registerGiven(cmd)
	f.registerSources(cmd)
}

// registerGiven adds the flags that give one key on the call.
func (f *keyFlags) registerGiven(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.variable, "key-env", "", "take the key from this `variable`")
	cmd.Flags().BoolVar(&f.stdin, "key-stdin", false, "read the key from standard input")
	cmd.MarkFlagsMutuallyExclusive("key-env", "key-stdin")
}

// registerSources adds the flags that name files with many keys.
func (f *keyFlags) registerSources(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.envFile, "env-file", "", "read variables from this `file`, ahead of the environment")
	cmd.Flags().StringVar(&f.profiles,
		"profiles", "", "read keys from this `file`, in the format of OpenClaw's auth-profiles.json")
}

func (f keyFlags) given() bool { return f.stdin || f.variable != "" }

// resolver returns the resolver that every command uses to find keys.
func (a *app) resolver(ctx context.Context, f keyFlags) (r keys.Resolver, err error) {
	getenv, envFile, err := a.environment(f)
	if err != nil {
		return r, err
	}
	r, err = keys.NewResolver(f.profiles, getenv)
	r.Store, r.EnvFile = r.Store.Attended(ctx, a.stderr), envFile
	switch {
	case err != nil:
	case f.ignoreEnvironment:
		r.Store = nil
	case f.variable != "":
		r.Given, err = keyFromVariable(f.variable, r.Getenv)
	case f.stdin:
		r.Given, err = a.readKey(ctx)
	}
	return r, err
}

// probingResolver is the resolver of a command that probes, which would go on with bad keys alone if no key came.
func (a *app) probingResolver(ctx context.Context, f keyFlags) (keys.Resolver, error) {
	r, err := a.resolver(ctx, f)
	if err == nil && r.Given != nil && r.Given.Code != keys.OK {
		err = errors.New("no key came on standard input; pipe one in, or leave --key-stdin out")
	}
	return r, err
}

func (a *app) interactive() bool { return term.IsTerminal(int(a.stdin.Fd())) }

const maxKeyInput = 64 << 10

// readKey reads a key from standard input. On a terminal it asks for one, and does not echo it.
func (a *app) readKey(ctx context.Context) (*keys.Credential, error) {
	source := "standard input"
	read := func() ([]byte, error) { return textfile.ReadFrom("standard input", a.stdin, maxKeyInput) }
	if a.interactive() {
		fd := int(a.stdin.Fd())
		state, err := term.GetState(fd)
		if err != nil {
			return nil, err
		}
		defer func() {
			_ = term.Restore(fd, state) // After an interrupt nothing else turns the echo back on.
			fmt.Fprintln(a.stderr)
		}()
		fmt.Fprint(a.stderr, "API key (hidden): ")
		source, read = "the prompt", func() ([]byte, error) { return term.ReadPassword(fd) }
	}
	typed, err := untilInterrupted(ctx, read)
	if err != nil {
		return nil, err
	}
	key := keys.Given(source, string(textfile.Text(typed)))
	return &key, nil
}

// untilInterrupted waits for a read of standard input, which no context can end. The end of the input is no error.
func untilInterrupted(ctx context.Context, read func() ([]byte, error)) ([]byte, error) {
	var typed []byte
	done := make(chan error, 1)
	go func() {
		var err error
		typed, err = read()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case err := <-done:
		if errors.Is(err, io.EOF) {
			err = nil
		}
		return typed, err
	}
}
