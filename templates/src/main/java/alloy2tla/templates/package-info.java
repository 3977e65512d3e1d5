/** TLA+ as a tree, its printer, and a small library of operators. It knows nothing of Alloy. */
package alloy2tla.templates;
