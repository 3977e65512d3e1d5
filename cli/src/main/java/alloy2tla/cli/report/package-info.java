/** Results as text in each format. Nothing here prints, or touches a file. */
package alloy2tla.cli.report;
