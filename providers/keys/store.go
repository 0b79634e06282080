package keys

import (
	"context"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/providers"
)

// An ErrorCode names a kind of failure for scripts.
type ErrorCode string

// The error codes.
const (
	ErrProviderInvalid ErrorCode = "E_KEY_PROVIDER_INVALID"
	ErrInvalidFormat   ErrorCode = "E_KEY_INVALID_FORMAT"
	ErrNotFound        ErrorCode = "E_KEY_NOT_FOUND"
	ErrMasterKey       ErrorCode = "E_KEY_MASTER"
	ErrStoreDamaged    ErrorCode = "E_KEY_STORE_DAMAGED"
)

// An Error is a failure of the store, with its code.
type Error struct {
	Code    ErrorCode
	Message string
}

func (e *Error) Error() string { return fmt.Sprintf("%s: %s", e.Code, e.Message) }

// A Status is what is known about a stored key.
type Status string

// The statuses.
const (
	Untested Status = "untested"
	Valid    Status = "valid"
	Invalid  Status = "invalid"
	Revoked  Status = "revoked"
)

// An Entry is all that is ever shown of a stored key.
type Entry struct {
	Provider string `json:"provider"`
	// Fingerprint is the key's last four characters.
	Fingerprint string    `json:"fingerprint"`
	Status      Status    `json:"status"`
	Created     time.Time `json:"created"`
	// Updated is when the key or its status last changed.
	Updated time.Time `json:"updated"`
}

const (
	minKeyLength    = 20
	fingerprintSize = 4
)

// A Store is one encrypted file with a key for each provider. Changes are atomic and locked, and a wrong master
// key or a damaged file changes nothing.
type Store struct {
	path    string // "" if the user has no configuration folder
	getenv  func(string) string
	keyring secretKeeper
	// notices is told of each wait, and lookups ends those of Get and of a Resolver, which take no context.
	notices io.Writer
	lookups context.Context
}

// Folder returns PROBEAUDIT_HOME, or else probeaudit's place in the user's configuration folder, or else "".
func Folder(getenv func(string) string) string {
	if home := getenv("PROBEAUDIT_HOME"); home != "" {
		return home
	}
	if config, err := os.UserConfigDir(); err == nil {
		return filepath.Join(config, "probeaudit")
	}
	return ""
}

// UserStore returns the store in the Folder. It need not exist.
func UserStore(getenv func(string) string) *Store {
	s := &Store{getenv: getenv, keyring: systemKeyring{}, notices: io.Discard, lookups: context.Background()}
	if folder := Folder(getenv); folder != "" {
		s.path = filepath.Join(folder, "keys.json")
	}
	return s
}

// Attended returns the store for a command that a person may be watching. It says on notices when it is waiting for
// the keyring or for another writer, and ctx ends the waits of Get and of a Resolver.
func (s *Store) Attended(ctx context.Context, notices io.Writer) *Store {
	attended := *s
	attended.lookups, attended.notices = ctx, notices
	return &attended
}

func now() time.Time { return time.Now().UTC().Truncate(time.Second) }

// List returns the entries, sorted by provider. It needs no master key.
func (s *Store) List() ([]Entry, error) {
	f, err := s.read()
	entries := []Entry{}
	for i := 0; err == nil && i < len(f.Keys); i++ {
		entries = append(entries, f.Keys[i].Entry)
	}
	return entries, err
}

// Add stores a provider's key as untested. If the provider has an entry, it gets the new key.
func (s *Store) Add(ctx context.Context, provider, pasted string) (entry Entry, err error) {
	if err := providers.ValidateID(provider); err != nil {
		return entry, &Error{ErrProviderInvalid, err.Error()}
	}
	key, sendable := core.CleanKey(pasted)
	if !sendable || len(key) < minKeyLength {
		return entry, &Error{
			ErrInvalidFormat,
			fmt.Sprintf("a key has at least %d characters, all visible ASCII with no space among them; copy it again",
				minKeyLength),
		}
	}
	err = s.update(ctx, func(f *storeFile) error {
		m, err := s.currentMaster(ctx, f)
		if err == nil {
			_, err = s.openAll(m, f)
		}
		if err != nil {
			return err
		}
		if f.find(provider) == nil {
			f.Keys = append(f.Keys, sealed{Entry: Entry{Provider: provider, Created: now()}})
			slices.SortFunc(f.Keys, func(a, b sealed) int { return strings.Compare(a.Provider, b.Provider) })
		}
		e := f.find(provider)
		e.Fingerprint, e.Status, e.Updated = key[len(key)-fingerprintSize:], Untested, now()
		e.seal(m, f.MasterVersion, key)
		f.MasterID, entry = m.id(), e.Entry
		return nil
	})
	return entry, err
}

