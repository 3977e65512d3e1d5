package alloy2tla.checker.engine.tlc;

import alloy2tla.checker.engine.Decision;
import alloy2tla.checker.engine.Settings;

/** One way to have TLC decide a static problem. All routes agree on the verdict. */
interface Route {
  /** Looks for as many solutions as the settings ask for. Some may be renamings of others. */
  Decision decide(Settings settings);
}
