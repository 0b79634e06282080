package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/checks"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

type checkFlags struct {
	networkFlags
	key                                  keyFlags
	endpoint                             endpointFlags
	all, noControl, acceptFormat, prompt bool
	explore                              bool
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check [ID] [--base-url URL] | --all",
		Short: "Say whether a key is valid, invalid or unverified, without spending tokens",
		Long: `Says whether a key is valid, by comparing its answer with a made-up key's, without spending tokens.
At a --base-url that is no provider's own, it looks for a route that can judge the key.
With an address and no key, it says whether the server is up and wants one.
On a terminal it asks for the key if it finds none. Exits 0 for valid, 1 for invalid and 3 for unverified.`,
		Example: "  probeaudit check openai --key-env OPENAI_API_KEY\n  probeaudit check --all --env-file .env\n" +
			"  probeaudit check --base-url http://127.0.0.1:8080/v1 --key-stdin < key.txt",
		Args: wants(0, 1),
		RunE: func(cmd *cobra.Command, ids []string) error {
			if err := f.validate(ids); err != nil {
				return err
			}
			if f.all {
				return a.checkAll(cmd.Context(), f)
			}
			return a.checkOne(cmd.Context(), f, ids)
		},
	}
	f.register(cmd)
	f.key.register(cmd)
	f.endpoint.register(cmd)
	flags := cmd.Flags()
	flags.BoolVar(&f.all, "all", false, "check every provider that has a key, at once")
	flags.BoolVar(&f.noControl,
		"no-control", false, "send one request and compare nothing; the outcome can then be wrong")
	flags.BoolVar(&f.acceptFormat,
		"accept-format", false, "call a key valid when only its prefix can be checked, and matches")
	flags.BoolVar(&f.prompt, "prompt", false, "spend tokens: check with two real completions, which needs no policy")
	flags.BoolVar(&f.explore, "explore", false, "look for a free route at a provider that has no policy yet")
	cmd.MarkFlagsMutuallyExclusive("all", "prompt")
	cmd.MarkFlagsMutuallyExclusive("explore", "prompt")
	return cmd
}

func (f checkFlags) validate(ids []string) error {
	switch describes := f.endpoint.kind != "" || len(f.endpoint.probes) > 0; {
	case f.all && (f.endpoint.auth != "" || len(f.endpoint.headers) > 0):
		return errors.New("--auth and --header are for one provider; with --all, put them in its file")
	case f.all && (len(ids) > 0 || f.key.given() || f.endpoint.baseURL != "" || describes):
		return errors.New("--all sends each provider its own key, so it takes no ID, key or address")
	case !f.all && len(ids) == 0 && f.endpoint.baseURL == "":
		return errors.New("say what to check: a provider's ID, --all, or --base-url URL")
	case len(ids) > 0 && describes:
		return errors.New("--type and --probe describe an endpoint with no ID; a provider's own are in its file")
	}
	return nil
}

// checker returns the one way in which a command sends the keys that a resolver finds.
func (a *app) checker(f checkFlags, r keys.Resolver) checks.Checker {
	typed, _ := f.endpoint.provider("typed") // The command has read these flags before.
	// The workspace is looked for only if the gate needs it.
	catalog := func() ([]providers.Provider, error) { return a.workspace().Catalog() }
	return checks.Checker{
		Gate:    trust.NewGate(r.Getenv, f.allowHTTP).WithTyped(typed).WithKeys(r).WithCatalog(catalog),
		Options: f.options(),
		Spell:   audit.Workspace{Dir: a.dir}.Command,
	}
}

// options are the library's for the flags.
func (f checkFlags) options() []providers.Option {
	options := []providers.Option{providers.WithTimeout(time.Duration(f.timeout))}
	if f.noControl {
		options = append(options, providers.WithoutControl())
	}
	if f.explore {
		options = append(options, providers.Explore())
	}
	if f.acceptFormat {
		options = append(options, providers.AcceptFormat())
	}
	return options
}

func (a *app) checkOne(ctx context.Context, f checkFlags, ids []string) error {
	p, err := a.named(f, ids)
	if err != nil {
		return err
	}
	resolver, err := a.resolver(ctx, f.key)
	if err != nil {
		return err
	}
	checker := a.checker(f, resolver)
	subject, err := a.subject(p, f, checker.Gate, resolver, len(ids) > 0)
	if err != nil {
		return err
	}
	if f.takesKey(subject) && subject.Credential.Source == "" && a.interactive() {
		typed, err := a.readKey(ctx)
		if err != nil {
			return err
		}
		subject.Credential = *typed
	}
	check := checker.ByPolicy
	if f.prompt {
		check = checker.ByPrompt
	} else if subject.IsEndpoint {
		check = checker.AtEndpoint
	}
	checked, err := check(ctx, subject)
	if err != nil {
		return err
	}
	if len(ids) == 0 && checked.Reason == core.ReasonBadProvider {
		return errors.New(checked.Message) // The fault is in a flag, or in a variable that one names.
	}
	return a.printCheck(ctx, subject, checked)
}

func (a *app) printCheck(ctx context.Context, subject checks.Subject, c checks.Checked) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case c.Reason == core.ReasonPlainHTTP:
		return errors.New(c.Next)
	case subject.Credential.Unusable():
		fmt.Fprintln(a.stderr, "Auth profile credentials are missing or expired.") // Scripts match this line exactly.
		fmt.Fprintln(a.stderr, terminal.Text(fmt.Sprintf("%s: %s: %s", c.KeySource, c.Reason, c.Message)))
	}
	return emitOutcomes(a, withSchema(c), []providers.Outcome{c.Outcome}, func() error {
		text := fmt.Sprintf("%s: %s (%s)\n", c.Provider, c.Outcome, c.Reason)
		if c.KeySource != "" {
			text += terminal.Paragraph("  Key:     ", "from "+c.KeySource)
		}
		if c.SentTo != "" {
			text += "  Address: " + terminal.Text(c.SentTo) + "\n"
		}
		if c.Status != 0 {
			text += fmt.Sprintf("  Status:  %d\n", c.Status)
		}
		if c.Message != "" {
			text += terminal.Paragraph("  Detail:  ", c.Message)
		}
		if c.Command != "" {
			// A command is never wrapped, so that it can be pasted.
			text += terminal.Paragraph("  Next:    ", c.Advice) + "  Run:     " + terminal.Text(c.Command) + "\n"
			return a.say(text)
		}
		text += terminal.Paragraph("  Next:    ", c.Next)
		return a.say(text)
	})
}
