package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/internal/export"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) exportCommand() *cobra.Command {
	var goPackage string
	cmd := &cobra.Command{
		Use:   "export [ID...]",
		Short: "Print the policies for another program to run",
		Long: `The formats go, typescript and python each print the check as one file with no dependencies.
For other languages, json (the default) has the policies and rules, schema its JSON Schema, and vectors test cases.
crush gives lists for the Crush coding agent's validation design.
A policy that the evidence contradicts is exported as unsupported, and the exit code is 1.`,
		Example: "  probeaudit export --format python > keycheck.py\n" +
			"  probeaudit export --format go --package keycheck > keycheck.go",
		Annotations: map[string]string{formatsAnnotation: strings.Join(export.Formats(), " ")},
		RunE: func(cmd *cobra.Command, ids []string) (err error) {
			var results []report.Provider
			if a.format != "schema" && a.format != "vectors" {
				if results, err = a.results(cmd, ids); err != nil {
					return err
				}
			}
			if err := export.Write(a.stdout, report.Assessments(results), string(a.format), goPackage); err != nil {
				return err
			}
			for _, p := range results {
				for _, warning := range p.Warnings {
					a.warn(p.ID + ": " + warning.String())
				}
				if p.Failed() {
					a.warn(p.ID + " is exported as unsupported. " + p.Findings[0].String())
					err = exitFinding
				}
			}
			return err
		},
	}
	cmd.Flags().StringVar(&goPackage, "package", "keycheck", "the Go file's package `name`")
	return cmd
}
