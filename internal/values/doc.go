// Package values holds the parts of a result that the checklist produces: verdicts, answers, changes and remarks.
// It also has what a maintainer is told about each reason.
//
// The checklist imports it, so it may not import a table or template library.
package values
