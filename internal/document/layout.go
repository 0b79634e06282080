package document

import (
	"fmt"
	"slices"
	"strings"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/markdown"
	"github.com/probeaudit/probeaudit/internal/values"
)

func (r row) evidence() string {
	if r.Source != "" {
		return string(r.Evidence) + " from " + markdown.Prose(r.Source)
	}
	return r.Dated()
}

func counts(results []values.Assessment) string {
	coverage := markdown.Prose(values.CoverageOf(results).String())
	return fmt.Sprintf("**Providers on this page: %d.** %s\n", len(results), coverage)
}

// meaningsOf explains the reasons that the rows give, in a table of its own.
func meaningsOf(results []values.Assessment) string {
	var reasons []core.Reason
	for _, p := range results {
		if p.Policy.Pinned == "" {
			reasons = append(reasons, p.Reason)
		}
	}
	slices.Sort(reasons)
	var rows [][]string
	for _, reason := range slices.Compact(reasons) {
		rows = append(rows, []string{markdown.Code(reason), values.Explain(reason).Meaning})
	}
	if len(rows) == 0 {
		return ""
	}
	return "\n" + markdown.Table([]string{"Reason", "Meaning"}, rows)
}

// shortTable says above a table what most of its rows share, and leaves that out of them. It drops a column that is
// then empty.
func shortTable(header []string, rows [][]string) string {
	var shared, shortHeader []string
	shortRows := make([][]string, len(rows))
	for column, name := range header {
		var cells []string
		for _, row := range rows {
			cells = append(cells, row[column])
		}
		usual := usualCell(cells)
		if name == "Note" || strings.HasPrefix(usual, string(values.Simulated)) {
			usual = "" // A note is one provider's, and a simulated row always says that it is.
		}
		if usual != "" {
			shared = append(shared, name+": "+usual)
		}
		if !slices.ContainsFunc(cells, func(cell string) bool { return cell != usual }) {
			continue
		}
		shortHeader = append(shortHeader, name)
		for i, cell := range cells {
			if cell == usual {
				cell = ""
			}
			shortRows[i] = append(shortRows[i], cell)
		}
	}
	table := markdown.Table(shortHeader, shortRows)
	if len(shared) == 0 {
		return table
	}
	return "These hold wherever a row does not say otherwise. " + strings.Join(shared, ". ") + ".\n\n" + table
}

// usualCell returns the text of more than two thirds of the cells, or "". A few cells are read at a glance as they are.
func usualCell(cells []string) string {
	const few = 3
	count := map[string]int{}
	for _, cell := range cells {
		if count[cell]++; len(cells) > few && count[cell]*3 > len(cells)*2 {
			return cell
		}
	}
	return ""
}
