/**
 * Module Deduction on arrays. Each class stands for one section of that module, and does what it
 * does in the same order, so that a search takes the same steps with and without it.
 */
package alloy2tla.tlc.deduction;
