package keys_test

import (
	"encoding/base64"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"sync"

	. "github.com/onsi/ginkgo/v2"
	. "github.com/onsi/gomega"
	"github.com/onsi/gomega/types"
	"github.com/zalando/go-keyring"

	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

const (
	firstKey  = "sk-first-0123456789abcdefWXYZ"
	secondKey = "sk-second-0123456789abcde6789"
)

func masterKey(fill string) string {
	return base64.StdEncoding.EncodeToString([]byte(strings.Repeat(fill, 32)))
}

type environment map[string]string

func (e environment) get(name string) string { return e[name] }

func failWith(code keys.ErrorCode) types.GomegaMatcher {
	return MatchError(HavePrefix(string(code) + ": "))
}

var _ = Describe("The store", func() {
	var env environment
	var store *keys.Store
	var path string
	content := func() string {
		data, err := os.ReadFile(path)
		Expect(err).NotTo(HaveOccurred())
		return string(data)
	}
	keyOf := func(provider string) (string, error) {
		c, err := store.Get(provider)
		return c.Key(), err
	}
	BeforeEach(func(ctx SpecContext) {
		keyring.MockInit()
		env = environment{
			"PROBEAUDIT_HOME":       filepath.Join(GinkgoT().TempDir(), "home"),
			"PROBEAUDIT_MASTER_KEY": masterKey("a"),
		}
		store, path = keys.UserStore(env.get), filepath.Join(env["PROBEAUDIT_HOME"], "keys.json")
		Expect(store.Add(ctx, "acme", firstKey+"\n")).To(HaveField("Fingerprint", "WXYZ"))
	})

	It("is one private file, with a fresh nonce on each write", func(ctx SpecContext) {
		nonce := regexp.MustCompile(`"nonce": ".*"`).FindString(content())
		Expect(os.Chmod(path, 0o644)).To(Succeed())
		Expect(store.Add(ctx, "acme", firstKey)).Error().NotTo(HaveOccurred())
		Expect(content()).NotTo(Or(ContainSubstring(nonce), ContainSubstring("first")))
		Expect(os.Stat(path)).To(HaveField("Mode()", os.FileMode(0o600)))
		Expect(os.ReadDir(filepath.Dir(path))).To(HaveLen(1))
		Expect(keyOf("acme")).To(Equal(firstKey))
	})

	It("opens a file in format 1", func() {
		released, err := os.ReadFile("testdata/format1/keys.json")
		Expect(err).NotTo(HaveOccurred())
		Expect(os.WriteFile(path, released, 0o600)).To(Succeed())
		Expect(keyOf("groq")).To(Equal(secondKey))
	})

	It("loses nothing to twenty adds at once", func(ctx SpecContext) {
		var group sync.WaitGroup
		for i := range 20 {
			group.Go(func() {
				defer GinkgoRecover()
				Expect(keys.UserStore(env.get).Add(ctx, fmt.Sprint("p", i), secondKey)).Error().NotTo(HaveOccurred())
			})
		}
		group.Wait()
		Expect(store.List()).To(HaveLen(21))
	})

	DescribeTable("overwrites nothing",
		func(ctx SpecContext, spoil func(file string) string, code keys.ErrorCode) {
			Expect(os.WriteFile(path, []byte(spoil(content())), 0o600)).To(Succeed())
			before := content()
			Expect(store.Add(ctx, "zeta", secondKey)).Error().To(failWith(code))
			Expect(store.Rotate(ctx)).Error().To(failWith(code))
			Expect(content()).To(Equal(before))
		},
		Entry("under a wrong master key",
			func(f string) string { env["PROBEAUDIT_MASTER_KEY"] = masterKey("b"); return f }, keys.ErrMasterKey),
		Entry("under a master key that is too short",
			func(f string) string { env["PROBEAUDIT_MASTER_KEY"] = "c2hvcnQ="; return f }, keys.ErrMasterKey),
		Entry("under no master key",
			func(f string) string { delete(env, "PROBEAUDIT_MASTER_KEY"); return f }, keys.ErrMasterKey),
		Entry("when a key was moved to another provider",
			func(f string) string { return strings.Replace(f, `"acme"`, `"evil"`, 1) }, keys.ErrStoreDamaged),
		Entry("when it is cut short", func(f string) string { return f[:len(f)/2] }, keys.ErrStoreDamaged),
		Entry("when it is some other JSON", func(string) string { return "{}" }, keys.ErrStoreDamaged),
		Entry("when it is newer",
			func(f string) string { return strings.Replace(f, `"format": 1`, `"format": 2`, 1) }, keys.ErrStoreDamaged),
	)

	It("does not give a replaced key the outcome of the old one", func(ctx SpecContext) {
		tested, _ := store.Get("acme")
		Expect(store.Add(ctx, "acme", secondKey)).Error().NotTo(HaveOccurred())
		Expect(store.Note(ctx, "acme", tested, providers.Valid)).To(Succeed())
		Expect(store.List()).To(HaveExactElements(HaveField("Status", keys.Untested)))
	})

	It("rotates under the same variable, and can repeat a rotation to a new one", func(ctx SpecContext) {
		Expect(store.Rotate(ctx)).To(HaveField("Version", 2))
		Expect(keyOf("acme")).To(Equal(firstKey))
		env["PROBEAUDIT_NEW_MASTER_KEY"] = masterKey("b")
		Expect(store.Rotate(ctx)).To(HaveField("Version", 3))
		Expect(store.Rotate(ctx)).To(HaveField("Version", 4))
		env["PROBEAUDIT_MASTER_KEY"] = masterKey("b")
		Expect(keyOf("acme")).To(Equal(firstKey))
	})

	Context("with no variable", func() {
		BeforeEach(func() {
			delete(env, "PROBEAUDIT_MASTER_KEY")
			Expect(os.Remove(path)).To(Succeed())
		})

		It("keeps the master key in the keyring, and rotation retires it", func(ctx SpecContext) {
			Expect(store.Add(ctx, "acme", firstKey)).Error().NotTo(HaveOccurred())
			old := content()
			Expect(store.Rotate(ctx)).To(HaveField("Keys", 1))
			Expect(keyOf("acme")).To(Equal(firstKey))
			Expect(os.WriteFile(path, []byte(old), 0o600)).To(Succeed())
			Expect(keyOf("acme")).Error().To(failWith(keys.ErrMasterKey))
		})

		It("loses nothing when a rotation stops between the keyring and the file", func(ctx SpecContext) {
			Expect(store.Add(ctx, "acme", firstKey)).Error().NotTo(HaveOccurred())
			old := content()
			// The variable is asked for last just before the new key is made. A folder in the file's place fails the
			// write.
			asked := 0
			interrupted := keys.UserStore(func(name string) string {
				if name == "PROBEAUDIT_NEW_MASTER_KEY" {
					if asked++; asked == 2 {
						Expect(errors.Join(os.Remove(path), os.Mkdir(path, 0o700))).To(Succeed())
					}
				}
				return env[name]
			})
			Expect(interrupted.Rotate(ctx)).Error().To(MatchError(ContainSubstring("cannot be written")))
			Expect(errors.Join(os.Remove(path), os.WriteFile(path, []byte(old), 0o600))).To(Succeed())
			Expect(keyOf("acme")).To(Equal(firstKey))
		})

		It("says how to make a master key where there is no keyring", func(ctx SpecContext) {
			keyring.MockInitWithError(errors.ErrUnsupported)
			Expect(store.Add(ctx, "acme", firstKey)).Error().To(MatchError(ContainSubstring("openssl rand -base64 32")))
			Expect(path).NotTo(BeAnExistingFile())
		})
	})
})
