package audit

import (
	"errors"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/audit/internal/listing"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
)

// sightings are the workspace's providers that a sync has seen in a project's list, each as "PROJECT ID". Only such a
// provider can vanish from that list.
type sightings map[string]bool

const sightingsHeading = "# Written by `probeaudit sync`: the providers that it has seen in each project's list.\n"

func (w Workspace) sightingsPath() string { return filepath.Join(w.Dir, "providers", "listed.txt") }

func (w Workspace) readSightings() (sightings, error) {
	seen := sightings{}
	data, err := userfile.Read(w.sightingsPath(), maxDocumentSize)
	if errors.Is(err, fs.ErrNotExist) {
		return seen, nil
	}
	for line := range strings.Lines(string(userfile.Text(data))) {
		if words := strings.Fields(line); len(words) > 0 && !strings.HasPrefix(words[0], "#") {
			seen[strings.Join(words, " ")] = true
		}
	}
	return seen, err
}

func (w Workspace) saveSightings(seen sightings) error {
	if len(seen) == 0 {
		return nil
	}
	text := sightingsHeading + strings.Join(slices.Sorted(maps.Keys(seen)), "\n") + "\n"
	return userfile.Write(w.sightingsPath(), []byte(text), fileMode)
}

// update notes the providers that a list has, and returns those that it had and has no longer.
func (seen sightings) update(list listing.List, s *snapshot, added []string) (vanished []string) {
	vanished = []string{}
	if list.Project == "" {
		return vanished
	}
	for _, id := range added {
		seen[list.Project+" "+id] = true
	}
	for _, m := range s.members {
		ours, sighting := m.provider, list.Project+" "+m.provider.ID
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
