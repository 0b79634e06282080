package main

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/version"
)

func (a *app) syncCommand() *cobra.Command {
	var dryRun bool
	var timeout positiveDuration
	cmd := &cobra.Command{
		Use:   "sync FILE|URL",
		Short: "Add the providers of a catwalk list or a models.dev api.json",
		Long: `Adds the new providers of a catwalk or models.dev list, with their checks if those are built in.
It reports those that have moved or left the list, and never changes a provider file that exists.
Templated and loopback addresses are left out, with a note.`,
		Example: "  probeaudit sync https://models.dev/api.json --dry-run\n  probeaudit sync providers.json",
		Args:    wants(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			name, data, err := fetch(cmd.Context(), args[0], time.Duration(timeout))
			if err != nil {
				return err
			}
			result, err := audit.Sync(cmd.Context(), a.workspace(), name, data, dryRun)
			if err != nil {
				return err
			}
			return emit(a, result, func() error { return a.printSync(result) })
		},
	}
	cmd.Flags().BoolVar(&dryRun, "dry-run", false, "say what would be added, and write nothing")
	timeout.register(cmd, core.DefaultTimeout, "time limit for the download")
	return cmd
}

// fetch reads a file or a URL. The name that it returns for errors has no password or query.
func fetch(ctx context.Context, source string, timeout time.Duration) (name string, data []byte, err error) {
	request, err := http.NewRequestWithContext(ctx, http.MethodGet, source, nil)
	if err != nil || request.URL.Scheme != "http" && request.URL.Scheme != "https" {
		data, err = textfile.Read(source, cassettes.MaxImportSize)
		return source, data, err
	}
	name = request.URL.Scheme + "://" + request.URL.Host + request.URL.Path
	request.Header.Set("User-Agent", version.UserAgent())
	client := http.Client{Timeout: timeout, Transport: core.Guarded{Transport: http.DefaultTransport}}
	response, err := client.Do(request)
	if failure := new(url.Error); errors.As(err, &failure) {
		return name, nil, fmt.Errorf("%s: %w; check the address, or download the file and name that", name, failure.Err)
	}
	defer response.Body.Close()
	if response.StatusCode != http.StatusOK {
		return name, nil, fmt.Errorf("%s: answered %d; check the address, or download the file and name that",
			name, response.StatusCode)
	}
	data, err = textfile.ReadFrom(name, response.Body, cassettes.MaxImportSize)
	return name, data, err
}

func (a *app) printSync(result audit.Synced) error {
	var b strings.Builder
	if len(result.Added) > 0 {
		b.WriteString(terminal.Paragraph("Added:    ", strings.Join(result.Added, ", ")))
	}
	for _, move := range result.Changed {
		b.WriteString(
			terminal.Paragraph("Changed:  ",
				fmt.Sprintf("%s is at %s in the list, and stays at %s here", move.ID, move.To, move.From)),
		)
	}
	if len(result.Vanished) > 0 {
		b.WriteString(
			terminal.Paragraph("Vanished: ",
				strings.Join(result.Vanished, ", ")+" (no longer in the list; their files stay)"),
		)
	}
	for _, note := range result.Notes {
		b.WriteString(terminal.Paragraph("Note:     ", note.ID+": "+note.Text))
	}
	switch {
	case result.DryRun:
		b.WriteString("This was a dry run, so nothing was written.\n")
	case len(result.Added) == 0:
		b.WriteString("There was nothing to add.\n")
	case len(result.Unchecked) == 0:
		b.WriteString("All of them came from the built-in catalog, with what it knows.\n")
	default:
		b.WriteString(terminal.Paragraph("No check: ", strings.Join(result.Unchecked, ", ")+
			" (the catalog has none at their addresses; `probeaudit record --accept` finds their policies)"))
	}
	return a.say(b.String())
}
