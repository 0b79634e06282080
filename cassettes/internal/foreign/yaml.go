package foreign

import (
	"bytes"
	"encoding/base64"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/probeaudit/probeaudit/internal/textfile"
)

// parseYAML reads a cassette of go-vcr, VCR.py or Ruby's VCR. The YAML library takes a hundred times a dense file's
// size in memory, so a file with too many parts is read a few exchanges at a time.
func parseYAML(name string, text []byte, visit func(Capture)) error {
	pieces := []piece{{text: text}}
	if !textfile.FitsYAML(text) {
		pieces = split(text)
	}
	for _, p := range pieces {
		err := parseCassette(name, p.text, visit)
		if fault := new(textfile.Error); errors.As(err, &fault) && fault.Line > 0 {
			fault.Line += p.linesBefore
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// A piece is a cassette with some of a file's exchanges.
type piece struct {
	text        []byte
	linesBefore int // those of the exchanges that were left out above
}

var listStart = regexp.MustCompile(`(?m)^(?:http_)?interactions: *\n( *)- `)

// split returns pieces of about 256 KiB, each with what stands above the list. The last has what stands below it too.
func split(text []byte) (pieces []piece) {
	const size = 256 << 10
	found := listStart.FindSubmatchIndex(text)
	if found == nil || found[2] > 1<<10 {
		return []piece{{text: text}}
	}
	head, rest := text[:found[2]:found[2]], text[found[2]:]
	itemStart := []byte("\n" + string(text[found[2]:found[1]]))
	for lines := 0; len(rest) > 0; {
		end := len(rest)
		if next := bytes.Index(rest[min(size, end):], itemStart); next >= 0 {
			end = size + next + 1
		}
		pieces = append(pieces, piece{append(head, rest[:end]...), lines})
		lines, rest = lines+bytes.Count(rest[:end], []byte("\n")), rest[end:]
	}
	return pieces
}

func parseCassette(name string, text []byte, visit func(Capture)) error {
	root, err := textfile.YAML(name, text, importFix)
	if err != nil {
		return err
	}
	refuse := func(at *yaml.Node, problem, fix string) error {
		return &textfile.Error{File: name, Line: at.Line, Problem: problem, Fix: fix}
	}
	list, capture := textfile.Field(root, "http_interactions"), fromRubyVCR
	if list.Kind == 0 {
		list, capture = textfile.Field(root, "interactions"), fromGoVCROrVCRPy
	}
	switch version, own := textfile.Field(root, "version"), textfile.Field(root, "probeaudit"); {
	case version.Value != "" && version.Value != "1" && version.Value != "2":
		problem := fmt.Sprintf("has version %.8q, and only 1 and 2 can be imported", version.Value)
		return refuse(version, problem, "upgrade probeaudit")
	case len(own.Content) > 0:
		// Importing it would put all its answers down to one credential, and relabel simulated ones.
		return refuse(own, "is one of probeaudit's own cassettes", "copy it into cassettes/recordings instead")
	case list.Kind != yaml.SequenceNode:
		return unknownFormat(name)
	}
	room := mostValues
	for _, node := range list.Content {
		entry := valueOf(node, &room, 0)
		if room <= 0 {
			return refuse(node, tooManyValues, "keep only the probes in it")
		}
		visit(capture(entry))
	}
	return nil
}

// valueOf writes aliases out, and decodes what is marked as binary. It stops when there is no more room.
func valueOf(node *yaml.Node, room *int, depth int) value {
	const deepest, bytesToAValue = 16, 64 // An alias may refer to what holds it, or repeat a long text.
	*room -= 1 + len(node.Value)/bytesToAValue
	switch {
	case *room <= 0 || depth > deepest || node.Tag == "!!null":
		return value{}
	case node.Alias != nil:
		return valueOf(node.Alias, room, depth+1)
	case strings.HasSuffix(node.Tag, "!binary"): // Python writes !!binary, and Ruby !binary.
		return value{text: string(fromBase64(node.Value)), isSet: true}
	}
	v := value{text: node.Value, isSet: true}
	for i, child := range node.Content {
		if node.Kind == yaml.MappingNode && i%2 == 0 {
			v.names = append(v.names, valueOf(child, room, depth+1).text)
		} else {
			v.items = append(v.items, valueOf(child, room, depth+1))
		}
	}
	return v
}

// fromBase64 returns nil for text that is not base64.
func fromBase64(text string) []byte {
	decoded, err := base64.StdEncoding.DecodeString(strings.ReplaceAll(text, " ", ""))
	if err != nil {
		return nil
	}
	return decoded
}