func notFound(provider string) error {
	return &Error{
		ErrNotFound,
		fmt.Sprintf("no key is stored for %s; store one with `probeaudit keys add %[1]s`", provider),
	}
}

// Revoke wipes a provider's key from the store, and keeps its fingerprint and dates. The provider is not told.
func (s *Store) Revoke(ctx context.Context, provider string) (entry Entry, err error) {
	err = s.update(ctx, func(f *storeFile) error {
		e := f.find(provider)
		if e == nil {
			return notFound(provider)
		}
		if e.live() {
			if _, err := s.currentMaster(ctx, f); err != nil {
				return err
			}
			*e = sealed{Entry: e.Entry}
			e.Status, e.Updated = Revoked, now()
		}
		entry = e.Entry
		return nil
	})
	return entry, err
}

// Get returns a provider's stored key.
func (s *Store) Get(provider string) (Credential, error) {
	found, err := s.credentials(s.lookups, provider)
	switch {
	case err != nil:
		return Credential{}, err
	case len(found) == 0 || found[0].Code != OK:
		return Credential{}, notFound(provider)
	}
	return found[0], nil
}

func (s *Store) credentials(ctx context.Context, provider string) ([]Credential, error) {
	f, err := s.read()
	if err != nil || f.find(provider) == nil {
		return nil, err
	}
	e := *f.find(provider)
	source := "the store (…" + e.Fingerprint + ")"
	if !e.live() {
		return []Credential{{Source: source, Code: MissingCredential, Detail: "it was revoked"}}, nil
	}
	m, err := s.currentMaster(ctx, f)
	if err != nil {
		return nil, err
	}
	key, err := s.open(m, e)
	return []Credential{Given(source, key)}, err
}

// Note records the outcome of checking a credential from Get. An unverified outcome changes nothing,
// and neither does one about a key that has since been replaced.
func (s *Store) Note(ctx context.Context, provider string, tested Credential, outcome providers.Outcome) error {
	if outcome == providers.Unverified {
		return nil
	}
	return s.update(ctx, func(f *storeFile) error {
		current, err := s.credentials(ctx, provider)
		switch {
		case err != nil:
			return err
		case len(current) == 0:
			return notFound(provider)
		case current[0].Key() == tested.Key():
			f.find(provider).Status, f.find(provider).Updated = Status(outcome), now()
		}
		return nil
	})
}

// A Rotation is the result of Rotate.
type Rotation struct {
	Version int `json:"master_version"`
	Keys    int `json:"keys"`
	// Master says what became of the master key, and what the user must do about it.
	Master string `json:"master"`
}

// Rotate encrypts every key afresh under the next version. The master key becomes PROBEAUDIT_NEW_MASTER_KEY if that is
// set, and a new one if it is in the keyring. The old one is removed only after the new one has been read back and
// the file replaced, so an interruption loses nothing. From then on nothing is an error, since the store has changed.
func (s *Store) Rotate(ctx context.Context) (r Rotation, err error) {
	var old, next master
	err = s.update(ctx, func(f *storeFile) (err error) {
		if !f.holdsKeys() {
			return &Error{ErrNotFound, "the store holds no key to rotate; store one with `probeaudit keys add`"}
		}
		// A rotation to the new variable may have finished without the user having seen it.
		old, err = parseMaster(newMasterVariable, s.getenv(newMasterVariable))
		if err != nil || old.id() != f.MasterID {
			if old, err = s.currentMaster(ctx, f); err != nil {
				return err
			}
		}
		keys, err := s.openAll(old, f)
		if err != nil {
			return err
		}
		if next, err = s.nextMaster(ctx, old); err != nil {
			return err
		}
		f.MasterID, f.MasterVersion = next.id(), f.MasterVersion+1
		for provider, key := range keys {
			f.find(provider).seal(next, f.MasterVersion, key)
		}
		r = Rotation{Version: f.MasterVersion, Keys: len(keys)}
		return nil
	})
	switch {
	case err != nil:
		return Rotation{}, err
	case next.inKeyring:
		r.Master = "The keyring has a new master key."
	case s.getenv(newMasterVariable) != "":
		r.Master = "Now set " + masterVariable + " to the value of " + newMasterVariable + "."
	default:
		r.Master = masterVariable + " is still the master key. " +
			"To replace it, set " + newMasterVariable + " and rotate again."
	}
	if !old.inKeyring || old.id() == next.id() {
		return r, nil
	}
	s.flushFolder()
	if !s.deleteKeyringMaster(ctx, old.id()) {
		r.Master += fmt.Sprintf(" The old master key may still be in the keyring, where it opens only old copies of "+
			"the store. Delete the entry %s of the service %s.", old.id(), keyringService)
	}
	return r, nil
}
