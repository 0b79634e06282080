package main

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit/grade"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

func (a *app) gradeCommand() *cobra.Command {
	var timeout positiveDuration
	cmd := &cobra.Command{
		Use:   "grade [ID...] -- COMMAND...",
		Short: "Run your own validator against the cassettes, and show where it is wrong",
		Long: `Runs COMMAND for each provider and credential, with PROVIDER, BASE_URL and API_KEY in its environment.
Its exit code 0 means valid, 1 invalid and 3 unverified; its output is discarded.
Exits 1 if it passes a bad key or rejects a good one, and otherwise 3 if it ever ended in some other way.`,
		Example: `  probeaudit grade -- sh -c 'curl -fs $BASE_URL/models'` +
			"\n  probeaudit grade openai groq -- python3 validate.py",
		RunE: func(cmd *cobra.Command, args []string) error {
			dash := cmd.ArgsLenAtDash()
			if dash < 0 || dash == len(args) {
				return fmt.Errorf("name the validator after --; usage: %s", cmd.UseLine())
			}
			players, err := a.recorded(args[:dash])
			if err != nil {
				return err
			}
			validator := grade.Validator{Command: args[dash:], Timeout: time.Duration(timeout)}
			grades, err := validator.Grade(cmd.Context(), players)
			if err != nil {
				return err
			}
			return a.printGrades(grades)
		},
	}
	timeout.register(cmd, providers.DefaultTimeout, "time limit for each run of the command")
	return cmd
}

func (a *app) printGrades(grades []grade.Grade) error {
	var rows [][]string
	var exit error
	wrong, footnote := 0, ""
	for _, g := range grades {
		row := []string{g.ID, "", "", "", string(g.Evidence), strings.Join(g.Findings, ", ")}
		for _, run := range g.Runs {
			row[1+slices.Index(grade.Credentials(), run.Credential)] = run.String()
			if run.Outcome == "" {
				exit = exitInconclusive
			}
			if run.Unrecorded {
				footnote = "* It asked for something that is not on record, and got 501.\n"
			}
		}
		rows = append(rows, row)
		if len(g.Findings) > 0 {
			wrong++
		}
	}
	if wrong > 0 {
		exit = exitFinding
	}
	err := emit(a, listed("providers", grades), func() error {
		header := []string{"Provider", "Junk", "Decoy", "Good", "Evidence", "Finding"}
		if err := report.Table(a.stdout, header, rows); err != nil {
			return err
		}
		return a.say(fmt.Sprintf("\n%sWrong on %d of %d.\n", footnote, wrong, len(grades)))
	})
	if err != nil {
		return err
	}
	return exit
}
