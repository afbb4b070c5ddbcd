package troika_test

import (
	"context"
	"errors"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	troika "github.com/troika-vrp/troika/client-go"
)

func solveThrough(t *testing.T, oracle troika.OracleFunc, concurrency int, options troika.Options) (*troika.Result, error) {
	terms := troika.OracleTerms{MaxBlockCells: 500, Concurrency: concurrency}
	problem := troika.Problem{Oracle: oracle, OracleTerms: terms, LocationCount: len(roads)}
	return connect(t, target).Solve(t.Context(), problem, options)
}

var short = troika.Options{WorkLimit: 2000, Threads: 1}

func TestOracleCallsOverlapOnlyWhenAllowed(t *testing.T) {
	for _, concurrency := range []int{0, 2} {
		var inside sync.Mutex
		var overlapped atomic.Bool
		result, err := solveThrough(t, func(ctx context.Context, sources, destinations []int) (troika.Block, error) {
			if inside.TryLock() {
				time.Sleep(5 * time.Millisecond)
				inside.Unlock()
			} else {
				overlapped.Store(true)
			}
			return queryRoads(ctx, sources, destinations)
		}, concurrency, short)
		check(t, err)
		checkPlanOnRoads(t, result)
		if overlapped.Load() != (concurrency > 1) {
			t.Errorf("with concurrency %d, overlapped is %v", concurrency, overlapped.Load())
		}
	}
}

func TestTheOraclesOwnErrorComesBack(t *testing.T) {
	quota := errors.New("quota")
	_, err := solveThrough(t, func(context.Context, []int, []int) (troika.Block, error) { return troika.Block{}, quota }, 1, short)
	if as[*troika.OracleError](t, err); !errors.Is(err, quota) {
		t.Errorf("got %v", err)
	}
}

func TestAMalformedBlockIsAnOracleError(t *testing.T) {
	for want, spoil := range map[string]func(*troika.Block){
		"values in row 0": func(block *troika.Block) { block.Costs[0] = block.Costs[0][1:] },
		"has 0 rows":      func(block *troika.Block) { block.Costs = nil },
		"GivesDurations":  func(block *troika.Block) { block.Durations = block.Costs },
		"panic: no map":   func(*troika.Block) { panic("no map") },
		"-8.7": func(block *troika.Block) {
			for _, row := range block.Costs {
				row[0] = -8.7
			}
		},
	} {
		_, err := solveThrough(t, func(ctx context.Context, sources, destinations []int) (troika.Block, error) {
			block, err := queryRoads(ctx, sources, destinations)
			spoil(&block)
			return block, err
		}, 1, short)
		if got := as[*troika.OracleError](t, err).Error(); !strings.Contains(got, want) {
			t.Errorf("got %q, want it to mention %q", got, want)
		}
	}
}

func TestAHungOracleDoesNotHoldTheCaller(t *testing.T) {
	stop, asked := make(chan struct{}), make(chan context.Context, 1)
	_, err := solveThrough(t, func(ctx context.Context, _, _ []int) (troika.Block, error) {
		asked <- ctx
		close(stop)
		<-t.Context().Done()
		return troika.Block{}, nil
	}, 1, troika.Options{TimeLimit: 5 * time.Minute, Stop: stop})
	if as[*troika.NoPlanError](t, err).Infeasible || (<-asked).Err() == nil {
		t.Error("want a plan that was not found, and the oracle's context ended")
	}
}
