package audit

import (
	"errors"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/listing"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/textfile"
)

// listedProviders are the workspace's providers that a sync has seen in a project's list, each as "PROJECT ID". Only
// such a provider can vanish from that list.
type listedProviders map[string]bool

const listedHeading = "# Written by `probeaudit sync`: the providers that it has seen in each project's list.\n"

func readListed(w Workspace) (listedProviders, error) {
	seen := listedProviders{}
	data, err := textfile.Read(w.ListedPath(), workspace.MaxDocumentSize)
	if errors.Is(err, fs.ErrNotExist) {
		return seen, nil
	}
	for i, line := range strings.Split(string(textfile.Text(data)), "\n") {
		switch words := strings.Fields(line); {
		case len(words) == 0 || strings.HasPrefix(words[0], "#"):
		case strings.Trim(words[0], "<=>|") == "":
			return nil, &textfile.Error{
				File: w.ListedPath(), Line: i + 1, Problem: "has a conflict marker from a merge",
				Fix: "delete the markers, and keep the lines of both sides",
			}
		default:
			seen[strings.Join(words, " ")] = true
		}
	}
	return seen, err
}

func saveListed(w Workspace, seen listedProviders) error {
	if len(seen) == 0 {
		return nil
	}
	text := listedHeading + strings.Join(slices.Sorted(maps.Keys(seen)), "\n") + "\n"
	return w.Write(w.ListedPath(), []byte(text), func(content []byte) bool {
		return strings.HasPrefix(string(textfile.Text(content)), listedHeading)
	})
}

// update notes the providers that a list has, and returns those that it had and has no longer.
func (seen listedProviders) update(list listing.List, s *workspace.Snapshot, added []string) (vanished []string) {
	vanished = []string{}
	if list.Project == "" {
		return vanished
	}
	for _, id := range added {
		seen[list.Project+" "+id] = true
	}
	listed := newIndex(list.Providers)
	for _, m := range s.Members {
		ours, line := m.Provider, list.Project+" "+m.Provider.ID
		if listed.at(ours) != nil || slices.ContainsFunc(ours.IDs(), listed.hasID) {
			seen[line] = true
		} else if seen[line] {
			vanished = append(vanished, ours.ID)
		}
	}
	return vanished
}
