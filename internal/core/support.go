//go:build go1.21

package core

import (
	"regexp"
	"slices"
	"sync"
)

// Go 1.21 lacks cmp.Or, slices.Concat and slices.Sorted, so these take their places.

// firstOf returns the first value that is not zero.
func firstOf[T comparable](values ...T) (zero T) {
	for _, value := range values {
		if value != zero {
			return value
		}
	}
	return zero
}

func concat[T any](lists ...[]T) (all []T) {
	for _, list := range lists {
		all = append(all, list...)
	}
	return all
}

func sortedKeys[M ~map[string]V, V any](table M) []string {
	keys := make([]string, 0, len(table))
	for key := range table {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	return keys
}

// lazy compiles a regular expression on first use, which keeps start-up short.
func lazy(source string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source) })
}
