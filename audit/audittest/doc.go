// Package audittest runs a scripted provider on loopback, which can misbehave on purpose.
// Its answers are made up: they test code, and are no evidence about any provider.
//
// No product code may import it.
package audittest
