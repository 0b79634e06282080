// Package send makes one request: it limits how many are in flight, retries once, and decodes the body. It also has the
// one guard that admits a key to an address.
//
// It may not follow a redirect, keep a cookie, or pass on an error's text, which can hold the key.
package send
