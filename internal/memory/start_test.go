package memory

import (
	"runtime"
	"runtime/metrics"
	"testing"
	"time"
)

func gcPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestStartDelaysOnlyTheFirstCollection(t *testing.T) {
	t.Setenv("GOGC", "")
	runtime.GC()
	Start()
	if got := gcPercent(); got != 800 {
		t.Errorf("at first the percentage is %d", got)
	}
	for deadline := time.Now().Add(10 * time.Second); gcPercent() != 100; runtime.GC() {
		if time.Now().After(deadline) {
			t.Fatalf("after collections the percentage is still %d", gcPercent())
		}
	}
}
