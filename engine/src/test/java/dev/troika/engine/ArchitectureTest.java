package dev.troika.engine;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<List<String>> ROWS = List.of(
            List.of("console"),
            List.of("server"),
            List.of("solver"),
            List.of("dp", "search", "bound", "check", "oracle"),
            List.of("rounding", "clustering", "pool"),
            List.of("nets"),
            List.of("model"),
            List.of("metric"));

    private static final JavaClasses ENGINE = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.troika.engine");

    @Test
    void everyPackageHasARow() {
        assertThat(ENGINE.stream().map(JavaClass::getPackageName).map(name -> name.split("\\.", -1)[3]))
                .isSubsetOf(ROWS.stream().flatMap(List::stream).toList());
    }

    @Test
    void aPackageImportsOnlyFromRowsBelowIt() {
        for (int row = 1; row < ROWS.size(); row++) {
            for (String name : ROWS.get(row)) {
                Stream<String> forbidden =
                        ROWS.subList(0, row + 1).stream().flatMap(List::stream).filter(other -> !other.equals(name));
                noClasses()
                        .that()
                        .resideInAnyPackage(packages(Stream.of(name)))
                        .should()
                        .dependOnClassesThat()
                        .resideInAnyPackage(packages(forbidden))
                        .allowEmptyShould(true)
                        .check(ENGINE);
            }
        }
    }

    @Test
    void algorithmsKnowNothingOfGrpcOrProtobuf() {
        noClasses()
                .that()
                .resideOutsideOfPackages(packages(Stream.of("console", "server")))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.grpc..", "com.google.protobuf..", "dev.troika.v1..")
                .check(ENGINE);
    }

    private static String[] packages(Stream<String> names) {
        return names.map(name -> "dev.troika.engine." + name + "..").toArray(String[]::new);
    }
}
