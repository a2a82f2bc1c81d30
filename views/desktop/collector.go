package desktop

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

const (
	// garbageAllowed is how far the heap may grow between collections.
	garbageAllowed = 24 << 20
	// leastGrowthPercent keeps collecting a bounded share of the work on any heap,
	// which a fixed memory limit would not.
	leastGrowthPercent = 15
)

// paceCollector keeps a large project from taking twice its size, as Go lets a
// heap double between collections. It runs again after each one.
func paceCollector() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	percent := 100 * garbageAllowed / max(garbageAllowed, live[0].Value.Uint64())
	debug.SetGCPercent(max(leastGrowthPercent, int(percent)))
	runtime.AddCleanup(new(*byte), func(struct{}) { paceCollector() }, struct{}{})
}
