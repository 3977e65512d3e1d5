package alloy2tla.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Neovim, with the set-up lines of docs/editor.md, drives {@code lsp} in a process of its own. */
class NeovimTest {
  @TempDir Path folder;

  @Test
  void aModelIsMendedRenamedAndChecked() throws Exception {
    String nvim = Programs.required("nvim");
    String page = Files.readString(Path.of("docs/editor.md"));
    Files.writeString(
        folder.resolve("init.lua"), page.split("```lua\n", -1)[1].split("```", -1)[0]);
    Files.copy(
        Path.of("cli/src/test/resources/alloy2tla/cli/drive.lua"), folder.resolve("drive.lua"));
    Files.writeString(
        folder.resolve("lamp.als"),
        """
        one sig Lamp {}
        var sig Lit, Worn in Lamp {}
        fact { no Lit and no Worn and always (wear or light) }
        pred wear { Worn' = Lamp and Lit' = Lit }
        pred light { /* \uD83D\uDCA1 */ Lit' = Lmap }
        check Safe { always (some Lamp and Lit in Worn) }
        """
            .replace("\n", "\r\n"));
    Path launcher =
        Files.writeString(
            folder.resolve("alloy2tla"),
            "#!/bin/sh\nexec \"$JAVA\" -XX:TieredStopAtLevel=1 alloy2tla.cli.Main \"$@\"\n");
    assertTrue(launcher.toFile().setExecutable(true));
    Path log = folder.resolve("log");
    ProcessBuilder command =
        new ProcessBuilder(
                nvim, "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-c", "luafile drive.lua")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    command
        .environment()
        .putAll(
            Map.of(
                "PATH", folder + File.pathSeparator + System.getenv("PATH"),
                "JAVA", Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "CLASSPATH", System.getProperty("java.class.path"),
                "HOME", folder.toString()));
    Process editor = command.start();
    try {
      assertTrue(editor.waitFor(3, TimeUnit.MINUTES));
    } finally {
      editor.destroy();
    }
    assertEquals(
        List.of(
            "nothing is named `Lmap`; did you mean `Lamp`? @ Lmap",
            "pred light { /* \uD83D\uDCA1 */ Lit' = Lamp  Worn' = Worn }",
            "var sig On, Worn in Lamp {}",
            "`Safe` fails here in state 1 @ On in Worn"),
        Files.readAllLines(folder.resolve("seen.txt")),
        Files.readString(log));
  }
}
