package troika

import (
	"context"
	"testing"
	"time"

	"github.com/troika-vrp/troika/client-go/troikav1"
)

func TestRetriesStayWithinTheTimeLeft(t *testing.T) {
	r := retries{start: time.Now().Add(-6 * time.Hour), timeLimit: 10 * time.Hour, replicas: 2}
	if left := r.timeLimitLeft().Round(time.Hour); left != 4*time.Hour {
		t.Errorf("%v is left", left)
	}
	full := &OverloadedError{RetryAfter: 2 * time.Hour}
	if delay, retry := r.delayAfter(t.Context(), full); delay != 0 || !retry {
		t.Errorf("the second replica: %v, %v", delay, retry)
	}
	if delay, retry := r.delayAfter(t.Context(), full); delay == 0 || !retry {
		t.Errorf("the second round: %v, %v", delay, retry)
	}
	r.replicas = 1
	if delay, retry := r.delayAfter(t.Context(), full); delay < full.RetryAfter || !retry {
		t.Errorf("a lone engine: %v, %v", delay, retry)
	}
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	if _, retry := r.delayAfter(ctx, full); retry {
		t.Error("retried past the deadline")
	}
}

func TestARetryGetsWhatIsLeftOfTheCellBudget(t *testing.T) {
	calls := newOracleCalls(nil, OracleTerms{CellBudget: 100})
	terms := calls.terms.message()
	if calls.cells = 60; !calls.prepareRetry(terms) || terms.GetCellBudget() != 40 {
		t.Errorf("the budget is %d", terms.GetCellBudget())
	}
	if calls.cells = 100; calls.prepareRetry(terms) {
		t.Error("retried with no budget")
	}
}

func TestCellsTakeFourBytesOnlyWhenThatIsExact(t *testing.T) {
	for cell, narrow := range map[float64]bool{0.5: true, 1 << 24: true, 1<<24 + 1: false, 0.1: false} {
		if _, got := encode([]float64{1, cell}).Cells.(*troikav1.MatrixChunk_Float32); got != narrow {
			t.Errorf("%v in four bytes: %v", cell, got)
		}
	}
}
