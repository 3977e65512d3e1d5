// The tokens of all three languages. TokenRewriter turns the words of the other two languages back
// into names, and gives the types below to tokens whose role depends on their neighbours.
lexer grammar ModelLexer;

tokens {
  QUANTIFIER,         // all, no, some, lone, one or sum before a declaration
  ARROW_MULTIPLICITY, // set, some, lone or one beside an arrow
  NEGATION,           // not or ! before a comparison
  SIGN,               // - before a number, where no operand precedes it
  ARITHMETIC,         // fun/add and the like
  BRANCHING,          // a CTL operator without brackets, in older Dash: ag (f)
  NAMED_FORMULA,      // action or condition, in older Dash
  CHOICE,             // + in a DynAlloy program
  LABEL               // a name before `: run` or `: check`
}

ABSTRACT: 'abstract'; AFTER: 'after'; ALL: 'all'; ALWAYS: 'always'; AS: 'as'; ASSERT: 'assert';
BEFORE: 'before'; BUT: 'but'; CHECK: 'check'; DISJ: 'disj'; ELSE: 'else'; ENUM: 'enum';
EVENTUALLY: 'eventually'; EXACTLY: 'exactly'; EXPECT: 'expect'; EXTENDS: 'extends'; FACT: 'fact';
FOR: 'for'; FUN: 'fun'; HISTORICALLY: 'historically'; IN: 'in'; INT: 'int'; LET: 'let';
LONE: 'lone'; MODULE: 'module'; NO: 'no'; ONCE: 'once'; ONE: 'one'; OPEN: 'open'; PRED: 'pred';
PRIVATE: 'private'; RELEASES: 'releases'; RUN: 'run'; SEQ: 'seq'; SET: 'set'; SIG: 'sig';
SINCE: 'since'; SOME: 'some'; SUM: 'sum'; TRIGGERED: 'triggered'; UNTIL: 'until'; VAR: 'var';

// Dash+
BUF: 'buf'; CONC: 'conc'; DEFAULT: 'default'; DO: 'do'; ENTER: 'enter'; ENV: 'env'; EVENT: 'event';
EXIT: 'exit'; FROM: 'from'; GOTO: 'goto'; INIT: 'init'; INVARIANT: 'invariant'; ON: 'on';
SEND: 'send'; STATE: 'state'; TRANS: 'trans'; WHEN: 'when';

// DynAlloy
ACTION: 'action' | 'act'; PROGRAM: 'program' | 'prog'; ASSERT_CORRECTNESS: 'assertCorrectness';
ASSUME: 'assume'; CALL: 'call'; IF: 'if'; LURS: 'lurs'; POST: 'post'; PRE: 'pre'; REPEAT: 'repeat';
SKIP_: 'skip'; WHILE: 'while'; ASSIGN: ':='; QUESTION: '?';

AND: 'and' | '&&';
OR: 'or' | '||';
NOT: 'not' | '!';
IFF: 'iff' | '<=>';
IMPLIES: 'implies' | '=>';
AT_MOST: '=<' | '<=';
PRIME: ['\u2018\u2019\u2032];

AT_LEAST: '>='; LESS: '<'; GREATER: '>'; EQUALS: '='; SHL: '<<'; SHA: '>>'; SHR: '>>>';
PLUS: '+'; MINUS: '-'; HASH: '#'; OVERRIDE: '++'; AMPERSAND: '&'; ARROW: '->'; DOMAIN: '<:';
RANGE: ':>'; DOT: '.' | '::'; TILDE: '~'; CARET: '^'; STAR: '*'; AT: '@'; BAR: '|';
COLON: ':'; SEMICOLON: ';'; COMMA: ','; SLASH: '/';
LPAREN: '('; RPAREN: ')'; LBRACKET: '['; RBRACKET: ']'; LBRACE: '{'; RBRACE: '}';

NUMBER: [0-9] [0-9_]* | '0x' [0-9a-fA-F_]+ | '0b' [01_]+;
STRING: '"' (~["\\\n] | '\\' ~'\n')* '"';

// Java's identifiers, as in the Analyzer. An invisible space counts only inside one.
NAME: LETTER ([\u200B\uFEFF]* NAME_PART)*;
fragment LETTER: [\p{L}\p{Nl}\p{Sc}\p{Pc}];
fragment NAME_PART: LETTER | [\p{M}\p{Nd}"\u00AD\u200C-\u200F\u202A-\u202E\u2060-\u2064];

EMPTY_COMMENT: '/**/';
COMMENT: (('//' | '--') ~'\n'* | '/*' .*? '*/') -> skip;
SPACE: [ \t\n\f\u000B\u00A0\u2000-\u200B\u202F\u3000\uFEFF]+ -> skip;
UNCLOSED_COMMENT: '/*';
UNKNOWN: .;
