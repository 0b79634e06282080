package checklist

import (
	"slices"
	"time"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// IsCarriedOver reports whether the merged answer to a request is the cassette's, and did not come in this run.
func (m MergedRun) IsCarriedOver(probe providers.Probe, credential values.Credential) bool {
	merged, _ := m.Merged.Find(probe, credential)
	return merged.Origin == values.Simulated || !slices.ContainsFunc(m.answersTo(probe, credential), merged.Same)
}

// SilentSince returns the date of the oldest answer on the policy's probe that was asked for again and did not come.
// If there is none, as when a time-out ended the run early, it is the evidence's date, or else zero.
func (m MergedRun) SilentSince() (since time.Time) {
	for _, e := range m.Merged.Exchanges() {
		wasAsked := len(m.answersTo(e.Probe, e.Credential)) > 0
		if wasAsked && m.isWatched(e) && m.IsCarriedOver(e.Probe, e.Credential) {
			if since.IsZero() || e.Recorded.Before(since) {
				since = e.Recorded
			}
		}
	}
	if since.IsZero() {
		return RecordedAt(m.Merged, m.Provider.Policy.Probe)
	}
	return since
}

// OldestRenewable returns the date of the oldest bad key's answer on record that this run has got again.
// It is zero if there is none.
func (m MergedRun) OldestRenewable() time.Time {
	renewable := slices.DeleteFunc(m.OnRecord.Exchanges(), func(e cassettes.Exchange) bool {
		return m.IsCarriedOver(e.Probe, e.Credential)
	})
	return RecordedAt(cassettes.New(m.Provider, renewable), "")
}
