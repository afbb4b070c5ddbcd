package troika_test

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	troika "github.com/troika-vrp/troika/client-go"
	"google.golang.org/grpc"
)

// target is the engine that the tests and examples share.
var target string

func TestMain(m *testing.M) {
	var kill func()
	target, kill = startEngine("127.0.0.1:0", "--max-solves=4")
	defer kill()
	m.Run()
}

func startEngine(listen string, flags ...string) (address string, kill func()) {
	var errorOutput strings.Builder
	engine := exec.Command("../troika", append([]string{"serve", "--listen", listen}, flags...)...)
	engine.Env = append(os.Environ(), "TROIKA_JAVA_OPTS=-XX:TieredStopAtLevel=1")
	engine.Stderr = &errorOutput
	output, err := engine.StdoutPipe()
	if err = errors.Join(err, engine.Start()); err != nil {
		log.Panic(err)
	}
	kill = func() { _ = engine.Process.Kill(); _ = engine.Wait() }
	if _, err := fmt.Fscanf(bufio.NewReader(output), "troika: listening on %s", &address); err != nil {
		kill()
		log.Panicf("the engine did not start: %v\n%s", err, errorOutput.String())
	}
	return address, kill
}

func connect(t *testing.T, address string, options ...grpc.DialOption) *troika.Client {
	client, err := troika.NewClient(address, options...)
	check(t, err)
	t.Cleanup(func() { client.Close() })
	return client
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func as[E error](t *testing.T, err error) (typed E) {
	t.Helper()
	if !errors.As(err, &typed) {
		t.Fatalf("got %v, want a %T", err, typed)
	}
	return typed
}

// line has the depot and two stops in a row, 5 apart.
var line = troika.Problem{Coordinates: [][]float64{{0, 0}, {3, 4}, {6, 8}}}

var roads = randomRows(200)

// hard is a problem that no proof of optimality ends early.
var hard = troika.Problem{Matrix: troika.Rows(roads), Demands: append([]int64{0}, slices.Repeat([]int64{1}, 199)...), Capacity: 23}

func randomRows(n int) [][]float64 {
	random := rand.New(rand.NewPCG(1, 2))
	rows := make([][]float64, n)
	for i := range rows {
		for range n {
			rows[i] = append(rows[i], math.Ceil(100*random.Float64()))
		}
	}
	return rows
}

func queryRoads(_ context.Context, sources, destinations []int) (troika.Block, error) {
	costs := make([][]float64, len(sources))
	for row, from := range sources {
		for _, to := range destinations {
			costs[row] = append(costs[row], roads[from][to])
		}
	}
	return troika.Block{Costs: costs}, nil
}

func length(rows [][]float64, stops []int32) (sum float64) {
	var at int32
	for _, stop := range stops {
		sum, at = sum+rows[at][stop], stop
	}
	return sum + rows[at][0]
}

func checkPlanOnRoads(t *testing.T, result *troika.Result) {
	t.Helper()
	cost, visits := 0.0, 0
	for _, route := range result.GetRoutes() {
		cost, visits = cost+length(roads, route.Stops), visits+len(route.Stops)
	}
	if cost != result.GetCost() || visits != len(roads)-1 {
		t.Fatalf("%d visits cost %v, but the result says %v", visits, cost, result.GetCost())
	}
}
