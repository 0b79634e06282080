package keys_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/gbytes"
	"github.com/zalando/go-keyring"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

// A fakeKeyring does what a keyring should, until a spec replaces one of its calls.
type fakeKeyring struct {
	secrets map[string]string
	get     func(id string) (string, error)
	set     func(id, secret string) error
	remove  func(id string) error
}

func (k *fakeKeyring) Get(_, id string) (string, error) { return k.get(id) }
func (k *fakeKeyring) Set(_, id, secret string) error   { return k.set(id, secret) }
func (k *fakeKeyring) Delete(_, id string) error        { return k.remove(id) }

func honestKeyring(secrets map[string]string) *fakeKeyring {
	return &fakeKeyring{
		secrets: secrets,
		get: func(id string) (string, error) {
			if secret, found := secrets[id]; found {
				return secret, nil
			}
			return "", keyring.ErrNotFound
		},
		set:    func(id, secret string) error { secrets[id] = secret; return nil },
		remove: func(id string) error { delete(secrets, id); return nil },
	}
}

var _ = Describe("A store whose master key is in the keyring", func() {
	var ring *fakeKeyring
	var store *keys.Store
	var env environment
	var path string
	BeforeEach(func() {
		env, ring = environment{"PROBEAUDIT_HOME": GinkgoT().TempDir()}, honestKeyring(map[string]string{})
		store, path = keys.UserStore(env.get), filepath.Join(env["PROBEAUDIT_HOME"], "keys.json")
		store.UseKeyring(ring)
	})
	addFirstKey := func() {
		GinkgoHelper()
		Expect(store.Add(context.Background(), "acme", firstKey)).Error().NotTo(HaveOccurred())
	}
	expectToOpen := func() {
		GinkgoHelper()
		later := keys.UserStore(env.get)
		later.UseKeyring(honestKeyring(ring.secrets))
		Expect(later.Get("acme")).To(HaveField("Key()", firstKey))
	}

	DescribeTableSubtree("with a keyring that", func(spoil func()) {
		It("fails the first add, and writes nothing", func(ctx SpecContext) {
			spoil()
			Expect(store.Add(ctx, "acme", firstKey)).Error().To(failWith(keys.ErrMasterKey))
			Expect(path).NotTo(BeAnExistingFile())
		})

		It("fails a rotation, and still opens", func(ctx SpecContext) {
			addFirstKey()
			before, _ := os.ReadFile(path)
			spoil()
			Expect(store.Rotate(ctx)).Error().To(failWith(keys.ErrMasterKey))
			Expect(os.ReadFile(path)).To(Equal(before))
			expectToOpen()
		})
	},
		Entry("reports success and stores nothing", func() { ring.set = func(_, _ string) error { return nil } }),
		Entry("refuses to store", func() { ring.set = func(_, _ string) error { return errors.ErrUnsupported } }),
		Entry("stores another key", func() {
			ring.set = func(id, _ string) error { ring.secrets[id] = masterKey("x"); return nil }
		}),
		Entry("stores half of the key", func() {
			ring.set = func(id, secret string) error { ring.secrets[id] = secret[:22]; return nil }
		}),
		Entry("gives the old key, whichever is asked for", func() {
			old := masterKey("x")
			for _, secret := range ring.secrets {
				old = secret
			}
			ring.get = func(string) (string, error) { return old, nil }
		}),
		Entry("locks itself after storing", func() {
			ring.set = func(id, secret string) error {
				ring.secrets[id] = secret
				ring.get = func(string) (string, error) { return "", errors.ErrUnsupported }
				return nil
			}
		}),
	)

	It("does not take another value for the master key once every key is revoked", func(ctx SpecContext) {
		addFirstKey()
		Expect(store.Revoke(ctx, "acme")).Error().NotTo(HaveOccurred())
		for id := range ring.secrets {
			ring.secrets[id] = masterKey("x")
		}
		addFirstKey()
		expectToOpen()
	})

	It("says so if the old master key was not deleted, and only then", func(ctx SpecContext) {
		addFirstKey()
		Expect(store.Rotate(ctx)).To(HaveField("Master", "The keyring has a new master key."))
		Expect(ring.secrets).To(HaveLen(1))
		ring.remove = func(string) error { return nil }
		Expect(store.Rotate(ctx)).To(HaveField("Master", ContainSubstring("may still be in the keyring")))
		expectToOpen()
	})

	Context("and a prompt that nobody answers", func() {
		var ctx context.Context
		var interrupt context.CancelFunc
		var hang func() error
		BeforeEach(func() {
			addFirstKey()
			ctx, interrupt = context.WithCancel(context.Background())
			DeferCleanup(interrupt)
			over, interruptThis := make(chan struct{}), interrupt
			DeferCleanup(func() { close(over) })
			hang = func() error { interruptThis(); <-over; return errors.ErrUnsupported }
		})

		It("announces the wait", func(SpecContext) {
			notices, over := gbytes.NewBuffer(), make(chan struct{})
			defer close(over)
			ring.get = func(string) (string, error) { <-over; return "", nil }
			go func() { _, _ = store.Attended(ctx, notices).Get("acme") }()
			Eventually(notices, "1m").Should(gbytes.Say("Waiting for the system keyring"))
		})

		DescribeTable("stops reading the master key when it is interrupted",
			func(use func() error) {
				ring.get = func(string) (string, error) { return "", hang() }
				Expect(use()).To(MatchError(context.Canceled))
				expectToOpen()
			},
			Entry("to add", func() error { _, err := store.Add(ctx, "acme", secondKey); return err }),
			Entry("to revoke", func() error { _, err := store.Revoke(ctx, "acme"); return err }),
			Entry("to rotate", func() error { _, err := store.Rotate(ctx); return err }),
			Entry("to note", func() error { return store.Note(ctx, "acme", keys.Credential{}, providers.Valid) }),
			Entry("to get", func() error { _, err := store.Attended(ctx, GinkgoWriter).Get("acme"); return err }),
			Entry("to find", func() error {
				_, err := keys.Resolver{Store: store.Attended(ctx, GinkgoWriter)}.Find(providers.Provider{ID: "acme"})
				return err
			}),
		)

		It("stops saving a new master key when it is interrupted", func() {
			ring.set = func(_, _ string) error { return hang() }
			Expect(store.Rotate(ctx)).Error().To(MatchError(context.Canceled))
			expectToOpen()
		})

		It("stops deleting the old master key when it is interrupted, and reports the rotation", func() {
			ring.remove = func(string) error { return hang() }
			Expect(store.Rotate(ctx)).To(HaveField("Master", ContainSubstring("may still be in the keyring")))
			expectToOpen()
		})
	})
})
