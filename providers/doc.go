// Package providers checks an LLM provider's API key without spending tokens unless asked to, and never calls a bad key
// valid.
//
// Apps need [Lookup] and [TestConnection], or [Check] for the details. A [Provider] carries a [Policy]: a [Probe],
// which is a free request whose answer depends on the key, and a [Classifier], which says how to take that answer.
//
// An app links this package, so it may not import a test, audit, locking or file-writing library.
package providers
