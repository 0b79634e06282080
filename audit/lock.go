package audit

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"os"

	"github.com/probeaudit/probeaudit/providers/userfile"
)

// update runs change on a snapshot, under the workspace's lock.
func (w Workspace) update(ctx context.Context, read func() (*snapshot, error), change func(*snapshot) error) error {
	unlock, err := userfile.Lock(ctx, w.Dir, w.Waiting)
	if errors.Is(err, fs.ErrNotExist) {
		return notAWorkspace{w.catalogDir()}
	} else if err != nil {
		return err
	}
	defer unlock()
	s, err := read()
	if err != nil {
		return err
	}
	written := []string{w.providerPath("*"), w.cassettePath("*"), w.documentPath(), w.settingsPath(), w.schemaPath()}
	for _, export := range s.exports {
		written = append(written, export.path)
	}
	if err := userfile.ClearLeftovers(written...); err != nil {
		return err
	}
	return change(s)
}

// create is update for a workspace that may not exist yet.
func (w Workspace) create(ctx context.Context, change func(*snapshot) error) error {
	if err := os.MkdirAll(cmp.Or(w.Dir, "."), 0o755); err != nil {
		return err
	}
	return w.update(ctx, w.readOrEmpty, change)
}
