package trust

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"

	"github.com/probeaudit/probeaudit/internal/core"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/userfile"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/keys"
)

const (
	fileName    = "approvals.json"
	fileFormat  = 1
	maxFileSize = 8 << 20
	restore     = "restore it from a backup, or delete it and run `probeaudit trust` again"
)

// An Approval is a pair that the user has allowed, and the provider for which they did. It holds for any provider.
type Approval struct {
	Provider string `json:"provider"`
	Pair
}

// Approvals are the user's, in the order in which they were given.
type Approvals []Approval

func (all Approvals) pairs() map[Pair]bool {
	pairs := make(map[Pair]bool, len(all))
	for _, a := range all {
		pairs[a.Pair] = true
	}
	return pairs
}

// Lacking returns what is still to be approved, so that these providers work with any of their secrets.
func (all Approvals) Lacking(catalog ...providers.Provider) (lacking Approvals) {
	approved := all.pairs()
	for _, p := range catalog {
		for _, pair := range pairsOf(p) {
			if !core.IsLoopback(p.BaseURL) && !approved[pair] && !catalogPairs()[pair] {
				lacking, approved[pair] = append(lacking, Approval{p.ID, pair}), true
			}
		}
	}
	return lacking
}

// Of returns the approvals that were given for these providers' ids, or that their files rest on today.
func (all Approvals) Of(named ...providers.Provider) Approvals {
	ids, pairs := map[string]bool{}, map[Pair]bool{}
	for _, p := range named {
		ids[p.ID] = true
		for _, pair := range pairsOf(p) {
			pairs[pair] = true
		}
	}
	isAnothers := func(a Approval) bool { return !ids[a.Provider] && !pairs[a.Pair] }
	return slices.DeleteFunc(slices.Clone(all), isAnothers)
}

type approvalsFile struct {
	Format    int       `json:"format"`
	Approvals Approvals `json:"approvals"`
}

// folder comes from the process's own environment, so that no env file can point at approvals of its own.
func folder() string { return keys.Folder(os.Getenv) }

// Load reads the user's approvals. A damaged file is an error, and allows nothing.
func Load() (Approvals, error) {
	path := filepath.Join(folder(), fileName)
	data, err := textfile.Read(path, maxFileSize)
	if folder() == "" || errors.Is(err, fs.ErrNotExist) {
		return Approvals{}, nil
	}
	var file approvalsFile
	if err == nil {
		err = textfile.JSON(path, data, &file, restore)
	}
	isFaulty := func(a Approval) bool { return a.Address == "" || (a.Variable == "") == (a.KeyOf == "") }
	switch {
	case file.Format > fileFormat:
		problem := fmt.Sprintf("is in format %d, and this probeaudit reads format %d", file.Format, fileFormat)
		return nil, &textfile.Error{File: path, Problem: problem, Fix: "upgrade probeaudit"}
	case err != nil:
		return nil, err
	case file.Format != fileFormat || file.Approvals == nil:
		return nil, &textfile.Error{File: path, Problem: "lacks its format or its list of approvals", Fix: restore}
	}
	if i := slices.IndexFunc(file.Approvals, isFaulty); i >= 0 {
		problem := fmt.Sprintf("approval %d needs a base_url, and either variable or key_of", i+1)
		return nil, &textfile.Error{File: path, Problem: problem, Fix: restore}
	}
	return file.Approvals, nil
}

// Approve adds approvals to the user's.
func Approve(ctx context.Context, given Approvals) error { return update(ctx, given, given) }

// Withdraw takes approvals out of the user's.
func Withdraw(ctx context.Context, withdrawn Approvals) error { return update(ctx, withdrawn, nil) }

// update removes some approvals and then adds some, under the folder's lock.
func update(ctx context.Context, removed, added Approvals) error {
	switch {
	case len(removed) == 0:
		return nil
	case folder() == "":
		return errors.New("there is no configuration folder for approvals; set PROBEAUDIT_HOME")
	}
	if err := os.MkdirAll(folder(), 0o700); err != nil {
		return err
	}
	unlock, err := userfile.Lock(ctx, folder(), nil)
	if err != nil {
		return err
	}
	defer unlock()
	all, err := Load()
	if err != nil {
		return err
	}
	isRemoved := removed.pairs()
	all = append(slices.DeleteFunc(all, func(a Approval) bool { return isRemoved[a.Pair] }), added...)
	data, err := json.MarshalIndent(approvalsFile{fileFormat, all}, "", "  ")
	if err != nil {
		return err
	}
	path := filepath.Join(folder(), fileName)
	return errors.Join(userfile.ClearLeftovers(path), userfile.Write(path, append(data, '\n'), 0o600))
}
