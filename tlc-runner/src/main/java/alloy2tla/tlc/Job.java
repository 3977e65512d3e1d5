package alloy2tla.tlc;

/** One run of TLC: what it reads, what it looks for, and what it may spend. */
public record Job(Spec spec, Task task, Limits limits) {}
