package workspace

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/audit/internal/checklist"
	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/internal/document"
	"github.com/probeaudit/probeaudit/internal/textfile"
	"github.com/probeaudit/probeaudit/internal/values"
	"github.com/probeaudit/probeaudit/providers"
)

// A Member is one provider of a workspace, as read from its files.
type Member struct {
	Provider providers.Provider
	File     []byte
	// Evidence is nil if there is no cassette, or one that was recorded for another type or base URL, or if the
	// provider is retired.
	Evidence *cassettes.Cassette
	// Stored is the cassette on disk, whether or not it counts as evidence, and storedSum the checksum of its file.
	Stored    *cassettes.Cassette
	storedSum [sha256.Size]byte
}

// HasRealAnswers reports whether any answer in the cassette on disk is not simulated.
func (m *Member) HasRealAnswers() bool { return len(checklist.RealAnswers(m.Stored)) > 0 }

// Behind puts what the member's cassette knows behind a run.
func (m *Member) Behind(run checklist.Run) checklist.Run {
	run.OnRecord, run.Stored = m.Evidence, m.Stored
	return run
}

// A Snapshot is a workspace's files at one moment.
type Snapshot struct {
	Members  []*Member // sorted by id
	document document.Validation
	written  []byte // the document as it is on disk; nil if there is none
	exports  []exportFile
}

// IDs lists the workspace's providers. The error for a folder that is no workspace wraps fs.ErrNotExist.
func (w Workspace) IDs() ([]string, error) {
	if len(w.Rivals) > 0 {
		return nil, fmt.Errorf(
			"this repository has several workspaces: %s; name one with --dir",
			strings.Join(w.Rivals, ", "),
		)
	}
	entries, err := os.ReadDir(w.CatalogDir())
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil, notAWorkspace(w.CatalogDir() + " does not exist")
	case w.isSomebodyElses():
		return nil, notAWorkspace(w.CatalogDir() + " holds no YAML file with an id")
	case err != nil:
		return nil, err
	}
	var ids []string
	for _, entry := range entries {
		name := entry.Name()
		switch ext := filepath.Ext(name); {
		case strings.HasPrefix(name, "."):
		case ext == Extension:
			ids = append(ids, strings.TrimSuffix(name, ext))
		case isYAML(name):
			return nil, &textfile.Error{
				File:    filepath.Join(w.CatalogDir(), name),
				Problem: "would be overlooked",
				Fix:     "rename it to end in " + Extension,
			}
		}
	}
	slices.Sort(ids)
	return ids, nil
}

// isSomebodyElses reports whether the catalog folder, if there is one, is an app's own.
func (w Workspace) isSomebodyElses() bool { return w.IsUnfound && !isWorkspace(w.Dir) }

// notAWorkspace holds the reason.
type notAWorkspace string

func (e notAWorkspace) Unwrap() error { return fs.ErrNotExist }

func (e notAWorkspace) Error() string {
	return string(e) + ", so this is not a workspace; name one with --dir, " +
		"or make one with `probeaudit init` or `probeaudit onboard`"
}

func (w Workspace) readProvider(id string) (*Member, error) {
	path := w.ProviderPath(id)
	data, err := textfile.Read(path, providers.MaxFileSize)
	if err != nil {
		return nil, err
	}
	p, err := providers.Parse(path, data)
	return &Member{Provider: p.Beside(w.has), File: data}, err
}

// ReadCassette reads the member's cassette, unless the file is as it was when that was last done.
func (w Workspace) ReadCassette(m *Member) (hasChanged bool, err error) {
	path := w.CassettePath(m.Provider.ID)
	data, err := textfile.Read(path, cassettes.MaxFileSize)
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
	m.Stored, m.storedSum, m.Evidence = stored, sum, stored.For(m.Provider)
	if m.Provider.Retired != "" {
		m.Evidence = nil
	}
	return hasChanged, nil
}

// readMembers reads the given providers and their cassettes, and reports every bad file.
func (w Workspace) readMembers(ids []string) ([]*Member, error) {
	members, errs := make([]*Member, len(ids)), make([]error, len(ids))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, id := range ids {
		group.Go(func() error {
			members[i], errs[i] = w.readProvider(id)
			if errs[i] == nil {
				_, errs[i] = w.ReadCassette(members[i])
			}
			return errs[i]
		})
	}
	if group.Wait() != nil {
		return nil, errors.Join(errs...)
	}
	return members, nil
}

