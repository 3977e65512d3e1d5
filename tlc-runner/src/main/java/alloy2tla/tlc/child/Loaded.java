package alloy2tla.tlc.child;

import alloy2tla.tlc.Spec;
import java.io.IOException;
import java.nio.file.Path;
import tlc2.tool.ITool;
import tlc2.tool.impl.FastTool;

/** A spec that SANY has accepted, with what surrounds its run. */
record Loaded(ITool tool, Path folder, Halt halt, Transcript transcript) {
  static Loaded of(Spec spec, Path folder, Halt halt) throws IOException {
    Transcript transcript = new Transcript(halt);
    transcript.install();
    ModuleFiles files = new ModuleFiles(folder);
    files.write(spec);
    try {
      return new Loaded(new FastTool(spec.name(), spec.name(), files), folder, halt, transcript);
    } catch (RuntimeException e) {
      halt.fail((transcript.uncoded() + "\n" + e.getMessage()).strip());
      throw e;
    }
  }
}
