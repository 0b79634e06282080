package keys

import (
	"context"
	"crypto/rand"
	"encoding/base64"
	"errors"
	"fmt"
	"time"

	"github.com/zalando/go-keyring"
)

const (
	keyringService = "probeaudit"
	// quietWait is how long the keyring may take before the user is told what we are waiting for.
	quietWait = 500 * time.Millisecond
)

// A secretKeeper is what we need of a keyring. Its word is never taken: when the user dismisses a prompt, the Secret
// Service's Set and Delete report success and do nothing.
type secretKeeper interface {
	Get(service, id string) (string, error)
	Set(service, id, secret string) error
	Delete(service, id string) error
}

type systemKeyring struct{}

func (systemKeyring) Get(service, id string) (string, error) { return keyring.Get(service, id) }
func (systemKeyring) Set(service, id, secret string) error   { return keyring.Set(service, id, secret) }
func (systemKeyring) Delete(service, id string) error        { return keyring.Delete(service, id) }

// awaitKeyring makes a call that may wait for the user without end. Nothing can cancel such a call, so it is left
// behind if ctx ends first.
func (s *Store) awaitKeyring(ctx context.Context, call func() error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	done := make(chan error, 1)
	go func() { done <- call() }()
	slow := time.After(quietWait)
	for {
		select {
		case err := <-done:
			return err
		case <-ctx.Done():
			return ctx.Err()
		case <-slow:
			fmt.Fprintln(s.notices, "Waiting for the system keyring. Answer its prompt, or press Ctrl-C to stop.")
		}
	}
}

// keyringMaster returns the master key with an id, and never another that the keyring gives in its place.
func (s *Store) keyringMaster(ctx context.Context, id string) (master, error) {
	var text string
	err := s.awaitKeyring(ctx, func() (err error) {
		text, err = s.keyring.Get(keyringService, id)
		return err
	})
	if err != nil {
		return master{}, err
	}
	m, err := parseMaster("the keyring's master key", text)
	if err != nil || m.id() != id {
		return master{}, errors.New("the keyring gave another value")
	}
	m.inKeyring = true
	return m, nil
}

// newKeyringMaster makes a master key and saves it under its own id, so that it replaces no other.
// It returns the key only once it has read it back.
func (s *Store) newKeyringMaster(ctx context.Context) (master, error) {
	m := master{secret: make([]byte, masterSize), inKeyring: true}
	rand.Read(m.secret)
	err := s.awaitKeyring(ctx, func() error {
		return s.keyring.Set(keyringService, m.id(), base64.StdEncoding.EncodeToString(m.secret))
	})
	if err == nil {
		_, err = s.keyringMaster(ctx, m.id())
	}
	return m, err
}

// deleteKeyringMaster reports whether a master key is gone from the keyring afterwards.
func (s *Store) deleteKeyringMaster(ctx context.Context, id string) (isGone bool) {
	if s.awaitKeyring(ctx, func() error { return s.keyring.Delete(keyringService, id) }) != nil {
		return false
	}
	_, err := s.keyringMaster(ctx, id)
	return errors.Is(err, keyring.ErrNotFound)
}

// keyringFailure is the error for a keyring that did not do its part, unless the wait for it was ended.
func keyringFailure(ctx context.Context, message string) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return &Error{ErrMasterKey, message}
}
