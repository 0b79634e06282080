package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/report"
)

type explanation struct {
	report.Provider
	Curl []string `json:"curl,omitempty"`
}

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "explain ID",
		Short:   "Show how a provider's verdict was reached, with curl lines that repeat it",
		Example: "  probeaudit explain openrouter",
		Args:    wants(1, 1),
		RunE: func(cmd *cobra.Command, ids []string) error {
			results, err := a.results(cmd, ids)
			if err != nil {
				return err
			}
			result, curl := results[0], results[0].CurlLines()
			return emit(a, withSchema(explanation{result, curl}), func() error {
				text := result.Explain()
				text += "\n" + report.Legend(text)
				if len(curl) > 0 {
					text += "To repeat it:\n  " + strings.Join(curl, "\n  ") + "\n"
				}
				return a.say(text)
			})
		},
	}
}
