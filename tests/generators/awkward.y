/* What real files seldom have. A comment may hold %% and { alone. */
%{
#define CLOSE '}'
static const char *percent = "%%";
%}
%glr-parser
%define api.value.type {union { int i; struct { char *s; } n; }}
%code requires { /* } */ typedef int t; }
%token <i> NUM 300 "number" ARROW "->"
%token <n> NAME
%token IF "if" dotted.name dashed-name
%token END 0 "end of file"
%left '+' '-'
%right "->" '^'
%precedence NEG
%destructor { free($$); } <n> <*> <>
%start input
%%
input: %empty | input line ;
line: '\n'
    | exp[value] '\n' { printf("%d }\n", $<i>value); }
    | error '\n' { yyerrok; /* don't } */ }
    ;
    | IF { char c = '{'; } exp { c = '\''; } "->" line // a branch after the semicolon
exp[result]: NUM
   | NAME <i>{ $$ = 1; } '\'' '\\' '\x41' '\102' '"'
   | exp[left] '+' exp[right] { $<i>result = $<i>left + $<i>right; }
   | exp '-' exp %dprec 1 %merge <pick>
   | exp ARROW exp
   | '-' exp %prec NEG
   | '{' list '}' "no alias"
list: /* empty */ | list dotted.name dashed-name ';' '|' ':'
%token LATE;
list: LATE END
%%
int main(void) { return '%'; } %% unbalanced {
