package cassettes

import (
	"cmp"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A Memory is a good key's earlier exchange that is no longer among a cassette's own. It is never replayed.
// Good keys are scarce, so what one has shown about a probe is kept when the probe's other answers change.
type Memory struct {
	Exchange
	// Junk is the reading of the junk key's answer to the same probe at the time, without its message.
	Junk core.Reading
}

// Memories returns what the cassette remembers beside its exchanges.
func (c *Cassette) Memories() []Memory {
	if c == nil {
		return nil
	}
	return slices.Clone(c.memories)
}

// MemoriesOf returns the memories of one probe.
func (c *Cassette) MemoriesOf(probe providers.Probe) (found []Memory) {
	if c == nil {
		return nil
	}
	i, _ := slices.BinarySearchFunc(c.memories, probe,
		func(m Memory, probe providers.Probe) int { return cmp.Compare(m.Probe, probe) })
	for ; i < len(c.memories) && c.memories[i].Probe == probe; i++ {
		found = append(found, c.memories[i])
	}
	return found
}

// Remembering returns a cassette with the same exchanges, and these memories in the place of its own.
func (c *Cassette) Remembering(memories []Memory) *Cassette {
	changed := *c
	changed.memories = slices.SortedStableFunc(slices.Values(memories),
		func(a, b Memory) int { return cmp.Compare(a.Probe, b.Probe) })
	return &changed
}

// Moved returns one of the cassette's memories as that of a provider with another type or base URL. A probe's path has
// the type's root only if the base URL lacks it, so the same route may now go by another name.
func (c *Cassette) Moved(m Memory, p providers.Provider) Memory {
	route := strings.TrimPrefix(m.Probe.Path(), c.kind.Root())
	for _, candidate := range p.Candidates() {
		if candidate.Method() == m.Probe.Method() && strings.TrimPrefix(candidate.Path(), p.Type.Root()) == route {
			m.Probe = providers.Probe(strings.Replace(string(m.Probe), m.Probe.Path(), candidate.Path(), 1))
			break
		}
	}
	m.Request = storedRequest(p, m.Probe, m.Credential)
	return m
}

// IsCompletion reports whether a server accepted the malformed body, and so has probably run inference.
func (e Exchange) IsCompletion() bool { return e.Probe.IsPost() && e.Reading.Signal == core.OK }

// memoriesFor returns the memories that still speak for a provider. A completion that the good key was served always
// does, even if the provider would now ask for another model, since asking again might cost another.
func (c *Cassette) memoriesFor(p providers.Provider) (kept []Memory) {
	for _, m := range c.memories {
		if m.speaksFor(p) || m.IsCompletion() {
			kept = append(kept, m)
		}
	}
	for _, e := range c.exchanges {
		if e.Credential == values.Good && e.IsCompletion() && e.Origin != values.Simulated && !e.speaksFor(p) {
			kept = append(kept, Memory{Exchange: e})
		}
	}
	return kept
}
