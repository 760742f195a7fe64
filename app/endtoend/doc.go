// Package endtoend holds the tests that give the whole program whole files: saved in every form,
// damaged, past the limits, or made up by a fuzzer. It has no code of its own.
package endtoend
