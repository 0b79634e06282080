// Package audit holds the operations on a workspace, one to a file: onboarding, recording, auditing, drift, refresh,
// import, sync and upgrade.
//
// It may not decide what evidence means, which is its package checklist's job, or print anything.
package audit

import "github.com/probeaudit/probeaudit/audit/internal/workspace"

// A Workspace is a folder with provider files, cassettes and VALIDATION.md. Its field Dir names the folder, and its
// method Evidence returns the providers with their cassettes.
type Workspace = workspace.Workspace

// ErrUnknownProvider is wrapped by the error for an id that names no provider.
var ErrUnknownProvider = workspace.ErrUnknownProvider

// FindWorkspace returns the nearest workspace at or above the current folder, or else those elsewhere in its
// repository.
func FindWorkspace() (nearest string, elsewhere []string) { return workspace.Find() }
