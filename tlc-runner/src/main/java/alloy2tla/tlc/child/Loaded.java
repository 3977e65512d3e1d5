package alloy2tla.tlc.child;

import alloy2tla.tlc.Job;
import alloy2tla.tlc.Spec;
import alloy2tla.tlc.Task;
import alloy2tla.tlc.search.Halt;
import java.io.IOException;
import java.nio.file.Path;
import tlc2.tool.ITool;
import tlc2.tool.distributed.TLCApp;

/** A spec that SANY has accepted, with what surrounds its run. */
record Loaded(TLCApp app, Path folder, Halt halt, Transcript transcript) {
  ITool tool() {
    return app.tool;
  }

  static Loaded of(Job job, Path folder, Halt halt) throws IOException {
    Spec spec = job.spec();
    boolean deadEnds = job.task() instanceof Task.Safety safety && safety.deadEnds();
    Transcript transcript = new Transcript(halt);
    transcript.install();
    ModuleFiles files = new ModuleFiles(folder);
    files.write(spec);
    try {
      // Naming a checkpoint is the way to keep TLC from making a folder of its own.
      TLCApp app = new TLCApp(spec.name(), spec.name(), deadEnds, folder.toString(), null, files);
      return new Loaded(app, folder, halt, transcript);
    } catch (RuntimeException e) {
      halt.fail((transcript.uncoded() + "\n" + e.getMessage()).strip());
      throw e;
    }
  }
}
