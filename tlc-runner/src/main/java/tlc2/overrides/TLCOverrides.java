package tlc2.overrides;

import java.util.ArrayList;
import java.util.List;

/** The classes whose methods replace TLA+ definitions. TLC looks this class up by its full name. */
public final class TLCOverrides implements ITLCOverrides {
  /** The system property that lists the classes of the current job, with commas between. */
  public static final String PROPERTY = "alloy2tla.overrides";

  private static final String PACKAGE = "alloy2tla.tlc.overrides.";

  @Override
  public Class<?>[] get() {
    List<Class<?>> classes = new ArrayList<>();
    for (String name : System.getProperty(PROPERTY, "").split(",", -1)) {
      try {
        if (!name.isEmpty()) {
          classes.add(Class.forName(name.startsWith(PACKAGE) ? name : PACKAGE + name));
        }
      } catch (ClassNotFoundException e) {
        throw new IllegalArgumentException("no overrides are named " + name, e);
      }
    }
    return classes.toArray(new Class<?>[0]);
  }
}
