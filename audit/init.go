package audit

import (
	"context"
	"errors"
	"io/fs"

	"github.com/probeaudit/probeaudit/audit/internal/workspace"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/report"
)

// Init copies providers and their cassettes from the embedded catalog into the workspace, which it creates if
// need be: those with the given ids, or all. A provider that the workspace has already stays as it is.
func Init(ctx context.Context, w Workspace, ids []string) (r report.Report, err error) {
	present, _ := w.IDs() // Reading the workspace reports a fault.
	known, err := w.Catalog()
	if err != nil {
		return r, err
	}
	if len(ids) == 0 {
		ids, err = workspace.ShippedIDs()
	} else {
		ids, err = workspace.OwnIDs(ids, known, "the embedded catalog")
	}
	if err != nil {
		return r, err
	}
	err = w.Create(ctx, func(s *workspace.Snapshot) error {
		for _, id := range ids {
			if s.Find(id) == nil {
				if err := copyShipped(w, id); err != nil {
					return err
				}
			}
		}
		if s, err = w.Read(); err != nil {
			return err
		}
		r, err = replayAll(w, s, Auditing{IDs: ids})
		r.Command = "init"
		if len(present) > 0 {
			text := "The providers that were here stay as they are, and may differ from the catalog."
			r.Notes = []string{values.Remark{Text: text, Fix: w.Hint(workspace.RemedyUpgrade)}.String()}
		}
		return errors.Join(err, w.SaveSchema(), w.MarkCassettes())
	})
	return r, err
}

func copyShipped(w Workspace, id string) error {
	// A cassette that was left behind by a deleted provider file may be real evidence, so it is not replaced.
	cassette, err := fs.ReadFile(cassettes.Shipped(), "recordings/"+id+workspace.Extension)
	_, absent := textfile.Read(w.CassettePath(id), cassettes.MaxFileSize)
	if err == nil && errors.Is(absent, fs.ErrNotExist) {
		if err := w.WriteCassette(id, cassette); err != nil {
			return err
		}
	}
	file, err := fs.ReadFile(providers.Shipped(), "catalog/"+id+workspace.Extension)
	if err != nil {
		return err
	}
	return w.WriteProvider(id, file)
}
