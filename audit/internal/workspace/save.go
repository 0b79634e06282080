package workspace

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/audit/internal/yamledit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/document"
	"github.com/probeaudit/probeaudit/internal/export"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Regenerate renders the document and the exports from every provider's evidence, and writes those that differ if
// write is set. It then also marks the exports as generated.
func (w Workspace) Regenerate(s *Snapshot, write bool) (report.Document, error) {
	results := s.Assess()
	state, err := w.bringUpToDate(w.DocumentPath(), s.written, s.document.Render(results), write, document.HasMarkers)
	for _, e := range s.exports {
		rendered, renderErr := e.render(results)
		if renderErr != nil {
			return state, errors.Join(err, fmt.Errorf("%s: %w", e.path, renderErr))
		}
		exported, writeErr := w.bringUpToDate(e.path, e.written, rendered, write, export.HasMark)
		state.Exports, err = append(state.Exports, exported), errors.Join(err, writeErr)
	}
	if write {
		err = errors.Join(err, w.markExports(s))
	}
	return state, err
}

func (w Workspace) bringUpToDate(
	path string, written, rendered []byte, write bool, isOurs IsOurs,
) (report.Document, error) {
	if bytes.Equal(rendered, written) {
		return report.Document{Path: path, State: report.DocumentCurrent}, nil
	}
	stale := report.Document{Path: path, State: report.DocumentStale, Fix: w.Hint(RemedyAudit)}
	if !write {
		return stale, nil
	}
	if err := w.Write(path, rendered, isOurs); err != nil {
		return stale, err
	}
	return report.Document{Path: path, State: report.DocumentWritten}, nil
}

// SaveCassette replaces a member's cassette.
func (w Workspace) SaveCassette(m *Member, c *cassettes.Cassette) error {
	data := c.Marshal()
	err := w.WriteCassette(m.Provider.ID, data)
	if err == nil {
		m.Evidence, m.Stored, m.storedSum = c, c, sha256.Sum256(data)
	}
	return err
}

// CatchUp returns a finished run as it bears on the cassette that is on disk now, which somebody may have pulled in the
// meantime. Its answers are then merged into that, even if the run was to forget the earlier one.
func (w Workspace) CatchUp(m *Member, run checklist.Run) (checklist.Run, error) {
	hasChanged, err := w.ReadCassette(m)
	if err != nil || !hasChanged {
		return run, err
	}
	onRecord := m.Stored.For(run.Provider)
	if m.Stored != nil && onRecord == nil {
		return run, fmt.Errorf("%s was replaced during the run by one for another type or base_url, "+
			"and is left as it is; run the command again", w.CassettePath(m.Provider.ID))
	}
	run.OnRecord, run.Stored, run.Afresh, run.Force = onRecord, m.Stored, false, false
	return run, nil
}

// RegenerateAfterWaiting is Regenerate for a run that has waited on the network. It first reads again what a person
// may have saved meanwhile.
func (w Workspace) RegenerateAfterWaiting(s *Snapshot) (report.Document, error) {
	ids, err := w.IDs()
	if err != nil {
		return report.Document{}, err
	}
	now := &Snapshot{}
	var edited []string
	for _, id := range ids {
		file, _ := textfile.Read(w.ProviderPath(id), providers.MaxFileSize) // Reading it again reports a fault.
		m := s.Find(id)
		if m == nil || !bytes.Equal(m.File, file) {
			edited = append(edited, id)
			continue
		}
		if _, err := w.ReadCassette(m); err != nil {
			return report.Document{}, err
		}
		now.Add(m)
	}
	members, err := w.readMembers(edited)
	if err == nil {
		err = w.readDocument(now)
	}
	if err != nil {
		return report.Document{}, err
	}
	for _, m := range members {
		now.Add(m)
	}
	return w.Regenerate(now, true)
}

// SaveProvider brings a member's file in line with p. It keeps the comments, and whatever a person has saved since the
// file was read.
func (w Workspace) SaveProvider(m *Member, p providers.Provider) error {
	path := w.ProviderPath(p.ID)
	saved, file := m.Provider, m.File
	if onDisk, err := w.readProvider(p.ID); err == nil {
		saved, file = onDisk.Provider, onDisk.File
	} else if m.File != nil || !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	merged, err := yamledit.Merge(m.Provider, p, saved)
	if err != nil {
		return fmt.Errorf("%s was edited during the run, and is left as it is: %w; run the command again", path, err)
	}
	data, err := yamledit.Rewrite(path, file, saved, merged)
	if err != nil {
		return fmt.Errorf("updating the provider file: %w", err)
	}
	if !bytes.Equal(data, file) {
		if err := w.WriteProvider(p.ID, data); err != nil {
			return err
		}
	}
	m.Provider, m.File, m.Evidence = merged.Beside(w.has), data, m.Evidence.For(merged)
	return nil
}

// WriteProvider writes a provider's file as it is given.
func (w Workspace) WriteProvider(id string, data []byte) error {
	return w.Write(w.ProviderPath(id), data, func(content []byte) bool {
		_, err := providers.Parse(w.ProviderPath(id), content)
		return err == nil
	})
}

// WriteCassette writes a provider's cassette as it is given.
func (w Workspace) WriteCassette(id string, data []byte) error {
	return w.Write(w.CassettePath(id), data, func(content []byte) bool {
		_, err := cassettes.Parse(w.CassettePath(id), content)
		return err == nil
	})
}

const (
	schemaName  = "provider.schema.json"
	schemaTitle = "probeaudit provider file"
)

func (w Workspace) schemaPath() string { return filepath.Join(w.Dir, "providers", schemaName) }

// SaveSchema puts the provider files' JSON Schema where their first line tells editors to look, unless one is there.
func (w Workspace) SaveSchema() error {
	if _, err := os.Stat(w.schemaPath()); err == nil {
		return nil
	}
	return w.WriteSchema()
}

// WriteSchema replaces the provider files' JSON Schema with this release's.
func (w Workspace) WriteSchema() error {
	schema, err := fs.ReadFile(providers.Shipped(), schemaName)
	if err != nil {
		return err
	}
	return w.Write(w.schemaPath(), schema, func(content []byte) bool {
		return bytes.Contains(content, []byte(`"title": "`+schemaTitle+`"`))
	})
}
