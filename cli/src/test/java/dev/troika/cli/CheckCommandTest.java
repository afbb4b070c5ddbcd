package dev.troika.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest extends CommandTest {
    @BeforeEach
    void writeInstance() throws IOException {
        write("line.csv", LINE);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plan.sol", "plan.json", "plan.csv"})
    void acceptsWhatSolveWrote(String plan) {
        troika("solve @line.csv --capacity 0.7 --split --work-limit 500 --output @" + plan);

        Run run = troika("check @line.csv @" + plan + " --capacity 0.7 --split");

        assertThat(run.exit()).as(run.err()).isZero();
        assertThat(run.out()).containsPattern("Status +feasible");
    }

    @Test
    void listsViolationsAndAMisstatedCost() throws IOException {
        write("plan.sol", "Route #1: 1 2\nCost 19\n");

        Run run = troika("check @line.csv @plan.sol --capacity 1");

        assertThat(run.exit()).isEqualTo(Exit.NO_PLAN);
        assertThat(run.out()).contains("Violation", "not feasible: 1 violation");
        assertThat(run.err()).contains("states a cost of 19, but the plan costs 20");
        assertThat(troika("check @line.csv @plan.sol --capacity 1 --json").out())
                .contains("\"feasible\":false");
    }

    @Test
    void refusesAPlanForOtherStops() throws IOException {
        write("plan.sol", "Route #1: 1 2 3\n");

        Run run = troika("check @line.csv @plan.sol --capacity 2");

        assertThat(run.exit()).isEqualTo(Exit.BAD_INPUT);
        assertThat(run.err()).contains("lacks: 3");
    }
}
