package foreign

import (
	"bytes"
	"encoding/json"
	"fmt"
	"strings"

	"github.com/probeaudit/probeaudit/internal/textfile"
)

// parseJSON reads a HAR file, or a cassette that VCR.py or Ruby's VCR saved as JSON.
func parseJSON(name string, text []byte, visit func(Capture)) error {
	// This first pass checks the syntax and the depth, so that the second need not.
	var file struct {
		Log *struct{ Creator struct{ Name string } }
	}
	if err := textfile.JSON(name, text, &file, importFix); err != nil {
		return err
	}
	s := jsonStream{json.NewDecoder(bytes.NewReader(text))}
	s.UseNumber()
	found, fits := false, true
	readList := func(capture func(value) Capture) {
		found = true
		fits = s.eachItem(func(entry value) { visit(capture(entry)) }) && fits
	}
	s.eachField(func(field string) {
		switch {
		case field == "interactions":
			readList(fromVCRPy)
		case field == "http_interactions":
			readList(fromRubyVCR)
		case field == "log" && file.Log != nil:
			s.eachField(func(field string) {
				if field == "entries" {
					readList(func(entry value) Capture { return fromHAR(entry, file.Log.Creator.Name) })
				} else {
					s.skip()
				}
			})
		default:
			s.skip()
		}
	})
	switch {
	case !found && file.Log == nil:
		return unknownFormat(name)
	case !fits:
		return &textfile.Error{File: name, Line: 1, Problem: tooManyValues, Fix: "keep only the probes in it"}
	}
	return nil
}

// A jsonStream reads JSON that is known to be valid, so it has no errors to report.
type jsonStream struct{ *json.Decoder }

func (s jsonStream) next() json.Token {
	token, _ := s.Token()
	return token
}

func (s jsonStream) skip() { _ = s.Decode(new(struct{})) }

// eachField calls read with each name, in lower case, of the object that comes next. read must take the value.
func (s jsonStream) eachField(read func(name string)) {
	if opening := s.next(); opening != json.Delim('{') {
		s.value(opening, new(int))
		return
	}
	for s.More() {
		read(strings.ToLower(fmt.Sprint(s.next())))
	}
	s.next()
}

// eachItem visits the items of the list that comes next, and reports whether none was too large.
func (s jsonStream) eachItem(visit func(value)) (fits bool) {
	if opening := s.next(); opening != json.Delim('[') {
		s.value(opening, new(int))
		return true
	}
	fits = true
	for s.More() {
		room := mostValues
		if item := s.value(s.next(), &room); room > 0 {
			visit(item)
		}
		fits = fits && room > 0
	}
	s.next()
	return fits
}

// value reads the value that starts with a token. It keeps no more of it than there is room for.
func (s jsonStream) value(first json.Token, room *int) value {
	*room--
	switch token := first.(type) {
	case nil:
		return value{}
	case string:
		return value{text: token, isSet: true}
	case json.Delim:
	default:
		return value{text: fmt.Sprint(token), isSet: true}
	}
	v := value{isSet: true}
	for s.More() {
		name := ""
		if first == json.Delim('{') {
			name, _ = s.next().(string)
		}
		if *room <= 0 {
			s.skip()
			continue
		}
		if first == json.Delim('{') {
			v.names = append(v.names, name)
		}
		v.items = append(v.items, s.value(s.next(), room))
	}
	s.next()
	return v
}
