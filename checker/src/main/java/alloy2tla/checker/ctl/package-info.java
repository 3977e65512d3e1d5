/** Decides commands whose goal is CTL, on the state graph of each configuration. */
package alloy2tla.checker.ctl;
