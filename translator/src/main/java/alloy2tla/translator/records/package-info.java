/**
 * Configuration on demand. A pool of messages has far too many configurations to list, so each
 * message becomes a record of its fields, made by the step that first uses it. {@link
 * alloy2tla.translator.records.OnDemand} is the entry.
 */
package alloy2tla.translator.records;
