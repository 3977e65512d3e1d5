// Dash+: Alloy paragraphs around a statechart.
parser grammar Dash;

import Alloy;

dashFile: (paragraph | state)* EOF;

state: 'default'? ('state' NAME | 'conc' 'state'? NAME ('[' parameter = NAME ']')?) '{' item* '}';

item
  : state                                          # substate
  | 'env'? 'event' names '{' '}'                   # events
  | 'env'? names ':' expr                          # variables
  | names ':' 'buf' '[' NAME ']'                   # buffers
  | kind = ('init' | 'enter' | 'exit') block       # condition
  | kind = ('invariant' | 'pred') NAME? block      # condition
  | NAMED_FORMULA NAME '[' sequence* ']' '{' '}'   # namedFormula
  | 'trans' NAME? '{' part* '}'                    # transition
  ;

part: kind = ('from' | 'goto' | 'on' | 'send') reference | kind = ('when' | 'do') expr;

reference: path = NAME (arguments ('/' member = NAME)?)?;
