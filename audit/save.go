package audit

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
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// regenerate renders the document and the exports from every provider's evidence, and writes those that differ if
// write is set.
func (w Workspace) regenerate(s *snapshot, write bool) (report.Document, error) {
	results := s.assess()
	document, err := w.bringUpToDate(w.documentPath(), s.written, s.document.Render(results), write)
	for _, export := range s.exports {
		rendered, renderErr := export.render(results)
		if renderErr != nil {
			return document, errors.Join(err, fmt.Errorf("%s: %w", export.path, renderErr))
		}
		state, writeErr := w.bringUpToDate(export.path, export.written, rendered, write)
		document.Exports, err = append(document.Exports, state), errors.Join(err, writeErr)
	}
	return document, err
}

func (w Workspace) bringUpToDate(path string, written, rendered []byte, write bool) (report.Document, error) {
	if bytes.Equal(rendered, written) {
		return report.Document{Path: path, State: report.DocumentCurrent}, nil
	}
	stale := report.Document{Path: path, State: report.DocumentStale, Fix: w.hint(remedyAudit)}
	if !write {
		return stale, nil
	}
	if err := userfile.Write(path, rendered, fileMode); err != nil {
		return stale, err
	}
	return report.Document{Path: path, State: report.DocumentWritten}, nil
}

func (w Workspace) saveCassette(m *member, c *cassettes.Cassette) error {
	data := c.Marshal()
	err := userfile.Write(w.cassettePath(m.provider.ID), data, fileMode)
	if err == nil {
		m.evidence, m.stored, m.storedSum = c, c, sha256.Sum256(data)
	}
	return err
}

// catchUp returns a finished run as it bears on the cassette that is on disk now, which somebody may have pulled in the
// meantime. Its answers are then merged into that, even if the run was to forget the earlier one.
func (w Workspace) catchUp(m *member, run checklist.Run) (checklist.Run, error) {
	hasChanged, err := w.readCassette(m)
	switch {
	case err != nil || !hasChanged:
		return run, err
	case m.stored != nil && m.stored.For(run.Provider) == nil:
		return run, fmt.Errorf("%s was replaced during the run by one for another type or base_url, "+
			"and is left as it is; run the command again", w.cassettePath(m.provider.ID))
	}
	run.OnRecord, run.Stored, run.Afresh, run.Force = m.stored.For(run.Provider), m.stored, false, false
	return run, nil
}

// regenerateAfterWaiting is regenerate for a run that has waited on the network. It first reads again what a person
// may have saved meanwhile.
func (w Workspace) regenerateAfterWaiting(s *snapshot) (report.Document, error) {
	ids, err := w.ids()
	if err != nil {
		return report.Document{}, err
	}
	now := &snapshot{}
	var edited []string
	for _, id := range ids {
		file, _ := userfile.Read(w.providerPath(id), providers.MaxFileSize) // Reading it again reports a fault.
		m := s.find(id)
		if m == nil || !bytes.Equal(m.file, file) {
			edited = append(edited, id)
			continue
		}
		if _, err := w.readCassette(m); err != nil {
			return report.Document{}, err
		}
		now.add(m)
	}
	members, err := w.readMembers(edited)
	if err == nil {
		err = w.readDocument(now)
	}
	if err != nil {
		return report.Document{}, err
	}
	for _, m := range members {
		now.add(m)
	}
	return w.regenerate(now, true)
}

// saveProvider brings a member's file in line with p. It keeps the comments, and whatever a person has saved since the
// file was read.
func (w Workspace) saveProvider(m *member, p providers.Provider) error {
	path := w.providerPath(p.ID)
	saved, file := m.provider, m.file
	if onDisk, err := w.readProvider(p.ID); err == nil {
		saved, file = onDisk.provider, onDisk.file
	} else if m.file != nil || !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	merged, err := yamledit.Merge(m.provider, p, saved)
	if err != nil {
		return fmt.Errorf("%s was edited during the run, and is left as it is: %w; run the command again", path, err)
	}
	data, err := yamledit.Rewrite(path, file, saved, merged)
	if err != nil {
		return fmt.Errorf("updating the provider file: %w", err)
	}
	if !bytes.Equal(data, file) {
		if err := userfile.Write(path, data, fileMode); err != nil {
			return err
		}
	}
	m.provider, m.file, m.evidence = merged, data, m.evidence.For(merged)
	return nil
}

const schemaName = "provider.schema.json"

func (w Workspace) schemaPath() string { return filepath.Join(w.Dir, "providers", schemaName) }

// saveSchema puts the provider files' JSON Schema where their first line tells editors to look, unless one is there.
func (w Workspace) saveSchema() error {
	if _, err := os.Stat(w.schemaPath()); err == nil {
		return nil
	}
	return w.writeSchema()
}

func (w Workspace) writeSchema() error {
	schema, err := fs.ReadFile(providers.Shipped(), schemaName)
	if err != nil {
		return err
	}
	return userfile.Write(w.schemaPath(), schema, fileMode)
}
