/** The class that TLC looks up, by this fixed name, to find operator overrides. */
package tlc2.overrides;
