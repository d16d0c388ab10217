// Prints the rules of a grammar as JSON, as ANTLR itself reads them.
import java.util.ArrayList;
import java.util.List;
import org.antlr.v4.Tool;
import org.antlr.v4.automata.LexerATNFactory;
import org.antlr.v4.misc.CharSupport;
import org.antlr.v4.parse.ANTLRParser;
import org.antlr.v4.runtime.misc.Interval;
import org.antlr.v4.tool.LexerGrammar;
import org.antlr.v4.tool.ast.GrammarAST;
import org.antlr.v4.tool.ast.QuantifierAST;

public class AntlrRules {
  static LexerATNFactory sets;

  static String quoted(String text) {
    StringBuilder json = new StringBuilder("\"");
    for (char c : text.toCharArray()) json.append(String.format("\\u%04x", (int) c));
    return json + "\"";
  }

  static String list(String head, GrammarAST node, boolean lexical) {
    StringBuilder json = new StringBuilder("[" + head);
    for (int i = 0; i < node.getChildCount(); i++) json.append(",").append(of((GrammarAST) node.getChild(i), lexical));
    return json + "]";
  }

  static String of(GrammarAST node, boolean lexical) {
    String anything = lexical ? "[\"set\",[[0,1114111]]]" : "[\"prose\"]";
    switch (node.getType()) {
      case ANTLRParser.BLOCK:
        List<String> ways = new ArrayList<>();
        for (Object child : node.getChildren()) {
          int type = ((GrammarAST) child).getType();
          if (type == ANTLRParser.ALT || type == ANTLRParser.LEXER_ALT_ACTION) ways.add(of((GrammarAST) child, lexical));
        }
        return "[\"choice\"," + String.join(",", ways) + "]";
      case ANTLRParser.SET: return list("\"choice\"", node, lexical);
      case ANTLRParser.ALT: return list("\"sequence\"", node, lexical);
      case ANTLRParser.LEXER_ALT_ACTION: return of((GrammarAST) node.getChild(0), lexical);
      case ANTLRParser.ASSIGN:
      case ANTLRParser.PLUS_ASSIGN: return of((GrammarAST) node.getChild(1), lexical);
      case ANTLRParser.OPTIONAL: return list("\"option\"", node, lexical);
      case ANTLRParser.CLOSURE:
      case ANTLRParser.POSITIVE_CLOSURE:
        int least = node.getType() == ANTLRParser.CLOSURE ? 0 : 1;
        return list("\"repeat\"," + least + ",-1," + !((QuantifierAST) node).isGreedy(), node, lexical);
      case ANTLRParser.NOT: return list("\"except\"," + anything, node, lexical);
      case ANTLRParser.WILDCARD: return anything;
      case ANTLRParser.SEMPRED: return "[\"condition\"]";
      case ANTLRParser.RULE_REF:
      case ANTLRParser.TOKEN_REF: return "[\"name\"," + quoted(node.getText()) + "]";
      case ANTLRParser.STRING_LITERAL:
        return "[\"text\"," + quoted(CharSupport.getStringFromGrammarStringLiteral(node.getText())) + ",false]";
      case ANTLRParser.RANGE:
        return "[\"set\",[[" + CharSupport.getCharValueFromGrammarCharLiteral(node.getChild(0).getText()) + ","
            + CharSupport.getCharValueFromGrammarCharLiteral(node.getChild(1).getText()) + "]]]";
      case ANTLRParser.LEXER_CHAR_SET:
        List<String> ranges = new ArrayList<>();
        if (!node.getText().matches(".*(?<!\\\\)\\\\[pP]\\{.*")) {
          for (Interval range : sets.getSetFromCharSetLiteral(node).getIntervals()) ranges.add("[" + range.a + "," + range.b + "]");
        }
        return "[\"set\",[" + String.join(",", ranges) + "]]";
      case ANTLRParser.ACTION:
      case ANTLRParser.ELEMENT_OPTIONS:
      case ANTLRParser.EPSILON: return "[\"sequence\"]";
      default: throw new IllegalArgumentException(node.toStringTree());
    }
  }

  /** One line for each file: its own rules, without those that it imports. */
  public static void main(String[] files) throws Exception {
    sets = new LexerATNFactory(new LexerGrammar("lexer grammar L; A: 'a';"));
    for (String file : files) {
      Tool tool = new Tool();
      tool.grammarEncoding = "UTF-8";
      List<String> rules = new ArrayList<>();
      try {
        GrammarAST root = tool.parseGrammar(file);
        for (GrammarAST rule : root.getNodesWithType(ANTLRParser.RULE)) {
          String name = rule.getChild(0).getText();
          GrammarAST body = (GrammarAST) rule.getFirstChildWithType(ANTLRParser.BLOCK);
          rules.add(quoted(name) + ":" + of(body, Character.isUpperCase(name.charAt(0))));
        }
        System.out.println(tool.getNumErrors() == 0 ? "{" + String.join(",", rules) + "}" : "null");
      } catch (RuntimeException refused) {
        System.out.println("null");
      }
    }
  }
}
