package userfile

import (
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

const lockPoll = 10 * time.Millisecond

// Lock waits until no other writer holds a folder, and calls waiting, if set, when it has to. The lock is on the
// folder itself, so it leaves no file behind and dies with its process. Where a folder cannot be locked, as on
// Windows and NFS, it is on a file in the temporary folder. The error for a missing folder wraps fs.ErrNotExist.
func Lock(ctx context.Context, dir string, waiting func()) (unlock func(), err error) {
	if dir, err = filepath.Abs(dir); err != nil {
		return nil, err
	}
	lock := flock.New(dir, flock.SetFlag(os.O_RDONLY))
	locked, err := lock.TryLock()
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		lock = flock.New(filepath.Join(os.TempDir(), fmt.Sprintf("probeaudit-%.8x.lock", sha256.Sum256([]byte(dir)))))
		locked, err = lock.TryLock()
	}
	if err == nil && !locked {
		if waiting != nil {
			waiting()
		}
		_, err = lock.TryLockContext(ctx, lockPoll)
	}
	if err != nil {
		return nil, fmt.Errorf("locking %s: %w", dir, err)
	}
	return func() { _ = lock.Close() }, nil // Closing frees the lock even if it reports an error.
}
