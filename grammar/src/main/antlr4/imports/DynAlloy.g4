// DynAlloy: Alloy paragraphs among actions, programs and assertions of partial correctness.
parser grammar DynAlloy;

import Alloy;

dynAlloyFile: (paragraph | action | program | correctness)* EOF;

action: ACTION NAME parameters? '{' 'pre' '='? pre = block 'post' '='? post = block '}';

program: PROGRAM NAME formals = parameters? ('var' localVariables = parameters)? body;

correctness
  : ('assertCorrectness' | 'assert') NAME parameters?
    '{' 'pre' '='? pre = block PROGRAM '='? body 'post' '='? post = block '}'
  ;

body: '{' choice '}';

choice: steps (CHOICE steps)*;

steps: repetition (';' repetition)* ';'?;

repetition: statement stars += '*'*;

statement
  : 'call'? NAME arguments?                                   # invocation
  | NAME ':=' expr                                            # assignment
  | ('[' expr ']' '?' | 'assume' expr)                        # test
  | 'skip'                                                    # skip
  | 'repeat' body                                             # repeat
  | 'if' expr then = body ('else' otherwise = body)?          # branch
  | 'while' expr 'do'? body                                   # loop
  | ('(' choice ')' | '{' choice '}')                         # compound
  ;
