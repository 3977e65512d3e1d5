package alloy2tla.bench;

import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

/** The product's own test of this name cannot see this module. */
class ArchitectureTest {
  @Test
  void packagesFormNoCycle() {
    slices()
        .matching("alloy2tla.(**)")
        .should()
        .beFreeOfCycles()
        .check(
            new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .importPackages("alloy2tla.bench"));
  }
}
