// What real files seldom have.
import { imported } from "./other.js";
import * as lib from './lib.js'
{{ const nested = { a: { b: 1 } }; }}
{ let depth = 0; }

start "the whole text" = _ @list _ !. ;
list
  = item|1..3, _ "," _|
  / item|2| item|..4| item|2..| item|.., ";"|
  / n:count item|n| item|{ return 2; }..|
item = 'a\'b'i "\x41\u00e9\0\v" $([^a-c\]\-]i / [\t\u0100-\u017F]) lib.rule imported
  / &{ return depth < 3; } "(" inner:list? ")" { if (inner) { return inner; } }
  / !"*/" !'//' . / !(count / "-") [0-9a-f]+ / &"x" !{ return false } ""
count 'a count' = digits:$[0-9]+ { return +digits; }; _ = [ \n]*
with$dollar = "one \
line"
