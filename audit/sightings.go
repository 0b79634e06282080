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

// sightings are the workspace's providers that a sync has seen in a project's list, each as "PROJECT ID". Only such a
// provider can vanish from that list.
type sightings map[string]bool

const sightingsHeading = "# Written by `probeaudit sync`: the providers that it has seen in each project's list.\n"

func readSightings(w Workspace) (sightings, error) {
	seen := sightings{}
	data, err := textfile.Read(w.SightingsPath(), workspace.MaxDocumentSize)
	if errors.Is(err, fs.ErrNotExist) {
		return seen, nil
	}
	for i, line := range strings.Split(string(textfile.Text(data)), "\n") {
		switch words := strings.Fields(line); {
		case len(words) == 0 || strings.HasPrefix(words[0], "#"):
		case strings.Trim(words[0], "<=>|") == "":
			return nil, &textfile.Error{
				File: w.SightingsPath(), Line: i + 1, Problem: "has a conflict marker from a merge",
				Fix: "delete the markers, and keep the lines of both sides",
			}
		default:
			seen[strings.Join(words, " ")] = true
		}
	}
	return seen, err
}

func saveSightings(w Workspace, seen sightings) error {
	if len(seen) == 0 {
		return nil
	}
	text := sightingsHeading + strings.Join(slices.Sorted(maps.Keys(seen)), "\n") + "\n"
	return w.Write(w.SightingsPath(), []byte(text), func(content []byte) bool {
		return strings.HasPrefix(string(textfile.Text(content)), sightingsHeading)
	})
}

// update notes the providers that a list has, and returns those that it had and has no longer.
func (seen sightings) update(list listing.List, s *workspace.Snapshot, added []string) (vanished []string) {
	vanished = []string{}
	if list.Project == "" {
		return vanished
	}
	for _, id := range added {
		seen[list.Project+" "+id] = true
	}
	listed := newIndex(list.Providers)
	for _, m := range s.Members {
		ours, sighting := m.Provider, list.Project+" "+m.Provider.ID
		if listed.at(ours) != nil || slices.ContainsFunc(ours.IDs(), listed.hasID) {
			seen[sighting] = true
		} else if seen[sighting] {
			vanished = append(vanished, ours.ID)
		}
	}
	return vanished
}
