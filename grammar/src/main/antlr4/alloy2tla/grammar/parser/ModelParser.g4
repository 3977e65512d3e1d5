// One parser for all three languages, so that they share the trees of Alloy's rules. The rules
// themselves are in the grammars that it imports.
parser grammar ModelParser;

options { tokenVocab = ModelLexer; }

import Dash, DynAlloy;

scopeText: 'for'? scope EOF;

expressionText: sequence EOF;
