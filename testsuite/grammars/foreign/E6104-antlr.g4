grammar Pairs;
pair : KEY '=' VALUE ;
