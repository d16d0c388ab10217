/** What real files seldom have. */
grammar Awkward;
options { superClass = a.b.Base; }
import Shared;
tokens { INDENT, DEDENT }
@header { import java.util.*; // }
}
@parser::members { String close = "}"; char open = '{'; }

file returns [List<String> all, int[] n] throws Oops locals [int i = 0]
@init { $i = 1; }
@after { /* } */ }
  : items+=item[1, "]"]* last=(ID | 'end')? EOF
  ;
  catch [Oops e] { recover("}"); }
  finally { done(); }

item[int depth, String close]
  : <assoc=right> 'a' ID<label=x>       # First
  | {$depth < 3}?<fail={"too >deep"}> '(' item[$depth + 1, ")"]+? ')'  # Nested
  | ~(ID | ';') .*? ';'                 # Skipped
  | ~'x' ( options { greedy = false; } : ID | ) INDENT??  # Others
  |                                     # Empty
  ;

shared : 'overridden' ;

ID : LETTER (LETTER | '0'..'9' | [_\-\]\\])* ;
STRING : '"' (~["\\\r\n] | '\\' .)*? '"' ;
QUOTES : '\'' '\\' '\u00e9' '\u{1F600}' '\t' ;
NOT_SIGNS : ~('a'..'c' | '+' | [^x]) ;
COMMENT : '/*' .*? '*/' -> channel(HIDDEN) ;
SPACE : [ \t\u000B\u{10000}-\u{10FFFF}]+ {if (true) { skip(); }} -> skip ;
fragment LETTER : [a-zA-Z] | [\p{Greek}] ;
