package audit

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"golang.org/x/sync/errgroup"

	"github.com/probeaudit/probeaudit/cassettes"
	"github.com/probeaudit/probeaudit/providers"
	"github.com/probeaudit/probeaudit/providers/userfile"
	"github.com/probeaudit/probeaudit/report"
)

// A Workspace is a folder with providers/catalog/ID.yaml, cassettes/recordings/ID.yaml and VALIDATION.md.
// Every method reads all of those before it writes any, so a bad file changes nothing. Files are replaced
// atomically, and one writer at a time holds the workspace's lock.
type Workspace struct {
	Dir      string // "" means the current folder
	Document string // "" means VALIDATION.md in Dir

	// Program is what hints call the binary; "" means probeaudit.
	Program string
	// MakeHints makes hints name this repository's make targets instead.
	MakeHints bool
	// Waiting, if set, is called when another run holds the lock.
	Waiting func()
}

const (
	maxDocumentSize = 8 << 20
	fileMode        = 0o644
	extension       = ".yaml"
)

func (w Workspace) catalogDir() string { return filepath.Join(w.Dir, "providers", "catalog") }

func (w Workspace) providerPath(id string) string { return filepath.Join(w.catalogDir(), id+extension) }

func (w Workspace) cassettePath(id string) string {
	return filepath.Join(w.Dir, "cassettes", "recordings", id+extension)
}

func (w Workspace) documentPath() string {
	if w.Document != "" {
		return w.Document
	}
	return filepath.Join(w.Dir, "VALIDATION.md")
}

// Owns reports whether a path is the workspace's document, or lies in its folder of provider files or of cassettes.
func (w Workspace) Owns(path string) bool {
	same := func(a, b string) bool {
		first, errA := os.Stat(a)
		second, errB := os.Stat(b)
		if errA == nil && errB == nil {
			return os.SameFile(first, second)
		}
		a, errA = filepath.Abs(a)
		b, errB = filepath.Abs(b)
		return errA == nil && errB == nil && a == b
	}
	folder := filepath.Dir(path)
	return same(path, w.documentPath()) || same(folder, w.catalogDir()) || same(folder, filepath.Dir(w.cassettePath("any")))
}

// A member is one provider of a workspace, as read from its files.
type member struct {
	provider providers.Provider
	file     []byte
	// evidence is nil if there is no cassette, or one that was recorded for another type or base URL.
	evidence *cassettes.Cassette
	// origin is that of the cassette on disk, whether or not it counts as evidence.
	origin cassettes.Origin
}

// A snapshot is a workspace's files at one moment.
type snapshot struct {
	members  []*member // sorted by id
	document report.Validation
	written  []byte // the document as it is on disk; nil if there is none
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
			return nil, &userfile.Error{File: filepath.Join(w.catalogDir(), name), Problem: "would be overlooked", Fix: "rename it to end in " + extension}
		}
	}
	slices.Sort(ids)
	return ids, nil
}

type notAWorkspace struct{ catalog string }

func (e notAWorkspace) Unwrap() error { return fs.ErrNotExist }

func (e notAWorkspace) Error() string {
	return e.catalog + " does not exist, so this is not a workspace; name one with --dir, or make one with `probeaudit init` or `probeaudit onboard`"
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

func (w Workspace) readCassette(m *member) error {
	path := w.cassettePath(m.provider.ID)
	data, err := userfile.Read(path, cassettes.MaxFileSize)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return err
	}
	c, err := cassettes.Parse(path, data)
	m.evidence, m.origin = c.For(m.provider), c.Origin()
	return err
}

// readMembers reads the given providers and their cassettes, and reports every bad file.
func (w Workspace) readMembers(ids []string) ([]*member, error) {
	members, errs := make([]*member, len(ids)), make([]error, len(ids))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i, id := range ids {
		group.Go(func() error {
			if members[i], errs[i] = w.readProvider(id); errs[i] == nil {
				errs[i] = w.readCassette(members[i])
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

func (w Workspace) readDocument(s *snapshot) (err error) {
	s.written, err = userfile.Read(w.documentPath(), maxDocumentSize)
	if errors.Is(err, fs.ErrNotExist) {
		s.document = report.NewValidation()
		return nil
	} else if err != nil {
		return err
	}
	s.document, err = report.ParseValidation(w.documentPath(), s.written)
	return err
}

func (s *snapshot) find(id string) *member {
	if i, found := s.search(id); found {
		return s.members[i]
	}
	return nil
}

func (s *snapshot) search(id string) (int, bool) {
	return slices.BinarySearchFunc(s.members, id, func(m *member, id string) int { return strings.Compare(m.provider.ID, id) })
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

// regenerate renders the document from every provider's evidence, and writes it if it differs and write is set.
func (w Workspace) regenerate(s *snapshot, write bool) (report.Document, error) {
	document := report.Document{Path: w.documentPath(), State: report.DocumentCurrent}
	rendered := s.document.Render(s.assess())
	switch {
	case bytes.Equal(rendered, s.written):
		return document, nil
	case !write:
		document.State, document.Fix = report.DocumentStale, w.hint(remedyAudit, "")
		return document, nil
	}
	document.State = report.DocumentWritten
	return document, userfile.Write(document.Path, rendered, fileMode)
}

func (w Workspace) saveCassette(m *member, c *cassettes.Cassette) error {
	err := userfile.Write(w.cassettePath(m.provider.ID), c.Marshal(), fileMode)
	if err == nil {
		m.evidence, m.origin = c, c.Origin()
	}
	return err
}

// saveProvider brings a member's file in line with p, keeping its comments.
func (w Workspace) saveProvider(m *member, p providers.Provider) error {
	path := w.providerPath(p.ID)
	data, err := rewrite(path, m.file, m.provider, p)
	if err != nil {
		return fmt.Errorf("updating the provider file: %w", err)
	}
	if !bytes.Equal(data, m.file) {
		if err := userfile.Write(path, data, fileMode); err != nil {
			return err
		}
	}
	m.provider, m.file = p, data
	return nil
}

// saveSchema puts the provider files' JSON Schema where their first line tells editors to look.
func (w Workspace) saveSchema() error {
	const name = "provider.schema.json"
	path := filepath.Join(w.Dir, "providers", name)
	if _, err := os.Stat(path); err == nil {
		return nil
	}
	schema, err := fs.ReadFile(providers.Shipped(), name)
	if err != nil {
		return err
	}
	return userfile.Write(path, schema, fileMode)
}
