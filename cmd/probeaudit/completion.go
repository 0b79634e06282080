package main

import (
	"strings"

	"github.com/spf13/cobra"
)

// addCompletion teaches the shell each command's provider ids and formats.
func (a *app) addCompletion(root *cobra.Command) {
	root.InitDefaultCompletionCmd()
	// The flag exists.
	_ = root.RegisterFlagCompletionFunc(
		"format",
		func(cmd *cobra.Command, _ []string, _ string) ([]string, cobra.ShellCompDirective) {
			return formatsOf(cmd), cobra.ShellCompDirectiveNoFileComp
		},
	)
	walk(root, func(cmd *cobra.Command) {
		switch {
		case cmd.Name() == "completion":
			cmd.Example = "  source <(probeaudit completion bash)"
		case cmd.HasParent() && cmd.Parent().Name() == "completion":
			cmd.Example = "  probeaudit completion " + cmd.Name()
		case strings.Contains(cmd.Use, "ID"):
			cmd.ValidArgsFunction = a.completeID
		}
	})
}

func (a *app) completeID(cmd *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 && !strings.Contains(cmd.Use, "ID...") {
		return nil, cobra.ShellCompDirectiveDefault
	}
	catalog, _ := a.workspace().Catalog() // A bad workspace offers nothing.
	var ids []string
	for _, p := range catalog {
		ids = append(ids, p.ID)
	}
	return ids, cobra.ShellCompDirectiveNoFileComp
}

func walk(cmd *cobra.Command, visit func(*cobra.Command)) {
	visit(cmd)
	for _, child := range cmd.Commands() {
		walk(child, visit)
	}
}
