package audit

// This file finds the providers that a run cannot watch, since it skips them or gets no clear answer from them.

import (
	"os"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/report"
)

// isOverdue reports whether a date is longer ago than maxAge, if that is set.
func isOverdue(date time.Time, maxAge time.Duration) bool {
	return maxAge != 0 && !date.IsZero() && time.Since(date) > maxAge
}

func olderThanAllowed(date time.Time) string {
	return "Its last answer on record is from " + date.UTC().Format(time.DateOnly) + ", which is older than allowed."
}

const nothingOnRecord = "It has no answer on record."

// tooLongSilent says why a provider that gave no clear answer can be waited for no longer, or "" if it can.
func tooLongSilent(m checklist.MergedRun, maxAge time.Duration) string {
	if maxAge != 0 && m.OnRecord == nil && m.Provider.Policy.Probe != "" {
		return nothingOnRecord
	}
	if since := m.SilentSince(); isOverdue(since, maxAge) {
		return olderThanAllowed(since)
	}
	return ""
}

// tooLongSkipped says why a provider may be skipped no longer, or "" if it may, or was probed.
func (d Drifting) tooLongSkipped(m *workspace.Member, result report.Provider) string {
	if result.Skipped == "" || !checklist.NeedsWatching(m.Provider) {
		return ""
	}
	why := "It cannot be watched, since " + result.Skipped + ". "
	if unset := d.unsetOf(checklist.VariablesForJob(m.Provider)); len(unset) > 0 {
		why = "It cannot be watched until you set " + strings.Join(unset, " and ") +
			" (for the job of `init --ci`, in PROBEAUDIT_KEYS). "
	}
	switch recorded := checklist.RecordedAt(m.Evidence, m.Provider.Policy.Probe); {
	case recorded.IsZero():
		return why + nothingOnRecord
	case isOverdue(recorded, d.MaxAge):
		return why + olderThanAllowed(recorded)
	}
	return ""
}

func (d Drifting) unsetOf(variables []string) []string {
	getenv := d.Getenv
	if getenv == nil {
		getenv = os.Getenv
	}
	return slices.DeleteFunc(variables, func(name string) bool { return strings.TrimSpace(getenv(name)) != "" })
}

// failLongSkipped gives a finding to each provider that has been skipped past MaxAge, if that is set.
// The members are in the order of the results.
func (d Drifting) failLongSkipped(members []*workspace.Member, results []report.Provider) {
	for i, result := range results {
		if why := d.tooLongSkipped(members[i], result); why != "" && d.MaxAge != 0 {
			results[i].Findings = append(results[i].Findings, values.Remark{Text: why})
		}
	}
}
