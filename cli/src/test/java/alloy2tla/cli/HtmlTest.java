package alloy2tla.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The HTML report, used in headless Chromium by a script that is added to the page. */
class HtmlTest {
  private static final String HELPERS =
      """
      const texts = (selector) => [...document.querySelectorAll(selector)].map((each) => each.textContent.trim());
      const settled = () => new Promise((done) => setTimeout(done, 50));
      const click = (selector) => { document.querySelector(selector).click(); return settled(); };
      const choose = (id, value) => { byId(id).value = value; byId(id).dispatchEvent(new Event('change')); return settled(); };
      const seen = {};
      await settled();
      """;

  @TempDir Path folder;

  @Test
  void theStepperMarksChangesAndTheGraphHidesAndProjects() throws Exception {
    Path model =
        Files.writeString(
            folder.resolve("m.als"),
            Files.readString(Path.of("testdata/example/library.als"))
                + "run Lent { eventually some m, n: Member, b: Book | lend[m, n, b] } for exactly 2"
                + " Member, exactly 1 Book\n");
    JsonObject seen =
        browse(
            model,
            0,
            """
            seen.badges = texts('nav .badge');
            await click('#next');
            await click('#next');
            seen.moment = texts('#moment');
            seen.changes = [texts('#values ins').length, texts('#values del').length, texts('#graph .added').length, texts('#graph .removed').length];
            seen.lit = texts('#source .lit').slice(0, 1);
            seen.loop = texts('#steps .in-loop').length > 0;
            seen.friends = [texts('#graph .edge').filter((text) => text === 'friends').length];
            await click('input[name="Member.friends"]');
            seen.friends.push(texts('#graph .edge').filter((text) => text === 'friends').length);
            await choose('projection', 'Book');
            seen.projected = [texts('#graph .edge').length, texts('#graph .node').filter((text) => text.includes('(holds)')).length];
            """);
    assertEquals(
        JsonParser.parseString(
            """
            {"badges": ["pass", "pass"], "moment": ["State 2"], "changes": [1, 1, 1, 1], "lit": ["pred lend[m, n: Member, b: Book] {"],
             "loop": true, "friends": [2, 0], "projected": [0, 1]}
            """),
        seen);
  }

  @Test
  void theStatechartLightsTheActiveStatesAndTheTransition() throws Exception {
    Path model =
        Files.writeString(
            folder.resolve("m.dsh"),
            Files.readString(Path.of("testdata/dash/one-per-region.dsh"))
                + "check { always not Left/L2 }\n");
    JsonObject seen =
        browse(
            model,
            1,
            """
            seen.start = texts('#chart .node.active').sort();

            seen.big = texts('#steps .caption').slice(0, 2);
            const step = currentTrace().states.findIndex((state) => state.action?.name === 'Root/Left/l2');
            await update({ step });
            seen.taken = texts('#chart .taken');
            seen.arrived = texts('#chart .node.active').includes('L2');
            seen.lit = texts('#source .lit');
            """);
    assertEquals(
        JsonParser.parseString(
            """
            {"start": ["\\u2022 L0", "\\u2022 R0"], "big": ["big step 1", "big step 2"], "taken": ["l2"], "arrived": true, "lit": ["trans l2 { from L1 goto L2 }"]}
            """),
        seen);
  }

  @Test
  void hostileTextIsShownAndNotRun() throws Exception {
    Path model =
        Files.writeString(folder.resolve(OutputTest.hostileName()), OutputTest.HOSTILE_MODEL);
    JsonObject seen =
        browse(
            model,
            1,
            """
            await click('#next');
            seen.title = document.title;
            seen.foreign = document.querySelectorAll('img, [src], link:not([href^="data:"])').length;
            seen.source = [...document.querySelectorAll('#source li')].map((line) => line.textContent).join('\\n');
            seen.value = texts('#values ins')[0];
            seen.node = texts('#graph .node text')[1].replaceAll('\\u00a0', ' ');
            """);
    assertEquals(model.getFileName() + ": alloy2tla", seen.get("title").getAsString());
    assertEquals(0, seen.get("foreign").getAsInt());
    assertEquals(OutputTest.HOSTILE_MODEL, seen.get("source").getAsString());
    String atom = seen.get("value").getAsString().substring("Note\u2192".length());
    assertTrue(atom.startsWith("\"</script><img"), atom);
    assertEquals("text: " + atom, seen.get("node").getAsString());
  }

  /** What a script notes in {@code seen} as it uses a model's report. */
  private JsonObject browse(Path model, int status, String script) throws Exception {
    String chromium = Programs.required("chromium", "chromium-browser", "google-chrome");
    Path page = folder.resolve("report.html");
    Run.of("check", model, "--html", page).exits(status);
    Files.writeString(
        page,
        Files.readString(page)
            + "<script>(async () => {"
            + HELPERS
            + script
            + "return seen; })().catch((failure) => ({ failure: failure.stack })).then((seen) =>"
            + " document.documentElement.replaceChildren('SEEN ' +"
            + " encodeURIComponent(JSON.stringify(seen))));</script>");
    List<String> command =
        new ArrayList<>(
            List.of(
                chromium,
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + folder.resolve("profile"),
                "--virtual-time-budget=10000",
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add(1, "--no-sandbox");
    }
    Matcher seen =
        Pattern.compile("<html[^>]*>SEEN ([^<]*)").matcher(Programs.output(folder, command));
    assertTrue(seen.find(), "the script did not finish");
    return JsonParser.parseString(URLDecoder.decode(seen.group(1), UTF_8)).getAsJsonObject();
  }
}
