package audit

import (
	"context"
	"errors"
	"io/fs"
	"slices"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// Init copies providers and their cassettes from the embedded catalog into the workspace, which it creates if
// need be: those with the given ids, or all. A provider that the workspace has already stays as it is.
func (w Workspace) Init(ctx context.Context, ids []string) (r report.Report, err error) {
	present, _ := w.ids() // Reading the workspace reports a fault.
	for _, id := range ids {
		if _, found := providers.Lookup(id); !found && !slices.Contains(present, id) {
			return r, unknownID(id, shippedIDs(), "the embedded catalog")
		}
	}
	if len(ids) == 0 {
		ids = shippedIDs()
	}
	err = w.create(ctx, func(s *snapshot) error {
		for _, id := range ids {
			if s.find(id) == nil {
				if err := w.copyShipped(id); err != nil {
					return err
				}
			}
		}
		if s, err = w.read(); err != nil {
			return err
		}
		r, err = w.replay(s, Replay{IDs: ids})
		r.Command = "init"
		if len(present) > 0 {
			text := "The providers that were here stay as they are, and may differ from the catalog."
			r.Notes = []string{report.Remark{Text: text, Fix: w.hint(remedyUpgrade)}.String()}
		}
		return errors.Join(err, w.saveSchema())
	})
	return r, err
}

func (w Workspace) copyShipped(id string) error {
	// A cassette that was left behind by a deleted provider file may be real evidence, so it is not replaced.
	cassette, err := fs.ReadFile(cassettes.Shipped(), "recordings/"+id+extension)
	_, absent := userfile.Read(w.cassettePath(id), cassettes.MaxFileSize)
	if err == nil && errors.Is(absent, fs.ErrNotExist) {
		if err := userfile.Write(w.cassettePath(id), cassette, fileMode); err != nil {
			return err
		}
	}
	file, err := fs.ReadFile(providers.Shipped(), "catalog/"+id+extension)
	if err != nil {
		return err
	}
	return userfile.Write(w.providerPath(id), file, fileMode)
}
