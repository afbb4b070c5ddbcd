package troika_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	troika "github.com/troika-vrp/troika/client-go"
	"github.com/troika-vrp/troika/client-go/troikav1"
	"google.golang.org/grpc/codes"
	"google.golang.org/grpc/status"
)

func TestBadInputIsRefusedByField(t *testing.T) {
	client, square := connect(t, target), troika.Rows([][]int{{0, 1}, {1, 0}})
	for _, c := range []struct {
		field   string
		problem troika.Problem
	}{
		{"Problem", troika.Problem{}},
		{"Matrix", troika.Problem{Matrix: troika.Rows([][]int{{0, 1}, {1}})}},
		{"Matrix", troika.Problem{Matrix: &troika.Matrix{}}},
		{"Matrix", troika.Problem{Matrix: troika.Cells(troikav1.MatrixLayout_MATRIX_LAYOUT_LOWER_TRIANGLE, []int{1, 2})}},
		{"Durations", troika.Problem{Matrix: square, Durations: troika.Rows(roads)}},
		{"Speed", troika.Problem{Matrix: square, Durations: square, Speed: 2}},
		{"Oracle", troika.Problem{Matrix: square, Oracle: troika.OracleFunc(queryRoads)}},
		{"OracleTerms", troika.Problem{Matrix: square, OracleTerms: troika.OracleTerms{Symmetric: true}}},
		{"Coordinates", troika.Problem{Matrix: square, Rounding: troika.RoundUp}},
		{"Coordinates", troika.Problem{Coordinates: [][]float64{{0, 0}, {1}, {2, 2, 2}}}},
		{"instance.fleet.capacity", troika.Problem{Matrix: square, Capacity: -1}},
	} {
		_, err := client.Solve(t.Context(), c.problem, troika.Options{})
		if got := as[*troika.InvalidInputError](t, err).Violations[0].Field; got != c.field || status.Code(err) != codes.InvalidArgument {
			t.Errorf("%v names %s, want %s", err, got, c.field)
		}
	}
}

func TestTheLargestIntIsNoLimit(t *testing.T) {
	problem := line
	problem.MaxRoutes = math.MaxInt
	_, err := connect(t, target).Solve(t.Context(), problem, troika.Options{})
	check(t, err)
}

func TestALargeMatrixArrivesIntact(t *testing.T) {
	rows := randomRows(750)
	var stops []int32
	for stop := int32(1); stop < 750; stop++ {
		stops = append(stops, stop)
	}
	rows[700][701] = 0.1 // Its chunk alone needs eight bytes a cell.
	problem := troika.Problem{Matrix: troika.Rows(rows)}
	evaluation, err := connect(t, target).Evaluate(t.Context(), problem, []*troika.PlannedRoute{{Stops: stops}})
	check(t, err)
	if want := length(rows, stops); math.Abs(evaluation.Cost-want) > 1e-10 {
		t.Errorf("the cost is %v, want %v", evaluation.Cost, want)
	}
}

func TestLargeMessagesTravelInFragmentsBothWays(t *testing.T) {
	var problem troika.Problem
	var stops []int32
	for index := range int32(50_000) {
		problem.Coordinates = append(problem.Coordinates, []float64{float64(index), 0})
		problem.IDs = append(problem.IDs, fmt.Sprintf("%0100d", index))
		stops = append(stops, index)
	}
	evaluation, err := connect(t, target).Evaluate(t.Context(), problem, []*troika.PlannedRoute{{Stops: stops[1:]}})
	check(t, err)
	if !slices.Equal(evaluation.Routes[0].Ids, problem.IDs[1:]) {
		t.Error("the ids came back changed")
	}
}

func TestCancellingAbandonsTheSolve(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	options := troika.Options{TimeLimit: 5 * time.Minute, OnEvent: func(*troika.Event) { cancel() }}
	result, err := connect(t, target).Solve(ctx, hard, options)
	if result != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, %v", result, err)
	}
}

func TestAPassedDeadlineIsTheContextsError(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), 0)
	defer cancel()
	if _, err := connect(t, target).Solve(ctx, line, troika.Options{}); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
}

func TestABoundComesWithItsCertificate(t *testing.T) {
	options := troika.Options{WorkLimit: 2000, Epsilon: 1, IncludeCertificate: true}
	result, err := connect(t, target).Solve(t.Context(), hard, options)
	check(t, err)
	if result.LowerBound == nil || result.GetLowerBound() > result.GetCost() || result.Certificate == nil {
		t.Errorf("the bound is %v, by %v, for a cost of %v", result.GetLowerBound(), result.Certificate.GetMethod(), result.GetCost())
	}
}
