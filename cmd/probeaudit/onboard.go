package main

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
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
		Short: "Add a provider: probe it, work out how to check its keys, and write its files",
		Long: `Probes the provider with bad keys and saves the check that works, creating the workspace if need be.
Give it a real key to confirm that check. With --key-env, the variable's name is saved in the provider file.
It exits 0 for any verdict, even unsupported. If the provider could not be reached, has no such routes, or did not
take your key, it saves no policy and exits 3. Put that right, and run the command again.`,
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
			resolver, err := a.probingResolver(cmd.Context(), key)
			if err != nil {
				return err
			}
			options.Live = network.live()
			options.Progress, options.Warn, options.Getenv = terminal.Progress(a.stderr), a.warn, resolver.Getenv
			if withKeys || key.given() || key.profiles != "" {
				options.Keys = &resolver
			}
			r, err := audit.Onboard(cmd.Context(), a.workspace(), options)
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
		"discover", false, "if no usual route checks the key, try account routes and other headers; needs a real key")
	flags.BoolVar(&options.Force, "force", false, "replace a provider that has a policy")
	return cmd
}

func (a *app) printOnboarding(r report.Report) error {
	result := r.Providers[0]
	err := emit(a, r, func() error {
		text := ""
		for i, step := range result.Steps {
			text += terminal.Paragraph(fmt.Sprintf("%d. ", i+1), step)
		}
		verdict := result.ID + ": " + result.Summary() + "\n"
		text += "\n" + report.Legend(text+verdict)
		if result.KeySource != "" {
			text += "Good key from " + terminal.Text(result.KeySource) + ".\n"
		}
		for _, note := range r.Notes {
			text += terminal.Text(note) + "\n" // A command is never wrapped, so that it can be pasted.
		}
		return a.say(text + verdict)
	})
	for _, warning := range result.Warnings {
		fmt.Fprint(a.stderr, terminal.Warning(warning.String()))
	}
	if err == nil && result.Drift == values.DriftInconclusive {
		return exitInconclusive
	}
	return err
}
