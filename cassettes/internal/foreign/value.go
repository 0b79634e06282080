package foreign

import (
	"net/http"
	"strconv"
	"strings"
)

// A value is a piece of JSON or YAML. It is far smaller than the libraries' own trees, and never fails on a type:
// what is absent, or of another kind, is empty.
type value struct {
	text  string
	names []string // of the items, if this is a mapping
	items []value
	isSet bool // false for null, and for what is absent
}

// mostValues bounds the memory for one exchange, or for a YAML file with its aliases written out.
const mostValues = 2_000_000

const tooManyValues = "holds over 2,000,000 values in one place"

// at follows the names of fields, in any letter case.
func (v value) at(path ...string) value {
	if len(path) == 0 {
		return v
	}
	for i, name := range v.names {
		if strings.EqualFold(name, path[0]) {
			return v.items[i].at(path[1:]...)
		}
	}
	return value{}
}

func (v value) number() int {
	number, _ := strconv.Atoi(v.text) // What is no number counts as 0.
	return number
}

// header reads a mapping from names to a value or a list of them, or a list of names and values.
func (v value) header() http.Header {
	header := http.Header{}
	for i, item := range v.items {
		switch {
		case v.names == nil:
			header.Add(item.at("name").text, item.at("value").text)
		case item.items == nil:
			header.Add(v.names[i], item.text)
		default:
			for _, each := range item.items {
				header.Add(v.names[i], each.text)
			}
		}
	}
	return header
}
