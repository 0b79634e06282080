package providers

import (
	"bytes"
	"io/fs"
	"path"
	"slices"
	"strings"
	"sync"
)

// catalogPrefixes is a table of the catalog's key prefixes, each with the providers that have it. Parsing every file
// would double the time of a check, so it takes only the one line of each. A test holds it to the parsed catalog.
var catalogPrefixes = sync.OnceValue(func() map[string][]string {
	owners := map[string][]string{}
	names, _ := fs.Glob(shipped, "catalog/*.yaml") // The pattern is well formed.
	for _, name := range names {
		file, _ := shipped.ReadFile(name) // It was just listed.
		_, rest, _ := bytes.Cut(file, []byte("prefixes: ["))
		list, _, _ := bytes.Cut(rest, []byte("]"))
		for prefix := range strings.FieldsSeq(strings.ReplaceAll(string(list), ",", " ")) {
			owners[prefix] = append(owners[prefix], strings.TrimSuffix(path.Base(name), ".yaml"))
		}
	}
	for kind, facts := range types {
		for _, prefix := range facts.prefixes {
			if owners[prefix] == nil {
				owners[prefix] = []string{string(kind)} // The catalog's one provider of such a type has its name.
			}
		}
	}
	return owners
})

// withLikelyOwner notes whose an invalid key seems to be, if its longest known prefix is just one other provider's.
func (p Provider) withLikelyOwner(r Result, pasted string) Result {
	if r.Outcome != Invalid {
		return r
	}
	key, _ := CleanKey(pasted)
	longest := ""
	for prefix := range catalogPrefixes() {
		if len(prefix) > len(longest) && strings.HasPrefix(key, prefix) {
			longest = prefix
		}
	}
	isOwn := func(prefix string) bool { return len(prefix) >= len(longest) && strings.HasPrefix(key, prefix) }
	owners := catalogPrefixes()[longest]
	// Countless servers hand out keys that start with sk-, whatever the catalog knows.
	if len(owners) == 1 && owners[0] != p.ID && longest != "sk-" && !slices.ContainsFunc(p.Prefixes(), isOwn) {
		r.likelyOwner = owners[0]
	}
	return r
}
