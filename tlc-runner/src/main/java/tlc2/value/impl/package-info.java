/** A value of ours, in TLC's package because no class outside it can be a value. */
package tlc2.value.impl;
