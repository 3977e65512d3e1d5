/** Compiles a machine's constraints into nested choices and tests that enumerate its solutions. */
package alloy2tla.translator.plan;
