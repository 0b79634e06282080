package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"github.com/probeaudit/probeaudit/audit"
	"github.com/probeaudit/probeaudit/internal/checks"
	"github.com/probeaudit/probeaudit/internal/terminal"
	"github.com/probeaudit/probeaudit/internal/trust"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

func (a *app) keysCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "keys",
		Short: "Keep real keys in an encrypted store, and see which key each provider gets",
		Long: `Keeps real keys in an encrypted store.
Its master key is PROBEAUDIT_MASTER_KEY (32 bytes in base64), or else is kept in the system keyring.
Only a key's last four characters are ever shown.`,
		Example: "  probeaudit keys add openai\n  probeaudit keys status --probe",
		Args:    cobra.NoArgs,
		RunE:    func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	cmd.AddCommand(a.keysAdd(), a.keysList(), a.keysTest(), a.keysRevoke(), a.keysRotate(), a.keysStatus())
	return cmd
}

func (a *app) store(ctx context.Context) *keys.Store {
	return keys.UserStore(os.Getenv).Attended(ctx, a.stderr)
}

// keyProvider is Lookup with the store's code for an unknown id.
func (a *app) keyProvider(id string) (providers.Provider, error) {
	p, err := a.workspace().Lookup(id)
	if errors.Is(err, audit.ErrUnknownProvider) {
		err = &keys.Error{Code: keys.ErrProviderInvalid, Message: err.Error()}
	}
	return p, err
}

func (a *app) printEntry(entry keys.Entry, done string) error {
	return emit(a, withSchema(entry), func() error {
		return a.say(fmt.Sprintf("%s: key …%s %s\n", entry.Provider, terminal.Text(entry.Fingerprint), done))
	})
}

func (a *app) keysAdd() *cobra.Command {
	var key keyFlags
	cmd := &cobra.Command{
		Use:     "add ID",
		Short:   "Store a provider's key, replacing any that it has",
		Example: "  probeaudit keys add openai\n  probeaudit keys add groq --key-stdin < key.txt",
		Args:    wants(1, 1),
		RunE: func(cmd *cobra.Command, ids []string) error {
			p, err := a.keyProvider(ids[0])
			if err != nil {
				return err
			}
			if !key.given() {
				key.stdin = a.interactive()
				if !key.stdin {
					return errors.New("there is no terminal to ask for the key on; pass --key-stdin or --key-env")
				}
			}
			resolver, err := a.resolver(cmd.Context(), key)
			if err != nil {
				return err
			}
			// In the store, a gateway's key would pass for the provider's own.
			checker := a.checker(checkFlags{}, resolver)
			err = checker.Gate.Withhold(p, *resolver.Given)
			if withheld := new(trust.Withheld); errors.As(err, &withheld) {
				return fmt.Errorf("nothing was stored: %w. %s", err, withheld.Next(checker.Spell))
			} else if err != nil {
				return err
			}
			entry, err := a.store(cmd.Context()).Add(cmd.Context(), p.ID, resolver.Given.Key())
			if err != nil {
				return err
			}
			return a.printEntry(entry, "is stored. Test it with `probeaudit keys test "+ids[0]+"`.")
		},
	}
	key.registerGiven(cmd)
	return cmd
}

func (a *app) keysList() *cobra.Command {
	return &cobra.Command{
		Use:     "list",
		Short:   "List the stored keys by fingerprint",
		Example: "  probeaudit keys list --format json",
		Args:    wants(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			entries, err := a.store(cmd.Context()).List()
			if err != nil {
				return err
			}
			return emit(a, listed("keys", entries), func() error {
				var rows [][]string
				for _, e := range entries {
					rows = append(rows,
						[]string{e.Provider, "…" + e.Fingerprint, string(e.Status), e.Updated.Format(time.DateOnly)})
				}
				return terminal.Table(a.stdout, []string{"Provider", "Key", "Status", "Since"}, rows)
			})
		},
	}
}

