package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) onboardCommand() *cobra.Command {
	var (
		options  audit.Onboarding
		endpoint endpointFlags
		network  networkFlags
		key      keyFlags
		withKeys bool
		facts    providers.Provider
	)
	cmd := &cobra.Command{
		Use:   "onboard ID --base-url URL",
		Short: "Add a provider: probe it, derive its policy, and write its files",
		Long: `Does the six steps of the checklist for adding a provider, and creates the workspace if need be.
A real key confirms the probe; with --key-env, the variable's name is saved in the provider file.
Any verdict exits 0. If the provider was unreachable, rejected or did not read the key, or has no such routes,
the files are written without a policy and the exit code is 3; put it right and run the command again.`,
		Example: "  probeaudit onboard acme --base-url https://api.acme.example/v1 --key-env ACME_API_KEY\n" +
			"  probeaudit onboard local --base-url '${LOCAL_URL}' --keyless",
		Args: wants(1, 1),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if options.Provider, err = endpoint.provider(args[0]); err != nil {
				return err
			}
			facts.Key.Env = key.variable
			options.Provider.Name, options.Provider.Key, options.Provider.Keyless = strings.TrimSpace(
				facts.Name,
			), facts.Key, facts.Keyless
			resolver, err := a.resolver(cmd.Context(), key)
			if err != nil {
				return err
			}
			if resolver.Given != nil && resolver.Given.Code != keys.OK {
				return errors.New("no key came on standard input; pipe one in, or leave --key-stdin out")
			}
			options.Live = network.live()
			options.Progress, options.Warn, options.Getenv = report.Progress(a.stderr), a.warn, resolver.Getenv
			if withKeys || key.given() || key.profiles != "" {
				options.Keys = &resolver
			}
			r, err := a.workspace().Onboard(cmd.Context(), options)
			if err != nil {
				return err
			}
			return a.printOnboarding(r)
		},
	}
	endpoint.register(cmd)
	network.register(cmd)
	key.register(cmd)
	flags := cmd.Flags()
	flags.StringVar(&facts.Name, "name", "", "the provider's `name`, for people")
	flags.StringArrayVar(&facts.Key.Prefixes, "prefix", nil, "a `prefix` that its keys start with; repeatable")
	flags.BoolVar(&withKeys,
		"with-keys", false, "confirm the probe with the key that the store or the provider's variable has")
	flags.BoolVar(&facts.Keyless, "keyless", false, "the provider needs no key")
	flags.BoolVar(&options.Discover,
		"discover", false, "if no candidate qualifies, try common auth schemes and account routes; needs a good key")
	flags.BoolVar(&options.Force, "force", false, "replace a provider that has a policy")
	return cmd
}

func (a *app) printOnboarding(r report.Report) error {
	result := r.Providers[0]
	err := emit(a, r, func() error {
		text := ""
		for i, step := range result.Steps {
			text += report.Paragraph(fmt.Sprintf("%d. ", i+1), step)
		}
		if result.KeySource != "" {
			text += "\nGood key from " + report.Text(result.KeySource) + "."
		}
		return a.say(text + "\n" + result.ID + ": " + result.Summary() + "\n")
	})
	for _, warning := range result.Warnings {
		a.warn(warning.String())
	}
	if err == nil && result.Drift == report.DriftInconclusive {
		return exitInconclusive
	}
	return err
}
