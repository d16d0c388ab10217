parser grammar Shared;
shared : 'replaced' ;
extra : shared (',' shared)* ;
