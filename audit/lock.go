package audit

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"time"

	"github.com/gofrs/flock"
)

const lockPoll = 25 * time.Millisecond

// lock waits until no other run is writing to the workspace. The lock is on the folder itself, so it leaves
// no file behind and dies with its process. Where a folder cannot be locked, as on Windows and NFS, it is
// on a file in the temporary folder.
func (w Workspace) lock(ctx context.Context) (unlock func(), err error) {
	dir, err := filepath.Abs(cmp.Or(w.Dir, "."))
	if err != nil {
		return nil, err
	}
	lock := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	locked, err := lock.TryLock()
	if errors.Is(err, fs.ErrNotExist) {
		return nil, notAWorkspace{w.catalogDir()}
	} else if err != nil {
		lock = flock.New(filepath.Join(os.TempDir(), fmt.Sprintf("probeaudit-%.8x.lock", sha256.Sum256([]byte(dir)))))
		locked, err = lock.TryLock()
	}
	if err == nil && !locked {
		if w.Waiting != nil {
			w.Waiting()
		}
		_, err = lock.TryLockContext(ctx, lockPoll)
	}
	if err != nil {
		return nil, fmt.Errorf("locking %s: %w", dir, err)
	}
	return func() { _ = lock.Close() }, nil // Closing frees the lock even if it reports an error.
}

// update runs change on a snapshot, under the lock.
func (w Workspace) update(ctx context.Context, read func() (*snapshot, error), change func(*snapshot) error) error {
	unlock, err := w.lock(ctx)
	if err != nil {
		return err
	}
	defer unlock()
	s, err := read()
	if err != nil {
		return err
	}
	return change(s)
}

// create is update for a workspace that may not exist yet.
func (w Workspace) create(ctx context.Context, change func(*snapshot) error) error {
	dir := cmp.Or(w.Dir, ".")
	if _, err := os.Stat(dir); errors.Is(err, fs.ErrNotExist) {
		if err := os.MkdirAll(dir, 0o755); err != nil {
			return err
		}
	}
	return w.update(ctx, w.readOrEmpty, change)
}
