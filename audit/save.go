package audit

import (
	"bytes"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/probeaudit/probeaudit/audit/internal/yamledit"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// regenerate renders the document from every provider's evidence, and writes it if it differs and write is set.
func (w Workspace) regenerate(s *snapshot, write bool) (report.Document, error) {
	document := report.Document{Path: w.documentPath(), State: report.DocumentCurrent}
	rendered := s.document.Render(s.assess())
	switch {
	case bytes.Equal(rendered, s.written):
		return document, nil
	case !write:
		document.State, document.Fix = report.DocumentStale, w.hint(remedyAudit, "")
		return document, nil
	}
	document.State = report.DocumentWritten
	return document, userfile.Write(document.Path, rendered, fileMode)
}

func (w Workspace) saveCassette(m *member, c *cassettes.Cassette) error {
	err := userfile.Write(w.cassettePath(m.provider.ID), c.Marshal(), fileMode)
	if err == nil {
		m.evidence, m.origin = c, c.Origin()
	}
	return err
}

// saveProvider brings a member's file in line with p, keeping its comments.
func (w Workspace) saveProvider(m *member, p providers.Provider) error {
	path := w.providerPath(p.ID)
	data, err := yamledit.Rewrite(path, m.file, m.provider, p)
	if err != nil {
		return fmt.Errorf("updating the provider file: %w", err)
	}
	if !bytes.Equal(data, m.file) {
		if err := userfile.Write(path, data, fileMode); err != nil {
			return err
		}
	}
	m.provider, m.file = p, data
	return nil
}

// saveSchema puts the provider files' JSON Schema where their first line tells editors to look.
func (w Workspace) saveSchema() error {
	const name = "provider.schema.json"
	path := filepath.Join(w.Dir, "providers", name)
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	schema, err := fs.ReadFile(providers.Shipped(), name)
	if err != nil {
		return err
	}
	return userfile.Write(path, schema, fileMode)
}
