package keys_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

func saved(t *testing.T, name, content string) string {
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func FuzzEnvFile(f *testing.F) {
	f.Add("export K=\"a${B:-c}\" # d\nB = 'e\nf'; C=$(g) \\\nh\n")
	f.Fuzz(func(t *testing.T, text string) {
		file, err := keys.LoadEnvFile(saved(t, ".env", text), environment{}.get)
		if err == nil {
			_, err = file.Lookup("K")
		}
		if fault := new(textfile.Error); err != nil && (!errors.As(err, &fault) || fault.Line < 1) {
			t.Errorf("the error %q has no line", err)
		}
	})
}

func FuzzProfiles(f *testing.F) {
	f.Add(`{"version":1,"order":{"acme":["acme:a"]},"profiles":{"acme:a":{"type":"token","token":"${A}","expires":9e12},
		"acme:b":{"type":"api_key","keyRef":{"source":"env","id":"A"}}}}`)
	f.Fuzz(func(t *testing.T, text string) {
		if strings.Contains(text, "file") && strings.Count(text, "file") > strings.Count(text, "profiles") {
			t.Skip("a ref to a file would have this test open paths that the fuzzer makes up")
		}
		profiles, err := keys.LoadProfiles(saved(t, "p.json", text))
		if err != nil {
			return
		}
		resolver := keys.Resolver{Profiles: profiles, Getenv: environment{"A": "a"}.get}
		all, _ := resolver.All(providers.Provider{ID: "acme"})
		for _, c := range all {
			if (c.Code == keys.OK) != (c.Key() != "") {
				t.Errorf("%s has the code %s, and the key %q", c.Source, c.Code, c.Key())
			}
		}
	})
}

func FuzzStore(f *testing.F) {
	storeAt := func(home string) *keys.Store {
		return keys.UserStore(environment{"PROBEAUDIT_HOME": home, "PROBEAUDIT_MASTER_KEY": masterKey("a")}.get)
	}
	home := f.TempDir()
	_, addErr := storeAt(home).Add(f.Context(), "acme", firstKey)
	seed, err := os.ReadFile(filepath.Join(home, "keys.json"))
	if err = errors.Join(addErr, err); err != nil {
		f.Fatal(err)
	}
	f.Add(string(seed))
	f.Fuzz(func(t *testing.T, text string) {
		store := storeAt(filepath.Dir(saved(t, "keys.json", text)))
		c, _ := keys.Resolver{Store: store, Getenv: environment{}.get}.Find(providers.Provider{ID: "acme"})
		if c.Key() != "" && c.Key() != firstKey {
			t.Errorf("an altered store gave the key %q", c.Key())
		}
	})
}
