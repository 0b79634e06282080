package workspace

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/probeaudit/probeaudit/internal/userfile"
)

// Update runs change on a snapshot, under the workspace's lock.
func (w Workspace) Update(ctx context.Context, read func() (*Snapshot, error), change func(*Snapshot) error) error {
	unlock, err := userfile.Lock(ctx, realPath(w.Dir), w.Waiting)
	if errors.Is(err, fs.ErrNotExist) {
		return notAWorkspace(w.CatalogDir() + " does not exist")
	} else if err != nil {
		return err
	}
	defer unlock()
	s, err := read()
	if err != nil {
		return err
	}
	written := []string{
		w.ProviderPath("*"), w.CassettePath("*"), w.DocumentPath(), w.settingsPath(), w.schemaPath(),
		w.ListedPath(),
	}
	for _, export := range s.exports {
		written = append(written, export.path)
	}
	if err := userfile.ClearLeftovers(written...); err != nil {
		return err
	}
	return change(s)
}

// Create is Update for a workspace that may not exist yet.
func (w Workspace) Create(ctx context.Context, change func(*Snapshot) error) error {
	if err := os.MkdirAll(cmp.Or(w.Dir, "."), 0o755); err != nil {
		return err
	}
	return w.Update(ctx, w.ReadOrEmpty, change)
}
