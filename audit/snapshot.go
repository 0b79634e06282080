package audit

import (
	"crypto/sha256"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// A member is one provider of a workspace, as read from its files.
type member struct {
	provider providers.Provider
	file     []byte
	// evidence is nil if there is no cassette, or one that was recorded for another type or base URL, or if the
	// provider is retired.
	evidence *cassettes.Cassette
	// stored is the cassette on disk, whether or not it counts as evidence, and storedSum the checksum of its file.
	stored    *cassettes.Cassette
	storedSum [sha256.Size]byte
}

// hasRealAnswers reports whether any answer in the cassette on disk is not simulated.
func (m *member) hasRealAnswers() bool { return len(checklist.RealAnswers(m.stored)) > 0 }

// behind puts what the member's cassette knows behind a run.
func (m *member) behind(run checklist.Run) checklist.Run {
	run.OnRecord, run.Stored = m.evidence, m.stored
	return run
}

// A snapshot is a workspace's files at one moment.
type snapshot struct {
	members  []*member // sorted by id
	document report.Validation
	written  []byte // the document as it is on disk; nil if there is none
	exports  []exportFile
}

// ids lists the workspace's providers. The error for a folder that is no workspace wraps fs.ErrNotExist.
func (w Workspace) ids() ([]string, error) {
	entries, err := os.ReadDir(w.catalogDir())
	if errors.Is(err, fs.ErrNotExist) {
		return nil, notAWorkspace{w.catalogDir()}
	} else if err != nil {
		return nil, err
	}
	var ids []string
	for _, entry := range entries {
		name := entry.Name()
		switch ext := filepath.Ext(name); {
		case strings.HasPrefix(name, "."):
		case ext == extension:
			ids = append(ids, strings.TrimSuffix(name, ext))
		case strings.EqualFold(ext, ".yml"), strings.EqualFold(ext, extension):
			return nil, &userfile.Error{
				File:    filepath.Join(w.catalogDir(), name),
				Problem: "would be overlooked",
				Fix:     "rename it to end in " + extension,
			}
		}
	}
	slices.Sort(ids)
	return ids, nil
}

type notAWorkspace struct{ catalog string }

func (e notAWorkspace) Unwrap() error { return fs.ErrNotExist }

func (e notAWorkspace) Error() string {
	return e.catalog + " does not exist, so this is not a workspace; name one with --dir, " +
		"or make one with `probeaudit init` or `probeaudit onboard`"
}

func (w Workspace) readProvider(id string) (*member, error) {
	path := w.providerPath(id)
	data, err := userfile.Read(path, providers.MaxFileSize)
	if err != nil {
		return nil, err
	}
	p, err := providers.Parse(path, data)
	return &member{provider: p, file: data}, err
}

// readCassette reads the member's cassette, unless the file is as it was when that was last done.
func (w Workspace) readCassette(m *member) (hasChanged bool, err error) {
	path := w.cassettePath(m.provider.ID)
	data, err := userfile.Read(path, cassettes.MaxFileSize)
	var stored *cassettes.Cassette
	var sum [sha256.Size]byte
	switch {
	case errors.Is(err, fs.ErrNotExist):
	case err != nil:
		return false, err
	case sha256.Sum256(data) == m.storedSum:
		return false, nil
	default:
		if stored, err = cassettes.Parse(path, data); err != nil {
			return true, err
		}
		sum = sha256.Sum256(data)
	}
	hasChanged = sum != m.storedSum
	m.stored, m.storedSum, m.evidence = stored, sum, stored.For(m.provider)
	if m.provider.Retired != "" {
		m.evidence = nil
	}
	return hasChanged, nil
}

// readMembers reads the given providers and their cassettes, and reports every bad file.
func (w Workspace) readMembers(ids []string) ([]*member, error) {
	members, errs := make([]*member, len(ids)), make([]error, len(ids))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, id := range ids {
		group.Go(func() error {
			members[i], errs[i] = w.readProvider(id)
			if errs[i] == nil {
				_, errs[i] = w.readCassette(members[i])
			}
			return errs[i]
		})
	}
	if group.Wait() != nil {
		return nil, errors.Join(errs...)
	}
	return members, nil
}

// readEvidence reads everything but the document.
func (w Workspace) readEvidence() (*snapshot, error) {
	ids, err := w.ids()
	if err != nil {
		return nil, err
	}
	members, err := w.readMembers(ids)
	return &snapshot{members: members}, err
}

func (w Workspace) read() (*snapshot, error) {
	s, err := w.readEvidence()
	if err != nil {
		return nil, err
	}
	return s, w.readDocument(s)
}

// readOrEmpty is read for the commands that create a workspace.
func (w Workspace) readOrEmpty() (*snapshot, error) {
	s, err := w.read()
	if errors.As(err, new(notAWorkspace)) {
		s = &snapshot{}
		err = w.readDocument(s)
	}
	return s, err
}

// readDocument reads the document, and the exports that are regenerated with it.
func (w Workspace) readDocument(s *snapshot) (err error) {
	if s.exports, err = w.readExports(); err != nil {
		return err
	}
	s.written, err = userfile.Read(w.documentPath(), maxDocumentSize)
	if errors.Is(err, fs.ErrNotExist) {
		s.document = report.NewValidation()
		return nil
	} else if err != nil {
		return err
	}
	s.document, err = report.ParseValidation(w.documentPath(), s.written)
	if err != nil && !report.HasMarkers(s.written) {
		return &userfile.Error{File: w.documentPath(), Line: 1, Problem: "has no probeaudit markers",
			Fix: "run `" + w.hint(remedyAdopt) + "` to turn its hand-written tables into generated ones"}
	}
	return err
}

func (s *snapshot) find(id string) *member {
	if i, found := s.search(id); found {
		return s.members[i]
	}
	return nil
}

func (s *snapshot) search(id string) (int, bool) {
	return slices.BinarySearchFunc(s.members,
		id, func(m *member, id string) int { return strings.Compare(m.provider.ID, id) })
}

func (s *snapshot) add(m *member) {
	if i, found := s.search(m.provider.ID); !found {
		s.members = slices.Insert(s.members, i, m)
	}
}

// choose returns the members with these ids, or all if there are none.
func (w Workspace) choose(s *snapshot, ids []string) ([]*member, error) {
	if len(ids) == 0 {
		return s.members, nil
	}
	var chosen []*member
	for _, id := range slices.Compact(slices.Sorted(slices.Values(ids))) {
		m := s.find(id)
		if m == nil {
			known, _ := w.ids() // They were listed a moment ago, and only feed a suggestion.
			return nil, unknownID(id, known, w.catalogDir())
		}
		chosen = append(chosen, m)
	}
	return chosen, nil
}

func (s *snapshot) assess() []report.Provider {
	results := make([]report.Provider, len(s.members))
	for i, m := range s.members {
		results[i] = assess(m.provider, m.evidence)
	}
	return results
}
