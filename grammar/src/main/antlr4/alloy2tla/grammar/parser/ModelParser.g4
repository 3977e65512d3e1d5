// One parser for all three languages, so that they share the trees of Alloy's rules.
parser grammar ModelParser;

options { tokenVocab = ModelLexer; }

import Dash, DynAlloy;

scopeText: 'for'? scope EOF;

expressionText: sequence EOF;