func (a *app) keysTest() *cobra.Command {
	var f checkFlags
	cmd := &cobra.Command{
		Use:     "test [ID]",
		Short:   "Check a stored key, or all of them, and note the outcome",
		Long:    "Checks stored keys, marks each that is valid or invalid, and exits as check does.",
		Example: "  probeaudit keys test\n  probeaudit keys test openai",
		Args:    wants(0, 1),
		RunE: func(cmd *cobra.Command, ids []string) error {
			ctx, resolver := cmd.Context(), keys.Resolver{Getenv: os.Getenv}
			store := a.store(ctx)
			stored, err := a.storedKeys(store, ids)
			if err != nil {
				return err
			}
			results, err := a.checker(f, resolver).Each(ctx, stored)
			if err != nil {
				return err
			}
			for i, k := range stored {
				if err := store.Note(ctx, k.Provider.ID, k.Credential, results[i].Outcome); err != nil {
					return err
				}
			}
			if len(ids) == 1 {
				return a.printCheck(ctx, stored[0], results[0])
			}
			return a.printChecks(ctx, results)
		},
	}
	f.register(cmd)
	return cmd
}

// storedKeys returns the named provider's stored key, or else every one that is not revoked.
func (a *app) storedKeys(store *keys.Store, named []string) ([]checks.Subject, error) {
	ids := slices.Clone(named)
	entries, err := store.List()
	if err != nil {
		return nil, err
	}
	for _, e := range entries {
		if len(named) == 0 && e.Status != keys.Revoked {
			ids = append(ids, e.Provider)
		}
	}
	var stored []checks.Subject
	for _, id := range ids {
		p, err := a.keyProvider(id)
		if len(named) == 0 && (errors.As(err, new(*keys.Error)) || err == nil && p.ID != id) {
			// It is another workspace's provider, so its key is unverified here.
			p, err = providers.Provider{ID: id}, nil
		}
		if err != nil {
			return nil, err
		}
		c, err := store.Get(p.ID)
		if err != nil {
			return nil, err
		}
		stored = append(stored, checks.Subject{Provider: p, Credential: c})
	}
	return stored, nil
}

func (a *app) keysRevoke() *cobra.Command {
	return &cobra.Command{
		Use:     "revoke ID",
		Short:   "Wipe a stored key, keeping its fingerprint",
		Example: "  probeaudit keys revoke openai",
		Args:    wants(1, 1),
		RunE: func(cmd *cobra.Command, ids []string) error {
			store := a.store(cmd.Context())
			entry, err := store.Revoke(cmd.Context(), ids[0])
			if failure := new(keys.Error); errors.As(err, &failure) && failure.Code == keys.ErrNotFound {
				p, unknown := a.keyProvider(ids[0])
				if unknown != nil {
					return unknown
				}
				entry, err = store.Revoke(cmd.Context(), p.ID) // What was typed may be an alias.
			}
			if err != nil {
				return err
			}
			return a.printEntry(entry, "is wiped from the store. It works until you revoke it at the provider too.")
		},
	}
}

func (a *app) keysRotate() *cobra.Command {
	return &cobra.Command{
		Use:   "rotate",
		Short: "Encrypt every stored key afresh, under a new version of the master key",
		Long: `Encrypts every stored key afresh. A master key in the keyring is replaced by a new one, and
PROBEAUDIT_MASTER_KEY by PROBEAUDIT_NEW_MASTER_KEY if that is set. An interruption loses nothing.
Save a new master key before you rotate to it, since nothing else can open the store afterwards.`,
		Example: "  (umask 077; set -C; openssl rand -base64 32 >~/new-master.key)\n" +
			"  PROBEAUDIT_NEW_MASTER_KEY=$(cat ~/new-master.key) probeaudit keys rotate\n" +
			"  export PROBEAUDIT_MASTER_KEY=$(cat ~/new-master.key)",
		Args: wants(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			rotation, err := a.store(cmd.Context()).Rotate(cmd.Context())
			if err != nil {
				return err
			}
			err = emit(a, withSchema(rotation), func() error {
				return a.say(fmt.Sprintf("The store is now at version %d. %s\n", rotation.Version, rotation.Master))
			})
			// A signal may have come after the store was replaced, which the user must still be told.
			return cmp.Or(err, cmd.Context().Err())
		},
	}
}
