package alloy2tla.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The arrows between the modules, and the rules that keep each to its job. */
class ArchitectureTest {
  private static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .withImportOption(
              location -> !location.contains("test-classes") && !location.contains("-test/"))
          .importPackages("alloy2tla");

  @Test
  void modulesUseOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .layer("grammar")
        .definedBy("alloy2tla.grammar..")
        .layer("templates")
        .definedBy("alloy2tla.templates..")
        .layer("translator")
        .definedBy("alloy2tla.translator..")
        .layer("tlc-runner")
        .definedBy("alloy2tla.tlc..")
        .layer("sat")
        .definedBy("alloy2tla.sat..")
        .layer("analyzer")
        .definedBy("alloy2tla.analyzer..")
        .layer("checker")
        .definedBy("alloy2tla.checker..")
        .layer("api")
        .definedBy("alloy2tla.api")
        .layer("lsp")
        .definedBy("alloy2tla.lsp..")
        .layer("cli")
        .definedBy("alloy2tla.cli..")
        .whereLayer("grammar")
        .mayNotAccessAnyLayer()
        .whereLayer("templates")
        .mayNotAccessAnyLayer()
        .whereLayer("tlc-runner")
        .mayNotAccessAnyLayer()
        .whereLayer("sat")
        .mayNotAccessAnyLayer()
        .whereLayer("sat")
        .mayOnlyBeAccessedByLayers("translator", "checker")
        .whereLayer("translator")
        .mayOnlyAccessLayers("grammar", "templates", "sat")
        .whereLayer("analyzer")
        .mayOnlyAccessLayers("grammar", "translator")
        .whereLayer("lsp")
        .mayOnlyAccessLayers("grammar", "translator", "api")
        .whereLayer("lsp")
        .mayOnlyBeAccessedByLayers("cli")
        .whereLayer("cli")
        .mayOnlyAccessLayers("api", "lsp")
        .whereLayer("cli")
        .mayNotBeAccessedByAnyLayer()
        .check(PRODUCT);
  }

  @Test
  void packagesFormNoCycle() {
    slices().matching("alloy2tla.(**)").should().beFreeOfCycles().check(PRODUCT);
  }

  /** A pass counts as one with its sub-packages. */
  @Test
  void thePassesOfTheTranslatorFormNoCycle() {
    slices().matching("alloy2tla.translator.(*)..").should().beFreeOfCycles().check(PRODUCT);
  }

  @Test
  void nothingAfterLoweringKnowsTheSourceLanguage() {
    noClasses()
        .that()
        .resideInAnyPackage(
            "..translator.core..",
            "..translator.logic..",
            "..translator.temporal..",
            "..translator.ground..",
            "..translator.plan..",
            "..translator.spec..",
            "..translator.emit..",
            "..translator.eval..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..grammar.syntax..",
            "..translator.resolve..",
            "..translator.dash..",
            "..translator.dynalloy..")
        .check(PRODUCT);
  }

  @Test
  void eachLibraryStaysInItsModule() {
    confine("alloy2tla.analyzer..", "edu.mit.csail..", "kodkod..");
    confine("alloy2tla.sat..", "org.logicng..");
    // The Analyzer runs on SAT4J too, and is given a time limit through it.
    noClasses()
        .that()
        .resideOutsideOfPackages("alloy2tla.sat..", "alloy2tla.analyzer..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.sat4j..")
        .check(PRODUCT);
    confine("alloy2tla.tlc..", "tlc2..", "tla2sany..");
    confine("alloy2tla.grammar..", "org.antlr.v4..");
    confine("alloy2tla.templates..", "org.stringtemplate..");
    confine("alloy2tla.lsp", "org.eclipse.lsp4j..");
    confine("alloy2tla.cli", "picocli..");
  }

  @Test
  void theApiExposesNoInternalType() {
    List<String> leaks =
        PRODUCT.that(resideInAnyPackage("alloy2tla.api")).stream()
            .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(
                member ->
                    !member.getAllInvolvedRawTypes().stream()
                        .allMatch(ArchitectureTest::isForUsers))
            .map(member -> member.getFullName())
            .toList();
    assertEquals(List.of(), leaks);
  }

  /** TLC's child JVM is a program of its own. */
  @Test
  void onlyTheCommandLinePrintsOrExits() {
    noClasses()
        .that()
        .resideOutsideOfPackages("alloy2tla.cli", "alloy2tla.tlc.child..")
        .should()
        .accessField(System.class, "out")
        .orShould()
        .accessField(System.class, "err")
        .orShould()
        .callMethod(System.class, "exit", int.class)
        .check(PRODUCT);
  }

  @Test
  void thereIsNoGlobalState() {
    fields()
        .that()
        .areStatic()
        .and()
        .areDeclaredInClassesThat()
        .resideOutsideOfPackage("alloy2tla.tlc.child..")
        // ANTLR generates two such fields.
        .and()
        .areDeclaredInClassesThat()
        .haveSimpleNameNotEndingWith("Lexer")
        .should()
        .beFinal()
        .check(PRODUCT);
  }

  private static void confine(String module, String... libraries) {
    noClasses()
        .that()
        .resideOutsideOfPackage(module)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(libraries)
        .check(PRODUCT);
  }

  private static boolean isForUsers(JavaClass type) {
    return !type.getPackageName().startsWith("alloy2tla")
        || type.getPackageName().equals("alloy2tla.api");
  }
}
