package alloy2tla.tlc;

import java.util.Map;
import java.util.Optional;

/**
 * What a checkpoint holds besides its states, so that it can be resumed without the translator that
 * wrote its module. These records, as the wire has them, are part of the checkpoint's format.
 */
public record SavedJob(Spec spec, Task task, Optional<Map<String, Type>> types) {}