// ReadEvidence reads everything but the document.
func (w Workspace) ReadEvidence() (*Snapshot, error) {
	ids, err := w.IDs()
	if err != nil {
		return nil, err
	}
	members, err := w.readMembers(ids)
	return &Snapshot{Members: members}, err
}

// Read is ReadEvidence, and reads the document too.
func (w Workspace) Read() (*Snapshot, error) {
	s, err := w.ReadEvidence()
	if err != nil {
		return nil, err
	}
	return s, w.readDocument(s)
}

// ReadOrEmpty is Read for the commands that create a workspace.
func (w Workspace) ReadOrEmpty() (*Snapshot, error) {
	s, err := w.Read()
	if errors.As(err, new(notAWorkspace)) {
		s = &Snapshot{}
		err = w.readDocument(s)
	}
	return s, err
}

// readDocument reads the document, and the exports that are regenerated with it.
func (w Workspace) readDocument(s *Snapshot) (err error) {
	if s.exports, err = w.readExports(); err != nil {
		return err
	}
	s.written, err = textfile.Read(w.DocumentPath(), MaxDocumentSize)
	if errors.Is(err, fs.ErrNotExist) {
		s.document = document.NewValidation()
		return nil
	} else if err != nil {
		return err
	}
	s.document, err = document.ParseValidation(w.DocumentPath(), s.written)
	if err != nil && !document.HasMarkers(s.written) {
		return &textfile.Error{File: w.DocumentPath(), Line: 1, Problem: "has no probeaudit markers",
			Fix: "run `" + w.Hint(RemedyAdopt) + "` to turn its hand-written tables into generated ones"}
	}
	return err
}

// Find returns the member with an id, or nil.
func (s *Snapshot) Find(id string) *Member {
	if i, found := s.search(id); found {
		return s.Members[i]
	}
	return nil
}

func (s *Snapshot) search(id string) (int, bool) {
	return slices.BinarySearchFunc(s.Members,
		id, func(m *Member, id string) int { return strings.Compare(m.Provider.ID, id) })
}

// Add takes in a member, unless there is one with its id.
func (s *Snapshot) Add(m *Member) {
	if i, found := s.search(m.Provider.ID); !found {
		s.Members = slices.Insert(s.Members, i, m)
	}
}

// Choose returns the members with these ids, or all if there are none.
func (w Workspace) Choose(s *Snapshot, ids []string) ([]*Member, error) {
	if len(ids) == 0 {
		return s.Members, nil
	}
	ids, err := OwnIDs(ids, s.Providers(), w.CatalogDir())
	if err != nil {
		return nil, err
	}
	var chosen []*Member
	for _, id := range ids {
		chosen = append(chosen, s.Find(id))
	}
	return chosen, nil
}

// Providers returns the members' providers.
func (s *Snapshot) Providers() []providers.Provider {
	all := make([]providers.Provider, len(s.Members))
	for i, m := range s.Members {
		all[i] = m.Provider
	}
	return all
}

// Assess returns what the evidence says about each provider, in the form in which that may be shown.
func (s *Snapshot) Assess() []values.Assessment {
	all := make([]values.Assessment, len(s.Members))
	for i, m := range s.Members {
		all[i] = checklist.Assess(m.Provider, m.Evidence)
		all[i].Facts, _ = m.Provider.WithoutLiteralSecrets()
	}
	return all
}

// Evidence returns the given providers, or all, with the cassettes that speak for them.
func (w Workspace) Evidence(ids ...string) ([]cassettes.Player, error) {
	s, err := w.ReadEvidence()
	if err != nil {
		return nil, err
	}
	members, err := w.Choose(s, ids)
	var players []cassettes.Player
	for _, m := range members {
		players = append(players, cassettes.Player{Provider: m.Provider, Cassette: m.Evidence})
	}
	return players, err
}

// AdoptDocument reads a document with hand-written tables, and lists the rows that differ from the evidence.
func (w Workspace) AdoptDocument(s *Snapshot) (differences []string, err error) {
	if s.exports, err = w.readExports(); err != nil {
		return nil, err
	}
	if s.written, err = textfile.Read(w.DocumentPath(), MaxDocumentSize); err == nil {
		s.document, differences, err = document.Adopt(w.DocumentPath(), s.written, s.Assess())
	}
	return differences, err
}
