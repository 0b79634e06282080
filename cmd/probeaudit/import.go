package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/values"
)

func (a *app) importCommand() *cobra.Command {
	var credential, probe string
	cmd := &cobra.Command{
		Use:   "import ID FILE --credential junk|none|good",
		Short: "Take evidence from a HAR file, a VCR cassette or saved curl -i output",
		Long: `Reads curl -i output, a browser's or Polly's HAR file, or a cassette of go-vcr, VCR.py or Ruby's VCR.
It takes the answers to the provider's probes, removes secrets from them, and says what it skipped and why.
Exits 3 if nothing could be taken. To update the policy afterwards, run audit --accept.`,
		Example: "  probeaudit import acme session.har --credential junk\n" +
			"  probeaudit import acme answer.txt --credential junk --probe 'GET /models'",
		Args: wants(2, 2),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			options := audit.Importing{
				ID:         args[0],
				Path:       args[1],
				Credential: values.Credential(strings.ToLower(credential)),
			}
			if !slices.Contains(values.Credentials(), options.Credential) {
				return errors.New("say which kind of key the requests had: --credential junk, decoy, none or good")
			}
			if probe != "" {
				if options.Probe, err = parseProbeFlag(probe); err != nil {
					return err
				}
			}
			result, err := audit.Import(cmd.Context(), a.workspace(), options)
			if err != nil {
				return err
			}
			err = emit(a, result, func() error { return a.printImport(result) })
			if err == nil && len(result.Taken) == 0 {
				return exitInconclusive
			}
			return err
		},
	}
	cmd.Flags().StringVar(&credential,
		"credential", "",
		"the `kind` of key that was sent: good, none, junk (any bad key) or decoy (one of a real shape)")
	cmd.Flags().StringVar(&probe, "probe", "", "the `probe` that curl's output answers, such as 'GET /models'")
	return cmd
}

func (a *app) printImport(result audit.Imported) error {
	var b strings.Builder
	for _, answer := range result.Taken {
		b.WriteString(
			terminal.Paragraph("Imported: ",
				fmt.Sprintf("%s, %s: %s, from %s", answer.Probe, answer.Caller(), answer, answer.Recorded)),
		)
	}
	for _, skip := range result.Skipped {
		b.WriteString(terminal.Paragraph("Skipped:  ", skip.Request+": "+skip.Reason))
	}
	if len(result.Taken) == 0 {
		return a.say(b.String() + "Nothing was imported, and no file was changed.\n")
	}
	if result.ReplacedSimulated {
		b.WriteString("The simulated answers are gone, since a bad key's real answer takes their place.\n")
	}
	if err := a.say(b.String() + "\n"); err != nil {
		return err
	}
	return result.WriteTable(a.stdout)
}
