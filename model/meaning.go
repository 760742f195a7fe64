package model

// meaning holds what is worked out on first use.
type meaning struct{}
