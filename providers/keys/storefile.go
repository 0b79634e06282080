package keys

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"golang.org/x/crypto/chacha20poly1305"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/userfile"
)

const storeFormat = 1

type storeFile struct {
	Format        int      `json:"format"`
	MasterID      string   `json:"master_id"`
	MasterVersion int      `json:"master_version"`
	Keys          []sealed `json:"keys"`
}

// A sealed is an entry with its encrypted key. A revoked one has none.
type sealed struct {
	Entry
	MasterVersion int    `json:"master_version,omitempty"`
	Nonce         []byte `json:"nonce,omitempty"`
	Ciphertext    []byte `json:"ciphertext,omitempty"`
}

func (e sealed) live() bool { return e.Status != Revoked }

func (f *storeFile) holdsKeys() bool { return slices.ContainsFunc(f.Keys, sealed.live) }

func (f *storeFile) find(provider string) *sealed {
	if i := slices.IndexFunc(f.Keys, func(e sealed) bool { return e.Provider == provider }); i >= 0 {
		return &f.Keys[i]
	}
	return nil
}

// seal encrypts a key with a fresh nonce, bound to the entry's provider so that it cannot be moved to another.
func (e *sealed) seal(m master, version int, key string) {
	e.MasterVersion, e.Nonce = version, make([]byte, chacha20poly1305.NonceSizeX)
	rand.Read(e.Nonce)
	e.Ciphertext = m.cipher(version).Seal(nil, e.Nonce, []byte(key), []byte(e.Provider))
}

func (s *Store) open(m master, e sealed) (string, error) {
	if len(e.Nonce) == chacha20poly1305.NonceSizeX {
		if key, err := m.cipher(e.MasterVersion).Open(nil, e.Nonce, e.Ciphertext, []byte(e.Provider)); err == nil {
			return string(key), nil
		}
	}
	return "", &Error{
		ErrStoreDamaged,
		fmt.Sprintf(
			"%s: the entry for %s is damaged; restore the file, "+
				"or run `probeaudit keys revoke %[2]s` and add the key again",
			s.path,
			e.Provider,
		),
	}
}

// openAll returns every live key by provider.
func (s *Store) openAll(m master, f *storeFile) (keys map[string]string, err error) {
	keys = map[string]string{}
	for _, e := range f.Keys {
		if e.live() {
			if keys[e.Provider], err = s.open(m, e); err != nil {
				return nil, err
			}
		}
	}
	return keys, nil
}

// read returns the store's file, or an empty one if there is none.
func (s *Store) read() (*storeFile, error) {
	const fix = "restore it from a backup, or delete it and add the keys again"
	data, err := textfile.Read(s.path, 8*maxKeyFileSize)
	if errors.Is(err, fs.ErrNotExist) {
		return &storeFile{Format: storeFormat, MasterVersion: 1}, nil
	}
	var f storeFile
	if err == nil {
		err = textfile.JSON(s.path, data, &f, fix)
	}
	faulty := func(e sealed) bool {
		return e.Provider == "" || !slices.Contains([]Status{Untested, Valid, Invalid, Revoked}, e.Status)
	}
	switch {
	case f.Format > storeFormat:
		return nil, &Error{
			ErrStoreDamaged,
			fmt.Sprintf("%s: is in format %d, and this probeaudit reads format %d; upgrade probeaudit",
				s.path, f.Format, storeFormat),
		}
	case err != nil:
		return nil, &Error{ErrStoreDamaged, err.Error()}
	case f.Format != storeFormat || f.MasterID == "" || f.MasterVersion < 1 ||
		f.Keys == nil || slices.ContainsFunc(f.Keys, faulty):
		return nil, &Error{ErrStoreDamaged, s.path + ": is not a whole key store; " + fix}
	}
	return &f, nil
}

// update changes the file under the lock, and writes it only if change succeeds.
func (s *Store) update(ctx context.Context, change func(*storeFile) error) error {
	if s.path == "" {
		return errors.New("there is no configuration folder for the key store; set PROBEAUDIT_HOME")
	}
	if err := os.MkdirAll(filepath.Dir(s.path), 0o700); err != nil {
		return err
	}
	unlock, err := userfile.Lock(ctx, filepath.Dir(s.path), func() {
		fmt.Fprintln(s.notices, "Waiting for another probeaudit, which is using the key store.")
	})
	if err != nil {
		return err
	}
	defer unlock()
	// A copy that a killed run left behind may hold a key that has since been revoked.
	if err := userfile.ClearLeftovers(s.path); err != nil {
		return err
	}
	f, err := s.read()
	if err == nil {
		err = change(f)
	}
	if err != nil {
		return err
	}
	data, err := json.MarshalIndent(f, "", "  ")
	if err != nil {
		return err
	}
	// Write keeps a file's mode, so one that was loosened is tightened first.
	if err := os.Chmod(s.path, 0o600); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	return userfile.Write(s.path, append(data, '\n'), 0o600)
}

// flushFolder keeps a power cut from bringing back the file that was last replaced.
func (s *Store) flushFolder() {
	path, _ := filepath.EvalSymlinks(s.path) // The file has just been written.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_ = folder.Sync() // Not every system can flush a folder.
		_ = folder.Close()
	}
}
