// Package running lets the program that paces the garbage collector see what the libraries are doing.
package running

import "sync/atomic"

// Evaluations counts the runs of Nock that are under way.
var Evaluations atomic.Int32
