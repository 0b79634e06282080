package audit

import (
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/listing"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/userfile"
	"github.com/probeaudit/probeaudit/providers"
)

// sightings are the workspace's providers that a sync has seen in a project's list, each as "PROJECT ID". Only such a
// provider can vanish from that list.
type sightings map[string]bool

const sightingsHeading = "# Written by `probeaudit sync`: the providers that it has seen in each project's list.\n"

func sightingsPath(w Workspace) string { return filepath.Join(w.Dir, "providers", "listed.txt") }

func readSightings(w Workspace) (sightings, error) {
	seen := sightings{}
	data, err := textfile.Read(sightingsPath(w), workspace.MaxDocumentSize)
	if errors.Is(err, fs.ErrNotExist) {
		return seen, nil
	}
	for line := range strings.Lines(string(textfile.Text(data))) {
		if words := strings.Fields(line); len(words) > 0 && !strings.HasPrefix(words[0], "#") {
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
	return userfile.Write(sightingsPath(w), []byte(text), workspace.FileMode)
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
	for _, m := range s.Members {
		ours, sighting := m.Provider, list.Project+" "+m.Provider.ID
		isOurs := func(p providers.Provider) bool {
			return p.ID == ours.ID || listing.KnownAs(p.ID) == ours.ID || sameAddressAs(ours)(p)
		}
		if slices.ContainsFunc(list.Providers, isOurs) {
			seen[sighting] = true
		} else if seen[sighting] {
			vanished = append(vanished, ours.ID)
		}
	}
	return vanished
}
