// Command conformance answers the repository's conformance cases with the Go client.
package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"log"
	"math"
	"os"
	"slices"
	"strings"

	troika "github.com/troika-vrp/troika/client-go"
	"github.com/troika-vrp/troika/client-go/troikav1"
	"google.golang.org/protobuf/encoding/protojson"
	"google.golang.org/protobuf/proto"
)

type testCase struct {
	Solve, Evaluate, Oracle json.RawMessage
	OracleFailsAtCall       int
}

type answer map[string]any

var errOracleBroke = errors.New("the oracle broke")

func main() {
	client, err := troika.NewClient(os.Args[1])
	check(err)
	defer client.Close()
	for _, file := range os.Args[2:] {
		data, err := os.ReadFile(file)
		check(err)
		var c testCase
		check(json.Unmarshal(data, &c))
		run := solve
		if c.Evaluate != nil {
			run = evaluate
		}
		check(json.NewEncoder(os.Stdout).Encode(run(client, c)))
	}
}

func solve(client *troika.Client, c testCase) answer {
	request := parse(c.Solve, &troikav1.SolveRequest{})
	problem, parameters := problem(request.Instance), request.Parameters
	if c.Oracle != nil {
		hideBehindOracle(&problem, request.Instance, c)
	}
	result, err := client.Solve(context.Background(), problem, troika.Options{
		WorkLimit:     parameters.GetWorkLimit(),
		Epsilon:       parameters.GetEpsilon(),
		Seed:          parameters.Seed,
		Threads:       int(parameters.Threads),
		Mode:          parameters.Mode,
		Scheme:        parameters.Scheme,
		InitialRoutes: request.InitialRoutes,
	})
	if err != nil {
		return failure(err)
	}
	return answer{
		"outcome":     "plan",
		"cost":        result.GetCost(),
		"routes":      each(result.Routes, (*troikav1.Route).GetStops),
		"unserved":    each(result.Unserved, (*troikav1.UnservedStop).GetId),
		"oracleCells": result.Statistics.GetOracleCells(),
	}
}

func evaluate(client *troika.Client, c testCase) answer {
	request := parse(c.Evaluate, &troikav1.EvaluateRequest{})
	evaluation, err := client.Evaluate(context.Background(), problem(request.Instance), request.Routes)
	if err != nil {
		return failure(err)
	}
	kinds := each(evaluation.Violations, func(v *troikav1.Violation) string {
		return strings.ToLower(strings.TrimPrefix(v.Kind.String(), "VIOLATION_KIND_"))
	})
	return answer{"outcome": "evaluated", "cost": evaluation.Cost, "violations": kinds}
}

func failure(err error) answer {
	var noPlan *troika.NoPlanError
	var invalid *troika.InvalidInputError
	switch {
	case errors.As(err, &noPlan):
		return answer{"outcome": "no plan", "unserved": each(noPlan.Result.Unserved, (*troikav1.UnservedStop).GetId)}
	case errors.As(err, &invalid):
		return answer{"outcome": "invalid", "fields": each(invalid.Violations, func(v troika.FieldViolation) string { return v.Field })}
	case errors.Is(err, errOracleBroke):
		return answer{"outcome": "oracle's own error"}
	}
	return answer{"outcome": err.Error()}
}

func problem(instance *troikav1.Instance) troika.Problem {
	points, stops, fleet := cmp.Or(instance.GetCoordinates(), instance.Positions), instance.Stops, instance.Fleet
	return troika.Problem{
		Matrix:          matrix(instance.GetMatrix()),
		Durations:       matrix(instance.GetDurationMatrix()),
		Speed:           instance.GetSpeed(),
		Coordinates:     slices.Collect(slices.Chunk(points.GetValues(), 2)),
		Distance:        points.GetRule(),
		Rounding:        points.GetRounding(),
		Demands:         stops.GetDemands(),
		IDs:             stops.GetIds(),
		ServiceTimes:    stops.GetServiceTimes(),
		SplitDeliveries: stops.GetSplitDeliveries(),
		AllowUnserved:   stops.GetAllowUnserved(),
		Capacity:        fleet.GetCapacity(),
		MaxRoutes:       int(fleet.GetMaxRoutes()),
		MaxDuration:     fleet.GetMaxDuration(),
		FixedCost:       fleet.GetFixedCost(),
		OpenRoutes:      fleet.GetOpenRoutes(),
	}
}

func matrix(message *troikav1.Matrix) *troika.Matrix {
	if message == nil {
		return nil
	}
	return troika.Cells(message.Layout, message.Values)
}

func hideBehindOracle(problem *troika.Problem, instance *troikav1.Instance, c testCase) {
	terms := parse(c.Oracle, &troikav1.Oracle{})
	count, calls := int(math.Sqrt(float64(len(instance.GetMatrix().Values)))), 0
	problem.Matrix, problem.Durations, problem.LocationCount = nil, nil, count
	problem.OracleTerms = troika.OracleTerms{
		Symmetric:      terms.Symmetric,
		GivesDurations: terms.GivesDurations,
		MaxBlockCells:  int(terms.MaxBlockCells),
		MaxBlockSide:   int(terms.MaxBlockSide),
	}
	problem.Oracle = troika.OracleFunc(func(_ context.Context, sources, destinations []int) (troika.Block, error) {
		if calls++; calls == c.OracleFailsAtCall {
			return troika.Block{}, errOracleBroke
		}
		pick := func(matrix *troikav1.Matrix) [][]float64 {
			if matrix == nil {
				return nil
			}
			return each(sources, func(from int) []float64 {
				return each(destinations, func(to int) float64 { return matrix.Values[from*count+to] })
			})
		}
		return troika.Block{Costs: pick(instance.GetMatrix()), Durations: pick(instance.GetDurationMatrix())}, nil
	})
}

func each[From, To any](items []From, convert func(From) To) []To {
	converted := make([]To, len(items))
	for index, item := range items {
		converted[index] = convert(item)
	}
	return converted
}

func parse[M proto.Message](data []byte, message M) M {
	check(protojson.Unmarshal(data, message))
	return message
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
