// Package trust lets a secret go only where its owner has sent it. Anybody can put a provider file into a folder that
// somebody clones, so a file alone never decides where a key or a variable goes.
//
// A [Gate] holds the rule. The binary and the suite send nothing except through one, and the linter refuses a call that
// goes around it. The user's approvals are in one file, beside the key store.
//
// No file in a workspace and no variable may turn the rule off.
package trust
