// Package audit is the workspace and its operations: onboarding, recording, auditing, drift, import and sync. A
// [Workspace] is the only code that reads and writes provider files, cassettes and VALIDATION.md.
//
// It may not decide what evidence means, which is its package checklist's job, or print anything.
package audit
