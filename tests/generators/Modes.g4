lexer grammar Modes;
channels { NOTES }
OPEN : '<' -> pushMode(INSIDE) ;
QUOTE : '"' -> more, mode(TEXT) ;
mode INSIDE;
CLOSE : '>' -> popMode ;
AGAIN : '<' -> type(OPEN), pushMode(INSIDE) ;
NAME : {getCharPositionInLine() > 0}? [a-z]+ ;
mode TEXT;
STRING : '"' -> mode(DEFAULT_MODE) ;
ANY : . -> more ;
