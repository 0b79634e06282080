package main

import (
	"errors"
	"strings"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/terminal"
)

func (a *app) upgradeCommand() *cobra.Command {
	var all bool
	cmd := &cobra.Command{
		Use:   "upgrade [ID... | --all]",
		Short: "Show how the workspace differs from the built-in catalog, or take the catalog's facts",
		Long: `With no ID it only lists how the workspace differs from the built-in catalog,
and exits 1 if a provider would change. With IDs it updates or adds those providers.
It keeps your comments, names, notes, headers, auth, pins and real answers.
It only adds to lists such as probes, and a key.env that it replaces moves to key.other_envs.
For a provider at an address of your own, it also keeps the policy and all that decides where a key goes.`,
		Example: "  probeaudit upgrade\n  probeaudit upgrade openrouter groq",
		RunE: func(cmd *cobra.Command, ids []string) (err error) {
			var u audit.Upgraded
			if all && len(ids) > 0 {
				return errors.New("--all upgrades every provider that you have, so it takes no ID")
			}
			if len(ids) == 0 && !all {
				u, err = audit.CompareWithCatalog(a.workspace())
			} else {
				u, err = audit.Upgrade(cmd.Context(), a.workspace(), ids)
			}
			if err == nil {
				err = emit(a, u, func() error { return a.printUpgrade(u) })
			}
			if err == nil && u.IsDue() {
				return exitFinding
			}
			return err
		},
	}
	cmd.Flags().BoolVar(&all, "all", false, "upgrade every provider that the workspace has, and add none")
	return cmd
}

func (a *app) printUpgrade(u audit.Upgraded) error {
	var rows [][]string
	for _, d := range u.Differences {
		effect := "takes"
		if d.Kept {
			effect = "keeps"
		}
		rows = append(rows, []string{d.ID, d.Field, d.Workspace, d.Catalog, effect})
	}
	if len(rows) > 0 {
		header := []string{"Provider", "Field", "Yours", "Catalog", "Upgrade"}
		if err := terminal.Table(a.stdout, header, rows); err != nil {
			return err
		}
	}
	var text string
	for _, note := range u.Notes {
		text += terminal.Paragraph(note.ID+": ", note.Text+".")
	}
	if len(u.New) > 0 {
		text += terminal.Paragraph("Not in this workspace: ", strings.Join(u.New, ", "))
	}
	switch {
	case len(u.Upgraded) > 0:
		text += terminal.Paragraph("Upgraded: ", strings.Join(u.Upgraded, ", "))
	case u.IsDue():
		text += "Nothing was written. Name the providers to upgrade, or pass --all.\n"
	default:
		text += "An upgrade would change none of the workspace's providers.\n"
	}
	return a.say(text)
}
