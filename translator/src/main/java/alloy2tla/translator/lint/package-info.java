/** Warnings about models that are valid, but probably not what their authors meant. */
package alloy2tla.translator.lint;
