package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

type checkFlags struct {
	networkFlags
	key                          keyFlags
	endpoint                     endpointFlags
	all, noControl, acceptFormat bool
}

func (a *app) checkCommand() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:   "check [ID | --all | --base-url URL]",
		Short: "Say whether a key is valid, invalid or unverified, without spending tokens",
		Long: `Runs the provider's policy on one key. Before it says valid, a look-alike of the key must be rejected.
With no key on a terminal, it asks for one. With --base-url and no ID, it works out a probe for an endpoint
that nobody has onboarded, and writes nothing. Exits 0 for valid, 1 for invalid and 3 for unverified.`,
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
	flags.BoolVar(&f.noControl, "no-control", false, "save the request with the look-alike; a stale policy can then pass a bad key")
	flags.BoolVar(&f.acceptFormat, "accept-format", false, "call a key valid when only its prefix can be checked, and matches")
	return cmd
}

func (f checkFlags) validate(ids []string) error {
	switch describes := f.endpoint.kind != "" || len(f.endpoint.probes) > 0; {
	case f.all && (len(ids) > 0 || f.key.given() || f.endpoint.baseURL != "" || describes):
		return errors.New("--all sends each provider its own key, so it takes no ID, key or address")
	case !f.all && len(ids) == 0 && f.endpoint.baseURL == "":
		return errors.New("say what to check: a provider's ID, --all, or --base-url URL")
	case len(ids) > 0 && describes:
		return errors.New("--type and --probe describe an endpoint with no ID; a provider's own are in its file")
	}
	return nil
}

// options are the library's for the network flags.
func (f networkFlags) options(r keys.Resolver) []providers.Option {
	options := []providers.Option{providers.WithTimeout(time.Duration(f.timeout)), providers.WithEnv(r.Getenv)}
	if f.allowHTTP {
		options = append(options, providers.AllowHTTP())
	}
	return options
}

// A checked is a check's result as it is printed.
type checked struct {
	providers.Result
	KeySource string `json:"key_source,omitempty"`
	Next      string `json:"next"`
}

// check runs a provider's policy on a credential. One that was set up and cannot be used is not sent.
func (f checkFlags) check(ctx context.Context, p providers.Provider, c keys.Credential, r keys.Resolver) checked {
	if c.Unusable() {
		result := providers.Result{Provider: p.ID, Outcome: providers.Unverified, Reason: providers.Reason(c.Code), Message: c.Detail}
		return checked{result, c.Source, "Renew or correct the profile, or supply a key with --key-env."}
	}
	options := f.options(r)
	if f.noControl {
		options = append(options, providers.WithoutControl())
	}
	if f.acceptFormat {
		options = append(options, providers.AcceptFormat())
	}
	return checkedWith(providers.Check(ctx, p, c.Key(), options...), c)
}

func checkedWith(result providers.Result, c keys.Credential) checked {
	if c.Code != keys.OK {
		c.Source = ""
	}
	return checked{result, c.Source, nextStep(result)}
}

// subject returns the provider that one check is about: a known one, or else the endpoint that the flags describe.
func (a *app) subject(f checkFlags, ids []string) (providers.Provider, error) {
	if len(ids) == 0 {
		return f.endpoint.provider("endpoint")
	}
	p, err := a.workspace().Lookup(ids[0])
	if err == nil && f.endpoint.baseURL != "" {
		p.BaseURL, err = providers.CleanBaseURL(f.endpoint.baseURL)
	}
	p.Model = cmp.Or(f.endpoint.model, p.Model)
	return p, err
}

func (a *app) checkOne(ctx context.Context, f checkFlags, ids []string) error {
	p, err := a.subject(f, ids)
	if err != nil {
		return err
	}
	resolver, err := a.resolver(ctx, f.key)
	if err != nil {
		return err
	}
	known := len(ids) > 0
	var credential keys.Credential
	if known || resolver.Given != nil {
		if credential, err = resolver.Find(p); err != nil {
			return err
		}
	}
	needsKey := !known || slices.Contains([]providers.Verdict{providers.VerdictProbe, providers.VerdictPrefix}, p.Policy.Verdict)
	if credential.Code != keys.OK && !credential.Unusable() && !f.key.given() && needsKey && a.interactive() {
		typed, err := a.readKey(ctx)
		if err != nil {
			return err
		}
		credential = *typed
	}
	if known {
		return a.printCheck(ctx, f.check(ctx, p, credential, resolver))
	}
	result, err := audit.CheckEndpoint(ctx, p, credential.Key(), f.live())
	if err != nil {
		return err
	}
	return a.printCheck(ctx, checkedWith(result, credential))
}

func (a *app) printCheck(ctx context.Context, c checked) error {
	switch {
	case ctx.Err() != nil:
		return ctx.Err()
	case c.Reason == providers.ReasonPlainHTTP:
		return errors.New(c.Next)
	}
	err := emit(a, struct {
		Schema int `json:"schema"`
		checked
	}{report.Schema, c}, func() error {
		text := fmt.Sprintf("%s: %s (%s)\n", c.Provider, c.Outcome, c.Reason)
		if c.KeySource != "" {
			text += report.Paragraph("  Key:     ", "from "+c.KeySource)
		}
		if c.Status != 0 {
			text += fmt.Sprintf("  Status:  %d\n", c.Status)
		}
		if c.Message != "" {
			text += report.Paragraph("  Detail:  ", c.Message)
		}
		return a.say(text + report.Paragraph("  Next:    ", c.Next))
	})
	return cmp.Or(err, exitFor(c))
}

// exitFor returns the exit code for some checks: an invalid key outranks an unverified one.
func exitFor(all ...checked) error {
	for _, outcome := range []providers.Outcome{providers.Invalid, providers.Unverified} {
		if slices.ContainsFunc(all, func(c checked) bool { return c.Outcome == outcome }) {
			return map[providers.Outcome]exitCode{providers.Invalid: exitFinding, providers.Unverified: exitInconclusive}[outcome]
		}
	}
	return nil
}

// sourceOr is for tables, where a key with no source still needs a cell.
func sourceOr(source string) string { return cmp.Or(strings.TrimPrefix(source, "variable "), "none") }
