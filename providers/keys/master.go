package keys

import (
	"context"
	"crypto/cipher"
	"crypto/hkdf"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"

	"golang.org/x/crypto/chacha20poly1305"
)

const (
	masterVariable    = "PROBEAUDIT_MASTER_KEY"
	newMasterVariable = "PROBEAUDIT_NEW_MASTER_KEY"
	masterSize        = 32

	makeOne = "make one with `openssl rand -base64 32`, save it in your password manager, and then export it"
)

// A master is the secret from which each version's encryption key is derived.
type master struct {
	secret    []byte
	inKeyring bool
}

func (m master) derive(purpose string) []byte {
	// The length is within HKDF's limit.
	key, _ := hkdf.Key(sha256.New, m.secret, nil, "probeaudit "+purpose, chacha20poly1305.KeySize)
	return key
}

// id names a master key without revealing it, so that a wrong one can be told from a damaged store.
func (m master) id() string { return hex.EncodeToString(m.derive("master id")[:8]) }

func (m master) cipher(version int) cipher.AEAD {
	aead, _ := chacha20poly1305.NewX(m.derive(fmt.Sprint("store key ", version))) // The key has the right size.
	return aead
}

func parseMaster(name, text string) (master, error) {
	text = strings.NewReplacer("-", "+", "_", "/").Replace(strings.TrimRight(strings.TrimSpace(text), "="))
	secret, err := base64.RawStdEncoding.DecodeString(text)
	if err != nil || len(secret) != masterSize {
		return master{}, &Error{
			ErrMasterKey,
			fmt.Sprintf("%s is not %d bytes in base64; %s", name, masterSize, makeOne),
		}
	}
	return master{secret: secret}, nil
}

// currentMaster returns the master key that a store is encrypted under. An empty store takes any, and gets
// a new one in the keyring if the environment has none.
func (s *Store) currentMaster(ctx context.Context, f *storeFile) (master, error) {
	if text := s.getenv(masterVariable); text != "" {
		m, err := parseMaster(masterVariable, text)
		if err == nil && f.holdsKeys() && m.id() != f.MasterID {
			err = &Error{ErrMasterKey, fmt.Sprintf(
				"this is not the master key that %s is encrypted under; set %s to the right one, or, "+
					"if that is lost, delete the file and add the keys again", s.path, masterVariable)}
		}
		return m, err
	}
	if f.MasterID != "" {
		if m, err := s.keyringMaster(ctx, f.MasterID); err == nil {
			return m, nil
		}
	}
	if f.holdsKeys() {
		return master{}, keyringFailure(ctx, masterVariable+" is not set, and the system keyring did not give "+
			"the store's master key; set the one, or unlock the other")
	}
	m, err := s.newKeyringMaster(ctx)
	if err != nil {
		return master{}, keyringFailure(ctx, "nothing was stored, since there is no system keyring or it did not keep "+
			"a new master key; unlock it and accept its prompt, or else set "+masterVariable+": "+makeOne)
	}
	return m, nil
}

// nextMaster returns the master key to rotate to.
func (s *Store) nextMaster(ctx context.Context, current master) (master, error) {
	if text := s.getenv(newMasterVariable); text != "" {
		return parseMaster(newMasterVariable, text)
	}
	if !current.inKeyring {
		return current, nil
	}
	m, err := s.newKeyringMaster(ctx)
	if err != nil {
		return master{}, keyringFailure(ctx, "the store is unchanged, since the system keyring did not keep "+
			"the new master key; unlock it and accept its prompt, or else set "+newMasterVariable+": "+makeOne)
	}
	return m, nil
}
