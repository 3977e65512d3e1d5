// Alloy 6. A qualified name such as util/ordering is one NAME token.
parser grammar Alloy;

alloyFile: paragraph* EOF;

paragraph: header | opening | sig | enumeration | fact | assertion | function | macro | commands;

header: 'module' NAME ('[' moduleParameter (',' moduleParameter)* ']')?;

moduleParameter: 'exactly'? NAME;

opening: 'private'? 'open' path = NAME ('[' names? ']')? ('as' alias = NAME)?;

sig: qualifier* 'sig' names parents? '{' declarations '}' block?;

qualifier: 'abstract' | 'private' | 'var' | 'lone' | 'one' | 'some';

parents: kind = 'extends' NAME | kind = ('in' | '=') NAME ('+' NAME)*;

enumeration: 'private'? 'enum' NAME '{' names '}';

fact: 'fact' label = (NAME | STRING)? block;

assertion: 'assert' label = (NAME | STRING)? block;

function
  : 'private'? 'pred' functionName parameters? block
  | 'private'? 'fun' functionName parameters? ':' result = expr block
  ;

functionName: NAME (DOT NAME)?;

parameters: '[' declarations ']' | '(' declarations ')';

macro: 'private'? 'let' NAME ('[' names? ']' | '(' names? ')')? ('=' sequence | block);

commands: command (IMPLIES command)*;

command
  : (LABEL ':')? kind = ('run' | 'check') (NAME (NAME | block)? | block)
    ('for' scope)? (LURS NUMBER)? ('expect' SIGN? expect = NUMBER)?
  ;

scope: overall = NUMBER ('but' scopeEntries)? | scopeEntries;

scopeEntries: scopeEntry (',' scopeEntry)*;

scopeEntry
  : 'exactly'? low = NUMBER (DOT DOT high = NUMBER?)? (':' increment = NUMBER)?
    target = (NAME | 'int' | 'seq')
  ;

names: NAME (',' NAME)*;

declarations: declaration? (',' declaration?)*;

declaration: modifiers += ('var' | 'private' | 'disj')* names (':' apart = 'disj'? | '=') expr;

block: '{' sequence* '}';

sequence: expr (';' expr)*;

// An expression is read as a flat chain, which needs one token of lookahead and no deep stack.
// ExpressionBuilder groups it by the precedences of Operator.
expr: operand (infix operand)*;

operand: prefix* (binder ('|' operand | block PRIME*) | primary suffix*);

infix
  : op = (OR | IFF | IMPLIES | 'else' | AND | 'until' | 'releases' | 'since' | 'triggered'
         | '<<' | '>>' | '>>>' | '+' | CHOICE | '-' | ARITHMETIC | '++' | '&' | '<:' | ':>' | DOT)
  | NEGATION? op = ('in' | '=' | '<' | '>' | AT_MOST | '>=')
  | left = ARROW_MULTIPLICITY? op = '->' right = ARROW_MULTIPLICITY?
  ;

prefix
  : NOT | BRANCHING | 'always' | 'eventually' | 'after' | 'before' | 'historically' | 'once'
  | 'no' | 'some' | 'lone' | 'one' | 'set' | 'seq' | '#' | 'int' | 'sum' | '~' | '^' | '*'
  ;

// Dash+ names a member of another instance as in Node[n]/leader.
suffix: PRIME | arguments ('/' member = NAME)?;

arguments: '[' (sequence (',' sequence)*)? ']';

binder: QUANTIFIER declaration (',' declaration)* | 'let' letBinding (',' letBinding)*;

letBinding: NAME '=' sequence;

primary
  : '@'? NAME                                                       # name
  | SIGN? NUMBER                                                    # number
  | STRING                                                          # string
  | '(' sequence ')'                                                # group
  | block                                                           # nested
  | '{' declaration (',' declaration)* ('|' sequence | block)? '}'  # comprehension
  ;
