package main

import (
	"errors"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// A positiveDuration is a flag that takes Go's units, and also days and weeks.
type positiveDuration time.Duration

func (d *positiveDuration) register(cmd *cobra.Command, initial time.Duration, usage string) {
	*d = positiveDuration(initial)
	cmd.Flags().Var(d, "timeout", usage)
}

func (d *positiveDuration) Set(text string) error {
	const day = 24 * time.Hour
	value, err := time.ParseDuration(text)
	for suffix, unit := range map[string]time.Duration{"d": day, "w": 7 * day} {
		if number, found := strings.CutSuffix(text, suffix); found {
			var count uint64
			count, err = strconv.ParseUint(number, 10, 13) // No more than fits a Duration.
			value = time.Duration(count) * unit
		}
	}
	if err != nil || value <= 0 {
		return errors.New("use a number above 0 with a unit, such as 5s or 90d")
	}
	*d = positiveDuration(value)
	return nil
}

func (d *positiveDuration) String() string {
	if *d == 0 {
		return "0"
	}
	return time.Duration(*d).String()
}

func (*positiveDuration) Type() string { return "duration" }
