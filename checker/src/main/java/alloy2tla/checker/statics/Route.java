package alloy2tla.checker.statics;

import alloy2tla.checker.run.Decision;
import alloy2tla.checker.run.Settings;

/** One way to have TLC decide a static problem. All routes agree on the verdict. */
interface Route {
  /** Looks for as many solutions as the settings ask for. Some may be renamings of others. */
  Decision decide(Settings settings);
}
