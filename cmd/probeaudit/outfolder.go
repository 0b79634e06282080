package main

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/probeaudit/probeaudit/audit"
)

// outFiles are all the files that refresh puts into its folder.
var outFiles = []string{
	patchFile, attentionFile, "drift.md", "drift.html", "drift.xml", "commit.txt", "pull-request.md", "unknown.txt",
}

// prepareOut sees that refresh may write into its folder, and removes what a job must not take for this run's.
// A folder that the user typed may be a link. The default one, and the files in either, may have come with a clone.
func (a *app) prepareOut(out string, isTyped bool) error {
	if a.workspace().Owns(filepath.Join(out, patchFile)) {
		return fmt.Errorf("--out %s is one of the workspace's own folders; name another", out)
	}
	place := audit.Workspace{}
	if isTyped {
		place.Dir = out
	}
	for _, name := range outFiles {
		if err := place.MayWrite(filepath.Join(out, name), nil); err != nil {
			return err
		}
	}
	for _, name := range []string{patchFile, attentionFile} {
		if err := os.Remove(filepath.Join(out, name)); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}
